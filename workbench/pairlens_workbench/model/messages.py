"""The errors, notices and offers that the message bar shows."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum


class Tone(Enum):
    """Whether a message reports an error or only informs."""

    ERROR = "error"
    NOTICE = "notice"


Offer = tuple[str, Callable[[], None]]
"""The label of a button, and the function that it calls."""


@dataclass(frozen=True, slots=True)
class Message:
    """A text for the message bar, with up to two buttons."""

    text: str
    tone: Tone = Tone.NOTICE
    offer: Offer | None = None
    other_offer: Offer | None = None
    lasting: bool = False
    """If true, the user cannot dismiss the message. It stays until its cause is gone."""
