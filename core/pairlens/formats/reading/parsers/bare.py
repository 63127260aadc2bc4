"""Reads residues that have no header. Text that is probably something else is refused."""

import re
from collections.abc import Iterator
from itertools import pairwise

from pairlens.formats.reading.parsers.letters import REMARK, numbered_letters, typed_letters
from pairlens.formats.reading.parsers.origin import Origin, RawRecord, shortened
from pairlens.sequences.kinds import NUCLEOTIDE_CODES, detect_kind

_ACCESSION = re.compile(r"\b[A-Za-z]{1,6}_?\d[\w.]{2,}|\b[A-Z0-9]{1,10}_[A-Z]{3,5}\b")
_NAMED_ROW = re.compile(r"\s*(\S*[A-Za-z]\S*?)(?: {2,}|\s*[\t,;:]\s*)([A-Za-z*.-]{8,})[\s\d]*")
_NAME_AND_ROW = re.compile(r"\s*(?![ACGTUNacgtun]+ )([A-Za-z]{1,12}) [A-Za-z*.-]{15,}\s*")
_ROW_OF_SCORES = re.compile(r"\s*[A-Za-z*](?:[\s,;]+[-+]?\d+(?:[.,]\d+)?){2,}\s*")
_ENGLISH = re.compile(r"\b(?:the|of|is|to|for|with|this|my|from|not|no|be|was|please)\b")
_NAME = re.compile(r"\s*[A-Z](?=[a-z]*[efijlopqz])[a-z]{2,}[\w ]{0,60}")
_GCG_HEADING = re.compile(r"(?m)^ *(\S+) +Length: *\d+ .*Check: *\d+ +\.\. *$")
_LINES_LOOKED_AT = 200


def bare_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    """Yield the sequences of headerless text. A line `//` ends a sequence."""
    if _GCG_HEADING.search(text, 0, 20_000):
        yield from _gcg_records(text, origin)
        return
    line, parts = 1, re.split(r"(?m)^[ \t]*//[ \t]*$", text)
    several = sum(bool(part.strip()) for part in parts) > 1
    for number, part in enumerate(parts, 1):
        if part.strip():
            name = f"{origin.name}_{number}" if several else origin.name
            yield RawRecord(name, "", _letters(part, line, origin))
        line += part.count("\n")


def _gcg_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    origin.note("the text above the residues was skipped")
    line = 1
    for part in re.split(r"(?m)^(?=!![AN]A_SEQUENCE)", text):
        if heading := _GCG_HEADING.search(part):
            first = line + part.count("\n", 0, heading.end())
            yield RawRecord(heading[1], "", numbered_letters(part[heading.end() :], first, origin))
        line += part.count("\n")


def _letters(text: str, first_line: int, origin: Origin) -> str:
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), first_line)
        if line.strip() and not REMARK.fullmatch(line)
    ]
    for number, line in lines[:_LINES_LOOKED_AT]:
        if cause := _other_sort(line[:1000]):
            origin.refuse(number, cause)
    named = [
        (number, row[1]) for number, line in lines[:3] if (row := _NAME_AND_ROW.fullmatch(line))
    ]
    if len(named) > 1:
        origin.refuse(named[0][0], _beside_its_residues(named[0][1]))
    if named:
        origin.note(f"with no '>' before it, {shortened(named[0][1])} was read as residues")
    letters = typed_letters(text, first_line, origin)
    for place, ((number, line), (_, below)) in enumerate(pairwise(lines[:_LINES_LOOKED_AT])):
        is_name = _NAME.fullmatch(line) and below.isupper() and len(below) > len(line)
        if is_name or (not place and _is_title(line, "".join(each for _, each in lines[1:]))):
            origin.refuse(number, "this looks like a name. Put a '>' before it")
    if re.search(r"\S[ \t]*\n[ \t]*\n", text.strip()):
        origin.note("with no '>' lines, its paragraphs were read as one sequence")
    elif len(lines) > 1 and 2 * len(lines[0][1]) < len(lines[1][1]):
        origin.note(f"with no '>' before it, {shortened(lines[0][1].strip())} was read as residues")
    return letters


def _other_sort(line: str) -> str | None:
    if _ROW_OF_SCORES.fullmatch(line):
        return "this looks like a row of a scoring matrix, not a sequence"
    if (row := _NAMED_ROW.fullmatch(line)) and not _are_blocks(row[1], row[2]):
        return _beside_its_residues(row[1])
    if found := _ACCESSION.search(line):
        return (
            f"{shortened(found[0])} looks like an accession or a name, not a sequence. "
            "Fetch it, or put a '>' before it and its residues on the next line"
        )
    if _ENGLISH.search(line.lower()) and len({len(word) for word in line.split()}) > 2:
        return "this looks like a sentence, not a sequence"
    return None


def _beside_its_residues(name: str) -> str:
    return (
        f"{shortened(name)} looks like a name beside its residues. "
        "A name needs a '>' before it, and its residues on the next line"
    )


def _are_blocks(first: str, second: str) -> bool:
    """Return whether two words look like blocks of residues, of which the first is no shorter."""
    return first.isalpha() and len(first) >= len(second) and first.isupper() == second.isupper()


def _is_title(first: str, rest: str) -> bool:
    if rest.isupper() and any(letter.islower() for letter in first):
        return not first.strip().islower() or " " in first.strip() or len(first) < 20
    letters = re.sub("[^A-Z]", "", rest.upper())
    odd = set(re.sub("[^A-Z]", "", first.upper())) - NUCLEOTIDE_CODES - {"X"}
    return bool(odd) and len(letters) >= 20 and detect_kind(letters).is_nucleotide
