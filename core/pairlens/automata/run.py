"""An automaton in the user's letters and scores, with a target's walk on it."""

from dataclasses import dataclass
from itertools import accumulate

from pairlens.automata.automaton import MAX_STATES, Automaton
from pairlens.automata.rules import AutomatonKind, rules_for
from pairlens.errors import ModelError, SequenceError
from pairlens.progress import Progress
from pairlens.scoring.decimals import Number, to_number
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence


def default_alphabet(word: Sequence) -> str:
    """Return the four bases, or the pattern's letters and one that stands for all others."""
    for bases in ("ACGT", "ACGU"):
        if word.kind.is_nucleotide and set(word.residues) <= set(bases):
            return bases
    other = next((each for each in "XZBW" if each not in word.residues), "")
    return "".join(sorted(set(word.residues))) + other


@dataclass(frozen=True, slots=True, eq=False)
class AutomatonRun:
    """A pattern's automaton over an alphabet, and the states that a target passes through."""

    word: str
    alphabet: str
    goal: AutomatonKind
    automaton: Automaton
    scale: int
    target: str = ""

    @classmethod
    def of(
        cls,
        word: Sequence,
        alphabet: str | None,
        scoring: Scoring,
        goal: AutomatonKind,
        target: str,
        progress: Progress,
        most: int = MAX_STATES,
    ) -> "AutomatonRun":
        letters = (
            default_alphabet(word) if alphabet is None else Sequence(alphabet, "ALPHABET").residues
        )
        if len(set(letters)) < len(letters):
            raise SequenceError(f"The alphabet {letters} has a letter twice.")
        target = "".join(target.upper().split())
        if stray := next((each for each in target if each not in letters), None):
            raise SequenceError(f"The target has {stray!r}, which is not among {letters}.")
        rules, scale = rules_for(word, letters, scoring, goal)
        if goal is AutomatonKind.LOCAL and rules.gains.max() <= 0:
            raise ModelError("No pair scores above 0, so every local score is 0. Raise the match.")
        return cls(word.residues, letters, goal, Automaton.of(rules, progress, most), scale, target)

    def number(self, units: int) -> Number:
        return to_number(units, self.scale)

    @property
    def depth(self) -> int:
        return int(self.automaton.depths[-1])

    @property
    def walk(self) -> list[int]:
        """The states that the target passes through, from the start."""
        moves, letters = self.automaton.moves, map(self.alphabet.index, self.target)
        return list(accumulate(letters, lambda state, x: int(moves[state, x]), initial=0))

    @property
    def weights(self) -> list[int]:
        return list(map(self.automaton.weight, self.walk, map(self.alphabet.index, self.target)))

    @property
    def score(self) -> Number:
        return self.number(self.automaton.final(self.walk[-1]) + sum(self.weights))

    def arrows(self) -> dict[tuple[int, int], str]:
        """Return the label of each arrow, by its two states.

        Transitions between the same two states have the same weight, so they share one arrow.
        """
        letters: dict[tuple[int, int], str] = {}
        for state, row in enumerate(self.automaton.moves.tolist()):
            for letter, following in zip(self.alphabet, row, strict=True):
                letters[state, following] = letters.get((state, following), "") + letter
        labels = {}
        for ends, each in letters.items():
            labels[ends] = ",".join(each)
            if weight := self.automaton.weight(ends[0], self.alphabet.index(each[0])):
                labels[ends] += f" {self.number(weight):+g}"
        return labels

    def describe(self) -> str:
        count = len(self.automaton)
        said = (
            f"The {self.goal} automaton of {self.word} over {self.alphabet} has "
            f"{count:,} {'states' if count > 1 else 'state'} and a depth of {self.depth}."
        )
        if not self.target:
            return said
        final, gained = self.automaton.final(self.walk[-1]), sum(self.weights)
        parts = f" (last state {self.number(final)}, moves {self.number(gained)})" if gained else ""
        name = self.target if len(self.target) <= 30 else "The target"
        return f"{said} {name} scores " + f"{self.score}{parts}.".replace("-", "−")
