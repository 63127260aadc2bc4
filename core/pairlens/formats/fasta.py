"""FASTA and bare letters, as people type, paste and save them.

Biopython's parser is not used here: it takes any character for a residue and knows no lines.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NoReturn

from pairlens.errors import FormatError
from pairlens.sequences.kinds import NUCLEOTIDE_CODES, detect_kind

_HEADER = re.compile(r"^[ \t]*>(.*)", re.MULTILINE)
_LINE_OF_RESIDUES = re.compile(r"^[ \t]*([A-Za-z]{25}|[ACGTUNacgtun]{8,}$)", re.MULTILINE)
_NOT_SEQUENCE = re.compile(r"\s*([;#].*|ORIGIN\s*|//\s*)")
_STRAND_ENDS = re.compile(r"^\s*5\s*['′’]|3\s*['′’]\s*$")
_BACKWARDS = re.compile(r"\s*3\s*['′’]")
_STRAY = re.compile(r"[^A-Za-z0-9*.~\s-]|(?<=[A-Za-z])\d+(?=[A-Za-z])")
_ACCESSION = re.compile(r"\b[A-Za-z]{1,6}_?\d[\w.]{2,}")
_THREE_LETTERS = "Ala|Arg|Asn|Asp|Cys|Gln|Glu|Gly|His|Ile|Leu|Lys|Met|Phe|Pro|Ser|Thr|Trp|Tyr|Val"
_THREE_LETTER_PEPTIDE = re.compile(
    rf"\b(?:(?:{_THREE_LETTERS})[\s-]*){{3}}|\b(?i:(?:(?:{_THREE_LETTERS})[ -]+){{3}})"
)
_NUMBERS_AND_SPACES = re.compile(r"[\d\s]+")


@dataclass(frozen=True, slots=True)
class RawRecord:
    """`letters` may still hold gaps and a final stop, or be empty."""

    id: str
    description: str
    letters: str


def has_header(text: str) -> bool:
    return _HEADER.search(text) is not None


def fasta_records(text: str, source: str, notices: list[str]) -> Iterator[RawRecord]:
    preamble, *parts = _HEADER.split(text)
    if orphan := _LINE_OF_RESIDUES.search(preamble):
        line = preamble.count("\n", 0, orphan.start()) + 1
        _refuse(source, line, "these residues have no header. Put a '>' line above them")
    if preamble.strip():
        notices.append(f"{source}: the text before the first '>' was skipped.")
    line = preamble.count("\n") + 1
    for number, (header, body) in enumerate(zip(parts[::2], parts[1::2], strict=True), 1):
        name, *description = header.split(maxsplit=1) or [f"sequence_{number}"]
        yield RawRecord(name, "".join(description).strip(), _letters(body, line, source, notices))
        line += body.count("\n")


def bare_record(text: str, name: str, source: str, notices: list[str]) -> RawRecord:
    """With no header to vouch for it, text that is probably something else is refused."""
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not _NOT_SEQUENCE.fullmatch(line)
    ]
    for number, line in lines:
        if found := _ACCESSION.search(line):
            _refuse(
                source,
                number,
                f"{found[0]!r} looks like an accession or a name, not a sequence. "
                "A name needs a '>' before it, and its residues on the next line",
            )
    letters = _letters(text, 1, source, notices)
    if len(lines) > 1 and _is_title(lines[0][1], "".join(line for _, line in lines[1:])):
        _refuse(source, lines[0][0], "this looks like a name. Put a '>' before it")
    if re.search(r"[A-Za-z]\s*\n\s*\n\s*[A-Za-z]", text):
        notices.append(f"{source} has no '>' lines, so its paragraphs were read as one sequence.")
    return RawRecord(name, "", letters)


def _is_title(first: str, rest: str) -> bool:
    if rest.isupper() and any(letter.islower() for letter in first):
        return not first.strip().islower() or " " in first.strip() or len(first) < 20
    letters = re.sub("[^A-Z]", "", rest.upper())
    odd = set(re.sub("[^A-Z]", "", first.upper())) - NUCLEOTIDE_CODES - {"X"}
    return bool(odd) and len(letters) >= 20 and detect_kind(letters).is_nucleotide


def _letters(body: str, first_line: int, source: str, notices: list[str]) -> str:
    joined = body.replace("\n", "")
    if joined.isascii() and joined.isalpha() and joined.isupper() and "ORIGIN" not in body:
        return joined
    kept: list[str] = []
    for number, line in enumerate(body.split("\n"), first_line):
        if _NOT_SEQUENCE.fullmatch(line):
            continue
        if _BACKWARDS.match(line):
            _refuse(source, number, "this strand is written from 3' to 5'. Write it from 5' to 3'")
        line = _STRAND_ENDS.sub("", line)
        if stray := _STRAY.search(line):
            if stray[0] == ">":
                _refuse(source, number, "a '>' header must start a line of its own")
            _refuse(source, number, f"{stray[0]!r} is not a residue")
        if not kept and _THREE_LETTER_PEPTIDE.search(line):
            _refuse(source, number, "these are three-letter codes. Use one-letter codes")
        if re.search(r"\d", line):
            notices.append(f"{source}: numbers among the residues were dropped.")
        if letters := _NUMBERS_AND_SPACES.sub("", line):
            kept.append(letters)
    return "".join(kept)


def _refuse(source: str, line: int, cause: str) -> NoReturn:
    raise FormatError(f"{source}, line {line}: {cause}.")
