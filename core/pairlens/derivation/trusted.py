"""Matrices from trusted alignments (Comet, 1998, 1.1.4). Gaps and ambiguous letters are ignored."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from pairlens.derivation.odds import AMINO_ACIDS, BASES, Floats, LogOddsUnits, log_odds
from pairlens.errors import LimitError, ScoringError
from pairlens.progress import Progress, part_of
from pairlens.scoring.matrix import Matrix

TrustedRows = Sequence[str]
"""The rows of one alignment, equally long and in capitals."""
Codes = NDArray[np.uint8]

MAX_ROWS, FARTHEST_PAM = 5000, 10_000
DEFAULT_IDENTITIES = {"henikoff": 62, "dayhoff": 85, "dna": 75}
_NUMBERS_AT_ONCE = 2**22


def henikoff_matrix(
    families: Sequence[TrustedRows],
    identity: float,
    pseudocount: float,
    units: LogOddsUnits,
    progress: Progress,
    *,
    nucleotides: bool,
) -> Matrix:
    """Build a BLOSUM-style matrix (Henikoff and Henikoff, 1992).

    Rows are clustered by single linkage at `identity` per cent. A cluster weighs as much as one
    row, and its rows are not compared with each other.
    """
    from scipy.sparse.csgraph import connected_components

    alphabet = BASES if nucleotides else AMINO_ACIDS
    counts = np.zeros((len(alphabet),) * 2)
    for codes, same, both, share in _compared(families, alphabet, identity, pseudocount, progress):
        clusters = connected_components((100 * same >= identity * both) & (both > 0), False)[1]
        weights = 1 / np.bincount(clusters)[clusters]
        counts += _pair_counts(
            codes,
            np.outer(weights, weights) * (clusters != clusters[:, None]),
            len(alphabet),
            share,
        )
    if not counts.any():
        raise ScoringError(
            f"At {identity:g} % identity each alignment is one cluster, so no pair is counted. "
            "Cluster at a higher identity, or add more distant sequences."
        )
    joint = (counts + pseudocount) / (counts + pseudocount).sum()
    return log_odds(alphabet, joint, joint.sum(axis=1), units, f"Henikoff {identity:g}")


def dayhoff_matrix(
    families: Sequence[TrustedRows],
    distance: int,
    identity: float,
    pseudocount: float,
    units: LogOddsUnits,
    progress: Progress,
    *,
    nucleotides: bool,
) -> Matrix:
    """Build a PAM matrix (Dayhoff and others, 1978).

    Only pairs of rows with at least `identity` per cent are counted, since they rarely have two
    changes at one site.
    """
    if not 1 <= distance <= FARTHEST_PAM:
        raise ScoringError(f"The PAM distance must be 1 to {FARTHEST_PAM:,}, not {distance}.")
    alphabet = BASES if nucleotides else AMINO_ACIDS
    counts, exposure = np.zeros((len(alphabet),) * 2), np.zeros(len(alphabet))
    for codes, same, both, share in _compared(families, alphabet, identity, pseudocount, progress):
        close = (100 * same >= identity * both) & (same < both)
        changed = close * (1 - same / both.clip(min=1))
        counts += _pair_counts(codes, close.astype(float), len(alphabet), share)
        exposure += _pair_counts(codes, changed, len(alphabet), share).sum(axis=1)
    if not counts.any():
        raise ScoringError(
            f"No two rows differ and are at least {identity:g} % identical, so no change is "
            "counted. Lower the identity, or add closer sequences."
        )
    exposure += pseudocount * len(alphabet) * exposure.sum() / counts.sum()
    counts += pseudocount
    if not exposure.all():
        raise ScoringError(f"{alphabet[int(exposure.argmin())]} never changes. Add pseudocounts.")
    shares = counts.sum(axis=1) / counts.sum()
    rates = (counts - np.diag(counts.diagonal())) / exposure[:, None]
    rates *= 0.01 / (shares @ rates.sum(axis=1))
    if (staying := 1 - rates.sum(axis=1)).min() < 0:
        raise ScoringError("These alignments have too few changes to fit. Add pseudocounts.")
    joint = shares[:, None] * np.linalg.matrix_power(rates + np.diag(staying), distance)
    return log_odds(alphabet, (joint + joint.T) / 2, shares, units, f"Dayhoff {distance}")


def _compared(
    families: Sequence[TrustedRows],
    alphabet: str,
    identity: float,
    pseudocount: float,
    progress: Progress,
) -> Iterator[tuple[Codes, Floats, Floats, Progress]]:
    """Compare all pairs of rows in each alignment.

    Yield its codes, the numbers of identical columns and of columns where both rows have a letter,
    and its share of the progress.
    """
    if not 0 <= identity <= 100:
        raise ScoringError(f"The identity must be 0 to 100 %, not {identity:g}.")
    if not 0 <= pseudocount <= 1e9:
        raise ScoringError(f"The pseudocount must be 0 to 10^9, not {pseudocount:g}.")
    if (most := max(map(len, families), default=0)) > MAX_ROWS:
        raise LimitError(f"An alignment has {most:,} rows, and the limit is {MAX_ROWS:,}.")
    letters = (chr(k).replace("U", "T") if alphabet == BASES else chr(k) for k in range(256))
    numbering = np.array([alphabet.find(letter) % 256 for letter in letters], np.uint8)
    for done, rows in enumerate(families):
        share = part_of(progress, done / len(families), (done + 1) / len(families))
        codes = numbering[np.frombuffer("".join(rows).encode(), np.uint8)].reshape(len(rows), -1)
        same, both = np.zeros((2, len(rows), len(rows)))
        for marks in _marked(codes, len(alphabet), share):
            flat, present = marks.reshape(len(rows), -1), marks.sum(axis=2)
            same += flat @ flat.T
            both += present @ present.T
        yield codes, same, both, share


def _pair_counts(codes: Codes, weights: Floats, letters: int, progress: Progress) -> Floats:
    """Count aligned letters. Each pair of rows counts by its weight, once in either order."""
    counts = np.zeros((letters, letters))
    for marks in _marked(codes, letters, progress):
        facing = weights @ marks.reshape(len(marks), -1)
        counts += marks.reshape(-1, letters).T @ facing.reshape(-1, letters)
    return counts


def _marked(codes: Codes, letters: int, progress: Progress) -> Iterator[Floats]:
    """Yield one-hot arrays of [row, column, letter], a few columns at a time."""
    step = max(min(_NUMBERS_AT_ONCE, 2**31 // len(codes)) // (len(codes) * letters), 1)
    for first in range(0, codes.shape[1], step):
        progress(first / codes.shape[1])
        yield (codes[:, first : first + step, None] == np.arange(letters)).astype(float)
