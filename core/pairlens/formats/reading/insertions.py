"""Expands the insertions of A3M, and of A2M that has no dots, into columns of their own.

In these formats capitals and `-` are match columns, which every row has. Lower case is an
insertion, for which the other rows leave no room. Insertions are set to the left, as HH-suite does.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import BLANK
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP

_NOT_MATCHES = b".abcdefghijklmnopqrstuvwxyz"


def commonest(lengths: Iterable[int]) -> tuple[int, int]:
    """Return the commonest length, or the first of those that tie, and how many have it."""
    return Counter(lengths).most_common(1)[0]


def has_insertions(rows: list[str], *, is_named_so: bool) -> bool:
    """Return whether the rows agree in their match columns better than in their lengths.

    Rows that agree in both ways have insertions only if the file's name says so.
    """
    _, equally_long = commonest(map(len, rows))
    if equally_long == len(rows) and (not is_named_so or any("." in row for row in rows)):
        return False
    if rows[0].islower():
        return False
    _, agreeing = commonest(len(row.encode().translate(None, _NOT_MATCHES)) for row in rows)
    return 2 * agreeing > len(rows) and agreeing + is_named_so > equally_long


@dataclass(frozen=True, slots=True)
class Expansion:
    """Where the match columns lie once every insertion has room."""

    starts: NDArray[np.intp]
    """The first column of the insertion before each match column, and of the one after them all."""
    ends: NDArray[np.intp]
    """The column after each of those insertions."""
    matches: int
    """The number of match columns that most rows have."""

    @classmethod
    def of(cls, rows: list[str]) -> "Expansion":
        longest, counts = np.zeros(max(map(len, rows)) + 1, np.intp), []
        for row in rows:
            sizes = _insertion_sizes(_letters(row))
            np.maximum(longest[: len(sizes)], sizes, out=longest[: len(sizes)])
            counts.append(len(sizes) - 1)
        ends = (longest[: max(counts) + 1] + 1).cumsum() - 1
        return cls(ends - longest[: len(ends)], ends, commonest(counts)[0])

    @property
    def width(self) -> int:
        return int(self.ends[self.matches])

    def row(self, row: str) -> str:
        """Expand a row. One with too few or too many match columns gets another length."""
        letters = _letters(row)
        sizes, is_inserted = _insertion_sizes(letters), letters >= ord("a")
        expanded = np.full(self.ends[len(sizes) - 1], ord(GAP), np.uint8)
        expanded[self.ends[: len(sizes) - 1]] = letters[~is_inserted]
        shifts = np.repeat(self.starts[: len(sizes)] - (sizes.cumsum() - sizes), sizes)
        expanded[shifts + np.arange(len(shifts))] = letters[is_inserted]
        return expanded.tobytes().decode()

    def track(self, text: str) -> str:
        """Expand annotation that has a character for each match column."""
        marks = np.full(self.width, BLANK)
        marks[self.ends[: self.matches]] = list(text)
        return "".join(marks.tolist())


def _letters(row: str) -> NDArray[np.uint8]:
    return as_bytes(row.replace(".", ""))


def _insertion_sizes(letters: NDArray[np.uint8]) -> NDArray[np.intp]:
    return np.diff(np.flatnonzero(letters < ord("a")), prepend=-1, append=len(letters)) - 1
