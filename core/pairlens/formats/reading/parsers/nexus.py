"""The sequence matrices of a NEXUS file (Maddison, Swofford and Maddison, 1997)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pairlens.formats.reading.parsers.letters import fill_in_matches, row_letters
from pairlens.formats.reading.parsers.origin import (
    END_OF_ALIGNMENT,
    Origin,
    RawRecord,
    Record,
    last_line,
    line_at,
    shortened,
)

_BRACKET_OR_NAME = re.compile(r"[\[\]]|(?<!\w)'(?:[^'\n]|'')*+'")
_COMMAND = re.compile(r"\s*+(#NEXUS\b|\w*+)((?:(?<!\w)'(?:[^'\n]|'')*+'|[^;])*+)(;?)", re.I)
_NAME = re.compile(r"\s*(?:'((?:[^']|'')*+)'|\"([^\"]*)\"|(\S+))")
_SETTING = re.compile(r"(\w+)(?:\s*=\s*(\"[^\"]*\"|\S+))?")
_SEVERAL_STATES = re.compile(r"[({][A-Za-z, /]*[)}]")
_NOT_SEQUENCES = ("standard", "continuous", "restriction", "binary")


class _Command(NamedTuple):
    """One NEXUS command: its name, its text and its line, and whether a ';' ends it."""

    name: str
    text: str
    line: int
    is_closed: bool


def nexus_records(text: str, origin: Origin) -> Iterator[Record]:
    block, found = "", False
    settings: dict[str, str] = {}
    for command in _commands(without_comments(text, origin)):
        if command.name == "begin":
            block, settings = command.text.strip().lower(), {}
        elif block not in ("data", "characters"):
            continue
        elif command.name in ("dimensions", "format"):
            settings |= {k.lower(): v.strip("\"'") for k, v in _SETTING.findall(command.text)}
        elif command.name == "matrix":
            if not command.is_closed:
                origin.refuse(last_line(text), "this NEXUS file is cut off: no ';' ends its matrix")
            if (kind := settings.get("datatype", "").lower()) in _NOT_SEQUENCES:
                origin.note(f"a matrix of {kind} characters was skipped")
            else:
                found = True
                yield from _matrix(command, settings, origin)
                yield END_OF_ALIGNMENT
    if not found:
        origin.refuse(1, "this NEXUS file has no sequences, only trees or other data")


def without_comments(text: str, origin: Origin) -> str:
    """Remove comments, which may nest. Their line ends are kept, so lines keep their numbers."""
    kept, depth, start, place = [], 0, 0, 0
    while sign := _BRACKET_OR_NAME.search(text, place):
        place = sign.start() + 1 if depth else sign.end()  # a quote in a comment quotes nothing
        if sign[0] == "[":
            if not depth:
                kept.append(text[start : sign.start()])
                start = sign.start()
            depth += 1
        elif sign[0] == "]" and depth and not (depth := depth - 1):
            kept.append("\n" * text.count("\n", start, place))
            start = place
    if depth:
        origin.refuse(line_at(text, start), "the comment that starts here has no ']'")
    return "".join([*kept, text[start:]])


def _commands(text: str) -> Iterator[_Command]:
    place, line = 0, 1
    while place < len(text):
        found = _COMMAND.match(text, place)
        assert found
        line += text.count("\n", place, found.start(2))
        if found[1].startswith("#"):  # the heading, which has no ';'
            place = found.start(2)
            continue
        yield _Command(found[1].lower(), found[2], line, bool(found[3]))
        place, line = found.end(), line + found[2].count("\n")


def _matrix(matrix: _Command, settings: dict[str, str], origin: Origin) -> Iterator[RawRecord]:
    def is_on(key: str) -> bool:
        return settings.get(key, "no").lower() != "no"

    def stated(key: str) -> int | None:
        return int(settings[key]) if re.fullmatch(r"[0-9]{1,12}", settings.get(key, "")) else None

    if is_on("transpose") or is_on("nolabels") or is_on("tokens"):
        origin.refuse(
            matrix.line,
            "only a NEXUS matrix with a named row of letters for each sequence can be read",
        )
    if not (width := stated("nchar")):
        origin.refuse(matrix.line, "this NEXUS matrix lacks its DIMENSIONS NCHAR")
    origin.check_size(stated("ntax") or 1, width)
    signs = {settings.get(key, ""): sign for key, sign in (("gap", "-"), ("missing", "?"))}
    to_standard = str.maketrans(
        {k: sign for k, sign in signs.items() if len(k) == 1 and not k.isalpha()}
    )
    interleaved = is_on("interleave") or is_on("interleaved")
    names: list[str] = []
    parts: list[list[str]] = []
    lengths: list[int] = []
    places: dict[str, int] = {}
    row, last = -1, matrix.line
    for number, line in enumerate(matrix.text.split("\n"), matrix.line):
        if not (named := _NAME.match(line)):
            continue
        if interleaved or row < 0 or lengths[row] >= width:
            name = named[3] or (named[1] or named[2] or origin.name).replace("''", "'")
            row, line = (
                places.get(name, len(names)) if interleaved else len(names),
                line[named.end() :],
            )
            if row == len(names):
                places[name] = row
                names.append(name)
                parts.append([])
                lengths.append(0)
        parts[row].append(
            row_letters(_SEVERAL_STATES.sub("?", line).translate(to_standard), number, origin)
        )
        lengths[row] += len(parts[row][-1])
        last = number
        if lengths[row] > width:
            break
    for name, length in sorted(zip(names, lengths, strict=True), key=lambda each: -each[1]):
        if length != width:
            origin.refuse(last, f"{shortened(name)} has {length:,} columns, not {width:,}")
    if not names or stated("ntax") not in (None, len(names)):
        origin.refuse(last, f"this matrix has {len(names):,} of its {stated('ntax') or 1:,} rows")
    rows = fill_in_matches(
        ["".join(each) for each in parts], settings.get("matchchar") or " ", origin
    )
    yield from (RawRecord(name, "", row) for name, row in zip(names, rows, strict=True))
