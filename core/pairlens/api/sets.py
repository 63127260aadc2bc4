"""Turns what a caller may pass as a set of sequences, or as an alignment, into our own values."""

from collections.abc import Iterable
from os import PathLike
from typing import TYPE_CHECKING, TypeAlias

from pairlens.alignment.alignment import Alignment
from pairlens.api.arguments import (
    SequenceArgument,
    as_sequence,
    biopython_header,
    is_biopython_sequence,
)
from pairlens.api.reading import FileArgument, FileContent, read, read_alignment, read_rows
from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.alignments import AlignedRecords
from pairlens.formats.storage.projects import Project
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.scoring.matrix import GAP
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    import Bio.Align

SetArgument: TypeAlias = (
    "Iterable[SequenceArgument] | SequenceArgument | FileArgument | Project | MultipleAlignment"
)
"""Several sequences. A string that stands alone is the path of a file of them."""
AlignmentArgument: TypeAlias = (
    "FileArgument | Iterable[str] | Alignment | MultipleAlignment | Bio.Align.Alignment"
    " | Bio.Align.MultipleSeqAlignment"
)
"""An alignment, its file, or its gapped rows as strings."""


def as_sequences(
    given: SetArgument, kind: Kind | str | None = None, first_number: int = 1
) -> list[Sequence]:
    """Return the argument as a list of at least one `Sequence`. Bare letters are called seq1,
    seq2 and so on, by their place."""
    listed: Iterable[SequenceArgument]
    if isinstance(given, Project) or is_file(given):
        listed = read(given)  # type: ignore[arg-type]
    elif isinstance(given, MultipleAlignment):
        listed = given.records
    elif isinstance(given, Iterable) and not is_biopython_sequence(given):
        listed = given  # type: ignore[assignment]
    else:
        listed = [given]  # type: ignore[list-item]
    records = [
        as_sequence(each, f"seq{number}", kind) for number, each in enumerate(listed, first_number)
    ]
    if not records:
        raise SequenceError("No sequence was given.")
    return records


def is_file(given: object) -> bool:
    return isinstance(given, str | PathLike | FileContent) or hasattr(given, "read")


def as_rows(given: AlignmentArgument) -> AlignedRecords:
    """Return the argument as two or more gapped rows, each with its sequence."""
    if is_file(given):
        return read_rows(given)  # type: ignore[arg-type]
    if isinstance(given, MultipleAlignment):
        records, rows = given.records, given.rows
    elif isinstance(given, Alignment):
        spans = zip(given.sequences, given.ranges, strict=True)
        records, rows = tuple(each.part(*span) for each, span in spans), given.rows
    else:
        named = _named_rows(given)
        records = tuple(Sequence(row.replace(GAP, ""), name) for name, row in named)
        rows = tuple(row.upper() for _, row in named)
    if len(rows) < 2:
        raise FormatError("An alignment has at least two rows.")
    return AlignedRecords("The input", records, rows, ())


def as_alignment(
    given: "AlignmentArgument | Project", kind: Kind | str | None = None
) -> MultipleAlignment:
    """Return the argument as a `MultipleAlignment`. `kind` overrides the guess of the molecule."""
    if isinstance(given, MultipleAlignment):
        found = given
    elif isinstance(given, Project) or is_file(given):
        found = read_alignment(given)  # type: ignore[arg-type]
    else:
        found = as_rows(given).as_alignment()
    if kind is None:
        return found
    records, tracks = tuple(as_sequences(found, kind)), found.residue_tracks
    return MultipleAlignment(
        records, found.layout, found.settings, rows=found.rows, residue_tracks=tracks
    )


def _named_rows(given: object) -> list[tuple[str, str]]:
    try:
        rows = list(given)  # type: ignore[call-overload]
    except TypeError:
        message = f"Expected an alignment or its file, not a {type(given).__name__}."
        raise FormatError(message) from None
    # A Bio.Align.Alignment gives its rows as strings, and keeps their records apart.
    owners = getattr(given, "sequences", rows)
    named = []
    for number, (owner, row) in enumerate(zip(owners, rows, strict=True), 1):
        letters = getattr(row, "seq", row)
        if not isinstance(letters, str) and not is_biopython_sequence(letters):
            raise FormatError(f"Row {number} must be a string, not a {type(row).__name__}.")
        name = f"seq{number}"
        if hasattr(owner, "description"):
            name = biopython_header(owner, name)[0]
        named.append((name, str(letters)))
    return named
