"""Alignments printed in blocks of named lines: Clustal, Stockholm and MSF."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from pairlens.formats.reading.parsers.letters import row_letters
from pairlens.formats.reading.parsers.origin import Origin, RawRecord, last_line, shortened

CLUSTAL_HEADING = re.compile(
    r"CLUSTAL\s|CLUSTAL[WXO]\b|T-COFFEE\b|(?i:(?:MUSCLE|PROBCONS|MSAPROBS|Kalign|Biopython)\b.*alignment)"
)
_MSF_NAME = re.compile(r"\s*Name:\s*(\S+).*?\bLen:\s*(\d{1,12})")


class _Rows:
    """Gathers the parts of each row. Names that were cut short may repeat within a block."""

    def __init__(self, origin: Origin) -> None:
        self._origin = origin
        self._parts: dict[tuple[str, int], list[str]] = defaultdict(list)
        self._in_block: Counter[str] = Counter()
        self._last_lines: dict[tuple[str, int], int] = {}

    def end_block(self) -> None:
        self._in_block.clear()

    def add(self, name: str, part: str, line: int) -> None:
        key = name, self._in_block[name]
        self._in_block[name] += 1
        self._parts[key].append(row_letters(part, line, self._origin))
        self._last_lines[key] = line

    def take(self, *, equal: bool = True) -> list[tuple[str, str]]:
        rows = {key: "".join(parts) for key, parts in self._parts.items()}
        width = max(map(len, rows.values()), default=0)
        for key, row in rows.items():
            if equal and len(row) < width:
                self._origin.refuse(
                    self._last_lines[key],
                    f"{shortened(key[0])} ends after {len(row):,} of {width:,} columns: "
                    "the alignment is cut off or damaged",
                )
        self._parts.clear()
        self.end_block()
        return [(name, row) for (name, _), row in rows.items()]


def clustal_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    rows = _Rows(origin)
    for number, line in enumerate(text.split("\n"), 1):
        if CLUSTAL_HEADING.match(line.lstrip()):
            yield from (RawRecord(name, "", row) for name, row in rows.take())
        elif not line.strip(" \t*:.+"):
            rows.end_block()
        else:
            name, *parts = line.split()
            rows.add(name, "".join(parts[:-1] if parts and parts[-1].isdigit() else parts), number)
    yield from (RawRecord(name, "", row) for name, row in rows.take())


def stockholm_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    rows = _Rows(origin)
    descriptions: dict[str, str] = {}
    for number, line in enumerate(text.split("\n"), 1):
        name, *parts = line.split() or ["#"]
        if name.startswith("//"):
            yield from (RawRecord(n, descriptions.get(n, ""), row) for n, row in rows.take())
        elif name == "#=GS" and parts[1:2] == ["DE"]:
            descriptions[parts[0]] = " ".join(parts[2:])
        elif not name.startswith("#"):
            rows.add(name, "".join(parts), number)
            rows.end_block()  # names are unique, and blocks need no line between them
    for name, row in rows.take():
        origin.note("no '//' ends it, so it may be cut off")
        yield RawRecord(name, descriptions.get(name, ""), row)


def msf_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    lines, stated = enumerate(text.split("\n"), 1), {}
    for _, line in lines:
        if line.strip() == "//":
            break
        if found := _MSF_NAME.match(line[:1000]):
            stated[found[1]] = int(found[2])
    rows = _Rows(origin)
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
