"""Aligns some rows afresh, with each other and with rows that stay aligned as they are."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.pins import Pin
from pairlens.errors import LimitError
from pairlens.multiple.blocks import AlignedBlock, CodeGrid
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.pinned_joins import PinnedJoins
from pairlens.multiple.profiles import MAX_CELLS, Profiles
from pairlens.multiple.progressive import Join, refined_along
from pairlens.phylogeny.distances import DistanceTask, Floats, between_sequences
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import Progress, part_of
from pairlens.scoring.matrix import GAP
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

MAX_SECONDS = 1200
"""The most work that realigning or adding rows may be estimated to take."""
_SECONDS_A_CELL, _SECONDS_A_LETTER, _SECONDS_A_JOIN = 1.5e-8, 1e-8, 3e-4
_SECONDS_A_PAIR_CELL = 2.5e-10
_MAX_SEEDS = 500  # a guide tree takes time in the cube of its leaves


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
        """The row that stands for each free row. Identical rows without pins are aligned once."""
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
        )

    def run(self, progress: Progress) -> CodeGrid | None:
        """Return the new columns of all the rows, or None if no free row has a residue here."""
        if not self._free:
            return None
        blocks = [self._block(self.fixed)] if self.fixed else []
        if self._seeds:
            share = 0.9 * len(self._seeds) / len(self._free)
            blocks.append(self._along_tree(part_of(progress, 0, share)))
            progress = part_of(progress, share, 1)
        blocks += (self._block([row]) for row in self._singles)
        block, *others = (each for each in blocks if each.grid.shape[1])
        join = self._join(np.ones(len(self.alignment.rows)))
        for done, other in enumerate(others):
            step = part_of(progress, done / len(others), (done + 1) / len(others))
            block = join(block, other, step)
        grid = np.full((len(self.alignment.rows), block.grid.shape[1]), GAP_CODE, np.uint8)
        grid[block.members] = block.grid
        grid[list(self._twins)] = grid[list(self._twins.values())]
        return grid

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

    def _join(self, weights: Floats) -> Join:
        alignment, start = self.alignment, self.columns.start
        profiles = Profiles(
            alignment.scaled_scoring,
            alignment.settings,
            alignment.counts()[:, :GAP_CODE].sum(axis=0),
            weights,
            self._free_ends,
        )
        pins = (
            tuple((row, k - alignment.residues_before(row, start)) for row, k in pin)
            for pin in self.pins
        )
        return PinnedJoins.of(profiles, pins).join

    def _along_tree(self, progress: Progress) -> AlignedBlock:
        measured = self._distances().run(None, part_of(progress, 0, 0.4))
        guide = build_tree(measured, TreeMethod.NJ, part_of(progress, 0.4, 0.5))
        guide, weights = guide.rooted_at_midpoint(), np.ones(len(self.alignment.rows))
        weights[self._seeds] = guide.weights
        blocks = [self._block([row]) for row in self._seeds]
        return refined_along(guide, blocks, self._join(weights), part_of(progress, 0.5, 1))

    def _distances(self) -> DistanceTask:
        kind = Kind.DNA if self.alignment.nucleotides else Kind.PROTEIN
        records = (
            Sequence(self._fragments[row], str(row), stated_kind=kind) for row in self._seeds
        )
        mode = Mode.SEMIGLOBAL if any(self._free_ends) else Mode.GLOBAL
        settings = replace(self.alignment.settings, mode=mode)
        return between_sequences(ScoredSet(SequenceSet(tuple(records)), settings))


def check_work(seconds: float, work: str, advice: str) -> None:
    """Refuse work that is estimated to take too long."""
    if seconds > MAX_SECONDS:
        raise LimitError(
            f"{work} would take about {seconds / 60:,.0f} minutes, and the limit is "
            f"{MAX_SECONDS // 60}. {advice}"
        )
