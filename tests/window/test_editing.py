import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from pairlens_workbench.widgets import theme
from tests.window.conftest import CONTROL, LEFT, NO_KEY, SHIFT

Key = Qt.Key
SAME = ("WHCYFMPKRD", "WHCYFMPKRD")


@pytest.fixture
def pair(user):
    """It scores 69."""
    user.paste(f">a\n{SAME[0]}\n>b\n{SAME[1]}")


def rows(user):
    return user.window.document.result.columns.rows


def test_keys_edit_and_the_score_follows(user, window, pair):
    user.click_residue(3, 1)
    user.press(Key.Key_2)
    user.press(Key.Key_Space)
    assert rows(user) == ("WHCYFMPKRD--", "WHC--YFMPKRD")
    # 28 for WHC, 10.5 for the gap, then MY, PF, KM, RP and DK
    assert "<b>8.5</b> (60.5 below the optimum)" in window.score.labels["Score"].text()
    assert window.edits.differences.model.index(0).data() == "−60.5   columns 4–10"
    user.press(Key.Key_Backspace)
    user.press(Key.Key_Left)
    user.press(Key.Key_Delete)
    assert rows(user) == SAME and "Hand-made, and optimal" in window.alignment.summary.text()
    user.press(Key.Key_Delete)
    assert rows(user) == SAME and "residues cannot be changed" in window.alignment.summary.text()
    user.press(Key.Key_Up)
    user.press(Key.Key_Right, CONTROL)
    user.press(Key.Key_Left, SHIFT)
    assert rows(user)[0] == "WHC-YFMPKRD"
    user.press(Key.Key_Left, CONTROL | SHIFT)
    assert rows(user)[0] == "WHCY-FMPKRD"
    user.press(Key.Key_Delete, SHIFT)
    assert rows(user) == SAME
    user.press(Key.Key_Z, CONTROL)
    user.press(Key.Key_Z, CONTROL)
    user.press(Key.Key_Y, CONTROL)
    assert rows(user)[0] == "WHCY-FMPKRD"


def test_a_drag_is_scored_as_it_goes_and_undone_as_one(user, window, pair):
    user.click(window.alignment.bar.edit)
    user.click_residue(8, 0)
    viewport, scores = window.alignment.view.viewport(), []
    QTest.mousePress(viewport, LEFT, NO_KEY, user.residue_at(8, 0))
    for column in (9, 11, 10):
        QTest.mouseMove(viewport, user.residue_at(column, 0))
        scores.append(user.score)
    QTest.mouseRelease(viewport, LEFT, NO_KEY, user.residue_at(10, 0))
    assert (scores, rows(user)[0]) == (["46", "47.5", "47.5"], "WHCYFMPK--RD")
    assert user.colour_at(9, 9) != user.colour_at(9, 7)
    user.press(Key.Key_Z, CONTROL)
    assert rows(user) == SAME and window.document.edits.version


def test_both_paths_are_on_the_table(user, window):
    user.click_residue(70, 0)
    user.press(Key.Key_9)
    user.press(Key.Key_Space)
    for cell, colour in (((100, 105), theme.COMPARED), ((100, 114), theme.PATH)):
        assert theme.rgb(user.colour_at(*cell)) == pytest.approx(theme.rgb(colour), abs=60)


