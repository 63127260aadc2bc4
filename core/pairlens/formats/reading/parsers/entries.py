"""GenBank, EMBL and Swiss-Prot entries, alone or joined with each other and with FASTA."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pairlens.formats.reading.parsers.biopython import annotations
from pairlens.formats.reading.parsers.fasta import fasta_records, has_header
from pairlens.formats.reading.parsers.letters import numbered_letters
from pairlens.formats.reading.parsers.origin import Origin, RawRecord, Record, last_line

_FIRST_LINE = r"LOCUS +\S|ID {3}\S|ID +\S.*\d (?:BP|AA)\."
# A file that lacks its last line end runs into the next one. A keyword that is indented further
# than this belongs to a note.
_START = re.compile(rf"(?m)^(?://)?( {{0,8}}|\t)(?={_FIRST_LINE})")
_KEYWORD_END = re.compile(r" (?:(?<=ID )|(?<=LOCUS ))")
_END = re.compile(r"(?m)^ {0,4}//(?!\w)")
_RESIDUES_FOLLOW = re.compile(r"(?m)^ {0,4}(?:ORIGIN\b|SQ[ \t]).*")
_LOCUS = re.compile(r"LOCUS\s+(.*?)(\s?)(\d{1,12})\s+(bp|aa)\b")
_FEATURE_KEY = re.compile(
    r"([\w'-]+)\s+((?:complement\(|join\(|order\(|(?:[\w.]+:)?[<>]?\d)\S*(?<!\"))"
)
_STATED_LENGTH = re.compile(r"(?i)\b(\d{1,12}) +(?:bp|aa)\b")


class _Head(NamedTuple):
    """The part of an entry above its residues, with Biopython's name for its format."""

    text: str
    format: str
    name: str
    length: int | None


def has_entries(text: str) -> bool:
    """Return whether the text has a database entry.

    Keywords are found first, since searching a large FASTA file with `_START` would take longer
    than reading it.
    """
    return any(
        _START.match(text, text.rfind("\n", max(found.start() - 40, 0), found.start()) + 1)
        for found in _KEYWORD_END.finditer(text)
    )


def entry_records(text: str, origin: Origin) -> Iterator[Record]:
    starts = list(_START.finditer(text))
    before = text[: starts[0].start()]
    yield from _between(before, 1, origin)
    line = 1 + before.count("\n")
    for start, stop in zip(starts, [*(each.start(1) for each in starts[1:]), None], strict=True):
        entry = text[start.end() : stop]
        if start[1]:  # as pasted from a mail or a page
            entry = entry.replace("\n" + start[1], "\n")
        end = _END.search(entry)
        body, after = (entry[: end.start()], entry[end.end() :]) if end else (entry, "")
        yield _record(body, line, origin, is_closed=end is not None)
        yield from _between(after, line + body.count("\n"), origin)
        line += entry.count("\n")


def _between(text: str, line: int, origin: Origin) -> Iterator[Record]:
    if has_header(text):
        yield from fasta_records(text, origin, line)
    elif text.strip():
        origin.note("the text outside its entries was skipped")


def _record(entry: str, line: int, origin: Origin, *, is_closed: bool) -> RawRecord:
    mark = _RESIDUES_FOLLOW.search(entry)
    split = mark.end() if mark else len(entry)
    letters = numbered_letters(entry[split:], line + entry.count("\n", 0, split), origin)
    read_head = _genbank_head if entry.startswith("LOCUS") else _embl_head
    head = read_head(entry[:split], len(letters))
    name = head.name or origin.name
    if head.length != len(letters):
        counted = f"{len(letters):,} residues" + (f" of {head.length:,}" if head.length else "")
        if not is_closed:
            origin.refuse(
                line - 1 + last_line(entry), f"{name} is incomplete: it is cut off after {counted}"
            )
        if letters and head.length is not None:
            origin.note(f"{name} has {counted} stated, so its features may be out of place")
    if not letters:
        if re.search(r"(?m)^(?:CONTIG|CO|WGS) ", entry):
            origin.note(f"{name} only lists its parts (CONTIG). Download the full record")
        return RawRecord(name, "", "")
    is_circular = bool(re.search(r"(?i)\scircular\b", entry.partition("\n")[0]))
    plain = RawRecord(name, "", letters, circular=is_circular)
    return annotations(head.text + "\n//\n", head.format, plain, origin)


def _genbank_head(text: str, counted: int) -> _Head:
    """Rewrite the LOCUS line in the columns that Biopython needs and plasmid editors ignore."""
    first, _, rest = text.partition("\n")
    name, length, unit = "".join(first.split()[1:2]), None, "bp"
    if fields := _LOCUS.match(" ".join(first[:1000].split())):
        name, apart, digits, unit = fields.groups()
        if not apart and digits.endswith(str(counted)):  # the name runs into the length
            name, digits = (name + digits).removesuffix(str(counted)), str(counted)
        name, length = "_".join(name.split()), int(digits)
    molecule = "DNA" if unit == "bp" else ""
    shape = "circular" if "circular" in first else "linear"
    first = (
        f"LOCUS       {name or 'unnamed':16} {counted:>11} {unit}    {molecule:7} {shape:8} "
        "UNK 01-JAN-1980"
    )
    rest = re.sub(r"(?m)(?<=^FEATURES)(.*\n)((?:[ \t].*\n)+)", _in_columns, rest)
    return _Head(f"{first}\n{rest}", "genbank", name, length)


def _in_columns(table: re.Match[str]) -> str:
    """Restore the columns of a feature table whose indents became tabs or single spaces."""
    if re.match(r" {5}\S.{14} \S", table[2]):
        return table[0]
    lines = (
        f"     {key[1]:15} {key[2]}" if (key := _FEATURE_KEY.fullmatch(line)) else " " * 21 + line
        for line in map(str.strip, table[2].splitlines())
    )
    return f"{'':13}Location/Qualifiers\n" + "".join(line + "\n" for line in lines)


def _embl_head(text: str, counted: int) -> _Head:
    first, last = text.partition("\n")[0].rstrip(), text.rpartition("\n")[2]
    stated = _STATED_LENGTH.search(first) or _STATED_LENGTH.search(last)
    is_swiss = first.endswith("AA.") and not re.search(r"; *SV \d", first)
    name = first.split()[1].rstrip(";")
    return _Head(text, "swiss" if is_swiss else "embl", name, int(stated[1]) if stated else None)
