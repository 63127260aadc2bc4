"""Names such as `FER_GLEJA/8-82`, which give the first and the last position of a row."""

import re

_RANGE = re.compile(r"(.+)/([0-9]{1,15})-([0-9]{1,15})")


def split_range(name: str) -> tuple[str, int, int] | None:
    """Return the name without its range, and the two positions, or None if it has no range."""
    found = _RANGE.fullmatch(name)
    return (found[1], int(found[2]), int(found[3])) if found else None


def renamed_for_range(name: str, positions: list[int] | None) -> str:
    """Return a name with these two positions in place of its range, or with none.

    A name that has no range stays as it is.
    """
    if (parts := split_range(name)) is None:
        return name
    return parts[0] if positions is None else f"{parts[0]}/{positions[0]}-{positions[1]}"
