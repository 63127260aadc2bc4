"""The reduced automaton of a pattern (Comet, 1998, 3.6).

Its states are the rows that the pattern's DP matrix can have, up to an added constant.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pairlens.automata.rules import TransitionRules
from pairlens.batches.scorer import Ints
from pairlens.errors import LimitError
from pairlens.progress import Progress

if TYPE_CHECKING:
    from pairlens.automata.state_kernels import Store

MAX_STATES, _MAX_CELLS, _CELLS_PER_CALL = 1_000_000, 2**26, 2**22


def room_for(rules: TransitionRules, most: int = MAX_STATES) -> int:
    """Return how many states may be stored, at most `most`."""
    return max(min(most, _MAX_CELLS // rules.width), 1)


def fill(rules: TransitionRules, store: "Store", progress: Progress) -> None:
    """Make all the states breadth first, so they come in the order of their shortest inputs."""
    from pairlens.automata.state_kernels import expand

    most, done, step = len(store.rows) - 2, 0, _CELLS_PER_CALL // rules.gains.size + 1
    while done < (used := int(store.used[0])):
        progress(used / most)
        if not expand(rules, store, done + 1, (done := min(done + step, used)) + 1):
            raise LimitError(
                f"This automaton has over {most:,} states. Use a shorter pattern or simpler scores."
            )


@dataclass(frozen=True, slots=True, eq=False)
class Automaton:
    """A complete reduced automaton. State 0 is the start."""

    rules: TransitionRules
    moves: NDArray[np.int32]
    """The next state: a row for each state, and a column for each letter."""
    scores: Ints
    """The score of each state, minus the first cell of its row."""
    depths: Ints
    """The length of the shortest input that reaches each state."""

    @classmethod
    def of(cls, rules: TransitionRules, progress: Progress, most: int = MAX_STATES) -> "Automaton":
        from pairlens.automata.state_kernels import new_store

        store = new_store(rules, room_for(rules, most))
        fill(rules, store, progress)
        stride, states = len(rules.gains) + 1, slice(1, store.used[0] + 1)
        moves = (store.moves.reshape(-1, stride)[states, :-1] // stride - 1).astype(np.int32)
        reached, levels = np.maximum.accumulate(moves.max(axis=1)) + 1, [1]
        while levels[-1] < len(moves):
            levels.append(int(reached[levels[-1] - 1]))
        depths = np.arange(len(levels)).repeat(np.diff(levels, prepend=0))
        return cls(rules, moves, store.rows[states, rules.answer].astype(np.int64), depths)

    def __len__(self) -> int:
        return len(self.moves)

    def weight(self, state: int, letter: int) -> int:
        """Return the constant that a transition adds to the score.

        Each state stands for the row of its first input, and a transition gives the next state's
        row plus this constant.
        """
        before, after = self.depths[[state, self.moves[state, letter]]].tolist()
        return self.rules.border(before + 1) - self.rules.border(after)

    def final(self, state: int) -> int:
        return int(self.scores[state]) + self.rules.border(int(self.depths[state]))

    def first_words(self, alphabet: str) -> list[str]:
        """Return the first input that reaches each state, in breadth-first order."""
        words = [""]
        for state, row in enumerate(self.moves.tolist()):
            for letter, following in zip(alphabet, row, strict=True):
                if following == len(words):
                    words.append(words[state] + letter)
        return words
