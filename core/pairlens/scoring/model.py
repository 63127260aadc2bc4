"""What a scoring has beyond affine gaps, as the integers that kernels work on."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


class Model(NamedTuple):
    """A gap costs what its length does, and what its letters do."""

    by_length: Ints
    letters_a: Ints
    """What the first i residues of A cost, each against a gap."""
    letters_b: Ints
    regular_from: int
    """From this length on, each further residue costs the same; or 0 if the costs are concave."""
    identical: NDArray[np.bool_]
    """By the codes of A and of B."""
    context_length: int
    context_bonus: int
    """For two identities in each other's context: the one's bonus and the other's."""

    def gap_costs(self, side: int, stop: int, lengths: Ints) -> Ints:
        """Of gaps against the residues of that side that end at `stop`."""
        letters = self.letters_b if side else self.letters_a
        return np.asarray(self.by_length[lengths] + letters[stop] - letters[stop - lengths])

    def bonuses(self, identical: NDArray[np.bool_], blocks: Ints | None = None) -> Ints:
        """For columns in a row. Each bonus goes to the later identity. `blocks` numbers the
        stretches without a gap."""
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
