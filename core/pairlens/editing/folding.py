"""Folds the long gaps of a pair, such as introns, and counts the columns that remain aligned."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pairlens.alignment.columns import EMPTY, Columns, Similarity, are_alike
from pairlens.alignment.states import Step
from pairlens.editing.gap_layout import GapLayout, GappedRows, mask_of, spans_of
from pairlens.scoring.encoding import EncodedPair

_STUB, _SHORTEST = 6, 30
"""The columns that stay in view at each end of a gap, and the shortest gap that is folded."""


def folded(layout: GapLayout, rows: GappedRows) -> GapLayout:
    """Hide the middle of each long gap. Its ends, which hold the splice sites, stay in view."""
    is_hidden = np.zeros(len(rows[0]), np.bool_)
    for row in rows:
        for gap in re.finditer(f"-{{{_SHORTEST},}}", row):
            is_hidden[gap.start() + _STUB : gap.end() - _STUB] = True
    return replace(layout, hidden=spans_of(is_hidden))


class AlignedPart(NamedTuple):
    """The counts of a pair's columns, without its free ends and its folded gaps."""

    length: int
    identity: int
    similarity: int
    gaps: int
    residues: tuple[int, int]
    """The residues of A and of B in those columns."""

    @classmethod
    def of(
        cls, pair: EncodedPair, columns: Columns, scored: range, layout: GapLayout | None
    ) -> "AlignedPart":
        steps = columns.steps
        is_counted = mask_of([(scored.start, scored.stop)], len(steps)) & (steps != EMPTY)
        if layout is not None and layout.hidden:
            is_hidden = mask_of(layout.hidden, len(steps))
            for start, stop in spans_of(steps != Step.PAIR):
                is_counted[start:stop] &= not is_hidden[start:stop].any()
        is_pair = is_counted & (steps == Step.PAIR)
        paired, own = columns.path[:, np.flatnonzero(is_pair)], steps[is_counted]
        return cls(
            len(own),
            int((columns.similarity[is_counted] == Similarity.IDENTICAL).sum()),
            int(are_alike(pair, paired).sum()),
            int((own != Step.PAIR).sum()),
            (int((own != Step.GAP_IN_A).sum()), int((own != Step.GAP_IN_B).sum())),
        )
