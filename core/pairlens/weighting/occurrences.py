"""Where a list of motifs occurs in a pair, and which occurrences an alignment pairs."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from pairlens.alignment.columns import Columns, pairings_in, rewarded_in, spell_out
from pairlens.alignment.states import Cell, Step, moves_from
from pairlens.motifs.chance import Shares, composition, expected_hits
from pairlens.motifs.motif import Motif, Weighting
from pairlens.motifs.rules import NONE
from pairlens.motifs.scan import MotifHit, find_hits, hits_across_origins, reads_as_nucleotides
from pairlens.motifs.shared import SharedMotif, find_shared_motifs
from pairlens.progress import Progress, part_of
from pairlens.scoring.bonuses import MotifBonuses
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence

_MAX_SCORED, _MAX_OFFERED = 100_000, 12


@dataclass(frozen=True, slots=True, eq=False)
class Occurrences:
    """Where each motif of a list occurs in the two sequences of a pair."""

    sequences: tuple[Sequence, Sequence]
    weighting: Weighting
    hits: dict[str, tuple[list[MotifHit], list[MotifHit]]]
    """The hits in A and in B, by the key of each motif that has any, whether or not it is on."""
    shared_motifs: tuple[SharedMotif, ...]
    """The occurrences of the motifs that are on and occur in both sequences."""
    shares: tuple[Shares, Shares]

    def expected(self, motif: Motif) -> tuple[float, float]:
        """Return the hits expected by chance in A and in B, from their lengths and compositions."""
        a, b = (
            expected_hits(motif, shares, len(sequence), reads_as_nucleotides(sequence))
            for sequence, shares in zip(self.sequences, self.shares, strict=True)
        )
        return a, b

    def marking(self, pair: EncodedPair) -> EncodedPair:
        """Return the pair with every shared motif at neutral weight, to find which are paired."""
        shared_motifs = [
            replace(f, motif=replace(f.motif, weight=None)) for f in self.shared_motifs
        ]
        bonuses = (
            MotifBonuses(Weighting(), shared_motifs, pair.rules, pair.scale)
            if shared_motifs
            else None
        )
        return replace(pair, bonuses=bonuses)


@dataclass(frozen=True, slots=True)
class Match:
    """An occurrence of a motif in A with one in B, and whether the alignment pairs them."""

    box: tuple[int, int, int, int]
    score: Number
    is_paired: bool
    bonus: Number
    anchors: tuple[Cell, ...]
    """The pairs to pin to force this match: the ends of each gap-free stretch."""


def find_occurrences(
    a: Sequence, b: Sequence, weighting: Weighting, progress: Progress
) -> Occurrences:
    hits: dict[str, tuple[list[MotifHit], list[MotifHit]]] = defaultdict(lambda: ([], []))
    for hit in sorted(
        find_hits((a, b), weighting.motifs, part_of(progress, 0, 0.9)), key=lambda each: each.motif
    ):
        hits[weighting.motifs[hit.motif].key][hit.record].append(hit)
    shared = tuple(each for each in weighting.motifs if all(hits.get(each.key, [()])))
    shared_motifs = find_shared_motifs(
        a, b, replace(weighting, motifs=shared), part_of(progress, 0.9, 1)
    )
    # No path can pair a hit that the cut of a circle parts, so it is only marked and counted.
    if a.circular or b.circular:
        for hit in hits_across_origins((a, b), weighting.motifs, part_of(progress, 1, 1)):
            hits[weighting.motifs[hit.motif].key][hit.record].append(hit)
    return Occurrences(
        (a, b), weighting, dict(hits), tuple(shared_motifs), (composition(a), composition(b))
    )


def matches_of(
    found: Occurrences,
    pair: EncodedPair,
    columns: Columns,
    scored_columns: range,
    progress: Progress,
) -> dict[str, list[Match]]:
    """List each shared motif's matches: those that the alignment makes, then the best others."""
    if pair.model is not None:
        i, j = columns.path[:, 0].tolist()
        columns = spell_out(pair := pair.plain, (i, j), columns.rows)
    marked = found.marking(pair)
    bonuses = {
        (each.motif.key, each.box): each.bonus
        for each in rewarded_in(pair, columns, scored_columns)
    }
    matches: dict[str, dict[tuple[int, ...], Match]] = {
        shared_motif.motif.key: {} for shared_motif in found.shared_motifs
    }

    def add(
        key: str, box: tuple[int, int, int, int], score: int, steps: bytes, is_paired: bool
    ) -> None:
        bonus, anchors = pair.unscale(bonuses.get((key, box), 0)), _anchors(box, steps)
        matches[key].setdefault(box, Match(box, pair.unscale(score), is_paired, bonus, anchors))

    for each in pairings_in(marked, columns, scored_columns):
        add(each.motif.key, each.box, each.score, columns.steps_in(each.columns), True)
    for shared_motif in found.shared_motifs:
        if len(shared_motif) <= _MAX_SCORED:
            scores = shared_motif.scores(
                rules := pair.rules, boxes := shared_motif.boxes(), progress
            )
            for best in np.argsort(-scores, kind="stable")[:_MAX_OFFERED].tolist():
                if scores[best] != NONE:
                    add(
                        shared_motif.motif.key,
                        tuple(boxes[best].tolist()),
                        scores[best],
                        shared_motif.steps(rules, boxes[best]),
                        False,
                    )
    return {key: list(each.values()) for key, each in matches.items()}


def _anchors(box: tuple[int, int, int, int], steps: bytes) -> tuple[Cell, ...]:
    runs = (
        list(run)
        for step, run in groupby(moves_from((box[0], box[2]), steps), lambda m: m[2])
        if step == Step.PAIR
    )
    return tuple(dict.fromkeys(move[:2] for run in runs for move in (run[0], run[-1])))
