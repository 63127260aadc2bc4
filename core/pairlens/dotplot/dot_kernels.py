"""Slides a window along every diagonal: each step adds one pair and drops one."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.simd.jit import helper, kernel


@kernel
def pool_windows(
    letters: NDArray[np.uint8],
    profile: NDArray[Any],
    window: int,
    row_step: int,
    column_step: int,
    sums: NDArray[Any],
    peaks: NDArray[Any],
    pooled: NDArray[np.float32],
) -> None:
    """Raise `pooled` to the highest sum of each block, of sum(i, j) over t < window of
    profile[letters[i + t], j + t].

    `sums` has room for one value per diagonal, and `peaks` for one per column.
    """
    height, width = len(letters) - window + 1, len(peaks)
    for i in range(height):
        row = sums[height - 1 - i :][:width]
        if i == 0:
            row[:] = 0
            for t in range(window):
                _add(row, profile[letters[t], t:])
        else:
            entering = 0
            for t in range(window):
                entering += profile[letters[i + t], t]
            row[0] = entering
            _slide(row[1:], profile[letters[i + window - 1], window:], profile[letters[i - 1]])
        _raise_to(peaks, row, i % row_step == 0)
        if (i + 1) % row_step == 0 or i == height - 1:
            line = pooled[i // row_step]
            for block in range(len(line)):
                highest = peaks[block * column_step]
                for peak in peaks[block * column_step : (block + 1) * column_step]:
                    highest = max(highest, peak)
                line[block] = max(line[block], highest)


# No value in these loops depends on its neighbour, so LLVM turns them into vectors by itself.


@helper
def _add(sums: NDArray[Any], added: NDArray[Any]) -> None:
    for j in range(len(sums)):
        sums[j] += added[j]


@helper
def _slide(sums: NDArray[Any], added: NDArray[Any], dropped: NDArray[Any]) -> None:
    for j in range(len(sums)):
        sums[j] += added[j] - dropped[j]


@helper
def _raise_to(peaks: NDArray[Any], sums: NDArray[Any], afresh: bool) -> None:
    if afresh:
        for j in range(len(peaks)):
            peaks[j] = sums[j]
    else:
        for j in range(len(peaks)):
            peaks[j] = max(peaks[j], sums[j])
