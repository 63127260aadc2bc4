"""Turns data and a figure's settings into the figure's pages."""

from dataclasses import replace
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pairlens.alignment.colours import colour_schemes, default_scheme
from pairlens.errors import FigureError
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.data import FigureData, MsaFigureData, full_ranges, names_in
from pairlens.figures.kinds import DATA_NAMES, check_settings, figure_kind, kinds_for, named_scheme
from pairlens.progress import Progress
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import PairFigureData

if TYPE_CHECKING:
    from pairlens.figures.page_figure import PageFigure


def layers_on(data: FigureData, settings: FigureSettings) -> frozenset[str]:
    """Return the names of the layers to draw."""
    layers = figure_kind(settings.kind).layers
    return frozenset(
        layer.name
        for layer in layers
        if layer.applies(data)
        and layer.name not in settings.hide
        and (layer.name in settings.show or layer.is_on_by_default(data))
    )


def usable(settings: FigureSettings, data: FigureData) -> FigureSettings:
    """Return saved settings without what no longer fits, since an edit may shorten an alignment."""
    try:
        check_settings(settings)
    except FigureError:
        return FigureSettings(settings.kind)
    spans: dict[str, Any] = {}
    for key, (least, most) in full_ranges(data).items():
        first, last = getattr(settings, key) or (1, 0)
        first, last = max(first, least), min(last, most)
        spans[key] = (first, last) if first <= last else None
    return replace(settings, **spans)


def draw(data: FigureData, settings: FigureSettings, progress: Progress, *, paged: bool) -> Drawing:
    """Lay out a figure. If it is `paged`, a long alignment runs over several pages."""
    from pairlens.figures.fonts import printable
    from pairlens.figures.page_figure import POINTS_PER_MM, house_style

    check_settings(settings)
    kind = figure_kind(settings.kind)
    if not isinstance(data, kind.data):
        raise FigureError(
            f"The figure '{settings.kind}' needs {DATA_NAMES[kind.data]}. "
            f"This data gives: {', '.join(kinds_for(type(data)))}."
        )
    context = DrawContext(
        data,
        settings,
        width=(settings.width or kind.width) * POINTS_PER_MM,
        layers=layers_on(data, settings),
        colours=scheme_of(data, settings),
        paged=paged,
        progress=progress,
        notices=[],
    )
    with house_style():
        drawing: Drawing = resolve_name(f"pairlens.figures.{kind.draw}")(context)
        odd = [name for name in names_in(data) if printable(name).count("?") > name.count("?")]
        context.notices.extend(f"No font here has all the letters of {name}." for name in odd[:5])

    def page(number: int) -> "PageFigure":
        with house_style():
            return drawing.page(number)

    return Drawing(drawing.pages, page, drawing.notices)


def scheme_of(data: FigureData, settings: FigureSettings) -> str:
    """Return the name of the colour scheme. In grey, identity replaces colours by residue."""
    kind = figure_kind(settings.kind)
    if named := named_scheme(kind, settings.colours):
        return named
    if isinstance(data, PairFigureData) and kind.is_wrapped:
        on_screen, nucleotides = data.view.colours, data.analysis.pair.nucleotides
    elif isinstance(data, MsaFigureData):
        on_screen, nucleotides = data.colours, data.alignment.nucleotides
    else:
        return next(iter(kind.schemes()), "")
    scheme = colour_schemes().get(on_screen or "", default_scheme(nucleotides=nucleotides))
    return "Identity" if settings.greyscale and (scheme.by_residue or scheme.rules) else scheme.name
