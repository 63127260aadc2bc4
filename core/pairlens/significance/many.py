"""The Z-scores of many pairs, each as `zscore` gives it. Each sequence is shuffled once."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.batches.letters import Scorer
from pairlens.batches.scorer import Codes, Ints, Joined
from pairlens.progress import Progress, part_of
from pairlens.significance.gumbel import Floats
from pairlens.significance.shuffles import Shuffles, Shuffling
from pairlens.threads import run_stoppable

_RESIDUES_AT_ONCE = 2**24


def z_scores(
    scorer: Scorer,
    sequences: tuple[Sequence[Codes], Sequence[Codes]],
    scores: Ints,
    wanted: NDArray[np.bool_],
    mode: Mode,
    shuffling: Shuffling,
    threads: int,
    progress: Progress,
) -> Floats:
    """Return the Z-score of each wanted pair, and NaN where it is not wanted or not defined.

    `scores`, in thousandths, and `wanted` have a row for each A and a column for each B.
    """
    shuffling.check()
    sides = []
    for side, (own, others) in enumerate((sequences, sequences[::-1])):
        needed, observed = (wanted.T, scores.T) if side else (wanted, scores)
        share = part_of(progress, side / 2, (side + 1) / 2)
        z = _with_one_side_shuffled(
            scorer,
            side,
            own=own,
            others=others,
            observed=observed,
            needed=needed,
            mode=mode,
            shuffling=shuffling,
            threads=threads,
            progress=share,
        )
        sides.append(z.T if side else z)
    return np.minimum(*sides)


def _with_one_side_shuffled(
    scorer: Scorer,
    side: int,
    own: Sequence[Codes],
    others: Sequence[Codes],
    observed: Ints,
    needed: NDArray[np.bool_],
    mode: Mode,
    shuffling: Shuffling,
    threads: int,
    progress: Progress,
) -> Floats:
    """Return the Z-scores with the sequences of `own` shuffled.

    The sums are of whole numbers, so they do not depend on how the work is divided.
    """
    count, sums = shuffling.shuffles, np.zeros((2, *observed.shape), object)
    rows = np.flatnonzero(needed.any(axis=1))
    lengths = np.array([len(own[row]) for row in rows.tolist()], np.int64)
    step = max(_RESIDUES_AT_ONCE // max(int(lengths.sum()), 1), 1)
    for first in range(0, count if len(rows) else 0, step):
        numbers = range(first, min(first + step, count))
        made = [
            Shuffles(own[row], shuffling, side, numbers).fetch(np.arange(len(numbers)))[0]
            for row in rows.tolist()
        ]
        shuffled = Joined.of(np.concatenate(made), lengths.repeat(len(numbers)))

        def score(
            column: int, pulse: Progress, shuffled: Joined = shuffled, each: int = len(numbers)
        ) -> None:
            if (chosen := needed[rows, column]).any():
                targets = shuffled.only(chosen.repeat(each))
                found = scorer.scores(others[column], side, targets, mode, 1, pulse).reshape(
                    -1, each
                )
                lead = (observed[rows[chosen], column, None] - found) // scorer.thousandths
                lead = lead.astype(object) if np.abs(lead).max() > 2**19 else lead
                sums[:, rows[chosen], column] += np.array(
                    [lead.sum(axis=1), (lead * lead).sum(axis=1)]
                ).astype(object)

        run_stoppable(
            score, len(others), threads, part_of(progress, first / count, numbers.stop / count)
        )
    spread = ((count * sums[1] - sums[0] ** 2) / (count * (count - 1))).astype(float)
    return np.asarray(sums[0].astype(float) / count / np.sqrt(np.where(spread > 0, spread, np.nan)))
