"""Stretches: the parts where co-optimal alignments differ, between points that all share."""

from collections.abc import Iterator
from dataclasses import dataclass

from pairlens.alignment.states import Cell, TiePolicy, cell_after, moves_from
from pairlens.alternatives.graph import TieGraph
from pairlens.alternatives.sweep_state import END, START
from pairlens.progress import Progress

_STEPS_OF = [tuple(step for step in range(START) if mask >> step & 1) for mask in range(16)]


@dataclass(frozen=True, slots=True)
class Variant:
    """One of the optimal paths through a stretch."""

    start: Cell
    steps: bytes

    def moves(self) -> Iterator[tuple[int, int, int]]:
        return moves_from(self.start, self.steps)

    @property
    def end(self) -> Cell:
        return cell_after(self.start, self.steps)


class Stretch:
    """A part of the tie graph in which the optima differ independently of the other parts.

    It has the graph's cells `first` to `last`, numbered from 0 here. Both are cuts, except where
    local optima differ in where they start or end. Variants are ranked like whole optima: by their
    end, row by row, then by a tie policy from the last step back.
    """

    def __init__(
        self, graph: TieGraph, first: int, last: int, *, from_cut: bool, to_cut: bool
    ) -> None:
        self._graph, self.first, self.last = graph, first, last
        self._from_cut, self._to_cut = from_cut, to_cut
        self._paths: list[list[int]] = []
        """[exit][cell]: the number of paths that lead there."""
        self.count = 0

    @property
    def corners(self) -> tuple[Cell, Cell]:
        """The top left and bottom right cells of the rectangle in which the variants run."""
        i, j = (each[self.first : self.last + 1] for each in (self._graph.i, self._graph.j))
        return (int(i[0]), int(j.min())), (int(i[-1]), int(j.max()))

    def count_variants(self, progress: Progress) -> None:
        entries, before = self._lists()
        self._paths = paths = [[0] * len(entries) for _ in range(END + 1)]
        for cell, (masks, sources) in enumerate(zip(entries, before, strict=True)):
            if cell % 20_000 == 19_999:
                progress(cell / len(entries))
            last_mask = total = 0
            for way, mask in enumerate(masks):
                if mask:
                    if mask != last_mask:  # exits with the same entries share one large number
                        last_mask, total = mask, mask >> START
                        for step in _STEPS_OF[mask]:
                            total += paths[step][sources[step]]
                    paths[way][cell] = total
        self.count = sum(paths[END])

    def variant(self, rank: int, policy: TiePolicy) -> Variant:
        for cell in self._ends():
            if rank < self._paths[END][cell]:
                break
            rank -= self._paths[END][cell]
        steps, way = bytearray(), END
        while options := self._options(cell, way, policy):
            for way, cell in options:
                if rank < self._paths[way][cell]:
                    break
                rank -= self._paths[way][cell]
            steps.append(way)
        return Variant(self._position(cell), bytes(steps[::-1]))

    def rank(self, variant: Variant, policy: TiePolicy) -> int | None:
        """Return the variant's rank, or None if it is not a variant of this stretch."""
        rank, end = 0, variant.end
        for cell in self._ends():
            if self._position(cell) == end:
                break
            rank += self._paths[END][cell]
        else:
            return None
        way = END
        for step in reversed(variant.steps):
            for way, cell in self._options(cell, way, policy):  # noqa: B020
                if way == step:
                    break
                rank += self._paths[way][cell]
            else:
                return None
        return None if self._options(cell, way, policy) else rank

    def nearest_through(self, move: tuple[int, int, int], displayed: Variant) -> Variant:
        """Return a variant that makes this move and shares the most steps with `displayed`."""
        entries, before = self._lists()
        worth = dict.fromkeys(displayed.moves(), 1) | {move: len(displayed.steps) + 1}
        best: list[list[tuple[int, int]]] = []  # [cell][exit]: the worth so far, and the entry
        for cell, (masks, sources) in enumerate(zip(entries, before, strict=True)):
            i, j = self._position(cell)
            offers = [
                [
                    (best[sources[step]][step][0] + worth.get((i, j, step), 0), step)
                    for step in _STEPS_OF[mask]
                ]
                for mask in masks
            ]
            best.append([max(each, default=(0, START)) for each in offers])
        cell = max(self._ends(), key=lambda end: best[end][END][0])
        steps, way = bytearray(), END
        while (way := best[cell][way][1]) != START:
            steps.append(way)
            cell = before[cell][way]
        return Variant(self._position(cell), bytes(steps[::-1]))

    def _lists(self) -> tuple[list[list[int]], list[list[int]]]:
        """Return the graph's entries and sources, as if nothing lay outside the stretch."""
        cells = slice(self.first, self.last + 1)
        entries: list[list[int]] = self._graph.entries[cells].tolist()
        if self._from_cut:
            entries[0] = [1 << START] * (END + 1)
            if not self._graph.entries[self.first, END]:
                entries[0][END] = 0
        if self._to_cut:
            entries[-1] = [0] * END + [max(entries[-1])]
        return entries, (self._graph.before[cells] - self.first).tolist()

    def _ends(self) -> list[int]:
        if self._to_cut:
            return [self.last - self.first]
        return [cell for cell, paths in enumerate(self._paths[END]) if paths]

    def _options(self, cell: int, way: int, policy: TiePolicy) -> list[tuple[int, int]]:
        """Return the steps that lead to this exit, each with its source cell; none at a start."""
        if cell == 0 and self._from_cut:
            return []
        masks: list[int] = self._graph.entries[self.first + cell].tolist()
        mask = max(masks) if way == END and self._to_cut else masks[way]
        sources: list[int] = self._graph.before[self.first + cell].tolist()
        return [(step, sources[step] - self.first) for step in policy.order if mask >> step & 1]

    def _position(self, cell: int) -> Cell:
        return int(self._graph.i[self.first + cell]), int(self._graph.j[self.first + cell])
