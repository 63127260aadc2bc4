"""Reads the trusted alignments that a matrix is derived from."""

from collections.abc import Sequence

from pairlens.derivation.trusted import TrustedRows
from pairlens.errors import FormatError
from pairlens.formats.reading.alignments import AlignedRecords
from pairlens.sequences.kinds import Kind, detect_kind


def trusted_rows(
    alignments: Sequence[AlignedRecords], kind: Kind | None
) -> tuple[list[TrustedRows], bool]:
    """Check alignments that have been read. Return their rows, and whether they are nucleotides."""
    if not alignments:
        raise FormatError("Choose one or more files of trusted alignments.")
    families: list[TrustedRows] = []
    sources = {}
    for found in alignments:
        for other in range(1, len(found.rows)):
            found.check_lengths(0, other)
        families.append([row.upper() for row in found.rows])
        own = kind or detect_kind("".join(record.residues for record in found.records))
        sources[own.is_nucleotide] = found.source
    if len(sources) > 1:
        raise FormatError(f"{sources[True]} has nucleotides, but {sources[False]} proteins.")
    return families, True in sources
