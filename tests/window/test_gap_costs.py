import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import pairlens
from pairlens.alignment.columns import gapped_rows
from pairlens.formats.storage.projects import read_project
from pairlens_workbench.features.stability.feature import StabilityFeature
from tests.window.conftest import CONTROL

Key = Qt.Key


def as_the_library(user, **options):
    sequences = user.window.document.result.alignment.sequences
    return pytest.approx(pairlens.align(*sequences, pairlens.Scoring(**options)).score, abs=6e-4)


def test_each_model_follows_its_controls_and_says_what_it_lacks(user, window, save_to):
    gaps = window.scoring.gaps
    user.choose(gaps.model, "Constant")
    assert (
        float(user.score) == as_the_library(user, gap_extend=0)
        and window.document.alternatives.ties
    )
    user.choose(gaps.model, "Two-piece")
    user.type_in(gaps.long_gap[0], "10,5")
    assert (
        float(user.score) == as_the_library(user, long_gap=(10.5, 0.05)) and gaps.plot.isVisible()
    )
    user.choose(gaps.model, "By a table")
    user.type_in(gaps.table, "9, 9, x")
    assert "must be a number" in user.messages
    user.type_in(gaps.table, "12, 12,4")
    user.choose_in_menu("context")
    user.type_in(gaps.context[1], "2")
    assert float(user.score) == as_the_library(
        user, gap_costs=(12, 12, 4), context_length=2, context_bonus=1
    )
    assert "a table of gap costs and a context bonus" in window.ties.summary.text()
    assert (
        not window.commands["realign"].isEnabled()
        and "not available" in window.commands["realign"].toolTip()
    )
    for panel in (
        window.matches,
        window.counts,
        window.motifs,
        window.dots,
        window.weights,
        window.stability,
    ):
        user.show(panel)
    assert (
        "not available" in window.stability.summary.text() and not window.motifs.weight.isEnabled()
    )
    user.show(window.significance)
    assert "without a table of gap costs" in user.inspector
    path = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    assert read_project(path).inputs.settings == window.document.inputs.settings


def test_the_introns_in_the_table_and_by_hand(user, window):
    user.open_example("introns")
    columns, best = window.document.result.columns, float(user.score)
    end = columns.rows[0].index("-" * 269, 460) + 269
    while columns.rows[0][end] == "-":
        end += 1
    window.plot.camera.frame(*[tuple(columns.path[:, end].tolist())] * 2, 90)
    user.settle()
    user.point_at(*columns.path[:, end].tolist())
    assert "gap of" in user.inspector and window.plot.labels
    window.alignment.view.setFocus()
    window.document.select(end + 9, 0)
    user.press(Key.Key_Space)
    assert float(user.score) < best and "below the optimum" in window.score.labels["Score"].text()


def test_the_map_previews_adopts_and_places_hand_work(user, window):
    user.press(Key.Key_4, CONTROL)
    stability = window.feature(StabilityFeature).controller
    panel, document, first = window.stability, window.document, user.rows
    found = stability.assessment.map
    assert (
        "nearest border" in panel.summary.text()
        and document.overlays.survival[0] is document.result.columns
    )
    region = next(
        each for each in found.regions if each is not stability.assessment.standing.region
    )
    x, y = np.mean([corner.costs for corner in region.corners], axis=0)
    panel.plot.repaint()
    point = QPoint(*map(round, panel.plot.frames[0].points([x], [y])[0]))
    rows = gapped_rows(document.result.table.pair, region.starts, region.steps)
    QTest.mouseMove(panel.plot, point)
    user.settle()
    assert user.rows == rows != first and not document.history.can_undo
    QApplication.sendEvent(panel.plot, QEvent(QEvent.Type.Leave))
    assert user.rows == first
    user.click(panel.plot, point)
    assert (
        user.rows == rows
        and stability.assessment.standing.region is region
        and stability.assessment.map is found
    )
    user.press(Key.Key_F2)
    user.type_in(window.scoring.gaps.opening.box, "1")
    user.type_in(window.scoring.gaps.extension.box, "0.5")
    assert "hand-made alignment is optimal at" in panel.summary.text()
    user.click_residue(100, 0)
    user.press(Key.Key_Space)
    assert "never optimal" in panel.summary.text()
    user.show(window.table)
    assert document.overlays.survival is None
