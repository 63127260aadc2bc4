from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog

import pairlens
from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.storage.user_scorings import read_user_scorings
from pairlens_workbench.features.scoring.derive_dialog import DeriveDialog
from pairlens_workbench.features.scoring.distances_dialog import DistancesDialog
from tests.window.conftest import CONTROL

Key = Qt.Key


def click_entry(user, pair):
    grid = user.window.matrix.grid
    index = grid.entries.index(*map(grid.entries.alphabet.index, pair))
    grid.scrollTo(index)
    user.click(grid.viewport(), grid.visualRect(index).center())
    return index.row(), index.column()


def type_entry(user, pair, text):
    click_entry(user, pair)
    user.press(Key.Key_F2)
    QTest.keyClicks(QApplication.focusWidget(), text)
    user.press(Key.Key_Return)


def paste(user, text):
    QGuiApplication.clipboard().setText(text)
    user.press(Key.Key_V, CONTROL)


def matrix(user):
    return user.window.document.result.table.pair.matrix


def test_the_alignment_follows_edits_which_can_be_undone_and_reset(user, window):
    user.press(Key.Key_5, CONTROL)
    panel, pairs = window.matrix, list(zip(*user.rows, strict=True))
    assert panel.grid.entries.uses[click_entry(user, "LL")] == pairs.count(("L", "L")) > 0
    type_entry(user, "WW", "20,5")
    assert user.score == str(int(290.5 + 9.5 * pairs.count(("W", "W"))))
    type_entry(user, "AW", "x")
    assert "A with W must be a number" in user.messages
    type_entry(user, "AW", "-7")
    user.tick(panel.symmetric)
    type_entry(user, "AC", "-6")
    assert [matrix(user).score(*each) for each in ("WA", "AC", "CA")] == [-7, -6, 0]
    user.press(Key.Key_Z, CONTROL)
    assert (matrix(user).score("A", "C"), matrix(user).score("A", "W")) == (0, -7)
    user.click(panel.reset)
    assert (
        user.score == "290.5"
        and not panel.reset.isEnabled()
        and "no longer be local" not in user.inspector
    )
    user.type_in(panel.amount, "2")
    for button in (panel.times, panel.add, panel.diagonal):
        user.click(button)
    assert [matrix(user).score(*each) for each in ("WW", "WA")] == [26, -4]
    assert "no longer be local" in user.inspector and "Entropy none" in panel.figures.text()


def test_pasting_and_the_gap_row(user, window):
    user.show(window.matrix)
    click_entry(user, "AR")
    paste(user, "3\t\N{MINUS SIGN}1,5\r\n")
    assert [matrix(user).score(*each) for each in ("AR", "RA", "AN")] == [3, 3, -1.5]
    click_entry(user, "**")
    paste(user, "1\t2")
    assert "past the edge" in user.messages and len(window.document.inputs.records) == 3
    user.tick(window.matrix.gap_row)
    assert not window.scoring.gaps.opening.isEnabled() and window.document.alternatives.ties
    type_entry(user, "D-", "-1")
    assert "gap costs by letter" in window.ties.summary.text()
    sequences = window.document.result.alignment.sequences
    assert float(user.score) == pairlens.align(*sequences, pairlens.Scoring(matrix(user))).score
    paste(user, "\tA\tX\nA\t2\t-1\nX\t-1\t0\n")
    assert (matrix(user).score("A", "X"), matrix(user).score("W", "W")) == (-1, 11)
    assert window.session.has_unsaved_work


def test_matrices_and_presets_are_saved_kept_and_forgotten(user, window, save_to, monkeypatch):
    user.show(window.matrix)
    user.click(window.matrix.diagonal)
    path, score = save_to("m.csv"), user.score
    user.choose_in_menu("save_matrix")
    assert read_matrix(path).scores == matrix(user).scores
    for name in ("matrix", "preset"):
        monkeypatch.setattr(
            QInputDialog, "getText", lambda *_, name=name, **__: (f"<b>{name}", True)
        )
        user.choose_in_menu(f"keep_{name}")
    assert (window.scoring.preset.currentText(), window.scoring.matrix.currentText()) == (
        "<b>preset",
        "<b>matrix",
    )
    user.choose(window.scoring.preset, "comet")
    user.choose(window.scoring.preset, "<b>preset")
    monkeypatch.setattr(QInputDialog, "getItem", lambda *given: (given[3][0], True))
    user.choose_in_menu("forget")
    assert user.score == score and (
        list(read_user_scorings().presets),
        read_user_scorings().matrices,
    ) == (
        ["<b>preset"],
        {},
    )


def test_deriving_a_matrix(user, window, save_to, monkeypatch):
    path = save_to("trusted.aln")
    user.press(Key.Key_E, CONTROL)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    user.choose_in_menu("derive")
    dialog = window.findChild(DeriveDialog)
    assert "trusted alignments" in dialog.error.text() and not dialog.go.isEnabled()
    user.click(dialog.files)
    user.type_in(dialog.identity, "30")
    assert "one cluster" in dialog.error.text()
    user.choose(dialog.method, "Dayhoff")
    user.type_in(dialog.identity, "40")
    user.type_in(dialog.pam, "80")
    user.click(dialog.go)
    assert matrix(user).name == "Dayhoff 80"


def test_distances_and_the_costs_of_probabilities(user, window):
    user.paste(">a\nATTACG\n>b\nATATCG\n")
    user.settle()
    user.choose_in_menu("distances")
    dialog = window.findChild(DistancesDialog)
    assert (
        "Edit distance: 2" in dialog.text.toPlainText() and "23.1 bits" in dialog.text.toPlainText()
    )
    user.click(dialog.go)
    assert abs(float(user.score) + 23.1015) < 0.005
