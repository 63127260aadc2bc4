"""PHYLIP, whose first line does not say which of its four variants follows.

Each variant is tried, and must give every row the stated length. If two do, and disagree on the
residues, the file is refused.
"""

import re
from collections.abc import Callable, Iterator
from itertools import product

from pairlens.formats.reading.parsers.letters import fill_in_matches, is_row
from pairlens.formats.reading.parsers.origin import (
    END_OF_ALIGNMENT,
    Origin,
    RawRecord,
    Record,
    shortened,
)

HEADING = re.compile(r"[ \t]*(\d{1,9})[ \t]+(\d{1,12})([ \tA-Za-z]{0,4})$", re.MULTILINE)
_TREE = re.compile(r"\s*\(.*,")
_STRICT_NAME = 10

Line = tuple[int, str]
Rows = list[tuple[str, str]]
Splitter = Callable[[str], tuple[str, str]]


class _Misfit(Exception):
    """Why a variant does not fit, and on which line."""

    def __init__(self, line: int, cause: str) -> None:
        self.line, self.cause = line, cause


def phylip_records(text: str, origin: Origin) -> Iterator[Record]:
    if first := HEADING.search(text):
        origin.check_size(int(first[1]), int(first[2]))
    data_sets: list[list[Line]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if (heading := HEADING.match(line)) and _starts_data(heading, data_sets):
            data_sets.append([])
        if line.strip():
            data_sets[-1].append((number, line))
    for heading_line, *lines in data_sets:
        if trees := [k for k, (_, line) in enumerate(lines) if _TREE.match(line)]:
            origin.note("the trees after the alignment were skipped")
            del lines[trees[0] - (trees[0] > 0 and lines[trees[0] - 1][1].strip().isdigit()) :]
        names, rows = zip(*_data_set(heading_line, lines, origin), strict=True)
        for name, row in zip(names, fill_in_matches(list(rows), ".", origin), strict=True):
            yield RawRecord(name or origin.name, "", row)
        yield END_OF_ALIGNMENT


def _starts_data(heading: re.Match[str], before: list[list[Line]]) -> bool:
    return not before or not heading[3].strip(" \tIiSs")


def _data_set(heading: Line, lines: list[Line], origin: Origin) -> Rows:
    fields = HEADING.match(heading[1])
    assert fields
    count, width, options = int(fields[1]), int(fields[2]), fields[3].upper()
    if not 0 < count <= len(lines):
        origin.refuse(heading[0], f"{count:,} PHYLIP rows are announced, and {len(lines):,} follow")
    layouts = [each for key, each in (("I", _interleaved), ("S", _sequential)) if key in options]
    readings, misfits = [], []
    for layout, split in product(layouts or (_interleaved, _sequential), (_relaxed, _strict)):
        try:
            readings.append(layout(lines, count, width, split))
        except _Misfit as misfit:
            misfits.append(misfit)
    if not readings:
        furthest = max(misfits, key=lambda each: each.line)
        origin.refuse(furthest.line, f"this PHYLIP file is cut off or damaged: {furthest.cause}")
    if len({tuple(row for _, row in reading) for reading in readings}) > 1:
        origin.refuse(
            heading[0],
            "this PHYLIP file can be read in two ways. Add I to this line if it is interleaved, "
            "or S if it is sequential",
        )
    return readings[0]


def _relaxed(line: str) -> tuple[str, str]:
    name, *rest = line.split(None, 1)
    return name, "".join(rest)


def _strict(line: str) -> tuple[str, str]:
    return line[:_STRICT_NAME].strip(), line[_STRICT_NAME:]


def _interleaved(lines: list[Line], count: int, width: int, split: Splitter) -> Rows:
    names: list[str] = []
    parts: list[list[str]] = [[] for _ in range(count)]
    lengths = [0] * count
    for place, (number, line) in enumerate(lines):
        row, (name, rest) = place % count, split(line)
        if place < count:
            names.append(name)
        elif name != names[row] or not rest.strip():  # some programs repeat the names
            rest = line
        parts[row].append(_letters(rest, number))
        lengths[row] += len(parts[row][-1])
        if lengths[row] > width:
            raise _wrong_length(number, names[row], lengths[row], width)
    for name, length in zip(names, lengths, strict=True):
        if length < width:
            raise _wrong_length(lines[-1][0], name, length, width)
    return list(zip(names, map("".join, parts), strict=True))


def _sequential(lines: list[Line], count: int, width: int, split: Splitter) -> Rows:
    rows: Rows = []
    remaining = iter(lines)
    for number, line in remaining:
        if len(rows) == count:
            raise _Misfit(number, f"there are more rows than the {count:,} announced")
        name, rest = split(line)
        parts = [_letters(rest, number)]
        length = len(parts[0])
        while length < width and (following := next(remaining, None)):
            number = following[0]
            parts.append(_letters(following[1], number))
            length += len(parts[-1])
        if length != width:
            raise _wrong_length(number, name, length, width)
        rows.append((name, "".join(parts)))
    if len(rows) < count:
        raise _Misfit(lines[-1][0], f"it has {len(rows):,} of the {count:,} rows announced")
    return rows


def _letters(part: str, line: int) -> str:
    letters = "".join(part.split())
    if not is_row(letters):
        raise _Misfit(line, f"{next(x for x in letters if not is_row(x))!r} is not a residue")
    return letters


def _wrong_length(line: int, name: str, length: int, width: int) -> _Misfit:
    return _Misfit(line, f"{shortened(name)} has {length:,} columns, not {width:,}")
