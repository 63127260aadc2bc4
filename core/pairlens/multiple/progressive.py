"""Aligns a set two blocks at a time, along a guide tree (Comet, 1998, 1.4.2 to 1.4.4)."""

from collections.abc import Callable

import numpy as np

from pairlens.alignment.alignment import columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import decode
from pairlens.multiple.blocks import AlignedBlock, CodeGrid, counts_in
from pairlens.multiple.profiles import Profiles
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree import Tree
from pairlens.progress import Progress, part_of
from pairlens.sequences.sequence import Sequence

Join = Callable[[AlignedBlock, AlignedBlock, Progress], AlignedBlock]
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

    return _in_order(family, _follow(guide, _blocks_of(family), join, progress))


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
    block = _follow(guide, leaves, join, part_of(progress, 0, 0.5))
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


def _follow(
    guide: Tree, leaves: list[AlignedBlock], join: Join, progress: Progress
) -> AlignedBlock:
    blocks = dict(enumerate(leaves))
    forks = range(len(blocks), guide.root + 1)
    for done, node in enumerate(forks):
        a, b = (blocks.pop(child) for child in sorted(guide.children[node]))
        blocks[node] = join(a, b, part_of(progress, done / len(forks), (done + 1) / len(forks)))
    return blocks[guide.root]


def _in_order(family: ScoredSet, block: AlignedBlock) -> CodeGrid:
    """Return the rows in the order of the set. Identical sequences get the same row, since ties in
    a repeat could set them apart."""
    firsts: dict[bytes, int] = {}
    twins = [firsts.setdefault(codes.tobytes(), k) for k, codes in enumerate(family.codes)]
    rows = block.members.argsort()[twins]
    return AlignedBlock(rows, block.grid[rows]).only(np.ones(len(rows), bool)).grid
