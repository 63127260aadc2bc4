"""The kinds of figure. An entry here makes a kind known to the window, commands and library."""

from collections.abc import Callable
from dataclasses import dataclass

from pairlens.alignment.colours import colour_schemes
from pairlens.allpairs.population import Populations
from pairlens.automata.run import AutomatonRun
from pairlens.databases.request import SearchResult
from pairlens.errors import FigureError
from pairlens.figures.data import FigureData, MsaFigureData
from pairlens.figures.layers import (
    CAPTION,
    FIT,
    OF_A_PAIR,
    OF_MANY_ROWS,
    OVER_PLOTS,
    TIES,
    FigureLayer,
    has_one_weight,
)
from pairlens.figures.palette import HEAT_SCHEMES
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.sequences.sequence import are_nucleotides

DATA_NAMES: dict[type[FigureData], str] = {
    PairFigureData: "a pairwise alignment",
    MsaFigureData: "a multiple alignment, which `pairlens msa` makes or a file holds",
    MapAlignment: "an alignment of two maps, which `pairlens minisat` makes",
    Phylogeny: "a tree, which `pairlens tree` makes",
    SearchResult: "a database search, which `pairlens search` makes",
    Populations: "the Z-scores of all pairs, which `pairlens population` makes",
    AutomatonRun: "an automaton, which `pairlens automaton` makes",
}


@dataclass(frozen=True, slots=True)
class FigureKind:
    """One kind of figure: the data that it takes, the code that draws it, and its settings."""

    title: str
    data: type[FigureData]
    draw: str
    """The drawing function, as `module:function`. It is imported late, with matplotlib."""
    width: float
    """The default width, in mm."""
    layers: tuple[FigureLayer, ...]
    schemes: Callable[[], list[str]] = list
    """Returns the names of the colour schemes on offer."""
    ranges: tuple[str, ...] = ()
    """The settings that choose a part of the figure."""

    @property
    def is_wrapped(self) -> bool:
        """Whether the figure is an alignment, which runs over lines and pages."""
        return "columns" in self.ranges


def _of_all_pairs(title: str) -> FigureKind:
    return FigureKind(title, Populations, "chart_figure:draw_population", 85, (FIT, *CAPTION))


