"""Turns data and a figure's settings into the figure's pages."""

from dataclasses import replace
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pairlens.alignment.colours import colour_schemes, default_scheme
from pairlens.alignment.styles import STYLE_TITLES, Style
from pairlens.errors import FigureError
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.data import (
    FigureData,
    MsaFigureData,
    RowsData,
    annotated_rows,
    full_ranges,
    names_in,
)
from pairlens.figures.kinds import DATA_NAMES, check_settings, figure_kind, kinds_for, named_scheme
from pairlens.figures.rich_text import text_lines
from pairlens.formats.storage.user_styles import read_user_styles, standard_style
from pairlens.formats.writing.rich_text import TextLine
from pairlens.progress import Progress
from pairlens.projects.figure_settings import MM_PER_INCH, FigureSettings
from pairlens.projects.pair_analysis import PairFigureData

if TYPE_CHECKING:
    from pairlens.figures.page_figure import PageFigure


def layers_on(data: FigureData, settings: FigureSettings) -> frozenset[str]:
    """Return the names of the layers to draw."""
    layers, in_print = figure_kind(settings.kind).layers, style_of(data, settings).is_for_print
    return frozenset(
        layer.name
        for layer in layers
        if layer.name not in settings.hide
        and layer.applies(data)
        and (
            layer.name in settings.show
            or ((layer.in_print or not in_print) and layer.is_on_by_default(data))
        )
    )


def style_of(data: FigureData, settings: FigureSettings) -> Style:
    """Return the style of an alignment's figure: its own, or else that of the editor."""
    if not figure_kind(settings.kind).is_wrapped or not isinstance(data, RowsData):
        return Style()
    return settings.style or data.view.editor.shown_style


def with_style(settings: FigureSettings, name: str) -> FigureSettings:
    """Return the settings in a standard style, or with the look of one that the user has saved."""
    if style := standard_style(name):
        return replace(settings, style=style)
    saved = read_user_styles()
    found = next((each for key, each in saved.items() if key.lower() == name.lower()), None)
    if found is None:
        raise FigureError(
            f"The style is one of {', '.join([*STYLE_TITLES, *saved])}; not {name!r}."
        )
    settings, known = found.over(settings), {x.name for x in figure_kind(settings.kind).layers}
    show, hide = (tuple(x for x in own if x in known) for own in (settings.show, settings.hide))
    return replace(settings, show=show, hide=hide)


def usable(settings: FigureSettings, data: FigureData) -> FigureSettings:
    """Return saved settings without what no longer fits, since an edit may shorten an alignment."""
    try:
        check_settings(settings)
    except FigureError:
        return FigureSettings(settings.kind)

    def within(span: tuple[int, int] | None, key: str) -> tuple[int, int] | None:
        (first, last), (least, most) = span or (1, 0), full_ranges(data)[key]
        first, last = max(first, least), min(last, most)
        return (first, last) if first <= last else None

    ranges = filter(None, (within(span, "columns") for span in settings.column_ranges))
    rows = annotated_rows(data).sequences if isinstance(data, RowsData) else ()
    return replace(
        settings.with_column_ranges(ranges),
        crop_a=within(settings.crop_a, "crop_a"),
        crop_b=within(settings.crop_b, "crop_b"),
        reference=next((each.id for each in rows if each.id == settings.reference), None),
    )


def _context(
    data: FigureData, settings: FigureSettings, progress: Progress, *, paged: bool
) -> DrawContext[Any]:
    check_settings(settings)
    kind = figure_kind(settings.kind)
    if not isinstance(data, kind.data):
        raise FigureError(
            f"The figure '{settings.kind}' needs {DATA_NAMES[kind.data]}. "
            f"This data gives: {', '.join(kinds_for(type(data)))}."
        )
    (style := style_of(data, settings)).check()
    return DrawContext(
        data,
        settings,
        width=(settings.width or kind.width) * 72 / MM_PER_INCH,
        layers=layers_on(data, settings),
        colours=scheme_of(data, settings),
        style=style,
        paged=paged,
        progress=progress,
        notices=[],
    )


def set_as_text(
    data: FigureData, settings: FigureSettings, progress: Progress
) -> tuple[list[TextLine], list[str]]:
    """Return the figure of an alignment as lines of coloured text, with its notices."""
    if not figure_kind(settings.kind).is_wrapped:
        raise FigureError("Only an alignment can be written as RTF or HTML.")
    context = _context(data, settings, progress, paged=False)
    return text_lines(context), context.notices


def draw(data: FigureData, settings: FigureSettings, progress: Progress, *, paged: bool) -> Drawing:
    """Lay out a figure. If it is `paged`, a long alignment runs over several pages."""
    from pairlens.figures.fonts import printable
    from pairlens.figures.page_figure import house_style

    context, kind = _context(data, settings, progress, paged=paged), figure_kind(settings.kind)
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
        on_screen, nucleotides = data.view.colours, data.alignment.nucleotides
    else:
        return next(iter(kind.schemes()), "")
    scheme = colour_schemes().get(on_screen or "", default_scheme(nucleotides=nucleotides))
    return "Identity" if settings.greyscale and (scheme.by_residue or scheme.rules) else scheme.name
