"""What the kernel is given, and which width of lane can hold a score."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.pooling import blocks_in
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors, vector_bits, vector_dtype

COLUMNS = 4
"""Of the targets, kept in registers for one pass over the query."""


class BatchRules(NamedTuple):
    gap_open: int
    gap_extend: int
    zero: int
    padding: int
    is_local: bool
    frees_query: bool
    frees_target: bool


class BatchBuffers(NamedTuple):
    matrix: Vectors
    profile: Vectors
    state: Vectors
    letters: Vectors
    top: Vectors


class Plan:
    """For targets that stand in for one `side` of a pair, 0 for A, in lanes of so many bits."""

    def __init__(self, pair: EncodedPair, side: int, mode: Mode, bits: int) -> None:
        self._pair, self._largest = pair, 2 ** (bits - 1) - 1
        self.lanes = vector_bits() // bits
        query = pair.codes_a if side else pair.codes_b
        occurs = np.bincount(query) > 0  # only these letters need their scores looked up
        self.query = (occurs.cumsum() - 1).astype(np.uint8)[query]
        self._scores = (pair.scores if side else pair.scores.T)[np.flatnonzero(occurs)]
        frees = mode.frees_ends_of_a, mode.frees_ends_of_b
        is_local = mode is Mode.LOCAL
        self.rules = BatchRules(
            pair.gap_open,
            pair.gap_extend,
            -self._largest - 1 if is_local else 0,
            self._scores.shape[1],
            is_local,
            frees[1 - side],
            frees[side],
        )
        self._dtype = vector_dtype(bits, self.lanes)

    @property
    def saturated(self) -> int:
        """The local score that stands for itself and all higher ones."""
        return min(2 * self._largest + 1, 2**62)

    def may_hold(self, lengths: NDArray[np.int64]) -> NDArray[np.bool_]:
        """A local score is tried and checked. In other modes a bound must prove that it fits."""
        pair, largest, height = self._pair, self._largest, len(self.query)
        if max(pair.highest, -pair.lowest, pair.gap_open) > largest:
            return np.zeros(len(lengths), bool)
        if self.rules.is_local:  # chance alone gives several times the highest entry
            return np.full(len(lengths), 8 * pair.highest <= self.saturated)
        highest = np.minimum(lengths, height) * pair.highest
        deepest = 2 * pair.gap_open + (lengths + height) * pair.gap_extend
        return np.asarray(np.maximum(highest, deepest) < largest)

    def workspace(self, longest: int) -> BatchBuffers:
        rows, letters = self._scores.shape
        parts, width = blocks_in(letters + 1, self.lanes), longest + COLUMNS
        matrix = empty_vectors((rows, parts), self._dtype)
        table = matrix[LANES].reshape(rows, -1)
        # Before a target starts, every column must repeat the table's left edge.
        table[:] = 0 if self.rules.frees_query else -self._largest - 1
        table[:, :letters] = self._scores
        sizes = rows * COLUMNS, 2 * len(self.query), width, width
        return BatchBuffers(matrix, *(empty_vectors((size,), self._dtype) for size in sizes))
