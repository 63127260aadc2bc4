"""The qualities and the trace of a read, as a project stores them."""

import zlib

import numpy as np

from pairlens.errors import FormatError
from pairlens.formats.storage import schema
from pairlens.formats.storage.checks import from_one, from_zero, require
from pairlens.sequences.reads import Integers, Read, Trace

_MOST_BYTES = 2**27


def stored_read(read: Read) -> schema.Read:
    trace = read.trace
    return schema.Read(
        _packed(read.qualities),
        _packed(trace.channels if trace else None),
        _packed(trace.peaks if trace else None),
        tuple(index + 1 for index in read.corrected),
        read.trim and from_one(read.trim),
    )


def restored_read(stored: schema.Read, name: str, bases: str) -> Read:
    qualities, signal, peaks = map(_unpacked, (stored.qualities, stored.signal, stored.peaks))
    fits = {len(qualities), len(peaks)} <= {0, len(bases)} and not len(signal) % 4
    fits &= bool(((peaks >= 0) & (peaks < len(signal) // 4)).all())
    fits &= max((*stored.corrected, *(stored.trim or ())), default=0) <= len(bases)
    require(fits, f"the trace of {name} does not fit its bases")
    return Read(
        name,
        bases,
        qualities if len(qualities) else None,
        Trace(signal.reshape(4, -1), peaks) if len(peaks) else None,
        tuple(position - 1 for position in stored.corrected),
        stored.trim and from_zero(stored.trim),
    )


def _packed(values: Integers | None) -> bytes:
    """Differences between neighbours are small, so they compress well."""
    if values is None:
        return b""
    return zlib.compress(
        np.diff(values.ravel().astype(np.int64), prepend=0).astype("<i4").tobytes()
    )


def _unpacked(data: bytes) -> Integers:
    try:
        return np.frombuffer(zlib.decompressobj().decompress(data, _MOST_BYTES), "<i4").cumsum()
    except (zlib.error, ValueError):
        raise FormatError("a trace is damaged") from None
