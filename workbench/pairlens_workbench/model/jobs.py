"""Runs work off the window's thread, and brings the latest result back to it."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from pairlens.errors import PairlensError
from pairlens.progress import Progress
from pairlens.simd.compiling import on_compile
from pairlens_workbench.model.translation import tr

Value = TypeVar("Value")
_MAX_JOBS_AT_ONCE = 12


class _Cancelled(Exception):
    pass


@dataclass(eq=False)
class JobRun:
    """One run of a job. The worker writes `share` and `compiling`, and the window polls them."""

    label: str
    work: Callable[[Progress], Any]
    submitted: float = field(default_factory=time.monotonic)
    share: float = 0
    compiling: bool = False
    cancelled: bool = False

    def __call__(self) -> Any:
        with on_compile(lambda: setattr(self, "compiling", True)):
            self._report(0)
            return self.work(self._report)

    def _report(self, share: float) -> None:
        if self.cancelled:
            raise _Cancelled
        self.share = share


class Jobs(QObject):
    """The thread pool that runs all the background work of one window."""

    activity_changed = Signal()
    faulted = Signal(object)
    """A job raised an exception that is a bug, and not a complaint about the input."""
    _ended = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(_MAX_JOBS_AT_ONCE, thread_name_prefix="pairlens-job")
        self._running: dict[JobRun, Job] = {}
        self._closed = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def active(self) -> list[JobRun]:
        """The runs whose results are awaited, oldest first."""
        return [run for run, job in self._running.items() if job.busy]

    def stop(self) -> None:
        for job in list(self._running.values()):
            job.stop()

    def close(self) -> None:
        """Cancel everything. The threads end at their next report."""
        self._closed = True
        for job in self._running.values():
            job.cancel()
        self._pool.shutdown(wait=False, cancel_futures=True)

    def join(self) -> None:
        self._pool.shutdown()

    def start(self, job: "Job", run: JobRun) -> None:
        if not self._closed:
            self._running[run] = job
            self._pool.submit(run).add_done_callback(lambda future: self._ended.emit(run, future))
            self.activity_changed.emit()

    def _deliver(self, run: JobRun, future: "Future[Any]") -> None:
        try:
            self._running.pop(run).conclude(future)
        finally:
            self.activity_changed.emit()


class Job(QObject):
    """Background work for one purpose, of which only the latest request matters.

    A new request cancels the run under way and waits for it to end, so that dragging a slider never
    has two large DP matrices being filled at once.
    """

    failed = Signal(str)
    stopped = Signal()

    def __init__(self, jobs: Jobs, *, once: bool = False) -> None:
        """A job lives as long as the window, unless it is discarded or `once` is true. Then it is
        deleted after its first run."""
        super().__init__(jobs)
        self._jobs, self._once = jobs, once
        self._running: JobRun | None = None
        self._waiting: JobRun | None = None
        self._deliver: Callable[[Any], None] | None = None

    @property
    def busy(self) -> bool:
        return self._deliver is not None

    @property
    def share(self) -> float:
        return 0 if self._running is None or self._running.cancelled else self._running.share

    def submit(
        self, label: str, work: Callable[[Progress], Value], deliver: Callable[[Value], None]
    ) -> None:
        """Run `work` in the background, and pass its result to `deliver` on the window's thread.
        `work` must touch only immutable values."""
        self.cancel()
        self._waiting, self._deliver = JobRun(label, work), deliver
        if self._running is None:
            self._start_waiting()

    def cancel(self) -> None:
        self._waiting = self._deliver = None
        if self._running is not None:
            self._running.cancelled = True
            self._jobs.activity_changed.emit()

    def stop(self) -> None:
        """Cancel the job at the user's request, and emit `stopped`."""
        if self.busy:
            self.cancel()
            self.stopped.emit()

    def discard(self) -> None:
        self.cancel()
        self.deleteLater()

    def conclude(self, future: "Future[Any]") -> None:
        if self._once:
            self.deleteLater()
        run, self._running = self._running, None
        if run is None or run.cancelled:  # perhaps after it had finished
            self._start_waiting()
            return
        deliver, self._deliver = self._deliver, None
        if (error := future.exception()) is not None:
            if not isinstance(error, PairlensError | MemoryError):
                self._jobs.faulted.emit(error)
            self.failed.emit(_describe(error))
        elif deliver is not None:
            deliver(future.result())

    def _start_waiting(self) -> None:
        self._running, self._waiting = self._waiting, None
        if self._running is not None:
            self._jobs.start(self, self._running)


def _describe(error: BaseException) -> str:
    if isinstance(error, PairlensError):
        return str(error)
    if isinstance(error, MemoryError):
        return tr("There is not enough memory. Choose shorter ranges.")
    return tr("Pairlens met an error of its own: {0!r}.").format(error)
