import random

import pytest
from Bio.Seq import reverse_complement
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pairlens_workbench.widgets import theme
from tests.window.conftest import LEFT, NO_KEY, SHIFT


def turn_wheel(user, point, notches):
    viewport = user.window.plot.viewport()
    places = QPointF(point), QPointF(viewport.mapToGlobal(point))
    turned = QPoint(), QPoint(0, 120 * notches)
    state = Qt.MouseButton.NoButton, NO_KEY, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(viewport, QWheelEvent(*places, *turned, *state))
    user.settle()


def test_the_heatmap_and_the_path_are_on_screen(user):
    assert theme.rgb(user.colour_at(100, 105)) == pytest.approx(theme.rgb(theme.PATH), abs=20)
    assert user.colour_at(10, 100).lightness() < 70 < 190 < user.colour_at(139, 130).lightness()


def test_a_small_table_shows_its_numbers_and_their_arithmetic(user, window):
    user.open_example("textbook.fasta")
    assert window.table.plot.labels.scores[-1].tolist() == [-16, -16, -12, -4, 4]
    user.point_at(3, 3)
    assert user.inspector.startswith("A 3 T with B 3 T ↖ Pair T with T −4 + 4 = 0 ↑ Gap in B")
    assert (
        "under T 4 − 4 = 0" in user.inspector and "Best score 0, by 2 tied sums" in user.inspector
    )
    user.choose(window.table.layer, "Ending in a pair")
    assert window.table.plot.labels.scores[1, 1:].tolist() == [-4, 0, -12, -16]


def test_the_wheel_zooms_at_the_pointer_and_a_drag_pans(user, window):
    plot, point = window.table.plot, user.point_of(70, 40)
    assert plot.labels is None
    turn_wheel(user, point, 10)
    assert plot.labels is not None
    assert (user.point_of(70, 40) - point).manhattanLength() < 30
    before = user.point_of(70, 40)
    QTest.mousePress(plot.viewport(), LEFT, NO_KEY, point)
    for step in (1, 2, 3):
        QTest.qWait(15)
        QTest.mouseMove(plot.viewport(), point + QPoint(40, 20) * step)
    QTest.mouseRelease(plot.viewport(), LEFT, NO_KEY, point + QPoint(120, 60))
    assert (user.point_of(70, 40) - before - QPoint(120, 60)).manhattanLength() <= 2
    user.click(window.table.whole)
    assert user.point_of(70, 40) == point


def test_clicks_on_the_path_select_columns(user, window):
    user.click(window.table.cells)
    user.click(window.table.whole)
    user.click_cell(100, 105)
    user.click_cell(120, 125, SHIFT)
    assert window.alignment.summary.text().endswith("columns 107–127, A 100–120 with B 105–125")
    user.click_cell(20, 120)
    assert not window.document.selection


def test_a_long_pair_zooms_to_exact_cells(user, window):
    gene = "".join(random.Random(2).choices("ACGT", k=20_000))
    user.paste(f">a\n{gene}\n>b\n{gene[:5000]}{gene[5100:]}")
    plot = window.table.plot
    assert max(plot.tiles.frame.values.shape) < 1400
    user.click(window.table.cells)
    rows, columns = plot.labels.viewport.rows, plot.labels.viewport.columns
    i = rows[len(rows) // 2]
    expected = 5 * (i - 100) - (10 + 99 * 0.5)
    assert plot.labels.scores[rows.index(i), columns.index(i - 100)] / plot.labels.scale == expected


@pytest.fixture
def inversion(user):
    """B has A's first 60 bases as they are, and its last 60 turned round."""
    gene = "".join(random.Random(3).choices("ACGT", k=120))
    user.paste(f">a\n{gene}\n>b\n{gene[:60]}{reverse_complement(gene[60:])}")
    user.show(user.window.dots)
    user.tick(user.window.dots.path)
    return gene


def test_dots_on_both_strands(user, window, inversion):
    blank = window.palette().base().color()
    user.type_in(window.dots.threshold.box, "55")
    same, other = user.colour_at(30, 30), user.colour_at(80, 101)
    assert len({blank.name(), same.name(), other.name()}) == 3
    assert user.colour_at(30, 80) == blank
    user.point_at(80, 101)
    assert f"Other strand: 55, a dot {inversion[74:85]}" in user.inspector
    user.tick(window.dots.both_strands)
    assert (user.colour_at(30, 30), user.colour_at(80, 101)) == (same, blank)


def test_window_and_threshold_decide_the_dots(user, window, inversion):
    blank = window.palette().base().color()
    user.type_in(window.dots.threshold.box, "56")
    assert user.colour_at(30, 30) == blank
    user.type_in(window.dots.window_size, "21")
    user.type_in(window.dots.threshold.box, "105")
    assert user.colour_at(30, 30) != blank == user.colour_at(5, 5)
    user.type_in(window.scoring.gaps.opening.box, "20")
    assert window.dots.threshold.box.value() == 105


def test_a_free_end_gap_is_not_shown_as_scored(user):
    user.paste(">a\nACGTAC\n>b\nACGTACGGTT")
    assert user.colour_at(6.3, 6.3) == theme.PATH_CELL != user.colour_at(6.3, 9.3)
    user.point_at(6, 10)
    assert "a free end gap" in user.inspector


def test_the_table_is_filled_cell_by_cell_and_then_traced(user, window):
    def is_blank(i, j):
        corner = user.point_of(i + 0.3, j + 0.3)
        seen = window.plot.viewport().grab().toImage().pixelColor(corner)
        return seen == window.palette().base().color()

    user.open_example("textbook.fasta")
    user.click(window.table.filling)
    assert is_blank(1, 1) and not is_blank(0, 3) and "Right arrow" in user.inspector
    for _ in range(2):
        user.press(Qt.Key.Key_Right)
    assert "Pair C with C −4 + 4 = 0" in user.inspector
    assert not is_blank(1, 2) and is_blank(1, 3) and is_blank(2, 1) and not is_blank(2, 0)
    for _ in range(15):
        user.click(window.table.on)
    assert not window.table.filling.isChecked() and not is_blank(4, 4)
    user.click(window.table.filling)
    user.choose_in_menu("new")
    assert not window.table.filling.isChecked() and "Right arrow" not in user.inspector
