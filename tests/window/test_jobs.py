import threading

import pytest
from PySide6.QtCore import Qt

from pairlens_workbench.model import pairwise_controller, results
from pairlens_workbench.model.jobs import Job


@pytest.fixture
def gate(monkeypatch):
    """Holds alignments at 40 % until it is set."""
    gate, solve = threading.Event(), results.solve

    def held(*arguments, progress):
        assert threading.current_thread() is not threading.main_thread()
        while not gate.wait(0.005):
            progress(0.4)
        return solve(*arguments, progress=progress)

    monkeypatch.setattr(results, "solve", held)
    yield gate
    gate.set()


@pytest.mark.parametrize("way", ["button", "key"])
def test_long_work_shows_progress_and_can_be_stopped_and_resumed(user, window, gate, way):
    user.type_in(window.scoring.gaps.opening.box, "5", wait=False)
    user.wait_for(lambda: window.status.stop.isVisible() and window.status.progress.value() == 400)
    assert window.status.activity.text() == "Aligning…"
    user.click(window.status.stop) if way == "button" else user.press(Qt.Key.Key_Escape)
    assert (user.messages, user.score) == (
        "Stopped. The last result is still shown: HBA_HUMAN against HBB_HUMAN.",
        "290.5",
    )
    gate.set()
    user.click(window.messages.strips["alignment"].buttons[0])
    assert user.messages == "" and window.document.is_current
    user.wait_for(lambda: not window.status.stop.isVisible())


def test_closing_the_window_ends_the_work(user, window, gate):
    user.type_in(window.scoring.gaps.opening.box, "5", wait=False)
    window.close()
    window.jobs.join()
    assert user.score == "290.5" and not gate.is_set()


def test_very_long_work_waits_to_be_asked(user, window, monkeypatch):
    monkeypatch.setattr(pairwise_controller, "SECONDS_WITHOUT_ASKING", 1e-12)
    user.choose(window.scoring.preset, "water")
    assert "will take about" in user.messages and user.score == "290.5"
    user.click(window.messages.strips["alignment"].buttons[0])
    assert user.score == "293.5"


def test_a_superseded_result_is_dropped_even_when_it_has_finished(user, window):
    job, finished, delivered = Job(window.jobs), threading.Event(), []
    job.submit("", lambda _: finished.set() or "old", delivered.append)
    finished.wait()
    job.submit("", lambda _: "skipped", delivered.append)
    job.submit("", lambda _: "new", delivered.append)
    user.wait_for(lambda: not job.busy)
    assert delivered == ["new"]


def test_an_unexpected_error_is_a_message_too(user, window, monkeypatch):
    monkeypatch.setattr(results, "solve", lambda *_, **__: 1 / 0)
    user.choose(window.scoring.preset, "water")
    assert "ZeroDivisionError" in user.messages and user.score == "290.5"
