"""The time until the example is on screen: xvfb-run python -m tests.benchmarks.startup"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from tests.benchmarks.timing import report

PEER = "import PySide6.QtWidgets, pyqtgraph, numba; print('ready', flush=True)"
# The real entry point, with a word after each paint of the DP matrix.
OURS = """
import os
from pairlens_workbench.main import import_qt, main
import_qt()
from pairlens_workbench.features.dp_matrix.plot import DpMatrixPlot

paint = DpMatrixPlot.paintEvent
def paint_and_tell(plot, event):
    paint(plot, event)
    compiling = any(run.compiling for run in plot.window().jobs.active)
    print("ready" if plot.tiles.frame else "compiling" if compiling else "window", flush=True)
DpMatrixPlot.paintEvent = paint_and_tell
main()
"""


def milestones(code, cache):
    """The seconds until each word is first printed."""
    start, seen = time.perf_counter(), {}
    environment = os.environ | {"PAIRLENS_CACHE_DIR": cache, "PAIRLENS_STATE_DIR": cache}
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        for line in process.stdout:
            seen.setdefault(line.strip(), time.perf_counter() - start)
            if "ready" in seen:
                process.terminate()
                break
    return seen


def main():
    with tempfile.TemporaryDirectory() as cache:
        cold = milestones(OURS, cache)
        rounds = [[milestones(code, cache)["ready"] for code in (OURS, PEER)] for _ in range(9)]
    warm, peer = map(statistics.median, zip(*rounds, strict=True))
    report("example on screen, warm cache", warm, peer, "importing the three", 3)
    print("cold cache:", ", ".join(f"{word} after {at:.2f} s" for word, at in cold.items()))


if __name__ == "__main__":
    main()