def test_a_slider_drag_is_one_step_and_rescoring_keeps_the_hand_work(user, window, pair):
    user.click_residue(3, 1)
    user.press(Key.Key_Space)
    edited, score, slider = rows(user), float(user.score), window.scoring.gaps.opening.slider
    handle = QPoint(round(slider.width() * 0.35), slider.height() // 2)
    QTest.mousePress(slider, LEFT, NO_KEY, handle)
    for step in (10, 20, 30):
        QTest.mouseMove(slider, handle + QPoint(step, 0))
    QTest.mouseRelease(slider, LEFT, NO_KEY, handle + QPoint(30, 0))
    user.settle()
    cost = window.scoring.gaps.opening.box.value()
    assert cost > 12 and (rows(user), float(user.score)) == (edited, score + 10 - cost)
    user.press(Key.Key_Z, CONTROL)
    assert (rows(user), float(user.score)) == (edited, score)
    user.click(window.sequences.buttons["swap"])
    assert rows(user) == edited[::-1]
    user.type_in(window.sequences.sides[0].end, "5")
    assert window.document.edits.version is None
    user.choose(window.edits.elsewhere, "b with a")
    assert rows(user) == edited[::-1]


def test_pins_in_every_view_and_realigning(user, window, pair):
    user.click_residue(4, 0)
    user.click_residue(6, 1, CONTROL)
    assert window.edits.constraints.list.item(0).text() == "◆ A 5 with B 7 (not met)"
    user.click_cell(7, 2)
    user.press(Key.Key_P)
    assert "A 5 with B 7 and the pin of A 7 with B 2" in user.messages
    user.show(window.dots)
    user.click_cell(1, 1)
    user.press(Key.Key_X)
    user.click(window.edits.constraints.realign)
    displayed = window.document.result.displayed
    assert displayed.pairs((5, 7)) and not displayed.pairs((1, 1)) and user.messages == ""
    for _ in range(2):
        user.click(window.edits.constraints.release)
    user.press(Key.Key_Return, CONTROL)
    assert rows(user) == SAME


def test_a_lock_and_a_selection_hold_back_realigning(user, window, pair):
    for column, side in ((1, 0), (3, 1), (7, 0), (9, 1)):
        user.click_residue(column, side)
        user.press(Key.Key_Space)
    assert rows(user) == ("W-HCYFM-PKRD", "WHC-YFMPK-RD")
    user.click_residue(6, 0)
    user.click_residue(10, 0, SHIFT)
    user.click(window.alignment.bar.buttons["realign_selection"])
    assert rows(user) == ("W-HCYFMPKRD", "WHC-YFMPKRD")
    user.click_residue(2, 0)
    user.press(Key.Key_L)
    user.press(Key.Key_Space)
    assert "locked" in window.alignment.summary.text()
    user.click(window.alignment.bar.buttons["realign"])
    assert window.document.result.displayed.pairs((2, 3)) and float(user.score) < 69


def test_the_ends_of_a_local_alignment_are_dragged_over_its_flanks(user, window):
    user.choose(window.scoring.preset, "water")
    user.paste(">a\nPPPWHWPP\n>b\nDWHWDDD")
    user.press(Key.Key_F2)
    assert (rows(user), user.score) == (("PPPWHWPP-", "--DWHWDDD"), "30")
    view = window.alignment.view
    end = view.brackets()[1].center()
    QTest.mousePress(view.viewport(), LEFT, NO_KEY, end)
    QTest.mouseMove(view.viewport(), end + QPoint(2 * view.cell.width, 0))
    QTest.mouseRelease(view.viewport(), LEFT, NO_KEY, end)
    assert (user.rows, user.score) == (("WHWPP", "WHWDD"), "28")
    user.click_residue(4, 0)
    user.press(Key.Key_BracketLeft)
    assert user.rows == ("HWPP", "HWDD")


def test_versions_have_names_and_notes_and_are_compared(user, window, pair):
    panel = window.edits
    user.click_residue(8, 0)
    user.press(Key.Key_Space)
    user.type_in(panel.name, "<one>")
    QTest.keyClicks(panel.note, "from the structure")
    user.click(panel.copy)
    user.click_residue(8, 0)
    user.press(Key.Key_Delete)
    user.choose(panel.differences.compare, "<one>")
    assert (panel.differences.verdict.text(), panel.note.toPlainText()) == (
        "+23 in all, over 1 stretch:",
        "",
    )
    user.choose(window.alignment.bar.versions, "<one>")
    assert (user.score, panel.note.toPlainText()) == ("46", "from the structure")
    user.click(panel.remove)
    assert window.alignment.bar.versions.count() == 3 and user.score == "69"
    user.press(Key.Key_Z, CONTROL)
    assert panel.name.text() == "<one>"


def test_an_alignment_of_open_sequences_joins_their_versions(user, window, pair, tmp_path):
    (path := tmp_path / "theirs.afa").write_text(f">a\n{SAME[0]}-\n>b\n-{SAME[1]}\n")
    user.press(Key.Key_F2)
    window.loader.open_alignment(path)
    user.settle()
    assert [each.name for each in window.document.edits.versions] == ["Version 1", "theirs.afa"]
    window.loader.open_files([path])
    user.settle()
    assert len(window.document.edits.versions) == 3


def test_looking_at_the_optimum_is_no_step_to_undo(user, window, pair):
    user.click_residue(3, 1)
    for key in (Key.Key_Space, Key.Key_Space):
        user.press(key)
    user.press(Key.Key_Z, CONTROL)
    user.choose(window.alignment.bar.versions, "Best score")
    window.alignment.view.setFocus()
    user.press(Key.Key_Y, CONTROL)
    assert rows(user)[1] == "WHC--YFMPKRD"


def test_find_and_go_to(user, window):
    finder = window.alignment.finder
    user.press(Key.Key_F, CONTROL)
    user.type_in(finder, "kvnv")
    assert (window.document.selection, window.document.side) == (range(16, 22), 1)
    user.press(Key.Key_G, CONTROL)
    user.type_in(finder, "A 100")
    assert window.alignment.summary.text().endswith("A 100 with B 105") and finder.isHidden()
