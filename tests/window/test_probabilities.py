"""The most accurate alignment of a pair, its probabilities, and the language model's switch."""

import random

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLabel

import pairlens
from pairlens.language_model.catalogue import WEIGHTS
from pairlens_workbench.features.export.methods_dialog import MethodsDialog
from tests.samples import random_protein
from tests.services import stay_silent
from tests.window.conftest import CONTROL

Key = Qt.Key
OFFER = "Download 0 MB from huggingface.co"


def pair_of(window):
    return window.document.result.alignment.sequences


def methods(user):
    user.choose_in_menu("methods")
    dialog = user.window.findChildren(MethodsDialog)[-1]
    said = dialog.text.toPlainText()
    dialog.close()
    return said


def reopen(user, path):
    user.press(Key.Key_N, CONTROL)
    user.window.loader.open_files([path])
    user.wait_for(lambda: user.window.document.result)
    user.settle()
    user.settle()


@pytest.fixture
def with_model(user, window, tiny_model, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tiny_model))
    user.choose_in_menu("model_folder")
    assert window.scoring.language_model.isChecked()
    return tiny_model


def test_the_most_accurate_follows_the_scoring_and_is_saved(user, window, save_to):
    versions, best = window.alignment.bar.versions, user.rows
    user.choose(versions, "Most accurate")
    assert user.rows == pairlens.align(*pair_of(window), decode="posterior").rows != best
    assert "Holmes and Durbin" in methods(user)
    user.type_in(window.scoring.gaps.opening.box, "4")
    expected = pairlens.align(*pair_of(window), pairlens.Scoring(gap_open=4), decode="posterior")
    assert user.rows == expected.rows and versions.currentText() == "Most accurate"
    path = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    reopen(user, path)
    assert user.rows == expected.rows and versions.currentText() == "Most accurate"
    user.choose(versions, "Best score")
    assert float(user.score) == window.document.result.optimal_score > expected.score


def test_the_layer_is_bright_where_the_inspector_is_sure(user, window):
    user.choose(window.table.layer, "Probability")
    user.point_at(100, 105)
    assert "99 % likely" in user.inspector
    user.point_at(100, 40)
    assert "under 1 % likely" in user.inspector
    assert user.colour_at(100, 105).lightness() > user.colour_at(90, 30).lightness() + 60
    assert window.plot.colour_bar.levels == (0, 1)


def test_columns_made_by_hand_are_judged(user, window):
    before = window.document.probabilities[70:100]
    assert before.min() > 0.9 and window.alignment.chances.text().startswith("Expected right: 9")
    user.click_residue(65, 0)
    user.press(Key.Key_Space)
    assert window.document.probabilities[70:100].max() < 0.05
    assert window.alignment.chances.text().startswith("Expected right: 3")
    user.click_residue(1, 0)
    for _ in range(9):
        user.press(Key.Key_Space)
    assert window.alignment.chances.text() == "Expected right: under 1 %"  # but still related


def test_unrelated_proteins_are_called_so(user, window):
    rng = random.Random(3)
    user.paste("".join(f">{name}\n{random_protein(rng, 200)}\n" for name in "ab"))
    assert "may be unrelated" in window.alignment.chances.text()
    assert np.nanmax(window.document.probabilities) < 0.3


def test_the_switch_asks_before_it_downloads(user, window, hub):
    box, plain = window.scoring.language_model, user.score
    user.tick(box)
    assert "has not been downloaded" in user.messages and not hub.was_asked
    assert not box.isChecked() and user.score == plain
    user.take_offer(OFFER)
    expected = pairlens.align(*pair_of(window), embeddings="esm2-35m")
    assert box.isChecked() and (user.rows, float(user.score)) == (expected.rows, expected.score)
    assert "by ESM-2 35M" in window.score.labels["Score"].text() and not user.messages
    assert "ESM-2 35M (Lin et al., 2023)" in methods(user)
    user.press(Key.Key_Z, CONTROL)
    assert not box.isChecked() and user.score == plain


def test_a_download_that_fails_or_is_stopped_keeps_the_work(user, window, hub):
    user.click_residue(30, 0)
    user.press(Key.Key_Space)
    inputs, weights = window.document.inputs, hub.files[WEIGHTS]
    hub.files[WEIGHTS] = weights[::-1]
    user.tick(window.scoring.language_model)
    user.take_offer(OFFER)
    assert "checksum is wrong" in user.messages and window.document.inputs == inputs
    hub.service.answers["/resolve/"] = lambda handler: (stay_silent(handler), handler.reply(403))
    window.messages.strips["language model"].buttons[0].click()
    user.wait_for(window.status.stop.isVisible)
    user.click(window.status.stop)
    assert window.document.inputs == inputs and not window.scoring.language_model.isChecked()


def test_a_project_opens_whole_without_its_model(user, window, hub, save_to, monkeypatch):
    user.tick(window.scoring.language_model)
    user.take_offer(OFFER)
    rows, path = user.rows, save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(path.parent / "empty"))
    hub.forget_loaded()
    hub.service.asked.clear()
    reopen(user, path)
    assert user.rows == rows and "those of the matrix alone" in user.messages and not hub.was_asked
    assert "ESM" not in window.score.labels["Score"].text()
    user.take_offer(OFFER)
    assert user.rows == rows and "ESM" in window.score.labels["Score"].text() and not user.messages


def test_scores_of_a_model_have_ties_margins_pins_and_a_live_score(user, window, with_model):
    assert (
        window.document.margins is not None and window.document.alternatives.ties.count.exact >= 1
    )
    user.point_at(40, 60)
    assert "for these two positions" in user.inspector
    user.click_residue(30, 0)
    user.press(Key.Key_Space)
    by_library = pairlens.score_alignment(user.rows, embeddings=with_model)
    assert float(user.score) == by_library.score < by_library.optimal_score
    user.click_cell(40, 60)
    user.press(Key.Key_P)
    user.press(Key.Key_Return, CONTROL)
    pinned = pairlens.align(*pair_of(window), embeddings=with_model, pins=[(39, 59)])
    assert window.document.result.columns.takes(40, 60, 0) and float(user.score) == pinned.score


def test_what_a_model_does_not_define_says_so(user, window, with_model):
    user.show(window.significance)
    assert "Z-scores are not defined" in window.significance.verdict.text()
    assert not window.significance.go_local.isVisible()
    user.show(window.stability)
    assert any("not defined" in each.text() for each in window.stability.findChildren(QLabel))
    user.paste(">x\nACGTACGTACGTAACCGGTTACGT\n>y\nACGTTCGTACGTAACCGGTTACGT")
    assert user.names == ["x", "y"] and not window.scoring.language_model.isEnabled()
    assert "proteins only" in window.scoring.language_model.toolTip()
