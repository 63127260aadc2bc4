"""Reads minisatellite maps, and lists of their units."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.origin import Origin, last_line, shortened
from pairlens.formats.reading.sequences import Reading
from pairlens.formats.text import Note, decode, tidy
from pairlens.sequences.maps import Legend, Map

_HEADINGS = re.compile(r"(?i)maps?|structures?|(repeat[ _])?units?|repeats|sequences?|dna|motifs?")
_NO_CONTENT = re.compile(r"\s*(#.*|```\w*|sep=.|[\s,;]*)")
_STRAY = re.compile(r"[^\w\s,;.'′+*?-]")
_NUMBERED = r"[A-Z]+\d{2,}"
_NAME_WITH_A_DIGIT = r"[A-Za-z]{0,8}\d{1,6}[A-Za-z]?"
_JOINED = re.compile(rf"{_NAME_WITH_A_DIGIT}(?:[ \t,;_-]+{_NAME_WITH_A_DIGIT}){{2,}}")
_TWO_JOINED = re.compile(rf"{_NAME_WITH_A_DIGIT}_{_NAME_WITH_A_DIGIT}")
_NAME_HEADINGS = re.compile(r"(?i)(sample|allele|individual|haplotype)?[ _]?(id|name)?s?")
_BLOCK = 10
FIRST_LINE = "# Minisatellite maps"

Rows = list[tuple[int, list[str]]]
"""The rows of a table: each line's number, and its cells."""


class RawMap(NamedTuple):
    """A map as a file gives it, before its text is split into units."""

    id: str
    description: str
    text: str
    legend: Legend = ()


