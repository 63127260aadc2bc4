"""Finds where to cut a circle so that it aligns best with another sequence.

A short pair is scored at every rotation. A long one is aligned once against two turns of the
circle. Rotations then differ only near the ends, so the middle is cut out, and every rotation of
that miniature is scored.
"""

from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, prepare_pair, solve
from pairlens.batches.many import score_each
from pairlens.progress import Progress, part_of
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence, are_nucleotides

_CELLS = 3 * 10**8
"""The cells that scoring rotations may take in one round."""
_END, _CORE = 100, 50
"""The pairs that a miniature keeps at each end, and the residues that hold those together."""
_LOCATING_DNA, _LOCATING_PROTEIN = (
    Scoring(None, 10, 0.25, match=2, mismatch=-3),
    Scoring(None, 11, 1),
)
_RELATED = 70

Pair = tuple[Sequence, Sequence]
Indices = NDArray[np.intp]


def circular_sides(pair: Pair) -> list[int]:
    """Return which of A (0) and B (1) are marked circular. The first is the one to rotate if the
    score leaves a choice: B, unless it is a read on A."""
    order = (0, 1) if len(pair[0]) > 2 * len(pair[1]) else (1, 0)
    return [side for side in order if pair[side].circular]


def rotations(
    pair: Pair,
    sides: Collection[int],
    scoring: Scoring,
    mode: Mode,
    threads: int,
    progress: Progress,
    *,
    only_if_related: bool = False,
) -> list[Pair]:
    """Return the pair once for each of these sides, with that side at its best rotation.

    Among equal rotations the present one wins, and so it does for long unrelated sequences.
    """
    is_short = len(pair[0]) * len(pair[1]) * max(map(len, pair)) <= _CELLS
    matched = None
    if only_if_related or not is_short:
        matched = _matched(pair, next(iter(sides)), threads, part_of(progress, 0, 0.9))
        if matched is None:
            return [pair]
    found = []
    for side in sides:
        search = _Search(pair, side, scoring, mode, threads, part_of(progress, 0.9, 0.9))
        start = search.whole() if matched is None or is_short else search.in_miniature(matched)
        turned = pair[side].part(start, start + len(pair[side]))
        found.append((pair[0], turned) if side else (turned, pair[1]))
    return list(dict.fromkeys(found))


def _matched(pair: Pair, circle: int, threads: int, progress: Progress) -> Indices | None:
    """Return the indices in A and in B of the residues that pair, or None for unrelated ones."""
    fixed, size = pair[1 - circle], len(pair[circle])
    residues = pair[circle].residues
    doubled = Sequence(residues + residues[: 2 * len(fixed)], stated_kind=pair[circle].kind)
    scoring = _LOCATING_DNA if are_nucleotides(*pair) else _LOCATING_PROTEIN
    encoded = prepare_pair(fixed, doubled, scoring)
    alignment = solve(encoded, Mode.LOCAL, threads=threads, progress=progress)[1]
    if alignment.score < _RELATED:
        return None
    own, other = columns_of(alignment).pairs - 1
    is_first_turn = other < other[0] + size
    indices = own[is_first_turn], other[is_first_turn] % size
    return np.array(indices if circle else indices[::-1])


class _Search:
    """The search among the rotations of one side, while the other stays as it is."""

    def __init__(
        self, pair: Pair, side: int, scoring: Scoring, mode: Mode, threads: int, progress: Progress
    ) -> None:
        self._fixed, self._circle, self._side = pair[1 - side], pair[side], side
        self._scoring, self._mode, self._threads, self._progress = scoring, mode, threads, progress

    def whole(self) -> int:
        return self._best(self._fixed.residues, self._circle.residues, "", preferred=0)

    def in_miniature(self, matched: Indices) -> int:
        own, other = matched[:, matched[1 - self._side].argsort()][[1 - self._side, self._side]]
        fixed, size, depth = self._fixed.residues, len(self._circle), min(_END, len(own) // 3)
        head, tail, first = int(own[depth]), int(own[-depth - 1]), int(other[-depth - 1])
        arc = (self._circle.residues * 2)[
            first : first + ((int(other[depth]) - first) % size or size)
        ]
        core, origin = fixed[head : head + _CORE], -first % size
        miniature = fixed[:head] + core + fixed[tail:]
        has_free_ends = self._mode.frees_ends_of_b if self._side else self._mode.frees_ends_of_a
        if has_free_ends and len(arc) > 10 * len(miniature):  # any cut far from a read will do
            is_far = 2 * len(miniature) < origin < len(arc) - 2 * len(miniature)
            if is_far or origin > len(arc):
                return 0 if is_far else (first + len(arc) // 2) % size
        return (first + self._best(miniature, arc, core, preferred=origin)) % size

    def _best(self, fixed: str, arc: str, core: str, preferred: int) -> int:
        """Return the best cut of the arc. If it has too many, they are narrowed down in rounds."""
        affordable = max(_CELLS // (len(fixed) * (len(arc) + len(core))), 16)
        cuts, scores = range(len(arc)), dict[int, float]()
        likely = [x for x in (preferred, _END, len(arc) - _END) if x in cuts]
        while True:
            step = -(-len(cuts) // affordable)
            new = [x for x in dict.fromkeys([*likely, *cuts[::step]]) if x not in scores]
            turned = [arc[cut:] + core + arc[:cut] for cut in new]
            scores |= zip(new, self._scores(fixed, turned), strict=True)
            best = max(scores, key=scores.__getitem__)
            if step == 1:
                return best
            cuts = range(max(best - step, 0), min(best + step, len(arc)))

    def _scores(self, residues: str, turned: list[str]) -> Iterator[float]:
        fixed, kind = Sequence(residues, stated_kind=self._fixed.kind), self._circle.kind
        scoring, mode, progress = self._scoring, self._mode, self._progress
        table = prepare_pair(self._fixed, self._circle, scoring).matrix.thousandths
        if self._side or (mode is not Mode.FIT and np.array_equal(table, table.T)):
            yield from score_each(
                fixed, [*turned], scoring, mode, kind=kind, threads=self._threads, progress=progress
            )
            return
        for each in turned:  # A and B cannot change places
            pair = prepare_pair(Sequence(each, stated_kind=kind), fixed, scoring)
            yield pair.unscale(fill_table(pair, mode, 1, progress, score_only=True).score)


def better_rotation(
    pair: Pair,
    sides: Collection[int],
    scoring: Scoring,
    mode: Mode,
    score: float,
    threads: int,
    progress: Progress,
) -> Pair | None:
    """Return the pair with a side rotated, if they are related and that beats `score`."""
    first_part, last_part = part_of(progress, 0, 0.7), part_of(progress, 0.7, 1)
    for turned in rotations(pair, sides, scoring, mode, threads, first_part, only_if_related=True):
        if turned != pair:
            encoded = prepare_pair(*turned, scoring)
            table = fill_table(encoded, mode, threads, last_part, score_only=True)
            if encoded.unscale(table.score) > score:
                return turned
    return None
