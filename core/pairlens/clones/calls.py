"""The calls of a read as they are compared: with usable qualities, second peaks and a trim."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.scoring.encoding import as_bytes
from pairlens.sequences.reads import BASES, Integers, Read

GOOD, SURE = 20, 30
"""Phred qualities: one call in 100 is wrong, and one in 1,000."""
SECOND_PEAK = 0.33
"""A second peak counts from this share of the tallest."""

_ERROR_LIMIT = 0.05
_WITHOUT_QUALITIES = 40
_NEIGHBOURS, _MOST_NOISY = 10, 4  # calls on each side, and those among them with a second peak
_COMPLEMENT = str.maketrans("ACGTRYKMBDHV", "TGCAYRMKVHDB")
_TWO_BASES = {"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT", "M": "AC"}


def reverse_complement(bases: str) -> str:
    return bases.translate(_COMPLEMENT)[::-1]


@dataclass(frozen=True, eq=False)
class Calls:
    """One strand of a read. A letter for two bases has become the stronger of them."""

    bases: str
    qualities: Integers
    heights: NDArray[np.float64]
    """For each call, the peak of each base as a share of the tallest."""
    has_trace: bool
    is_estimated: bool
    """Whether the qualities are judged from the peaks, since the file has no usable ones."""

    @classmethod
    def of(cls, read: Read) -> "Calls":
        letters = read.bases.replace("U", "T")
        if read.trace is None:
            heights = np.array([[x in _TWO_BASES.get(own, own) for x in BASES] for own in letters])
        else:
            heights = read.trace.heights
        corrected = list(read.corrected)
        heights = heights.astype(np.float64)
        heights[corrected] = as_bytes(letters)[corrected, None] == as_bytes(BASES)
        heights = heights / heights.max(axis=1, keepdims=True).clip(min=1e-9)
        strongest = (BASES[k] for k in heights.argmax(axis=1).tolist())
        pairs = zip(letters, strongest, heights.any(axis=1).tolist(), strict=True)
        bases = "".join(x if x in BASES else y if has_peak else "N" for x, y, has_peak in pairs)
        given, is_estimated = read.qualities, False
        if given is None or given.max() < GOOD:
            is_estimated = read.trace is not None and (given is None or int(np.ptp(given)) < 10)
            if is_estimated:
                given = _estimated(heights, np.array([x in BASES for x in letters]))
            elif given is None or not np.ptp(given):  # one value throughout is a placeholder
                given = np.full(len(bases), _WITHOUT_QUALITIES)
        qualities = given.astype(np.int64)
        qualities[corrected] = _WITHOUT_QUALITIES
        qualities[as_bytes(bases) == ord("N")] = 0
        return cls(bases, qualities, heights, read.trace is not None, is_estimated)

    def turned(self) -> "Calls":
        bases, heights = reverse_complement(self.bases), self.heights[::-1, ::-1]
        return replace(self, bases=bases, qualities=self.qualities[::-1], heights=heights)

    @property
    def second_peaks(self) -> NDArray[np.float64]:
        return np.sort(self.heights, axis=1)[:, -2]

    def double_peaks(self) -> NDArray[np.bool_]:
        """Return which calls have a second peak in a stretch of the trace that is clean otherwise.

        Dye blobs and the broad peaks of a read's end give second peaks too, but in clusters and
        among poor calls.
        """
        second = self.second_peaks
        is_double = second >= SECOND_PEAK
        if not self.has_trace:
            return is_double
        # Two neighbours that run together each show the other's peak.
        two = self.heights >= SECOND_PEAK
        is_merged = is_double[:-1] & (two[:-1] == two[1:]).all(axis=1)
        is_double &= ~(np.append(is_merged, False) | np.append(False, is_merged))
        noisy = _around((second >= SECOND_PEAK / 2).astype(np.float64), np.sum)
        quality = _around(self.qualities.astype(np.float64), partial(np.quantile, q=0.25))
        least = (GOOD + SURE) / 2 if self.is_estimated else SURE
        return np.asarray(is_double & (noisy <= _MOST_NOISY) & (quality >= least))

    def trim(self) -> range:
        """Return the stretch with the highest sum of 0.05 less each call's chance of being wrong,
        which is Mott's rule."""
        sums = np.append(0, (_ERROR_LIMIT - 10 ** (-self.qualities / 10)).cumsum())
        stop = int((sums - np.minimum.accumulate(sums)).argmax())
        return range(int(sums[: stop + 1].argmin()), stop)


def _around(values: NDArray[np.float64], summary: Callable[..., Any]) -> NDArray[np.float64]:
    padded = np.pad(values, _NEIGHBOURS, mode="edge")
    windows = np.lib.stride_tricks.sliding_window_view(padded, 2 * _NEIGHBOURS + 1)
    return np.asarray(summary(windows, axis=1))


def _estimated(heights: NDArray[np.float64], is_called: NDArray[np.bool_]) -> Integers:
    """Judge each call by how clean the peaks around it are, and how many calls there are N.

    The estimate stays below `SURE`, so that one such read alone makes no difference confident.
    """
    doubt = np.where(is_called, np.sort(heights, axis=1)[:, -2], 1)
    chances = np.maximum(_around(doubt, np.mean), doubt / 2) ** 2 / 2
    return np.asarray((-10 * np.log10(chances.clip(min=1e-9))).clip(max=SURE - 1), np.int64)
