"""A key press and the redraw that follows: xvfb-run python -m tests.benchmarks.keystrokes"""

import statistics
import time

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.benchmarks.frames import fresh_window, wait_until
from tests.benchmarks.timing import need_shared_data, report
from tests.shared_data import SHARED


def keystrokes(window):
    """Space and Backspace in turn, early in the alignment, so that nearly all of it moves."""
    wait_until(lambda: window.document.is_current and not window.jobs.active)
    view, times, painted = window.alignment.view, [], set()
    window.activateWindow()
    view.setFocus()
    wait_until(view.hasFocus)
    window.document.select(window.document.result.displayed.scored_columns.start + 30, 0)
    for widget in (view, window.plot):
        paint = widget.paintEvent
        widget.paintEvent = lambda event, w=widget, paint=paint: (painted.add(w), paint(event))
    for key in [Qt.Key.Key_Space, Qt.Key.Key_Backspace] * 40:
        before, start = window.document.result, time.perf_counter()
        painted.clear()
        QTest.keyClick(view, key)
        while len(painted) < 2:
            QApplication.processEvents()
        times.append(time.perf_counter() - start)
        assert window.document.result.alignment != before.alignment
        wait_until(lambda: not window.jobs.active)
    del view.paintEvent, window.plot.paintEvent
    return statistics.median(times)


def main():
    need_shared_data()
    window = fresh_window()
    window.start_with_example()
    haemoglobin = keystrokes(window)
    window.loader.open_files([SHARED / f"data/dna/MT-{name}.fa" for name in ("human", "orang")])
    wait_until(lambda: len(window.document.result.columns) > 10_000)
    report("keystroke, mitochondrial pair", keystrokes(window), haemoglobin, "haemoglobin pair", 3)
    window.jobs.close()
    window.jobs.join()


if __name__ == "__main__":
    main()
