"""The errors that bad input raises. Their messages are written for the person who gave it."""

from enum import StrEnum
from typing import TypeVar

Member = TypeVar("Member", bound=StrEnum)


class PairlensError(Exception):
    """The base class of every error that Pairlens raises on purpose."""


class SequenceError(PairlensError):
    """A sequence is empty, holds a character that is not a residue, or cannot be used as asked."""


class ScoringError(PairlensError):
    """A matrix, a cost or a mode is not valid."""


class EditError(PairlensError):
    """An edit, a pin or a search cannot be carried out as asked."""


class FormatError(PairlensError):
    """A file or a pasted text cannot be read."""


class LimitError(PairlensError):
    """The work is past a stated limit."""


class TooSlow(LimitError):
    """The work was not started, because it is estimated to take longer than `max_seconds`."""

    def __init__(self, seconds: float) -> None:
        super().__init__(seconds)
        self.seconds = seconds
        """A rough estimate of the time that the work would take."""

    def __str__(self) -> str:
        about = f"{self.seconds:,.0f}" if self.seconds >= 10 else f"{self.seconds:.2g}"
        return f"This would take about {about} seconds, which is more than max_seconds allows."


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


class ModelMissing(ModelError):
    """A language model is not on this computer, or its files are damaged."""


class Notice(UserWarning):
    """The category of the warnings that say what Pairlens changed, guessed or left out."""


def some_of(names: list[str], most: int) -> str:
    """List up to `most` names for a message, and say how many more there are."""
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed


def member_named(choices: type[Member], name: str, what: str, error: type[PairlensError]) -> Member:
    """Return the enum member with this value, ignoring case, or raise `error` with the choices."""
    try:
        return choices(str(name).lower())
    except ValueError:
        raise error(f"The {what} is one of {', '.join(choices)}; not {name!r}.") from None
