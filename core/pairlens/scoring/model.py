"""What a scoring has beyond affine gaps, as the integers that kernels work on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


class Model(NamedTuple):
    """General gap costs and the context bonus, scaled for the kernels.

    A gap's cost is that of its length plus those of its letters.
    """

    by_length: Ints
    letters_a: Ints
    """[i]: the total cost of the first i residues of A, each against a gap."""
    letters_b: Ints
    regular_from: int
    """The length from which each further residue costs the same; 0 if the costs are concave."""
    identical: NDArray[np.bool_]
    """[code of A, code of B]: whether the two letters are identical."""
    context_length: int
    context_bonus: int
    """The bonus for two identities in each other's context, summed over both of them."""

    def gap_costs(self, side: int, stop: int, lengths: Ints) -> Ints:
        """Return the costs of gaps of these lengths against that side's residues up to `stop`."""
        letters = self.letters_b if side else self.letters_a
        return np.asarray(self.by_length[lengths] + letters[stop] - letters[stop - lengths])

    def bonuses(self, identical: NDArray[np.bool_], blocks: Ints | None = None) -> Ints:
        """Return the context bonus of each of some consecutive columns.

        A bonus goes to the later of its two identities. `blocks` numbers the gap-free stretches.
        """
        earned, places = np.zeros(len(identical), np.int64), np.flatnonzero(identical)
        near = np.diff(places) <= self.context_length
        if blocks is not None:
            near &= np.diff(blocks[places]) == 0
        earned[places[1:][near]] = self.context_bonus
        return earned


def regular_from(by_length: Ints) -> int:
    steps = np.diff(by_length[1:])
    changes = np.diff(steps)
    return 0 if (changes <= 0).all() else int(np.flatnonzero(changes)[-1]) + 2
