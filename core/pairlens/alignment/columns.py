"""An alignment spelled out column by column, for counting, printing and drawing."""

from collections import Counter
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Step
from pairlens.scoring.bonuses import Pairing, best_chain
from pairlens.scoring.encoding import EncodedPair, as_bytes
from pairlens.scoring.matrix import GAP as GAP
from pairlens.scoring.model import Model

EMPTY = 3
"""Stands in place of a `Step` for a column of two gaps. Only edited alignments have them."""


class Similarity(IntEnum):
    """How the two sides of a column compare, as in EMBOSS."""

    GAP = 0
    DIFFERENT = 1
    SIMILAR = 2
    """Unequal residues that score above 0."""
    IDENTICAL = 3


MARKS = " .:|"
"""The match line's character for each `Similarity`."""


@dataclass(frozen=True, slots=True, eq=False)
class Columns:
    """A pairwise alignment as arrays with one entry for each column."""

    rows: tuple[str, str]
    steps: NDArray[np.uint8]
    similarity: NDArray[np.uint8]
    scores: NDArray[np.int64]
    """The score of each pair, scaled as in the encoded pair; 0 at a gap."""
    path: NDArray[np.int64]
    """`path[:, c]` is the cell of the DP matrix before column c, and so after column c - 1."""

    def __len__(self) -> int:
        return len(self.steps)

    @property
    def match_line(self) -> str:
        return as_bytes(MARKS)[self.similarity].tobytes().decode()

    @property
    def pairs(self) -> NDArray[np.int64]:
        """The positions, from 1, of the paired residues: one row for A and one for B."""
        return self.path[:, 1:].compress(self.steps == Step.PAIR, axis=1)

    @property
    def turns(self) -> NDArray[np.intp]:
        """The indices of the points at which the path changes direction."""
        return np.flatnonzero(self.steps[1:] != self.steps[:-1]) + 1

    def crossing(self, rows: range, columns: range) -> range:
        """Return the alignment columns whose steps touch a rectangle of the DP matrix.

        They form one range, because a path never goes up or left.
        """
        start, stop = 0, len(self)
        for places, span in zip(self.path, (rows, columns), strict=True):
            first, after = places.searchsorted((span.start, span.stop)).tolist()
            start, stop = max(start, first - 1), min(stop, after)
        return range(start, stop)

    def spanning(self, side: int, residues: range) -> range:
        """Return the columns from the first of these residues to the last.

        Residues that the alignment leaves out count as lying just outside it.
        """
        first, last = self.path[side].searchsorted((residues.start + 1, residues.stop)).tolist()
        return range(first - 1, last)

    def holding(self, cell: tuple[int, int]) -> list[int]:
        """Return the columns of a cell's two residues. They may lie outside the alignment."""
        return [self.spanning(side, range(cell[side] - 1, cell[side])).start for side in (0, 1)]

    def steps_in(self, part: range) -> bytes:
        """Return the steps of some columns, leaving out columns of two gaps."""
        return self.steps[part.start : part.stop].tobytes().replace(bytes([EMPTY]), b"")

    def without_free_ends(self, mode: Mode) -> range:
        """Return the columns that count towards the score: all but the free end gaps."""
        steps = self.steps.tobytes()
        free = {
            Step.GAP_IN_B.value: mode.frees_ends_of_a,
            Step.GAP_IN_A.value: mode.frees_ends_of_b,
        }
        if not (real := steps.strip(bytes([EMPTY]))):
            return range(0)
        first, last = (bytes([EMPTY, end]) if free.get(end) else b"" for end in (real[0], real[-1]))
        return range(len(steps) - len(steps.lstrip(first)), len(steps.rstrip(last)))

    def takes(self, i: int, j: int, step: int) -> bool:
        """Whether the path enters cell (i, j) by this step."""
        column = self.ending_at(i, j)
        return column is not None and bool(self.steps[column] == step)

    def count(self, kind: Similarity) -> int:
        return int(np.count_nonzero(self.similarity == kind))

    def ending_at(self, i: int, j: int) -> int | None:
        """Return the column whose step leads into cell (i, j), or None if the path misses it."""
        point = max(int(np.searchsorted(self.path[0], i)), int(np.searchsorted(self.path[1], j)))
        on_path = 0 < point <= len(self) and self.path[:, point].tolist() == [i, j]
        return point - 1 if on_path else None


def gapped_rows(pair: EncodedPair, starts: tuple[int, int], steps: bytes) -> tuple[str, str]:
    """Return the two rows, with gaps, of the path that takes `steps` from `starts`."""

    def row(residues: str, place: int, gap: Step) -> str:
        stretches = []
        for length in map(len, steps.split(bytes([gap]))):
            stretches.append(residues[place : place + length])
            place += length
        return GAP.join(stretches)

    top = row(pair.a.residues, starts[0], Step.GAP_IN_A)
    return top, row(pair.b.residues, starts[1], Step.GAP_IN_B)


