"""The `figure` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens.alternatives.local_matches import check_match_count
from pairlens.errors import FigureError
from pairlens.figures.drawing import usable
from pairlens.figures.kinds import check_settings, figure_kind, kinds_for
from pairlens.figures.rendering import format_of
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.edits import AlignmentEdits, SequenceRegion, Version
from pairlens.projects.figure_settings import (
    settings_for,
)
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.projects.view import ViewState
from pairlens.remote.prosite import default_motifs
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.figure_options import LookOptions, ViewOptions, content_option
from pairlens_workbench.cli.inputs import SequenceArguments, find_version, read_rows
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, SecondArgument
from pairlens_workbench.cli.scenes import constrained_scene, optimal_scene
from pairlens_workbench.cli.zscore import ShuffleOptions


def figure(
    what: Annotated[
        str, typer.Argument(metavar="KIND", help=f"{', '.join(kinds_for(PairFigureData))}.")
    ],
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Ends in .pdf, .svg, .eps, .png or .tiff."
        ),
    ],
    look: LookOptions,
    viewing: ViewOptions,
    as_given: Annotated[
        bool, content_option("--as-given", help="A is an alignment: draw its first two rows.")
    ] = False,
    version: Annotated[
        str | None, content_option(metavar="NAME", help="A hand-made version of a project.")
    ] = None,
    optimum: alternatives.OptimumOption = None,
    best: alternatives.BestOption = None,
    scoring: options.ScoringOptions,
    chosen: PairOptions,
    weights: MotifOptions,
    shuffling: ShuffleOptions,
    form: options.FormatOption = options.Format.TEXT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Draw an alignment or one of its plots. A project is drawn as it was saved."""
    figure_kind(what)
    format_of(output)
    check_destination(output)
    arguments, as_it_is = SequenceArguments(output), chosen == PairOptions()
    if (as_given or version is not None) and (
        second is not None or optimum is not None or not as_it_is
    ):
        raise FigureError(
            "--as-given and --version draw one file's alignment as it is, "
            "so they take no B, range, strand, pin or optimum."
        )
    if chosen.has_constraints and optimum is not None:
        raise FigureError("--optimum cannot go with --pin or --forbid.")
    edits = None
    if as_given:
        a, b, gap_layout = read_rows(first, None, None, output)
        edits = AlignmentEdits(
            (SequenceRegion(0), SequenceRegion(1)),
            versions=(Version(first, gap_layout.counting_all(a, b)),),
            current=0,
        )
    else:
        a, b = arguments.pair(first, second)
    view = ViewState()
    if project := arguments.project:
        view, edits = project.view, project.inputs.edits
        if version is not None and edits:
            edits = replace(edits, current=find_version(edits, version, first))
        if not as_it_is:  # another pair, to which no place in the saved one applies
            figures = tuple(each.uncropped() for each in view.figures)
            view, edits = replace(view, optimum="1", selection=None, figures=figures), None
    elif version is not None:
        raise FigureError(f"--version is for projects, and {first} is not one.")
    view, settings = viewing.over(view), look.over(settings_for(what, view.figures))
    view = replace(view, shuffling=shuffling.over(view.shuffling, seed))
    check_settings(settings)
    if best is not None:
        check_match_count(best)
    aligning = scoring.settings(arguments.saved_settings)
    a, b = scoring.typed(a), scoring.typed(b)
    saved = (project.inputs.motifs or Weighting(default_motifs().motifs)) if project else None
    weighting = weights.weighting(
        saved,
        aligning.scoring(),
        output,
        nucleotides=are_nucleotides(a, b),
        needed=what == "weights",
    )
    pairs = chosen.candidates(a, b, aligning.scoring(), weighting)

    with terminal_progress("Drawing") as progress:
        if chosen.has_constraints:
            scene = constrained_scene(
                pairs, aligning.mode, chosen, view, threads, progress, weighting
            )
        else:
            scene = optimal_scene(pairs, aligning.mode, view, threads, progress, weighting)
            scene = scene.as_saved(None if optimum else edits, progress)
        shows_matches = view.side_panel == "local" and "crop_a" in figure_kind(what).ranges
        if best is None and shows_matches and scene.analysis.is_affine_unweighted:
            best = view.local_matches
        scene = _with_others(scene, optimum, best, seed, progress)
        settings = look.cropping(usable(settings, scene), scene)
        drawing = pairlens.write_figure(scene, output, settings, progress=progress)
    chosen.notify_about(scene.displayed.alignment)
    notify(drawing.notices)
    if what in ("histogram", "qq") and scoring == options.ScoringOptions() and not project:
        notify(
            ["This tests needle's alignment. For that of zscore, add --preset blastp or blastn."]
        )
    if form is options.Format.JSON:
        emit({"file": str(output), "pages": drawing.pages}, None)


def _with_others(
    scene: PairFigureData,
    optimum: str | None,
    best: int | None,
    seed: int | None,
    progress: Progress,
) -> PairFigureData:
    others = alternatives.Alternatives(scene, progress)
    matches = () if best is None else others.best(best)
    return replace(
        scene,
        displayed=scene.displayed if optimum is None else others.optimum(optimum, seed),
        matches=tuple(
            DisplayedAlignment.of(match, scene.displayed.policy, None) for match in matches
        ),
    )
