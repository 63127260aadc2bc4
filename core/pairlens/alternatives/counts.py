"""Whole numbers too large for Python to print, and the number of all possible alignments."""

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

_EXACT_UP_TO = 500
"""The length of the shorter sequence up to which possible alignments are counted exactly."""


@dataclass(frozen=True, slots=True)
class Count:
    """A count that may be huge. `exact` is None where only its logarithm is known."""

    log10: float
    exact: int | None = None

    @classmethod
    def of(cls, exact: int) -> "Count":
        return cls(math.log10(exact) if exact else -math.inf, exact)

    def scientific(self) -> tuple[str, int]:
        """Return two significant digits, and the power of ten."""
        exponent = math.floor(self.log10)
        digits, carry = f"{10 ** (self.log10 - exponent):.1e}".split("e")
        return digits, exponent + int(carry)

    def __str__(self) -> str:
        if self.exact is not None:
            return digits_of(self.exact)
        return "about {}e{}".format(*self.scientific())


def digits_of(number: int) -> str:
    """Return an integer's decimal digits. `str` refuses integers of more than 4,300 digits."""
    return format(Decimal(number), "f")


def from_digits(digits: str) -> int:
    return int(Decimal(digits))


@dataclass(frozen=True, slots=True)
class PossibleAlignments:
    """The number of possible alignments, by the three definitions of Comet (1998), section 2.6."""

    sets_of_pairs: Count
    """Alignments that pair the same residues count as one."""
    column_sequences: Count
    """Alignments count as different when their columns differ, as optima do in Pairlens."""
    without_adjacent_gaps: Count
    """As `column_sequences`, but a gap in one sequence never touches a gap in the other."""


def possible_alignments(n: int, m: int, *, local: bool = False) -> PossibleAlignments:
    """Count the alignments of sequences of lengths n and m.

    A local alignment starts and ends with a pair.
    """
    n, m = sorted((n, m))
    if n > _EXACT_UP_TO:
        return _estimates(n, m, local)
    with_pairs = [math.comb(n, k) * math.comb(m, k) for k in range(n + 1)]
    if local:
        counts = (
            sum(with_pairs[1:]),
            n * m + sum(ways << k for k, ways in enumerate(with_pairs[2:])),
            sum(_delta(n - t, m - t) - 1 for t in range(n)),
        )
    else:
        counts = (
            sum(with_pairs),
            sum(ways << k for k, ways in enumerate(with_pairs)),
            _delta(n, m) - _delta(n - 1, m - 1),
        )
    return PossibleAlignments(*map(Count.of, counts))


def _delta(n: int, m: int) -> int:
    """The coefficient of x^n y^m in 1 / (1 - x - y + x²y²), for n <= m."""
    total = term = math.comb(n + m, n)
    for k in range(n // 2):
        term = -term * math.perm(n - 2 * k, 2) * math.perm(m - 2 * k, 2)
        term //= (k + 1) * math.perm(n + m - 3 * k, 3)
        total += term
    return total


def _estimates(n: int, m: int, local: bool) -> PossibleAlignments:
    """Estimate the three counts.

    The first two are summed as logarithms; the third has a relative error below 1 / n.
    """
    k = np.arange(1, n + 1)
    with_pairs = np.cumsum(np.log((n - k + 1) / k) + np.log((m - k + 1) / k))
    delta, diagonal_ratio = _estimate_delta(n, m)
    logarithms = (
        np.logaddexp.reduce(with_pairs),
        np.logaddexp.reduce(with_pairs + (k - 2 if local else k) * math.log(2)),
        delta + math.log1p(-diagonal_ratio) * (-1 if local else 1),
    )
    return PossibleAlignments(*(Count(float(each) / math.log(10)) for each in logarithms))


def _estimate_delta(n: int, m: int) -> tuple[float, float]:
    """Estimate the logarithm of `_delta(n, m)` from its saddle point (x, y).

    Also return x * y, which is the ratio of `_delta(n - 1, m - 1)` to it.
    """
    share, low, high = n / (n + m), 0.0, 3**-0.5
    for _ in range(80):
        z = (low + high) / 2
        along_x, along_y = (1 - 3 * z * z) * share, (1 - 3 * z * z) * (1 - share)
        x, y = 2 * z * z + along_x, 2 * z * z + along_y
        low, high = (z, high) if x * y > z else (low, z)
    bend = 2 * z * z * (along_x**2 + along_y**2 - 4 * along_x * along_y)
    curvature = along_x * along_y * (along_x + along_y) - bend
    height = -n * math.log(x) - m * math.log(y)
    return height + math.log(along_y / (2 * math.pi * m * curvature)) / 2, z
