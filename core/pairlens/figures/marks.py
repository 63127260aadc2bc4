"""Marks that several figures draw: features, pins and forbidden pairs."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from pairlens.alignment.states import Cell
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.captions import Key, area_key
from pairlens.figures.context import DrawContext, PairContext
from pairlens.figures.fonts import width_of
from pairlens.figures.lanes import Extent, FeatureBand, FeatureLanes, feature_bands, shapes
from pairlens.figures.motif_marks import motif_bands
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pattern_marks import bands_of_query

LANE = 1.3
"""The distance between feature lanes, in font sizes."""
_MAX_LANES = 8
_GREY = "#dcdcdc"
_THICKNESS, _LABEL_SIZE = 1.1, 0.85


def lanes_of(context: PairContext, side: int) -> FeatureLanes:
    data = context.data
    bands: list[FeatureBand] = []
    if "features" in context.layers:
        bands += feature_bands(data.displayed.alignment.sequences[side], data.view.hidden_features)
    if found := context.optional("motifs", data.analysis.occurrences.get):
        bands += motif_bands(found, side)
    query, sequence = data.view.pattern_query, data.displayed.alignment.sequences[side]
    if hits := context.optional("hits", partial(bands_of_query, query, [sequence])):
        bands += hits[0]
    return FeatureLanes(bands, _MAX_LANES)


def draw_bands(
    sheet: PageFigure,
    bands: list[FeatureBand],
    place: Callable[[range], Extent],
    view: Extent,
    lane_middle: Callable[[int], float],
    *,
    turned: bool = False,
) -> None:
    thickness, size = _THICKNESS * sheet.size, _LABEL_SIZE * sheet.size

    def point(along: float, across: float) -> tuple[float, float]:
        return (across, along) if turned else (along, across)

    for shape in shapes(bands, place, view, thickness, lambda text: width_of(text, size)):
        middle, colour = (
            lane_middle(shape.band.lane),
            _GREY if sheet.greyscale else shape.band.colour,
        )
        edge = Pen(palette.blend(colour, palette.INK, 0.45), 0.3)
        if shape.line:
            sheet.stroke([[point(end, middle) for end in shape.line]], edge._replace(width=0.5))
        outlines = [
            [point(along, middle + (side - 0.5) * thickness) for along, side in outline]
            for outline in shape.outlines
        ]
        sheet.polygons(outlines, colour, edge)
        if shape.label:
            ink = palette.INK if shape.label_is_inside else MUTED
            x, y = point(shape.label_middle, middle)
            sheet.write(shape.label, x, y, "center", ink, size=size, turned=turned)


def band_keys(context: DrawContext[object], bands: Iterable[FeatureBand]) -> Iterator[Key]:
    """Yield a legend entry for each band colour. In greyscale one entry lists all the kinds."""
    kinds: dict[str, dict[str, None]] = {}
    for band in bands:
        kinds.setdefault(_GREY if context.settings.greyscale else band.colour, {})[band.kind] = None
    for colour, names in kinds.items():
        yield area_key(", ".join(list(names)[:12]) + (", …" if len(names) > 12 else ""), colour)


def draw_pin(sheet: PageFigure, x: float, y: float, colour: str = palette.SELECTION) -> None:
    reach = 0.33 * sheet.size
    corners = [
        (x + dx * reach, y + dy * reach) for dx, dy in ((0, -1.2), (1, 0), (0, 1.2), (-1, 0))
    ]
    sheet.polygons([corners], colour, Pen(palette.INK, 0.5))


def draw_ban(sheet: PageFigure, x: float, y: float) -> None:
    reach = 0.28 * sheet.size
    arms = [[(x - reach, y - dy), (x + reach, y + dy)] for dy in (reach, -reach)]
    sheet.stroke(arms, Pen(palette.INK, 0.7, halo=True))


def constraint_keys(context: PairContext, is_drawn: Callable[[Cell], bool]) -> Iterator[Key]:
    def centred(
        draw: Callable[[PageFigure, float, float], None],
    ) -> Callable[[PageFigure, Box], None]:
        return lambda sheet, box: draw(sheet, box.x + box.width / 2, box.y + box.height / 2)

    if "pins" in context.layers:
        if any(map(is_drawn, context.data.constraints.pins)):
            yield Key("Pinned pair", centred(draw_pin))
        if any(map(is_drawn, context.data.constraints.forbidden)):
            yield Key("Forbidden pair", centred(draw_ban))
