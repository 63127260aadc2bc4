"""5,000 random actions on a real window, which needs a window manager:

xvfb-run sh -c 'openbox & python -m tests.benchmarks.soak [SEED]'
"""

import ctypes
import gc
import os
import sys
import tempfile
import threading
import time
import traceback
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtTest import QTest

from pairlens_workbench.app.application import create_application
from tests.window.conftest import User
from tests.window.parts import NamedWindow
from tests.window.soak import Walk

STAGES, STEPS = 10, 500


class Waiter:
    def waitUntil(self, condition, timeout):
        deadline = time.monotonic() + timeout / 1000
        while not condition():
            assert time.monotonic() < deadline, "the window did not settle"
            QTest.qWait(1)
            time.sleep(0.002)


def resident_mb():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


class MallocInfo(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]


def allocated_mb():
    """By malloc, and not yet freed. Resident memory also has what glibc keeps for each thread."""
    gc.collect()
    (mallinfo := ctypes.CDLL(None).mallinfo2).restype = MallocInfo
    _, _, _, _, mapped, _, _, in_heaps, _, _ = mallinfo().counts
    return (mapped + in_heaps) / 1e6


def main(folder, seed):
    os.environ["PAIRLENS_STATE_DIR"] = folder
    create_application()
    window = NamedWindow()
    window.show()
    window.start_with_example()
    walk = Walk(User(Waiter(), window), Path(folder), seed)

    def note(kind, error, trace):
        walk.faults.append(error)
        traceback.print_exception(error)
        print("after", walk.steps[-6:])

    sys.excepthook = note
    for stage in range(1, STAGES + 1):
        if stage == STAGES - 1:
            walk.stay_with_rows()
        walk.go(STEPS)
        print(
            f"{stage * STEPS:5} actions, {walk.checks:4} checks, {len(walk.faults)} exceptions, "
            f"{threading.active_count():2} threads, {len(window.findChildren(QObject)):5} objects, "
            f"{resident_mb():4.0f} MB resident, {allocated_mb():4.0f} MB allocated, "
            f"{sys.getallocatedblocks():,} Python blocks",
            flush=True,
        )
    window._close_now()
    window.jobs.join()
    left = [each.name for each in threading.enumerate() if each.name.startswith("pairlens-job")]
    print(f"Job threads left after closing: {len(left)}")
    return bool(walk.faults or left)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        sys.exit(main(name, int(sys.argv[1]) if sys.argv[1:] else 1))
