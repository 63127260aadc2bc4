"""Checks the paths that a caller passes."""

from os import PathLike
from pathlib import Path
from typing import TypeAlias

from pairlens.errors import FormatError

PathArgument: TypeAlias = str | PathLike[str]


def as_path(given: object) -> Path:
    if not isinstance(given, str | PathLike):
        raise FormatError(f"Expected the path of a file, not a {type(given).__name__}.")
    if "\0" in str(given):
        raise FormatError(f"{given!r} is not the path of a file.")
    return Path(given)


def names_file(path: Path) -> bool:
    """Return whether there is a file, a pipe or a device at this path."""
    try:
        return path.exists() and not path.is_dir()
    except OSError:  # too long for a file name, say
        return False
