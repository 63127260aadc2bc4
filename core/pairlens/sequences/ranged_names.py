"""Names such as `FER_GLEJA/8-82`, which give the first and the last position of a row."""

import re

_RANGE = re.compile(r"(.+)/([0-9]{1,15})-([0-9]{1,15})")


def split_range(name: str) -> tuple[str, int, int] | None:
    """Return the name without its range, and the two positions, or None if it has no range."""
    found = _RANGE.fullmatch(name)
    return (found[1], int(found[2]), int(found[3])) if found else None
