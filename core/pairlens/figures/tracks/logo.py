"""The sequence logo of the columns."""

import numpy as np

from pairlens.alignment.symbols import SYMBOLS
from pairlens.figures import palette
from pairlens.figures.canvas import Box, Canvas
from pairlens.figures.tracks.runs import Run
from pairlens.multiple.summary import ColumnSummary

HEIGHT = 3.8
"""In font sizes."""

_OF_PROTEINS = {"GSTYC": "#129a6b", "NQ": "#a64fb5", "KRH": "#2f68ae", "DE": "#d9480f"}
_OF_NUCLEOTIDES = {"A": "#129a6b", "C": "#2f68ae", "G": "#e8a013", "TU": "#c2255c"}
_LEAST_SHARE = 0.008  # of the full height; a flatter letter would only be a smear


def draw_logo(canvas: Canvas, summary: ColumnSummary, run: Run, area: Box) -> None:
    """Stack each column's letters, the commonest on top. `area` is as high as the most bits."""
    shares = summary.logo(run.part) / summary.most_bits
    order = shares.argsort(axis=1, kind="stable")
    tops = np.empty_like(shares)
    np.put_along_axis(tops, order, np.take_along_axis(shares, order, 1).cumsum(axis=1), 1)
    groups = _OF_NUCLEOTIDES if summary.nucleotides else _OF_PROTEINS
    for code in np.flatnonzero((shares >= _LEAST_SHARE).any(axis=0)).tolist():
        places, letter = np.flatnonzero(shares[:, code] >= _LEAST_SHARE), SYMBOLS[code]
        boxes = np.column_stack(
            (
                run.left + (places + 0.04) * run.cell,
                area.bottom - tops[places, code] * area.height,
                np.full(len(places), 0.92 * run.cell),
                shares[places, code] * area.height,
            )
        )
        colour = next((x for group, x in groups.items() if letter in group), palette.INK)
        canvas.stretch_letter(letter, boxes, colour)
