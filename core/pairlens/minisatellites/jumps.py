"""The arches worth trying in some maps, as the arrays that the kernels take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]


class ArchJumps(NamedTuple):
    """One map or several, end to end. The arches worth trying that end at unit u are those from
    `firsts[u]` to `firsts[u + 1]`, shortest first."""

    codes: Ints
    firsts: Ints
    feet: Ints
    costs: Ints
