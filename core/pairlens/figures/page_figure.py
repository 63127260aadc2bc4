"""A matplotlib figure that is drawn on in points, from its top left corner.

Nothing on it is transparent, since EPS cannot be.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import BboxImage
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import TextPath
from matplotlib.transforms import (
    Affine2D,
    Bbox,
    ScaledTranslation,
    TransformedBbox,
    TransformWrapper,
)
from numpy.typing import ArrayLike, NDArray

from pairlens.figures import fonts, palette
from pairlens.figures.canvas import Align, Box, Lines, Pen
from pairlens.figures.text_batch import TextBatch
from pairlens.projects.figure_settings import MM_PER_INCH, FigureSettings

POINTS_PER_MM = 72 / MM_PER_INCH

_FONTS: dict[Any, Any] = {
    "font.sans-serif": fonts.LABEL_FAMILIES,
    "font.monospace": fonts.RESIDUE_FAMILIES,
    "text.hinting": "no_hinting",  # hinting would round the width of a residue to whole pixels
    "svg.fonttype": "none",
}
_STYLE = {
    **_FONTS,
    "svg.hashsalt": "pairlens",
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "path.snap": False,
    "agg.path.chunksize": 10_000,
}
_styling = threading.RLock()
_depth = 0


@contextmanager
def house_style() -> Iterator[None]:
    """Apply Pairlens's matplotlib settings, so that the user's cannot change a figure.

    The settings are global, so only one thread may hold them at a time.
    """
    global _depth
    with _styling, matplotlib.style.context([] if _depth else ["default", _STYLE]):
        _depth += 1
        try:
            yield
        finally:
            _depth -= 1


@contextmanager
def house_fonts() -> Iterator[None]:
    """Apply only those settings that may change in the middle of a user's own figure."""
    with _styling, matplotlib.rc_context(_FONTS):
        yield


