"""The figure of a large alignment, beside pyMSAviz: python -m tests.benchmarks.figures"""

import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from pymsaviz import MsaViz

import pairlens
from pairlens.alignment.styles import STYLE_TITLES
from tests.benchmarks.large_alignment import write_alignment
from tests.benchmarks.timing import seconds

ROWS, COLUMNS, PER_LINE = 200, 500, 80


def ours(source, target, style):
    draw = partial(pairlens.write_figure, source, target, "msa", style=style, per_line=PER_LINE)
    return statistics.median(seconds(draw) for _ in range(3))


def theirs(source, target):
    MsaViz(source, wrap_length=PER_LINE, show_consensus=True).savefig(target)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        pdf, source = folder / "figure.pdf", write_alignment(folder / "rows.fa", ROWS, COLUMNS)
        ours(write_alignment(folder / "small.fa", 5, 100), pdf, "coloured")  # loads the fonts
        peer = seconds(partial(theirs, source, pdf))
        print(f"{'pyMSAviz':24} {peer:7.2f} s {pdf.stat().st_size / 1e6:6.2f} MB")

        def show(what, taken, note):
            print(f"{what:24} {taken:7.2f} s {pdf.stat().st_size / 1e6:6.2f} MB   {note}")

        for style in STYLE_TITLES:
            taken = ours(source, pdf, style)
            show(style, taken, f"{peer / taken:.0f} times as fast; target 50")
        command = [sys.executable, "-m", "pairlens_workbench", "figure", "msa", source, "-o", pdf]
        run = partial(subprocess.run, command, check=True, capture_output=True)
        taken = statistics.median(seconds(run) for _ in range(3))
        show("the whole command", taken, f"{peer / taken:.0f} times as fast")
        for rows, columns in ((200, 500), (400, 500), (400, 1000), (800, 1000)):
            taken = ours(write_alignment(source, rows, columns), pdf, "espript")
            letters = rows * columns
            each = f"{taken / letters * 1e6:.1f} µs and {pdf.stat().st_size / letters:.1f} bytes"
            show(f"espript, {rows} by {columns}", taken, f"{each} a letter")


if __name__ == "__main__":
    main()
