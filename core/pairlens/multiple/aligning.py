"""Computes a multiple alignment by the chosen method."""

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import encode
from pairlens.cache import Lazy
from pairlens.multiple import exact, profiles, progressive
from pairlens.multiple.blocks import CodeGrid, spelled
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, part_of


def align_multiple(
    family: ScoredSet,
    msa_method: MsaMethod,
    distances: Lazy[DistanceMatrix],
    progress: Progress,
    guide: TreeMethod | None = None,
) -> MultipleAlignment:
    """Align the set. The guide tree is by default that of the program the method comes from."""
    _check_limits(family, msa_method)
    if msa_method is MsaMethod.EXACT:
        grid = exact.best_of_three(family, part_of(progress, 0, 0.95))
    else:
        by_profiles = msa_method is MsaMethod.PROFILES
        guide = guide or (TreeMethod.NJ if by_profiles else TreeMethod.UPGMA)
        measured = distances.get(part_of(progress, 0, 0.5))
        tree = build_tree(measured, guide, part_of(progress, 0.5, 0.55))
        tree = tree if guide is TreeMethod.UPGMA else tree.rooted_at_midpoint()
        follow = progressive.by_profiles if by_profiles else progressive.by_consensus
        grid = follow(family, tree, part_of(progress, 0.55, 0.95))
    alignment = MultipleAlignment.of_rows(
        family.members.records,
        _rows_of(family, grid),
        family.settings,
        msa_method=msa_method,
        notices=family.notices,
    )
    alignment.precompute(part_of(progress, 0.95, 1))
    return alignment


def _check_limits(family: ScoredSet, msa_method: MsaMethod) -> None:
    if msa_method is MsaMethod.EXACT:
        exact.check_three(family)
    elif msa_method is MsaMethod.PROFILES and len(family.members) > 2:
        profiles.check_columns(*sorted(map(len, family.members.records))[-2:])


def _rows_of(family: ScoredSet, grid: CodeGrid) -> tuple[str, ...]:
    """Spell the rows with the sequences' own letters, since the grid has T for U."""
    letters = np.full(grid.shape, GAP_CODE, np.uint8)
    letters[grid != GAP_CODE] = encode("".join(x.residues for x in family.members.records))
    return spelled(letters)
