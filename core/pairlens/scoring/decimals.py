"""Scores are exact decimals of up to three places, held as whole thousandths."""

import re
from decimal import Decimal, InvalidOperation

from pairlens.errors import ScoringError

Number = int | float
THOUSAND = 1000
LARGEST_SCORE = 10**12


def to_thousandths(value: object, what: str) -> int:
    """Read a number as it is written, so 0.1 is exactly 100."""
    try:
        exact = Decimal(str(value))
    except InvalidOperation:
        exact = Decimal("NaN")
    if not exact.is_finite():
        raise ScoringError(f"{what} must be a number, not {value!r}.")
    if exact.copy_abs() > LARGEST_SCORE:
        raise ScoringError(f"{what} must lie within ±{LARGEST_SCORE:,}, not {value}.")
    # Binary noise, as in 0.1 + 0.2, is not a fourth decimal place.
    if isinstance(value, float):
        exact = round(exact, 12)
    if exact != round(exact, 3):
        raise ScoringError(f"{what} may have three decimal places at most, not {value}.")
    return int(exact * THOUSAND)


def to_number(scaled: int, scale: int = THOUSAND) -> Number:
    """Unscale a value: to an int if it is whole, and otherwise to the nearest float."""
    whole, rest = divmod(scaled, scale)
    return scaled / scale if rest else whole


def parse_numbers(text: str, what: str) -> tuple[Number, ...]:
    """Parse numbers separated by commas, spaces or lines.

    If semicolons separate them, 0,5 has a decimal comma.
    """
    text = text.strip(" \t\n,;")
    if ";" in text:
        parts = re.split(r"[\s;]+", text.replace(",", "."))
    elif re.search(r"\d,\d", text) and re.search(r"\d\s+\d", text):
        raise ScoringError("These commas could be separators or decimals. Write decimal points.")
    else:
        parts = re.split(r"[\s,]+", text)
    return tuple(to_number(to_thousandths(part, what)) for part in parts)
