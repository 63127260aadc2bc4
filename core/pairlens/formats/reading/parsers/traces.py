"""Reads the base calls, the qualities and the chromatogram of ABI and SCF traces.

Biopython refuses a whole ABI file for one tag that it cannot decode, and does not read SCF.
"""

import struct
from collections.abc import Iterator

import numpy as np

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.letters import is_row
from pairlens.formats.reading.parsers.origin import Origin, RawRecord
from pairlens.sequences.reads import BASES, Integers, Read, Trace

ABI_START, SCF_START = b"ABIF\0", b".scf"

_ENTRY = struct.Struct(">4sIHHIII4x")
"""Name, number, type, element size, element count, data size and data offset."""
_ROOT, _INLINE_AT, _INLINE_SIZE = 6, 20, 4
_COUNTED_STRING = 18
_ANALYSED_CHANNELS = 9, 10, 11, 12
_SCF_HEADER = struct.Struct(">4x3I8xI8x4sI")
"""The samples and their offset, the bases and their offset, the version and a sample's size."""
_SCF_BASE = np.dtype([("peak", ">u4"), ("qualities", "u1", 4), ("call", "u1"), ("spare", "u1", 3)])

Tags = dict[tuple[bytes, int], bytes]


def trace_records(data: bytes, origin: Origin) -> Iterator[RawRecord]:
    read = parse_trace(data, origin, with_signal=False)
    origin.note("the base calls were read whole, without trimming")
    yield RawRecord(read.name, "", read.bases)


def parse_trace(data: bytes, origin: Origin, *, with_signal: bool = True) -> Read:
    """Return the read of a trace file. Its name is that of the sample, if the file has one."""
    sort = "an ABI" if data.startswith(ABI_START) else "an SCF"
    try:
        read = _abi(data, origin, with_signal) if sort == "an ABI" else _scf(data, origin)
    except (struct.error, ValueError, IndexError):
        raise FormatError(f"{origin.source} is {sort} file that is cut off or damaged.") from None
    if not read.bases:
        raise FormatError(f"{origin.source} is {sort} file with no base calls, so no sequence.")
    if not is_row(read.bases):
        raise FormatError(f"{origin.source} is {sort} file whose base calls are damaged.")
    return read


def _abi(data: bytes, origin: Origin, with_signal: bool) -> Read:
    wanted = b"PBAS", b"SMPL", *((b"PCON", b"PLOC", b"DATA", b"FWO_") if with_signal else ())
    tags = dict(_tags(data, wanted))
    # Number 2 holds the base caller's calls, and number 1 a copy that may have been edited.
    number = 2 if tags.get((b"PBAS", 2)) else 1
    letters = tags.get((b"PBAS", number), b"").decode("latin-1")
    name = tags.get((b"SMPL", 1), b"").decode("utf-8", "replace").strip("\0")
    qualities = np.frombuffer(tags.get((b"PCON", number), b""), np.uint8)
    return Read(
        name if name.strip() else origin.name,
        letters,
        qualities if len(qualities) == len(letters) else None,
        _abi_trace(tags, number, len(letters)),
    )


def _abi_trace(tags: Tags, number: int, calls: int) -> Trace | None:
    order = tags.get((b"FWO_", 1), b"").decode("latin-1").upper()
    signals = [np.frombuffer(tags.get((b"DATA", k), b""), ">i2") for k in _ANALYSED_CHANNELS]
    if sorted(order) != list(BASES) or len(set(map(len, signals))) > 1:
        return None
    channels = np.array([signals[order.index(base)] for base in BASES])
    return _trace(channels, np.frombuffer(tags.get((b"PLOC", number), b""), ">u2"), calls)


def _trace(channels: Integers, peaks: Integers, calls: int) -> Trace | None:
    """Return None for a signal that does not fit the calls, which can still be used without it."""
    if len(peaks) != calls or not calls or not channels.size:
        return None
    return Trace(channels.astype(np.int32), peaks.astype(np.int64).clip(0, channels.shape[1] - 1))


def _tags(data: bytes, wanted: tuple[bytes, ...]) -> Iterator[tuple[tuple[bytes, int], bytes]]:
    *_, count, _, directory = _ENTRY.unpack_from(data, _ROOT)
    for place in range(directory, directory + count * _ENTRY.size, _ENTRY.size):
        name, number, kind, _, _, size, offset = _ENTRY.unpack_from(data, place)
        if name in wanted:
            start = place + _INLINE_AT if size <= _INLINE_SIZE else offset
            (value,) = struct.unpack_from(f"{size}s", data, start)
            yield (name, number), value[kind == _COUNTED_STRING :]


def _scf(data: bytes, origin: Origin) -> Read:
    """Version 3 stores each channel whole, as second differences. Earlier ones interleave them."""
    samples, samples_at, count, bases_at, version, size = _SCF_HEADER.unpack_from(data)
    sample = np.dtype(">u2" if size == 2 and version >= b"2" else "u1")
    signal = np.frombuffer(data, sample, 4 * samples, samples_at)
    if version >= b"3":
        summed = signal.reshape(4, -1).astype(np.int64).cumsum(axis=1).cumsum(axis=1)
        channels = summed % 256**sample.itemsize
        peaks = np.frombuffer(data, ">u4", count, bases_at)
        columns = np.frombuffer(data, np.uint8, 5 * count, bases_at + 4 * count).reshape(5, -1)
        chances, calls = columns[:4].T, columns[4]
    else:
        channels, bases = signal.reshape(-1, 4).T, np.frombuffer(data, _SCF_BASE, count, bases_at)
        peaks, chances, calls = bases["peak"], bases["qualities"], bases["call"]
    letters = calls.tobytes().decode("latin-1").upper().replace("-", "N")
    return Read(
        origin.name, letters, chances.max(axis=1, initial=0), _trace(channels, peaks, count)
    )
