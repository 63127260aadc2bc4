"""Alignments printed in blocks of named lines: Clustal, Stockholm and MSF."""

import re
from collections import defaultdict
from collections.abc import Iterator

from pairlens.editing import gap_layout
from pairlens.formats.reading.parsers.named_rows import RowParts
from pairlens.formats.reading.parsers.origin import (
    END_OF_ALIGNMENT,
    Origin,
    Purpose,
    RawRecord,
    RawTrack,
    Record,
    last_line,
    shortened,
)

CLUSTAL_HEADING = re.compile(
    r"CLUSTAL\s|CLUSTAL[WXO]\b|T-COFFEE\b|(?i:(?:MUSCLE|PROBCONS|MSAPROBS|Kalign|Biopython)\b.*alignment)"
)
_MSF_NAME = re.compile(r"\s*Name:\s*(\S+).*?\bLen:\s*(\d{1,12})")
_ROW_START = re.compile(r"\n([^\s#/]\S*)")


def clustal_records(text: str, origin: Origin) -> Iterator[Record]:
    _check_size_at_once(text, "\nCLUSTAL", origin)
    rows = RowParts(origin)

    def alignment() -> Iterator[Record]:
        if rows:
            yield from (RawRecord(name, "", row) for name, row in rows.take())
            yield END_OF_ALIGNMENT

    for number, line in enumerate(text.split("\n"), 1):
        if CLUSTAL_HEADING.match(line.lstrip()):
            yield from alignment()
        elif not line.strip(" \t*:.+"):
            rows.end_block()
        else:
            name, *parts = line.split()
            rows.add(name, "".join(parts[:-1] if parts and parts[-1].isdigit() else parts), number)
    yield from alignment()


def stockholm_records(text: str, origin: Origin) -> Iterator[Record]:
    _check_size_at_once(text, "\n//", origin)
    rows = RowParts(origin)
    descriptions: dict[str, str] = {}
    tracks: dict[str | None, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))

    def tracks_of(row: str | None) -> tuple[RawTrack, ...]:
        return tuple(RawTrack(name, "".join(x)) for name, x in tracks.pop(row, {}).items())

    def alignment() -> Iterator[Record]:
        if rows:
            for name, row in rows.take():
                yield RawRecord(name, descriptions.get(name, ""), row, tracks=tracks_of(name))
            yield from tracks_of(None)
            if tracks:
                origin.note("annotation of rows that it does not have was left out")
            yield END_OF_ALIGNMENT
        tracks.clear()

    for number, line in enumerate(text.split("\n"), 1):
        name, *parts = line.split() or ["#"]
        if name.startswith("//"):
            yield from alignment()
        elif name == "#=GS" and parts[1:2] == ["DE"]:
            descriptions[parts[0]] = " ".join(parts[2:])
        elif not name.startswith("#"):
            rows.add(name, "".join(parts), number)
            rows.end_block()  # names are unique, and blocks need no line between them
        elif origin.purpose is not Purpose.ALIGNMENT:
            continue
        elif name == "#=GC" and len(parts) > 1:
            tracks[None][parts[0]] += parts[1:]
        elif name == "#=GR" and len(parts) > 2:
            tracks[parts[0]][parts[1]] += parts[2:]
        elif name in ("#=GF", "#=GS"):
            origin.note("a saved copy will lack its #=GF lines, and its #=GS lines other than DE")
    if rows:
        origin.note("no '//' ends it, so it may be cut off")
    yield from alignment()


def _check_size_at_once(text: str, end_mark: str, origin: Origin) -> None:
    """Measure the first alignment of a very large text by its first block and its first row."""
    if origin.purpose is not Purpose.ALIGNMENT or len(text) <= gap_layout.MAX_LETTERS:
        return
    heading = len(text) - len(text.lstrip())
    end = place if (place := text.find(end_mark, heading)) > 0 else len(text)
    if first := _ROW_START.search(text, heading, end):
        row = re.compile(rf"{re.escape(first[0])}[ \t]+(\S+)")
        parts = list(row.finditer(text, first.start(), end))
        block_end = parts[1].start() if len(parts) > 1 else end
        count = len(_ROW_START.findall(text, first.start(), block_end))
        origin.check_size(count, sum(len(part[1]) for part in parts))


def msf_records(text: str, origin: Origin) -> Iterator[Record]:
    lines, stated = enumerate(text.split("\n"), 1), {}
    for _, line in lines:
        if line.strip() == "//":
            break
        if found := _MSF_NAME.match(line[:1000]):
            stated[found[1]] = int(found[2])
    origin.check_size(len(stated), max(stated.values(), default=0))
    rows = RowParts(origin)
    for number, line in lines:
        name, *parts = line.split() or [""]
        if name in stated and not "".join(parts).isdigit():
            rows.add(name, "".join(parts), number)
        elif all(word.isdigit() for word in line.split()):
            rows.end_block()
        else:
            origin.refuse(number, f"{shortened(name)} is not among the names that the file lists")
    found_rows = rows.take(equal=False)
    lengths = {name: len(row) for name, row in found_rows}
    for name, length in stated.items():
        if lengths.get(name, 0) < length:
            origin.refuse(
                last_line(text),
                f"{shortened(name)} is cut off at column {lengths.get(name, 0):,} of {length:,}",
            )
    width = max(lengths.values(), default=0)
    yield from (RawRecord(name, "", row.ljust(width, "-")) for name, row in found_rows)
    yield END_OF_ALIGNMENT
