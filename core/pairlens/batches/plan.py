"""Prepares the arguments of the batch kernel, and decides which lane width holds a score."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.pooling import blocks_in
from pairlens.scoring.encoding import EncodedPair
from pairlens.simd.layout import LANES, Vectors, empty_vectors, vector_bits, vector_dtype

COLUMNS = 4
"""The number of target columns that are kept in registers for one pass over the query."""


class BatchRules(NamedTuple):
    """The gap costs and the mode, in the form that the batch kernel takes."""

    gap_open: int
    gap_extend: int
    zero: int
    padding: int
    is_local: bool
    frees_query: bool
    frees_target: bool


class BatchBuffers(NamedTuple):
    """The working memory of one call of the batch kernel."""

    matrix: Vectors
    profile: Vectors
    state: Vectors
    letters: Vectors
    top: Vectors


class Plan:
    """How to score a batch of targets in lanes of `bits` bits.

    The targets replace one `side` of the pair, 0 for A.
    """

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
            gap_open=pair.gap_open,
            gap_extend=pair.gap_extend,
            zero=-self._largest - 1 if is_local else 0,
            padding=self._scores.shape[1],
            is_local=is_local,
            frees_query=frees[1 - side],
            frees_target=frees[side],
        )
        self._dtype = vector_dtype(bits, self.lanes)

    @property
    def saturated(self) -> int:
        """The local score at which a lane saturates. The true score may then be higher."""
        return min(2 * self._largest + 1, 2**62)

    def may_hold(self, lengths: NDArray[np.int64]) -> NDArray[np.bool_]:
        """Return which targets are worth trying in these lanes.

        A local score is checked for saturation afterwards. In other modes a bound must prove that
        the score fits.
        """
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
        # Before a target starts, every column must repeat the left edge of the DP matrix.
        table[:] = 0 if self.rules.frees_query else -self._largest - 1
        table[:, :letters] = self._scores
        sizes = rows * COLUMNS, 2 * len(self.query), width, width
        return BatchBuffers(matrix, *(empty_vectors((size,), self._dtype) for size in sizes))
