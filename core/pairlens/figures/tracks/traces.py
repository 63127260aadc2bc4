"""Draws a read's qualities and chromatogram, with each peak under the column of its call."""

import numpy as np
from numpy.typing import NDArray

from pairlens.figures.canvas import Box, Canvas, Pen
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.figures.tracks.runs import Run
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.reads import Trace

HEIGHT = 3.6
"""In font sizes."""
_COLOURS = "#1a9641", "#2166c8", "#6b5b3a", "#d7191c"  # A, C, G and T
_QUALITY, _CORRECTED, _BEST_QUALITY = "#cfdcea", "#e08a00", 60


def draw_read(canvas: Canvas, rows: AnnotatedRows, row: int, run: Run, box: Box) -> None:
    """A reverse read is mirrored, and each channel takes the colour of its complement."""
    sequence, letters = rows.sequences[row], rows.letters[row][run.part]
    places = np.flatnonzero(as_bytes(letters) != ord(GAP))
    if (read := sequence.as_read) is None or not len(places):
        return
    first = sequence.position(rows.residues_before(row, run.columns.start)) - 1
    calls = first + np.arange(len(places)) * (-1 if sequence.reverse else 1)
    middles = run.left + (places + 0.5) * run.cell
    if read.qualities is not None:
        heights = read.qualities[calls].clip(max=_BEST_QUALITY) / _BEST_QUALITY * box.height
        canvas.polygons(_bars(middles, 0.9 * run.cell, box.bottom, heights), _QUALITY)
    if len(marked := middles[np.isin(calls, read.corrected)]):
        heights = np.full(len(marked), 0.25 * canvas.size)
        canvas.polygons(_bars(marked, run.cell, box.y + heights[0], heights), _CORRECTED)
    if read.trace is not None:
        _draw_trace(canvas, read.trace, calls, middles, run.cell, box, is_reverse=sequence.reverse)


def _bars(
    middles: NDArray[np.float64], width: float, bottom: float, heights: NDArray[np.float64]
) -> NDArray[np.float64]:
    xs = middles[:, None] + np.array([-0.5, 0.5, 0.5, -0.5]) * width
    return np.stack((xs, bottom - heights[:, None] * np.array([0, 0, 1, 1])), axis=2)


def _draw_trace(
    canvas: Canvas,
    trace: Trace,
    calls: NDArray[np.intp],
    middles: NDArray[np.float64],
    cell: float,
    box: Box,
    *,
    is_reverse: bool,
) -> None:
    step = -1 if is_reverse else 1
    around = np.array([calls[0] - step, *calls, calls[-1] + step]).clip(0, len(trace.peaks) - 1)
    # A fixed number of points for each call keeps the work in step with what is on screen.
    at = np.arange(4, 8 * len(calls) + 5) / 8
    knots = np.arange(len(around))
    xs = np.interp(at, knots, [middles[0] - cell, *middles, middles[-1] + cell])
    samples = np.interp(at, knots, trace.peaks[around]).round().astype(np.intp)
    shares = (trace.channels[:, samples] / trace.scale).clip(0, 1)
    for share, colour in zip(shares[::step], _COLOURS, strict=True):
        points = np.column_stack((xs, box.bottom - share * box.height))
        canvas.stroke([points], Pen(colour, 0.07 * canvas.size))
