"""Pan and zoom frames on the H. pylori pair: xvfb-run python -m tests.benchmarks.frames

A frame is one move of the view and the repaint of the window that it causes. Pictures are fetched
and delivered meanwhile, as they are in use, and their cost on the window's thread is counted.
"""

import atexit
import math
import os
import resource
import shutil
import statistics
import tempfile
import time

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from pairlens_workbench.app.application import create_application
from tests.benchmarks.timing import PYLORI, need_shared_data, report
from tests.window.parts import NamedWindow

FRAMES = 150
PAUSE = 0.008  # between two moves of a mouse


def mean_frame(move, widget):
    painted = []
    paint = widget.paintEvent
    widget.paintEvent = lambda event: (painted.append(1), paint(event))
    times = []
    for frame in range(FRAMES):
        start, before = time.perf_counter(), len(painted)
        move(frame)
        while len(painted) == before:
            QApplication.processEvents()
        times.append(time.perf_counter() - start)
        time.sleep(PAUSE)
    del widget.paintEvent
    return statistics.mean(times)


def bare_image(size):
    """In a widget as large as our plot, with the same colour depth and nothing else."""
    widget = pg.GraphicsLayoutWidget()
    box = widget.addViewBox()
    box.addItem(pg.ImageItem(np.random.default_rng(1).random((1024, 1024), np.float32)))
    widget.resize(size)
    widget.show()
    box.setRange(xRange=(100, 900), yRange=(100, 900))
    wait_until(lambda: widget.windowHandle().isExposed())
    pan = mean_frame(lambda k: box.translateBy(x=4 * sway(k), y=4 * sway(k)), widget)
    zoom = mean_frame(lambda k: box.scaleBy((1.01 ** sway(k),) * 2), widget)
    widget.close()
    return pan, zoom


def sway(frame):
    return 1 if frame // 25 % 2 == 0 else -1


def wait_until(condition):
    while not condition():
        QApplication.processEvents()
        time.sleep(0.01)


def fresh_window():
    """With none of the layout that the user left."""
    os.environ["PAIRLENS_STATE_DIR"] = folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    create_application()
    window = NamedWindow()
    window.resize(1366, 740)
    window.show()
    return window


def main():
    need_shared_data()
    window = fresh_window()
    window.loader.open_files(list(PYLORI))
    plot = window.table.plot
    wait_until(lambda: plot.tiles.frame and not window.jobs.active)
    camera, (i, j) = plot.camera, plot.path.points[:, plot.path.points.shape[1] // 2].tolist()
    whole = camera.across.scale

    def pan(frame):
        camera.pan_by(QPointF(8, 5) * sway(frame))

    def zoom(frame):
        camera.zoom_by(1.1 ** sway(frame))

    def dive(frame):
        """From the whole table to single cells and back."""
        depth = 1 - abs(2 * frame / FRAMES - 1)
        camera.look_at(i, j, whole * math.pow(plot.readable_cell / whole, depth))

    for what, scale, move in [
        ("pan, half of the table", 2 * whole, pan),
        ("pan, 10,000 columns", camera.width() / 10_000, pan),
        ("pan, one pixel a cell", 1, pan),
        ("pan, numbers and arrows", plot.readable_cell, pan),
        ("zoom, near the whole", 1.2 * whole, zoom),
        ("zoom, whole to cells and back", whole, dive),
    ]:
        peer = bare_image(plot.size())[move is not pan]
        camera.look_at(i, j, scale)
        wait_until(lambda: plot.tiles.is_settled)
        assert (plot.labels is not None) == ("numbers" in what)
        report(what, mean_frame(move, plot), peer, "bare 1,024-square image", 3)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(f"{'peak memory of the window':34} {megabytes:9.0f} MB")
    window.close()
    window.jobs.join()


if __name__ == "__main__":
    main()
