"""Arrays of vectors. Their dtype carries lane type and count, so a kernel is compiled for each."""

import ctypes
import math
import os
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import PairlensError

Vectors = NDArray[np.void]
"""An array whose elements are whole vectors; `array[LANES]` views them as numbers."""

LANES = "lanes"
FLOAT_LANES = 8
"""Vectors of floats are as wide on every processor, so that their sums round alike."""
FLOAT_VECTOR = np.dtype([(LANES, "f8", (FLOAT_LANES,))])
_WIDTHS = ("128", "256", "512")
_CACHE_LINE = 64


def vector_bits() -> int:
    """The vector width to use: the processor's, unless PAIRLENS_VECTOR_BITS sets another."""
    chosen = os.environ.get("PAIRLENS_VECTOR_BITS")
    if not chosen:
        return _native_bits()
    if chosen not in _WIDTHS:
        raise PairlensError(f"PAIRLENS_VECTOR_BITS must be 128, 256 or 512, not {chosen!r}.")
    return int(chosen)


@cache
def _native_bits() -> int:
    from llvmlite import binding

    try:
        features = binding.get_host_cpu_features()
    except RuntimeError:  # LLVM cannot query every processor; all supported ones have 128 bits
        return 128
    return 512 if features.get("avx512bw") else 256 if features.get("avx2") else 128


@cache
def vector_dtype(lane_bits: int, lanes: int) -> np.dtype[np.void]:
    return np.dtype([(LANES, f"i{lane_bits // 8}", (lanes,))])


def empty_vectors(shape: tuple[int, ...], dtype: np.dtype[Any]) -> Vectors:
    """Allocate on a cache line, since a vector that straddles two costs double."""
    raw = np.empty(math.prod(shape) * dtype.itemsize + _CACHE_LINE, np.uint8).data
    address = ctypes.addressof(ctypes.c_char.from_buffer(raw))
    return np.ndarray(shape, dtype, raw, -address % _CACHE_LINE)
