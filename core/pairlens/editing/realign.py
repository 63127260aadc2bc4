"""Finds the best alignment that satisfies pins, locks and forbidden pairs.

The fixed steps cut the DP matrix into boxes, each aligned on its own. A box only needs to know what
a gap costs along its edges: a gap may continue a locked gap, or be a free end gap.

With motif weights only locks cut the matrix, since a jump may cross a pin. A jump across the edge
of a lock or of a selection is not considered.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.borders import Edge
from pairlens.alignment.columns import Columns, gapped_rows
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Cell, Step, TiePolicy
from pairlens.alignment.table import Table
from pairlens.alignment.traceback import gap_steps, trace_back, walk_from
from pairlens.editing.constraints import Constraints, Fixed
from pairlens.editing.edits import free_part, spliced
from pairlens.editing.gap_layout import GapLayout, Span
from pairlens.editing.hand_score import score_layout, score_steps
from pairlens.editing.keeping import Keeper
from pairlens.errors import EditError
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.bonuses import MotifJumps
from pairlens.scoring.encoding import EncodedPair
from pairlens.threads import thread_count

_MAX_ATTEMPTS, _SPARE_CELLS = 24, 10**9
REALIGNING = "Realigning and pinned alignments"
Edges = tuple[Edge, Edge]
"""How a gap in B and a gap in A are charged."""


@dataclass(frozen=True)
class Realigner:
    """Realigns a pair, or some of its columns, under constraints."""

    pair: EncodedPair
    mode: Mode
    constraints: Constraints
    policy: TiePolicy = TiePolicy.FIRST
    threads: int | None = None
    progress: Progress = ignore_progress

    def __post_init__(self) -> None:
        if self.pair.model is not None:
            self.pair.require_affine_unweighted(REALIGNING)

    def everything(self, locks: list[Fixed] | None = None) -> Alignment:
        """Return the best alignment of the whole pair that keeps the constraints and `locks`."""
        pair = self.pair
        pieces = self._cuts(self.constraints, locks or [])
        start, end = (0, 0), (len(pair.a), len(pair.b))
        if not pieces:
            found = trace_back(self._table(start, end, self.mode), self.policy)
            start, steps = (
                (found.ranges[0][0], found.ranges[1][0]),
                columns_of(found).steps.tobytes(),
            )
        elif self.mode is Mode.LOCAL:
            first, last = pieces[0], pieces[-1]
            middle = self._joined(pieces, first.start, last.end, b"", b"")
            start, head = self._box(start, first.start, None, self._edges(first.steps[:1]))
            _, tail = self._box(last.end, end, None, self._edges(last.steps[-1:]), backwards=True)
            steps = head + middle + tail[::-1]
        else:
            steps = self._joined(pieces, start, end, b"", b"")
        return score_steps(pair, self.mode, start, steps)

    def _cuts(self, constraints: Constraints, locks: list[Fixed]) -> list[Fixed]:
        pieces = constraints.in_order(locks, self.pair.a, self.pair.b)
        return pieces if self.pair.bonuses is None else locks

    @cached_property
    def _jumps(self) -> MotifJumps | None:
        pins, forbidden, bonuses = (
            self.constraints.pins,
            self.constraints.forbidden,
            self.pair.bonuses,
        )
        return (
            None if bonuses is None else bonuses.constrained_jumps(pins, forbidden, self.progress)
        )

    def rest_of(self, gap_layout: GapLayout) -> GapLayout:
        """Realign everything except the locked columns. What is optimal already stays."""
        scored = score_layout(self.pair, self.mode, gap_layout)
        columns = scored.columns
        locks = [lock for span in gap_layout.locks if (lock := _fixed(columns, span)).steps]
        best = Keeper(scored.alignment, self.constraints, locks).keeping(
            lambda runs: self.everything(locks + runs),
            slice(0, None),
            self._attempts(len(self.pair.a) * len(self.pair.b)),
        )
        realigned = GapLayout.of_alignment(best)
        depths = score_layout(self.pair, self.mode, realigned).columns.path.sum(axis=0)
        starts = (int(depths.searchsorted(sum(lock.start))) for lock in locks)
        spans = (
            (start, start + len(lock.steps)) for start, lock in zip(starts, locks, strict=True)
        )
        return replace(realigned, locks=tuple(spans))

    def selection_of(self, gap_layout: GapLayout, selection: range) -> tuple[GapLayout, range]:
        """Realign these columns, between the cells where they start and end. A pin counts if
        both its residues are among them. What is optimal already stays."""
        scored = score_layout(self.pair, self.mode, gap_layout)
        columns = scored.columns
        counted = scored.scored_columns if self.mode is Mode.LOCAL else range(len(columns))
        first, stop = max(selection.start, counted.start), min(selection.stop, counted.stop)
        if first >= stop:
            raise EditError("The selection lies outside the local alignment. Move its ends first.")
        free_part(gap_layout, range(first, stop), len(columns))
        (i, j), (last_i, last_j) = columns.path[:, [first, stop]].T.tolist()
        start, end = (i, j), (last_i, last_j)
        constraints = self.constraints.between(start, end)
        head = columns.steps_in(range(counted.start, first))
        tail = columns.steps_in(range(stop, counted.stop))
        origin_i, origin_j = columns.path[:, counted.start].tolist()

        def solve(runs: list[Fixed]) -> Alignment:
            steps = self._joined(self._cuts(constraints, runs), start, end, head[-1:], tail[:1])
            return score_steps(self.pair, self.mode, (origin_i, origin_j), head + steps + tail)

        best = Keeper(scored.alignment, constraints, []).keeping(
            solve,
            slice(len(head), scored.alignment.length - len(tail)),
            self._attempts((last_i - i) * (last_j - j)),
        )
        steps = columns_of(best).steps_in(range(len(head), best.length - len(tail)))
        rows = gapped_rows(self.pair, start, steps)
        realigned = spliced(gap_layout, columns.rows, (first, stop), dict(enumerate(rows)))
        return realigned, range(first, first + len(rows[0]))

    def _attempts(self, cells: int) -> int:
        """Return how often a box may be aligned again, to keep more of the user's choices."""
        return (
            0
            if self.pair.bonuses is not None
            else min(_MAX_ATTEMPTS, _SPARE_CELLS // max(cells, 1))
        )

    def _joined(
        self, pieces: list[Fixed], start: Cell, end: Cell, before: bytes, after: bytes
    ) -> bytes:
        """Return the best steps from `start` to `end` through the pieces.

        `before` and `after` are the steps next to them, whose gaps may be continued.
        """
        steps = b""
        for piece in (*pieces, Fixed(end, after, "")):
            at_start = [place == 0 for place in start]
            at_end = [piece.start[0] == len(self.pair.a), piece.start[1] == len(self.pair.b)]
            entering, leaving = (
                self._edges(before, *at_start),
                self._edges(piece.steps[:1], *at_end),
            )
            steps += self._box(start, piece.start, entering, leaving)[1] + piece.steps
            start, before = piece.end, piece.steps[-1:]
        return steps[: len(steps) - len(after)]

    def _edges(self, beside: bytes, a_is_over: bool = False, b_is_over: bool = False) -> Edges:
        """Return how gaps are charged beside this step, given which sequences end there."""
        ends_are_free = self.mode is not Mode.LOCAL
        down, across = (
            Edge.FREE
            if ends_are_free and free
            else Edge.CONTINUED
            if beside == bytes([gap])
            else Edge.CHARGED
            for gap, free in (
                (Step.GAP_IN_B, b_is_over and self.mode.frees_ends_of_a),
                (Step.GAP_IN_A, a_is_over and self.mode.frees_ends_of_b),
            )
        )
        return down, across

    def _box(
        self,
        start: Cell,
        end: Cell,
        entering: Edges | None,
        leaving: Edges,
        backwards: bool = False,
    ) -> tuple[Cell, bytes]:
        """Return the cell where the best path to a box's far corner starts, and its steps.

        It starts at the near corner, or anywhere if `entering` is None.
        """
        height, width = end[0] - start[0], end[1] - start[1]
        if not height or not width:
            return (end, b"") if entering is None else (start, gap_steps(height, width))
        mode = Mode.LOCAL if entering is None else Mode.GLOBAL
        table = self._table(start, end, mode, entering, backwards)
        last_row = table.last_row()
        best, i, j = int(last_row[-1]), height, width
        score = best
        for down, scores, edge in (
            (True, table.last_column(), leaving[0]),
            (False, last_row, leaving[1]),
        ):
            totals = scores - edge.costs(np.arange(len(scores))[::-1], self.pair)
            if totals[place := int(totals.argmax())] > best:
                best, score = int(totals[place]), int(scores[place])
                i, j = (place, width) if down else (height, place)
        (first_i, first_j), steps = walk_from(table, i, j, score, self.policy, self.progress)
        steps += gap_steps(height - i, width - j)
        if entering is None:
            return (start[0] + first_i, start[1] + first_j), steps
        return start, gap_steps(first_i, first_j) + steps

    def _table(
        self,
        start: Cell,
        end: Cell,
        mode: Mode,
        edges: Edges | None = None,
        backwards: bool = False,
    ) -> Table:
        pair, threads = self.pair.part(start, end), thread_count(self.threads)
        cells = np.array(self.constraints.forbidden, np.int64).reshape(-1, 2)
        cells = cells[((cells > start) & (cells <= end)).all(axis=1)]
        i, j = (end - cells + 1 if backwards else cells - start).T
        return Table(
            pair.backwards() if backwards else pair,
            mode,
            threads,
            self.progress,
            edges=edges,
            jumps=self._jumps and self._jumps.between(start, end, backwards=backwards),
            forbidden=(i, j) if len(cells) else None,
        )


def _fixed(columns: Columns, span: Span) -> Fixed:
    i, j = columns.path[:, span[0]].tolist()
    steps = columns.steps_in(range(*span))
    return Fixed((i, j), steps, f"the lock on columns {span[0] + 1} to {span[1]}")
