"""Converts gapped rows, two or more, to a Biopython alignment."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    import Bio.Align


def biopython_alignment(
    sequences: Iterable[Sequence], rows: Iterable[str], starts: Iterable[int]
) -> "Bio.Align.Alignment":
    """Return the alignment of these sequences whose rows begin at the residues `starts`.

    Biopython stores the corners of the path, so it cannot hold a column that has only gaps.
    """
    import Bio.Align
    from Bio.Seq import Seq
    from Bio.SeqRecord import SeqRecord

    filled = np.stack([as_bytes(row) != ord(GAP) for row in rows])
    filled = filled[:, filled.any(axis=0)]
    length = filled.shape[1]
    turns = np.flatnonzero((filled[:, 1:] != filled[:, :-1]).any(axis=0)) + 1
    corners = np.unique([0, *turns.tolist(), length])
    coordinates = np.stack(
        [
            start + np.append(0, row.cumsum())[corners]
            for start, row in zip(starts, filled, strict=True)
        ]
    )
    records = [
        SeqRecord(Seq(each.residues), each.id, description=each.description) for each in sequences
    ]
    return Bio.Align.Alignment(records, coordinates)
