"""The optimal alignments of a pair, as a list that is too long to build."""

from collections.abc import Iterator

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.optima import Ties, first_optima
from pairlens.api.notices import warn
from pairlens.errors import LimitError, PairlensError
from pairlens.projects.displayed import DisplayedAlignment, draw_optimum

MAX_LISTED, MAX_LISTED_COLUMNS = 10**6, 200_000_000


class NoSuchOptimum(PairlensError, IndexError):
    """An index lies outside the optima."""


class OptimalAlignments:
    """All the optimal alignments of a pair, in the order of a tie-breaking policy.

    Indexing builds only the alignment that is asked for. There is no `len`, because `count` may
    be larger than Python allows a length to be.
    """

    def __init__(self, first: Alignment, table: ScoreTable, ties: Ties, policy: TiePolicy) -> None:
        self._first, self._table, self._ties, self._policy = first, table, ties, policy

    @property
    def count(self) -> int:
        """The exact number of optima. If it is past the limits, the error gives an estimate."""
        if self._ties.count.exact is None:
            raise LimitError(self.notices[0])
        return self._ties.count.exact

    @property
    def notices(self) -> tuple[str, ...]:
        if self._ties.count.exact is not None:
            return ()
        return (f"There are {self._ties.count} optima, over too many cells to count exactly.",)

    def __getitem__(self, index: int) -> Alignment:
        return self.displayed(index).alignment

    def __iter__(self) -> Iterator[Alignment]:
        return map(self.__getitem__, range(self.count))

    def first(self, count: int) -> list[Alignment]:
        """Return up to `count` optima. If they cover too many cells to be numbered, these are
        the ones that the six policies give."""
        numbered = self._ties.optima
        fitting = min(MAX_LISTED_COLUMNS // sum(self._table.shape), MAX_LISTED)
        if numbered and min(count, numbered.count) > fitting:
            raise LimitError(f"At most {fitting:,} optima of this length can be listed.")
        if numbered is None and self._ties.count.exact not in (0, 1):
            warn(["They cover too many cells to rank, so those of the six policies are listed."])
        return list(first_optima(self._table, self._ties, self._policy, count))

    def random(self, seed: int | None = None) -> Alignment:
        """Return one of the optima. Each is as likely as any other."""
        return self.displayed("random", seed).alignment

    def displayed(self, which: int | str, seed: int | None = None) -> DisplayedAlignment:
        """Return the optimum at an index, or a "random" one, together with its rank and seed."""
        if which != "random" and not isinstance(which, int | np.integer):
            raise NoSuchOptimum(f"An optimum is chosen by its index, not by {which!r}.")
        numbered, count = self._ties.optima, self._ties.count
        if numbered is None:
            if count.exact == 0:
                raise NoSuchOptimum("No pair of residues scores above 0, so there is no optimum.")
            if which == 0 or (count.exact == 1 and which in (-1, "random")):
                return DisplayedAlignment.of(self._first, self._policy, 0)
            raise LimitError(f"The {count} optima cover too many cells to be numbered.")
        if isinstance(which, str):
            rank, seed = draw_optimum(numbered, seed)
            return DisplayedAlignment.of_rank(numbered, rank, self._policy, seed)
        if not -numbered.count <= which < numbered.count:
            raise NoSuchOptimum(f"The index lies outside the {count} optima.")
        return DisplayedAlignment.of_rank(numbered, int(which) % numbered.count, self._policy)

    def __repr__(self) -> str:
        return f"<OptimalAlignments: {self._ties.count} of score {self._first.score}>"
