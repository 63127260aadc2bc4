"""Large alignments in the editor: xvfb-run python -m tests.benchmarks.large_alignment

The rows are copies of one random protein, each with a third of its residues replaced and with a gap
for about every 50 columns.
"""

import resource
import statistics
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
from Bio.SeqIO.FastaIO import SimpleFastaParser
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pairlens.projects.inputs import ProjectInputs
from tests.benchmarks.frames import fresh_window, mean_frame, sway, wait_until
from tests.benchmarks.keystrokes import keystrokes
from tests.benchmarks.timing import report, seconds

LETTERS = np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)
LINE = 60


def write_alignment(path, rows, columns):
    rng = np.random.default_rng(1)
    ancestor = rng.choice(LETTERS, columns)
    with path.open("wb") as stream:
        for number in range(rows):
            row = np.where(rng.random(columns) < 1 / 3, rng.choice(LETTERS, columns), ancestor)
            for start in rng.integers(columns, size=columns // 50):
                row[start : start + rng.integers(1, 10)] = ord("-")
            text = row.tobytes()
            lines = (text[k : k + LINE] for k in range(0, columns, LINE))
            stream.write(b">row%d\n%s\n" % (number, b"\n".join(lines)))
    return path


def read_with_biopython(path):
    with path.open() as stream:
        return list(SimpleFastaParser(stream))


def seconds_to_screen(window, path):
    """Return the time from asking for a file until its rows have been painted."""
    window.document.start_over(ProjectInputs())
    wait_until(lambda: not window.jobs.active)
    view, painted = window.alignment.view, []
    paint = view.paintEvent
    view.paintEvent = lambda event: (
        paint(event),
        view.shown and painted.append(time.perf_counter()),
    )
    start = time.perf_counter()
    window.loader.open_files([path])
    wait_until(lambda: painted)
    del view.paintEvent
    wait_until(lambda: not window.jobs.active)
    assert window.document.shows_all_rows and window.context.alignment.score is not None
    return painted[0] - start, time.perf_counter() - start


def scroll_frame(window):
    view = window.alignment.view
    across, down = view.horizontalScrollBar(), view.verticalScrollBar()
    for bar in (across, down):
        bar.setValue(bar.maximum() // 2)

    def scroll(frame):
        across.setValue(across.value() + 3 * sway(frame))
        down.setValue(down.value() + 5 * sway(frame))

    return mean_frame(scroll, view)


def press_keys(window, presses):
    """Press Space and Backspace in turn, early in one row. Return the median time until the
    score and the rows are on screen."""
    view, scores, times, painted = window.alignment.view, window.context.alignment, [], []
    view.setFocus()
    window.document.select(30, 5)
    paint = view.paintEvent
    view.paintEvent = lambda event: (paint(event), painted.append(1))
    for key in [Qt.Key.Key_Space, Qt.Key.Key_Backspace] * (presses // 2):
        before, start = scores.score, time.perf_counter()
        painted.clear()
        QTest.keyClick(view, key)
        while not painted or scores.score is None:
            QApplication.processEvents()
        times.append(time.perf_counter() - start)
        assert scores.score != before
        wait_until(lambda: not window.jobs.active)
    del view.paintEvent
    return statistics.median(times)


def main():
    window = fresh_window()
    window.start_with_example()
    haemoglobin = keystrokes(window)
    with tempfile.TemporaryDirectory() as name:
        seconds_to_screen(window, write_alignment(Path(name, "few.fa"), 50, 10_000))
        few_rows = scroll_frame(window)
        seconds_to_screen(window, write_alignment(Path(name, "middle.fa"), 2_000, 1_000))
        report(
            "key press, 2,000 by 1,000", press_keys(window, 80), haemoglobin, "haemoglobin pair", 3
        )
        tracemalloc.start()
        press_keys(window, 20)
        before = tracemalloc.get_traced_memory()[0]
        press_keys(window, 200)
        grown = tracemalloc.get_traced_memory()[0] - before
        tracemalloc.stop()
        print(f"{'memory for each step to undo':34} {grown / 200 / 1000:9.1f} kB")

        path = write_alignment(Path(name, "large.fa"), 10_000, 10_000)
        peer = statistics.median(seconds(lambda: read_with_biopython(path)) for _ in range(3))
        shown, scored = np.median([seconds_to_screen(window, path) for _ in range(3)], axis=0)
        report("10,000 by 10,000 on screen", shown, peer, "SimpleFastaParser", 5)
        print(f"{'with its score and its tracks':34} {scored * 1000:9.2f} ms")
        report("scroll frame, 10,000 rows", scroll_frame(window), few_rows, "50 rows", 2)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(f"{'peak memory of the window':34} {megabytes:9.0f} MB")
    window.jobs.close()
    window.jobs.join()


if __name__ == "__main__":
    main()
