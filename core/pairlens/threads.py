"""The one pool of threads that runs kernels, and the two ways in which work is spread over it."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from pairlens.errors import PairlensError
from pairlens.progress import Progress

_MAX_THREADS = 64


def _renew_pool() -> None:
    global _pool
    _pool = ThreadPoolExecutor(_MAX_THREADS, thread_name_prefix="pairlens-kernel")


_pool: ThreadPoolExecutor
_renew_pool()
if hasattr(os, "register_at_fork"):  # a forked child inherits the pool but none of its threads
    os.register_at_fork(after_in_child=_renew_pool)


def thread_count(threads: int | None) -> int:
    """Check a requested number of threads; None means one for each processor we may use."""
    if threads is None:
        usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else None
        threads = usable or os.cpu_count() or 1
    if threads < 1:
        raise PairlensError(f"The number of threads must be 1 or more, not {threads}.")
    return min(threads, _MAX_THREADS)


class _SerialProducts:
    """Keeps numpy's matrix products on the thread that asks for them, while any work needs that.

    Otherwise they would start threads of their own beside the pool's, whatever `threads` says.
    """

    def __init__(self) -> None:
        self._lock, self._users = threading.Lock(), 0
        self._controller: Any = None
        self._limit: Any = None

    def __enter__(self) -> None:
        with self._lock:
            if self._controller is None:
                from threadpoolctl import ThreadpoolController

                self._controller = ThreadpoolController()
            if not self._users:
                self._limit = self._controller.limit(limits=1, user_api="blas")
            self._users += 1

    def __exit__(self, *details: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._limit.restore_original_limits()


serial_matrix_products = _SerialProducts()


def run_each(work: Callable[[int], None], count: int, threads: int, progress: Progress) -> None:
    """Call `work(0)` to `work(count - 1)`, in any order."""
    _Grid(lambda row, _: work(row), count, 1, waits_for_above=False).run(threads, progress)


def run_stoppable(
    work: Callable[[int, Progress], None], count: int, threads: int, progress: Progress
) -> None:
    """Like `run_each`, for long tasks.

    Each task gets a callback, which ends it once another task has failed or the caller has
    cancelled.
    """
    caller, ended, done = threading.get_ident(), threading.Event(), [0.0]

    def report(share: float) -> None:
        done[0] = share
        progress(share)

    def pulse(share: float) -> None:
        if ended.is_set():
            raise _Abandoned
        if threading.get_ident() == caller:
            progress(done[0])

    def attempt(task: int) -> None:
        try:
            work(task, pulse)
        except _Abandoned:
            return
        except BaseException:
            ended.set()
            raise

    run_each(attempt, count, threads, report)


class _Abandoned(Exception):
    """Ends a task whose result is no longer wanted."""

    pass


def run_wavefront(
    work: Callable[[int, int], None], rows: int, columns: int, threads: int, progress: Progress
) -> None:
    """Call `work(row, column)` over a grid, each after the ones above it and to its left."""
    if threads > 1:
        _Grid(work, rows, columns, waits_for_above=True).run(threads, progress)
        return
    for done in range(rows * columns):
        progress(done / (rows * columns))
        work(*divmod(done, columns))


class _Grid:
    """Runs a grid of tasks, with threads taking whole rows in order.

    The caller is one of the threads, so a busy pool cannot stall the work, and `progress` is only
    ever called on the caller's thread.
    """

    def __init__(
        self, work: Callable[[int, int], None], rows: int, columns: int, *, waits_for_above: bool
    ) -> None:
        self._work = work
        self._rows = iter(range(rows))
        self._columns = columns
        self._waits_for_above = waits_for_above
        self._done_in_row = [0] * rows
        self._done = 0
        self._abandoned = False
        self._changed = threading.Condition()

    def run(self, threads: int, progress: Progress) -> None:
        rows = len(self._done_in_row)
        helpers = [_pool.submit(self._take_rows) for _ in range(min(threads, rows) - 1)]
        try:
            self._take_rows(lambda: progress(self._done / (rows * self._columns)))
        finally:
            started = [helper for helper in helpers if not helper.cancel()]
            if started:
                wait(started)
        for helper in started:
            helper.result()

    def _take_rows(self, report: Callable[[], None] = lambda: None) -> None:
        try:
            while (row := self._next_row()) is not None:
                for column in range(self._columns):
                    report()
                    if not self._await_turn(row, column):
                        return
                    self._work(row, column)
                    with self._changed:
                        self._done_in_row[row] += 1
                        self._done += 1
                        self._changed.notify_all()
        except BaseException:
            with self._changed:
                self._abandoned = True
                self._changed.notify_all()
            raise

    def _next_row(self) -> int | None:
        with self._changed:
            return next(self._rows, None)

    def _await_turn(self, row: int, column: int) -> bool:
        with self._changed:
            if self._waits_for_above and row > 0:
                while not self._abandoned and self._done_in_row[row - 1] <= column:
                    self._changed.wait()
            return not self._abandoned
