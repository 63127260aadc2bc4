"""Finds the data that a figure is drawn from, in what the other functions return."""

from dataclasses import replace
from functools import partial
from os import PathLike
from typing import TypeAlias

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.pairwise import solve
from pairlens.alignment.traceback import trace_back
from pairlens.api.arguments import ModelArgument, ScoringArgument, with_model
from pairlens.api.comparison import Comparison, compare
from pairlens.api.costs import Stability
from pairlens.api.given import ScoredAlignment, as_multiple_alignment
from pairlens.api.patterns import PatternAutomaton
from pairlens.api.reading import as_project, open_edits
from pairlens.api.sets import AlignmentArgument, is_file
from pairlens.api.trees import tree
from pairlens.cache import Lazy
from pairlens.errors import FigureError
from pairlens.figures.data import FigureData, MsaFigureData
from pairlens.figures.drawing import usable
from pairlens.figures.kinds import figure_kind, kinds_for, stored_name
from pairlens.formats.storage.projects import Project
from pairlens.motifs.motif import Weighting
from pairlens.multiple.confidence import Confidence, confidence_of
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.figure_settings import FigureSettings, settings_for
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens.projects.tree_settings import TreeSettings
from pairlens.projects.view import ViewState
from pairlens.remote.prosite import default_motifs
from pairlens.sequences.kinds import Kind
from pairlens.significance.significance import Significance
from pairlens.threads import thread_count

Drawable: TypeAlias = (
    Alignment
    | Comparison
    | ScoredAlignment
    | Significance
    | Stability
    | PatternAutomaton
    | MultipleAlignment
    | FigureData
    | Project
    | str
    | PathLike[str]
)
"""A result of the library, or a project, which is drawn as it was saved. The kind `msa` also takes
the file of an alignment."""

_MAIN_KINDS: dict[type, str] = {Significance: "histogram", Stability: "stability"}


def as_figure_data(
    result: Drawable, kind: str | FigureSettings | None, threads: int | None, progress: Progress
) -> tuple[FigureData, FigureSettings]:
    """Return the data of a figure, and its settings before the caller's keywords are applied."""
    pulse = part_of(progress, 0, 0)
    if isinstance(kind, str):
        figure_kind(kind := stored_name(kind))
    project, named = as_project(result), kind.kind if isinstance(kind, FigureSettings) else kind
    if named and figure_kind(named).data is MsaFigureData and (project or is_file(result)):
        rows = msa_figure_data(project or result, progress=pulse)  # type: ignore[arg-type]
        if not isinstance(kind, FigureSettings):
            kind = usable(settings_for(named, project.view.figures if project else ()), rows)
        return rows, kind
    if project:
        found = compare(with_marked_motifs(project), threads=threads, progress=pulse)
        if not isinstance(kind, FigureSettings):
            kind = usable(settings_for(kind or "alignment", project.view.figures), found.data)
        return with_saved_matches(found, kind.kind, pulse).data, kind
    data = _data_of(result, threads, pulse)
    if not isinstance(kind, FigureSettings):
        kind = FigureSettings(kind or _MAIN_KINDS.get(type(result)) or kinds_for(type(data))[0])
    if isinstance(result, Alignment | ScoredAlignment) and isinstance(data, PairFigureData):
        data = _among_optima(data, kind.kind, pulse)
    return data, kind


def msa_figure_data(
    given: "AlignmentArgument | Project",
    scoring: ScoringArgument = None,
    *,
    version: str | None = None,
    embeddings: ModelArgument = None,
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> MsaFigureData:
    """Return an alignment as it is. A project's keeps its colours and the order of its rows, and
    its hidden rows are not drawn."""
    project = as_project(given)
    found = as_multiple_alignment(project or given, scoring, None, version, kind, progress)
    found = found.with_settings(with_model(found.settings, embeddings, found.records, progress))
    return rows_data(found, project and with_marked_motifs(project))


def rows_data(
    alignment: MultipleAlignment,
    project: Project | None = None,
    *,
    confidence: Confidence | None = None,
) -> MsaFigureData:
    """Return an alignment with all that its project displays. The tree and the confidence, unless
    that is given, are computed when a figure needs them."""
    view = project.view if project else ViewState()
    saved = project.inputs.tree if project else TreeSettings()
    outgroup = [name for name in saved.outgroup if name in alignment.ids]

    def build_tree(progress: Progress) -> Phylogeny:
        return tree(
            alignment,
            method=saved.tree_method,
            corrected=saved.corrected,
            outgroup=outgroup,
            midpoint=not outgroup and saved.tree_method != TreeMethod.UPGMA,
            bootstrap=view.editor.bootstrap,
            seed=view.editor.seed,
            progress=progress,
        )

    judged = Lazy(partial(confidence_of, alignment, thread_count(None)), confidence)
    data = MsaFigureData(alignment, judged, Lazy(build_tree), view=view)
    if project is None:
        return data
    edits = open_edits(project)
    return replace(
        data,
        order=edits.visible_rows,
        reference=edits.rows.reference,
        annotations=project.inputs.annotations_of(edits.regions),
        motifs=project.inputs.motifs,
    )


def with_marked_motifs(project: Project) -> Project:
    """A project that has no motifs of its own is drawn with the default ones, as the window is."""
    motifs = project.inputs.motifs or Weighting(default_motifs().motifs)
    return replace(project, inputs=replace(project.inputs, motifs=motifs))


def with_saved_matches(found: Comparison, kind: str, progress: Progress) -> Comparison:
    """Add the local matches to a plot, if the project was saved with them on show."""
    view, is_plot = found.data.view, "crop_a" in figure_kind(kind).ranges
    if view.side_panel == "local" and is_plot and found.data.analysis.is_affine_unweighted:
        return found.with_local_matches(view.local_matches, progress=progress)
    return found


def _data_of(result: Drawable, threads: int | None, progress: Progress) -> FigureData:
    if isinstance(result, FigureData):
        return result
    match result:
        case Alignment():
            return PairFigureData.of(PairAnalysis(result, threads), ViewState())
        case ScoredAlignment():
            return _data_of(result.alignment, threads, progress)
        case Comparison() | Stability():
            return result.data
        case PatternAutomaton():
            return result.run
        case MultipleAlignment():
            return rows_data(result)
        case Significance():
            table, optimum = solve(result.pair, result.mode, threads=threads, progress=progress)
            analysis = PairAnalysis(optimum, threads, table=table, studied=result)
            return PairFigureData.of(analysis, ViewState(shuffling=result.shuffling))
    raise FigureError(
        f"A figure is of an Alignment, another result or a project, not of a "
        f"{type(result).__name__}."
    )


def _among_optima(data: PairFigureData, kind: str, progress: Progress) -> PairFigureData:
    """A bare alignment may be any of the optima, or none: one with pins, say. Find out which, for
    the figures that mark its ties. They need the DP matrix anyway."""
    analysis, alignment, policy = data.analysis, data.displayed.alignment, data.displayed.policy
    marks_ties = kind == "table" or (kind == "alignment" and analysis.is_quick)
    if not marks_ties or not analysis.is_affine_unweighted:
        return data
    table = analysis.table.get(progress)
    if (first := trace_back(table, policy, progress)) == alignment:
        return data
    analysis = PairAnalysis(first, analysis.threads, table=table)
    optima = analysis.ties.get(progress).optima if first.score == alignment.score else None
    choices = optima.choices_of(alignment, policy) if optima else None
    rank = None if optima is None or choices is None else optima.rank_of(choices)
    displayed = DisplayedAlignment.of(alignment, policy, rank, choices or ())
    return replace(data, analysis=analysis, displayed=displayed)
