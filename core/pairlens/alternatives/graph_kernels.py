"""Passes over the cells of all optimal paths, which are listed row by row."""

import numpy as np
from numpy.typing import NDArray

from pairlens.alternatives.sweep_state import END, START
from pairlens.simd.jit import kernel


@kernel
def share_steps(
    entries: NDArray[np.uint8],
    before: NDArray[np.int32],
    reaching: NDArray[np.float64],
    leaving: NDArray[np.float64],
    shares: NDArray[np.float32],
) -> None:
    """Find the share of optima that enter each cell by each step, and remove unreachable entries.

    `reaching` and `leaving` must be filled with minus infinity. They receive the logarithms of the
    numbers of paths up to each exit and on from it.
    """
    total = -np.inf
    for cell in range(len(entries)):
        for way in range(END + 1):
            if entries[cell, way] & 1 << START:
                reaching[cell, way] = 0
            for step in range(START):
                if entries[cell, way] & 1 << step:
                    source = before[cell, step]
                    if source < 0 or entries[source, step] == 0:
                        entries[cell, way] &= ~(1 << step)
                    else:
                        reaching[cell, way] = np.logaddexp(
                            reaching[cell, way], reaching[source, step]
                        )
        if entries[cell, END]:
            total, leaving[cell, END] = np.logaddexp(total, reaching[cell, END]), 0
    for cell in range(len(entries) - 1, -1, -1):
        for step in range(START):
            onward = -np.inf
            for way in range(END + 1):
                if entries[cell, way] & 1 << step:
                    onward = np.logaddexp(onward, leaving[cell, way])
            if onward > -np.inf:
                source = before[cell, step]
                leaving[source, step] = onward
                # Never 0, which would mean that no optimum takes this step.
                shares[cell, step] = max(np.exp(reaching[source, step] + onward - total), 1e-30)
