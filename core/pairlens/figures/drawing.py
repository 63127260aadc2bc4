"""From what is on show, and a figure's settings, to its pages."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from pairlens.errors import FigureError, LimitError
from pairlens.figures.colours import colour_schemes, default_scheme
from pairlens.figures.kinds import Stage, check_settings, figure_kind, named_scheme
from pairlens.progress import Progress
from pairlens.projects.exhibit import Exhibit
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import Scene

if TYPE_CHECKING:
    from pairlens.figures.page_figure import Sheet

Found = TypeVar("Found")


@dataclass(frozen=True, slots=True)
class Page:
    settings: FigureSettings
    width: float
    """In points."""
    layers: frozenset[str]


@dataclass(frozen=True, slots=True)
class Order(Page):
    colours: str
    paged: bool
    progress: Progress
    notices: list[str]


@dataclass(frozen=True, slots=True)
class ExhibitRequest(Order):
    exhibit: Exhibit


@dataclass(frozen=True, slots=True)
class Request(Order):
    scene: Scene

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


def layers_on(scene: Stage, settings: FigureSettings) -> frozenset[str]:
    layers = figure_kind(settings.kind).layers
    return frozenset(
        layer.name
        for layer in layers
        if layer.applies(scene)
        and layer.name not in settings.hide
        and (layer.name in settings.show or layer.is_on_show(scene))
    )


def usable(settings: FigureSettings, scene: Stage) -> FigureSettings:
    """Saved settings, without what no longer fits: an edit may have shortened the alignment."""
    try:
        check_settings(settings)
    except FigureError:
        return FigureSettings(settings.kind)
    spans: dict[str, Any] = {}
    for key, (least, most) in scene.wholes.items():
        first, last = getattr(settings, key) or (1, 0)
        first, last = max(first, least), min(last, most)
        spans[key] = (first, last) if first <= last else None
    return replace(settings, **spans)


def draw(scene: Stage, settings: FigureSettings, progress: Progress, *, paged: bool) -> Drawing:
    from pairlens.figures.fonts import printable
    from pairlens.figures.page_figure import POINTS_PER_MM, house_style

    check_settings(settings)
    kind = figure_kind(settings.kind)
    if not kind.is_offered_by(scene):
        raise FigureError(f"This figure is not of a pair: `pairlens {kind.command}` draws it.")
    width, layers = (settings.width or kind.width) * POINTS_PER_MM, layers_on(scene, settings)
    given = settings, width, layers, scheme_of(scene, settings), paged, progress, list[str]()
    request = Request(*given, scene) if isinstance(scene, Scene) else ExhibitRequest(*given, scene)
    with house_style():
        drawing: Drawing = import_module(f"pairlens.figures.{kind.module}").draw(request)
        odd = [name for name in scene.names if printable(name).count("?") > name.count("?")]
        request.notices.extend(f"No font here has all the letters of {name}." for name in odd[:5])

    def page(number: int) -> "Sheet":
        with house_style():
            return drawing.page(number)

    return Drawing(drawing.pages, page, drawing.notices)


def scheme_of(scene: Stage, settings: FigureSettings) -> str:
    """Colours by residue mean nothing in grey, so there columns are shaded by identity."""
    kind = figure_kind(settings.kind)
    if named := named_scheme(kind, settings.colours):
        return named
    if not kind.is_wrapped:
        return next(iter(kind.schemes()), "")
    usual = default_scheme(nucleotides=scene.has_nucleotides)
    scheme = colour_schemes().get(scene.view.colours or "", usual)
    return "Identity" if settings.greyscale and scheme.by_residue else scheme.name
