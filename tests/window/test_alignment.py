from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog, QTextBrowser

from pairlens.alignment.colours import colour_schemes
from tests.window.conftest import CONTROL, LEFT, NO_KEY, SHIFT


def test_dragging_and_keys_select_and_the_table_follows(user, window):
    view = window.alignment.view
    QTest.mousePress(view.viewport(), LEFT, NO_KEY, view.rect_of(15).center())
    QTest.mouseMove(view.viewport(), view.rect_of(18).center())
    QTest.mouseRelease(view.viewport(), LEFT, NO_KEY, view.rect_of(18).center())
    user.press(Qt.Key.Key_Right, SHIFT)
    assert window.document.selection == range(15, 20)
    assert "On the path: column 20, a gap in B." in user.inspector
    user.press(Qt.Key.Key_C, CONTROL)
    assert QGuiApplication.clipboard().text() == ">HBA_HUMAN\nGKVGA\n>HBB_HUMAN\nGKV--\n"
    user.press(Qt.Key.Key_Return)
    user.press(Qt.Key.Key_End)
    labelled = window.table.plot.labels.viewport
    assert 141 in labelled.rows and 146 in labelled.columns
    user.press(Qt.Key.Key_Escape)
    assert not window.document.selection


def test_a_selection_stays_on_its_residues_when_the_costs_change(user, window):
    user.click(window.alignment.view.viewport(), window.alignment.view.rect_of(106).center())
    user.type_in(window.scoring.gaps.opening.box, "1")
    assert window.document.selection.start > 106
    assert window.alignment.summary.text().endswith("A 100 with B 105")


def test_each_colour_scheme_colours_the_same_residue_its_own_way(user, window):
    view, seen = window.alignment.view, {}
    for name in colour_schemes():
        user.choose(window.colours, name)
        corner = view.rect_of(2).topLeft() + QPoint(0, 1)  # L over L
        seen[name] = view.viewport().grab().toImage().pixelColor(corner).name()
    assert seen.pop("None") == seen.pop("Nucleotide") == window.palette().base().color().name()
    assert len(set(seen.values())) == 7 and seen["Zappo"] == "#ffcdcd"


def test_only_the_blocks_on_view_are_painted(user, window, monkeypatch):
    user.paste(f">a\n{'ACGTTGCA' * 3000}\n>b\nACGTTGCA")
    view, painted = window.alignment.view, []
    monkeypatch.setattr(view, "_paint_rows", lambda *given: painted.extend(given[-1].places))
    view.setFocus()
    user.press(Qt.Key.Key_End)
    painted.clear()
    view.viewport().grab()
    assert painted[-1] == 23_999 and len(painted) < 1000


def test_the_help_lists_the_shortcuts(user, window):
    user.press(Qt.Key.Key_F1)
    assert "Swap A and B" in window.findChild(QDialog).findChild(QTextBrowser).toPlainText()


def test_f3_goes_round_the_differences_but_not_the_free_ends(user, window):
    user.paste(">plasmid\nTTTTTTGATTACAGGCTCCATCGTTAGCCAGGGGG\n>read\nGATTACTGGCTCCACGTTAGCCA")
    seen = []
    for modifier in (NO_KEY, NO_KEY, NO_KEY, SHIFT):
        user.press(Qt.Key.Key_F3, modifier)
        seen.append(window.document.selection)
    assert seen == [range(12, 13), range(20, 21)] * 2
