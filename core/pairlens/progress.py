"""How long work reports its progress and learns that it should stop."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Called often with the share done, 0 to 1. Whatever it raises ends the work and is passed on."""


def ignore_progress(share: float) -> None:
    """The callback of work that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Return the callback for a stage that spans `start` to `end` of the whole."""
    return lambda share: progress(start + share * (end - start))
