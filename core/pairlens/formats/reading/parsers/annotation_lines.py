"""Parses the lines of GFF3, of a Jalview features file and of a table of marks."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import unquote

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.origin import Origin, shortened
from pairlens.sequences.annotation import Annotation, Italics, MarkShape
from pairlens.sequences.structure import HELIX, ONTOLOGY_TERMS, STRAND

_STRUCTURE_KINDS = {term: kind for kind, term in ONTOLOGY_TERMS.items()} | {
    "helix": HELIX,
    "strand": STRAND,
}
_WHOLE_RECORDS = ("chain", "source", "contig", "chromosome", "databank_entry", "turn")
"""Types that would only draw a bar along the whole row, or that come by the dozen."""
_GFF_LINE = re.compile(r"(?m)^(?:[^\t\n]*\t){3}\d+\t\d+\t[^\t\n]*\t[-+.?]\t[.012](?:\t|$)")
_JALVIEW_LINE = re.compile(r"(?m)^[^\t\n]*\t[^\t\n]+\t-?\d+\t\d+\t\d+\t[^\t\n]")
_HEADINGS = {
    "id": ("id", "identifier", "sequence", "seqid", "row"),
    "start": ("start", "position", "from", "begin", "residue"),
    "end": ("end", "stop", "to"),
    "label": ("label", "text", "description"),
    "shape": ("shape", "mark", "type", "symbol"),
    "colour": ("colour", "color"),
    "rows": ("rows",),
    "name": ("name", "display_name"),
    "italics": ("italics", "italic"),
    "group": ("group",),
}
_LINES_ABOVE_A_HEADING = 20
_YES_OR_NO = {"yes": "all", "true": "all", "no": "none", "false": "none", "": "none"}


@dataclass(frozen=True, slots=True)
class Entry:
    """What one line says about the record that it names."""

    line: int
    id: str
    start: str = ""
    end: str = ""
    label: str = ""
    shape: MarkShape | None = None
    colour: str | None = None
    all_rows: bool = False
    structure_kind: str | None = None
    feature_id: str = ""
    naming: Annotation = Annotation()
    is_typed: bool = False
    """Whether a person wrote the positions, who would use the authors' numbering of a chain."""


def entries_of(text: str, origin: Origin) -> Iterator[Entry]:
    if not text.strip():
        raise FormatError(f"{origin.source} is empty.")
    if text.lstrip().startswith("JALVIEW_ANNOTATION"):
        raise FormatError(
            f"{origin.source} holds Jalview's annotation rows. Export its features instead."
        )
    lines = list(enumerate(text.partition("\n##FASTA")[0].split("\n"), 1))
    for number, line in lines[:_LINES_ABOVE_A_HEADING]:
        if heading := _heading_of(line):
            return _table(lines[number:], _delimiter(line), heading, origin)
    if text.lstrip().startswith("##gff") or _GFF_LINE.search(text) or _JALVIEW_LINE.search(text):
        return _features(lines, origin)
    first = next((line for _, line in lines if line.strip() and line[0] != "#"), "")
    return _table(lines, _delimiter(first), None, origin)


def parse_colour(text: str) -> str | None:
    """Return a colour as #rrggbb. It may be a name, hexadecimal, or three numbers."""
    from PIL import ImageColor

    text = "".join(text.split())
    text = f"#{text}" if re.fullmatch("[0-9A-Fa-f]{6}", text) else text
    with suppress(ValueError):
        channels = ImageColor.getrgb(f"rgb({text})" if text[:1].isdigit() else text)
        return "#" + bytes(channels[:3]).hex()
    return None


def _features(lines: list[tuple[int, str]], origin: Origin) -> Iterator[Entry]:
    """Read GFF and Jalview's format together, since a file of Jalview's may hold both."""
    colours: dict[str, str] = {}
    is_filter = False
    for number, line in lines:
        fields = [field.strip() for field in line.rstrip().split("\t")]
        keyword = fields[0].upper()
        is_filter = keyword == "STARTFILTERS" or (is_filter and keyword != "ENDFILTERS")
        is_keyword = keyword in ("ENDFILTERS", "STARTGROUP", "ENDGROUP", "GFF")
        if is_filter or is_keyword or not line.strip() or line.lstrip().startswith("#"):
            continue
        if _GFF_LINE.match(line.strip()):
            yield from _gff_entry(number, fields, colours, origin)
        elif _JALVIEW_LINE.match(line):
            yield from _jalview_entry(number, fields, colours, origin)
        elif len(fields) == 2 and (
            "|" in fields[1] or parse_colour(fields[1]) or fields[1].isalpha()
        ):
            colours[fields[0]] = fields[1]
        else:
            origin.refuse(
                number, f"{shortened(line)} is neither a line of GFF nor one of Jalview's"
            )


