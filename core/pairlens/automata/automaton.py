"""The reduced automaton: the rows that a word's table can have, up to an added constant (3.6)."""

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
    return max(min(most, _MAX_CELLS // rules.width), 1)


def fill(rules: TransitionRules, store: "Store", progress: Progress) -> None:
    """Breadth first, so states come in the order of their first words."""
    from pairlens.automata.state_kernels import expand

    most, done, step = len(store.rows) - 2, 0, _CELLS_PER_CALL // rules.gains.size + 1
    while done < (used := int(store.used[0])):
        progress(used / most)
        if not expand(rules, store, done + 1, (done := min(done + step, used)) + 1):
            raise LimitError(
                f"This automaton has over {most:,} states. Take a shorter word, or simpler scores."
            )


@dataclass(frozen=True, slots=True, eq=False)
class Automaton:
    """State 0 is the start."""

    rules: TransitionRules
    moves: NDArray[np.int32]
    """A row for each state, and a column for each letter."""
    scores: Ints
    """Of each state, less the first cell of its row."""
    depths: Ints
    """The length of the first word that reaches each."""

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
        """Each state stands for the row of its first word; a move gives that row plus this."""
        before, after = self.depths[[state, self.moves[state, letter]]].tolist()
        return self.rules.border(before + 1) - self.rules.border(after)

    def final(self, state: int) -> int:
        return int(self.scores[state]) + self.rules.border(int(self.depths[state]))

    def first_words(self, alphabet: str) -> list[str]:
        words = [""]
        for state, row in enumerate(self.moves.tolist()):
            for letter, following in zip(alphabet, row, strict=True):
                if following == len(words):
                    words.append(words[state] + letter)
        return words