def spell_out(pair: EncodedPair, starts: tuple[int, int], rows: tuple[str, str]) -> Columns:
    """Compute the steps, path, scores and similarity of each column of two gapped rows."""
    letters = np.stack([as_bytes(row) for row in rows])
    is_gap = (letters == ord(GAP)).view(np.uint8)
    steps = 2 * is_gap[0] + is_gap[1]
    path = np.cumsum(np.column_stack((starts, is_gap == 0)), axis=1, dtype=np.int64)
    if pair.nucleotides:
        letters[letters == ord("U")] = ord("T")
    paired = np.flatnonzero(steps == 0)
    scores = np.zeros(len(steps), np.int64)
    scores[paired] = pair.scores[pair.codes_a[path[0, paired]], pair.codes_b[path[1, paired]]]
    similarity = np.full(len(steps), Similarity.GAP, np.uint8)
    is_alike = are_alike(pair, path[:, paired])
    similarity[paired] = np.where(is_alike, Similarity.SIMILAR, Similarity.DIFFERENT)
    similarity[(letters[0] == letters[1]) & (steps == 0)] = Similarity.IDENTICAL
    return Columns(rows, steps, similarity, scores, path)


def are_alike(pair: EncodedPair, indices: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Return whether the letters of these pairs score above 0. Position-specific scores do not
    count, since a per cent similarity is read as that of the residues."""
    plain = pair.plain if pair.by_position else pair
    return np.asarray(plain.scores[plain.codes_a[indices[0]], plain.codes_b[indices[1]]] > 0)


def column_scores(pair: EncodedPair, columns: Columns, scored_columns: range) -> NDArray[np.int64]:
    """Return each column's scaled score. A gap's opening is charged to its first column."""
    counted = scored_columns.start + np.flatnonzero(
        columns.steps[scored_columns.start : scored_columns.stop] != EMPTY
    )
    steps = columns.steps[counted].astype(np.int8)
    opens = np.diff(steps, prepend=0) != 0
    scores = np.zeros(len(columns), np.int64)
    if pair.model is None:
        changes = -np.where(opens, pair.gap_open, pair.gap_extend) * (steps != 0)
    else:
        changes = _under_model(pair.model, columns, counted, opens)
    scores[counted] = columns.scores[counted] + changes
    return scores


def _under_model(
    model: Model, columns: Columns, counted: NDArray[np.intp], opens: NDArray[np.bool_]
) -> NDArray[np.int64]:
    """Return each counted column's context bonus, or minus what it adds to its gap's cost."""
    steps, places = columns.steps[counted], np.arange(len(counted))
    lengths = (places + 1 - np.maximum.accumulate(places * opens)) * (steps != Step.PAIR)
    costs = np.diff(model.by_length, prepend=0)[lengths]
    for letters, path, gap in zip(
        (model.letters_a, model.letters_b),
        columns.path,
        (Step.GAP_IN_B, Step.GAP_IN_A),
        strict=True,
    ):
        costs += (letters[path[counted + 1]] - letters[path[counted]]) * (steps == gap)
    bonuses = model.bonuses(columns.similarity[counted] == Similarity.IDENTICAL, opens.cumsum())
    return np.asarray(bonuses - costs)


def pairings_in(pair: EncodedPair, columns: Columns, scored_columns: range) -> list[Pairing]:
    """Return all the motif pairings that the alignment makes, including overlapping ones."""
    if pair.bonuses is None:
        return []
    paired = scored_columns.start + np.flatnonzero(
        columns.steps[scored_columns.start : scored_columns.stop] == 0
    )
    running = np.append(0, np.cumsum(column_scores(pair, columns, scored_columns)))
    return pair.bonuses.pairings(columns.path[:, paired], paired, running)


def rewarded_in(pair: EncodedPair, columns: Columns, scored_columns: range) -> list[Pairing]:
    """Return the motif pairings that earn their bonus."""
    return [each for each in best_chain(pairings_in(pair, columns, scored_columns)) if each.bonus]


def entries_used(
    pair: EncodedPair, columns: Columns, scored_columns: range
) -> Counter[tuple[str, str]]:
    """Count how many of these columns use each entry of the scoring matrix."""
    pair = pair.plain if pair.by_position else pair
    part, alphabet, lines = (
        slice(scored_columns.start, scored_columns.stop),
        pair.matrix.alphabet + GAP,
        [],
    )
    for line_of, codes, path in zip(
        pair.lines, (pair.codes_a, pair.codes_b), columns.path, strict=True
    ):
        has_residue = np.diff(path)[part] > 0
        letters = np.array(line_of)[codes[path[1:][part] - 1]]
        lines.append(np.where(has_residue, letters, len(alphabet) - 1))
    counts = np.bincount(lines[0] * len(alphabet) + lines[1]).tolist()
    return Counter(
        {
            (alphabet[k // len(alphabet)], alphabet[k % len(alphabet)]): n
            for k, n in enumerate(counts)
            if n
        }
    )
