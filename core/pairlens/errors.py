"""The errors that bad input raises. Their messages are written for the person who gave it."""

from enum import StrEnum
from typing import TypeVar

Member = TypeVar("Member", bound=StrEnum)


class PairlensError(Exception):
    """Base of every error that Pairlens raises on purpose."""


class SequenceError(PairlensError):
    """A sequence is empty, holds something that is no residue, or cannot be used as asked."""


class ScoringError(PairlensError):
    """A matrix, a cost or a mode is not valid."""


class EditError(PairlensError):
    """An edit, a pin or a search cannot be carried out as asked."""


class FormatError(PairlensError):
    """A file or a pasted text cannot be read."""


class LimitError(PairlensError):
    """The work is past a stated limit."""


class DownloadError(PairlensError):
    """A service cannot be reached, or does not have what was asked for."""


class FigureError(PairlensError):
    """A figure cannot be drawn as asked."""


class PatternError(PairlensError):
    """A motif's pattern is malformed."""

    def __init__(self, message: str, place: int = 0) -> None:
        super().__init__(message)
        self.place = place
        """The index of the character at fault."""


class ModelError(PairlensError):
    """What was asked for is not defined under this model of scoring."""


def some_of(names: list[str], most: int) -> str:
    """For a message: the first few, and how many more there are."""
    return ", ".join(names[:most]) + f" and {len(names) - most:,} more" * (len(names) > most)


def member_named(choices: type[Member], name: str, what: str, error: type[PairlensError]) -> Member:
    """In any case. Otherwise the error lists the choices."""
    try:
        return choices(str(name).lower())
    except ValueError:
        raise error(f"The {what} is one of {', '.join(choices)}; not {name!r}.") from None
