"""Aligns a set two blocks at a time, along a guide tree (Comet, 1998, 1.4.2 to 1.4.4)."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

import numpy as np

from pairlens.alignment.alignment import columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import decode
from pairlens.errors import LimitError
from pairlens.multiple.blocks import AlignedBlock, CodeGrid, counts_in
from pairlens.multiple.profiles import Profiles
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree import Tree
from pairlens.progress import Progress, part_of
from pairlens.sequences.sequence import Sequence
from pairlens.threads import run_stoppable

Join = Callable[[AlignedBlock, AlignedBlock, Progress], AlignedBlock]
MAX_SECONDS = 1200
"""The most that aligning, realigning or adding rows may be estimated to take."""
_ROUNDS, _REFINING_STEPS = 2, 3 * 10**8


def by_consensus(family: ScoredSet, guide: Tree, progress: Progress) -> CodeGrid:
    """Align blocks by their commonest letters, as the first Clustal (Higgins and Sharp, 1988)."""

    def consensus(block: AlignedBlock) -> Sequence:
        commonest = counts_in(block.grid)[:, :GAP_CODE].argmax(axis=1).astype(np.uint8)
        return Sequence(decode(commonest), "consensus", stated_kind=family.kind)

    def join(a: AlignedBlock, b: AlignedBlock, step: Progress) -> AlignedBlock:
        pair = prepare_pair(consensus(a), consensus(b), family.scoring)
        found = solve(pair, family.mode, progress=step)[1]
        return a.joined(b, columns_of(found).steps)

    return _in_order(family, follow(guide, _blocks_of(family), join, progress)[0])


def by_profiles(family: ScoredSet, guide: Tree, progress: Progress) -> CodeGrid:
    """Align blocks by their profiles, and then refine the result."""
    if len(family.members) == 2:  # a pair has an exact optimum
        return by_consensus(family, guide, progress)
    counts = np.bincount(np.concatenate(family.codes), minlength=GAP_CODE)
    frees = family.mode is not Mode.GLOBAL
    profiles = Profiles(
        family.pair, family.settings, counts, np.array(guide.weights), (frees, frees)
    )
    return _in_order(family, refined_along(guide, _blocks_of(family), profiles.join, progress))


def refined_along(
    guide: Tree, leaves: list[AlignedBlock], join: Join, progress: Progress
) -> AlignedBlock:
    """Join the blocks, one row for each leaf, in the order of the tree, and refine the result.

    Early gaps were placed with little to go by, so the two sides of each branch are aligned again.
    In a large set only the longest branches are refined.
    """
    members = np.concatenate([leaf.members for leaf in leaves])
    [block] = follow(guide, leaves, join, part_of(progress, 0, 0.5))
    rows, columns = block.grid.shape
    affordable = _REFINING_STEPS // (columns * (columns + 10 * rows) + 50_000)
    branches = [node for node in range(guide.root) if guide.lengths[node] > 1e-9]
    longest = sorted(branches, key=lambda node: -guide.lengths[node])[: affordable // _ROUNDS]
    for done, node in enumerate(splits := sorted(longest) * _ROUNDS):
        below = np.isin(block.members, members[guide.leaves_of(node)])
        share = 0.5 + done / len(splits) / 2
        block = join(block.only(below), block.only(~below), part_of(progress, share, share))
    return block


def _blocks_of(family: ScoredSet) -> list[AlignedBlock]:
    return [AlignedBlock(np.array([k]), codes[None]) for k, codes in enumerate(family.codes)]


def follow(
    guide: Tree,
    leaves: list[AlignedBlock],
    join: Join,
    progress: Progress,
    tops: list[int] | None = None,
    threads: int = 1,
) -> list[AlignedBlock]:
    """Join the leaves in the order of the tree, and return the block of each of the `tops`, or else
    of the root. Forks that are equally many steps above the leaves are joined at the same time."""
    tops = tops or [guide.root]
    forks = [node for node in tops if guide.children[node]]
    for node in forks:
        forks += (child for child in guide.children[node] if guide.children[child])
    levels, waves = [0] * len(guide.children), defaultdict(list)
    for node in sorted(forks):
        levels[node] = 1 + max(levels[child] for child in guide.children[node])
        waves[levels[node]].append(node)
    blocks, done = dict(enumerate(leaves)), 0

    def join_at(wave: list[int], k: int, step: Progress) -> None:
        a, b = (blocks.pop(child) for child in sorted(guide.children[wave[k]]))
        blocks[wave[k]] = join(a, b, step)

    for _, wave in sorted(waves.items()):
        step = part_of(progress, done / len(forks), (done := done + len(wave)) / len(forks))
        if len(wave) == 1:  # its own progress is then reported
            join_at(wave, 0, step)
        else:
            run_stoppable(partial(join_at, wave), len(wave), threads, step)
    return [blocks[top] for top in tops]


def _in_order(family: ScoredSet, block: AlignedBlock) -> CodeGrid:
    """Return the rows in the order of the set. Identical sequences get the same row, since ties in
    a repeat could set them apart."""
    firsts: dict[bytes, int] = {}
    twins = [firsts.setdefault(codes.tobytes(), k) for k, codes in enumerate(family.codes)]
    rows = block.members.argsort()[twins]
    return AlignedBlock(rows, block.grid[rows]).only(np.ones(len(rows), bool)).grid


def check_work(seconds: float, work: str, advice: str) -> None:
    """Refuse work that is estimated to take too long."""
    if seconds > MAX_SECONDS:
        raise LimitError(
            f"{work} would take about {seconds / 60:,.0f} minutes, and the limit is "
            f"{MAX_SECONDS // 60}. {advice}"
        )
