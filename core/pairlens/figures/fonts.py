"""The fonts of figures, and the width of a text in them."""

import re
from functools import cache, lru_cache

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.textpath import text_to_path

LABEL_FAMILIES = ["Arial", "Liberation Sans", "DejaVu Sans"]
"""Journals ask for the first; the second has its widths; the last comes with matplotlib."""
RESIDUE_FAMILIES = ["DejaVu Sans Mono", "Menlo", "Liberation Mono", "Courier New"]
"""All are 0.6 em wide, so an SVG keeps its columns wherever it is opened."""
RESIDUE_WIDTH = 1233 / 2048
CAPITAL_HEIGHT = 0.73

_FURTHER_SCRIPTS = (
    "Microsoft YaHei",
    "Arial Unicode MS",
    "Droid Sans Fallback",
    "WenQuanYi Micro Hei",
)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 400


@cache
def _fallbacks() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FURTHER_SCRIPTS if name in installed)]


def font(
    size: float, *, residues: bool = False, bold: bool = False, italic: bool = False
) -> FontProperties:
    family = ["monospace"] if residues else ["sans-serif", *_fallbacks()]
    weight, style = "bold" if bold else "normal", "italic" if italic else "normal"
    return FontProperties(family=family, size=size, weight=weight, style=style)  # type: ignore[arg-type]


@cache
def _drawable(families: int | None = None) -> frozenset[int]:
    files = (findfont(FontProperties(family=[family])) for family in _fallbacks()[:families])
    return frozenset(code for file in files for code in get_font(file).get_charmap())


def needs_further_font(text: str) -> bool:
    return not text.isascii() and not _drawable(1).issuperset(map(ord, text))


@lru_cache(maxsize=4096)
def printable(text: str) -> str:
    """Return text that can be drawn.

    A control character would break an SVG, and a letter that no font has would show as a box.
    """
    text = _UNPRINTABLE.sub(" ", text[:_LONGEST_TEXT] + ("…" if len(text) > _LONGEST_TEXT else ""))
    return text if text.isascii() else "".join(x if ord(x) in _drawable() else "?" for x in text)


def width_of(text: str, size: float, *, italic: bool = False) -> float:
    return size * _width(printable(text), italic)


def plain_width(text: str, size: float, *, italic: bool = False) -> float:
    """Return the width of a text without kerning, as a `TextBatch` may set it. It is far quicker
    to measure, and a little more than `width_of` at most."""
    return size * sum(_advance(letter, italic) for letter in printable(text))


@lru_cache(maxsize=4096)
def _advance(letter: str, italic: bool) -> float:
    return _width(f"|{letter}|", italic) - _width("||", italic)


@lru_cache(maxsize=4096)
def _width(text: str, italic: bool) -> float:
    if not text:
        return 0
    return (
        float(text_to_path.get_text_width_height_descent(text, font(100, italic=italic), False)[0])
        / 100
    )


def wrapped(text: str, size: float, room: float) -> list[str]:
    """Wrap text into lines: at a space, else after a separator in a name, else anywhere."""
    lines, rest = [], printable(text).strip()
    while width_of(rest, size) > room and len(rest) > 1:
        end = min(len(rest) - 1, int(len(rest) * room / width_of(rest, size)) + 8)
        while end > 1 and width_of(rest[:end], size) > room:
            end -= 1
        if (space := rest.rfind(" ", 0, end + 1)) > end // 3:
            end = space
        elif (joint := max(rest.rfind(sign, 0, end) for sign in "_|/-")) > end // 2:
            end = joint + 1
        lines.append(rest[:end])
        rest = rest[end:].lstrip(" ")
    return [*lines, rest]
