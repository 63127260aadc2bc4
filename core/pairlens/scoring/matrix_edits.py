"""Changes to a matrix. Each gives a new one, whose name says that it was edited."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import THOUSAND, Number, to_thousandths
from pairlens.scoring.matrix import GAP, Matrix

EDITED = " (edited)"


def with_entries(
    matrix: Matrix, entries: Mapping[tuple[int, int], object], *, symmetric: bool
) -> Matrix:
    """Set some entries. If `symmetric`, each is mirrored unless its mirror is also given."""
    scores, alphabet = matrix.thousandths.copy(), matrix.alphabet
    if any(max(cell) >= len(alphabet) for cell in entries):
        raise ScoringError("These cells run past the edge of the matrix.")
    given = {
        (i, j): to_thousandths(value, f"The score of {alphabet[i]} with {alphabet[j]}")
        for (i, j), value in entries.items()
    }
    for cell, value in ({(j, i): x for (i, j), x in given.items() if symmetric} | given).items():
        scores[cell] = value
    return _edited(matrix, alphabet, scores)


def overlaid(matrix: Matrix, part: Matrix) -> Matrix:
    """Overlay a matrix of fewer letters on this one. Any other matrix replaces it whole."""
    is_dna = set(part.alphabet) >= set("ACG") and part.is_nucleotide
    if not set(part.alphabet) < set(matrix.alphabet) or (is_dna and not matrix.is_nucleotide):
        return part
    lines, scores = list(map(matrix.alphabet.index, part.alphabet)), matrix.thousandths.copy()
    scores[np.ix_(lines, lines)] = part.thousandths
    return _edited(matrix, matrix.alphabet, scores)


def shifted(matrix: Matrix, amount: Number, *, diagonal_only: bool = False) -> Matrix:
    """Add an amount to the scores. The gap row and column stay as they are."""
    is_residue = np.array([letter != GAP for letter in matrix.alphabet])
    chosen = np.diag(is_residue) if diagonal_only else np.outer(is_residue, is_residue)
    added = chosen * to_thousandths(amount, "The amount")
    return _edited(matrix, matrix.alphabet, matrix.thousandths + added)


def scaled(matrix: Matrix, factor: Number) -> Matrix:
    if factor <= 0:
        raise ScoringError(f"The factor must be above 0, not {factor:g}.")
    return _edited(matrix, matrix.alphabet, np.rint(matrix.thousandths * float(factor)))


def with_gap_row(matrix: Matrix, cost: Number | None) -> Matrix:
    """Set every letter's gap cost to `cost`, or with None remove the gap row and column."""
    bare = matrix.without_gaps()
    if cost is None:
        return _edited(matrix, bare.alphabet, bare.thousandths)
    scores = np.pad(bare.thousandths, (0, 1), constant_values=-to_thousandths(cost, "The cost"))
    return _edited(matrix, bare.alphabet + GAP, scores)


def restricted(matrix: Matrix, letters: str) -> Matrix:
    lines = [matrix.alphabet.index(letter) for letter in letters]
    return Matrix(
        letters, (matrix.thousandths[np.ix_(lines, lines)] / THOUSAND).tolist(), matrix.name
    )


def _edited(
    matrix: Matrix, alphabet: str, thousandths: NDArray[np.int64] | NDArray[np.float64]
) -> Matrix:
    name = matrix.name.removesuffix(EDITED) + EDITED
    return Matrix(alphabet, (thousandths / THOUSAND).round(3).tolist(), name)
