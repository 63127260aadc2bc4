"""The user's own styles of alignment figures, kept between runs in one file."""

from dataclasses import replace
from pathlib import Path

import msgspec

from pairlens.alignment.styles import STYLE_TITLES, Style
from pairlens.errors import FigureError, FormatError, PairlensError
from pairlens.folders import state_folder
from pairlens.formats.text import read_file, write_file
from pairlens.projects.figure_settings import FigureSettings

_FORMAT, _VERSION = "pairlens-styles", 1
_LONGEST_NAME = 60


class SavedStyle(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, frozen=True):
    """The shading of a figure with the rest of its look, apart from what only suits its data."""

    style: Style
    colours: str | None = None
    width: float | None = None
    font_size: float = 7
    per_line: int | None = None
    show: tuple[str, ...] = ()
    hide: tuple[str, ...] = ()

    @classmethod
    def of(cls, settings: FigureSettings, style: Style) -> "SavedStyle":
        return msgspec.convert(replace(settings, style=style), cls, from_attributes=True)

    def over(self, settings: FigureSettings) -> FigureSettings:
        return replace(settings, **msgspec.structs.asdict(self))


class _Stored(msgspec.Struct, forbid_unknown_fields=True):
    format: str
    version: int
    styles: dict[str, SavedStyle]


def user_styles_file() -> Path:
    return state_folder() / "styles.json"


def read_user_styles() -> dict[str, SavedStyle]:
    """Return what is saved. A damaged file is an error, so that nothing is written over it."""
    if not (path := user_styles_file()).is_file():
        return {}
    try:
        content = msgspec.json.decode(read_file(path))
        if isinstance(content, dict) and content.get("version") != _VERSION:
            raise FormatError("it is from another version of Pairlens")
        styles = msgspec.convert(content, _Stored).styles
        for each in styles.values():
            each.over(FigureSettings()).check()
    except (msgspec.MsgspecError, UnicodeError, PairlensError) as error:
        raise FormatError(f"Your own styles cannot be read from {path}: {error}") from None
    return styles


def keep_style(name: str, style: SavedStyle | None) -> dict[str, SavedStyle]:
    """Save a style, or forget it if `style` is None. Return all that are now saved."""
    if not 0 < len(name := " ".join(name.split())) <= _LONGEST_NAME:
        raise FigureError(f"A name must have 1 to {_LONGEST_NAME} characters.")
    if standard_style(name):
        raise FigureError(f"{name} is the name of a standard style. Choose another.")
    styles = {x: kept for x, kept in read_user_styles().items() if x.lower() != name.lower()}
    if style is not None:
        style.over(FigureSettings()).check()
        styles[name] = style
    try:
        state_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FormatError(f"Cannot write to {state_folder()}: {error.strerror}.") from None
    write_file(user_styles_file(), msgspec.json.encode(_Stored(_FORMAT, _VERSION, styles)) + b"\n")
    return styles


def standard_style(name: str) -> Style | None:
    """Return the standard style with this name or title, whatever its case."""
    wanted = name.lower().replace("colored", "coloured")
    return next(
        (Style(x) for x, title in STYLE_TITLES.items() if wanted in (x, title.lower())), None
    )
