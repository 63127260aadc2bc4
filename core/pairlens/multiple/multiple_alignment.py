"""A multiple alignment, and the choice of the method that computes one."""

from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pairlens.alignment.conversion import biopython_alignment
from pairlens.alignment.notebook import alignment_html
from pairlens.batches.letters import encode
from pairlens.cache import Lazy
from pairlens.multiple import exact, profiles, progressive
from pairlens.multiple.blocks import GAP_CODE, SYMBOLS, CodeGrid
from pairlens.multiple.summary import ColumnSummary, sum_of_pairs, summarise_columns
from pairlens.phylogeny.distances import DistanceMatrix, Floats
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    import Bio.Align


class MsaMethod(StrEnum):
    """The ways to compute a multiple alignment."""

    PROFILES = "profiles"
    CONSENSUS = "consensus"
    EXACT = "exact"

    @property
    def label(self) -> str:
        return "Exact sum of pairs" if self is MsaMethod.EXACT else f"Progressive, by {self}"


class MultipleAlignment:
    """Two or more sequences with gaps, as `msa` computes them or `read_alignment` reads them.

    It never changes. The score and the summaries of its columns are computed when first read.
    """

    def __init__(
        self, family: ScoredSet, rows: tuple[str, ...], msa_method: MsaMethod | None = None
    ) -> None:
        self.family = family
        """The sequences, with the scoring that `score` and `conservation` refer to."""
        self.rows = rows
        """The sequences in their given order, in upper case and with `-` for gaps."""
        self.msa_method = msa_method
        """The method that computed the alignment, or None if it was read."""
        self._score = Lazy(lambda progress: sum_of_pairs(family, self._grid(), progress))

    @property
    def records(self) -> tuple[Sequence, ...]:
        return self.family.members.records

    @property
    def ids(self) -> tuple[str, ...]:
        return self.family.members.names

    @property
    def length(self) -> int:
        """The number of columns."""
        return len(self.rows[0])

    @property
    def notices(self) -> tuple[str, ...]:
        """What the user should know, such as names that were changed to keep them apart."""
        return self.family.notices

    @property
    def score(self) -> Number:
        """The sum of what each pair of rows scores as an alignment of its own."""
        return self._score.get(ignore_progress)

    @property
    def consensus(self) -> str:
        """Each column's commonest residue. It is in lower case if half the rows or fewer have it,
        and a gap if more than half have one."""
        return self._summary.consensus

    @property
    def conservation(self) -> Floats:
        """For each column, the share of its pairs of rows that are identical or score above 0."""
        return self._summary.conservation

    @property
    def marks(self) -> str:
        """Clustal's marks: `*` where all rows are identical, and `:` where all are similar."""
        return self._summary.marks

    @property
    def similarity(self) -> CodeGrid:
        """The `Similarity` of each letter to the commonest residue of its column."""
        return self._summary.similarity

    @cached_property
    def _summary(self) -> ColumnSummary:
        return summarise_columns(self.family, self._grid())

    def _grid(self) -> CodeGrid:
        filled = np.stack([as_bytes(row) != ord(GAP) for row in self.rows])
        grid = np.full(filled.shape, GAP_CODE, np.uint8)
        grid[filled] = np.concatenate(self.family.codes)
        return grid

    def precompute(self, progress: Progress) -> None:
        """Compute the score and the summaries now, so that reading them takes no time later."""
        self._score.get(progress)
        _ = self._summary

    def residues_before(self, row: int, column: int) -> int:
        return column - self.rows[row].count(GAP, 0, column)

    def describe(self) -> str:
        origin = "As given" if self.msa_method is None else self.msa_method.label
        return (
            f"{len(self.rows):,} rows, {self.length:,} columns, sum of pairs {self.score:,}. "
            f"{origin}. {self.family.describe()}."
        )

    def to_biopython(self) -> "Bio.Align.Alignment":
        """Return a `Bio.Align.Alignment` of `SeqRecord`s, without any column of gaps only."""
        return biopython_alignment(self.records, self.rows, [0] * len(self.rows))

    def _repr_html_(self) -> str:
        caption = f"{len(self.rows):,} rows, {self.length:,} columns."
        nucleotides = self.family.pair.nucleotides
        return alignment_html(self.ids, self.rows, caption, nucleotides=nucleotides)

    def __repr__(self) -> str:
        return f"<MultipleAlignment of {len(self.rows):,} rows and {self.length:,} columns>"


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
    alignment = MultipleAlignment(family, _rows_of(family, grid), msa_method)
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
    return tuple(as_bytes(SYMBOLS)[row].tobytes().decode() for row in letters)
