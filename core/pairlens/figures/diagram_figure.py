"""The figures that are a diagram over a caption."""

from itertools import count

from pairlens.errors import FigureError
from pairlens.figures.canvas import Box, Pen
from pairlens.figures.captions import EDGE, Caption, area_key, line_key
from pairlens.figures.context import DrawContext, Drawing
from pairlens.figures.diagram import Diagram, cell_size
from pairlens.figures.map_diagrams import AlignedMaps, HistoryDiagram, MapTable
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.figures.size_limits import TALLEST_SHEET_MM
from pairlens.figures.tree_diagrams import ROW, DistanceDiagram, TreeDiagram
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.phylogeny.phylogeny import Phylogeny


def draw_maps(context: DrawContext[MapAlignment]) -> Drawing:
    summary = f"{context.data.describe()} × is a mutation, − a loss and + a gain."
    return _draw(context, AlignedMaps(context.data), summary)


def draw_map_table(context: DrawContext[MapAlignment]) -> Drawing:
    return _draw(context, MapTable(context.data), context.data.describe())


def draw_history(context: DrawContext[MapAlignment]) -> Drawing:
    return _draw(context, HistoryDiagram(context.data), context.data.describe())


def draw_tree(context: DrawContext[Phylogeny]) -> Drawing:
    diagram = TreeDiagram(context.data, with_maps="maps" in context.layers)
    return _draw(context, diagram, context.data.describe())


def draw_distances(context: DrawContext[Phylogeny]) -> Drawing:
    summary = f"{context.data.distances.measure} The rows are in the order of the tree."
    return _draw(context, DistanceDiagram(context.data), summary)


def _draw(context: DrawContext[object], diagram: Diagram, summary: str) -> Drawing:
    sheet = PageFigure(context.width, context.settings)
    keys = (
        line_key(text, look) if isinstance(look, Pen) else area_key(text, look)
        for text, look in diagram.keys()  # noqa: SIM118
    )
    caption, width = Caption(context, keys, summary), context.width - 2 * EDGE
    around, lines = 2 * EDGE + caption.height, diagram.lines(sheet, width)
    if (asked := context.settings.height) is None:
        height = min(
            len(lines) * diagram.default_height(sheet, width),
            TALLEST_SHEET_MM * POINTS_PER_MM - around,
        )
    else:
        height = asked * POINTS_PER_MM - around
    boxes = (
        Box(EDGE, EDGE + k * height / len(lines), width, height / len(lines) + 1e-6)
        for k in count()
    )
    frames = [diagram.frame(sheet, next(boxes), line, (0, diagram.extent[1])) for line in lines]
    frame = frames[0]
    least = 6 * sheet.size if isinstance(diagram, AlignedMaps) else sheet.size
    if frame.box.width < sheet.size or frame.box.height < least:
        raise FigureError(
            "The labels leave the drawing no room. Choose a larger size or a smaller font."
        )
    if isinstance(context.data, Phylogeny) and cell_size(frame)[1] < ROW * sheet.size:
        context.notices.append("The names are left out. They need a larger size or a smaller font.")
    for frame in frames:
        diagram.draw(sheet, frame)
    caption.draw(sheet, EDGE + height)
    sheet.set_height(height + around)
    return Drawing(1, lambda _: sheet, context.notices)
