"""What the window has to say, and what it offers to do about it."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum


class Tone(Enum):
    ERROR = "error"
    NOTICE = "notice"


Offer = tuple[str, Callable[[], None]]
"""The label of a button, and what it does."""


@dataclass(frozen=True, slots=True)
class Message:
    text: str
    tone: Tone = Tone.NOTICE
    offer: Offer | None = None
    other_offer: Offer | None = None
    lasting: bool = False
    """Whether it stays until its cause is gone, with no way to dismiss it."""
