"""Draws a page inside the axes of a user's own matplotlib figure."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from pairlens.figures.page_figure import PageFigure, house_fonts
from pairlens.figures.text_batch import TextBatch
from pairlens.projects.figure_settings import MM_PER_INCH


def width_in_mm(axes: Axes) -> float:
    return axes.bbox.width / axes.figure.dpi * MM_PER_INCH


def scale_in(page: PageFigure, axes: Axes) -> float:
    """Return the factor at which a page fits some axes. Nothing is drawn larger than it is."""
    room = np.array(axes.bbox.size) / axes.figure.dpi
    return float(min(*room / page.get_size_inches(), 1))


def embed(page: PageFigure, axes: Axes) -> float:
    """Move what is on a page into some axes. Return the factor by which it is scaled to fit."""
    axes.set_axis_off()
    axes.add_artist(_Panel(page, axes))
    return scale_in(page, axes)


class _Panel(Artist):
    """The artists of a page, at the top left of some axes. They are scaled to fit whenever they
    are drawn, since the figure's layout may still change."""

    def __init__(self, page: PageFigure, axes: Axes) -> None:
        super().__init__()
        self._host, self._page = axes, page
        self._parts = [(each, _size_of(each)) for each in page.artists]
        for each, _ in self._parts:
            each.remove()
            each.set_figure(axes.figure)
        self.set_in_layout(False)

    def get_children(self) -> list[Artist]:
        return [each for each, _ in self._parts]

    def draw(self, renderer: Any) -> None:
        scale, box = scale_in(self._page, self._host), self._host.bbox
        pixels = scale * self._host.figure.dpi / 72
        self._page.points.set(Affine2D().scale(pixels, -pixels).translate(box.x0, box.y1))
        with house_fonts():
            for each, size in self._parts:
                _resize(each, size * scale)
                each.draw(renderer)


def _size_of(artist: Artist) -> float:
    """Return the size of an artist's font or line, which no transform changes."""
    if isinstance(artist, TextBatch):
        return artist.font.get_size_in_points()
    if isinstance(artist, Text):
        return float(artist.get_fontsize())
    return artist.get_linewidth() if isinstance(artist, Patch) else 0


def _resize(artist: Artist, size: float) -> None:
    if isinstance(artist, TextBatch):
        artist.font.set_size(size)
    elif isinstance(artist, Text):
        artist.set_fontsize(size)
    elif isinstance(artist, Patch):
        artist.set_linewidth(size)
