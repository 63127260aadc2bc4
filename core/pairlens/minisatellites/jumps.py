"""The arches worth trying in some maps, as the arrays that the kernels take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


class ArchJumps(NamedTuple):
    """The arches worth trying in one map, or in several laid end to end.

    Those that end at unit u run from `firsts[u]` to `firsts[u + 1]`, shortest first.
    """

    codes: Ints
    firsts: Ints
    feet: Ints
    costs: Ints
