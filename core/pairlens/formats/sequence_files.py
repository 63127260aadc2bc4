"""Reads sequences from a file or from pasted text, whatever their format."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from pairlens.errors import FormatError, SequenceError
from pairlens.formats.databases import binary_format, database_records, text_format
from pairlens.formats.fasta import RawRecord, bare_record, fasta_records, has_header
from pairlens.formats.text import decode, read_file, tidy
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.sequence import Sequence

_NO_GAPS = str.maketrans("", "", "-.~")
_NAMES_LISTED = 5
_GAPS_REMOVED = "gaps were removed."


@dataclass(frozen=True, slots=True)
class Reading:
    """At least one record, and what was dropped on the way in."""

    records: tuple[Sequence, ...]
    notices: tuple[str, ...]
    aligned_file: Path | None = None
    """The file, if it had gaps and so may be an alignment."""


def read_sequences(path: Path, progress: Progress = ignore_progress) -> Reading:
    name = re.sub(r"\s+", "_", Path(path.name.removesuffix(".gz")).stem)
    reading = parse_sequences(read_file(path), path.name, name, progress)
    aligned = len(reading.records) > 1 and f"{path.name}: {_GAPS_REMOVED}" in reading.notices
    return replace(reading, aligned_file=path if aligned else None)


def parse_sequences(
    content: bytes | str, source: str, name: str, progress: Progress = ignore_progress
) -> Reading:
    """`source` stands for the content in messages, and `name` names a record that has no name."""
    notices: list[str] = []
    records: list[Sequence] = []
    empty = []
    for raw in raw_records(content, source, name, notices):
        if len(records) % 1000 == 0:
            progress(0)
        letters = raw.letters
        if not letters.isalpha():
            letters = letters.translate(_NO_GAPS)
            if len(letters) < len(raw.letters):
                notices.append(f"{source}: {_GAPS_REMOVED}")
            letters = letters.removesuffix("*")
        if not letters:
            empty.append(raw.id)
            continue
        records.append(to_sequence(raw, letters, source))
    if not records:
        raise FormatError(
            f"{source} has no residues. They belong on the lines below a '>' header."
            if empty and empty != [name]
            else f"{source} holds no sequence."
        )
    if empty:
        listed = ", ".join(empty[:_NAMES_LISTED]) + (" and more" * (len(empty) > _NAMES_LISTED))
        notices.append(f"{source}: left out for having no residues: {listed}.")
    return Reading(tuple(records), tuple(dict.fromkeys(notices)))


def to_sequence(raw: RawRecord, letters: str, source: str) -> Sequence:
    try:
        return Sequence(letters, raw.id, description=raw.description)
    except SequenceError as error:
        raise FormatError(f"{source}: {error}") from None


def raw_records(
    content: bytes | str, source: str, name: str, notices: list[str]
) -> Iterable[RawRecord]:
    if isinstance(content, bytes) and (found := binary_format(content)):
        return database_records(content, found, name, source, notices)
    text = decode(content, source) if isinstance(content, bytes) else tidy(content, source)
    if not text.strip():
        raise FormatError(f"{source} is empty.")
    if found := text_format(text, source):
        return database_records(text, found, name, source, notices)
    if has_header(text):
        return fasta_records(text, source, notices)
    return [bare_record(text, name, source, notices)]
