"""An alignment on show, with where it came from."""

import secrets
from dataclasses import dataclass, replace

from pairlens.alignment.alignment import Alignment, columns_of, pair_of
from pairlens.alignment.columns import EMPTY, Columns
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import Step, TiePolicy, cell_after
from pairlens.alternatives.optima import Optima
from pairlens.editing.folding import AlignedPart
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import Difference, differences, score_layout, score_steps
from pairlens.scoring.encoding import EncodedPair


def draw_optimum(optima: Optima, seed: int | None = None) -> tuple[int, int]:
    """Return the rank of a random optimum, and the seed that draws it. A seed that is not given
    is chosen at random, and is short enough to be written down."""
    seed = secrets.randbelow(10**6) if seed is None else seed
    return optima.random_rank(seed), seed


def stored_path(alignment: Alignment) -> tuple[int, int, str]:
    """Return an alignment's first cell, and a digit for the step of each column."""
    columns = columns_of(alignment)
    i, j = columns.path[:, 0].tolist()
    return i, j, "".join(map(str, columns.steps.tolist()))


def restored_path(pair: EncodedPair, mode: Mode, stored: tuple[int, int, str]) -> Alignment | None:
    """Return the alignment that `stored_path` describes, or None if it does not fit the pair."""
    start, digits = stored[:2], stored[2]
    if not set(digits) <= set("012") or min(start) < 0:
        return None
    steps, corner = bytes(map(int, digits)), (len(pair.a), len(pair.b))
    end = cell_after(start, steps)
    is_inside = end[0] <= corner[0] and end[1] <= corner[1]
    fits = is_inside if mode is Mode.LOCAL else (start, end) == ((0, 0), corner)
    return score_steps(pair, mode, start, steps) if fits else None


@dataclass(frozen=True, slots=True, eq=False)
class DisplayedAlignment:
    """An alignment with its columns spelled out for the views, and where it came from."""

    alignment: Alignment
    columns: Columns
    scored_columns: range
    """The columns that count in the score: all but the free end gaps."""
    policy: TiePolicy
    rank: int | None
    """Its place among the optima in the policy's order, from 0. None if that is not known."""
    choices: tuple[int, ...]
    """The variant that it takes in each stretch where the optima differ."""
    note: str
    """Where it came from, if not from stepping through the optima."""
    seed: int | None = None
    """The random seed that was used to sample this optimum."""
    gap_layout: GapLayout | None = None
    """Its gaps as they are edited, if it was made by hand."""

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
        """Return the optimum of this rank."""
        choices = optima.choices_at(rank)
        return replace(cls.of(optima.alignment(choices, policy), policy, rank, choices), seed=seed)

    @classmethod
    def of_layout(
        cls, table: ScoreTable, gap_layout: GapLayout, policy: TiePolicy
    ) -> "DisplayedAlignment":
        """Return a hand-made alignment, scored as the pair of this DP matrix is."""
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

    def aligned_part(self) -> AlignedPart:
        pair = pair_of(self.alignment)
        return AlignedPart.of(pair, self.columns, self.scored_columns, self.gap_layout)

    def pairs(self, cell: tuple[int, int]) -> bool:
        """Return whether the alignment pairs the two residues of this cell."""
        return (
            self.columns.takes(*cell, Step.PAIR)
            and self.columns.ending_at(*cell) in self.scored_columns
        )

    def choice(self, stretch: int) -> int | None:
        """Return the variant that it takes in a stretch, or None if it is not an optimum. The first
        optimum is traced before the stretches are known, so it has no `choices`."""
        return None if self.rank is None else self.choices[stretch] if self.rank else 0

    def moves_in(self, part: range) -> dict[tuple[int, int], tuple[int | None, bool]]:
        """Return the step into each cell of some columns, and whether the DP matrix has the path's
        score there. It does not along a free trailing gap, which the matrix charges."""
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
        """Return where this alignment differs from another. A tie counts as a difference from a
        hand-made version, but not from an optimum."""
        found = differences(
            pair_of(self.alignment),
            (self.columns, self.scored_columns),
            (other.columns, other.scored_columns),
        )
        return [each for each in found if each.gain or other.gap_layout is not None]
