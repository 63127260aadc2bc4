"""A track is anything that is drawn above, between or below the rows, column by column."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QPainter, QPalette

from pairlens.multiple.confidence import SURE
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.shown_rows import Indices
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme


@dataclass(frozen=True, slots=True)
class Strip:
    """The room of one track in one block."""

    x: int
    y: int
    height: int
    cell: CellSize
    columns: Indices
    """The columns of the alignment that it spans, from left to right."""
    palette: QPalette

    def left_of(self, place: int) -> int:
        return self.x + place * self.cell.width

    def runs(self) -> Iterator[tuple[int, range]]:
        """Yield each run of adjacent columns, with where it starts. Hidden columns end a run."""
        edges = [0, *(np.flatnonzero(np.diff(self.columns) > 1) + 1).tolist(), len(self.columns)]
        for start, stop in pairwise(edges):
            first = int(self.columns[start])
            yield self.left_of(start), range(first, first + stop - start)

    def paint_letters(self, painter: QPainter, text: str) -> None:
        """Draw a text's character for each column, if the cells have room for letters."""
        if self.cell.font is not None:
            ink, middle = (
                Ink.of(painter, self.cell.font, self.palette.text().color()),
                self.y + self.height / 2,
            )
            for place, column in enumerate(self.columns.tolist()):
                text_sprite(text[column], ink).stamp(
                    painter, self.left_of(place) + self.cell.width / 2, middle
                )

    def paint_bars(self, painter: QPainter, shares: NDArray[np.float64], colour: QColor) -> None:
        """Draw a bar for each of the strip's columns, at a share of the full height."""
        inset = 1 if self.cell.width > 4 else 0
        floor, width = self.y + self.height - 1, self.cell.width - 2 * inset
        for place, height in enumerate(np.ceil(shares * (self.height - 3)).astype(int).tolist()):
            if height > 0:
                painter.fillRect(self.left_of(place) + inset, floor - height, width, height, colour)

    def paint_confidence(self, painter: QPainter, values: NDArray[np.float64]) -> None:
        """Draw a bar for each confidence that is not NaN. Even the least leaves a mark."""
        shares = np.nan_to_num(values.clip(min=0.01))
        self.paint_bars(painter, np.where(shares >= SURE, shares, 0), theme.MARGIN)
        self.paint_bars(painter, np.where(shares < SURE, shares, 0), theme.PATH)


@dataclass(frozen=True, slots=True)
class Track:
    """One band along the alignment."""

    key: str
    """The name under which it can be hidden."""
    height: int
    paint: Callable[[QPainter, Strip], None]
    title: str = ""
    tip: Callable[[int], str] = lambda column: ""


class RowTrack(NamedTuple):
    """A band under every row. It is painted after its row, which it may mark."""

    height: int
    paint: Callable[[int, QPainter, Strip], None]


class TrackSet(NamedTuple):
    """The tracks of a block, each list from top to bottom."""

    above: tuple[Track, ...] = ()
    between: tuple[Track, ...] = ()
    below: tuple[Track, ...] = ()


def height_of(tracks: Iterable[Track]) -> int:
    return sum(track.height for track in tracks)


def spacer(height: int) -> Track:
    return Track("", height, lambda painter, strip: None)
