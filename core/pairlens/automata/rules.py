"""How one row of a pattern's DP matrix leads to the next, for each letter of a target."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.batches.scorer import Ints
from pairlens.errors import LimitError, ModelError
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence

NO_FLOOR = -(2**30)


class AutomatonKind(StrEnum):
    """The score that an automaton computes for the letters that it has read."""

    GLOBAL = "global"
    BEST_OCCURRENCE = "best-occurrence"
    ENDING_HERE = "occurrence-ending-here"
    LOCAL = "local"


class TransitionRules(NamedTuple):
    """The scores and gap costs from which an automaton's transitions are computed."""

    gains: Ints
    """The pair scores: a row for each letter, and a column for each residue of the pattern."""
    opens: Ints
    extends: Ints
    """The costs of a letter against a gap, in each column of the DP matrix."""
    gap_open: int
    gap_extend: int
    floor: int
    """Cells that score less than this are raised to it."""
    is_local: bool

    @classmethod
    def of(
        cls, gains: Ints, goal: AutomatonKind, gap_open: int, gap_extend: int, floor: int = NO_FLOOR
    ) -> "TransitionRules":
        columns = gains.shape[1] + 1
        if gap_open < gap_extend:
            raise ModelError("An automaton needs a gap to cost no less to open than to extend.")
        if max(int(np.abs(gains).max()), gap_open) * columns * 4 >= -NO_FLOOR:
            raise LimitError("These scores are too large for the automaton of so long a pattern.")
        scored_columns = np.ones(columns, np.int64)
        scored_columns[0], scored_columns[-1] = (
            goal is AutomatonKind.GLOBAL,
            goal is not AutomatonKind.BEST_OCCURRENCE,
        )
        is_local = goal is AutomatonKind.LOCAL
        costs = scored_columns * gap_open, scored_columns * gap_extend, gap_open, gap_extend
        return cls(np.ascontiguousarray(gains), *costs, 0 if is_local else floor, is_local)

    @property
    def columns(self) -> int:
        return len(self.opens)

    @property
    def is_affine(self) -> bool:
        return self.gap_open != self.gap_extend

    @property
    def width(self) -> int:
        """The length of a state: its row, its affine gaps and, if local, the best score so far."""
        return self.columns * (1 + self.is_affine) + self.is_local

    @property
    def answer(self) -> int:
        """The index of the score within a state."""
        return self.width - 1 if self.is_local else self.columns - 1

    def border(self, length: int) -> int:
        """Return the first cell of the row after `length` letters."""
        return -int(self.opens[0] + (length - 1) * self.extends[0]) if length else 0


def rules_for(
    word: Sequence, alphabet: str, scoring: Scoring, goal: AutomatonKind
) -> tuple[TransitionRules, int]:
    """Return the rules for a pattern, as sequence A, and the factor that scales their scores."""
    nucleotides = word.kind.is_nucleotide and set(alphabet) <= set("ACGTUN")
    letters = letters_in(encode(word.residues)), letters_in(encode(alphabet))
    names = "the pattern", "the alphabet"
    pair = Scorer(scoring, letters, names, nucleotides=nucleotides, task="Automata").pair
    gains = pair.scores[np.ix_(encode(word.residues), encode(alphabet))].T
    return TransitionRules.of(gains, goal, pair.gap_open, pair.gap_extend), pair.scale
