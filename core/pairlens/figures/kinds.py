"""The kinds of figure. A row here gives a plot the dialog, the command and all formats."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from pairlens.errors import FigureError, LimitError
from pairlens.figures.colours import colour_schemes, default_scheme
from pairlens.figures.palette import HEAT_SCHEMES
from pairlens.progress import Progress
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.scene import Scene
from pairlens.sequences.sequence import are_nucleotides

if TYPE_CHECKING:
    from pairlens.figures.sheet import Sheet

Condition = Callable[[Scene], bool]
Found = TypeVar("Found")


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

    @property
    def is_wrapped(self) -> bool:
        """Whether it runs over lines and pages."""
        return "columns" in self.ranges


@dataclass(frozen=True, slots=True)
class Page:
    settings: FigureSettings
    width: float
    """In points."""
    layers: frozenset[str]


@dataclass(frozen=True, slots=True)
class Request(Page):
    scene: Scene
    colours: str
    paged: bool
    progress: Progress
    notices: list[str] = field(default_factory=list)

    def optional(self, layer: str, find: Callable[[Progress], Found]) -> Found | None:
        """What a layer needs, if it is on. One that is past a limit does not cost the figure."""
        try:
            return find(self.progress) if layer in self.layers else None
        except LimitError as error:
            self.notices.append(f"The layer '{layer}' is left out. {error}")
            return None


@dataclass(frozen=True, slots=True)
class Drawing:
    """Pages are drawn one by one, so that a long alignment needs the memory of one."""

    pages: int
    page: Callable[[int], "Sheet"]
    notices: list[str]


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

KINDS = {
    "alignment": FigureKind(
        "Alignment",
        "alignment_figure",
        180,
        (
            FigureLayer("names", "Names"),
            FigureLayer("positions", "Positions"),
            FigureLayer("ruler", "Ruler"),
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
        "Automaton", "chart_figure", 180, _WORDS, ranges=(), has_subject=lambda s: bool(s.machine)
    ),
    **{
        name: FigureKind(title, "chart_figure", 85, (_FIT, *_WORDS), ranges=(), has_subject=has)
        for name, title, has in (
            ("bank", "Scores of the bank", lambda s: bool(s.searched and s.searched.law)),
            ("z-density", "Z-scores of all pairs", _has_populations),
            ("z-qq", "QQ plot of all pairs", _has_populations),
            ("lengths", "Scores against length", _has_populations),
            ("cut-off", "Binomial cut-off", _has_populations),
            ("pareto", "Pareto tail", _has_populations),
        )
    },
}


OF_A_PAIR = [name for name, kind in KINDS.items() if kind.has_subject is _always]


def figure_kind(name: str) -> FigureKind:
    if name not in KINDS:
        raise FigureError(f"The kind of figure is one of {', '.join(KINDS)}; not {name!r}.")
    return KINDS[name]


def layers_on(scene: Scene, settings: FigureSettings) -> frozenset[str]:
    layers = figure_kind(settings.kind).layers
    return frozenset(
        layer.name
        for layer in layers
        if layer.applies(scene)
        and layer.name not in settings.hide
        and (layer.name in settings.show or layer.is_on_show(scene))
    )


def check_settings(settings: FigureSettings) -> None:
    kind = figure_kind(settings.kind)
    settings.check()
    names = [layer.name for layer in kind.layers]
    for name in (*settings.show, *settings.hide):
        if name not in names:
            raise FigureError(f"The layers of this figure are {', '.join(names)}; not {name!r}.")
    if settings.colours is not None and _named_scheme(kind, settings.colours) is None:
        choices = f"are {', '.join(kind.schemes())}" if kind.schemes() else "cannot be chosen"
        raise FigureError(f"The colours of this figure {choices}; not {settings.colours!r}.")
    for key in {"columns", "per_line", "crop_a", "crop_b"}.difference(kind.ranges):
        if getattr(settings, key):
            raise FigureError(f"The setting {key.replace('_', '-')} does not apply to this figure.")


def usable(settings: FigureSettings, scene: Scene) -> FigureSettings:
    """Saved settings, without what no longer fits: an edit may have shortened the alignment."""
    try:
        check_settings(settings)
    except FigureError:
        return FigureSettings(settings.kind)
    length, sequences = len(scene.shown.columns), scene.shown.alignment.sequences
    wholes = (1, length), *((each.offset + 1, each.offset + len(each)) for each in sequences)
    spans: dict[str, Any] = {}
    for key, (least, most) in zip(("columns", "crop_a", "crop_b"), wholes, strict=True):
        first, last = getattr(settings, key) or (1, 0)
        first, last = max(first, least), min(last, most)
        spans[key] = (first, last) if first <= last else None
    return replace(settings, **spans)


def draw(scene: Scene, settings: FigureSettings, progress: Progress, *, paged: bool) -> Drawing:
    from pairlens.figures.fonts import printable
    from pairlens.figures.sheet import POINTS_PER_MM, house_style

    check_settings(settings)
    kind = figure_kind(settings.kind)
    if not kind.has_subject(scene):
        raise FigureError("This figure is of no pair: search, population or automaton draws it.")
    width, layers = (settings.width or kind.width) * POINTS_PER_MM, layers_on(scene, settings)
    request = Request(settings, width, layers, scene, scheme_of(scene, settings), paged, progress)
    with house_style():
        drawing: Drawing = import_module(f"pairlens.figures.{kind.module}").draw(request)
        for name in (each.id for each in scene.shown.alignment.sequences):
            if printable(name).count("?") > name.count("?"):
                request.notices.append(f"No font here has all the letters of {name}.")

    def page(number: int) -> "Sheet":
        with house_style():
            return drawing.page(number)

    return Drawing(drawing.pages, page, drawing.notices)


def scheme_of(scene: Scene, settings: FigureSettings) -> str:
    """Colours by residue mean nothing in grey, so there columns are shaded by identity."""
    kind = figure_kind(settings.kind)
    if named := _named_scheme(kind, settings.colours):
        return named
    if not kind.is_wrapped:
        return next(iter(kind.schemes()), "")
    usual = default_scheme(nucleotides=scene.findings.pair.nucleotides)
    scheme = colour_schemes().get(scene.view.colours or "", usual)
    return "Identity" if settings.greyscale and scheme.by_residue else scheme.name


def _named_scheme(kind: FigureKind, name: str | None) -> str | None:
    return next(
        (each for each in kind.schemes() if each.lower() == str(name).lower() and name), None
    )
