"""The consensus, the conservation and the sum-of-pairs score, from the counts of each column."""

from collections.abc import Sequence as Listed
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.colours import ColourScheme
from pairlens.alignment.columns import Similarity
from pairlens.alignment.symbols import CODE_OF_BYTE, GAP_CODE, SYMBOLS
from pairlens.editing.gap_layout import GapLayout
from pairlens.multiple.blocks import CodeGrid
from pairlens.phylogeny.distances import Floats
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.encoding import ScaledScoring, as_bytes

Counts = NDArray[np.int32]
"""How many rows have each of `SYMBOLS`, by column."""

_T, _U = SYMBOLS.index("T"), SYMBOLS.index("U")
_LETTERS_PER_CALL = 2**23
_FEW_LETTERS = (
    2**17
)  # numpy counts these in milliseconds, and a command takes a second to load numba


def add_rows(
    counts: Counts, rows: Listed[str], sign: int = 1, progress: Progress = ignore_progress
) -> None:
    """Add the letters of these rows to the counts, or with a sign of -1 take them away."""
    width = len(rows[0]) if rows else 1
    if len(rows) * width <= _FEW_LETTERS:
        codes = CODE_OF_BYTE[as_bytes("".join(rows))].reshape(-1, width)
        np.add.at(counts, (np.arange(width), codes), sign)
        return
    from pairlens.multiple.score_kernels import count_letters

    for start in range(0, len(rows), step := max(_LETTERS_PER_CALL // width, 1)):
        progress(start / len(rows))
        letters = as_bytes("".join(rows[start : start + step])).reshape(-1, width)
        count_letters(letters, CODE_OF_BYTE, sign, counts)


@dataclass(frozen=True, eq=False)
class ColumnSummary:
    """What the columns of an alignment have in common. `MultipleAlignment` explains the parts."""

    counts: Counts
    alike: NDArray[np.bool_]
    """Whether two residues are identical or score above 0."""
    nucleotides: bool

    @cached_property
    def rows(self) -> int:
        return int(self.counts[0].sum())

    @cached_property
    def _codes(self) -> NDArray[np.uint8]:
        """The code that each symbol counts as. T and U count as whichever is commoner."""
        codes = np.arange(len(SYMBOLS), dtype=np.uint8)
        if self.nucleotides:
            codes[[_T, _U]] = _U if self.counts[:, _U].sum() > self.counts[:, _T].sum() else _T
        return codes

    @cached_property
    def residues(self) -> Floats:
        """The counts without the gaps, and with T and U as one."""
        residues = self.counts[:, :GAP_CODE].astype(np.float64)
        if self.nucleotides:
            both = residues[:, _T] + residues[:, _U]
            residues[:, [_T, _U]] = 0
            residues[:, self._codes[_T]] = both
        return residues

    @cached_property
    def commonest(self) -> NDArray[np.intp]:
        return np.asarray(self.residues.argmax(axis=1))

    @cached_property
    def most(self) -> Floats:
        """How many rows have the commonest residue."""
        return np.asarray(self.residues.max(axis=1))

    @cached_property
    def occupancy(self) -> Floats:
        return 1 - self.counts[:, GAP_CODE] / self.rows

    @cached_property
    def conservation(self) -> Floats:
        pairs = ((self.residues @ self.alike - 1) * self.residues).sum(axis=1)
        return np.asarray(pairs / max(self.rows * (self.rows - 1), 1))

    @cached_property
    def consensus(self) -> str:
        letters = np.where(
            2 * self.most > self.rows,
            as_bytes(SYMBOLS)[self.commonest],
            as_bytes(SYMBOLS.lower())[self.commonest],
        )
        letters[2 * self.counts[:, GAP_CODE] > self.rows] = ord(SYMBOLS[GAP_CODE])
        return "".join(map(chr, letters.tolist()))

    @cached_property
    def marks(self) -> str:
        kinds = (self.conservation == 1).astype(int) + (self.most == self.rows)
        return "".join(" :*"[kind] for kind in kinds.tolist())

    @cached_property
    def is_variable(self) -> NDArray[np.bool_]:
        """Whether the rows differ in each column, by a residue or by a gap."""
        return (self.most > 0) & (self.most < self.rows)

    def folded(self, codes: CodeGrid) -> CodeGrid:
        """Return these codes as they are counted."""
        return self._codes[codes] if self.nucleotides else codes

    def similarity(self, codes: CodeGrid, columns: NDArray[np.intp] | slice) -> CodeGrid:
        """Return the `Similarity` of some letters to the commonest residues of their columns."""
        table = np.zeros((len(SYMBOLS), len(SYMBOLS)), np.uint8)
        same = np.eye(GAP_CODE, dtype=np.uint8)
        table[:GAP_CODE, :GAP_CODE] = Similarity.DIFFERENT + self.alike.astype(np.uint8) + same
        shared = np.where(self.most[columns] > 1, self.commonest[columns], GAP_CODE)
        return table[self.folded(codes), shared]

    def colours(
        self, scheme: ColourScheme, codes: CodeGrid, columns: NDArray[np.intp] | slice
    ) -> CodeGrid:
        """Return an index into the scheme's palette for some letters of these columns."""
        if not scheme.depends_on_columns:
            return scheme.by_letter(codes)
        similarity, shares = self.similarity(codes, columns), self.shares(columns)
        return scheme.in_columns(self.folded(codes), similarity, shares, self.rows)

    def shares(self, columns: NDArray[np.intp] | slice) -> Floats:
        """Return for each of these columns and each residue the share of the rows that have it."""
        return self.residues[columns] / self.rows

    def logo(self, columns: NDArray[np.intp] | slice) -> Floats:
        """Return the height in bits of each residue in these columns of a sequence logo.

        A stack is the column's information (Schneider and Stephens, 1990), less their correction
        for a small sample, times the share of the rows that have a residue there.
        """
        alphabet = "ACGTU" if self.nucleotides else "ACDEFGHIKLMNPQRSTVWY"
        counts = self.residues[columns] * [letter in alphabet for letter in SYMBOLS[:GAP_CODE]]
        total = counts.sum(axis=1, keepdims=True)
        shares = counts / total.clip(min=1)
        entropy = -(shares * np.log2(np.where(shares > 0, shares, 1))).sum(axis=1, keepdims=True)
        correction = (2**self.most_bits - 1) / (2 * np.log(2) * total.clip(min=1))
        information = (self.most_bits - entropy - correction).clip(min=0)
        return np.asarray(shares * information * total / self.rows)

    @property
    def most_bits(self) -> float:
        return float(np.log2(4 if self.nucleotides else 20))


def sum_of_pairs(
    counts: Counts,
    layout: GapLayout,
    lengths: NDArray[np.int64],
    scoring: ScaledScoring,
    *,
    frees_ends: bool,
) -> int:
    """Return the scaled scores of all the ordered pairs of rows, so each pair counts twice.

    A pair is scored without the columns where both have a gap. `lengths` holds the number of
    residues of each row.
    """
    from pairlens.multiple.score_kernels import count_gaps

    runs = np.frombuffer(b"".join(layout.gaps), np.int32).reshape(-1, 2)
    first_runs = np.append(0, np.fromiter(map(len, layout.gaps), np.int64).cumsum() // 8)
    openings, charged = count_gaps(runs, first_runs, lengths, len(counts), frees_ends)
    residues = counts[:, :GAP_CODE].astype(np.float64)
    # Each sum of products stays below 2^53, so it is exact. The scores need Python's integers.
    pairs = (residues.T @ residues - np.diag(residues.sum(axis=0))).astype(np.int64)
    present = np.nonzero(pairs)
    total = sum(map(int.__mul__, pairs[present].tolist(), scoring.scores[present].tolist()))
    positions = int(charged @ (len(lengths) - counts[:, GAP_CODE].astype(np.int64)))
    gap_costs = openings * (scoring.gap_open - scoring.gap_extend) + positions * scoring.gap_extend
    return int(total - 2 * gap_costs)


def order_correction(codes: CodeGrid, scores: NDArray[np.int64]) -> int:
    """Return what an asymmetric matrix adds to `sum_of_pairs`, if its rows belong to the upper
    sequence of each pair."""
    lead = np.pad(scores - scores.T, (0, 1))
    gains, columns, total = (
        np.zeros((codes.shape[1], len(lead)), np.int64),
        np.arange(codes.shape[1]),
        0,
    )
    for row in codes:
        total += int(gains[columns, row].sum())
        gains += lead[row]
    return total
