"""The best local alignments that share no pair of residues (Waterman and Eggert, 1987)."""

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.table import Table
from pairlens.alignment.traceback import trace_back
from pairlens.errors import LimitError
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.threads import thread_count

MAX_MATCHES = 1000


def best_local_matches(
    pair: EncodedPair,
    most: int,
    policy: TiePolicy = TiePolicy.FIRST,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> list[Alignment]:
    """Return up to `most` local alignments that score above 0, the best first."""
    check_match_count(most)
    pair.require_affine_unweighted("Local matches")
    threads = thread_count(threads)
    table = Table(pair, Mode.LOCAL, threads, part_of(progress, 0, 1 / most))
    matches: list[Alignment] = []
    while table.score > 0:
        matches.append(trace_back(table, policy))
        if len(matches) == most:
            break
        i, j = columns_of(matches[-1]).pairs
        done = len(matches) / most
        table.forbid(i, j, threads, part_of(progress, done, done + 1 / most))
    return matches


def check_match_count(most: int) -> None:
    if not 1 <= most <= MAX_MATCHES:
        raise LimitError(f"The number of local matches must be 1 to {MAX_MATCHES:,}, not {most}.")