KINDS = {
    "alignment": FigureKind(
        "Alignment",
        PairFigureData,
        "alignment_figure:draw",
        180,
        OF_A_PAIR,
        schemes=lambda: list(colour_schemes()),
        ranges=("columns", "per_line"),
    ),
    "table": FigureKind(
        "DP matrix",
        PairFigureData,
        "table_figure:draw",
        120,
        (
            FigureLayer("heatmap", "Heatmap"),
            FigureLayer("numbers", "Numbers, if they fit"),
            FigureLayer("arrows", "Arrows, if they fit"),
            FigureLayer("path", "Path"),
            TIES,
            *OVER_PLOTS,
        ),
        schemes=lambda: list(HEAT_SCHEMES),
        ranges=("crop_a", "crop_b"),
    ),
    "dotplot": FigureKind(
        "Dot plot",
        PairFigureData,
        "dot_figure:draw",
        120,
        (
            FigureLayer(
                "other-strand",
                "Other strand",
                lambda data: are_nucleotides(*data.displayed.alignment.sequences),
                lambda data: data.view.other_strand_dots,
            ),
            FigureLayer("path", "Path", is_on_by_default=lambda data: data.view.path_on_dots),
            FigureLayer(
                "blast",
                "Stages of BLAST",
                is_on_by_default=lambda data: data.view.stages == "blast",
            ),
            FigureLayer(
                "fasta",
                "Stages of FASTA",
                is_on_by_default=lambda data: data.view.stages == "fasta",
            ),
            *OVER_PLOTS,
        ),
        ranges=("crop_a", "crop_b"),
    ),
    "weights": FigureKind(
        "Motif weights",
        PairFigureData,
        "chart_figure:draw_weights",
        85,
        (
            FigureLayer("most", "The most possible"),
            FigureLayer("weight", "Weight in use", has_one_weight),
            *CAPTION,
        ),
    ),
    "histogram": FigureKind(
        "Shuffled scores",
        PairFigureData,
        "chart_figure:draw_histogram",
        85,
        (FIT, FigureLayer("observed", "Observed score"), *CAPTION),
    ),
    "qq": FigureKind(
        "QQ plot",
        PairFigureData,
        "chart_figure:draw_qq",
        85,
        (FIT, FigureLayer("band", "95 % band"), *CAPTION),
    ),
    "stability": FigureKind(
        "Stability",
        PairFigureData,
        "chart_figure:draw_stability",
        120,
        (
            FigureLayer("present", "Present costs"),
            FigureLayer(
                "hand", "Hand-made costs", lambda data: data.displayed.gap_layout is not None
            ),
            *CAPTION,
        ),
    ),
    "gaps": FigureKind("Gap costs", PairFigureData, "chart_figure:draw_gap_costs", 85, CAPTION),
    "composition": FigureKind(
        "Compositions", PairFigureData, "chart_figure:draw_composition", 85, CAPTION
    ),
    "automaton": FigureKind("Automaton", AutomatonRun, "chart_figure:draw_automaton", 180, CAPTION),
    "bank": FigureKind(
        "Scores of the database",
        SearchResult,
        "chart_figure:draw_database_scores",
        85,
        (FIT, *CAPTION),
    ),
    "z-density": _of_all_pairs("Z-scores of all pairs"),
    "z-qq": _of_all_pairs("QQ plot of all pairs"),
    "lengths": _of_all_pairs("Scores against length"),
    "cut-off": _of_all_pairs("Binomial cut-off"),
    "pareto": _of_all_pairs("Pareto tail"),
    "maps": FigureKind(
        "Maps and their arches", MapAlignment, "diagram_figure:draw_maps", 180, CAPTION
    ),
    "map-table": FigureKind(
        "DP matrix of the maps", MapAlignment, "diagram_figure:draw_map_table", 120, CAPTION
    ),
    "history": FigureKind(
        "History of events", MapAlignment, "diagram_figure:draw_history", 120, CAPTION
    ),
    "tree": FigureKind(
        "Tree",
        Phylogeny,
        "diagram_figure:draw_tree",
        120,
        (FigureLayer("maps", "Maps", lambda data: bool(data.maps)), *CAPTION),
    ),
    "distances": FigureKind("Distances", Phylogeny, "diagram_figure:draw_distances", 120, CAPTION),
    "family": FigureKind(
        "Multiple alignment",
        MsaFigureData,
        "alignment_figure:draw",
        180,
        OF_MANY_ROWS,
        schemes=lambda: list(colour_schemes()),
        ranges=("columns", "per_line"),
    ),
}
"""The kinds by name. The names are stored in projects and typed in commands, so they stay."""


def stored_name(name: str) -> str:
    """Return the name in `KINDS` of a kind that a user names. `msa` is stored as `family`."""
    return "family" if name == "msa" else name


def kinds_for(data: type[FigureData]) -> list[str]:
    """Return the names of the kinds of figure that are drawn from this type of data."""
    return [name for name, kind in KINDS.items() if issubclass(data, kind.data)]


def figure_kind(name: str) -> FigureKind:
    if name not in KINDS:
        raise FigureError(f"The kind of figure is one of {', '.join(KINDS)}, msa; not {name!r}.")
    return KINDS[name]


def check_settings(settings: FigureSettings) -> None:
    """Refuse settings that are out of range, or that do not apply to their kind of figure."""
    kind = figure_kind(settings.kind)
    settings.check()
    names = [layer.name for layer in kind.layers]
    for name in (*settings.show, *settings.hide):
        if name not in names:
            raise FigureError(f"The layers of this figure are {', '.join(names)}; not {name!r}.")
    if settings.colours is not None and named_scheme(kind, settings.colours) is None:
        choices = f"are {', '.join(kind.schemes())}" if kind.schemes() else "cannot be chosen"
        raise FigureError(f"The colours of this figure {choices}; not {settings.colours!r}.")
    for key in {"columns", "per_line", "crop_a", "crop_b"}.difference(kind.ranges):
        if getattr(settings, key):
            raise FigureError(f"The setting {key.replace('_', '-')} does not apply to this figure.")
    if not kind.is_wrapped and (settings.style or settings.reference):
        raise FigureError("A style and a reference apply only to the figure of an alignment.")


def named_scheme(kind: FigureKind, name: str | None) -> str | None:
    """Return this kind's colour scheme of that name, ignoring case, or None if it has none."""
    return next(
        (each for each in kind.schemes() if each.lower() == str(name).lower() and name), None
    )
