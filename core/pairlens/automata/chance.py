"""The exact distribution of a score on random sequences.

The automaton is run as a Markov chain (Comet, 1998, 3.13).
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.automata.automaton import Automaton
from pairlens.batches.scorer import Ints
from pairlens.errors import LimitError, ModelError
from pairlens.progress import Progress
from pairlens.significance.gumbel import Floats

MAX_STEPS, MAX_MOVES = 1_000_000, 10**10
_SETTLED, _STEPS_TO_SETTLE = 1e-12, 50


@dataclass(frozen=True, slots=True, eq=False)
class RandomSource:
    """A model of random sequences: independent letters, or a first-order Markov chain."""

    first: Floats
    following: Floats
    """The next letter's probabilities: one row, or one row for each previous letter."""

    @classmethod
    def of(cls, counts: Floats, pairs: Floats | None = None) -> "RandomSource":
        """Build the model from counts of letters and, optionally, of adjacent pairs.

        After a letter that nothing follows in `pairs`, the next one is drawn as `counts` say.
        """
        for each in (counts, counts if pairs is None else pairs):
            if not (np.isfinite(each).all() and (each >= 0).all() and counts.any()):
                raise ModelError("Frequencies are numbers of 0 or more, and not all 0.")
        rows = (
            counts[None]
            if pairs is None
            else np.where(pairs.sum(axis=1)[:, None] > 0, pairs, counts)
        )
        return cls(counts / counts.sum(), rows / rows.sum(axis=1, keepdims=True))


def _masses(moves: NDArray[np.int32], source: RandomSource) -> Iterator[Floats]:
    """Yield the probability of each state after each letter.

    Under a Markov model it is split by the last letter. Changes that the caller makes to one array
    carry over to the next.
    """
    memory = len(source.following)
    last_letter = np.arange(moves.shape[1]) if memory > 1 else 0
    places = (moves.astype(np.intp) * memory + last_letter).ravel()
    flow = np.zeros(moves.shape)
    flow[0] = source.first
    while True:
        mass = np.bincount(places, flow.ravel(), len(moves) * memory).reshape(-1, memory)
        yield np.asarray(mass, float)
        flow = mass @ source.following


def score_distribution(
    automaton: Automaton, source: RandomSource, length: int, progress: Progress
) -> dict[int, float]:
    """Return the probability of each score for a random sequence of this length."""
    most = min(MAX_STEPS, MAX_MOVES // automaton.moves.size)
    if not 1 <= length <= most:
        raise LimitError(f"For this automaton the length must be 1 to {most:,}, not {length}.")
    masses = _masses(automaton.moves, source)
    for step in range(length):
        progress(step / length)
        mass = next(masses)
    scores, places = np.unique(automaton.scores, return_inverse=True)
    chances, border = np.bincount(places, mass.sum(axis=1)), automaton.rules.border(length)
    return {int(s) + border: float(p) for s, p in zip(scores, chances, strict=True) if p}


def chance_of_reaching(
    moves: NDArray[np.int32],
    goals: NDArray[np.bool_],
    source: RandomSource,
    lengths: Ints,
    span: int,
    progress: Progress,
) -> Floats:
    """Return the probability that a random sequence of each length reaches a goal state.

    A hit takes up to `span` letters. The risk of a first hit at each letter soon settles, and from
    there on the distribution is geometric.
    """
    risks, longest, steady = list[float](), int(lengths.max()), 0
    for mass in _masses(moves, source):
        progress(0)
        risks.append(risk := min(float(mass[goals].sum()), 1))
        mass[goals] = 0
        steady = steady + 1 if len(risks) > 1 and abs(risk - risks[-2]) <= _SETTLED * risk else 0
        if len(risks) == longest or steady > span + 1 or not (left := mass.sum()):
            break
        if len(risks) > _STEPS_TO_SETTLE * (span + 20):
            raise LimitError("The chance of a hit does not settle under this model of letters.")
        mass /= left
    with np.errstate(divide="ignore"):
        logs = np.log1p(-np.array(risks)).clip(min=-800)
    known = lengths.clip(max=len(risks))
    return np.asarray(-np.expm1(logs.cumsum()[known - 1] + (lengths - known) * logs[-1]) + 0.0)
