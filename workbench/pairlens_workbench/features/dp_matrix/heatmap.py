"""Makes the pictures of the DP matrix in the background, and colours them on the window's
thread."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.arithmetic import tied_arrows
from pairlens.alignment.heatmap import table_picture
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Layer
from pairlens.alternatives.graph import TiedSteps
from pairlens.alternatives.near import NearOptimal
from pairlens.cache import Lazy
from pairlens.figures import palette
from pairlens.figures.scales import Levels, levels_of
from pairlens.pooling import Picture, Viewport
from pairlens.posterior.pair_posterior import PairPosterior
from pairlens.progress import Progress
from pairlens_workbench.features.dp_matrix.cell_labels import CellLabels
from pairlens_workbench.plots.tile_loader import ViewImage

_MAX_LABELLED_CELLS = 40_000
_MAX_STEPS_AS_LINES = 2500
# A picture's shades: no alignment, past the margin, then the heat, then ever stronger ties.
_IMPOSSIBLE, _LEFT_OUT, _COLDEST, _HOTTEST, _WEAKEST_TIE = 0, 1, 2, 223, 224
_TIE_SHADES = 256 - _WEAKEST_TIE
_COLOURS = np.vstack(
    (
        palette.rgb(palette.NO_ALIGNMENT),
        palette.rgb(palette.LEFT_OUT),
        palette.heat_colours(_HOTTEST + 1 - _COLDEST),
        [palette.rgb(palette.tie_colour(k / (_TIE_SHADES - 1))) for k in range(_TIE_SHADES)],
    )
).astype(np.uint8)


class HeatLegend(NamedTuple):
    """What accompanies a picture of the DP matrix: its range of scores, its labels and its ties."""

    levels: Levels
    labels: CellLabels | None
    ties: TiedSteps | None
    """The tied steps to draw as lines. If there are too many, they are in the picture instead."""


def score_frame(
    table: ScoreTable, layer: Layer, ties: TiedSteps | None, viewport: Viewport, progress: Progress
) -> ViewImage:
    picture = table_picture(table, layer, viewport, progress=progress)
    low, high = levels_of(picture)
    shades = _heat(picture, (low, high))
    shades[np.isinf(picture.values)] = _IMPOSSIBLE
    labels = None
    if _is_small(viewport):
        cells = table.cells(viewport.rows, viewport.columns)
        arrows = tied_arrows(cells, layer, table.mode)
        labels = CellLabels.of(viewport, layer, cells[layer], arrows, table.pair.scale)
    return _with_ties(picture.viewport, shades, (low, high), labels, ties)


def near_frame(
    lazy: Lazy[NearOptimal],
    within: float,
    ties: TiedSteps | None,
    viewport: Viewport,
    progress: Progress,
) -> ViewImage:
    near = lazy.get(progress)
    picture, levels = near.picture(viewport, within, progress), (-(within or 1), 0.0)
    shades = _heat(picture, levels)
    shades[picture.values < np.float32(-within)] = _LEFT_OUT
    labels = None
    if _is_small(viewport):
        cells = viewport.snapped(*(size - 1 for size in near.table.shape))
        labels = _pair_labels(
            cells, -near.shortfalls(cells.rows, cells.columns), near.table.pair.scale
        )
    return _with_ties(*_with_edges(picture.viewport, shades), levels, labels, ties)


def probability_frame(
    lazy: Lazy[PairPosterior], viewport: Viewport, progress: Progress
) -> ViewImage:
    """Ties are left out, since they would be taken for probable pairs."""
    posterior, labels = lazy.get(progress), None
    picture, levels = posterior.picture(viewport), (0.0, 1.0)
    if _is_small(viewport):
        cells = posterior.picture(Viewport(viewport.rows, viewport.columns))
        labels = _pair_labels(cells.viewport, np.rint(100 * cells.values).astype(np.int64), 100)
    return _with_ties(*_with_edges(picture.viewport, _heat(picture, levels)), levels, labels, None)


def _pair_labels(cells: Viewport, values: NDArray[np.int64], scale: int) -> CellLabels:
    return CellLabels.of(cells, None, values, np.zeros_like(values, np.uint8), scale)


def _with_edges(port: Viewport, shades: NDArray[np.uint8]) -> tuple[Viewport, NDArray[np.uint8]]:
    """Row and column 0 hold no pair, but where they have room they must not look blank."""
    above, left = (
        int(span.start == 1 and step == 1)
        for span, step in ((port.rows, port.row_step), (port.columns, port.column_step))
    )
    shades = np.pad(shades, ((above, 0), (left, 0)), constant_values=_LEFT_OUT)
    port = replace(
        port,
        rows=range(port.rows.start - above, port.rows.stop),
        columns=range(port.columns.start - left, port.columns.stop),
    )
    return port, shades


def colour(
    levels: Levels, frame: ViewImage, shades: NDArray[np.uint8]
) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """Put a picture on the colour bar's scale. Only its colour table changes, not its pixels."""
    low, high = frame.extra.levels
    scores = np.linspace(low, high, _HOTTEST + 1 - _COLDEST)
    colours = _COLOURS.copy()
    heat = np.interp(scores, levels, (_COLDEST, _HOTTEST)).round().astype(int)
    colours[_COLDEST : _HOTTEST + 1] = _COLOURS[heat]
    return shades, colours


def _heat(picture: Picture, levels: Levels) -> NDArray[np.uint8]:
    low, high = levels
    shades = (picture.values - low) * ((_HOTTEST - _COLDEST) / (high - low)) + _COLDEST
    return shades.clip(_COLDEST, _HOTTEST).astype(np.uint8)


def _is_small(viewport: Viewport) -> bool:
    return len(viewport.rows) * len(viewport.columns) <= _MAX_LABELLED_CELLS


def _with_ties(
    viewport: Viewport,
    shades: NDArray[np.uint8],
    levels: Levels,
    labels: CellLabels | None,
    ties: TiedSteps | None,
) -> ViewImage:
    if ties is not None:
        ties = ties.within(viewport)
        if len(ties) > _MAX_STEPS_AS_LINES or viewport.row_step * viewport.column_step > 1:
            shares, ties = ties.pooled(viewport), None
            tied = shares > 0
            shades[tied] = _WEAKEST_TIE + np.round(
                palette.tie_strength(shares[tied]) * (_TIE_SHADES - 1)
            )
    return ViewImage(viewport, shades, HeatLegend(levels, labels, ties))
