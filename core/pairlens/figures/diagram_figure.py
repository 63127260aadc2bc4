"""The figures that are a diagram over a caption."""

from collections.abc import Callable
from itertools import count

from pairlens.errors import FigureError
from pairlens.figures.canvas import Box, Pen
from pairlens.figures.captions import EDGE, Caption, area_key, line_key
from pairlens.figures.diagram import Diagram, cell_size
from pairlens.figures.drawing import Drawing, ExhibitRequest
from pairlens.figures.map_diagrams import AlignedMaps, History, MapTable
from pairlens.figures.page_figure import POINTS_PER_MM, Sheet
from pairlens.figures.pages import TALLEST_SHEET_MM
from pairlens.figures.tree_diagrams import ROW, DistanceDiagram, TreeDiagram
from pairlens.minisatellites.comparison import MapAlignment

_OF_MAPS: dict[str, Callable[[MapAlignment], Diagram]] = {
    "maps": AlignedMaps,
    "map-table": MapTable,
    "history": History,
}


def draw(request: ExhibitRequest) -> Drawing:
    (diagram, summary), sheet = _content(request), Sheet(request.width, request.settings)
    keys = (
        line_key(text, look) if isinstance(look, Pen) else area_key(text, look)
        for text, look in diagram.keys()  # noqa: SIM118
    )
    caption, width = Caption(request, keys, summary), request.width - 2 * EDGE
    around, lines = 2 * EDGE + caption.height, diagram.lines(sheet, width)
    if (asked := request.settings.height) is None:
        height = min(
            len(lines) * diagram.usual_height(sheet, width),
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
    if request.settings.kind not in _OF_MAPS and cell_size(frame)[1] < ROW * sheet.size:
        request.notices.append("The names are left out. They need a larger size or a smaller font.")
    for frame in frames:
        diagram.draw(sheet, frame)
    caption.draw(sheet, EDGE + height)
    sheet.set_height(height + around)
    return Drawing(1, lambda _: sheet, request.notices)


def _content(request: ExhibitRequest) -> tuple[Diagram, str]:
    kind, maps, kinship = request.settings.kind, request.exhibit.maps, request.exhibit.kinship
    if kind in _OF_MAPS:
        assert maps is not None
        signs = " × is a mutation, − a loss and + a gain." * (kind == "maps")
        return _OF_MAPS[kind](maps), maps.describe() + signs
    assert kinship is not None
    if kind == "tree":
        return TreeDiagram(kinship, with_maps="maps" in request.layers), kinship.describe()
    return DistanceDiagram(kinship), f"{kinship.distances.measure} In the order of the tree."
