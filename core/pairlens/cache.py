"""Caches for costly values: one value computed on first use, or arrays within a memory budget."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from numpy.typing import NDArray

from pairlens.progress import Progress

Value = TypeVar("Value")


class Lazy(Generic[Value]):
    """A value that is computed once, by the first thread that needs it.

    Other threads wait for it, and can be cancelled while they wait.
    """

    def __init__(self, compute: Callable[[Progress], Value], known: Value | None = None) -> None:
        self._compute, self._computing = compute, threading.Lock()
        self.known = known

    def get(self, progress: Progress) -> Value:
        while not self._computing.acquire(timeout=0.02):
            progress(0)
        try:
            if self.known is None:
                self.known = self._compute(progress)
            return self.known
        finally:
            self._computing.release()


class ArrayCache:
    """A thread-safe cache that evicts the least recently used arrays past a memory budget."""

    def __init__(self, budget_bytes: int) -> None:
        self._budget = budget_bytes
        self._arrays: OrderedDict[Hashable, NDArray[Any]] = OrderedDict()
        self._lock = threading.Lock()
        self.held_bytes = 0

    def __contains__(self, key: Hashable) -> bool:
        return key in self._arrays

    def get(self, key: Hashable, compute: Callable[[], NDArray[Any]]) -> NDArray[Any]:
        with self._lock:
            if key in self._arrays:
                self._arrays.move_to_end(key)
                return self._arrays[key]
        array = compute()
        with self._lock:
            if key not in self._arrays:
                self._arrays[key] = array
                self.held_bytes += array.nbytes
            # The newest stays even when it alone is over budget, or it could never be reused.
            while self.held_bytes > self._budget and len(self._arrays) > 1:
                self.held_bytes -= self._arrays.popitem(last=False)[1].nbytes
        return array
