"""How long work reports its progress, learns that it should stop, and declines to start."""

from collections.abc import Callable

from pairlens.errors import TooSlow

Progress = Callable[[float], None]
"""A callback that long work calls often with the share done, 0 to 1. Whatever it raises ends the
work and is passed on to the caller."""

SECONDS_WITHOUT_ASKING = 20
"""The window asks the user before it starts work that is estimated to take longer than this."""


def ignore_progress(share: float) -> None:
    """Do nothing. This is the default callback, for work that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Return the callback for a stage that spans `start` to `end` of the whole."""
    return lambda share: progress(start + share * (end - start))


def check_seconds(estimate: float, max_seconds: float | None) -> None:
    """Raise `TooSlow` if the estimated seconds exceed `max_seconds`. None allows any time."""
    if max_seconds is not None and estimate > max_seconds:
        raise TooSlow(estimate)
