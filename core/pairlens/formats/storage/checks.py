"""What all parts of a project file are converted and checked with."""

from pairlens.errors import FormatError


def from_one(span: tuple[int, int]) -> tuple[int, int]:
    return span[0] + 1, span[1]


def from_zero(span: tuple[int, int]) -> tuple[int, int]:
    return span[0] - 1, span[1]


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise FormatError(f"{otherwise}.")