def looks_like_maps(content: bytes | str) -> bool:
    """Return whether a file holds maps.

    Only numbered units or Pairlens's own first line show this, since letters could as well be
    residues.
    """
    try:
        origin, start = Origin("", ""), content[:20_000]
        whole = start if len(content) <= 20_000 else start[: len(start) // 4 * 4]
        text = _text_of(whole, origin)
        if text.startswith(FIRST_LINE):
            return True
        texts = [each.text.strip() for _, each in _entries(text, origin)]
    except FormatError:
        return False
    lines = [text.partition("\n")[0].strip() for text in texts[:20]]
    is_residues = any(re.search("[A-Za-z]{9}", text) for text in texts)
    return not is_residues and 2 * sum(
        bool(_JOINED.fullmatch(x) or _TWO_JOINED.fullmatch(x)) for x in lines
    ) > len(lines)


def raw_maps(content: bytes | str, origin: Origin) -> list[RawMap]:
    """Read maps as FASTA, as a table of names and maps, or one to a line."""
    found, text = [], _text_of(content, origin)
    legend = tuple(re.findall(r"(?m)^# (\S+)\t([ACGTN]+)$", text))
    for line, entry in _entries(text, origin):
        if stray := _STRAY.search(entry.text):
            line += entry.text.count("\n", 0, stray.start())
            origin.refuse(line, f"{stray[0]!r} cannot be in the name of a unit")
        if re.search(r"[^\s,;_-]", entry.text):
            found.append(entry._replace(legend=legend))
        else:
            origin.note(f"{shortened(entry.id)} has no units, and was left out")
    if not found:
        origin.refuse(last_line(text), "there is no map")
    return found


def _text_of(content: bytes | str, origin: Origin) -> str:
    if isinstance(content, bytes):
        return decode(content, origin.source, origin.note)
    return tidy(content, origin.source, origin.note)


def _lines(text: str) -> list[tuple[int, str]]:
    numbered = enumerate(text.split("\n"), 1)
    return [(number, x.rstrip()) for number, x in numbered if not _NO_CONTENT.fullmatch(x)]


def _under_headings(rows: Rows, origin: Origin) -> Rows:
    """Drop any headings. If one names the column of maps, keep only that and the names."""
    for place, (_, cells) in enumerate(rows[:3]):
        wanted = [k for k, cell in enumerate(cells) if _HEADINGS.fullmatch(cell.strip())]
        if wanted and len(cells) > 1:
            columns = int(wanted[-1] == 0), wanted[-1]
            origin.note(f"its column {shortened(cells[wanted[-1]].strip())} was read")
            return [(k, [x[c] for c in columns if c < len(x)]) for k, x in rows[place + 1 :]]
    if len(rows) > 1 and len(rows[0][1]) > 1 and _NAME_HEADINGS.fullmatch(rows[0][1][0].strip()):
        origin.note("its first line was taken for headings")
        return rows[1:]
    return rows


def _entries(text: str, origin: Origin) -> Iterator[tuple[int, RawMap]]:
    """Yield each map with the number of the line on which it starts."""
    lines = _lines(text)
    headers = [place for place, (_, line) in enumerate(lines) if line.lstrip()[0] == ">"]
    if headers and headers[0]:
        origin.refuse(lines[0][0], "this comes before the first '>', and belongs to no map")
    for place, end in zip(headers, [*headers[1:], len(lines)], strict=False):
        name, *description = lines[place][1].lstrip()[1:].split(None, 1) or [f"map_{place + 1}"]
        body = "\n".join(line for _, line in lines[place + 1 : end])
        yield lines[place][0] + 1, RawMap(name, "".join(description), body)
    if not headers:
        yield from _rows(lines, origin)


def _rows(lines: list[tuple[int, str]], origin: Origin) -> Iterator[tuple[int, RawMap]]:
    cells = _cells([line for _, line in lines])
    if cells is None:
        if len(lines) > 1:
            origin.note("with no names, each line was read as a map")
        for count, (number, line) in enumerate(lines, 1):
            name = f"{origin.name}_{count}" if len(lines) > 1 else origin.name
            yield number, RawMap(name, "", line)
        return
    rows = [(number, row) for (number, _), row in zip(lines, cells, strict=True)]
    for number, row in _under_headings(rows, origin):
        name, rest = "".join(row[:1]), [cell.strip() for cell in row[1:] if cell.strip()]
        if _JOINED.fullmatch(name.strip()) and not _JOINED.fullmatch(" ".join(rest)):
            origin.refuse(number, "the name must come before the map")
        elif not name.strip():
            origin.refuse(number, "this map has no name")
        elif len(rest) > 1 and any(len(cell) >= _BLOCK or " " in cell for cell in rest):
            origin.refuse(number, "this row has more than a name and a map. Keep just those two")
        else:
            if len(rest) > 1:
                origin.note("each cell after a name was read as one unit")
            yield number, RawMap(name.strip(), "", " ".join(rest))


def _cells(lines: list[str]) -> list[list[str]] | None:
    """Split the lines into cells if they start with names, or else return None.

    A name is recognised by its delimiter, or by not occurring as a unit.
    """
    for delimiter in "\t,;":
        if 2 * sum(delimiter in line for line in lines) > len(lines):
            try:
                rows = [next(csv.reader([line], delimiter=delimiter)) for line in lines]
            except csv.Error:
                return None
            units, names = {cell for row in rows for cell in row[1:]}, [row[0] for row in rows]
            if max(map(len, rows)) <= 2:
                return rows if delimiter == "\t" or units.isdisjoint(names) else None
            return (
                rows if units.isdisjoint(names) and (len(rows) > 1 or delimiter == "\t") else None
            )
    if all(re.match(r"[^:]+:", line) for line in lines):
        return [line.split(":", 1) for line in lines]
    rows = [line.split(None, 1) for line in lines]
    units = {unit for row in rows for unit in "".join(row[1:]).split()}
    firsts = {row[0] for row in rows if len(row) == 2}
    return rows if len(firsts) == len(rows) > 1 and firsts.isdisjoint(units) else None


def maps_from(raws: Sequence[RawMap], note: Note) -> tuple[Map, ...]:
    """Split maps into units. All use one rule, since a map of one unit shows no separator."""
    texts = [each.text.strip() for each in raws]
    separator = _separator(texts)
    if separator:
        pattern = r"[^\s,;]+" if separator in " ,;" else rf"[^\s{separator}]+"
    elif all(re.fullmatch(f"(?:{_NUMBERED}\\s*)*", text) for text in texts):
        pattern, separator = _NUMBERED, " "
    else:
        pattern = r"[^\s.-]"
        if any(re.search("[.-]", text) for text in texts):
            note("gaps were removed")
    rows = [re.findall(pattern, text) for text in texts]
    apart = {unit for row in rows if len(row) > 1 for unit in row}
    for raw, row in zip(raws, rows, strict=True):
        if len(row) == 1 and apart and max(map(len, apart)) == 1:
            row[:] = re.findall(r"[^_-]", row[0])
        if any(_is_several(unit, apart) for unit in row):
            raise FormatError(
                f"The units of {raw.id} are not set apart as those of other maps are."
            )
    if separator == "-" and any(unit.isalpha() and len(unit) > 1 for unit in apart):
        note("hyphens were taken to set units apart, and not for gaps")
    units = {unit for row in rows for unit in row}
    if len({unit.upper() for unit in units}) < len(units):
        if any(len({unit.isupper() for unit in row if unit.isalpha()}) > 1 for row in rows):
            note("capitals and small letters stand for different units")
        else:
            rows = [[unit.upper() for unit in row] for row in rows]
            note("capitals and small letters were taken for the same units")
    return tuple(
        Map.of(row, raw.id, raw.description, raw.legend, separator)
        for raw, row in zip(raws, rows, strict=True)
    )


def _is_several(unit: str, known: set[str]) -> bool:
    parts = re.split("[_-]", unit)
    return bool(_JOINED.fullmatch(unit)) or (len(parts) > 1 and known.issuperset(parts))


def _separator(texts: list[str]) -> str:
    within_lines = "\n".join(line.strip() for text in texts for line in text.split("\n"))
    for sign in ",;":
        if sign in within_lines:
            return sign
    if spaced := re.findall(r"(\S+)[ \t]", within_lines):
        are_blocks = all(len(each) >= _BLOCK and each.isalnum() for each in spaced)
        return "" if are_blocks else " "
    if "_" in within_lines:
        return "_"
    pieces = [piece for text in texts for piece in re.split(r"[\s-]", text) if text]
    has_repeats = any(len(set(x := text.split("-"))) < len(x) for text in texts)
    are_names = (
        all(len(x) == 1 for x in pieces)
        or all(re.fullmatch(_NAME_WITH_A_DIGIT, x) for x in pieces)
        or (has_repeats and all(len(x) > 1 for x in pieces))
    )
    return "-" if "-" in within_lines and are_names else ""


def parse_maps(content: bytes | str, source: str, name: str) -> Reading:
    origin = Origin(source, name)
    return Reading(maps_from(raw_maps(content, origin), origin.note), tuple(origin.notices))


def parse_units(content: bytes | str, origin: Origin) -> Legend:
    """Read repeat units: lines of a name and its DNA, FASTA, or a list like `A=CGGCGAT,B=CGGCGAC`.

    Units that have no name are given letters.
    """
    text = _text_of(content, origin).strip()
    if ">" in text:
        rows = [(k, [x.id, "".join(x.text.split())]) for k, x in _entries(text, origin)]
    else:
        is_list = "\n" not in text and not re.fullmatch(r"[^,=]+[\t ]\w+", text)
        listed = [(1, x) for x in re.split(r"\s*[,;]\s*|(?<=\w) +(?=\w)", text) if x]
        rows = [
            (k, re.findall(r"[^\s,;=:\"]+", x)) for k, x in (listed if is_list else _lines(text))
        ]
        rows = _under_headings(rows, origin)
    units: dict[str, str] = {}
    for count, (line, cells) in enumerate(rows):
        if len(cells) not in (1, 2) or not re.fullmatch("(?i)[ACGTUN]+", cells[-1]):
            origin.refuse(line, f"{shortened(' '.join(cells))} is not a name and a unit's DNA")
        name = (
            cells[0] if len(cells) == 2 else chr(65 + count) if len(rows) <= 26 else f"U{count + 1}"
        )
        dna = cells[-1].upper().replace("U", "T")
        if _STRAY.search(name) or name in units:
            origin.refuse(line, f"{shortened(name)} cannot name a unit, or names two")
        if twin := next((other for other in units if units[other] == dna), None):
            origin.note(f"{name} has the DNA of {twin}, whose name is used")
        units[name] = dna
    if not units:
        raise FormatError(f"{origin.source} has no unit.")
    return tuple(units.items())
