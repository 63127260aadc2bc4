"""Reads sequences from a file or from pasted text, whatever their format."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pairlens.errors import FormatError, LimitError, SequenceError, some_of
from pairlens.formats.reading.parsers.letters import all_letters
from pairlens.formats.reading.parsers.origin import Origin, RawRecord
from pairlens.formats.reading.parsers.recognition import raw_records
from pairlens.formats.text import read_file
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.kinds import detect_kind
from pairlens.sequences.sequence import Sequence

MAX_RECORDS = 5_000_000

_AS_GAPS = str.maketrans(".~", "--")
_NAMES_LISTED = 5
_GAPS_REMOVED = "gaps were removed"


@dataclass(frozen=True, slots=True)
class Reading:
    """The records that were read (at least one), and notices of what was dropped or changed."""

    records: tuple[Sequence, ...]
    notices: tuple[str, ...]
    aligned_file: Path | None = None
    """The file, if it had gaps and so may be an alignment."""


def name_from(path: Path) -> str:
    """Return the name that a file gives to a record that has none."""
    return re.sub(r"\s+", "_", Path(path.name.removesuffix(".gz")).stem)


def read_sequences(
    path: Path, progress: Progress = ignore_progress, content: bytes | None = None
) -> Reading:
    """Read the sequences of a file. Pass its `content` if that has been read already."""
    content = read_file(path) if content is None else content
    reading = parse_sequences(content, path.name, name_from(path), progress)
    aligned = len(reading.records) > 1 and f"{path.name}: {_GAPS_REMOVED}." in reading.notices
    return replace(reading, aligned_file=path if aligned else None)


def parse_sequences(
    content: bytes | str, source: str, name: str, progress: Progress = ignore_progress
) -> Reading:
    """Parse sequences in any format.

    `source` names the content in messages, and `name` is given to a record that has no name.
    """
    origin = Origin(source, name)
    records, rows = gather_records(content, origin, progress)
    if any("-" in row for row in rows.values()):
        origin.note(_GAPS_REMOVED)
    if len({record.id for record in records}) < len(records):
        counts = Counter(record.id for record in records)
        origin.note(f"several records are called {_listed([k for k in counts if counts[k] > 1])}")
    return Reading(tuple(records), tuple(origin.notices))


def gather_records(
    content: bytes | str, origin: Origin, progress: Progress = ignore_progress
) -> tuple[list[Sequence], dict[int, str]]:
    """Return the records that have residues, and the gapped rows by record index.

    Only rows that have more than letters are listed. They have `-` for any gap, and a final stop is
    still in its column.
    """
    _check_count(content, origin)
    records: list[Sequence] = []
    rows, empty, read = {}, [], 0
    for raw in raw_records(content, origin):
        progress(min(read / len(content), 1))
        if isinstance(raw, list):
            records += raw
            read += len(raw) * len(raw[0])
        else:
            letters, read = raw.letters, read + len(raw.letters)
            if not all_letters(letters):
                letters, rows[len(records)] = _without_gaps(letters, origin)
            if letters:
                records.append(_sequence(raw, letters, origin))
            else:
                del rows[len(records)]
                empty.append(raw.id)
        if len(records) + len(empty) > MAX_RECORDS:
            raise _too_many(origin)
    if not records:
        lack = (
            "no sequence" if empty in ([], [origin.name]) else f"no residues for {_listed(empty)}"
        )
        hint = (
            " ".join(each.removeprefix(f"{origin.source}: ") for each in origin.notices)
            or "Residues belong on the lines below a '>' header."
        )
        raise FormatError(f"{origin.source} has {lack}. {hint if empty else ''}".strip())
    if empty:
        origin.note(f"left out for having no residues: {_listed(empty)}")
    return records, rows


def _without_gaps(row: str, origin: Origin) -> tuple[str, str]:
    row = row.translate(_AS_GAPS)
    if "?" in row:
        known = re.sub("[-?*]", "", row).upper()
        unknown = "N" if detect_kind(known).is_nucleotide else "X"
        origin.note(f"unknown residues, such as '?', were read as {unknown}")
        row = row.replace("?", unknown if known else "-")
    letters = row.replace("-", "")
    if letters.endswith("*"):
        origin.note("the '*' that ends a sequence was dropped")
    return letters.removesuffix("*"), row


def _sequence(raw: RawRecord, letters: str, origin: Origin) -> Sequence:
    try:
        record = Sequence(letters, raw.id, description=raw.description, features=raw.features)
    except SequenceError as error:
        raise FormatError(f"{origin.source}: {error}") from None
    if record.residues != letters and not letters.islower():
        origin.note("lower case, which may have marked some residues, was read as upper case")
    return record


def _check_count(content: bytes | str, origin: Origin) -> None:
    """Refuse a file with too many headers, before any record is made."""
    sign: Any = b">" if isinstance(content, bytes) else ">"
    if len(content) > 4 * MAX_RECORDS and content.count(sign) > MAX_RECORDS:
        raise _too_many(origin)


def _too_many(origin: Origin) -> LimitError:
    return LimitError(
        f"{origin.source} has more than {MAX_RECORDS:,} records, the limit. Split it into parts."
    )


def _listed(names: list[str]) -> str:
    return some_of([name[:60] for name in names], _NAMES_LISTED)
