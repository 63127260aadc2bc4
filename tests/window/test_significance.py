import csv
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import pairlens
from pairlens.alignment.modes import Mode
from pairlens.formats.storage.projects import read_project
from pairlens_workbench.features.export.methods_dialog import MethodsDialog
from tests.figures.test_figures import svg_texts
from tests.window.conftest import CONTROL, LEFT
from tests.window.test_export import open_figure

Key = Qt.Key


def as_the_library(user, **options):
    alignment = user.window.document.result.alignment
    return pairlens.zscore(*alignment.sequences, alignment.scoring, alignment.mode, **options)


def test_the_verdict_follows_the_scoring_and_the_shuffles(user, window):
    panel = window.significance
    assert window.shuffles.study is None
    user.press(Key.Key_3, CONTROL)
    assert "In semiglobal mode" in user.inspector and "not homology" in user.inspector
    user.click(panel.go_local)
    assert "Significant" in panel.verdict.text() and "semiglobal" not in user.inspector
    user.type_in(window.scoring.gaps.opening.box, "3")
    assert "whole length" in user.inspector
    assert f"Z = {as_the_library(user).z:.1f}" in panel.verdict.text()
    user.choose(panel.keep, "Windows")
    user.type_in(panel.window_length, "5")
    user.type_in(panel.seed, "8")
    user.click(panel.more)
    expected = as_the_library(user, shuffles=4000, keep="windows", window=5, seed=8)
    assert (window.shuffles.current.z, panel.count.value()) == (expected.z, 4000)
    user.click(panel.numbers)
    assert panel.table.isVisible() and "By declumping" in panel.table.toPlainText()


def test_shuffles_fill_in_and_what_is_stopped_is_kept(user, window):
    panel = window.significance
    user.show(panel)
    user.type_in(panel.count, "5000000", wait=False)
    user.wait_for(lambda: len(window.shuffles.current.samples[0]) > 1000)
    assert "So far" in panel.verdict.text() and panel.more.text() == "Stop"
    QTest.mouseClick(panel.more, LEFT)
    user.settle()
    assert 1000 < panel.count.value() == len(window.shuffles.current.samples[0]) < 5_000_000
    assert panel.more.text() == "More" and panel.charts.stacks


def test_the_example_exports_and_is_saved(user, window, save_to):
    user.open_example("low-complexity.fasta")
    assert "Not significant" in window.significance.verdict.text() and "disagree" in user.inspector
    user.type_in(window.significance.count, "300")
    path = save_to("shuffles.tsv")
    user.choose_in_menu("list_shuffles")
    rows = list(csv.reader(path.read_text().splitlines(), "excel-tab"))[1:]
    assert [int(row[2]) for row in rows] == as_the_library(user, shuffles=300).shuffled_scores[
        1
    ].tolist()
    path = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    assert (read_project(path).view.plot, read_project(path).view.shuffling.shuffles) == (
        "significance",
        300,
    )
    user.press(Key.Key_M, CONTROL)
    methods = window.findChild(MethodsDialog)
    assert "300 shuffles" in methods.text.toPlainText()
    methods.reject()
    dialog, path = open_figure(user, Key.Key_P), save_to("qq.svg")
    user.choose(dialog.form.kind, "QQ")
    user.wait_for(lambda: dialog.is_settled)
    user.click(dialog.save)
    assert "Gumbel quantile" in svg_texts(path.read_bytes())


def test_with_motif_weights_it_says_which_score_is_tested(user, window):
    user.open_example("nucleases.fasta")
    user.show(window.significance)
    assert user.score == "150" and "The score tested is 141" in user.inspector


def test_long_work_waits_to_be_asked(user, window, monkeypatch):
    monkeypatch.setattr(
        "pairlens_workbench.features.significance.controller.SECONDS_WITHOUT_ASKING", 0
    )
    user.show(window.significance)
    assert "Press Start" in window.significance.verdict.text()
    user.click(window.significance.more)
    assert "Significant" in window.significance.verdict.text()


def test_use_local_mode_changes_the_mode_alone(user, window):
    before = window.document.inputs.settings
    user.press(Key.Key_3, CONTROL)
    user.click(window.significance.go_local)
    assert window.document.inputs.settings == replace(before, mode=Mode.LOCAL)
