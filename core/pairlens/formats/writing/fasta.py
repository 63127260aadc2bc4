"""Writes sequences or gapped rows as FASTA."""

from collections.abc import Iterable

from pairlens.formats.reports.alignments import (
    _FASTA_WIDTH,
)


def format_fasta(records: Iterable[tuple[str, str]]) -> str:
    """Format (header, letters) pairs as FASTA."""
    lines = []
    for header, letters in records:
        lines.append(f">{header}".rstrip())
        lines += [letters[k : k + _FASTA_WIDTH] for k in range(0, len(letters), _FASTA_WIDTH)]
    return "\n".join([*lines, ""])
