"""The consensus, the conservation and the sum-of-pairs score of a multiple alignment."""

from dataclasses import dataclass

import numpy as np

from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.multiple.blocks import GAP_CODE, SYMBOLS, CodeGrid, counts_in
from pairlens.phylogeny.distances import Floats
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.progress import Progress
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP


@dataclass(frozen=True, slots=True, eq=False)
class ColumnSummary:
    """What the columns of an alignment have in common. `MultipleAlignment` explains the fields."""

    consensus: str
    conservation: Floats
    marks: str
    similarity: CodeGrid


def summarise_columns(family: ScoredSet, grid: CodeGrid) -> ColumnSummary:
    counts, rows = counts_in(grid)[:, :GAP_CODE], len(grid)
    commonest, same = counts.argmax(axis=1), np.eye(GAP_CODE, dtype=bool)
    alike = (family.pair.scores > 0) | same
    conservation = ((counts @ alike - 1) * counts).sum(axis=1) / (rows * (rows - 1))
    consensus = "".join(
        GAP if 2 * filled < rows else SYMBOLS[code] if 2 * most > rows else SYMBOLS[code].lower()
        for code, most, filled in zip(
            commonest, counts.max(axis=1), counts.sum(axis=1), strict=True
        )
    )
    marks = as_bytes(" :*")[(conservation == 1).astype(int) + (counts.max(axis=1) == rows)]
    similarity = np.zeros((len(SYMBOLS),) * 2, np.uint8)
    similarity[:GAP_CODE, :GAP_CODE] = Similarity.DIFFERENT + alike.astype(np.uint8) + same
    shared = np.where(counts.max(axis=1) > 1, commonest, GAP_CODE).astype(np.uint8)
    return ColumnSummary(
        consensus, conservation, marks.tobytes().decode(), similarity[grid, shared]
    )


def sum_of_pairs(family: ScoredSet, grid: CodeGrid, progress: Progress) -> Number:
    from pairlens.multiple.exact_kernels import score_against_later

    pair, total, frees = family.pair, 0, family.mode is not Mode.GLOBAL
    for row in range(len(grid)):
        progress(row / len(grid))
        costs = pair.gap_open, pair.gap_extend
        total += sum(score_against_later(grid, GAP_CODE, pair.scores, costs, frees, row).tolist())
    return pair.unscale(total)