class PageFigure(Figure):
    """One page of a figure: a matplotlib `Figure` that is also a `Canvas`, measured in points."""

    def __init__(self, width: float, settings: FigureSettings) -> None:
        super().__init__(figsize=(width / 72, 1), dpi=settings.dpi, facecolor=palette.PAPER)
        self.settings, self.size, self.greyscale = settings, settings.font_size, settings.greyscale
        self.heartbeat: Callable[[], None] | None = None
        """Called now and then while the page is rendered. It may raise to cancel the rendering."""
        self.clip: Box | None = None
        self.substitutes: dict[str, str] = {}
        """Colours that are drawn in the place of others."""
        self.points = TransformWrapper(
            Affine2D().scale(1 / 72, -1 / 72)
            + self.dpi_scale_trans
            + ScaledTranslation(0, 1, self.transFigure)  # type: ignore[arg-type]
        )
        """From the page's points to the display."""

    def set_height(self, points: float) -> None:
        self.set_figheight(points / 72)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """Save the figure with text as text and fonts embedded, whatever the user's settings."""
        with house_style(), matplotlib.rc_context():
            texts = [each.get_text() for each in self.artists if isinstance(each, Text)]
            texts += ("".join(x.texts) for x in self.artists if isinstance(x, TextBatch))
            if any(map(fonts.needs_further_font, texts)):
                # As Type 42, a font with no names for its glyphs comes out blank in EPS.
                matplotlib.rcParams["ps.fonttype"] = 3
            super().savefig(*arguments, **options)

    def draw(self, renderer: Any) -> None:
        with house_style():
            super().draw(renderer)

    def width_of(self, text: str) -> float:
        return fonts.width_of(text, self.size)

    def write(
        self,
        text: str,
        x: float,
        y: float,
        align: Align = "left",
        colour: str = palette.INK,
        *,
        size: float | None = None,
        residues: bool = False,
        turned: bool = False,
    ) -> None:
        """Write text with its capitals centred on `y`, or on `x` if turned to read upwards."""
        size = size or self.size
        drop = size * fonts.CAPITAL_HEIGHT / 2
        self._add(
            _Label(
                x + drop if turned else x,
                y if turned else y + drop,
                fonts.printable(text),
                color=self._ink(colour),
                fontproperties=fonts.font(size, residues=residues),
                horizontalalignment=align,
                verticalalignment="baseline",
                rotation=90 if turned else 0,
                rotation_mode="anchor",
                parse_math=False,
            ),
            clipped=False,
        )

    def write_many(
        self, texts: Iterable[str], points: ArrayLike, font: FontProperties, colour: str
    ) -> None:
        """Write printable texts, each from its point and with its capitals centred on it."""
        if np.size(points):
            drop = font.get_size_in_points() * fonts.CAPITAL_HEIGHT / 2
            baselines = np.reshape(points, (-1, 2)) + np.array([0, drop])
            self._add(TextBatch(texts, baselines, font.copy(), self._ink(colour)), clipped=False)

    def stretch_letter(self, letter: str, boxes: ArrayLike, colour: str) -> None:
        corners, codes = _outline_of(letter)
        places = np.reshape(boxes, (-1, 1, 4))
        vertices = (places[..., :2] + corners * places[..., 2:]).reshape(-1, 2)
        self._add(self._patch(Path(vertices, np.tile(codes, len(places))), colour, None))

    def fill(self, boxes: ArrayLike, colour: str, *, spread: float = 0) -> None:
        """Fill rectangles, given as rows of x, y, width and height.

        `spread` widens them a little, since viewers otherwise show the background between
        neighbours.
        """
        x, y, width, height = np.reshape(boxes, (-1, 4)).T
        corners = np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])
        self.polygons(corners.transpose(2, 0, 1), colour, Pen(colour, spread) if spread else None)

    def polygons(self, corners: ArrayLike, colour: str | None, edge: Pen | None = None) -> None:
        """Draw polygons that all have the same number of corners, as one object."""
        if np.size(corners):
            path = Path.make_compound_path_from_polys(np.asarray(corners, float))
            self._add(self._patch(path, colour, edge))

    def frame(self, box: Box, pen: Pen, colour: str | None = None) -> None:
        x, y, right, bottom = box.x, box.y, box.right, box.bottom
        self.polygons([[(x, y), (right, y), (right, bottom), (x, bottom)]], colour, pen)

    def stroke(self, lines: Lines, pen: Pen) -> None:
        if paths := [Path(np.asarray(line, float)) for line in lines]:
            path = Path.make_compound_path(*paths)
            if pen.halo:
                self._add(self._patch(path, None, Pen(palette.PAPER, pen.width + 0.9)))
            self._add(self._patch(path, None, pen))

    def image(self, channels: NDArray[np.uint8], box: Box) -> None:
        if self.greyscale:
            channels = palette.lightness(channels)[..., None].repeat(3, axis=2)
        image = BboxImage(self._on_page(box), interpolation="antialiased", origin="upper")
        image.set_data(channels)
        self._add(image, placed=False)

    def _patch(self, path: Path, colour: str | None, pen: Pen | None) -> PathPatch:
        return PathPatch(
            path,
            facecolor="none" if colour is None else self._ink(colour),
            edgecolor="none" if pen is None else self._ink(pen.colour),
            linewidth=0 if pen is None else pen.width,
            linestyle=(0, pen.dashes) if pen and pen.dashes else "solid",
            joinstyle="round",
            capstyle="butt",
        )

    def _on_page(self, box: Box) -> TransformedBbox:
        return TransformedBbox(Bbox([(box.x, box.y), (box.right, box.bottom)]), self.points)

    def _add(self, artist: Any, *, clipped: bool = True, placed: bool = True) -> None:
        artist.set_zorder(1)  # all alike, so that later ones lie on top
        if placed:
            artist.set_transform(self.points)
        self.add_artist(artist)
        if clipped and self.clip is not None:
            artist.set_clip_box(self._on_page(self.clip))

    def _ink(self, colour: str) -> str:
        if not self.greyscale:
            return self.substitutes.get(colour, colour)
        return palette.to_hex(*[int(palette.lightness(palette.rgb(colour)))] * 3)


@cache
def _outline_of(letter: str) -> tuple[NDArray[np.float64], NDArray[np.uint8]]:
    """Return the path of a bold letter that fills the unit square. An I keeps its serifs in this
    font, and so is no plain block."""
    path = TextPath((0, 0), letter, prop=fonts.font(100, residues=True, bold=True))
    box = path.get_extents()
    return (np.asarray(path.vertices) - (box.x0, box.y1)) / (box.width, -box.height), np.asarray(
        path.codes
    )


class _Label(Text):
    """A text that calls its figure's `heartbeat` when it is drawn."""

    def draw(self, renderer: Any) -> None:
        if heartbeat := getattr(self.figure, "heartbeat", None):
            heartbeat()
        super().draw(renderer)
