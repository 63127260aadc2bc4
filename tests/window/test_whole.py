"""What holds of the window as a whole."""

import gc
import sys
from itertools import pairwise
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSlider,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QDialog,
    QHeaderView,
    QLineEdit,
    QScrollArea,
    QScrollBar,
    QTabBar,
    QWidget,
    QWidgetItem,
)

from pairlens.formats.storage.projects import read_project
from pairlens_workbench.app.crash_handler import ErrorReportDialog
from pairlens_workbench.app.preferences import Preferences
from pairlens_workbench.features.help.manual_dialog import ManualDialog
from pairlens_workbench.features.pattern_search.feature import PatternSearchFeature
from pairlens_workbench.model import results
from pairlens_workbench.model.examples import EXAMPLES
from tests.window.soak import Walk

CONTROLS = (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QLineEdit,
)
DIALOGS = "type", "fetch", "translate", "cut", "derive", "distances", "add_motif", "prosite"
DIALOGS += "survey", "figure", "methods", "keys", "about", "manual"


def with_all_dialogs(user):
    user.paste(">x\nACGTACGTAC\n>y\nACGTTCGTAC")
    for name in DIALOGS:
        user.window.commands[name].trigger()
    user.settle()
    assert len(user.window.findChildren(QDialog)) == len(DIALOGS)
    return user.window.findChildren(QWidget)


def test_every_control_has_a_name_for_screen_readers(user):
    def is_part_of_another(widget):
        return isinstance(widget, QScrollBar | QHeaderView | QScrollArea) or any(
            isinstance(each, (*CONTROLS, QTabBar)) and not isinstance(each, QScrollArea)
            for each in (widget.parent(), widget.parent().parent())
        )

    nameless = [
        (type(widget.parent()).__name__, type(widget).__name__)
        for widget in with_all_dialogs(user)
        if isinstance(widget, CONTROLS)
        and not is_part_of_another(widget)
        and not widget.objectName().startswith("qt_")
        and not (widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text()))
    ]
    assert not nameless


@pytest.mark.parametrize("example", ["haemoglobin.fasta", "globins.fasta", "minisatellite.txt"])
def test_tab_goes_down_each_column_from_left_to_right(user, window, example):
    user.open_example(example)
    order = [window.tool_bar, window.sequences, window.scoring, window.messages, window.tabs]
    (lists,) = {bar for bar, _ in user.dock_tabs().values()}
    order += [window.workspace.rows, window.inspector, lists, window.workspace.current_list.widget]
    user.press(Qt.Key.Key_Shift)
    window.tool_bar.buttons["open"].setFocus()
    stops = []
    while (widget := QApplication.focusWidget()) not in stops and len(stops) < 200:
        stops.append(widget)
        user.press(Qt.Key.Key_Tab, wait=False)
    panels = [next(k for k, x in enumerate(order) if x.isAncestorOf(stop)) for stop in stops]
    assert panels == sorted(panels) and set(panels) == set(range(len(order)))
    heights = [x.mapTo(window, x.rect().center()).y() for x in stops[: panels.index(3)]]
    assert all(below > above - 8 for above, below in pairwise(heights))
    # A wrapper of a layout's item would outlive it, and be taken for a later object.
    assert not any(type(each) is QWidgetItem for each in gc.get_objects())


def test_every_example_opens_with_its_sentence_and_no_complaint(user, window):
    (peptide,) = (each for each in EXAMPLES if each.pattern)
    for example in (*EXAMPLES, peptide, EXAMPLES[-1]):
        user.open_example(example.command)
        assert user.messages == example.look_at and window.workspace.current.key.endswith(
            example.plot
        )
        assert window.document.is_current or window.maps.found
        assert window.feature(PatternSearchFeature).controller.query.word == example.pattern
        assert (window.search.path is not None) == (example.plot == "bank")


def test_the_example_of_a_database_shows_what_it_says(user, window):
    user.open_example("small_bank")
    user.wait_for(lambda: window.search.found and not window.jobs.active)
    convincing = {x.target.record.id[:3] for x in window.search.found.hits if x.e_value < 1e-4}
    doubtful = {x.target.record.id[:3] for x in window.search.found.hits if 1e-4 < x.e_value < 1}
    assert convincing == {"HBA", "HBB"} and {"GLB", "LGB"} <= doubtful


def test_a_fault_keeps_the_work_and_gives_a_report_to_copy(user, window, state_folder, monkeypatch):
    user.click_residue(30, 0)
    user.press(Qt.Key.Key_Space)
    monkeypatch.setattr(results, "solve", lambda *_, **__: 1 / 0)
    for cost in ("11", "12"):
        user.type_in(window.scoring.gaps.opening.box, cost)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr("threading.excepthook", None)
    window.crash_handler.watch_the_process()
    window.commands["swap"].triggered.connect(lambda: {}["lost"])
    window.commands["swap"].trigger()
    user.settle()
    (dialog,) = window.findChildren(ErrorReportDialog)
    user.click(dialog.copy)
    copied, logged = QGuiApplication.clipboard().text(), (state_folder / "errors.log").read_text()
    for report in (copied, logged):
        assert report.count("ZeroDivisionError") == report.count("KeyError: 'lost'") == 1
        assert "-bit vectors" in report
    (kept,) = state_folder.glob("recovery/*.pairlens")
    assert read_project(kept).inputs.all_edits == window.document.inputs.all_edits != ()


def test_the_theme_reaches_the_plots_and_is_remembered(user, window):
    def lightness():
        return window.plot.viewport().grab().toImage().pixelColor(1, 1).lightness()

    user.choose_in_menu("dark")
    assert lightness() < 60 and Preferences().theme == "dark"
    hint = window.inspector.text.document().find("cell").charFormat()
    assert hint.foreground().color().lightness() > 128
    user.choose_in_menu("system")
    assert lightness() > 200


def test_the_manual_opens_on_the_tour_and_follows_its_links(user, window):
    user.choose_in_menu("manual")
    pages = window.findChild(ManualDialog).pages
    assert pages.toPlainText().startswith("A tour")
    pages.setFocus()
    for key in (Qt.Key.Key_Tab, Qt.Key.Key_Return):
        QTest.keyClick(pages, key)
    assert pages.toPlainText().startswith("Aligning by hand")


def test_the_page_of_keys_lists_the_shortcuts_of_the_window(window):
    page = (Path(__file__).parents[2] / "docs" / "keys.md").read_text("utf-8")
    cells = [line.split("|")[2] for line in page.splitlines() if line.startswith("| ")][2:]
    listed = {keys.strip().replace("Enter", "Return") for cell in cells for keys in cell.split(";")}
    actions = [action for _, action in window.commands.declared if not action.only_in_views]
    assert listed | {"F1"} == {action.keys.split()[0] for action in actions if action.keys}


def test_a_short_random_walk(user, tmp_path):
    walk = Walk(user, tmp_path, seed=1)
    walk.go(150)
    assert not walk.faults and walk.checks > 10


def test_a_short_random_walk_over_many_rows(user, tmp_path):
    walk = Walk(user, tmp_path, seed=1)
    walk.stay_with_rows()
    walk.go(200)
    assert not walk.faults and walk.checks > 10 and user.window.document.inputs.records
