"""The kinds of figure. A row here gives a plot the dialog, the command and all formats."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pairlens.errors import FigureError
from pairlens.figures.colours import colour_schemes
from pairlens.figures.palette import HEAT_SCHEMES
from pairlens.projects.exhibit import Exhibit
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import Scene
from pairlens.sequences.sequence import are_nucleotides

Stage = Scene | Exhibit
Condition = Callable[[Any], bool]
"""Of the sort of stage that the kind of figure is drawn from."""


def _always(scene: Scene) -> bool:
    return True


def _has_motifs(scene: Scene) -> bool:
    found = scene.findings.occurrences.known
    return any(
        m.on and (found is None or m.key in found.hits) for m in scene.findings.weighting.motifs
    )


def _has_one_weight(scene: Scene) -> bool:
    return all(each.weight is None for each in scene.findings.weighting.motifs if each.on)


def _has_populations(scene: Scene) -> bool:
    return scene.populations is not None


def _never(scene: Scene) -> bool:
    return False


@dataclass(frozen=True, slots=True)
class FigureLayer:
    name: str
    title: str
    applies: Condition = _always
    """Whether the scene can have anything to draw in it."""
    is_on_show: Condition = _always


@dataclass(frozen=True, slots=True)
class FigureKind:
    title: str
    module: str
    """It has a function `draw`, from a `Request` to a `Drawing`."""
    width: float
    layers: tuple[FigureLayer, ...]
    schemes: Callable[[], list[str]] = list
    ranges: tuple[str, ...] = ("crop_a", "crop_b")
    """The settings that choose a part of it."""
    has_subject: Condition = _always
    """Some kinds are of a search, a population or an automaton, which a scene may lack."""
    stage: type[Stage] = Scene
    command: str = "figure"
    """That draws it."""

    def is_offered_by(self, stage: Stage) -> bool:
        return isinstance(stage, self.stage) and self.has_subject(stage)

    @property
    def is_wrapped(self) -> bool:
        """Whether it runs over lines and pages."""
        return "columns" in self.ranges


_TIES = FigureLayer(
    "ties",
    "Tied alternatives",
    lambda s: s.findings.is_plain,
    lambda s: s.findings.ties.known is not None or s.findings.is_quick,
)
_FEATURES = FigureLayer(
    "features",
    "Features",
    lambda s: any(each.features for each in s.shown.alignment.sequences),
    lambda s: s.view.features,
)
_MOTIFS = FigureLayer("motifs", "Motifs", _has_motifs)
_PINS = FigureLayer(
    "pins",
    "Pins and locks",
    lambda s: bool(
        s.constraints.pins or s.constraints.forbidden or (s.shown.draft and s.shown.draft.locks)
    ),
)
_SELECTION = FigureLayer("selection", "Selection", lambda s: s.view.selection is not None, _never)
_WORDS = FigureLayer("legend", "Legend"), FigureLayer("summary", "Score and settings")
_FIT = FigureLayer("fit", "Fitted law")
_OVER_PLOTS = (
    FigureLayer("compared", "Compared path", lambda s: s.compared is not None),
    FigureLayer("matches", "Local matches", lambda s: bool(s.matches)),
    _PINS,
    _SELECTION,
    _FEATURES,
    _MOTIFS,
    FigureLayer("plain", "Unweighted path", lambda s: s.findings.is_weighted),
    *_WORDS,
)

_LABELS = tuple(FigureLayer(name, name.capitalize()) for name in ("names", "positions", "ruler"))


def _of_maps(title: str, width: float) -> FigureKind:
    return FigureKind(
        title, "diagram_figure", width, _WORDS, list, (), lambda s: bool(s.maps), Exhibit, "minisat"
    )


def _of_kinship(title: str, *layers: FigureLayer) -> FigureKind:
    layers += _WORDS
    return FigureKind(
        title, "diagram_figure", 120, layers, list, (), lambda s: bool(s.kinship), Exhibit, "tree"
    )


KINDS = {
    "alignment": FigureKind(
        "Alignment",
        "alignment_figure",
        180,
        (
            *_LABELS,
            FigureLayer("match-line", "Match line"),
            FigureLayer(
                "ties",
                _TIES.title,
                lambda s: s.shown.rank is not None and _TIES.applies(s),
                _TIES.is_on_show,
            ),
            FigureLayer(
                "margins",
                "Confidence",
                lambda s: s.has_table_of_shown and s.findings.is_plain,
                lambda s: (
                    s.view.confidence
                    and (s.findings.margins.known is not None or s.findings.is_quick)
                ),
            ),
            FigureLayer("compared", "Gains and losses", lambda s: s.compared is not None),
            _PINS,
            _SELECTION,
            _FEATURES,
            _MOTIFS,
            *_WORDS,
        ),
        lambda: list(colour_schemes()),
        ("columns", "per_line"),
    ),
    "table": FigureKind(
        "Table",
        "table_figure",
        120,
        (
            FigureLayer("heatmap", "Heatmap"),
            FigureLayer("numbers", "Numbers, if they fit"),
            FigureLayer("arrows", "Arrows, if they fit"),
            FigureLayer("path", "Path"),
            _TIES,
            *_OVER_PLOTS,
        ),
        lambda: list(HEAT_SCHEMES),
    ),
    "dotplot": FigureKind(
        "Dot plot",
        "dot_figure",
        120,
        (
            FigureLayer(
                "other-strand",
                "Other strand",
                lambda s: are_nucleotides(*s.shown.alignment.sequences),
                lambda s: s.view.other_strand_dots,
            ),
            FigureLayer("path", "Path", is_on_show=lambda s: s.view.path_on_dots),
            FigureLayer("blast", "Stages of BLAST", is_on_show=lambda s: s.view.stages == "blast"),
            FigureLayer("fasta", "Stages of FASTA", is_on_show=lambda s: s.view.stages == "fasta"),
            *_OVER_PLOTS,
        ),
    ),
    "weights": FigureKind(
        "Motif weights",
        "chart_figure",
        85,
        (
            FigureLayer("most", "The most possible"),
            FigureLayer("weight", "Weight in use", _has_one_weight),
            *_WORDS,
        ),
        ranges=(),
    ),
    "histogram": FigureKind(
        "Shuffled scores",
        "chart_figure",
        85,
        (_FIT, FigureLayer("observed", "Observed score"), *_WORDS),
        ranges=(),
    ),
    "qq": FigureKind(
        "QQ plot", "chart_figure", 85, (_FIT, FigureLayer("band", "95 % band"), *_WORDS), ranges=()
    ),
    "stability": FigureKind(
        "Stability",
        "chart_figure",
        120,
        (
            FigureLayer("present", "Present costs"),
            FigureLayer("hand", "Hand-made costs", lambda s: s.shown.draft is not None),
            *_WORDS,
        ),
        ranges=(),
    ),
    "gaps": FigureKind("Gap costs", "chart_figure", 85, _WORDS, ranges=()),
    "composition": FigureKind("Compositions", "chart_figure", 85, _WORDS, ranges=()),
    "automaton": FigureKind(
        "Automaton",
        "chart_figure",
        180,
        _WORDS,
        list,
        (),
        lambda s: bool(s.machine),
        Scene,
        "automaton",
    ),
    **{
        name: FigureKind(
            title,
            "chart_figure",
            85,
            (_FIT, *_WORDS),
            list,
            (),
            has,
            Scene,
            "search" if name == "bank" else "population",
        )
        for name, title, has in (
            ("bank", "Scores of the bank", lambda s: bool(s.searched and s.searched.law)),
            ("z-density", "Z-scores of all pairs", _has_populations),
            ("z-qq", "QQ plot of all pairs", _has_populations),
            ("lengths", "Scores against length", _has_populations),
            ("cut-off", "Binomial cut-off", _has_populations),
            ("pareto", "Pareto tail", _has_populations),
        )
    },
    "maps": _of_maps("Maps and their arches", 180),
    "map-table": _of_maps("Table of the maps", 120),
    "history": _of_maps("History of events", 120),
    "tree": _of_kinship("Tree", FigureLayer("maps", "Maps", lambda s: bool(s.kinship.maps))),
    "distances": _of_kinship("Distances"),
    "family": FigureKind(
        "Multiple alignment",
        "msa_figure",
        180,
        (
            *_LABELS,
            FigureLayer("consensus", "Consensus"),
            FigureLayer("conservation", "Conservation"),
            *_WORDS,
        ),
        lambda: list(colour_schemes()),
        ("columns", "per_line"),
        lambda s: s.multiple is not None,
        Exhibit,
        "msa",
    ),
}


OF_A_PAIR = [name for name, kind in KINDS.items() if kind.has_subject is _always]


def figure_kind(name: str) -> FigureKind:
    if name not in KINDS:
        raise FigureError(f"The kind of figure is one of {', '.join(KINDS)}; not {name!r}.")
    return KINDS[name]


def check_settings(settings: FigureSettings) -> None:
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


def named_scheme(kind: FigureKind, name: str | None) -> str | None:
    return next(
        (each for each in kind.schemes() if each.lower() == str(name).lower() and name), None
    )
