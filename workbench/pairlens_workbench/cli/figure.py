"""The `figure` command."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pairlens.alternatives.local_matches import check_match_count
from pairlens.errors import FigureError
from pairlens.figures.drawing import draw, usable
from pairlens.figures.kinds import OF_A_PAIR, Stage, check_settings, figure_kind
from pairlens.figures.rendering import format_of, render
from pairlens.formats.text import write_file
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.projects.displayed import Shown
from pairlens.projects.edits import Choice, Version, Worksheet
from pairlens.projects.figure_settings import (
    WIDTH_PRESETS,
    FigureSettings,
    settings_for,
    to_millimetres,
)
from pairlens.projects.pair_analysis import Scene
from pairlens.projects.view import LAYERS, View
from pairlens.remote.prosite import usual_motifs
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.inputs import SequenceArguments, find_version, parse_span, read_rows
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, SecondArgument
from pairlens_workbench.cli.scenes import constrained_scene, optimal_scene
from pairlens_workbench.cli.zscore import ShuffleOptions


def _look(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Look", **settings)


def _content(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Content", **settings)


_Span = Annotated[
    str | None, _content(metavar="START:END", help="Of a plot: only these positions.")
]


@dataclass(frozen=True)
class LookOptions:
    width: Annotated[
        str | None,
        _look(metavar="LENGTH", help=f"Such as 120mm or 7in; or {', '.join(WIDTH_PRESETS)}."),
    ] = None
    height: Annotated[
        str | None, _look(metavar="LENGTH", help="Of a plot, or of a PDF's pages.")
    ] = None
    dpi: Annotated[
        int | None, _look(metavar="N", help="Of PNG, TIFF and heatmaps. By default 300.")
    ] = None
    font_size: Annotated[float | None, _look(metavar="POINTS", help="By default 7.")] = None
    colours: Annotated[
        str | None,
        _look("--colours", "--colors", metavar="NAME", help="A scheme of residues or of heat."),
    ] = None
    greyscale: Annotated[
        bool | None, _look("--greyscale/--colour", "--grayscale/--color", help="For print.")
    ] = None
    per_line: Annotated[
        int | None, _look(metavar="N", help="Columns on each line of an alignment.")
    ] = None
    show: Annotated[
        list[str] | None, _content(metavar="LAYER", help="Repeatable, or apart by commas.")
    ] = None
    hide: Annotated[
        list[str] | None,
        _content(metavar="LAYER", help="Such as ties, margins, legend or summary."),
    ] = None
    columns: Annotated[
        str | None, _content(metavar="START:END", help="Of an alignment: only these.")
    ] = None
    crop_a: _Span = None
    crop_b: _Span = None

    def over(self, saved: FigureSettings) -> FigureSettings:
        given = {
            "width": self.width and to_millimetres(self.width),
            "height": self.height and to_millimetres(self.height),
            **{
                k: getattr(self, k)
                for k in ("dpi", "font_size", "colours", "greyscale", "per_line")
            },
        }
        settings = replace(
            saved, **{key: value for key, value in given.items() if value not in (None, "")}
        )
        for listed, on in ((self.show, True), (self.hide, False)):
            for layer in filter(None, ",".join(listed or ()).lower().replace(" ", "").split(",")):
                settings = settings.with_layer(layer, on)
        return settings

    def cropping(self, settings: FigureSettings, scene: Stage) -> FigureSettings:
        """An end that is left out is that of the whole."""
        spans: dict[str, Any] = {
            key: parse_span(text, whole)
            for key, whole in scene.wholes.items()
            if (text := getattr(self, key))
        }
        return replace(settings, **spans)


@dataclass(frozen=True)
class ViewOptions:
    layer: Annotated[
        str | None, _content(metavar="NAME", help=f"Of the table: {', '.join(LAYERS)}.")
    ] = None
    within: Annotated[float | None, _content(metavar="N", min=0, help="For the layer near.")] = None
    window: Annotated[int | None, _content(metavar="N", help="Of the dot plot.")] = None
    threshold: Annotated[float | None, _content(metavar="N", help="Of the dot plot.")] = None
    hide_feature: Annotated[
        list[str] | None, _content(metavar="KIND", help="Such as gene, in place of the usual ones.")
    ] = None
    policy: Annotated[
        int | None, _content(min=1, max=6, metavar="1..6", help="How ties are broken.")
    ] = None

    def over(self, saved: View) -> View:
        if self.layer is not None and self.layer not in LAYERS:
            raise FigureError(
                f"The table's layer is one of {', '.join(LAYERS)}; not {self.layer!r}."
            )
        given: dict[str, Any] = {
            "layer": self.layer and list(LAYERS).index(self.layer),
            "within": self.within,
            "dot_window": self.window,
            "dot_threshold": self.threshold,
            "hidden_features": self.hide_feature and tuple(self.hide_feature),
            "policy": self.policy,
        }
        if self.window is not None:  # a saved threshold belongs to the saved window
            saved = replace(saved, dot_threshold=None)
        return replace(saved, **{key: value for key, value in given.items() if value is not None})


def figure(
    what: Annotated[str, typer.Argument(metavar="KIND", help=f"{', '.join(OF_A_PAIR)}.")],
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
        bool, _content("--as-given", help="A is an alignment: draw its first two rows.")
    ] = False,
    version: Annotated[
        str | None, _content(metavar="NAME", help="A hand-made version of a project.")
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
    file_format = format_of(output)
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
    sheet = None
    if as_given:
        a, b, draft = read_rows(first, None, None, output)
        sheet = Worksheet(
            (Choice(0), Choice(1)), versions=(Version(first, draft.counting_all(a, b)),), current=0
        )
    else:
        a, b = arguments.pair(first, second)
    view = View()
    if project := arguments.project:
        view, sheet = project.view, project.inputs.worksheet
        if version is not None and sheet:
            sheet = replace(sheet, current=find_version(sheet, version, first))
        if not as_it_is:  # another pair, to which no place in the saved one applies
            figures = tuple(each.uncropped() for each in view.figures)
            view, sheet = replace(view, optimum="1", selection=None, figures=figures), None
    elif version is not None:
        raise FigureError(f"--version is for projects, and {first} is not one.")
    view, settings = viewing.over(view), look.over(settings_for(what, view.figures))
    view = replace(view, shuffling=shuffling.over(view.shuffling, seed))
    check_settings(settings)
    if best is not None:
        check_match_count(best)
    aligning = scoring.settings(arguments.saved_settings)
    a, b = scoring.typed(a), scoring.typed(b)
    saved = (project.inputs.motifs or Weighting(usual_motifs().motifs)) if project else None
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
            scene = scene.as_saved(None if optimum else sheet, progress)
        shows_matches = view.side_panel == "local" and "crop_a" in figure_kind(what).ranges
        if best is None and shows_matches and scene.findings.is_plain:
            best = view.local_matches
        scene = _with_others(scene, optimum, best, seed, progress)
        drawing = draw(
            scene,
            look.cropping(usable(settings, scene), scene),
            progress,
            paged=file_format == "pdf",
        )
        write_file(output, render(drawing, file_format, progress))
    chosen.notify_about(scene.shown.alignment)
    notify(drawing.notices)
    if what in ("histogram", "qq") and scoring == options.ScoringOptions() and not project:
        notify(
            ["This tests needle's alignment. For that of zscore, add --preset blastp or blastn."]
        )
    if form is options.Format.JSON:
        emit({"file": str(output), "pages": drawing.pages}, None)


def _with_others(
    scene: Scene, optimum: str | None, best: int | None, seed: int | None, progress: Progress
) -> Scene:
    others = alternatives.Alternatives(scene, progress)
    matches = () if best is None else others.best(best)
    return replace(
        scene,
        shown=scene.shown if optimum is None else others.optimum(optimum, seed),
        matches=tuple(Shown.of(match, scene.shown.policy, None) for match in matches),
    )
