"""Reads motifs from `prosite.dat`, or from a plain list of names and patterns."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from importlib.resources import files
from pathlib import Path

from pairlens.errors import FormatError, PatternError
from pairlens.formats.reading.parsers.origin import Origin, last_line
from pairlens.formats.text import decode, read_file
from pairlens.motifs.motif import Motif

_FREQUENT = {f"PS{number:05}" for number in (1, 4, 5, 6, 7, 8, 9, 13, 16, 29)}
"""The frequent patterns, for PROSITE releases with no skip flag: Comet's (1998), and PS00007."""
_MAX_TITLE_LINES, _LONGEST_ROW = 10, 100_000
_ENTRY_START = re.compile(r"(?m)^ID +\S.*; *(?:PATTERN|MATRIX|RULE)\b")
_SEPARATOR = re.compile(r"\s*(?:\t|[:;=]|,(?![^(]*\)))\s*")
_NAME_FIRST = re.compile(r"([^\s\[\]{}()<]*[^\s\[\]{}()<-])\s+(?!-)(.+)")


@dataclass(frozen=True, slots=True)
class MotifReading:
    """The motifs that were read from a file, and notices of what was skipped or changed."""

    motifs: tuple[Motif, ...]
    notices: tuple[str, ...]


def read_motifs(path: Path) -> MotifReading:
    return parse_motifs(read_file(path), path.name)


@cache
def shipped_motifs() -> tuple[Motif, ...]:
    content = files("pairlens_resources").joinpath("patterns.dat").read_bytes()
    return parse_motifs(content, "patterns.dat").motifs


def parse_motifs(content: bytes, source: str) -> MotifReading:
    origin = Origin(source, "")
    text = decode(content, source, origin.note)
    found = list(_entries(text, origin) if _ENTRY_START.search(text) else _listed(text, origin))
    if not found:
        raise FormatError(" ".join([f"{source} has no pattern.", *origin.notices]))
    seen: Counter[str] = Counter()
    for place, motif in enumerate(found):
        seen[motif.key] += 1
        if (count := seen[motif.key]) > 1:
            origin.note("names that repeat were numbered")
            found[place] = replace(motif, name=f"{motif.label}_{count}", accession="")
    return MotifReading(tuple(found), tuple(origin.notices))


def _entries(text: str, origin: Origin) -> Iterator[Motif]:
    skipped: Counter[str] = Counter()
    fields: dict[str, list[str]] = {}
    pattern_line, lines = 0, [*text.split("\n"), "//"]
    for number, line in enumerate(lines, 1):
        code, _, rest = line.strip().replace("\t", " ").partition(" ")
        if code in ("//", "ID") and "ID" in fields:
            name, _, sort = fields["ID"][0].partition(";")
            pattern = "".join(fields.get("PA", ()))
            if number == len(lines) and "PATTERN" in sort and not pattern.endswith("."):
                origin.refuse(last_line(text), f"the pattern of {name} is cut off")
            if "PATTERN" not in sort:
                skipped["rule" if "RULE" in sort else "profile"] += 1
            else:
                yield _entry(name.strip(), pattern, fields, pattern_line or number, origin)
        if code in ("//", "ID"):
            fields, pattern_line = {}, 0
        if code in ("ID", "AC", "DE", "PA", "CC"):
            fields.setdefault(code, []).append(rest.strip())
            if code == "PA" and not pattern_line:
                pattern_line = number
    if skipped:
        listed = " and ".join(f"{n:,} {sort}{'s' if n > 1 else ''}" for sort, n in skipped.items())
        origin.note(f"only patterns are used. Skipped: {listed}")


def _entry(
    name: str, pattern: str, fields: dict[str, list[str]], line: int, origin: Origin
) -> Motif:
    accession = "".join(fields.get("AC", ())).partition(";")[0].strip()
    flags = "".join(fields.get("CC", ())).replace(" ", "").upper()
    frequent = "/SKIP-FLAG=TRUE" in flags or accession in _FREQUENT
    return replace(
        _motif(pattern, name, line, origin),
        accession=accession,
        description=" ".join(fields.get("DE", ())),
        molecule="protein",
        frequent=frequent,
        on=not frequent,
    )


