"""Substitution matrices as text: the NCBI and EMBOSS layout, and what spreadsheets save."""

import csv
import re
from itertools import product
from pathlib import Path

from pairlens.errors import FormatError, ScoringError
from pairlens.formats.text import decode, read_file
from pairlens.scoring.decimals import to_thousandths
from pairlens.scoring.matrix import GAP, RESIDUES, Matrix

_LETTERS = frozenset(RESIDUES + GAP)
_NAMES_OF_THE_GAP = "—", "–", "GAP", "'-"

Line = tuple[int, list[str]]
"""A line's number, and its cells."""


def read_matrix(path: Path) -> Matrix:
    return parse_matrix(decode(read_file(path), path.name), path.name)


def parse_matrix(text: str, source: str) -> Matrix:
    """Parse a substitution matrix.

    A row of letters stands above the rows of scores, or below those of a triangle. An upper or
    lower triangle is mirrored.
    """
    if text.lstrip().startswith(">"):
        raise FormatError(f"{source} holds sequences (FASTA), not a matrix.")
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(' \t,;"') and not line.lstrip(' "').startswith("#")
    ]
    for place, (_, line) in enumerate(lines):
        separator = _separator(line)
        if alphabet := _alphabet(_cells(line, separator)):
            above, below = (
                [(number, _cells(each, separator)) for number, each in part]
                for part in (lines[:place], lines[place + 1 :])
            )
            if not any(_is_number(cell) for _, cells in below for cell in cells):
                below = [each for each in above if any(map(_is_number, each[1]))][-len(alphabet) :]
            scores = _square(alphabet, _rows(alphabet, below, source), source)
            try:
                return Matrix(alphabet, scores, source)
            except ScoringError as error:
                raise FormatError(str(error)) from None
    raise FormatError(f"{source} is not a matrix: it has no row of letters above the scores.")


def parse_block(text: str) -> list[list[str]]:
    """Parse a block of bare numbers, as a spreadsheet copies a part of a matrix."""
    lines = decode(text.encode(), "The text").rstrip("\n").split("\n")
    return [
        [_decimal(cell.strip()) for cell in (line.split("\t") if "\t" in line else line.split())]
        for line in lines
    ]


def _separator(line: str) -> str | None:
    return next((each for each in "\t;," if each in line.strip()), None)


def _cells(line: str, separator: str | None) -> list[str]:
    """The cells of a line, without the empty ones around them."""
    if separator in (None, "\t") and not re.search(r'\S\t *\t+\S|"', line):
        return line.split()
    try:
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator or " "))]
    except csv.Error:
        return [line]
    filled = [place for place, cell in enumerate(cells) if cell]
    return cells[filled[0] : filled[-1] + 1] if filled else []


def _letter(cell: str) -> str:
    return GAP if cell.upper() in _NAMES_OF_THE_GAP else cell.upper()


def _alphabet(cells: list[str]) -> str:
    letters = list(map(_letter, cells))
    if letters and (letters[0] not in _LETTERS or letters[0] in letters[1:]):  # a corner's label
        del letters[0]
    return "".join(letters) if len(set(letters)) > 1 and _LETTERS.issuperset(letters) else ""


def _rows(alphabet: str, body: list[Line], source: str) -> dict[str, Line]:
    """Return the rows of scores by their letters."""
    labelled = any(cells and _letter(cells[0]) in _LETTERS for _, cells in body)
    rows: dict[str, Line] = {}
    for number, cells in body:
        if not labelled:
            cells = [alphabet[len(rows) : len(rows) + 1], *cells]
        if len(rows) == len(alphabet) and not any(map(_is_number, cells)):
            continue  # a note below the table
        letter = _letter(cells[0]) if cells else ""
        if not letter or letter not in set(alphabet) or letter in rows:
            raise FormatError(
                f"{source}, line {number}: expected one row for each of {alphabet}, "
                f"but found {'another' if letter in rows else 'a'} row {letter!r}."
            )
        is_labelled_twice = letter != GAP and len(cells) > 2 and _letter(cells[-1]) == letter
        rows[letter] = number, cells[1 : len(cells) - is_labelled_twice]
    if missing := [letter for letter in alphabet if letter not in rows]:
        raise FormatError(f"{source}: the row for {', '.join(missing)} is missing.")
    return rows


def _square(alphabet: str, rows: dict[str, Line], source: str) -> list[list[str]]:
    size, listed = len(alphabet), [rows[letter][1] for letter in alphabet]
    if (gap := alphabet.find(GAP)) >= 0:  # a gap against a gap is blank, crossed out or anything
        row = listed[gap]
        if len(listed[gap - 1]) == size == len(row) + 1 or gap == len(row):
            row.insert(gap, "0")
        elif gap < len(row):
            row[gap] = "0"
    lengths = list(map(len, listed))
    if lengths == list(range(size, 0, -1)):
        listed = [[""] * (size - len(row)) + row for row in listed]
    cells = {(i, j): cell for i, row in enumerate(listed) for j, cell in enumerate(row) if cell}
    if all(i >= j for i, j in cells) or all(i <= j for i, j in cells):
        cells |= {(j, i): cell for (i, j), cell in cells.items()}
    for letter, (number, row) in rows.items():
        if len(row) > size:
            raise FormatError(
                f"{source}, line {number}: row {letter} has {len(row)} scores for {size} columns."
            )
    for (i, x), (j, y) in product(enumerate(alphabet), repeat=2):
        where = f"{source}, line {rows[x][0]}"
        if (i, j) not in cells and j < len(listed[i]):
            raise FormatError(f"{where}: the score of {x} with {y} is missing.")
        if (i, j) not in cells:
            raise FormatError(
                f"{where}: row {x} has {len(listed[i])} scores for {size} columns, so that of "
                f"{x} with {y}, or one before it, is missing."
            )
        _check_score(cells[i, j], f"{x} with {y}", where)
    return [[_decimal(cells[i, j]) for j in range(size)] for i in range(size)]


def _check_score(cell: str, pair: str, where: str) -> None:
    try:
        to_thousandths(cell.replace(",", "."), f"The score of {pair}")
    except ScoringError as error:
        raise FormatError(f"{where}: {error}") from None
    if _decimal(cell) == cell and "," in cell:
        raise FormatError(
            f"{where}: the comma in {cell} could mark decimals or thousands. Write the number "
            "with a decimal point, or with no mark."
        )


def _decimal(cell: str) -> str:
    """Turn a decimal comma into a point. One that could mark thousands is left, to be refused."""
    return cell if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell) else cell.replace(",", ".")


def _is_number(cell: str) -> bool:
    return re.fullmatch(r"[+-]?\d*[.,]?\d+", cell) is not None
