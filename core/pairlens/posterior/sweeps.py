"""The weights of all the alignments of a pair, and the arrays in which kernels sum them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.layout import FLOAT_LANES, FLOAT_VECTOR, LANES, Vectors, empty_vectors

Floats = NDArray[np.float64]
ROWS_PER_SCALE = 16
STEEPEST = 12.0
"""The most that a pair, or a column of a gap, may add to or take from a log weight. With this bound
a vector cannot overflow between two renewals of its scale."""
TOTAL, PAIR, DOWN = range(3)
FLANK, EXTENSION, NEXT_FLANK = range(3)
SCALE, STEP, START = range(3)


@dataclass(frozen=True, eq=False)
class GapWeights:
    """The log weights of leaving residues of one sequence, or columns of one profile, unpaired.

    A gap is short or long, and weighs the sum of the two. Either has the log weights of its two
    flanks, and of each residue between them.
    """

    flanks: Floats
    """[short or long, k]: for a gap that starts or stops after k residues."""
    extensions: Floats
    """[short or long, residue]."""
    heads: Floats
    """[k]: for leaving the first k residues before the first pair."""
    tails: Floats
    """[k]: for leaving the last k residues after the last pair."""

    def __len__(self) -> int:
        return len(self.heads) - 1

    @cached_property
    def as_rows(self) -> tuple[Floats, Floats]:
        """[residue, short or long, `FLANK` to `NEXT_FLANK`], for a sweep forward and one back."""
        flanks = np.exp(self.flanks.clip(-2 * STEEPEST, 0)).T
        extensions = np.exp(self.extensions.clip(-STEEPEST, 0)).T
        parts = flanks[:-1], extensions, flanks[1:]
        return np.stack(parts, axis=2), np.stack(parts[::-1], axis=2)

    @cached_property
    def as_columns(self) -> tuple["Side", "Side"]:
        """What a sweep forward, and one back, needs of the sequence that runs along its rows."""
        padding = padded_width(len(self)) - len(self) - 2
        forward, back = self.as_rows
        return _side(forward, self.heads, 0), _side(back[::-1], self.tails, padding)


@dataclass(frozen=True, eq=False)
class PathWeights:
    """The weight of every alignment of A with B: the product of those of its pairs and gaps.

    Unless it is local, an alignment leaves residues of at most one sequence before its first pair,
    and likewise after its last.
    """

    pairs: Floats
    """[letter of A, position in B], within a factor of exp(`STEEPEST`) of 1."""
    letters: NDArray[np.intp]
    """The row of `pairs` for each position in A."""
    gaps_a: GapWeights
    gaps_b: GapWeights
    local: bool = False

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.letters), self.pairs.shape[1]

    @cached_property
    def vectors(self) -> Vectors:
        height, width = self.pairs.shape
        vectors = empty_vectors((height, padded_width(width) // FLOAT_LANES), FLOAT_VECTOR)
        numbers = vectors.view(np.float64)
        numbers[:, 0], numbers[:, 1 : width + 1], numbers[:, width + 1 :] = 0, self.pairs, 0
        return vectors

    def sweep(self, *, backwards: bool) -> "Sweep":
        """Return a sweep that has not passed any row yet."""
        side = self.gaps_b.as_columns[backwards]
        cells = empty_vectors((len(side.columns), DOWN + 2), FLOAT_VECTOR)
        cells[LANES], scales = 0, np.zeros((3, len(cells)))
        edge = self.gaps_a.tails[:0:-1] if backwards else self.gaps_a.heads[1:]
        if self.local:
            edge = np.full(len(edge), -np.inf)
        else:
            cells[LANES][:, TOTAL], scales[SCALE] = side.totals, side.scales
        return Sweep(
            weights=self.vectors,
            letters=self.letters,
            rows=self.gaps_a.as_rows[backwards],
            columns=side.columns,
            edge=np.array(edge),
            edge_lane=side.edge_lane,
            local=self.local,
            cells=cells,
            scales=scales,
        )


class Side(NamedTuple):
    """The columns of a sweep, and the totals and scales of the row before its first."""

    columns: Vectors
    edge_lane: int
    totals: Floats
    scales: Floats


class Sweep(NamedTuple):
    """A pass over the rows, in the form that the kernels take.

    A row has a column for the edge at each end of B, and then padding. Going back it is reversed.
    """

    weights: Vectors
    letters: NDArray[np.intp]
    rows: Floats
    columns: Vectors
    """[vector, short or long, `FLANK` to `NEXT_FLANK`], and last the running product of the
    extensions."""
    edge: Floats
    """The log weight of the edge column, once each row has been passed."""
    edge_lane: int
    local: bool
    cells: Vectors
    """[vector, `TOTAL`, `PAIR` or either `DOWN`]: the last row that was passed."""
    scales: Floats
    """For each vector: the log of its `SCALE`, the `STEP` that converts the vector before it to
    that scale, and the weight in that scale of the `START` of a local alignment."""


class Strip(NamedTuple):
    """What a sweep back keeps of some rows: the weight of all that may follow each pair."""

    sums: Vectors
    scales: Floats


def padded_width(residues: int) -> int:
    return -(-(residues + 2) // FLOAT_LANES) * FLOAT_LANES


def _side(gaps: Floats, edge: Floats, edge_lane: int) -> Side:
    width, first = padded_width(len(gaps)), edge_lane + 1
    padded = np.ones((width, 2, 3))
    padded[first : first + len(gaps)] = gaps
    columns = empty_vectors((width // FLOAT_LANES, 2, 4), FLOAT_VECTOR)
    columns[LANES][:, :, :3] = padded.reshape(-1, FLOAT_LANES, 2, 3).transpose(0, 2, 3, 1)
    columns[LANES][:, :, 3] = columns[LANES][:, :, EXTENSION].cumprod(axis=2)
    logs = np.full(width, -np.inf)
    logs[edge_lane : edge_lane + len(edge)], logs[edge_lane + len(edge) :] = edge, edge[-1]
    scales = logs.reshape(-1, FLOAT_LANES).max(axis=1)
    return Side(columns, edge_lane, np.exp(logs.reshape(-1, FLOAT_LANES) - scales[:, None]), scales)
