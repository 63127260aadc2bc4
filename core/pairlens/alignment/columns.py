"""An alignment spelled out column by column, for counting, printing and drawing."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Step
from pairlens.scoring.encoding import EncodedPair, as_bytes

GAP = "-"


class Likeness(IntEnum):
    """How the two sides of a column compare, as in EMBOSS."""

    GAP = 0
    DIFFERENT = 1
    SIMILAR = 2
    """Unequal residues that score above 0."""
    IDENTICAL = 3


MARKS = " .:|"
"""The match line's sign for each `Likeness`."""


@dataclass(frozen=True, slots=True, eq=False)
class Columns:
    rows: tuple[str, str]
    steps: NDArray[np.uint8]
    likeness: NDArray[np.uint8]
    scores: NDArray[np.int64]
    """What each pair scores, scaled as in the encoded pair; 0 at a gap."""
    path: NDArray[np.int64]
    """`path[0, c], path[1, c]` is the table's cell before column c, and so after column c - 1."""

    def __len__(self) -> int:
        return len(self.steps)

    @property
    def match_line(self) -> str:
        return _text(as_bytes(MARKS)[self.likeness])

    def count(self, kind: Likeness) -> int:
        return int(np.count_nonzero(self.likeness == kind))

    def ending_at(self, i: int, j: int) -> int | None:
        """The column whose step leads into cell (i, j), if the path goes there."""
        point = max(int(np.searchsorted(self.path[0], i)), int(np.searchsorted(self.path[1], j)))
        on_path = 0 < point <= len(self) and self.path[:, point].tolist() == [i, j]
        return point - 1 if on_path else None


def spell_out(
    pair: EncodedPair, starts: tuple[int, int], runs: tuple[tuple[Step, int], ...]
) -> Columns:
    kinds, lengths = np.array(runs, np.int64).reshape(-1, 2).T
    steps = np.repeat(kinds.astype(np.uint8), lengths)
    has_residue = np.stack((steps != Step.GAP_IN_A, steps != Step.GAP_IN_B))
    path = np.cumsum(np.column_stack((starts, has_residue)), axis=1, dtype=np.int64)
    letters = np.full(has_residue.shape, ord(GAP), np.uint8)
    for side, sequence in enumerate((pair.a, pair.b)):
        letters[side, has_residue[side]] = as_bytes(sequence.residues)[
            starts[side] : path[side, -1]
        ]
    rows = _text(letters[0]), _text(letters[1])

    if pair.nucleotides:
        letters[letters == ord("U")] = ord("T")
    paired = np.flatnonzero(steps == Step.PAIR)
    scores = np.zeros(len(steps), np.int64)
    scores[paired] = pair.scores[pair.codes_a[path[0, paired]], pair.codes_b[path[1, paired]]]
    likeness = np.full(len(steps), Likeness.GAP, np.uint8)
    likeness[paired] = np.where(scores[paired] > 0, Likeness.SIMILAR, Likeness.DIFFERENT)
    likeness[letters[0] == letters[1]] = Likeness.IDENTICAL
    return Columns(rows, steps, likeness, scores, path)


def _text(letters: NDArray[np.uint8]) -> str:
    return letters.tobytes().decode("ascii")
