"""Reads the pair layout of EMBOSS needle and water.

Biopython's readers of it fail on a reversed strand or on a short first block.
"""

import re
from collections.abc import Iterator

from pairlens.formats.reading.parsers.letters import row_letters
from pairlens.formats.reading.parsers.origin import END_OF_ALIGNMENT, Origin, RawRecord, Record

_NAME = re.compile(r"# \d+: *(\S*)")
_LENGTH = re.compile(r"# Length: *([0-9]{1,12})\s*$")
_ROW = re.compile(r"\S.{0,30}?\s*\d+ +(\S+) +\d+\s*$")


def emboss_records(text: str, origin: Origin) -> Iterator[Record]:
    origin.note("the residues that it shows are numbered from 1")
    line = 1
    for section in re.split(r"(?m)^(?=# Aligned_sequences:)", text):
        yield from _section(section, line, origin)
        line += section.count("\n")


def _section(text: str, first_line: int, origin: Origin) -> Iterator[Record]:
    """Read one alignment of a report. Anything after its rows, such as counts, is ignored."""
    names, parts, length, last = [], [], None, first_line
    for number, line in enumerate(text.split("\n"), first_line):
        if line.startswith("#---"):
            break
        if found := _NAME.match(line):
            names.append(found[1] or origin.name)
        elif found := _LENGTH.match(line):
            length = int(found[1])
        elif names and line.strip(" |:.") and not line.startswith("#"):
            if not (found := _ROW.match(line)):
                origin.refuse(
                    number, "this is cut off, or is not EMBOSS's default layout (srspair)"
                )
            parts.append(row_letters(found[1], last := number, origin))
    rows = ["".join(parts[place :: len(names)]) for place in range(len(names))]
    if rows and {len(row) for row in rows} != {len(rows[0]) if length is None else length}:
        origin.refuse(last, "this EMBOSS report is cut off or damaged: its rows lack columns")
    yield from (RawRecord(name, "", row) for name, row in zip(names, rows, strict=True))
    if rows:
        yield END_OF_ALIGNMENT
