"""How a figure is to look."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from pairlens.alignment.styles import Style
from pairlens.errors import FigureError

MM_PER_INCH = 25.4
WIDTH_PRESETS = {"one-column": 85.0, "one-and-a-half": 120.0, "two-column": 180.0}
WIDTHS, HEIGHTS = (40, 1000), (30, 1000)
DPIS, FONT_SIZES = (50, 2400), (4, 36)

_MM_PER_UNIT = {"": 1, "mm": 1, "cm": 10, "in": MM_PER_INCH}


@dataclass(frozen=True, slots=True)
class FigureSettings:
    """The kind, size, colours, layers and ranges of a figure.

    Lengths are in mm, whatever `unit` they are shown in. Ranges are 1-based and inclusive. None
    leaves the choice to the kind of figure, or to the window.
    """

    kind: str = "alignment"
    format: Literal["pdf", "svg", "eps", "png", "tiff"] = "pdf"
    width: float | None = None
    height: float | None = None
    """The height of a plot, or of the pages of an alignment."""
    unit: Literal["mm", "in"] = "mm"
    dpi: int = 300
    font_size: float = 7
    colours: str | None = None
    greyscale: bool = False
    show: tuple[str, ...] = ()
    hide: tuple[str, ...] = ()
    """The layers that are switched off. Those in neither list are as in the window."""
    per_line: int | None = None
    columns: tuple[int, int] | None = None
    crop_a: tuple[int, int] | None = None
    crop_b: tuple[int, int] | None = None
    """The parts of A and B that a plot shows, as positions in their records."""
    more_columns: tuple[tuple[int, int], ...] = ()
    """Further ranges of an alignment, which stand beside `columns`."""
    style: Style | None = None
    reference: str | None = None
    """The identifier of the row that the ruler numbers, and that others are compared with."""

    @property
    def column_ranges(self) -> tuple[tuple[int, int], ...]:
        return (self.columns, *self.more_columns) if self.columns else ()

    def with_column_ranges(self, ranges: Iterable[tuple[int, int]]) -> "FigureSettings":
        listed = tuple(ranges)
        return replace(self, columns=listed[0] if listed else None, more_columns=listed[1:])

    def check(self) -> None:
        for name, value, (least, most), unit in (
            ("width", self.width, WIDTHS, " mm"),
            ("height", self.height, HEIGHTS, " mm"),
            ("resolution", self.dpi, DPIS, " dpi"),
            ("font size", self.font_size, FONT_SIZES, " points"),
            ("number of columns on a line", self.per_line, (1, 1000), ""),
        ):
            if value is not None and not (
                isinstance(value, int | float) and least <= value <= most
            ):
                raise FigureError(f"The {name} must be {least} to {most}{unit}, not {value!r}.")
        if self.style is not None:
            self.style.check()

    def overridden(self, **given: Any) -> "FigureSettings":
        """Return these settings with the values that are not None put in."""
        return replace(self, **{key: value for key, value in given.items() if value is not None})

    def with_layer(self, layer: str, on: bool) -> "FigureSettings":
        show, hide = (
            tuple(each for each in was if each != layer) for was in (self.show, self.hide)
        )
        if on:
            return replace(self, show=(*show, layer), hide=hide)
        return replace(self, show=show, hide=(*hide, layer))

    def uncropped(self) -> "FigureSettings":
        return replace(self, columns=None, more_columns=(), crop_a=None, crop_b=None)

    def for_kind(self, kind: str) -> "FigureSettings":
        """Return default settings for another kind, with what all figures of a paper share."""
        return FigureSettings(
            kind, self.format, unit=self.unit, dpi=self.dpi, font_size=self.font_size,
            greyscale=self.greyscale,
        )  # fmt: skip


def settings_for(kind: str, saved: tuple[FigureSettings, ...]) -> FigureSettings:
    """Return the latest saved settings of this kind, or else derive them from the latest of any."""
    own = [each for each in saved if each.kind == kind]
    return own[-1] if own else (saved[-1] if saved else FigureSettings()).for_kind(kind)


def to_millimetres(length: float | str) -> float:
    """Convert a number of mm, a length such as `7in`, or the name of a preset width."""
    if not isinstance(length, str):
        return length
    text = length.strip().lower()
    if text in WIDTH_PRESETS:
        return WIDTH_PRESETS[text]
    if not (found := re.fullmatch(r"([0-9]{1,9}(?:[.,][0-9]*)?) ?(mm|cm|in|)", text)):
        raise FigureError(
            f"A length is written as 120mm, 12cm or 4.7in, or is one of "
            f"{', '.join(WIDTH_PRESETS)}; not {length!r}."
        )
    return round(float(found[1].replace(",", ".")) * _MM_PER_UNIT[found[2]], 6)
