from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QFileDialog

from pairlens import Scoring, align


def library_score(user, scoring, mode):
    return f"{align(*user.window.document.result.alignment.sequences, scoring, mode).score:g}"


def test_the_result_follows_the_slider(user, window):
    picture = window.table.plot.tiles.frame
    window.scoring.gaps.opening.slider.setFocus()
    for _ in range(16):
        user.press(Qt.Key.Key_Left, wait=False)
    user.settle()
    assert user.score == library_score(user, Scoring(None, 2, 0.5), "semiglobal") != "290.5"
    spelled = window.scoring.gaps.formula.text()
    assert spelled == "A gap of length k costs 2 + 0.5 × (k − 1), so a gap of 5 costs 4."
    assert window.scoring.preset.currentText() == ""
    assert window.table.plot.tiles.frame.extra.levels[1] > picture.extra.levels[1]


def test_presets_modes_and_matrices(user, window):
    panel = window.scoring
    user.choose(panel.preset, "comet")
    assert (user.score, panel.gaps.opening.box.text()) == ("288", "11")
    user.choose(panel.mode, "Global")
    user.choose(panel.matrix, "PAM250")
    user.type_in(panel.gaps.extension.box, "0,25")
    assert user.score == library_score(user, Scoring("PAM250", 11, 0.25), "global")
    user.choose(panel.matrix, "Match")
    user.type_in(panel.mismatch, "-1.5")
    scoring = Scoring(None, 11, 0.25, match=5, mismatch=-1.5)
    assert user.score == library_score(user, scoring, "global")


def test_a_matrix_from_a_file(user, window, tmp_path, monkeypatch):
    (path := tmp_path / "mine.txt").write_text("  A C\nA 7 -1\nC -2 3\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user.paste(">a\nACCA\n>b\nAACA")
    user.choose(window.scoring.matrix, "From a file")
    assert (user.score, window.scoring.matrix.currentText()) == ("15", "mine.txt")


def test_an_error_is_a_message_and_the_last_result_stays(user, window):
    user.type_in(window.scoring.gaps.extension.box, "12")
    assert "cannot exceed" in user.messages and user.score == "290.5"
    user.type_in(window.scoring.gaps.extension.box, "1")
    assert user.messages == "" and user.score != "290.5"
    user.choose(window.scoring.matrix, "HOXD70")
    assert "HBA_HUMAN has V at position 1" in user.messages


def test_one_slider_pushes_the_other(user, window):
    window.scoring.gaps.opening.slider.setFocus()
    user.press(Qt.Key.Key_Home)
    assert (window.scoring.gaps.extension.box.value(), user.messages) == (0, "")
    user.press(Qt.Key.Key_Right)
    user.press(Qt.Key.Key_Right)
    assert (window.scoring.gaps.opening.box.value(), window.scoring.gaps.extension.box.value()) == (
        1,
        0.5,
    )
    window.scoring.gaps.extension.slider.setFocus()
    user.press(Qt.Key.Key_End)
    assert (window.scoring.gaps.opening.box.value(), user.messages) == (5, "")


def test_blastn_gives_way_to_blastp_when_proteins_are_opened(user, window):
    user.paste(">x\nACGTACGTAC\n>y\nACGTTCGTAC")
    user.choose(window.scoring.preset, "blastn")
    user.paste(">p\nHEAGAWGHEE\n>q\nPAWHEAE")
    assert window.scoring.preset.currentText() == "blastp"


def test_edited_entries_are_marked_until_they_are_undone(user, window):
    def is_marked(i, j):
        corner = grid.visualRect(grid.entries.index(i, j)).topRight() + QPoint(-3, 2)
        return grid.viewport().grab().toImage().pixelColor(corner).lightness() < 60

    user.show(window.matrix)
    grid = window.matrix.grid
    user.click(grid.viewport(), grid.visualRect(grid.entries.index(1, 4)).center())
    user.press(Qt.Key.Key_F2)
    user.type_in(QApplication.focusWidget(), "2")
    assert is_marked(1, 4) and is_marked(4, 1) and not is_marked(2, 4)
    assert "it was −3" in grid.entries.index(1, 4).data(Qt.ItemDataRole.ToolTipRole)
    user.choose_in_menu("undo")
    assert not is_marked(1, 4)
