"""Unlimited undo and redo. Only differences are kept, so memory grows with the edits alone."""

import marshal
import zlib
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from pairlens.editing.gap_layout import GapLayout
from pairlens.motifs.motif import Weighting
from pairlens.projects.edits import AlignmentEdits, RowSettings, Version
from pairlens.projects.inputs import ProjectInputs

_LOOKED_INTO = (ProjectInputs, AlignmentEdits, RowSettings, Version, GapLayout, Weighting)
_FEW_ITEMS = 32


@dataclass(frozen=True, slots=True)
class _Swap:
    """A change that replaces a whole value."""

    values: tuple[Any, Any]

    def apply(self, value: Any, forwards: bool) -> Any:
        return self.values[forwards]


@dataclass(frozen=True, slots=True)
class _Splice:
    """A change that replaces the middle of a tuple or of bytes."""

    start: int
    middles: tuple[Any, Any]

    def apply(self, value: Any, forwards: bool) -> Any:
        rest = value[self.start + len(self.middles[not forwards]) :]
        return value[: self.start] + self.middles[forwards] + rest


@dataclass(frozen=True, slots=True)
class _Within:
    """Changes to some fields of a value, or to some items of a tuple."""

    parts: tuple[tuple[Any, "_Patch"], ...]

    def apply(self, value: Any, forwards: bool) -> Any:
        if isinstance(value, tuple):
            items = list(value)
            for index, patch in self.parts:
                items[index] = patch.apply(items[index], forwards)
            return tuple(items)
        changed = {name: patch.apply(getattr(value, name), forwards) for name, patch in self.parts}
        return replace(value, **changed)


@dataclass(frozen=True, slots=True)
class _Packed:
    """Changes to the gaps of many rows. One edit changes them alike, so they compress well."""

    data: bytes

    @classmethod
    def of(cls, splices: list[tuple[int, _Splice]]) -> "_Packed":
        listed = [(row, each.start, each.middles) for row, each in splices]
        return cls(zlib.compress(marshal.dumps(listed), 1))

    def apply(self, value: Any, forwards: bool) -> Any:
        listed = marshal.loads(zlib.decompress(self.data))
        parts = tuple((row, _Splice(start, middles)) for row, start, middles in listed)
        return _Within(parts).apply(value, forwards)


_Patch = _Swap | _Splice | _Within | _Packed


class UndoHistory:
    """The present inputs, and the steps that lead to earlier ones and to undone ones."""

    def __init__(self, present: ProjectInputs) -> None:
        self.present = present
        self._done: list[_Patch] = []
        self._undone: list[_Patch] = []
        self._gesture: tuple[object, ProjectInputs, int] | None = None

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def record(self, inputs: ProjectInputs, gesture: object = None) -> None:
        """Record a change. Changes in a row with the same gesture, such as a drag, are one step."""
        if gesture is None or self._gesture is None or self._gesture[0] != gesture:
            self._gesture = gesture, self.present, len(self._done)
        _, before, steps = self._gesture
        del self._done[steps:]
        if inputs != before:
            self._done.append(_difference(before, inputs))
        self._undone.clear()
        self.present = inputs

    def look_at(self, inputs: ProjectInputs) -> None:
        """Change the inputs without a step, to show another version. Redo stays possible."""
        self.present, self._gesture = inputs, None

    def undo(self) -> None:
        self._step(self._done, self._undone, forwards=False)

    def redo(self) -> None:
        self._step(self._undone, self._done, forwards=True)

    def _step(self, source: list[_Patch], target: list[_Patch], *, forwards: bool) -> None:
        if source:
            target.append(source.pop())
            self.present, self._gesture = target[-1].apply(self.present, forwards), None


def _difference(old: Any, new: Any) -> _Patch:
    if isinstance(old, _LOOKED_INTO) and type(old) is type(new):
        names = (field.name for field in fields(old))
        parts: list[tuple[Any, ...]] = [
            (name, getattr(old, name), getattr(new, name)) for name in names
        ]
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        parts = [(index, *both) for index, both in enumerate(zip(old, new, strict=True))]
    elif type(old) in (tuple, bytes, str) and type(old) is type(new):
        start = _shared_start(old, new)
        end = _shared_start(old[start:][::-1], new[start:][::-1])
        return _Splice(start, (old[start : len(old) - end], new[start : len(new) - end]))
    else:
        return _Swap((old, new))
    changed: list[tuple[Any, Any]] = [
        (key, _difference(x, y)) for key, x, y in parts if x is not y and x != y
    ]
    if len(changed) > _FEW_ITEMS and isinstance(old[0], bytes):
        return _Packed.of(changed)
    if len(changed) > max(_FEW_ITEMS, len(parts) // 8) and isinstance(
        old[0], int
    ):  # such as a new order of the rows
        return _Swap((old, new))
    if isinstance(old, AlignmentEdits):  # so that undo shows the version that it changes
        changed.append(("current", _Swap((old.current, new.current))))
    return _Within(tuple(changed))


def _shared_start(one: Any, other: Any) -> int:
    length = min(len(one), len(other))
    if isinstance(one, str):
        return (
            _shared_start(
                one.encode("utf-32-le", "surrogatepass"), other.encode("utf-32-le", "surrogatepass")
            )
            // 4
        )
    if isinstance(one, bytes):
        same = np.frombuffer(one, np.uint8, length) == np.frombuffer(other, np.uint8, length)
        return int(np.append(same, False).argmin())
    return next((k for k in range(length) if one[k] is not other[k]), length)
