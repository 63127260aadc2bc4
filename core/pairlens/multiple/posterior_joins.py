"""Aligns two blocks by the posterior probabilities of pairing their columns."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import GAP_CODE
from pairlens.batches.scorer import Codes
from pairlens.language_model.embedder import check_proteins, embedder_for
from pairlens.language_model.scores import Embedding
from pairlens.multiple.blocks import AlignedBlock, counts_in
from pairlens.phylogeny.sequence_set import ScoredSet
from pairlens.posterior.decoding import Corridor, best_partners, steps_through
from pairlens.posterior.sweeps import Floats
from pairlens.posterior.weigher import FreeEnds, Profile, Weigher
from pairlens.progress import Progress, part_of
from pairlens.threads import serial_matrix_products

_WIDEST, _SPARE_COLUMNS = 1.5, 30
"""A profile keeps this many times the residues of its longest row, and these many more columns. The
emptiest others are insertions of a few rows, which would cost much time and say little."""
_EMBEDDED_ROWS = 3
LONGEST_ROW = 4000
"""The weights of two profiles are held whole, so longer rows would take too much memory."""
_SECONDS_A_CELL, _SECONDS_A_JOIN = 2.5e-8, 8e-4


@dataclass(frozen=True, eq=False)
class PosteriorJoins:
    """Aligns blocks of one set of sequences, in which each sequence has a weight."""

    weigher: Weigher
    weights: Floats
    free_ends: FreeEnds
    embedding_of: Callable[[int, Progress], Embedding] | None = None
    """Returns the embedding of a member's residues, if the weigher needs them."""

    @classmethod
    def of(cls, family: ScoredSet, *, with_model: bool = True) -> "PosteriorJoins":
        """Return the joins of a set's whole members, which weigh the same."""
        frees, weights = family.mode is not Mode.GLOBAL, np.ones(len(family.members))
        if not (with_model and (model := family.settings.embeddings)):
            return cls(Weigher(family.pair), weights, (frees, frees))
        records = family.members.records
        check_proteins(records, nucleotides=family.pair.nucleotides)
        embedder = embedder_for(model)

        def embedding_of(member: int, progress: Progress) -> Embedding:
            return embedder.embedding(records[member].residues, progress)

        return cls(Weigher(family.pair, embedded=True), weights, (frees, frees), embedding_of)

    def sequence(self, member: int, codes: Codes, progress: Progress) -> Profile:
        embedding = self.embedding_of(member, progress) if self.embedding_of else None
        return self.weigher.sequence(codes, self.free_ends, embedding)

    def join(
        self,
        a: AlignedBlock,
        b: AlignedBlock,
        progress: Progress,
        corridor: Corridor | None = None,
    ) -> AlignedBlock:
        """Align two blocks. A corridor limits where the columns of `a` may go."""
        rows, columns = (self.profile(block, part_of(progress, 0, 0)) for block in (a, b))
        with serial_matrix_products:
            pairs = self.weigher.probabilities(rows, columns, progress, corridor)
        width = b.grid.shape[1]
        return a.joined(b, steps_through(best_partners(pairs, width, corridor), width, corridor))

    def profile(self, block: AlignedBlock, progress: Progress) -> Profile:
        from pairlens.multiple.profile_kernels import tally_gap_ends

        if len(grid := block.grid) == 1 and GAP_CODE not in grid:
            return self.sequence(int(block.members[0]), grid[0], progress)
        embedding = self.mean_embedding(block, progress)
        weights, width = self.weights[block.members], grid.shape[1]
        shares, kept = counts_in(grid, weights := weights / weights.sum()), None
        most = int(_WIDEST * np.count_nonzero(grid != GAP_CODE, axis=1).max()) + _SPARE_COLUMNS
        if width > most:
            kept = np.sort(shares[:, GAP_CODE].argsort(kind="stable")[:most])
            grid, shares = grid.take(kept, axis=1), shares[kept]
            embedding = None if embedding is None else embedding[kept]
        starts, stops = tally_gap_ends(grid, weights, GAP_CODE)
        edges = np.append(starts[1:], 0) + stops
        profile = self.weigher.profile(shares, edges, self.free_ends, embedding)
        return profile if kept is None else replace(profile, taken_from=(kept, width))

    def mean_embedding(self, block: AlignedBlock, progress: Progress) -> Embedding | None:
        """Return the mean embedding of a few rows from all over the block."""
        if self.embedding_of is None:
            return None
        rows = range(0, len(block.grid), -(-len(block.grid) // _EMBEDDED_ROWS))
        found = [self.embedding_of(int(block.members[row]), progress) for row in rows]
        mean = np.zeros((block.grid.shape[1], found[0].shape[1]), np.float32)
        for row, embedding in zip(rows, found, strict=True):
            mean[block.grid[row] != GAP_CODE] += embedding / len(rows)
        return mean


def seconds_to_join(count: int, length: float) -> float:
    """Estimate roughly the time for so many joins of rows of this length."""
    return count * (_SECONDS_A_JOIN + _SECONDS_A_CELL * length**2)


def embedding_seconds(family: ScoredSet, profiles: int) -> float:
    """Estimate roughly what a language model adds to the time, if the set has one and is taken as
    so many profiles. This refuses what the model cannot read."""
    if (model := family.settings.embeddings) is None:
        return 0
    records = family.members.records
    check_proteins(records, nucleotides=family.pair.nucleotides)
    share = min(profiles * _EMBEDDED_ROWS / len(records), 1)
    return share * embedder_for(model).seconds([each.residues for each in records])
