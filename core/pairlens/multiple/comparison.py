"""Compares two alignments of the same sequences."""

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.gap_layout import GapLayout
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress, ignore_progress, part_of


def differing_columns(
    alignment: MultipleAlignment, other: GapLayout, progress: Progress = ignore_progress
) -> NDArray[np.bool_]:
    """Return for each column of the alignment whether the other layout lacks it.

    A column with residues differs unless the other has a column of exactly the same residues,
    wherever that lies. Only the rows whose gaps differ are read.
    """
    width, layout = alignment.length, alignment.layout
    filled = len(alignment.rows) - alignment.counts(part_of(progress, 0, 0.2))[:, GAP_CODE]
    changed = [(row, len(alignment.records[row])) for row in alignment.changed_rows(other)]
    other_width = max([width, *(other.column_of(row, size - 1) + 1 for row, size in changed)])
    unmoved, other_filled = filled.copy(), np.zeros(other_width, np.int64)
    partners, differs = np.full(width, -1), np.zeros(width, np.bool_)
    for done, (row, size) in enumerate(changed):
        progress(0.2 + 0.8 * done / len(changed))
        here, there = layout.columns_of(row, size), other.columns_of(row, size)
        earlier = partners[here]
        differs[here[(earlier >= 0) & (earlier != there)]] = True
        partners[here] = there
        unmoved[here] -= 1
        other_filled[there] += 1
    other_filled[:width] += unmoved
    columns = np.arange(width)
    partners = np.where(partners < 0, columns, partners)
    differs |= (unmoved > 0) & (partners != columns)
    return np.asarray((filled > 0) & (differs | (other_filled[partners] != filled)))
