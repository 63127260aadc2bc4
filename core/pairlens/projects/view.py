"""How a project was being looked at. A change here is no change to the work."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from pairlens.alignment.states import Layer, TiePolicy
from pairlens.alignment.styles import DIFFERENCES, Style
from pairlens.alternatives.counts import from_digits
from pairlens.approximate_search.finding import PatternQuery
from pairlens.projects.figure_settings import FigureSettings
from pairlens.significance.shuffles import Shuffling


class PairLayer(Enum):
    """A layer of the plot that has a value for each pair of residues, and no score of its own."""

    SHORTFALL = auto()
    """How far below the optimum the best alignment through the pair scores."""
    PROBABILITY = auto()


LAYERS: dict[str, tuple[Layer | PairLayer, str]] = {
    "best": (Layer.BEST, "Best score"),
    "pair": (Layer.PAIR, "Ending in a pair"),
    "gap-in-b": (Layer.GAP_IN_B, "Ending in a gap in B"),
    "gap-in-a": (Layer.GAP_IN_A, "Ending in a gap in A"),
    "near": (PairLayer.SHORTFALL, "Below the optimum"),
    "probability": (PairLayer.PROBABILITY, "Probability"),
}
"""What the plot of the DP matrix can show, in the order that `ViewState.layer` counts."""


@dataclass(frozen=True, slots=True)
class AutomatonViewState:
    """The automaton that is on show. The default is figure 3.1 of Comet (1998)."""

    word: str = "AAAA"
    kind: str = "global"
    scores: str = "thesis"
    target: str = "ATGAAA"


@dataclass(frozen=True, slots=True)
class TreeViewState:
    """How the tree is shown. `TreeSettings` holds the choices that decide it."""

    plot: str = "tree"
    find: str = ""
    chosen: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class EditorViewState:
    """How the rows of the alignment are displayed."""

    all_rows: bool = True
    """Whether an open multiple alignment is shown whole, and not as its focus pair."""
    wrapped: bool | None = None
    """Whether the rows are wrapped. By default a pair is, and a multiple alignment scrolls."""
    zoom: int = 0
    """The number of steps from the default size of a residue."""
    dots: str = "none"
    """Residues are shown as dots where they equal the `reference` or the `consensus`."""
    variable_only: bool = False
    hidden_tracks: tuple[str, ...] = ()
    top_row: int = 0
    """The number of rows that are scrolled out of view at the top."""
    rows: tuple[int, ...] = ()
    """The selected rows of a multiple alignment."""
    shows_tree: bool = False
    bootstrap: int = 0
    """The number of bootstrap replicates of that tree."""
    seed: int = 1
    style: Style = Style()
    """The shading. Differences are shown by `dots`: see `shown_style`."""
    logo: bool = False
    translation: str = ""
    """What the track of amino acids follows, if there is one: `cds`, or the number of a frame."""

    @property
    def shown_style(self) -> Style:
        return self.style if self.dots == "none" else Style(DIFFERENCES)

    def with_style(self, style: Style) -> "EditorViewState":
        if style.name != DIFFERENCES:
            return replace(self, style=style, dots="none")
        return replace(self, style=Style(), dots="reference" if self.dots == "none" else self.dots)


@dataclass(frozen=True, slots=True)
class ViewState:
    """What the window shows of a project, and how. It is saved, but is not part of undo."""

    plot: str = "table"
    side_panel: str = "ties"
    layer: int = 0
    within: float | None = None
    cameras: tuple[tuple[float, float, float], ...] = ()
    """For the DP matrix and the dot plot: the row and column in the middle, and a cell's width."""
    dot_window: int | None = None
    dot_threshold: float | None = None
    other_strand_dots: bool = True
    path_on_dots: bool = True
    colours: str | None = None
    confidence: bool = True
    margins: bool = False
    """Whether the confidence track of a pair shows margins, in place of probabilities."""
    most_accurate: bool = False
    """Whether the computed alignment of a pair is its posterior decoding, and not an optimum."""
    model_path: tuple[int, int, str] | None = None
    """The computed alignment on show, if a language model scored it: its first cell, and a digit
    for the `Step` of each column. So the project opens as it was where the model is missing."""
    local_matches: int = 6
    policy: int = 1
    optimum: str = "1"
    """The number of the optimum on show, from 1. It is a string, as it may be very long."""
    seed: int | None = None
    """The random seed that drew the optimum, if it was drawn at random."""
    compared_with: int | None = None
    selection: tuple[int, int] | None = None
    """The selected columns, 1-based and inclusive."""
    top_column: int | None = None
    """The first column of the alignment that is in view, from 1."""
    row: str = "A"
    features: bool = True
    hidden_features: tuple[str, ...] | None = None
    """The kinds of feature that are hidden. None means the default kinds."""
    stages: str | None = None
    """The heuristic that is drawn over the dot plot."""
    database: str | None = None
    """The path of the database that was last searched."""
    search_method: str = "exact"
    masks: bool = False
    hit_filter: str = ""
    hit_order: tuple[int, bool] = (0, False)
    """The column that hits are sorted by, and whether downwards."""
    hit: int | None = None
    """The rank of the selected hit."""
    pattern_query: PatternQuery = PatternQuery()
    pattern_database: str | None = None
    """The path of the database in which patterns are found, or None for the open sequences."""
    automaton: AutomatonViewState = AutomatonViewState()
    tree: TreeViewState = TreeViewState()
    editor: EditorViewState = EditorViewState()
    event: int = 0
    """How far the history of two maps has been stepped through."""
    shuffling: Shuffling = Shuffling()
    figures: tuple[FigureSettings, ...] = ()
    """The settings of each kind of figure that was set up, with the latest last."""

    def for_another_pair(self) -> "ViewState":
        """Return this view without the places that mean something only in its own pair."""
        figures = tuple(replace(each.uncropped(), reference=None) for each in self.figures)
        return replace(
            self, optimum="1", seed=None, model_path=None, selection=None, figures=figures
        )

    def with_dots(self, window: int | None, threshold: float | None) -> "ViewState":
        """Return this view with the dot plot's settings that are given. A saved threshold belongs
        to the saved window, so a new window drops it."""
        if window is not None:
            return replace(self, dot_window=window, dot_threshold=threshold)
        return self if threshold is None else replace(self, dot_threshold=threshold)

    @property
    def chosen_rank(self) -> int | None:
        """The rank, from 0, of the optimum to return to. It is None if the user chose none, so
        that the first optimum is shown without counting the others."""
        is_number = self.optimum.isascii() and self.optimum.isdigit()
        rank = max(from_digits(self.optimum) - 1, 0) if is_number else 0
        return rank if rank or self.seed is not None else None

    @property
    def tie_policy(self) -> TiePolicy:
        return TiePolicy((self.policy - 1) % len(TiePolicy) + 1)
