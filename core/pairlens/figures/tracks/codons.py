"""The codons that a translation track follows, and each row's amino acids for them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.codons.rows import places_in_frame
from pairlens.figures.tracks.rows import AnnotatedRows, Indices
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.features import Feature
from pairlens.sequences.translation import STANDARD_CODE, translate_from_every_base

BY_FEATURES = "cds"
"""The translation follows the CDS features. Otherwise it is the number of a frame."""
_VOTING_ROWS = 25


class Codons(NamedTuple):
    """The codons of one row, which the others are read by and compared with."""

    guide: int
    columns: Indices
    """The three columns of each codon, ascending, in the order of their middle ones."""
    is_reverse: NDArray[np.bool_]

    @classmethod
    def of(cls, rows: AnnotatedRows, reading: str) -> "Codons":
        if reading != BY_FEATURES:
            return cls._in_frame(rows, int(reading))
        having = (k for k in (rows.main_row, *rows.order) if _genes(rows, k))
        guide = next(having, rows.main_row)
        found = [np.empty((0, 4), np.intp), *_of_genes(rows, guide)]
        table = np.concatenate(found)
        table = table[np.unique(table[:, 1], return_index=True)[1]]  # the first CDS wins
        return cls(guide, table[:, :3], table[:, 3] > 0)

    @classmethod
    def _in_frame(cls, rows: AnnotatedRows, frame: int) -> "Codons":
        step = 1 if frame > 0 else -1
        voters = tuple(rows.letters[k][::step] for k in (rows.main_row, *rows.order[:_VOTING_ROWS]))
        places = places_in_frame(voters) - (abs(frame) - 1)
        starts = np.flatnonzero((places[:-2] % 3 == 0) & (places[2:] - places[:-2] == 2))
        starts = starts if frame > 0 else (rows.width - 3 - starts)[::-1]
        return cls(rows.main_row, starts[:, None] + np.arange(3), np.full(len(starts), frame < 0))

    def within(self, columns: Indices) -> "Codons":
        first, stop = self.columns[:, 1].searchsorted((columns[0], columns[-1] + 1))
        kept = first + np.flatnonzero(np.isin(self.columns[first:stop, 1], columns))
        return Codons(self.guide, self.columns[kept], self.is_reverse[kept])

    def residues(self, letters: str) -> list[str]:
        """Translate a row. A codon of gaps is empty, and a broken one is `X`."""
        bases = "".join([letters[column] for column in self.columns.ravel().tolist()])
        is_gap = (as_bytes(bases) == ord(GAP)).reshape(-1, 3)
        forward, reverse = (
            translate_from_every_base(bases.replace(GAP, "N"), STANDARD_CODE, reverse=x)[::3]
            for x in (False, True)
        )
        found = zip(forward, reverse[::-1], self.is_reverse, is_gap.sum(axis=1), strict=True)
        return [
            ("X" * int(gaps < 3) if gaps else (x, y)[int(is_turned)])
            for x, y, is_turned, gaps in found
        ]


def _genes(rows: AnnotatedRows, row: int) -> list[Feature]:
    return [each for each in rows.sequences[row].features if each.kind == "CDS"]


def _of_genes(rows: AnnotatedRows, row: int) -> Iterator[Indices]:
    """Yield the codons of each CDS, even if the row holds only a part of it."""
    sequence, columns = rows.sequences[row], np.flatnonzero(rows.has_residue(row))
    first = rows.residues_before(row, 0)
    for gene in _genes(rows, row):
        step = -1 if gene.strand < 0 else 1
        positions = np.concatenate([np.arange(*span)[::step] for span in gene.spans])
        indices = (positions - sequence.offset) % sequence.record_length
        indices = (len(sequence) - 1 - indices if sequence.reverse else indices) - first
        triples = indices[: len(indices) // 3 * 3].reshape(-1, 3)
        held = np.sort(columns[triples[((triples >= 0) & (triples < len(columns))).all(axis=1)]])
        yield np.column_stack((held, np.full(len(held), (step < 0) != sequence.reverse)))
