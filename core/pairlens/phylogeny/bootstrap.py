"""The support of a tree's branches, from samples of an alignment's columns (Felsenstein, 1985)."""

from collections import Counter
from threading import Lock

import numpy as np

from pairlens.errors import LimitError, ModelError
from pairlens.phylogeny.aligned_distances import AlignedSet
from pairlens.phylogeny.tree import Support, Tree
from pairlens.phylogeny.tree_building import TreeMethod, build_tree, seconds_to_build
from pairlens.progress import Progress
from pairlens.threads import run_stoppable

MAX_REPLICATES, MAX_SECONDS = 10_000, 3600
_SHORTEST = 1e-9
_MAX_BYTES = 2**30  # of the distances of the replicates that are in progress at one time


def bootstrap_seconds(members: AlignedSet, replicates: int, seed: int) -> float:
    """Check a bootstrap against the limits, and estimate the time that it takes on one thread."""
    if not isinstance(replicates, int) or not 0 <= replicates <= MAX_REPLICATES:
        raise ModelError(f"A bootstrap has 0 to {MAX_REPLICATES:,} replicates, not {replicates!r}.")
    if not isinstance(seed, int) or seed < 0:
        raise ModelError(f"The seed must be a whole number from 0, not {seed!r}.")
    count = len(members.members)
    each = members.seconds + seconds_to_build(count) + 3e-9 * count * members.width
    if replicates * each > MAX_SECONDS:
        raise LimitError(
            f"{replicates:,} bootstrap replicates of {count:,} rows are past the limit of an hour "
            f"of work. About {int(MAX_SECONDS / each):,} would fit."
        )
    return replicates * each


def bootstrap_support(
    members: AlignedSet,
    tree: Tree,
    method: TreeMethod,
    replicates: int,
    seed: int,
    threads: int,
    progress: Progress,
) -> Support:
    """Count the replicates whose trees have each split of this tree.

    Each replicate has its own stream of random numbers, so threads do not change the result. A
    branch of length 0 supports nothing: identical rows are joined in the same order every time.
    """
    grid, counts, lock = members.grid, Counter[int](), Lock()
    wanted = set(tree.splits.values())

    def replicate(number: int, pulse: Progress) -> None:
        columns = np.random.default_rng([seed, number]).integers(members.width, size=members.width)
        built = build_tree(members.measure(grid.take(columns, axis=1), 1, pulse), method, pulse)
        found = {x for node, x in built.splits.items() if abs(built.lengths[node]) > _SHORTEST}
        with lock:
            counts.update(found & wanted)

    affordable = max(_MAX_BYTES // (32 * len(grid) ** 2 + 2 * grid.size), 1)
    run_stoppable(replicate, replicates, min(threads, affordable), progress)
    return Support(replicates, seed, counts)
