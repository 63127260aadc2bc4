"""Reads the trusted alignments that a matrix is derived from."""

from collections.abc import Sequence
from pathlib import Path

from pairlens.derivation.trusted import TrustedRows
from pairlens.errors import FormatError
from pairlens.formats.reading.alignments import read_alignment
from pairlens.sequences.kinds import Kind, detect_kind


def read_trusted_alignments(
    paths: Sequence[Path], kind: Kind | None = None
) -> tuple[list[TrustedRows], bool]:
    """Return the rows of each file, and whether they are nucleotides."""
    if not paths:
        raise FormatError("Choose one or more files of trusted alignments.")
    families: list[TrustedRows] = []
    kinds = {}
    for path in paths:
        found = read_alignment(path)
        for other in range(1, len(found.rows)):
            found.check_lengths(0, other)
        families.append([row.upper() for row in found.rows])
        kinds[(kind or detect_kind("".join(r.residues for r in found.records))).is_nucleotide] = (
            path
        )
    if len(kinds) > 1:
        raise FormatError(f"{kinds[True].name} has nucleotides, but {kinds[False].name} proteins.")
    return families, True in kinds
