"""The few pairs of positions that matter, among all those of two sequences."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class SparsePairs(NamedTuple):
    """Some pairs of a position in A with one in B, row by row, each with a value."""

    starts: NDArray[np.int64]
    """[i]: the number of pairs in the rows before i."""
    columns: NDArray[np.int32]
    values: NDArray[np.float32]

    @property
    def rows(self) -> NDArray[np.int64]:
        return np.repeat(np.arange(len(self.starts) - 1), np.diff(self.starts))

    def only(self, kept: NDArray[np.bool_]) -> "SparsePairs":
        starts = np.append(0, kept.cumsum())[self.starts]
        return SparsePairs(starts, self.columns[kept], self.values[kept])

    def blended(self, other: "SparsePairs", share: float) -> "SparsePairs":
        """Return the mean of the two sets of values, in which the other has this share."""
        keys, places = np.unique(np.append(self._keys, other._keys), return_inverse=True)
        values = np.bincount(places, np.append(self.values * (1 - share), other.values * share))
        starts = keys.searchsorted(np.arange(len(self.starts)) << 32)
        return SparsePairs(starts, keys.astype(np.int32), values.astype(np.float32))

    @property
    def _keys(self) -> NDArray[np.int64]:
        return (self.rows << 32) + self.columns

    def at(self, rows: NDArray[np.integer], columns: NDArray[np.integer]) -> NDArray[np.float64]:
        """Return the values of these pairs, or 0. Each row must list its columns in order."""
        keys = np.append(self._keys, np.iinfo(np.int64).max)
        places = keys.searchsorted(wanted := (rows.astype(np.int64) << 32) + columns)
        return np.where(keys[places] == wanted, np.append(self.values, 0.0)[places], 0)
