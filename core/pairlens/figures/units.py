"""Draws repeat units as coloured, named boxes."""

import colorsys
import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import count

from pairlens.figures import palette
from pairlens.figures.canvas import Box, Canvas, Pen
from pairlens.figures.diagram import corners_of
from pairlens.sequences.maps import Map

_GOLDEN_TURN = 0.381966
_MAX_KEYS = 40


class UnitPainter:
    """Draws the repeat units of some maps.

    A variant named by a letter or a number keeps its colour from one pair of maps to the next.
    """

    def __init__(self, maps: Iterable[Map]) -> None:
        names = sorted({unit for each in maps for unit in each.units}, key=lambda x: (len(x), x))
        ranks: dict[int, str] = {}
        for name in names:
            ranks[next(rank for rank in count(_rank(name)) if rank not in ranks)] = name
        self.colours = {name: _colour(rank) for rank, name in ranks.items()}
        brief = {name: re.sub(r"^\D+0*(?=\d)", "", name) for name in names}
        self._brief = brief if len(set(brief.values())) == len(names) else {x: x for x in names}
        self.longest = names[-1] if names else ""

    def width(self, canvas: Canvas) -> float:
        """Return a box width that suits the names of all the units."""
        return min(
            max(canvas.width_of(self.longest) + canvas.size, 2.2 * canvas.size), 7 * canvas.size
        )

    def draw(self, canvas: Canvas, placed: Iterable[tuple[str, Box]]) -> None:
        """Draw the boxes. Names that do not fit lose their prefix, or else are all left out."""
        by_name = defaultdict(list)
        for name, box in placed:
            by_name[name].append(box)
        for name, boxes in by_name.items():
            edge = (
                Pen(palette.PAPER, 0.5)
                if min(boxes[0].width, boxes[0].height) > 0.4 * canvas.size
                else None
            )
            canvas.polygons(corners_of(boxes), self.colours[name], edge)
        if not by_name or (box := next(iter(by_name.values()))[0]).height < 0.95 * canvas.size:
            return
        fits = canvas.width_of(self.longest) <= box.width - 0.2 * canvas.size
        for name, boxes in by_name.items() if fits or self.least_width(canvas) <= box.width else ():
            for x, y, width, height in boxes:
                text = name if fits else self._brief[name]
                canvas.write(text, x + width / 2, y + height / 2, "center", palette.ON_LIGHT)

    def least_width(self, canvas: Canvas) -> float:
        """Return the least box width at which all the units can be named."""
        return min(max(map(canvas.width_of, self._brief.values()), default=0), 6 * canvas.size)

    def keys(self) -> list[tuple[str, str | Pen]]:
        return [*self.colours.items()] if len(self.colours) <= _MAX_KEYS else []


def _rank(name: str) -> int:
    if numbered := re.search("[0-9]{1,4}$", name):
        return (int(numbered[0]) - 1) % 1000
    return (ord(name.upper()[0]) - ord("A")) % 26 if len(name) == 1 else 0


def _colour(rank: int) -> str:
    if rank < len(palette.UNITS):
        return palette.UNITS[rank]
    channels = colorsys.hls_to_rgb(rank * _GOLDEN_TURN % 1, (0.66, 0.76, 0.86)[rank % 3], 0.62)
    return palette.to_hex(*(round(255 * channel) for channel in channels))
