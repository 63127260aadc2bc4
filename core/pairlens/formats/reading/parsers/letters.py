"""The one place where lines of a file become residues."""

import re
from string import ascii_letters

import numpy as np

from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.reading.parsers.stray_words import WordFinder
from pairlens.scoring.encoding import as_bytes

REMARK = re.compile(r"\s*([;#].*|ORIGIN\s*|//\s*|```\w*\s*)")
"""Matches a line among the residues that holds none, such as a comment."""

_STRAND_ENDS = re.compile(r"^\s*5\s*['′’]-?|-?3\s*['′’]\s*$")
_BACKWARDS = re.compile(r"\s*3\s*['′’]")
_STRAY = re.compile(r"[^A-Za-z0-9*.~?\s-]|(?<=[A-Za-z])\d+(?=[A-Za-z])")
_STRAY_IN_A_ROW = re.compile(r"[^A-Za-z*.~?-]")
_THREE_LETTERS = "Ala|Arg|Asn|Asp|Cys|Gln|Glu|Gly|His|Ile|Leu|Lys|Met|Phe|Pro|Ser|Thr|Trp|Tyr|Val"
_THREE_LETTER_PEPTIDE = re.compile(
    rf"\b(?:(?:{_THREE_LETTERS})[\s-]*){{3}}|\b(?i:(?:(?:{_THREE_LETTERS})[ -]+){{3}})"
)
_TRIPLETS_APART = re.compile(r"[ -][A-Za-z]{3}[ -]+[A-Za-z]{3}[ -]")
_NUMBERS_AND_SPACES = re.compile(r"[\d\s]+")
_LAYOUT = str.maketrans("", "", "0123456789 \t\n")
_ONLY_LETTERS_AND_GAPS = bytes(code * (chr(code) in ascii_letters + "*.~-") for code in range(256))


def all_letters(text: str) -> bool:
    return text.isascii() and text.encode().isalpha()  # several times as quick as on the string


def all_within(text: str, first: str, last: str) -> bool:
    """Return whether a text has characters, and all lie in this range. It suits long texts."""
    if not text or not text.isascii():
        return False
    codes = as_bytes(text)
    return bool(codes.min() >= ord(first) and codes.max() <= ord(last))


def typed_letters(body: str, first_line: int, origin: Origin, *, aligned: bool = False) -> str:
    """Return the residues of lines as people type and paste them.

    Only an alignment may have `?` for a residue. Elsewhere it is what remains of a character that
    an editor could not save.
    """
    kept: list[str] = []
    plain, words = _plain_letters(body), WordFinder(body)
    # If every line is one word of letters and gaps, only the first can be anything but residues.
    lines = body.split("\n", 2)[:2] if plain else body.split("\n")
    for number, (line, below) in enumerate(zip(lines, [*lines[1:], ""], strict=True), first_line):
        if REMARK.fullmatch(line):
            if line.lstrip()[0] in ";#":
                origin.note("comment lines were skipped")
            continue
        if _BACKWARDS.match(line):
            origin.refuse(number, "this strand is written from 3' to 5'. Write it from 5' to 3'")
        line, marks = _STRAND_ENDS.subn("", line.strip())
        if marks:
            origin.note("the marks of the 5' and 3' ends were dropped")
        if not plain and (stray := _STRAY.search(line)):
            _refuse_stray(stray[0], number, origin)
        if "?" in line and not aligned:
            _refuse_stray("?", number, origin)
        if not kept and _has_three_letter_codes(line[:1000]):
            origin.refuse(number, "these are three-letter codes. Use one-letter codes")
        if cause := words.objection(line, not kept and 2 * len(line) < len(below)):
            origin.refuse(number, cause)
        if plain:
            return plain
        if re.search(r"\d", line):
            origin.note("numbers among the residues were dropped")
        if letters := _NUMBERS_AND_SPACES.sub("", line):
            kept.append(letters)
    return "".join(kept)


def _has_three_letter_codes(line: str) -> bool:
    """Return whether a line is a peptide in three-letter codes. Most rows are ruled out first."""
    is_possible = not (line.isupper() or line.islower()) or _TRIPLETS_APART.search(line)
    return bool(is_possible and _THREE_LETTER_PEPTIDE.search(line))


def _plain_letters(body: str) -> str | None:
    """Return the lines as one, if they start at once and hold only letters, gaps and stops."""
    if not body.isascii() or body.startswith("\n"):
        return None
    letters = body.encode().translate(_ONLY_LETTERS_AND_GAPS, b"\n")
    return None if 0 in letters or ("O" in body and "ORIGIN" in body) else letters.decode()


def numbered_letters(body: str, first_line: int, origin: Origin) -> str:
    """Return the residues at the end of a database entry, without its numbers and spaces."""
    if all_letters(letters := body.translate(_LAYOUT)):
        return letters
    lines = enumerate(body.split("\n"), first_line)
    return "".join(row_letters(line.translate(_LAYOUT), number, origin) for number, line in lines)


def is_row(letters: str) -> bool:
    return _STRAY_IN_A_ROW.search(letters) is None


def row_letters(part: str, line: int, origin: Origin) -> str:
    """Return the letters of one line of an alignment, whose name has been removed."""
    letters = "".join(part.split())
    if stray := _STRAY_IN_A_ROW.search(letters):
        _refuse_stray(stray[0], line, origin)
    return letters


def fill_in_matches(rows: list[str], sign: str, origin: Origin) -> list[str]:
    """Replace the sign for "as in the first row" by that residue."""
    if len(sign) != 1 or sign in rows[0] or not any(sign in row for row in rows):
        return rows
    origin.note(f"{sign!r} was read as the residue of the first row")
    first = as_bytes(rows[0].ljust(max(map(len, rows)), "?"))
    filled = (np.where(row == ord(sign), first[: len(row)], row) for row in map(as_bytes, rows))
    return [row.tobytes().decode() for row in filled]


def _refuse_stray(stray: str, line: int, origin: Origin) -> None:
    if stray == ">":
        origin.refuse(line, "a '>' header must start a line of its own")
    origin.refuse(line, f"{stray[:20]!r} is not a residue")
