"""Finds out whether two nucleotide sequences lie on opposite strands."""

from pairlens.alignment.pairwise import fill_table, prepare_pair
from pairlens.alignment.score_table import ScoreTable
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.decimals import Number
from pairlens.sequences.sequence import are_nucleotides


def far_better_on_other_strand(
    table: ScoreTable, threads: int | None = None, progress: Progress = ignore_progress
) -> Number | None:
    """Return the score against the reverse complement of B, if chance cannot explain its lead.

    The lead must be worth four mismatches turned into matches. It must also reach half the
    present score, or an eighth of the shorter sequence so turned: the second test serves global
    mode, where the cost of unequal lengths swamps the score.
    """
    pair = table.pair
    if not are_nucleotides(pair.a, pair.b):
        return None
    weighting = None if pair.bonuses is None else pair.bonuses.weighting
    turned = prepare_pair(pair.a, pair.b.reverse_complement(), pair.scoring, weighting)
    filled = fill_table(turned, table.mode, threads, progress, score_only=True)
    other = turned.unscale(filled.score)
    present = pair.unscale(table.score)
    one_match = int(pair.matrix.thousandths.max() - pair.matrix.thousandths.min()) / 1000
    shorter = min(len(pair.a), len(pair.b))
    needed = max(4 * one_match, min(abs(present) / 2, shorter * one_match / 8))
    return other if other - present >= needed > 0 else None
