"""A sequencing read: its base calls, and any qualities and chromatogram that came with them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

BASES = "ACGT"

Integers = NDArray[np.integer]


@dataclass(frozen=True, eq=False)
class Trace:
    """A chromatogram."""

    channels: Integers
    """The signal of A, C, G and T, as four rows."""
    peaks: Integers
    """The sample at which each base was called."""

    @cached_property
    def scale(self) -> float:
        """The height of a tall peak. A few are far taller, and would flatten all the others."""
        return max(1.15 * float(np.quantile(self.channels[:, self.peaks].max(axis=0), 0.9)), 1)

    @cached_property
    def heights(self) -> NDArray[np.float64]:
        """For each call, the height of each base's peak there.

        A signal that only rises towards the next call, or falls from the last, is a neighbour's
        shoulder and counts as no peak.
        """
        signal, peaks = self.channels.astype(np.float64), self.peaks.astype(np.intp)
        spacing = np.median(np.diff(peaks)) if len(peaks) > 1 else 3
        reach = max(round(0.4 * spacing), 1)
        around = (peaks[:, None] + np.arange(-reach, reach + 1)).clip(0, signal.shape[1] - 1)
        windows = signal[:, around]
        tops, at_call = windows.max(axis=2), signal[:, peaks]
        is_peak = (tops > windows[..., 0]) & (tops > windows[..., -1])
        is_tallest = at_call == at_call.max(axis=0)
        return np.asarray(np.where(is_peak, tops, at_call * is_tallest).T.clip(min=0))


@dataclass(frozen=True, eq=False)
class Read:
    """The calls of one read, in upper case and in the order in which they were sequenced."""

    name: str
    bases: str
    qualities: Integers | None = None
    """The Phred quality of each call."""
    trace: Trace | None = None
    corrected: tuple[int, ...] = ()
    """The indices of the calls that the user has made."""
    trim: tuple[int, int] | None = None
    """The calls that the user keeps, or None to trim by quality."""

    def with_call(self, index: int, base: str) -> "Read":
        bases = self.bases[:index] + base + self.bases[index + 1 :]
        return replace(self, bases=bases, corrected=tuple(sorted({*self.corrected, index})))
