"""Many short texts in one font, as one matplotlib artist."""

import re
from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfFile
from matplotlib.font_manager import FontProperties, findfont

_PLAIN = re.compile(r"(?:[ -eg-~]|f(?![fil]))*")
"""Text that has one glyph for each character: ASCII, with nothing that may become a ligature."""
_TEXTS_BETWEEN_BEATS = 500
_embedded: WeakKeyDictionary[PdfFile, dict[str, set[str]]] = WeakKeyDictionary()
"""The characters of each font that a PDF is known to embed."""


class TextBatch(Artist):
    """Texts that start at given points on their baselines.

    A `Text` for each would take a millisecond, and a page of an alignment has thousands.
    """

    def __init__(
        self, texts: Iterable[str], points: Any, font: FontProperties, colour: str
    ) -> None:
        super().__init__()
        self.texts, self.points = list(texts), np.asarray(points, float).reshape(-1, 2)
        self.font, self.colour = font, colour
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        points = self.get_transform().transform(self.points)
        if renderer.flipy():
            points[:, 1] = renderer.get_canvas_width_height()[1] - points[:, 1]
        placed = list(zip(self.texts, *points.T.tolist(), strict=True))
        context = renderer.new_gc()
        context.set_foreground(self.colour)
        is_pdf = isinstance(getattr(renderer, "file", None), PdfFile)
        if is_pdf and matplotlib.rcParams["pdf.fonttype"] == 42:
            placed = self._write_to_pdf(renderer, context, placed)
        heartbeat = getattr(self.figure, "heartbeat", None)
        for count, (text, x, y) in enumerate(placed):
            if heartbeat and count % _TEXTS_BETWEEN_BEATS == 0:
                heartbeat()
            renderer.draw_text(context, x, y, text, self.font, 0)
        context.restore()

    def _write_to_pdf(
        self, renderer: Any, context: Any, placed: list[tuple[str, float, float]]
    ) -> list[tuple[str, float, float]]:
        """Write plain texts as PDF operators, and return the others.

        matplotlib would lay out each glyph, which takes a hundred times as long. It embeds only the
        glyphs that it has drawn, so a text that brings a new character is left to it.
        """
        path = findfont(self.font)
        known = _embedded.setdefault(renderer.file, {}).setdefault(path, set())
        operators, others = [], []
        for text, x, y in placed:
            if text and known.issuperset(text) and ("f" not in text or _PLAIN.fullmatch(text)):
                codes = text.encode("utf-16-be").hex()
                operators.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm<{codes}>Tj\n")
            else:
                others.append((text, x, y))
                known.update(text if _PLAIN.fullmatch(text) else "")
        if operators:
            renderer.check_gc(context, context.get_rgb())
            font = renderer.file.fontName(path).pdfRepr(), self.font.get_size_in_points()
            renderer.file.write(b"BT %s %.3f Tf\n" % font + "".join(operators).encode() + b"ET\n")
        return others
