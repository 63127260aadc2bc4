"""Substitution matrices as text: the NCBI and EMBOSS layout, and what spreadsheets save."""

import csv
import re
from pathlib import Path

from pairlens.errors import FormatError, ScoringError
from pairlens.formats.text import decode, read_file
from pairlens.scoring.decimals import to_thousandths
from pairlens.scoring.matrix import RESIDUES, Matrix

_LETTERS = frozenset(RESIDUES)


def read_matrix(path: Path) -> Matrix:
    return parse_matrix(decode(read_file(path), path.name), path.name)


def parse_matrix(text: str, source: str) -> Matrix:
    """Read a row of letters, then a row of scores for each. A lower triangle is mirrored."""
    if text.lstrip().startswith(">"):
        raise FormatError(f"{source} holds sequences (FASTA), not a matrix.")
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(' \t,;"') and not line.lstrip(' "').startswith("#")
    ]
    for place, (_, line) in enumerate(lines):
        separator = next((each for each in "\t;," if each in line.strip()), None)
        if alphabet := _alphabet(_cells(line, separator)):
            body = [(number, _cells(each, separator)) for number, each in lines[place + 1 :]]
            return Matrix(
                alphabet, _square(alphabet, _rows(alphabet, body, source), source), source
            )
    raise FormatError(f"{source} is not a matrix: it has no row of letters above the scores.")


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


def _alphabet(cells: list[str]) -> str:
    letters = [cell.upper() for cell in cells]
    if letters and letters[0] not in _LETTERS:  # a label in the corner
        del letters[0]
    return "".join(letters) if len(letters) > 1 and _LETTERS.issuperset(letters) else ""


def _rows(
    alphabet: str, body: list[tuple[int, list[str]]], source: str
) -> dict[str, tuple[int, list[str]]]:
    """The line number and the scores of each letter."""
    labelled = any(cells and cells[0].upper() in _LETTERS for _, cells in body)
    rows: dict[str, tuple[int, list[str]]] = {}
    for number, cells in body:
        if not labelled:
            cells = [alphabet[len(rows) : len(rows) + 1], *cells]
        if len(rows) == len(alphabet) and not any(map(_is_number, cells)):
            continue  # a note below the table
        letter = cells[0].upper() if cells else ""
        if not letter or letter not in set(alphabet) or letter in rows:
            raise FormatError(
                f"{source}, line {number}: expected one row for each of {alphabet}, "
                f"but found {'another' if letter in rows else 'a'} row {letter!r}."
            )
        scores = [cell.replace(",", ".") for cell in cells[1:]]
        for cell, score in zip(cells[1:], scores, strict=True):
            try:
                to_thousandths(score, f"A score in row {letter}")
            except ScoringError as error:
                raise FormatError(f"{source}, line {number}: {error}") from None
            if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell):
                raise FormatError(
                    f"{source}, line {number}: the comma in {cell} could mark decimals or "
                    "thousands. Write the number with a decimal point, or with no mark."
                )
        rows[letter] = number, scores
    if missing := [letter for letter in alphabet if letter not in rows]:
        raise FormatError(f"{source}: the row for {', '.join(missing)} is missing.")
    return rows


def _square(alphabet: str, rows: dict[str, tuple[int, list[str]]], source: str) -> list[list[str]]:
    scores, size = [rows[letter][1] for letter in alphabet], len(alphabet)
    if [len(row) for row in scores] == list(range(1, size + 1)):
        return [[scores[max(i, j)][min(i, j)] for j in range(size)] for i in range(size)]
    for letter, (number, row) in rows.items():
        if len(row) != size:
            raise FormatError(
                f"{source}, line {number}: row {letter} has {len(row)} scores for {size} columns."
            )
    return scores


def _is_number(cell: str) -> bool:
    return re.fullmatch(r"[+-]?\d*[.,]?\d+", cell) is not None
