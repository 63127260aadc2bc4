"""The `figure` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens import Project
from pairlens.alternatives.local_matches import check_match_count
from pairlens.api.figure_data import msa_figure_data, with_marked_motifs, with_saved_matches
from pairlens.api.figures import FigureFile
from pairlens.api.given import as_given_pair
from pairlens.api.reading import as_project
from pairlens.errors import FigureError
from pairlens.figures.data import MsaFigureData
from pairlens.figures.drawing import usable
from pairlens.figures.kinds import check_settings, figure_kind, kinds_for, stored_name
from pairlens.figures.rendering import format_of
from pairlens.projects.figure_settings import settings_for
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.projects.view import ViewState
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.figure_options import (
    LookOptions,
    RowsOptions,
    ViewOptions,
    content_option,
)
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, SecondArgument
from pairlens_workbench.cli.zscore import ShuffleOptions

_OTHER_PRESET = (
    "This plot uses the needle preset. To match `pairlens zscore`, add --preset blastp or blastn."
)


def figure(
    what: Annotated[
        str,
        typer.Argument(
            metavar="KIND",
            help=f"One of {', '.join(kinds_for(PairFigureData))}, or msa for all rows.",
        ),
    ],
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the figure to this .pdf, .svg, .eps, .png or .tiff file. An alignment "
            "can also be coloured text, as .rtf or .html.",
        ),
    ],
    look: LookOptions,
    styling: RowsOptions,
    viewing: ViewOptions,
    as_given: Annotated[
        bool, content_option("--as-given", help="A is an alignment: draw its first two rows.")
    ] = False,
    version: Annotated[
        str | None, content_option(metavar="NAME", help="Draw this hand-made version of a project.")
    ] = None,
    optimum: alternatives.OptimumOption = None,
    best: alternatives.BestOption = None,
    decode: options.DecodeOption = None,
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    chosen: PairOptions,
    weights: MotifOptions,
    shuffling: ShuffleOptions,
    form: options.FormatOption = options.Format.TEXT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Draw an alignment or one of its plots. A project is drawn as it was saved."""
    kind = figure_kind(stored_name(what))
    format_of(output)
    options.announce_download(embeddings)
    if kind.data is MsaFigureData:
        for_a_pair = (
            viewing,
            chosen,
            shuffling,
            replace(weights, motifs=None, motif=None, pattern=None),
        )
        if second or optimum or best or decode or any(each != type(each)() for each in for_a_pair):
            raise FigureError(
                "`figure msa` draws one file's alignment as it is, so it takes no B and none of "
                "the options for a pair, such as a range, a strand, a pin or a weight."
            )
        _report(
            _draw_all_rows(first, version, embeddings, scoring, look, styling, weights, output),
            form,
        )
        return
    if chosen.has_constraints and optimum is not None:
        raise FigureError("--optimum cannot go with --pin or --forbid.")
    if decode is not None and (optimum is not None or as_given or version is not None):
        raise FigureError("--decode cannot go with --optimum, --as-given or --version.")
    if best is not None:
        check_match_count(best)
    arguments = SequenceArguments()
    if not as_given and version is None:
        pair = arguments.pair(first, second)
    elif second is None and optimum is None and chosen == PairOptions():
        pair = as_given_pair(arguments.project_or_content(first), version=version)
    else:
        raise FigureError(
            "--as-given and --version draw one file's alignment as it is, "
            "so they take no B, range, strand, pin or optimum."
        )
    pair = chosen.applied_to(pair if optimum is None else replace(pair, edits=None), scoring.kind)
    if pair.project:
        pair = replace(pair, project=with_marked_motifs(pair.project))
    view = viewing.over(pair.project.view if pair.project else ViewState())
    view = replace(view, shuffling=shuffling.over(view.shuffling, seed))
    settings = look.over(styling.styled(settings_for(what, view.figures)))
    check_settings(settings)
    aligning = scoring.for_pair(pair)

    with terminal_progress("Drawing") as progress:
        found = pairlens.compare(
            pair,
            scoring=aligning,
            decode=decode,
            embeddings=embeddings,
            policy=view.tie_policy,
            motifs=weights.weighting(pair, aligning.scoring(), needed=what == "weights"),
            threads=threads,
            progress=progress,
            **chosen.constraints(pair),
        )
        if optimum is not None:
            found = alternatives.with_optimum(found, optimum, seed, progress)
        if best is None:
            found = with_saved_matches(found, what, progress)
        else:
            found = found.with_local_matches(best, progress=progress)
        data = replace(found.data, view=view)
        settings = look.cropping(usable(settings, data), data)
        written = styling.write(data, output, settings, progress)
    chosen.notify_about(found.alignment)
    _report(written, form)
    if what in ("histogram", "qq") and scoring == options.ScoringOptions() and not pair.project:
        notify([_OTHER_PRESET])


def _draw_all_rows(
    file: str,
    version: str | None,
    embeddings: str | None,
    scoring: options.ScoringOptions,
    look: LookOptions,
    styling: RowsOptions,
    marked: MotifOptions,
    output: Path,
) -> FigureFile:
    source = SequenceArguments().project_or_content(file)
    saved = source.view.figures if isinstance(source, Project) else ()
    settings = look.over(styling.styled(settings_for(stored_name("msa"), saved)))
    check_settings(settings)
    with terminal_progress("Drawing") as progress:
        data = msa_figure_data(
            source,
            scoring.over,
            version=version,
            embeddings=embeddings,
            kind=scoring.kind,
            progress=progress,
        )
        settings = look.cropping(usable(settings, data), data)
        motifs = marked.chosen(as_project(source)) if marked.is_made else None
        return styling.write(data, output, settings, progress, motifs)


def _report(written: FigureFile, form: options.Format) -> None:
    notify(written.notices)
    if form is options.Format.JSON:
        emit({"file": str(written.path), "pages": written.pages}, None)
