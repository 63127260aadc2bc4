"""Aligns a set by consistent pair probabilities, as ProbCons does (Do et al., 2005).

That takes time in the cube of the members. So a large set is cut into clades near the root of a
guide tree. Each clade is aligned progressively, and its profile then takes part as one member.
"""

import heapq
from dataclasses import dataclass, replace

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.gap_layout import check_size
from pairlens.multiple.blocks import AlignedBlock, CodeGrid
from pairlens.multiple.consistency import Library, seconds_for_library
from pairlens.multiple.posterior_joins import PosteriorJoins, embedding_seconds, seconds_to_join
from pairlens.multiple.progressive import check_work, follow, refined_along
from pairlens.multiple.sampled_tree import sampled_tree, seconds_to_sample
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens.posterior.pair_posterior import check_lengths
from pairlens.posterior.sweeps import Floats
from pairlens.progress import Progress, part_of
from pairlens.threads import run_stoppable, serial_matrix_products

MAX_MEMBERS = 50_000
MOST_UNCUT = 48
_PROTEIN_CLADES = 16
"""Proteins gain more from the profiles of large clades than from consistency among many small ones.
Nucleotides do not, and keep `MOST_UNCUT` clades."""
_AMPLE_SECONDS = 10


@dataclass(frozen=True, eq=False)
class Plan:
    """The work of aligning a set. It can be sized before it is run."""

    family: ScoredSet
    distinct: list[int]
    """The first member that has each sequence. Identical sequences are aligned once."""
    twins: list[int]
    """For each member, the first that has its sequence."""
    clades: int

    @classmethod
    def of(cls, family: ScoredSet, *, may_cut: bool) -> "Plan":
        """Choose the number of clades, and refuse a set that is past the limits."""
        firsts: dict[bytes, int] = {}
        twins = [firsts.setdefault(codes.tobytes(), k) for k, codes in enumerate(family.codes)]
        clades = len(firsts)
        if may_cut and clades > MOST_UNCUT:
            clades = MOST_UNCUT if family.pair.nucleotides else _PROTEIN_CLADES
        while (
            may_cut and seconds_for_library(clades, family.members.typical_length) > _AMPLE_SECONDS
        ):
            clades -= 1
        plan = cls(family, list(firsts.values()), twins, clades)
        check_lengths(*sorted(map(len, family.members.records))[-2:])
        advice = "Take fewer or shorter sequences." if may_cut else "The method auto is quicker."
        check_work(plan.seconds, "Aligning these sequences by consistency", advice)
        return plan

    @property
    def is_cut(self) -> bool:
        return self.clades < len(self.distinct)

    @property
    def seconds(self) -> float:
        """A rough estimate of the time on one thread."""
        return float(self._stages().sum())

    def _stages(self) -> Floats:
        """Return the seconds for the guide tree, the clades, the embeddings and consistency."""
        count, length = len(self.distinct), self.family.members.typical_length
        return np.array(
            (
                seconds_to_sample(count, length) * self.is_cut,
                seconds_to_join(count - self.clades, length),
                embedding_seconds(self.family, self.clades),
                seconds_for_library(self.clades, length) + 1e-3,
            )
        )

    def run(self, guide: TreeMethod, threads: int, progress: Progress) -> CodeGrid:
        """Return the aligned rows, in the order of the set."""
        ends = np.append(0, (stages := self._stages()).cumsum()) / stages.sum()
        steps = [part_of(progress, *ends[k : k + 2].tolist()) for k in range(len(stages))]
        blocks = [AlignedBlock(np.array([k]), self.family.codes[k][None]) for k in self.distinct]
        joins = PosteriorJoins.of(self.family)
        with serial_matrix_products:
            if self.is_cut:
                tree = sampled_tree(self.family, self.distinct, threads, steps[0])
                joins.weights[self.distinct] = tree.weights
                # Within a clade the rows are close, and the model would cost far more than it adds.
                plain = PosteriorJoins.of(self.family, with_model=False)
                plain = replace(plain, weights=joins.weights)
                tops = _highest_clades(tree, self.clades)
                blocks = follow(tree, blocks, plain.join, steps[1], tops, threads)
            block = _aligned_together(blocks, joins, guide, threads, *steps[2:])
        rows = np.zeros(len(self.twins), np.intp)
        rows[block.members] = np.arange(len(block.members))
        return block.grid[rows[self.twins]]


def _highest_clades(tree: Tree, count: int) -> list[int]:
    """Return the nodes that fall off when the tree is cut below its highest forks."""
    waiting = [(False, 0.0, -tree.root)]
    while len(waiting) < count:
        for child in tree.children[-heapq.heappop(waiting)[2]]:
            heapq.heappush(waiting, (not tree.children[child], tree.depths[child], -child))
    return sorted(-node for *_, node in waiting)


def _aligned_together(
    blocks: list[AlignedBlock],
    joins: PosteriorJoins,
    guide: TreeMethod,
    threads: int,
    embedding: Progress,
    progress: Progress,
) -> AlignedBlock:
    if len(blocks) == 1:
        return blocks[0]
    found = {}

    def describe(k: int, pulse: Progress) -> None:
        found[k] = joins.profile(blocks[k], pulse)

    run_stoppable(describe, len(blocks), threads, embedding)
    profiles = [found[k] for k in range(len(blocks))]
    library = Library.of(joins.weigher, profiles, threads, part_of(progress, 0, 0.85))
    # Each block is aligned as a single row, whose letters do not matter.
    outlines = [
        AlignedBlock(np.array([k]), np.zeros((1, block.grid.shape[1]), np.uint8))
        for k, block in enumerate(blocks)
    ]
    tree = library.guide_tree(list(range(len(blocks))), guide)
    outline = refined_along(tree, outlines, library.join, part_of(progress, 0.85, 1))
    members = np.concatenate([blocks[k].members for k in outline.members])
    check_size(len(members), outline.grid.shape[1])
    grid, row = np.full((len(members), outline.grid.shape[1]), GAP_CODE, np.uint8), 0
    for k, columns in zip(outline.members, outline.grid != GAP_CODE, strict=True):
        grid[row : row + len(blocks[k].grid), columns] = blocks[k].grid
        row += len(blocks[k].grid)
    return AlignedBlock(members, grid)
