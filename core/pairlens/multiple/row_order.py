"""Sorts the rows of an alignment."""

import re
from collections.abc import Mapping
from enum import StrEnum

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.distances import Floats
from pairlens.progress import Progress, ignore_progress, part_of


class RowKey(StrEnum):
    """What rows can be sorted by."""

    NAME = "name"
    LENGTH = "length"
    IDENTITY = "identity"


def sorted_rows(
    alignment: MultipleAlignment,
    key: RowKey,
    reference: int | None = None,
    progress: Progress = ignore_progress,
    *,
    display_names: Mapping[int, str] | None = None,
) -> tuple[int, ...]:
    """Return all the rows from top to bottom. Rows that tie keep their original order.

    Names are in natural order, so seq2 comes before seq10. By length the longest row is first. By
    identity the reference is first, and then the rows that are most like it, or most like the
    consensus if there is no reference.
    """
    rows = range(len(alignment.rows))
    if key is RowKey.NAME:
        names = display_names or {}
        return tuple(sorted(rows, key=lambda row: _natural(names.get(row) or alignment.ids[row])))
    if key is RowKey.LENGTH:
        return tuple(sorted(rows, key=lambda row: -len(alignment.records[row])))
    shares = _identities(alignment, reference, progress).tolist()
    return tuple(sorted(rows, key=lambda row: (row != reference, -shares[row])))


def _natural(name: str) -> list[tuple[int, str]]:
    """Return a key under which runs of digits compare as numbers, and case is ignored."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [(len(x := part.lstrip("0")), x) if k % 2 else (0, part) for k, part in enumerate(parts)]


def _identities(alignment: MultipleAlignment, reference: int | None, progress: Progress) -> Floats:
    """Return each row's identical columns, as a share of the residues of the shorter of the two."""
    alignment.counts(part_of(progress, 0, 0.5))
    summary = alignment.summary
    if reference is None:
        target = np.where(summary.occupancy >= 0.5, summary.commonest, GAP_CODE).astype(np.uint8)
    else:
        target = summary.folded(alignment.codes([reference]))[0]
    is_residue = target != GAP_CODE
    same = [
        ((summary.folded(codes) == target) & is_residue).sum(axis=1)
        for codes in alignment.code_chunks(part_of(progress, 0.5, 1))
    ]
    shorter = np.minimum(alignment.lengths, max(int(is_residue.sum()), 1))
    return np.asarray(np.concatenate(same) / shorter)
