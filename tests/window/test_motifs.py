import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from pairlens.figures.motif_marks import motif_colours
from pairlens.formats.storage.projects import read_project
from pairlens_workbench.features.motifs.feature import MotifsFeature
from pairlens_workbench.features.motifs.motif_dialog import MotifDialog
from pairlens_workbench.features.motifs.prosite_dialog import PrositeDialog
from pairlens_workbench.features.motifs.survey_dialog import SurveyDialog
from tests.figures.test_figures import svg_texts
from tests.samples import PROSITE
from tests.window.conftest import CONTROL, SHIFT, User
from tests.window.parts import NamedWindow
from tests.window.test_export import open_figure

Key = Qt.Key


def rows_of(user):
    QTest.qWait(5)  # the list is rebuilt after the click that changed it
    flags = Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive
    return user.window.motifs.list.findItems("", flags)


def row(user, start):
    return next(item for item in rows_of(user) if item.text(0).startswith(start))


def tick(user, start):
    view = user.window.motifs.list
    item = row(user, start)
    left = view.indentation() * (2 if item.parent() else 1)
    user.click(view.viewport(), QPoint(left + 9, view.visualItemRect(item).center().y()))


def displayed(user, kind):
    return next(each for each in user.window.findChildren(kind) if each.isVisible())


@pytest.fixture
def xpg(user):
    user.open_example("nucleases.fasta")
    assert user.window.motifs.isVisible()


def test_the_weight_moves_the_alignment_and_ties_say_why_they_are_gone(user, window, xpg):
    assert user.score == "150" and "119 + 31" in window.score.labels["Score"].text()
    assert [row(user, "XPG_1").text(k) for k in (1, 2)] == ["1", "1"]
    assert row(user, "Paired +31") and "141" in window.motifs.note.text()
    assert window.document.alternatives.optima is None
    user.click_cell(84, 85)
    user.type_in(window.motifs.weight.box, "1")
    assert user.score == "141" and row(user, "Not paired") and window.document.alternatives.optima
    window.motifs.weight.slider.setFocus()
    user.press(Key.Key_End)
    assert user.score == str(88 + 31 * 10)
    tick(user, "XPG_1")
    assert user.score == "141" and "share no ticked motif" in window.motifs.note.text()
    user.press(Key.Key_Z, CONTROL)
    user.choose(window.motifs.model, "Plus")
    user.type_in(window.motifs.weight.box, "40")
    assert user.score == "159"


def test_one_click_pins_a_pair_and_the_hand_score_has_its_bonus(user, window, xpg):
    user.type_in(window.motifs.weight.box, "1.5")
    assert user.score == "141"
    tick(user, "Not paired")
    assert window.document.edits.constraints.pins == ((70, 71), (84, 85))
    assert user.score == "134.5" and row(user, "Paired +15.5")
    user.click_residue(76, 0)
    user.press(Key.Key_Space)
    assert "+ 0 for motifs" in window.score.labels["Score"].text()


def test_a_pattern_is_checked_as_it_is_typed_and_is_kept(user, window, save_to):
    user.press(Key.Key_M, CONTROL | SHIFT)
    dialog = displayed(user, MotifDialog)
    QTest.keyClicks(dialog.pattern, "H-G-x-[KR")
    assert "character 7" in dialog.analysis.text() and not dialog.go.isEnabled()
    QTest.keyClicks(dialog.pattern, "]-V")
    user.settle()
    assert "1 in A and 1 in B" in dialog.analysis.text()
    QTest.keyClicks(dialog.name, "<b>mine")
    user.type_in(dialog.weight, "3")
    # HGKKV is in both chains, and scores 8 + 6 + 5 + 5 + 4.
    assert user.score == str(290.5 + 2 * 28)
    path = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    kept = read_project(path).inputs.motifs.motifs[-1]
    assert (kept.name, kept.pattern, kept.weight) == ("<b>mine", "H-G-x-[KR]-V", 3)
    user.open_example("nucleases.fasta")
    assert user.score == "150" and row(user, "<b>mine")
    user.press(Key.Key_Z, CONTROL)
    window.motifs.list.setCurrentItem(row(user, "×3 <b>mine"))
    window.motifs.list.setFocus()
    user.press(Key.Key_Delete)
    assert user.score == "290.5"


def test_the_weights_plot_chooses_a_weight_and_exports(user, window, xpg, save_to):
    user.show(window.weights)
    curve = window.feature(MotifsFeature).weights.curve
    assert (curve.scores[0], curve.aligned[0], curve.aligned[-1], curve.most) == (141, 0, 1, 1)
    user.click(window.weights.plot)
    weight = window.motifs.weight.box.value()
    assert 4 < weight < 7 and float(user.score) == pytest.approx(88 + 31 * weight)
    dialog, path = open_figure(user, Key.Key_P), save_to("weights.svg")
    user.click(dialog.save)
    user.wait_for(path.exists)
    assert "Weight" in svg_texts(path.read_bytes())


def test_prosite_is_downloaded_on_request_and_remembered(user, window, service, qtbot):
    service.answers["/prosite.dat"] = PROSITE.encode()
    user.choose_in_menu("prosite")
    dialog = displayed(user, PrositeDialog)
    assert "not commercial" in dialog.terms.text() and not service.asked
    user.click(dialog.go)
    assert "1 profile" in user.messages and row(user, "Paired")
    assert row(user, "EVERYWHERE").checkState(0) == Qt.CheckState.Unchecked
    qtbot.addWidget(later := NamedWindow())
    motifs = later.feature(MotifsFeature).controller
    User(qtbot, later).wait_for(lambda: len(motifs.weighting.motifs) == 2)
    later.close()
    later.jobs.join()
    assert len(service.asked) == 1


def test_a_list_is_opened_searched_and_surveyed(user, window, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "m.txt"), ""))
    (tmp_path / "m.txt").write_text("distal H-G-x-K-V\nabsent W(5\n")
    user.choose_in_menu("open_motifs")
    assert "line 2" in user.messages
    (tmp_path / "m.txt").write_text("distal H-G-x-K-V\nabsent W(5)\n")
    user.choose_in_menu("open_motifs")
    assert row(user, "distal") and "line 2" not in user.messages
    QTest.keyClicks(window.motifs.search, "abs")
    assert [item.text(0) for item in rows_of(user)] == ["absent"]
    user.choose_in_menu("survey")
    found = displayed(user, SurveyDialog).list.findItems("distal", Qt.MatchFlag.MatchExactly)[0]
    assert [found.text(k) for k in (1, 2, 3)] == ["3", "3", "0.0 % (0)"]


def test_a_typed_motif_is_unsaved_work_and_leaves_the_other_colours(user, window, state_folder):
    before = motif_colours(window.document.overlays.occurrences)
    user.press(Key.Key_M, CONTROL | SHIFT)
    user.type_in(displayed(user, MotifDialog).pattern, "H-G-K-K")
    after = motif_colours(window.document.overlays.occurrences)
    assert len(before) > 1 and after.pop("H-G-K-K") not in before.values() and after == before
    assert window.windowTitle().startswith("•")
    user.wait_for(lambda: list(state_folder.glob("recovery/*.pairlens")))
    (kept,) = state_folder.glob("recovery/*.pairlens")
    assert read_project(kept).inputs.motifs.motifs[-1].pattern == "H-G-K-K"
    window.motifs.list.setCurrentItem(row(user, "H-G-K-K"))
    window.motifs.list.setFocus()
    user.press(Key.Key_F2)
    assert displayed(user, MotifDialog).pattern.text() == "H-G-K-K"
