"""Reads the base calls of an ABI trace.

Biopython refuses a whole trace for one tag that it cannot decode, and only two tags are needed.
"""

import struct
from collections.abc import Iterator

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.letters import is_row
from pairlens.formats.reading.parsers.origin import Origin, RawRecord

_ENTRY = struct.Struct(">4sIHHIII4x")
"""Name, number, type, element size, element count, data size and data offset."""
_ROOT, _INLINE_AT, _INLINE_SIZE = 6, 20, 4
_COUNTED_STRING = 18


def trace_records(data: bytes, origin: Origin) -> Iterator[RawRecord]:
    try:
        tags = dict(_tags(data, wanted=(b"PBAS", b"SMPL")))
    except struct.error:
        raise FormatError(f"{origin.source} is an ABI file that is cut off or damaged.") from None
    # PBAS 2 holds the base caller's calls, and PBAS 1 a copy that may have been edited.
    letters = (tags.get((b"PBAS", 2)) or tags.get((b"PBAS", 1), b"")).decode("latin-1")
    if not letters:
        raise FormatError(f"{origin.source} is an ABI file with no base calls, so no sequence.")
    if not is_row(letters):
        raise FormatError(f"{origin.source} is an ABI file whose base calls are damaged.")
    origin.note("the base calls were read whole, without trimming")
    name = tags.get((b"SMPL", 1), b"").decode("utf-8", "replace").strip("\0")
    yield RawRecord(name if name.strip() else origin.name, "", letters)


def _tags(data: bytes, wanted: tuple[bytes, ...]) -> Iterator[tuple[tuple[bytes, int], bytes]]:
    *_, count, _, directory = _ENTRY.unpack_from(data, _ROOT)
    for place in range(directory, directory + count * _ENTRY.size, _ENTRY.size):
        name, number, kind, _, _, size, offset = _ENTRY.unpack_from(data, place)
        if name in wanted:
            start = place + _INLINE_AT if size <= _INLINE_SIZE else offset
            (value,) = struct.unpack_from(f"{size}s", data, start)
            yield (name, number), value[kind == _COUNTED_STRING :]
