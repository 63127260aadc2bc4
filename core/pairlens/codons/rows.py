"""Turns an alignment of proteins into one of their codons, and back."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pairlens.codons.frames import Reading
from pairlens.editing.gap_layout import GappedRows, spans_of
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import translate_from_every_base


def threaded(readings: list[Reading], proteins: GappedRows) -> GappedRows:
    """Put each codon in the place of its residue. Every codon starts at a multiple of three.

    Untranslated flanks lie outside all the codons.
    """
    coding = []
    for reading, protein in zip(readings, proteins, strict=True):
        first, *others = reading.pieces
        pieces = iter([first.rjust(3, GAP), *(piece.ljust(3, GAP) for piece in others)])
        row = "".join(GAP * 3 if x == GAP else next(pieces) for x in protein.rstrip(GAP))
        coding.append(row + "".join(pieces))
    parts = (
        _padded([x.sequence.residues[: x.cuts[0]][::-1] for x in readings]),
        _padded(coding),
        _padded([x.sequence.residues[x.cuts[-1] :] for x in readings]),
    )
    return tuple(before[::-1] + own + after for before, own, after in zip(*parts, strict=True))


def _padded(rows: list[str]) -> list[str]:
    width = -(-max(map(len, rows)) // 3) * 3
    return [row.ljust(width, GAP) for row in rows]


def translated_rows(rows: GappedRows, skipped: int, code: int) -> list[str]:
    """Translate rows in the frame of their columns, after so many. A broken codon is `X`."""
    places = places_in_frame(rows) - skipped
    width, found = int(places[-1]) // 3 + 1, []
    for row in rows:
        is_base = (as_bytes(row) != ord(GAP)) & (places >= 0)
        own, letters = places[is_base], np.full(max(width, 1), ord(GAP), np.uint8)
        is_broken, phases = np.ones(len(own), np.bool_), own % 3
        starts = np.flatnonzero((phases[:-2] == 0) & (phases[1:-1] == 1) & (phases[2:] == 2))
        is_broken[starts[:, None] + np.arange(3)] = False
        letters[own[is_broken] // 3] = ord("X")
        bases = as_bytes(row)[is_base].tobytes().decode()
        residues = as_bytes(translate_from_every_base(bases, code, reverse=False))
        letters[own[starts + 1] // 3] = residues[starts]
        found.append(letters[: (int(places[-1]) + 1) // 3].tobytes().decode())
    return found


def places_in_frame(rows: GappedRows) -> NDArray[np.intp]:
    """Number the columns. An insertion in a few rows is counted as whole codons, so that it does
    not shift the frame of the others. The first row breaks a tie."""
    votes = np.zeros(len(rows[0]), np.intp)
    for number, row in enumerate(rows):
        inner = slice(len(row) - len(row.lstrip(GAP)), len(row.rstrip(GAP)))
        votes[inner] += np.where(as_bytes(row)[inner] == ord(GAP), 1, -1) * (2 + (not number))
    steps = np.ones(len(votes) + 1, np.intp)
    for start, stop in spans_of(votes > 0):
        steps[stop] += (start - stop) % 3
    return np.asarray(steps[:-1].cumsum() - 1)


def proteins_of(
    records: tuple[Sequence, ...], rows: list[str], frame: int, code: int
) -> Iterator[tuple[Sequence, str]]:
    """Yield each translated row with its sequence. A final stop is dropped, as in `translate`."""
    for record, row in zip(records, rows, strict=True):
        row = row.rstrip(GAP).removesuffix("*").ljust(len(row), GAP)
        protein = Sequence(row.replace(GAP, ""), f"{record.id}_frame{frame}")
        about = (
            f"Translation of {record.id} in the frame of its alignment, with genetic code {code}"
        )
        yield replace(protein, description=about, stated_kind=Kind.PROTEIN), row
