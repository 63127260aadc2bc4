"""Aligns some rows afresh, with each other and with rows that stay aligned as they are."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.pins import Pin
from pairlens.errors import LimitError
from pairlens.language_model.scores import Embedding
from pairlens.multiple.blocks import AlignedBlock, CodeGrid
from pairlens.multiple.by_consistency import MOST_UNCUT
from pairlens.multiple.consistency import Library, seconds_for_library
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.multiple.pinned_joins import Joins, PinnedJoins
from pairlens.multiple.posterior_joins import (
    LONGEST_ROW,
    PosteriorJoins,
    embedding_seconds,
    seconds_to_join,
)
from pairlens.multiple.profiles import MAX_CELLS, Profiles
from pairlens.multiple.progressive import Join, refined_along
from pairlens.phylogeny.distances import DistanceTask, Floats, between_sequences
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.phylogeny.tree_building import TreeMethod, rooted_tree
from pairlens.progress import Progress, part_of
from pairlens.scoring.matrix import GAP
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.threads import serial_matrix_products, thread_count

_SECONDS_A_CELL, _SECONDS_A_LETTER, _SECONDS_A_JOIN = 1.5e-8, 1e-8, 3e-4
_SECONDS_A_PAIR_CELL = 2.5e-10
_MAX_SEEDS = 500  # a guide tree takes time in the cube of its leaves
_AMPLE_SECONDS = 10
_LEAST_GAIN = 1 + 1e-5  # so that rounding alone changes nothing


@dataclass(frozen=True, slots=True)
class Placer:
    """How rows are placed. Every method without probabilities joins them by their profiles."""

    method: MsaMethod = MsaMethod.AUTO
    threads: int | None = None


DEFAULT_PLACER = Placer()


class Placed(NamedTuple):
    """The new columns of all the rows."""

    grid: CodeGrid
    is_surer: bool | None
    """Whether more of their pairs are expected to be right than before, if that is known."""


@dataclass(frozen=True)
class Placement:
    """The work of aligning the free rows of some columns. It can be sized before it is run."""

    alignment: MultipleAlignment
    """The alignment, whose scoring is used. Only the residues of its free rows matter."""
    columns: range
    fixed: list[int]
    """The rows that stay aligned with each other."""
    pins: list[Pin]
    """The pins that lie in these columns, in the order that they are to take."""
    placer: Placer
    kept_columns: int = 0
    """The number of leading columns that the fixed rows keep, even empty ones. With 0 they keep
    those that they fill."""

    @cached_property
    def _fragments(self) -> dict[int, str]:
        """The residues of each free row that has any in these columns."""
        fixed, part = set(self.fixed), slice(self.columns.start, self.columns.stop)
        rows = enumerate(self.alignment.rows)
        return {k: x for k, row in rows if k not in fixed and (x := row[part].replace(GAP, ""))}

    @cached_property
    def _twins(self) -> dict[int, int]:
        """The row that stands for each free row. Identical rows without pins are aligned once,
        unless a library has shared out its weight among them."""
        if self._uses_library:
            return {row: row for row in self._fragments}
        pinned, firsts = {row for pin in self.pins for row, _ in pin}, dict[str, int]()
        return {
            row: row if row in pinned else firsts.setdefault(text, row)
            for row, text in self._fragments.items()
        }

    @cached_property
    def _free(self) -> list[int]:
        return sorted(set(self._twins.values()))

    @cached_property
    def _seeds(self) -> list[int]:
        """The free rows that are aligned with each other first, along a guide tree. There are none
        if the fixed rows outnumber the free ones, or keep all their columns."""
        if self.kept_columns or len(self._free) <= max(len(self.fixed), 2):
            return []
        return self._free[:: -(-len(self._free) // _MAX_SEEDS)]

    @cached_property
    def _singles(self) -> list[int]:
        """The free rows that are added one at a time, from the longest to the shortest."""
        rows = set(self._free).difference(self._seeds)
        return sorted(rows, key=lambda row: (-len(self._fragments[row]), row))

    def seconds(self) -> float:
        """Return a rough estimate of the time, or raise LimitError if the work cannot be done."""
        if not self._free:
            return 0
        longest = max(map(len, self._fragments.values()))
        width = (self.kept_columns or len(self.columns)) if self.fixed else longest
        if width * longest > MAX_CELLS:
            raise LimitError(
                f"Aligning {longest:,} residues with {width:,} columns is past the limit of 10^9 "
                "cells. Take fewer columns, or shorter sequences."
            )
        seeds, singles = len(self._seeds), len(self._singles)
        cells = width * sum(len(self._fragments[row]) for row in self._free)
        letters = width * singles * (len(self.fixed) + seeds + singles / 2)
        pair_cells = sum(len(self._fragments[row]) for row in self._seeds) ** 2 / 2
        return (
            cells * _SECONDS_A_CELL
            + letters * _SECONDS_A_LETTER
            + pair_cells * _SECONDS_A_PAIR_CELL
            + len(self._free) * _SECONDS_A_JOIN
            + self._seconds_for_probabilities(longest)
        )

    def _seconds_for_probabilities(self, longest: int) -> float:
        if not self._uses_probabilities:
            return 0
        embedding = embedding_seconds(self.alignment.family, len(self._free) + 1)
        if self._uses_library:
            return embedding + seconds_for_library(len(self.alignment.rows), longest)
        return embedding + seconds_to_join(len(self._free), longest)

    @cached_property
    def _mean_length(self) -> float:
        part = slice(self.columns.start, self.columns.stop)
        return float(self.alignment.occupancy[part].sum())

    @cached_property
    def _uses_probabilities(self) -> bool:
        settings, longest = self.alignment.settings, int(self.alignment.lengths.max())
        self.placer.method.check_model(settings)
        is_short = min(longest, len(self.columns)) <= LONGEST_ROW
        return self.placer.method.uses_probabilities and (
            is_short or settings.embeddings is not None
        )

    @cached_property
    def _uses_library(self) -> bool:
        rows = len(self.alignment.rows)
        is_small = (
            rows <= MOST_UNCUT and seconds_for_library(rows, self._mean_length) < _AMPLE_SECONDS
        )
        return self._uses_probabilities and is_small

    def run(self, progress: Progress) -> Placed | None:
        """Return the new columns of all the rows, or None if no free row has a residue here."""
        if not self._free:
            return None
        library, rows = None, list(range(len(self.alignment.rows)))
        if self._uses_library:
            library, progress = self._library(part_of(progress, 0, 0.8)), part_of(progress, 0.8, 1)
        blocks = [self._block(self.fixed)] if self.fixed else []
        if self._seeds:
            share = 0.9 * len(self._seeds) / len(self._free)
            blocks.append(self._along_tree(library, part_of(progress, 0, share)))
            progress = part_of(progress, share, 1)
        blocks += (self._block([row]) for row in self._singles)
        block, *others = (each for each in blocks if each.grid.shape[1])
        join = self._join(np.ones(len(rows)), library)
        for done, other in enumerate(others):
            step = part_of(progress, done / len(others), (done + 1) / len(others))
            block = join(block, other, step)
        grid = np.full((len(self.alignment.rows), block.grid.shape[1]), GAP_CODE, np.uint8)
        grid[block.members] = block.grid
        grid[list(self._twins)] = grid[list(self._twins.values())]
        if library is None:
            return Placed(grid, None)
        old, new = self._block(rows), AlignedBlock(np.array(rows), grid)
        return Placed(grid, library.expected_pairs(new) > library.expected_pairs(old) * _LEAST_GAIN)

    def _block(self, rows: list[int]) -> AlignedBlock:
        is_whole = self.kept_columns and rows is self.fixed
        stop = self.columns.start + self.kept_columns if is_whole else self.columns.stop
        block = AlignedBlock(
            np.array(rows), self.alignment.codes(rows, slice(self.columns.start, stop))
        )
        return block if is_whole else block.only(np.ones(len(rows), np.bool_))

    @cached_property
    def _free_ends(self) -> tuple[bool, bool]:
        """Gaps are free only at the ends of the whole alignment."""
        frees = self.alignment.settings.mode is not Mode.GLOBAL
        filled = np.flatnonzero(self.alignment.occupancy)
        start, stop = self.columns.start, self.columns.stop
        return frees and start <= int(filled[0]), frees and stop > int(filled[-1])

    def _library(self, progress: Progress) -> Library:
        joins, rows = self._posterior_joins(np.ones(len(self.alignment.rows))), self.alignment.rows
        with serial_matrix_products:
            profiles = [
                joins.sequence(
                    row,
                    self._block([row]).grid[0],
                    part_of(progress, row / len(rows) / 2, (row + 1) / len(rows) / 2),
                )
                for row in range(len(rows))
            ]
        return Library.of(
            joins.weigher, profiles, thread_count(self.placer.threads), part_of(progress, 0.5, 1)
        )

    def _posterior_joins(self, weights: Floats) -> PosteriorJoins:
        """Return the joins of the rows' parts. A part is embedded as it lies in its whole row."""
        alignment, columns = self.alignment, self.columns
        joins = PosteriorJoins.of(alignment.family)
        joins = replace(joins, weights=weights, free_ends=self._free_ends)
        if (whole := joins.embedding_of) is None:
            return joins

        def part(row: int, progress: Progress) -> Embedding:
            ends = (alignment.residues_before(row, end) for end in (columns.start, columns.stop))
            return whole(row, progress)[slice(*ends)]

        return replace(joins, embedding_of=part)

    def _join(self, weights: Floats, library: Library | None) -> Join:
        alignment, start = self.alignment, self.columns.start
        joins: Joins
        if self._uses_probabilities:
            joins = library or self._posterior_joins(weights)
        else:
            letters = alignment.counts()[:, :GAP_CODE].sum(axis=0)
            scoring = alignment.scaled_scoring
            joins = Profiles(scoring, alignment.settings, letters, weights, self._free_ends)
        pins = (
            tuple((row, k - alignment.residues_before(row, start)) for row, k in pin)
            for pin in self.pins
        )
        return PinnedJoins.of(joins, pins).join

    def _along_tree(self, library: Library | None, progress: Progress) -> AlignedBlock:
        if library is None:
            measured = self._distances().run(self.placer.threads, part_of(progress, 0, 0.4))
            method = TreeMethod.UPGMA if self._uses_probabilities else TreeMethod.NJ
            guide = rooted_tree(measured, method, part_of(progress, 0.4, 0.5))
        else:
            guide = library.guide_tree(self._seeds)
        weights = np.ones(len(self.alignment.rows))
        weights[self._seeds] = guide.weights
        blocks = [self._block([row]) for row in self._seeds]
        return refined_along(guide, blocks, self._join(weights, library), part_of(progress, 0.5, 1))

    def _distances(self) -> DistanceTask:
        kind = Kind.DNA if self.alignment.nucleotides else Kind.PROTEIN
        records = (
            Sequence(self._fragments[row], str(row), stated_kind=kind) for row in self._seeds
        )
        mode = Mode.SEMIGLOBAL if any(self._free_ends) else Mode.GLOBAL
        settings = replace(self.alignment.settings, mode=mode)
        return between_sequences(ScoredSet(SequenceSet(tuple(records)), settings))
