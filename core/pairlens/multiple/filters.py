"""Finds the rows that are short or redundant, and the columns that are mostly gaps."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.symbols import GAP_CODE
from pairlens.errors import EditError, LimitError
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.aligned_distances import MAX_COMPARISONS
from pairlens.phylogeny.distances import Floats
from pairlens.progress import Progress, ignore_progress, part_of


@dataclass(frozen=True, slots=True)
class RowFilter:
    """What a row must satisfy. The defaults let every row pass."""

    min_length: int = 0
    """The fewest residues that a row may have."""
    min_coverage: float = 0.0
    """The least share of the reference's residues that a row must be aligned with. Without a
    reference it is a share of the columns that more than half the rows fill."""
    max_identity: float = 1.0
    """The greatest identity to a row that is kept, as a share of the shorter one's residues."""

    def __post_init__(self) -> None:
        if self.min_length < 0:
            raise EditError(f"The least length must be 0 or more, not {self.min_length}.")
        _check_share("coverage", self.min_coverage)
        _check_share("identity", self.max_identity)


def rows_failing(
    alignment: MultipleAlignment,
    row_filter: RowFilter,
    reference: int | None = None,
    progress: Progress = ignore_progress,
) -> frozenset[int]:
    """Return the rows that the filter rejects. The reference always passes.

    Redundancy is judged last, among the rows that are left. They are taken from the longest to the
    shortest, and each is kept unless it is too like one that was kept (Holm and Sander, 1998).
    """
    count, finds_redundant = len(alignment.rows), row_filter.max_identity < 1
    if finds_redundant and count * (count - 1) // 2 * alignment.length > MAX_COMPARISONS:
        raise LimitError(
            f"Comparing all the pairs of {count:,} rows is past the limit of 10^12 letters. About "
            f"{int((2 * MAX_COMPARISONS / alignment.length) ** 0.5):,} such rows would fit."
        )
    fails = alignment.lengths < row_filter.min_length
    if row_filter.min_coverage > 0:
        step = part_of(progress, 0, 0.1 if finds_redundant else 1)
        fails |= _coverage(alignment, reference, step) < row_filter.min_coverage
    if reference is not None:
        fails[reference] = False
    if finds_redundant:
        left = np.flatnonzero(~fails).tolist()
        left.sort(key=lambda row: (row != reference, -len(alignment.records[row])))
        step = part_of(progress, 0.1, 1)
        fails[_redundant(alignment, left, row_filter.max_identity, step)] = True
    return frozenset(np.flatnonzero(fails).tolist())


def gappy_columns(alignment: MultipleAlignment, max_gap_share: float) -> NDArray[np.bool_]:
    """Return for each column whether more than this share of the rows have a gap in it."""
    _check_share("share of gaps", max_gap_share)
    return alignment.counts()[:, GAP_CODE] / len(alignment.rows) > max_gap_share


def _check_share(name: str, share: float) -> None:
    if not 0 <= share <= 1:
        raise EditError(f"The {name} must be from 0 to 1, not {share}.")


def _coverage(alignment: MultipleAlignment, reference: int | None, progress: Progress) -> Floats:
    if reference is None:
        wanted = 2 * alignment.counts()[:, GAP_CODE] < len(alignment.rows)
    else:
        wanted = alignment.codes([reference])[0] != GAP_CODE
    if not wanted.any():
        return np.ones(len(alignment.rows))
    chunks = alignment.code_chunks(progress)
    covered = np.concatenate([((codes != GAP_CODE) & wanted).sum(axis=1) for codes in chunks])
    return np.asarray(covered / wanted.sum())


def _redundant(
    alignment: MultipleAlignment, rows: list[int], max_identity: float, progress: Progress
) -> list[int]:
    from pairlens.phylogeny.pair_kernels import BLOCK, has_near_copy

    width = -(-alignment.length // BLOCK) * BLOCK
    kept, lengths = np.empty((len(rows), width), np.uint8), np.empty(len(rows), np.int64)
    codes, redundant = np.full(width, GAP_CODE, np.uint8), list[int]()
    for done, row in enumerate(rows):
        progress((done / len(rows)) ** 2)
        codes[: alignment.length] = alignment.summary.folded(alignment.codes([row]))[0]
        count = done - len(redundant)
        if has_near_copy(codes, kept[:count], lengths, GAP_CODE, float(max_identity)):
            redundant.append(row)
        else:
            kept[count], lengths[count] = codes, alignment.lengths[row]
    return redundant
