"""Scrolling the Reads layout: xvfb-run python -m tests.benchmarks.reads"""

import shutil
import tempfile
from itertools import cycle
from pathlib import Path

from pairlens.projects.inputs import ProjectInputs
from tests.benchmarks.frames import fresh_window, mean_frame, sway, wait_until
from tests.benchmarks.timing import need_shared_data, report
from tests.shared_data import SHARED


def frame_with(window, count, folder):
    """The reads all cover the same stretch, so that the view is full of traces."""
    source = SHARED / "data/sanger/tp53-fwd-rev"
    traces = zip(range(count), cycle(sorted(source.glob("*.ab1"))), strict=False)
    paths = [Path(shutil.copyfile(trace, folder / f"{k}.ab1")) for k, trace in traces]
    window.document.start_over(ProjectInputs())
    window.loader.open_files([source / "reference.gb", *paths])
    wait_until(lambda: window.document.overlays.clone and not window.jobs.active)
    bar = window.alignment.view.horizontalScrollBar()
    bar.setValue(300)
    return mean_frame(lambda k: bar.setValue(bar.value() + 3 * sway(k)), window.alignment.view)


if __name__ == "__main__":
    need_shared_data()
    window = fresh_window()
    with tempfile.TemporaryDirectory() as folder:
        few, many = (frame_with(window, count, Path(folder)) for count in (2, 96))
        report("A frame of 96 reads", many, few, "of 2 reads", 2)
