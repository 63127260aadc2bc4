"""Turns what a parser yields into sequences, and keeps their gapped rows beside them."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pairlens.errors import FormatError, LimitError, SequenceError, some_of
from pairlens.formats.reading.parsers.letters import all_letters, all_within
from pairlens.formats.reading.parsers.origin import (
    EndOfAlignment,
    Origin,
    Purpose,
    RawRecord,
    RawTrack,
)
from pairlens.formats.reading.parsers.recognition import raw_records
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.kinds import detect_kind
from pairlens.sequences.sequence import Sequence

MAX_RECORDS = 5_000_000
MIXED_CASE = "lower case, which may have marked some residues, was read as upper case"
GAP_SIGNS = "-.~"

_NAMES_LISTED = 5
_LONG = 2000  # from here on numpy checks letters more quickly than `Sequence` does


@dataclass(slots=True)
class Gathered:
    """The records that have residues, and what an alignment of them would need."""

    records: list[Sequence] = field(default_factory=list)
    rows: dict[int, str] = field(default_factory=dict)
    """By the record's index, each row that is not just its residues: with its own case and signs
    for gaps, and a final stop still in its column. None is kept if only sequences are wanted."""
    tracks: list[RawTrack] = field(default_factory=list)
    row_tracks: dict[int, tuple[RawTrack, ...]] = field(default_factory=dict)
    has_gaps: bool = False
    has_lower_case: bool = False
    is_alignment_format: bool = False


def gather_records(
    content: bytes | str, origin: Origin, progress: Progress = ignore_progress
) -> Gathered:
    """Parse content in any format. It must have at least one record with residues."""
    _check_count(content, origin)
    found, empty, read = Gathered(), [], 0
    for raw in raw_records(content, origin):
        progress(min(read / len(content), 1))
        if found.is_alignment_format and origin.purpose is Purpose.ALIGNMENT:
            origin.note("it holds several alignments, and only the first was read")
            break
        if isinstance(raw, list):
            found.records += raw
            read += len(raw) * len(raw[0])
        elif isinstance(raw, EndOfAlignment):
            found.is_alignment_format = True
        elif isinstance(raw, RawTrack):
            found.tracks.append(raw)
        else:
            read += len(raw.letters)
            if not _add(raw, found, origin):
                empty.append(raw.id)
        if len(found.records) + len(empty) > MAX_RECORDS:
            raise _too_many(origin)
    if not found.records:
        lack = "no sequence" if empty in ([], [origin.name]) else f"no residues for {listed(empty)}"
        hint = (
            " ".join(each.removeprefix(f"{origin.source}: ") for each in origin.notices)
            or "Residues belong on the lines below a '>' header."
        )
        raise FormatError(f"{origin.source} has {lack}. {hint if empty else ''}".strip())
    if empty:
        origin.note(f"left out for having no residues: {listed(empty)}")
    return found


def note_repeated_names(records: list[Sequence], origin: Origin) -> None:
    if len({record.id for record in records}) < len(records):
        counts = Counter(record.id for record in records)
        origin.note(f"several records are called {listed([k for k in counts if counts[k] > 1])}")


def _add(raw: RawRecord, found: Gathered, origin: Origin) -> bool:
    """Add a record if it has residues, and return whether it has."""
    letters = row = raw.letters
    if "-" in row or not all_letters(row):
        letters, row = _without_gaps(row, origin)
    if not letters:
        return False
    record, place = _sequence(raw, letters, origin), len(found.records)
    found.records.append(record)
    found.has_gaps = found.has_gaps or any(sign in row for sign in GAP_SIGNS)
    found.has_lower_case = found.has_lower_case or record.residues != letters
    if origin.purpose is not Purpose.SEQUENCES and row != record.residues:
        found.rows[place] = row
    if raw.tracks:
        found.row_tracks[place] = raw.tracks
    return True


def _without_gaps(row: str, origin: Origin) -> tuple[str, str]:
    """Return the residues of a row, and the row with a letter for each unknown residue."""
    if "?" in row:
        known = re.sub("[-.~?*]", "", row).upper()
        unknown = "N" if detect_kind(known).is_nucleotide else "X"
        origin.note(f"unknown residues, such as '?', were read as {unknown}")
        row = row.replace("?", unknown if known else "-")
    letters = row.encode().translate(None, GAP_SIGNS.encode()).decode()  # quicker than on the text
    if letters.endswith("*"):
        origin.note("the '*' that ends a sequence was dropped")
    return letters.removesuffix("*"), row


def _sequence(raw: RawRecord, letters: str, origin: Origin) -> Sequence:
    if len(letters) > _LONG and not (raw.features or raw.circular):
        if all_within(letters, "A", "Z"):
            return Sequence.of_capitals(letters, raw.id, raw.description)
        if all_within(letters, "a", "z"):  # as MAFFT writes nucleotides
            return Sequence.of_capitals(letters.upper(), raw.id, raw.description)
    try:
        record = Sequence(
            letters,
            raw.id,
            description=raw.description,
            features=raw.features,
            circular=raw.circular,
        )
    except SequenceError as error:
        raise FormatError(f"{origin.source}: {error}") from None
    if record.residues != letters and not letters.islower():
        origin.note(MIXED_CASE)
    return record


def _check_count(content: bytes | str, origin: Origin) -> None:
    """Refuse a file with too many headers, before any record is made."""
    if len(content) <= 4 * MAX_RECORDS:
        return
    sign: Any = b">" if isinstance(content, bytes) else ">"
    place = -1
    # Where headers are few, finding each one is far quicker than counting them.
    for _ in range(MAX_RECORDS // 100):
        if (place := content.find(sign, place + 1)) < 0:
            return
    if content.count(sign) > MAX_RECORDS:
        raise _too_many(origin)


def _too_many(origin: Origin) -> LimitError:
    return LimitError(
        f"{origin.source} has more than {MAX_RECORDS:,} records, the limit. Split it into parts."
    )


def listed(names: list[str]) -> str:
    return some_of([name[:60] for name in names], _NAMES_LISTED)
