"""The gaps of a row of a multiple alignment, packed as a project file stores them.

The numbers are, for each gap, the residues since the last gap and then its length. A number is the
sum of its bytes, and ends with the first byte below 255. So most gaps take two bytes.
"""

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import FormatError

_GOES_ON = 255


def packed_gaps(runs: NDArray[np.int32]) -> bytes:
    """Pack the runs of one row, as `GapLayout.gap_runs` gives them."""
    numbers = runs.flatten()
    numbers[2::2] -= runs[:-1, 0]
    if not len(numbers) or numbers.max() < _GOES_ON:
        return numbers.astype(np.uint8).tobytes()
    ends = (numbers // _GOES_ON + 1).cumsum() - 1
    packed = np.full(ends[-1] + 1, _GOES_ON, np.uint8)
    packed[ends] = numbers % _GOES_ON
    return packed.tobytes()


def unpacked_gaps(packed: bytes) -> NDArray[np.int64]:
    """Return the runs of one row: the residues before each gap, and its length."""
    codes = np.frombuffer(packed, np.uint8)
    numbers = codes.astype(np.int64)
    if _GOES_ON in packed:
        numbers = np.diff(numbers.cumsum()[codes < _GOES_ON], prepend=0)
    if len(numbers) % 2 or packed.endswith(bytes([_GOES_ON])):
        raise FormatError("the gaps of a row are cut off.")
    runs = numbers.reshape(-1, 2)
    runs[:, 0] = runs[:, 0].cumsum()
    return runs
