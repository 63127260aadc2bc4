"""The interface of a DP matrix under any gap model, so that views need no special cases."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Layer
from pairlens.scoring.encoding import EncodedPair

IMPOSSIBLE = -(2**62)
"""The score of a state that no alignment reaches, such as a pair in row 0."""


class ScoreTable(ABC):
    """A filled DP matrix.

    Cell (i, j) holds the best scores of the first i residues of A against the first j of B. Scores
    are the scaled integers of the encoded pair. In semiglobal and fit mode only leading gaps are
    free in the matrix; the trailing ones are free through the choice of the last cell. The matrix
    is filled once, when it is made, and threads may then share it.
    """

    pair: EncodedPair
    mode: Mode

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.pair.a) + 1, len(self.pair.b) + 1

    @property
    @abstractmethod
    def score(self) -> int:
        """The score of an optimal alignment."""

    @abstractmethod
    def cells(
        self, rows: range, columns: range, layers: tuple[Layer, ...] = tuple(Layer)
    ) -> NDArray[np.int64]:
        """Return exact scores as [layer, row, column]. The ranges must lie inside the matrix."""

    def cell(self, i: int, j: int) -> list[int]:
        """The exact score of each `Layer`."""
        scores: list[int] = self.cells(range(i, i + 1), range(j, j + 1)).ravel().tolist()
        return scores

    def last_row(self) -> NDArray[np.int64]:
        return self.cells(range(self.shape[0])[-1:], range(self.shape[1]), (Layer.BEST,)).ravel()

    def last_column(self) -> NDArray[np.int64]:
        return self.cells(range(self.shape[0]), range(self.shape[1])[-1:], (Layer.BEST,)).ravel()

    def first_column(self) -> NDArray[np.int64]:
        return self.cells(range(self.shape[0]), range(1), (Layer.BEST,)).ravel()

    def _score_at_the_ends(self) -> int:
        """Return the optimal score in semiglobal or fit mode, where trailing gaps are free."""
        score = self.last_row().max()
        return int(score if self.mode is Mode.FIT else max(score, self.last_column().max()))
