"""How many local matches as good as each of a pair's are expected by chance."""

import math

from pairlens.alignment.modes import Mode
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.significance.shuffles import Shuffling
from pairlens.significance.significance import study

_SHUFFLES, _MOST_CELLS = 200, 3 * 10**7


def e_values(pair: EncodedPair, scores: list[float], progress: Progress) -> list[float] | None:
    """Fit a Gumbel distribution to the best local scores of shuffles, whose tail counts matches.

    Return None if that would be slow, or is not defined.
    """
    if pair.by_position or len(pair.a) * len(pair.b) > _MOST_CELLS:
        return None
    fit = study(pair, Mode.LOCAL, Shuffling(shuffles=_SHUFFLES), None, progress).gumbel
    if fit is None:
        return None
    return [math.exp(min((fit.location - score) / fit.scale, 50)) for score in scores]
