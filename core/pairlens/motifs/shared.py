"""Finds the motifs that occur in both sequences of a pair."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import LimitError
from pairlens.motifs.motif import Motif, Weighting
from pairlens.motifs.rules import MotifScoringRules
from pairlens.motifs.scan import Spans, Text, reads_as_nucleotides, shapes_for
from pairlens.motifs.shapes import PatternShape
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence

_MAX_STATES = 10_000_000
_WORK_PER_CALL = 2**26
_NO_STEPS = np.empty(0, np.uint8)

Boxes = NDArray[np.int64]
"""Rows of start and stop in A, then start and stop in B."""


@dataclass(frozen=True, slots=True, eq=False)
class SharedMotif:
    """Occurrences of one motif, any of which in A can be paired with any in B."""

    motif: Motif
    shape: PatternShape
    in_a: Spans
    in_b: Spans

    def __len__(self) -> int:
        return len(self.in_a) * len(self.in_b)

    def boxes(self) -> Boxes:
        boxes = np.hstack(
            (self.in_a.repeat(len(self.in_b), 0), np.tile(self.in_b, (len(self.in_a), 1)))
        )
        return boxes if self.shape.is_fixed else boxes[np.lexsort((boxes[:, 2], boxes[:, 0]))]

    def scores(
        self, rules: MotifScoringRules, boxes: Boxes, progress: Progress
    ) -> NDArray[np.int64]:
        from pairlens.motifs.pairing_kernels import pair_spans

        blocks = self.shape.arrays.blocks
        longest = int(blocks[-1, 2])
        slack = longest - int(blocks[-1, 1]) + 1
        if max(len(blocks) * slack**2, 0 if self.shape.is_fixed else longest**2) > _MAX_STATES:
            raise LimitError(
                f"The variable zones of {self.motif.label} are too long to be aligned."
            )
        scores = np.empty(len(boxes), np.int64)
        step = max(_WORK_PER_CALL // (longest * slack**2), slack**2)
        for first in range(0, len(boxes), step):
            progress(first / len(boxes))
            part = slice(first, first + step)
            pair_spans(rules, self.shape.arrays, boxes[part], scores[part], _NO_STEPS)
        return scores

    def steps(self, rules: MotifScoringRules, box: Boxes) -> bytes:
        """Return the steps of the best alignment of two occurrences, which must have one."""
        from pairlens.motifs.pairing_kernels import pair_spans

        steps = np.empty(box[1] - box[0] + box[3] - box[2], np.uint8)
        first = pair_spans(rules, self.shape.arrays, np.array([box]), np.empty(1, np.int64), steps)
        return steps[first:].tobytes()


def find_shared_motifs(
    a: Sequence, b: Sequence, weighting: Weighting, progress: Progress
) -> Iterator[SharedMotif]:
    """Yield the occurrences of each motif that is switched on and occurs in both sequences."""
    texts, nucleotides = (Text([a]), Text([b])), reads_as_nucleotides(a, b)
    for number, motif in enumerate(weighting.motifs):
        progress(number / len(weighting.motifs))
        shapes = shapes_for(motif, nucleotides, weighting.trim) if motif.on else ()
        in_a = [(each, spans) for each in shapes if len(spans := texts[0].find(each, motif.label))]
        in_b = [(each, texts[1].find(each, motif.label)) for each in shapes if in_a]
        for (one, spans_a), (other, spans_b) in product(in_a, in_b):
            if len(spans_b) and one.strand == other.strand:
                yield (
                    SharedMotif(motif, one, spans_a, spans_b)
                    if one is other
                    else _common(motif, one, other, spans_a, spans_b)
                )


def _common(
    motif: Motif, one: PatternShape, other: PatternShape, in_a: Spans, in_b: Spans
) -> SharedMotif:
    """Join two readings of `[G>]`.

    Where one occurrence has the G and the other has the end of the sequence, that G is left out.
    """
    cut_a, cut_b = (
        [x and not y for x, y in zip(own.optional, partner.optional, strict=True)]
        for own, partner in ((one, other), (other, one))
    )
    shifts = (np.array([cut[0], -cut[1]]) for cut in (cut_a, cut_b))
    return SharedMotif(motif, one.without(*cut_a), in_a + next(shifts), in_b + next(shifts))
