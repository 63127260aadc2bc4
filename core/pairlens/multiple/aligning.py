"""Computes a multiple alignment by the chosen method."""

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.letters import encode
from pairlens.cache import Lazy
from pairlens.multiple import by_consistency, exact, profiles, progressive
from pairlens.multiple.blocks import CodeGrid, spelled
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.multiple.posterior_joins import LONGEST_ROW
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree_building import TreeMethod, rooted_tree
from pairlens.progress import Progress, check_seconds, part_of


def align_multiple(
    family: ScoredSet,
    msa_method: MsaMethod,
    distances: Lazy[DistanceMatrix],
    progress: Progress,
    guide: TreeMethod | None = None,
    *,
    threads: int = 1,
    max_seconds: float | None = None,
) -> MultipleAlignment:
    """Align the set. The guide tree is by default that of the program the method comes from."""
    is_long = max(map(len, family.members.records)) > LONGEST_ROW
    if msa_method is MsaMethod.AUTO and is_long and not family.settings.embeddings:
        msa_method = MsaMethod.PROFILES
    _check_limits(family, msa_method)
    aligning = part_of(progress, 0, 0.95)
    if msa_method is MsaMethod.EXACT:
        grid = exact.best_of_three(family, aligning)
    elif msa_method.uses_probabilities:
        plan = by_consistency.Plan.of(family, may_cut=msa_method is MsaMethod.AUTO and not is_long)
        check_seconds(plan.seconds, max_seconds)
        grid = plan.run(guide or TreeMethod.UPGMA, threads, aligning)
        msa_method = MsaMethod.AUTO if plan.is_cut else MsaMethod.CONSISTENCY
    else:
        by_profiles = msa_method is MsaMethod.PROFILES
        guide = guide or (TreeMethod.NJ if by_profiles else TreeMethod.UPGMA)
        measured = distances.get(part_of(progress, 0, 0.5))
        tree = rooted_tree(measured, guide, part_of(progress, 0.5, 0.55))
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
    msa_method.check_model(family.settings)
    if msa_method is MsaMethod.EXACT:
        exact.check_three(family)
    elif msa_method is MsaMethod.PROFILES and len(family.members) > 2:
        profiles.check_columns(*sorted(map(len, family.members.records))[-2:])


def _rows_of(family: ScoredSet, grid: CodeGrid) -> tuple[str, ...]:
    """Spell the rows with the sequences' own letters, since the grid has T for U."""
    letters = np.full(grid.shape, GAP_CODE, np.uint8)
    letters[grid != GAP_CODE] = encode("".join(x.residues for x in family.members.records))
    return spelled(letters)
