"""Renews the manual's pictures from the real window: xvfb-run python -m docs.screenshots"""

import os
import tempfile
import time
from pathlib import Path
from random import Random

from PySide6.QtWidgets import QApplication, QDialog

import pairlens
from pairlens.approximate_search.finding import PatternQuery
from pairlens.formats.reading.reads import parse_reads
from pairlens.progress import ignore_progress
from pairlens.projects.clones import record_of, with_clone
from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.app.application import create_application
from pairlens_workbench.app.window import Window
from pairlens_workbench.features.export.feature import ExportFeature
from pairlens_workbench.model.examples import EXAMPLES
from pairlens_workbench.model.selection import Selection
from tests import samples
from tests.clones.simulated import abi, other_base, turned
from tests.window.parts import NamedWindow

IMAGES = Path(__file__).parent / "images"
DATABASE = Path(__file__).parents[2] / "shared/data/proteins/swissprot34.fasta.gz"


def settle(window: Window) -> None:
    quiet_since = time.monotonic()
    while time.monotonic() - quiet_since < 0.7:
        QApplication.processEvents()
        time.sleep(0.01)
        if window.jobs.active:
            quiet_since = time.monotonic()


def capture(window: Window, name: str) -> None:
    settle(window)
    window.grab().save(str(IMAGES / name))


def main() -> None:
    state = tempfile.TemporaryDirectory()  # not the layout that the user left
    os.environ["PAIRLENS_STATE_DIR"] = state.name
    create_application()
    window = NamedWindow()
    window.resize(1366, 740)
    window.show()
    window.loader.open_example(EXAMPLES[0], explain=False)
    settle(window)
    window.document.select(44)
    window.document.select(56, extend=True)
    capture(window, "window.png")
    for name, panel in (("stability", window.stability), ("matrix", window.matrix)):
        window.show_tab(panel)
        capture(window, f"{name}.png")
    window.search.choose_database(DATABASE)
    window.show_tab(window.database)
    window.search.search(window.database.request)
    capture(window, "database.png")
    window.show_tab(window.automaton)
    capture(window, "automaton.png")
    window.show_tab(window.patterns)
    window.patterns.show_query(PatternQuery("KAHGKKV", 2), None)
    capture(window, "pattern-search.png")
    window.patterns.show_query(PatternQuery(), None)
    window.search.choose_database(None)
    window.show_tab(window.table)
    settle(window)
    window.document.select(19)
    window.plot.zoom_to_cells()
    capture(window, "cells.png")
    window.document.select_span(range(20, 25), 1)
    window.editing.edit(lambda editor: editor.slide(-2))
    window.document.select_span(range(62, 72))
    window.editing.edit(lambda editor: editor.toggle_lock())
    window.context.realigning.toggle_pair((87, 92), pin=True)
    window.document.select(20, 1)
    window.plot.camera.frame((13, 13), (29, 29), 40)
    capture(window, "hand.png")
    window.document.start_over(ProjectInputs())
    window.show_tab(window.ties)
    window.loader.open_example(EXAMPLES[3], explain=False)
    settle(window)
    window.alternatives.pick_variant(1, 3)
    capture(window, "ties.png")
    window.commands["nucleases.fasta"].trigger()
    capture(window, "motifs.png")
    window.show_tab(window.ties)
    window.commands["low-complexity.fasta"].trigger()
    capture(window, "significance.png")
    window.commands["textbook.fasta"].trigger()
    settle(window)
    window.table.plot.fill_up_to(10)
    capture(window, "filling.png")
    window.table.plot.fill_up_to(None)
    window.commands["globin_alignment"].trigger()
    settle(window)
    window.commands["row_tree"].trigger()
    settle(window)
    window.commands["wrap"].trigger()
    rows = window.document.inputs.alignment.row_order[4:7]
    window.document.select_block(Selection(range(55, 56), rows=rows, row=rows[-1]))
    window.editing.edit(lambda editor: editor.slide(1))
    capture(window, "multiple-alignment.png")
    window.document.select_block(Selection(range(65, 76), rows=rows, row=rows[-1]))
    window.editing.edit(lambda editor: editor.slide(-3))
    window.document.use_colour_scheme("Confidence")
    window.commands["least_sure"].trigger()
    settle(window)
    window.confidence.stretches.setCurrentIndex(window.confidence.model.index(0, 0))
    window.document.clear_selection()
    capture(window, "confidence.png")
    window.document.use_colour_scheme(None)
    window.commands["wrap"].trigger()
    window.show_tab(window.table)
    window.commands["minisatellite.txt"].trigger()
    window.maps.go_to(5)
    capture(window, "maps.png")
    gene = EXAMPLES[2].records()[1]
    clone = gene.residues[:1000] + other_base(Random(1), gene.residues[1000]) + gene.residues[1001:]
    traces = {"forward": abi([clone[700:1300]]), "reverse": abi([turned(clone[900:1650])])}
    reads = (record_of(parse_reads(data, name, name)[0]) for name, data in traces.items())
    inputs = ProjectInputs((gene, *reads))
    window.document.start_over(with_clone(inputs, (0, 1, 2), ignore_progress))
    settle(window)
    window.commands["next_difference"].trigger()
    capture(window, "read.png")
    window.document.start_over(ProjectInputs())
    window.commands[EXAMPLES[2].command].trigger()
    settle(window)
    window.tabs.setCurrentWidget(window.dots)
    capture(window, "dots.png")
    window.feature(ExportFeature).figures.open_dialog("dotplot")
    settle(window)
    window.findChildren(QDialog)[-1].grab().save(str(IMAGES / "figure.png"))
    example = next(each for each in EXAMPLES if each.annotation_file)
    pairlens.write_figure(
        pairlens.msa(example.records()),
        IMAGES / "globins.png",
        style=example.style.name,
        annotations=samples.EXAMPLES / example.annotation_file,
        dpi=150,
    )
    window.close()


if __name__ == "__main__":
    main()
