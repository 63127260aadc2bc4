"""The `score` command."""

from typing import Annotated

import typer

import pairlens
from pairlens import PairlensError, Project
from pairlens.api.given import as_given_pair
from pairlens.api.pairs import as_pair
from pairlens.api.reading import FileContent
from pairlens.projects.view import ViewState
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments, with_view
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.results import (
    AlignmentFormatOption,
    Result,
    format_all_rows,
    format_alone,
)

RowOption = Annotated[
    str | None,
    typer.Option(metavar="ID", help="Score the row of this name. The default is the next row."),
]


def score(
    file: Annotated[str, typer.Argument(help="An alignment, a project, or - for standard input.")],
    row_a: RowOption = None,
    row_b: RowOption = None,
    version: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Score this version of a project. The default is the one on show."
        ),
    ] = None,
    all_rows: Annotated[
        bool, typer.Option("--all-rows", help="Give the sum of the scores of all pairs of rows.")
    ] = False,
    *,
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    form: AlignmentFormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Score two rows of an alignment as they are, and compare that with the optimum.

    With --all-rows, give the sum of pairs of the whole alignment.
    """
    source = SequenceArguments().project_or_content(file)
    if all_rows:
        if row_a or row_b or embeddings or weights != MotifOptions():
            raise PairlensError(
                "--all-rows takes no --row-a, --row-b, --embeddings or motif weights."
            )
        emit(_sum_of_pairs(source, version, scoring, form), output)
        return
    given = as_given_pair(source, row_a, row_b, version)
    pair = with_view(as_pair(given, None, scoring.kind), ViewState())
    settings = scoring.for_pair(pair)
    motifs = weights.weighting(pair, settings.scoring())
    options.announce_download(embeddings)
    result: Result
    with terminal_progress("Aligning") as progress:
        if form == "methods":
            compared = pairlens.compare(
                pair,
                scoring=settings,
                embeddings=embeddings,
                motifs=motifs,
                threads=threads,
                progress=progress,
            )
            alignment, result = compared.alignment, compared.methods(progress=progress)
        else:
            found = pairlens.score_alignment(
                pair,
                settings,
                embeddings=embeddings,
                motifs=motifs,
                with_optimum=form in ("text", "json"),
                threads=threads,
                progress=progress,
            )
            alignment, result = found.alignment, format_alone(found.alignment, form)
            if not isinstance(result, str):
                result |= {"optimal_score": found.optimal_score}
            elif form == "text":
                result += f"\nScore: {found.score}\nOptimal score: {found.optimal_score}\n"
    notify(alignment.notices)
    emit(result, output)


def _sum_of_pairs(
    source: Project | FileContent, version: str | None, scoring: options.ScoringOptions, form: str
) -> Result:
    with terminal_progress("Scoring") as progress:
        found = pairlens.score_all_rows(
            source, scoring.over, version=version, kind=scoring.kind, progress=progress
        )
    if form == "text":
        return f"Rows: {len(found.rows)}\nColumns: {found.length}\nSum of pairs: {found.score}\n"
    result = format_all_rows(found, form)
    return result if isinstance(result, str) else {"score": found.score} | result