def _listed(text: str, origin: Origin) -> Iterator[Motif]:
    """Read a plain list, in which each line is a pattern, or a name and a pattern.

    A table may name its columns, and a name may stand on a line of its own after '>'.
    """
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(' ,;\t"') and not line.lstrip().startswith(("#", "//", "```"))
    ]
    for place, (_, line) in enumerate(lines[:_MAX_TITLE_LINES]):
        if len(cells := _cells(line)) > 1 and "pattern" in map(str.lower, cells):
            if place:
                origin.note("lines above the names of the columns were skipped")
            yield from _tabled(lines[place:], origin)
            return
    lines = [
        (k, re.sub(r"\s#\s.*", "", line).strip()) for k, line in lines if not line.startswith(";")
    ]
    if lines and lines[0][1].startswith(">"):
        yield from _under_headers(lines, origin)
        return
    for number, line in lines:
        cells = _cells(line)
        name, pattern, *rest = cells if len(cells) > 1 else ["", "".join(cells)]
        yield replace(_motif(pattern, name, number, origin), description=" ".join(rest))


def _tabled(lines: list[tuple[int, str]], origin: Origin) -> Iterator[Motif]:
    delimiter = _delimiter(lines[0][1])
    split = _cells if delimiter == " " else partial(_split, delimiter=delimiter)
    columns = [cell.lower() for cell in split(lines[0][1])]
    open_row = ""
    for number, line in lines[1:]:
        if (line := open_row + line).count('"') % 2 and number < lines[-1][0]:
            open_row = line[:_LONGEST_ROW] + " "  # a quoted cell goes on in the next line
            continue
        open_row, cells = "", split(line)
        if "pattern" not in (row := dict(zip(columns, cells, strict=False))):
            origin.refuse(number, "this row has no pattern")
        name = next((row[key] for key in ("name", "id", "motif") if key in row), "")
        flags = (row.get(key, "").lower() for key in ("frequent", "skip", "commented_out"))
        frequent = not {"yes", "true"}.isdisjoint(flags)
        yield replace(
            _motif(row["pattern"], name, number, origin),
            accession=row.get("accession", ""),
            description=row.get("description", ""),
            frequent=frequent,
            on=not frequent,
        )


def _delimiter(line: str) -> str:
    unquoted = re.sub('".*?"', "", line)
    return next((sign for sign in "\t;," if sign in unquoted), " ")


def _split(line: str, delimiter: str) -> list[str]:
    """Split a line into cells. The comma of a repeat such as (2,4) never splits, even unquoted."""
    line = re.sub(r"(\(\s*\d+\s*),(?=\s*\d+\s*\))", "\\1\x01", line[:_LONGEST_ROW])
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.replace("\x01", ",").strip() for cell in cells]


def _cells(line: str) -> list[str]:
    line = line.strip()
    if "\t" in line or '"' in line:
        cells = _split(line, _delimiter(line))
    elif len(cells := _SEPARATOR.split(line)) == 1 and (named := _NAME_FIRST.fullmatch(line)):
        cells = [named[1], named[2]]
    return [cell for cell in cells if cell]


def _under_headers(lines: list[tuple[int, str]], origin: Origin) -> Iterator[Motif]:
    starts = [
        place for place, (_, line) in enumerate(lines) if line.startswith(">") and len(line) > 1
    ]
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=True):
        (number, header), pattern = (
            lines[start],
            "".join(line for _, line in lines[start + 1 : stop]),
        )
        name, _, description = header[1:].strip().partition(" ")
        yield replace(_motif(pattern, name, number + 1, origin), description=description)


def _motif(pattern: str, name: str, line: int, origin: Origin) -> Motif:
    try:
        return Motif(pattern.strip().removesuffix("."), name)
    except PatternError as error:
        raise FormatError(f"{origin.source}, line {line}: {error}") from None
