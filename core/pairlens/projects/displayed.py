"""An alignment on show, with where it came from."""

import secrets
from dataclasses import dataclass, replace

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import EMPTY, Columns
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Step, TiePolicy
from pairlens.alternatives.optima import Optima
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import Difference, differences, score_layout


def draw_optimum(optima: Optima, seed: int | None = None) -> tuple[int, int]:
    """Return the rank of a random optimum, and the seed that draws it. A seed that is not given
    is chosen at random, and is short enough to be written down."""
    seed = secrets.randbelow(10**6) if seed is None else seed
    return optima.random_rank(seed), seed


@dataclass(frozen=True, slots=True, eq=False)
class DisplayedAlignment:
    """An alignment, spelled out for the views."""

    alignment: Alignment
    columns: Columns
    scored_columns: range
    """All columns but the free end gaps."""
    policy: TiePolicy
    rank: int | None
    """Among the optima in that policy's order, from 0; None if it is not known to be one."""
    choices: tuple[int, ...]
    note: str
    """Where it came from, if not from stepping through the optima."""
    seed: int | None = None
    """That drew it."""
    gap_layout: GapLayout | None = None
    """If it was made by hand."""

    @classmethod
    def of(
        cls,
        alignment: Alignment,
        policy: TiePolicy,
        rank: int | None,
        choices: tuple[int, ...] = (),
        note: str = "",
    ) -> "DisplayedAlignment":
        columns = columns_of(alignment)
        return cls(
            alignment,
            columns,
            columns.without_free_ends(alignment.mode),
            policy,
            rank,
            choices,
            note,
        )

    @classmethod
    def of_rank(
        cls, optima: Optima, rank: int, policy: TiePolicy, seed: int | None = None
    ) -> "DisplayedAlignment":
        choices = optima.choices_at(rank)
        return replace(cls.of(optima.alignment(choices, policy), policy, rank, choices), seed=seed)

    @classmethod
    def of_layout(
        cls, table: ScoreTable, gap_layout: GapLayout, policy: TiePolicy
    ) -> "DisplayedAlignment":
        scored = score_layout(table.pair, table.mode, gap_layout)
        return cls(
            scored.alignment,
            scored.columns,
            scored.scored_columns,
            policy,
            None,
            (),
            "",
            gap_layout=gap_layout,
        )

    def pairs(self, cell: tuple[int, int]) -> bool:
        return (
            self.columns.takes(*cell, Step.PAIR)
            and self.columns.ending_at(*cell) in self.scored_columns
        )

    def choice(self, stretch: int) -> int | None:
        """Its variant of a stretch. The first optimum is traced before the stretches are known."""
        return None if self.rank is None else self.choices[stretch] if self.rank else 0

    def moves_in(self, part: range) -> dict[tuple[int, int], tuple[int | None, bool]]:
        """For each cell of some columns, the step into it, and whether the table's score there is
        the path's. It is not along a free trailing gap, which the table charges."""
        if not part:
            return {}
        steps, cells = self.columns.steps, self.columns.path[:, part.start : part.stop + 1]
        return {
            (i, j): (
                int(steps[column]) if column >= 0 else None,
                column < max(self.scored_columns.stop, self.scored_columns.start),
            )
            for column, (i, j) in enumerate(cells.T.tolist(), part.start - 1)
            if column < 0 or steps[column] != EMPTY
        }

    def against(self, other: "DisplayedAlignment") -> list[Difference]:
        """Ties with the optimum are no differences, but ties with another version are."""
        found = differences(
            pair_of(self.alignment),
            (self.columns, self.scored_columns),
            (other.columns, other.scored_columns),
        )
        return [each for each in found if each.gain or other.gap_layout is not None]
