"""FASTA, and PIR, which is FASTA with a title line."""

import re
from collections.abc import Iterator
from functools import cache

from pairlens.editing import gap_layout
from pairlens.formats.reading.parsers.letters import all_letters, all_within, typed_letters
from pairlens.formats.reading.parsers.origin import (
    Origin,
    Purpose,
    RawRecord,
    RawTrack,
    Record,
    last_line,
)
from pairlens.sequences.sequence import Sequence

_LINE_OF_RESIDUES = re.compile(r"^[ \t]*([A-Za-z]{25}|[ACGTUNacgtun]{8,}$)", re.MULTILINE)
_HEADER = re.compile(r"^[ \t]*>", re.MULTILINE)
_BATCH = 2**16  # characters, few enough to stay in the processor's cache
_ROWS_SAMPLED = 20
_PIR_TYPE = re.compile(r"(?:P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);")
_ANNOTATION = re.compile(r"(?:ss|sa|aa)_(?:pred|conf|dssp|cons)\b")
"""The names of the records in which HH-suite annotates the columns."""


def has_header(text: str) -> bool:
    return ">" in text and _HEADER.search(text) is not None


def fasta_records(text: str, origin: Origin, line: int = 1) -> Iterator[Record]:
    """Yield the records of FASTA text. `line` is the line of the file on which the text starts."""
    start = len(_HEADER.split(text, 1)[0]) if text[:1] != ">" else 0
    if orphan := _LINE_OF_RESIDUES.search(text, 0, start):
        line += text.count("\n", 0, orphan.start())
        origin.refuse(line, "these residues have no header. Put a '>' line above them")
    if text[:start].strip():
        origin.note("the text before the first '>' was skipped")

    @cache
    def is_alignment() -> bool:
        entries = _HEADER.split(text)[1:]
        widths = {len("".join(entry.partition("\n")[2].split())) for entry in entries}
        return len(entries) > 1 and len(widths) == 1

    if origin.purpose is Purpose.ALIGNMENT:
        _check_size_at_once(text, start, origin)
    wants_tracks = origin.purpose is not Purpose.SEQUENCES
    count, counted_to = 0, 0
    while start < len(text):
        stop = text.find("\n>", start + _BATCH) + 1 or len(text)
        clean = _clean_records(batch := text[start:stop])
        if clean and not (wants_tracks and any(_ANNOTATION.match(each.id) for each in clean)):
            count += len(clean)
            yield clean
        else:
            line, counted_to = line + text.count("\n", counted_to, start), stop
            for entry in _entries(batch):
                count += 1
                if wants_tracks and _ANNOTATION.match(entry):
                    yield RawTrack(entry.split()[0], "".join(entry.partition("\n")[2].split()))
                else:
                    yield _record(entry, count, line, origin, "?" in entry and is_alignment())
                line += entry.count("\n")
        start = stop


def _entries(batch: str) -> list[str]:
    """Split a batch at its headers. The regular expression is the slower way by far."""
    before, *entries = batch.split(">")
    if before or not all(entry.endswith("\n") for entry in entries[:-1]):
        return _HEADER.split(batch)[1:]
    return entries


def _check_size_at_once(text: str, start: int, origin: Origin) -> None:
    """Refuse a very large text whose first records show it to be an alignment past the limit."""
    if len(text) <= gap_layout.MAX_LETTERS:
        return
    rows: list[str] = []
    while start < len(text) and len(rows) < _ROWS_SAMPLED:
        stop = text.find("\n>", start) + 1 or len(text)
        rows.append(text[start:stop].partition("\n")[2].replace("\n", ""))
        start = stop
    if len(rows) > 1 and len(set(map(len, rows))) == 1 and any("-" in row for row in rows):
        origin.check_size(text.count("\n>") + text.startswith(">"), len(rows[0]))


def _clean_records(batch: str) -> list[Sequence] | None:
    """Parse a batch quickly if every record has a name and only capitals, or else return None."""
    first_body = batch.find("\n")
    if "-" in batch[first_body : batch.find(">", first_body)]:
        return None
    parts = [entry.partition("\n") for entry in batch[1:].split("\n>")]
    rows = [body.replace("\n", "") for _, _, body in parts]
    if batch[0] != ">" or not all(rows) or not all_within(letters := "".join(rows), "A", "Z"):
        return None
    if _PIR_TYPE.match(parts[-1][0]) or ("O" in letters and "ORIGIN" in batch):
        return None
    headers = [header.split(None, 1) for header, _, _ in parts]
    if not all(headers):
        return None
    make, pairs = Sequence.of_capitals, zip(rows, headers, strict=True)
    return [
        make(row, words[0], words[1].rstrip() if len(words) > 1 else "") for row, words in pairs
    ]


def _record(entry: str, number: int, line: int, origin: Origin, aligned: bool) -> RawRecord:
    header, _, body = entry.partition("\n")
    if _PIR_TYPE.match(header):
        return _pir_record(header, body, line, origin)
    name, *description = header.split(None, 1) or [f"sequence_{number}"]
    if "-" in body or not (all_letters(letters := body.replace("\n", "")) and _is_plain(body)):
        letters = typed_letters(body, line + 1, origin, aligned=aligned)
    return RawRecord(name, "".join(description).rstrip(), letters)


def _is_plain(body: str) -> bool:
    """Return whether letters need no check for three-letter codes or stray words."""
    start = body.lstrip()[:24]
    return (start.isupper() or start.islower()) and not start.startswith("ORIGIN")


def _pir_record(header: str, body: str, line: int, origin: Origin) -> RawRecord:
    title, _, body = body.partition("\n")
    residues, *after = re.split(r"(?m)\*[ \t]*$", body, maxsplit=1)
    if not after:
        origin.refuse(
            line + 1 + last_line(body),
            "this PIR entry is cut off, or lacks the '*' that must end it",
        )
    if after[0].strip():
        origin.note("the text after the '*' that ends a PIR entry was skipped")
    if "/" in residues:
        origin.note("chain breaks ('/') were dropped")
    letters = typed_letters(residues.replace("/", "-"), line + 2, origin, aligned=True)
    return RawRecord(header[3:].strip() or origin.name, title.strip(), letters)
