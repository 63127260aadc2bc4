import os
import subprocess
import sys
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox

from pairlens.formats.storage.projects import read_project
from pairlens_workbench.app.recovery import Autosave
from pairlens_workbench.app.view_state import ViewStateKeeper
from tests.window.conftest import CONTROL, User
from tests.window.parts import NamedWindow

Key = Qt.Key


@pytest.fixture
def path(tmp_path, monkeypatch):
    """Where the dialog for saving leads."""
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 1)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(tmp_path / "work.pairlens")])
    return tmp_path / "work.pairlens"


@pytest.fixture
def second(qtbot, user):
    """Opens another window."""
    opened = []

    def open_window():
        opened.append(window := NamedWindow())
        window.show()
        return User(qtbot, window)

    yield open_window
    for window in opened:
        window._close_now()
        window.jobs.join()
        window.deleteLater()


def edit(user):
    user.click_residue(30, 0)
    user.press(Key.Key_Space)


def answer(user, button):
    box = next(each for each in user.window.findChildren(QMessageBox) if each.isVisible())
    user.click(next(each for each in box.buttons() if each.text().replace("&", "") == button))
    user.qtbot.wait(10)
    user.settle()


def test_a_saved_project_reopens_as_it_was(user, window, path, second):
    user.type_in(window.scoring.gaps.opening.box, "3")
    user.choose(window.ties.policy, "4")
    user.click(window.alignment.bar.navigator.buttons["next"])
    edit(user)
    user.choose(window.table.layer, "Below")
    user.choose(window.colours, "Zappo")
    user.click(window.table.cells)
    user.show(window.dots)
    user.type_in(window.dots.window_size, "7")
    user.type_in(window.dots.threshold.box, "13")
    assert window.windowTitle() == "• Pairlens"
    user.press(Key.Key_S, CONTROL)
    assert window.windowTitle() == "work.pairlens – Pairlens"
    window.workspace.splitter.setSizes([300, 400])
    window.close()

    again = second()
    assert again.window.session.preferences.recent == [path]
    assert again.window.workspace.splitter.sizes()[0] < again.window.alignment.height()
    again.window.loader.open_files([path])
    again.wait_for(
        lambda: again.window.document.result and again.window.document.result.optimum.rank == 1
    )
    again.settle()
    assert (again.rows, again.score) == (user.rows, user.score)
    assert again.window.document.inputs == window.document.inputs
    saved, restored = read_project(path).view, again.window.findChild(ViewStateKeeper).capture()
    assert vars_of(restored) == vars_of(saved) and restored.dot_threshold == 13
    assert restored.cameras[0] == pytest.approx(saved.cameras[0], abs=3)


def vars_of(view):
    return {name: getattr(view, name) for name in view.__slots__ if name != "cameras"}


def test_closing_asks_only_over_unsaved_work(user, window, path):
    user.type_in(window.scoring.gaps.opening.box, "3")
    assert not window.session.has_unsaved_work
    edit(user)
    user.press(Key.Key_Q, CONTROL)
    answer(user, "Cancel")
    assert window.isVisible() and not path.exists()
    user.press(Key.Key_Q, CONTROL)
    answer(user, "Save")
    assert not window.isVisible() and read_project(path).inputs.edits.version


def test_a_failed_save_keeps_the_window_and_the_work(user, window, path):
    path.mkdir()
    edit(user)
    user.press(Key.Key_Q, CONTROL)
    answer(user, "Save")
    assert window.isVisible() and user.messages.startswith("Not saved. Cannot write")
    user.press(Key.Key_N, CONTROL)
    answer(user, "Discard")
    assert window.document.result is None and not window.commands["undo"].isEnabled()


def test_a_damaged_project_changes_nothing(user, window, path):
    path.write_text(content := '{"format": "pairlens-project", "version": 1, "scor')
    edit(user)
    window.loader.open_files([path])
    user.settle()
    assert "damaged" in user.messages and window.document.edits.version
    assert path.read_text() == content and window.session.file is None


def test_reopening_the_project_after_answering_save_shows_what_was_saved(user, window, path):
    user.press(Key.Key_S, CONTROL)
    edit(user)
    edited = user.rows
    window.loader.open_files([path])
    user.settle()
    answer(user, "Save")
    assert user.rows == edited and not window.document.history.can_undo


def test_a_file_that_another_window_saved_is_not_overwritten_unasked(user, window, path, second):
    user.press(Key.Key_S, CONTROL)
    other = second()
    other.window.loader.open_files([path])
    other.settle()
    edit(user)
    user.press(Key.Key_S, CONTROL)
    other.press(Key.Key_S, CONTROL)
    answer(other, "Cancel")
    assert read_project(path).inputs.all_edits
    other.press(Key.Key_S, CONTROL)
    answer(other, "Overwrite")
    assert not read_project(path).inputs.all_edits


def test_removing_a_sequence_says_that_its_hand_work_went_too(user, window):
    edit(user)
    records = window.sequences.list
    user.click(records.viewport(), records.visualRect(records.model().index(1, 2)).center())
    user.press(Key.Key_Delete)
    assert "manual edits" in user.messages and window.session.has_unsaved_work
    user.click(window.messages.strips["removed"].buttons[0])
    assert window.document.edits.version


CRASHING = """
from pairlens_workbench.app.application import create_application
from pairlens_workbench.app.window import Window
application, window = create_application(), Window()
def edit():
    window.document.select(30, 0)
    window.context.editing.edit(lambda editor: editor.insert_gaps(7))
window.document.table_changed.connect(lambda: window.document.result and edit())
window.start_with_example()
application.exec()
"""


def test_work_is_recovered_after_a_kill_but_not_from_a_living_window(
    user, window, state_folder, second
):
    def copies():
        return list(state_folder.glob("recovery/*.pairlens"))

    edit(user)
    user.wait_for(copies)
    with subprocess.Popen([sys.executable, "-c", CRASHING], env=os.environ) as other:
        try:
            deadline = time.monotonic() + 120
            while len(copies()) < 2:
                assert other.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            assert Autosave.orphans() == []
        finally:
            other.kill()

    after = second()
    after.window.session.offer_recovery()
    assert Autosave.orphans() == []  # no third window would offer it as well
    (strip,) = after.window.messages.strips.values()
    after.click(strip.buttons[0])
    assert after.rows[0][30:37] == "-" * 7
    assert after.window.session.has_unsaved_work
    after.window._close_now()
    assert len(copies()) == 1
    user.press(Key.Key_Z, CONTROL)
    assert not copies()
