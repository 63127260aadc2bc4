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
    """An int where the value is whole, otherwise the nearest float."""
    whole, rest = divmod(scaled, scale)
    return scaled / scale if rest else whole


def parse_numbers(text: str, what: str) -> tuple[Number, ...]:
    """Apart by commas, semicolons or spaces. Beside either of those, 0,5 has a decimal comma."""
    parts = re.split(r",?[\s;]+" if re.search(r"[\s;]", text.strip()) else ",", text.strip(" \n,;"))
    return tuple(to_number(to_thousandths(part.replace(",", "."), what)) for part in parts)