def _gff_entry(
    number: int, fields: list[str], colours: dict[str, str], origin: Origin
) -> Iterator[Entry]:
    name, _, sort, start, end = map(unquote, fields[:5])
    pairs = (re.split("[= ]", part.strip(), maxsplit=1) for part in "".join(fields[8:9]).split(";"))
    said = {pair[0].lower(): unquote(pair[1]).strip('"') for pair in pairs if len(pair) == 2}
    shape = _shape(said["shape"], number, origin) if "shape" in said else None
    kind = None if shape else _structure_kind(sort)
    if sort.lower() in _WHOLE_RECORDS or (sort == "region" and "gbkey" in said):
        origin.note(f"features of the type {sort} were left out")
        return
    keys = "name", "note", "ligand", "gene", "product"
    label = next(filter(None, map(said.get, keys)), "" if shape or kind else sort)
    colour = parse_colour(said.get("color") or said.get("colour") or colours.get(sort, ""))
    is_bond = sort.lower() in ("disulfide bond", "cross-link")
    for ends in ((start, start), (end, end)) if is_bond else ((start, end),):
        all_rows, feature_id = said.get("rows") == "all", said.get("id", "")
        yield Entry(number, name, *ends, label, shape, colour, all_rows, kind, feature_id)


def _jalview_entry(
    number: int, fields: list[str], colours: dict[str, str], origin: Origin
) -> Iterator[Entry]:
    description, name, _, start, end, sort = fields[:6]
    if "|" in colours.get(sort, ""):
        origin.note(f"{sort} is coloured by its scores, which a mark cannot show, and was left out")
    elif not int(start):
        origin.note("features that have no position were left out")
    else:
        kind = _structure_kind(sort)
        is_plain = description and len(description) <= 30 and not description.startswith("<html")
        label = "" if kind else description if is_plain else sort
        colour = parse_colour(colours.get(sort, ""))
        yield Entry(number, name, start, end, label, colour=colour, structure_kind=kind)


def _structure_kind(sort: str) -> str | None:
    return _STRUCTURE_KINDS.get(sort.lower().replace(" ", "_"))


def _shape(text: str, number: int, origin: Origin) -> MarkShape:
    if text.lower() not in list(MarkShape):
        origin.refuse(number, f"a shape is one of {', '.join(MarkShape)}; not {shortened(text)}")
    return MarkShape(text.lower())


def _delimiter(line: str) -> str:
    return "\t" if "\t" in line else max(",;", key=line.count)


def _heading_of(line: str) -> list[str] | None:
    """Return what each column of a table holds, if this line is its heading."""
    cells = (x.strip(' "#').lower().replace(" ", "_") for x in line.split(_delimiter(line)))
    keys = [next((k for k, names in _HEADINGS.items() if x in names), "") for x in cells]
    return keys if "id" in keys and len(set(filter(None, keys))) > 1 else None


def _table(
    lines: list[tuple[int, str]], delimiter: str, heading: list[str] | None, origin: Origin
) -> Iterator[Entry]:
    if heading and "" in heading:
        origin.note(f"only these columns were read: {', '.join(filter(None, heading))}")
    lines = [(number, x) for number, x in lines if x.strip(" \t,;") and not x.startswith("#")]
    reader = csv.reader((f"{line}\n" for _, line in lines), delimiter=delimiter, strict=True)
    while reader.line_num < len(lines):
        number = lines[reader.line_num][0]
        try:
            cells = [" ".join(cell.split()) for cell in next(reader)]
        except csv.Error as error:
            origin.refuse(number, f"this row has a stray quote, or is cut off: {error}")
        row = dict(zip(heading or _HEADINGS, cells, strict=False))
        if not heading and not row.get("start", "")[:1].isdigit():
            origin.refuse(
                number,
                "this is not GFF3, Jalview's features or a table with the columns id, start, end "
                "and label",
            )
        yield _table_entry(number, row, origin)


def _table_entry(number: int, row: dict[str, str], origin: Origin) -> Entry:
    def cell(key: str) -> str:
        return row.get(key, "")

    kind, colour = _structure_kind(cell("shape")), parse_colour(cell("colour"))
    if cell("colour") and colour is None:
        origin.refuse(
            number, f"{shortened(cell('colour'))} is not a colour, such as red or #ff8800"
        )
    if (italics := _YES_OR_NO.get(text := cell("italics").lower(), text)) not in list(Italics):
        origin.refuse(number, f"italics are one of {', '.join(Italics)}; not {shortened(text)}")
    if not cell("start") and (cell("end") or cell("shape") or cell("label")):
        origin.refuse(number, "this mark has no start")
    # A program that has seen empty cells writes the numbers of their column as 60.0.
    start, end = (re.sub(r"(?<=\d)\.0+$", "", cell(key)) for key in ("start", "end"))
    return Entry(
        number,
        cell("id"),
        start,
        end or start,
        cell("label"),
        _shape(cell("shape"), number, origin) if cell("shape") and not kind else None,
        colour,
        cell("rows").lower() == "all",
        kind,
        naming=Annotation(cell("name"), Italics(italics), cell("group")),
        is_typed=True,
    )
