"""The DP matrix as it is taught: a number in each cell, and an arrow for every tie."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.arithmetic import tied_arrows
from pairlens.alignment.score_table import IMPOSSIBLE
from pairlens.alignment.states import Layer, Step
from pairlens.alternatives.graph import TiedSteps
from pairlens.figures import palette
from pairlens.figures.canvas import Pen
from pairlens.figures.captions import Key, area_key
from pairlens.figures.context import PairContext
from pairlens.figures.fonts import width_of
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.pair_frame import PairFrame
from pairlens.figures.scales import number
from pairlens.pooling import Viewport

MAX_READABLE_CELLS = 3600
_BACK = {Step.PAIR: (1, 1), Step.GAP_IN_B: (1, 0), Step.GAP_IN_A: (0, 1)}
"""An arrow points to where the score came from: so many rows up, so many columns left."""
_ARROW_ROOM, _MIN_HEIGHT, _SMALLEST = 1.25, 2.0, 0.75  # font sizes
_DARK = 130
_PATH_FRAME = Pen(palette.INK, 1.1)  # in place of its tint, in grey


class ReadableCells:
    """Draws the numbers, arrows and tints of a DP matrix that is small enough to read."""

    def __init__(
        self, context: PairContext, frame: PairFrame, layer: Layer | None, ties: TiedSteps | None
    ) -> None:
        self._context, self._frame, self._layer = context, frame, layer
        self.viewport = port = Viewport(frame.rows, frame.columns)
        analysis, displayed = context.data.analysis, context.data.displayed
        if layer is None:  # only pairs have a number here, and none has arrows
            scores = -analysis.near.get(context.progress).shortfalls(port.rows, port.columns)
            self._arrows = np.zeros(port.shape, np.uint8)
        else:
            table = analysis.table.get(context.progress)
            cells = table.cells(port.rows, port.columns)
            scores, self._arrows = cells[layer], tied_arrows(cells, layer, table.mode)
        self._texts = [
            [
                "−∞" if abs(score) == -IMPOSSIBLE else number(score / analysis.pair.scale)
                for score in row
            ]
            for row in scores.tolist()
        ]
        self._widest = max(width_of(text, 1) for row in self._texts for text in set(row))
        on_view = (
            displayed.columns.crossing(port.rows, port.columns)
            if "path" in context.layers
            else range(0)
        )
        self._taken = displayed.moves_in(on_view)
        self._shares = {} if ties is None or layer is None else ties.by_move()

    def keys(self) -> tuple[Key, Key]:
        path, tie = self._tints(0.5)
        framed = Key("", lambda sheet, box: sheet.frame(box, _PATH_FRAME))
        grey = self._context.settings.greyscale
        return framed if grey else area_key("", path), area_key("Tied optima", tie)

    def _tints(self, share: float) -> tuple[str, str]:
        if self._context.settings.greyscale:
            return palette.PAPER, "#e0e0e0"
        return palette.PATH_CELL, palette.tie_tint(share)

    def height_for(self, width: float) -> float:
        size, (rows, columns) = self._context.settings.font_size, self.viewport.shape
        return max(
            rows * min(max(0.72 * width / columns, _MIN_HEIGHT * self._size(width)), 6 * size),
            5 * size,
        )

    def _size(self, width: float) -> float:
        fitting = width / self.viewport.shape[1] / (self._widest + _ARROW_ROOM)
        return min(self._context.settings.font_size, fitting)

    def _least_size(self) -> float:
        return max(_SMALLEST * self._context.settings.font_size, 4)

    def lacking_width(self) -> float:
        needed = self._least_size() * (self._widest + _ARROW_ROOM) * self.viewport.shape[1]
        return needed - self._frame.box.width

    def has_height(self) -> bool:
        return self._frame.down.cell * 1.001 >= _MIN_HEIGHT * self._least_size()

    def _path_cells(self) -> list[tuple[int, int]]:
        """Return the cells that show the path's own score: in this layer, and not in a free gap."""
        layer, port = self._layer, self.viewport
        return [
            (i, j)
            for (i, j), (step, scored) in self._taken.items()
            if scored and i in port.rows and j in port.columns
            if (step == Step.PAIR if layer is None else layer in (Layer.BEST, step))
        ]

    def tint(self, ground: NDArray[np.uint8]) -> None:
        through: dict[tuple[int, int], float] = defaultdict(float)
        for (i, j, _), share in self._shares.items():
            through[i, j] += share
        tints = {cell: self._tints(share)[1] for cell, share in through.items()}
        tints |= dict.fromkeys(self._path_cells(), self._tints(0)[0])
        rows, columns = self.viewport.rows, self.viewport.columns
        for (i, j), colour in tints.items():
            if i in rows and j in columns:
                ground[i - rows.start, j - columns.start] = palette.rgb(colour)

    def draw(self, sheet: PageFigure, ground: NDArray[np.uint8]) -> None:
        frame, port, layers = self._frame, self.viewport, self._context.layers
        box, across, down = frame.box, frame.across, frame.down
        size = min(self._size(box.width), down.cell / _MIN_HEIGHT)
        rules = [[(x := across.at(j - 0.5), box.y), (x, box.bottom)] for j in port.columns[1:]]
        rules += [[(box.x, y := down.at(i - 0.5)), (box.right, y)] for i in port.rows[1:]]
        sheet.stroke(rules, Pen("#9aa3b8", 0.25))
        if sheet.greyscale:
            for i, j in self._path_cells():
                corner = {"x": across.at(j - 0.5), "y": down.at(i - 0.5)}
                sheet.frame(
                    box._replace(**corner, width=across.cell, height=down.cell),
                    _PATH_FRAME,
                )
        lightness = palette.lightness(ground)
        arrows = defaultdict(list)
        for (row, column), flags in np.ndenumerate(self._arrows):
            i, j = port.rows[row], port.columns[column]
            if "numbers" in layers:
                ink = palette.PAPER if lightness[row, column] < _DARK else palette.INK
                sheet.write(
                    self._texts[row][column], across.at(j), down.at(i), "center", ink, size=size
                )
            for step, (up, left) in (
                _BACK.items() if "arrows" in layers and self._layer is not None else ()
            ):
                if row >= up and column >= left:
                    around = lightness[row - up : row + 1, column - left : column + 1].mean()
                    if style := self._arrow_style(i, j, step, int(flags), around < _DARK):
                        arrows[style].append(self._arrow(i, j, step, size, style[1]))
        for (colour, bold), outlines in sorted(arrows.items(), key=lambda each: each[0][1]):
            sheet.polygons(outlines, colour, Pen(palette.PAPER, 0.25) if bold else None)

    def _arrow_style(
        self, i: int, j: int, step: Step, flags: int, on_dark: bool
    ) -> tuple[str, bool] | None:
        came_by, scored = self._taken.get((i, j), (None, False))
        grey = self._context.settings.greyscale
        if came_by == step:
            return palette.INK if grey else palette.PATH_ARROW, scored
        if (i, j, step) in self._shares:
            return "#707070" if grey else palette.TIE_ARROW, True
        return (palette.PAPER if on_dark else palette.INK, False) if flags >> step & 1 else None

    def _arrow(self, i: int, j: int, step: Step, size: float, bold: bool) -> NDArray[np.float64]:
        """Return the outline of an arrow, which lies on the border between its two cells."""
        across, down, (up, left) = self._frame.across, self._frame.down, _BACK[step]
        way = np.array((-left * across.cell, -up * down.cell))
        way /= np.hypot(*way)
        room = across.cell - self._widest * size if step == Step.GAP_IN_A else down.cell - size
        half = min(0.36 * room * (1.3 if step == Step.PAIR else 1), 0.9 * size)
        shaft, head, neck = np.array((0.11, 0.3, 0.5) if bold else (0.035, 0.17, 0.36)) * size
        half_outline = [(-half, shaft), (half - neck, shaft), (half - neck, head)]
        outline = np.array([*half_outline, (half, 0), *((x, -y) for x, y in half_outline[::-1])])
        middle = np.array((across.at(j - left / 2), down.at(i - up / 2)))
        corners: NDArray[np.float64] = middle + outline @ np.array([way, (-way[1], way[0])])
        return corners
