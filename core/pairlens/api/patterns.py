"""Finds a short pattern with errors, and builds the automaton that scores it."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from pairlens.alignment.presets import PRESETS
from pairlens.api.arguments import (
    ScoringArgument,
    SequenceArgument,
    as_kind,
    as_scoring,
    as_sequence,
)
from pairlens.api.databases import as_database
from pairlens.api.sets import SetArgument
from pairlens.approximate_search import finding
from pairlens.approximate_search.finding import PatternHits, PatternQuery
from pairlens.approximate_search.methods import METHODS
from pairlens.approximate_search.query import pattern_letters
from pairlens.automata.chance import RandomSource, score_distribution
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.automata.transfer import Transfer
from pairlens.errors import ModelError, member_named
from pairlens.formats.writing.automata import format_dot
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.decimals import Number
from pairlens.sequences.kinds import Kind
from pairlens.significance.gumbel import Floats

MaxPlusRow = list[Number | None]
"""A row of (max, +) numbers, with None for minus infinity."""


def find_pattern(
    pattern: SequenceArgument,
    database: SetArgument,
    *,
    errors: int = 0,
    substitutions_only: bool = False,
    both_strands: bool = False,
    best: bool = False,
    markov: bool = False,
    method: str = METHODS[0],
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> PatternHits:
    """Find a primer or a peptide with up to so many errors, and say how likely each hit is.

    There is a hit for each position at which an occurrence ends, unless `best` keeps only the best
    of those that overlap. With `markov`, P-values allow for the frequencies of neighbouring
    letters. `kind` is that of the database.

    >>> hit = find_pattern("GATTACA", ["CCGATTTCAGG"], errors=1).hits[0]
    >>> hit.start, hit.stop, hit.residues
    (2, 9, 'GATTTCA')
    """
    if not isinstance(errors, Integral):
        raise ModelError(f"The errors must be a whole number, not {errors!r}.")
    query = PatternQuery(
        pattern if isinstance(pattern, str) else as_sequence(pattern, "pattern").residues,
        errors=errors,
        edits=not substitutions_only,
        both_strands=both_strands,
        overlapping=not best,
        markov=markov,
    )
    opened, method = as_database(database), str(method).lower()
    return finding.find_pattern(
        query, opened, progress, kind=as_kind(kind), method=method, threads=threads
    )


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class PatternAutomaton:
    """The (max, +) automaton that scores a pattern against any target (Comet, 1998, chapter 3)."""

    run: AutomatonRun

    @property
    def states(self) -> int:
        return len(self.run.automaton)

    @property
    def depth(self) -> int:
        return self.run.depth

    @property
    def alphabet(self) -> str:
        return self.run.alphabet

    @property
    def score(self) -> Number:
        """The score of the target."""
        return self.run.score

    @property
    def walk(self) -> list[int]:
        """The states that the target passes through."""
        return self.run.walk

    @property
    def weights(self) -> list[Number]:
        """What each move of the target adds to its score."""
        return list(map(self.run.number, self.run.weights))

    def transfer_matrices(self) -> tuple[MaxPlusRow, dict[str, list[MaxPlusRow]]]:
        """Return the starting row, and the transfer matrix of each letter."""

        def spelled(row: Floats) -> MaxPlusRow:
            return [self.run.number(int(x)) if np.isfinite(x) else None for x in row]

        transfer = Transfer.of(self.run.automaton.rules)
        matrices = zip(self.alphabet, transfer.matrices, strict=True)
        return spelled(transfer.start), {x: list(map(spelled, rows)) for x, rows in matrices}

    def semigroup_size(self, *, progress: Progress = ignore_progress) -> int:
        """Count the products of the transfer matrices, up to an added constant."""
        return Transfer.of(self.run.automaton.rules).semigroup_size(progress)

    def score_distribution(
        self,
        length: int,
        *,
        frequencies: Iterable[float] | None = None,
        transitions: Iterable[float] | Iterable[Iterable[float]] | None = None,
        progress: Progress = ignore_progress,
    ) -> dict[Number, float]:
        """Return the exact probability of each score of a random target of this length.

        Its letters have the `frequencies`, by default equal ones, or follow a Markov chain whose
        `transitions` are given row by row. Both are in the order of the alphabet.
        """
        size = len(self.alphabet)
        first = np.ones(size) if frequencies is None else _array(frequencies, "frequencies", size)
        pairs = None if transitions is None else _array(transitions, "transitions", size, size)
        source = RandomSource.of(first, pairs)
        found = score_distribution(self.run.automaton, source, length, progress)
        return {self.run.number(score): chance for score, chance in found.items()}

    def to_dot(self) -> str:
        """Return the automaton in Graphviz's language."""
        return format_dot(self.run)

    def describe(self) -> str:
        return self.run.describe()

    def __repr__(self) -> str:
        return f"<PatternAutomaton of {self.run.word} with {self.states:,} states>"


def _array(numbers: Iterable[object], what: str, *shape: int) -> Floats:
    try:
        return np.array(list(numbers), float).reshape(shape)
    except (TypeError, ValueError):
        count = int(np.prod(shape))
        raise ModelError(f"The {what} are {count} numbers, in the alphabet's order.") from None


def automaton(
    pattern: SequenceArgument,
    scoring: ScoringArgument = None,
    goal: AutomatonKind | str = AutomatonKind.GLOBAL,
    *,
    alphabet: str | None = None,
    target: str = "",
    kind: Kind | str | None = None,
    progress: Progress = ignore_progress,
) -> PatternAutomaton:
    """Build the automaton of a pattern, and walk it through a `target`.

    `goal` is the score that it computes: global, best-occurrence, occurrence-ending-here or local.
    By default its scores count errors. The default alphabet is the four bases, or else the
    pattern's letters and one that stands for all others.

    >>> found = automaton("ATTA", goal="best-occurrence", target="GGATCAG")
    >>> found.states, found.score
    (29, -1)
    """
    letters = pattern if isinstance(pattern, str) else as_sequence(pattern, "pattern").residues
    query = as_sequence(pattern_letters(letters), "pattern", kind)
    goal = member_named(AutomatonKind, goal, "goal", ModelError)
    scoring = as_scoring(scoring, None, PRESETS["edit"])[0]
    return PatternAutomaton(AutomatonRun.of(query, alphabet, scoring, goal, target, progress))
