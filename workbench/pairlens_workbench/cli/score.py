"""The `score` command."""

from typing import Annotated

import typer

import pairlens
from pairlens.api.given import as_given_pair
from pairlens.api.pairs import as_pair
from pairlens.projects.view import ViewState
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments, with_view
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.results import AlignmentFormatOption, Result, format_alone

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
    *,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    form: AlignmentFormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Score two rows of an alignment as they are, and compare that with the optimum."""
    given = as_given_pair(SequenceArguments().project_or_content(file), row_a, row_b, version)
    pair = with_view(as_pair(given, None, scoring.kind), ViewState())
    settings = scoring.for_pair(pair)
    motifs = weights.weighting(pair, settings.scoring())
    result: Result
    with terminal_progress("Aligning") as progress:
        if form == "methods":
            compared = pairlens.compare(
                pair, scoring=settings, motifs=motifs, threads=threads, progress=progress
            )
            alignment, result = compared.alignment, compared.methods(progress=progress)
        else:
            found = pairlens.score_alignment(
                pair,
                settings,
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
