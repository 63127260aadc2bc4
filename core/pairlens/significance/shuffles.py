"""How a sequence is shuffled, and its shuffles as targets that are made when needed."""

import hashlib
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from pairlens.batches.scorer import Codes, Ints
from pairlens.errors import LimitError, ModelError

KEPT = "composition", "windows", "pairs"
MAX_SHUFFLES = 10_000_000


@dataclass(frozen=True, slots=True)
class Shuffling:
    """The settings of a shuffle test: how many shuffles, what they preserve, and the seed."""

    shuffles: int = 1000
    """The number of shuffles of each sequence."""
    keep: str = KEPT[0]
    window: int = 20
    seed: int = 1

    def check(self) -> None:
        for name in ("shuffles", "window", "seed"):
            if not isinstance(value := getattr(self, name), Integral):
                raise ModelError(f"The {name} must be a whole number, not {value!r}.")
        if not 2 <= self.shuffles <= MAX_SHUFFLES:
            raise LimitError(f"The shuffles must be 2 to {MAX_SHUFFLES:,}, not {self.shuffles:,}.")
        if self.keep not in KEPT:
            raise ModelError(f"Shuffles keep one of {', '.join(KEPT)}; not {self.keep!r}.")
        if self.window < 2:
            raise ModelError(f"A window to shuffle must be 2 or longer, not {self.window}.")

    def describe_kept(self, *, nucleotides: bool) -> str:
        return {
            "composition": "the composition",
            "windows": f"the composition in windows of {self.window:,}",
            "pairs": f"the {'dinucleotide' if nucleotides else 'dipeptide'} counts",
        }[self.keep]


class Shuffles:
    """The shuffles of one sequence that have the given numbers, made on demand as `Targets`.

    `stream` separates different uses of one seed.
    """

    def __init__(self, codes: Codes, shuffling: Shuffling, stream: object, numbers: range) -> None:
        self._codes, self._shuffling, self._first = codes, shuffling, numbers.start
        digest = hashlib.blake2b(f"{shuffling.seed:d} {stream}".encode(), digest_size=8).digest()
        self._key = np.uint64(int.from_bytes(digest, "little"))
        self.lengths = np.full(len(numbers), len(codes), np.int64)

    def fetch(self, chosen: Ints) -> tuple[Codes, Ints]:
        from pairlens.significance.shuffle_kernels import shuffle_in_windows, shuffle_keeping_pairs

        codes, keep, numbers = self._codes, self._shuffling.keep, chosen + self._first
        shuffled = np.empty((len(chosen), len(codes)), np.uint8)
        if keep == "pairs":
            shuffle_keeping_pairs(codes, self._key, numbers, shuffled)
        else:
            window = (
                min(int(self._shuffling.window), len(codes)) if keep == "windows" else len(codes)
            )
            shuffle_in_windows(codes, window, self._key, numbers, shuffled)
        return shuffled.ravel(), np.arange(len(chosen)) * len(codes)
