"""The features, motifs and word hits in the figure of an alignment."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from typing import cast

from pairlens.figures import marks, palette
from pairlens.figures.data import MsaFigureData
from pairlens.figures.figure_rows import FigureRows
from pairlens.figures.grid import ColumnGrid
from pairlens.figures.lanes import Extent, FeatureBand, FeatureLanes
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pages import RowBlock, Track, TrackStack, for_each_run
from pairlens.figures.pattern_marks import bands_of_query
from pairlens.figures.row_marks import bands_of_rows
from pairlens.figures.tracks.runs import Line, Run
from pairlens.progress import Progress

_MAX_LANES = 4
_UNDERLINE = 0.16  # of a row's height


def lane_track(
    figure: FigureRows, grid: ColumnGrid, lanes: FeatureLanes, row: int, *, is_below: bool
) -> Track:
    """Return the track of a row's labelled bands.

    Each block has room only for the lanes that it uses, counted outwards from the rows.
    """
    pitch, locate = marks.LANE * grid.size, figure.rows.locator(row)
    space = 0.15 * grid.size

    def used(line: Line) -> list[int]:
        bands = (band for run in line for band in bands_in(figure, lanes, row, run.columns))
        return sorted({band.lane for band in bands}, reverse=not is_below)

    def draw(sheet: PageFigure, line: Line, y: float) -> None:
        order, top = used(line), y + space * is_below

        def draw_run(sheet: PageFigure, run: Run, y: float) -> None:
            def place(residues: range) -> Extent:
                if len(held := locate(residues)):
                    return run.x(held[0]), run.x(held[-1] + 1)
                is_before = residues.start < figure.rows.residues_before(row, 0)
                return (run.x(0 if is_before else figure.rows.width),) * 2

            bands, view = bands_in(figure, lanes, row, run.columns), (run.left, run.right)
            marks.draw_bands(
                sheet, bands, place, view, lambda k: y + (order.index(k) + 0.5) * pitch
            )

        for_each_run(draw_run)(sheet, line, top)

    def height(line: Line) -> float:
        return count * pitch + space if (count := len(used(line))) else 0

    return Track(height, draw)


def bands_in(
    figure: FigureRows, lanes: FeatureLanes, row: int, columns: range
) -> list[FeatureBand]:
    if not lanes.count:
        return []
    return lanes.within(
        *(figure.rows.residues_before(row, x) for x in (columns.start, columns.stop))
    )


def add_features_of_rows(figure: FigureRows, grid: ColumnGrid, stack: TrackStack) -> None:
    """Underline the bands of every row. Those of the reference, or of the first row that has any,
    are also drawn with their labels."""
    rows, bands = figure.rows, _bands_of_rows(figure)
    if not bands:
        return
    locator = cache(rows.locator)

    def underline(sheet: PageFigure, run: Run, block: RowBlock) -> None:
        boxes, thickness = defaultdict(list), _UNDERLINE * block.row_height
        for line, row in enumerate(block.rows):
            y = block.middle(line) + block.row_height / 2 - thickness
            for band in bands.get(row, ()):
                for held in (x for span in band.spans if len(x := locator(row)(span))):
                    if run.shared(columns := range(held[0], held[-1] + 1)):
                        boxes[band.leads, band.colour].append(run.box(columns, y, thickness))
        for (_, colour), own in sorted(boxes.items(), key=lambda item: item[0][0]):
            sheet.fill(own, palette.blend(colour, palette.INK, 0.35))

    stack.among_rows.append(underline)
    row = next(each for each in (figure.numbered_row, *rows.order) if each in bands)
    track = lane_track(figure, grid, FeatureLanes(bands[row], _MAX_LANES), row, is_below=True)
    stack.below.append(track._replace(title=grid.names[row], title_middle=0.8 * grid.size))
    stack.keys += marks.band_keys(figure.context, (x for own in bands.values() for x in own))


def _bands_of_rows(figure: FigureRows) -> dict[int, list[FeatureBand]]:
    context, rows, data = figure.context, figure.rows, cast(MsaFigureData, figure.context.data)
    sequences = [rows.sequences[row] for row in rows.order]
    hidden, query = data.view.hidden_features, data.view.pattern_query
    sources: dict[str, Callable[[Progress], dict[int, list[FeatureBand]]]] = {
        "features": partial(bands_of_rows, sequences, None, hidden, True, None),
        "motifs": partial(bands_of_rows, sequences, data.motifs, None, False, None),
        "hits": partial(bands_of_query, query, sequences),
    }
    found: dict[int, list[FeatureBand]] = defaultdict(list)
    for layer, compute in sources.items():
        for line, bands in (context.optional(layer, compute) or {}).items():
            found[rows.order[line]] += bands
    return dict(found)
