"""How often the pairs of a set leave a motif unaligned (Comet, 1998, 4.2.1)."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.errors import LimitError
from pairlens.motifs.motif import Motif, Weighting
from pairlens.motifs.scan import find_hits
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.occurrences import find_occurrences
from pairlens.weighting.sweep import count_aligned

MAX_PAIRS = 200_000


@dataclass(frozen=True, slots=True)
class Surveyed:
    """How many sequences hold a motif, and how many of their pairs leave it unaligned."""

    motif: Motif
    sequences: int
    unaligned: int
    unaligned_with_weight: int

    @property
    def pairs(self) -> int:
        return comb(self.sequences, 2)


def survey_motifs(
    records: tuple[Sequence, ...],
    weighting: Weighting,
    scoring: Scoring,
    mode: Mode,
    threads: int | None,
    progress: Progress,
) -> list[Surveyed]:
    """Count the pairs of records that leave each motif unaligned, without and with its weight.

    Each motif that is on and occurs in two records or more is weighted alone. A pair leaves it
    unaligned if its first optimum pairs no two occurrences.
    """
    weighting.check()
    motifs, holders = [each for each in weighting.motifs if each.on], defaultdict(set)
    for hit in find_hits(records, motifs, part_of(progress, 0, 0.02)):
        holders[hit.motif].add(hit.record)
    holding = {number: sorted(each) for number, each in sorted(holders.items()) if len(each) > 1}
    if (count := sum(comb(len(each), 2) for each in holding.values())) > MAX_PAIRS:
        most = motifs[max(holding, key=lambda number: len(holding[number]))].label
        raise LimitError(
            f"These motifs are shared by {count:,} pairs, and the limit is {MAX_PAIRS:,}. "
            f"Use fewer sequences, or leave out {most}."
        )
    sharing = defaultdict(list)
    for number, places in holding.items():
        for places_of_pair in combinations(places, 2):
            sharing[places_of_pair].append(number)
    missed: Counter[tuple[int, bool]] = Counter()
    for done, ((first, second), numbers) in enumerate(sharing.items()):
        reached = 0.02 + 0.98 * done / len(sharing)
        share = part_of(progress, reached, reached)
        a, b = records[first], records[second]
        plain = solve(prepare_pair(a, b, scoring), mode, threads=threads, progress=share)[1]
        for number in numbers:
            alone = replace(weighting, motifs=(motifs[number],))
            found = find_occurrences(a, b, alone, ignore_progress)
            weighted = solve(
                prepare_pair(a, b, scoring, alone), mode, threads=threads, progress=share
            )[1]
            missed[number, False] += not count_aligned(found, plain)
            missed[number, True] += not count_aligned(found, weighted)
    return [
        Surveyed(motifs[k], len(each), missed[k, False], missed[k, True])
        for k, each in holding.items()
    ]
