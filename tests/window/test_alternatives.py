import math
from itertools import combinations

import pytest
from PySide6.QtCore import QLineF, QPoint, Qt
from PySide6.QtTest import QTest

from pairlens.alignment.table import Table
from pairlens.alternatives import sweep
from pairlens_workbench.model import alternatives_controller
from pairlens_workbench.widgets import theme
from tests.window.conftest import CONTROL

FIRST = "WW-AAHHH-CCCYY"


@pytest.fixture
def runs(user):
    """Three places for one gap, and four for another."""
    user.choose(user.window.scoring.mode, "Global")
    user.paste(">a\nWWAAAHHHCCCCYY\n>b\nWWAAHHHCCCYY")
    assert user.rows[1] == FIRST


def displayed(user):
    return user.window.alignment.bar.navigator.number.text(), user.rows[1]


def test_the_navigator_reaches_every_optimum_without_a_new_fill(user, window, runs, monkeypatch):
    monkeypatch.setattr(Table, "_fill", None)
    navigator, seen, score = window.alignment.bar.navigator, set(), user.score
    assert navigator.total.text() == "of 12" and not navigator.buttons["previous"].isEnabled()
    for _ in range(11):
        user.click(navigator.buttons["next"])
        seen.add(user.rows[1])
    assert len(seen - {FIRST}) == 11 and not navigator.buttons["next"].isEnabled()
    user.click(navigator.buttons["first"])
    assert displayed(user) == ("1", FIRST)
    user.click(navigator.buttons["last"])
    user.click(navigator.buttons["previous"])
    assert displayed(user) == ("11", "WWA-AHHHCCC-YY")
    user.type_in(navigator.number, "13")
    assert (displayed(user)[0], user.messages) == ("11", "The optima are numbered from 1 to 12.")
    user.type_in(navigator.number, "4")
    assert displayed(user) == ("4", "WW-AAHHHC-CCYY")
    user.click(navigator.buttons["random"])
    assert "seed" in window.alignment.summary.text() and user.score == score
    user.choose(window.ties.policy, "3")
    assert displayed(user) == ("1", "WWAA-HHHCCC-YY")
    for _ in range(3):
        user.press(Qt.Key.Key_BracketRight, CONTROL, wait=False)
    user.settle()
    assert (displayed(user)[0], user.messages) == ("4", "")


def test_realigning_keeps_the_chosen_tie(user, window, runs):
    user.press(Qt.Key.Key_BracketRight, CONTROL)
    chosen = user.rows
    user.press(Qt.Key.Key_Return, CONTROL)
    assert user.rows == chosen and chosen[1] != FIRST
    assert window.document.edits.version is not None


def test_picking_a_variant_changes_that_stretch_only(user, window, runs):
    ties = window.ties
    texts = [ties.model.index(row).data() for row in range(ties.model.rowCount())]
    assert texts == ["3 ways: A 3–5, B 3–4", "4 ways: A 9–12, B 8–10"]
    user.click_row(ties.stretches, 1)
    assert window.document.selection == range(8, 12)
    assert [each.rows[1] for each in ties.variants.variants] == [
        "HH-CCCYY",
        "HHC-CCYY",
        "HHCC-CYY",
        "HHCCC-YY",
    ]
    assert ties.variants.variants[1].lit == (False, False, True, True, False, False, False, False)
    user.click_row(ties.variants, 2)
    assert displayed(user) == ("7", "WW-AAHHHCC-CYY")
    user.click_row(ties.stretches, 0)
    user.click_row(ties.variants, 1)
    assert displayed(user) == ("8", "WWA-AHHHCC-CYY")
    assert [each.is_shown for each in ties.variants.variants] == [False, True, False]


def test_clicking_a_tied_branch_takes_it(user, window, runs):
    user.click_row(window.ties.stretches, 1)
    QTest.keyClick(window.ties.stretches, Qt.Key.Key_Return)
    user.settle()
    weak, strong = user.colour_at(11.3, 10.3), user.colour_at(9.3, 8.3)
    assert theme.TIE.green() < strong.green() < weak.green() < 255  # 3 of 4 against 1 of 4
    user.click_cell(11, 10)
    assert user.rows[1] == "WW-AAHHHCCC-YY"
    assert user.colour_at(11.3, 10.3) == theme.PATH_CELL


def test_a_typed_number_past_64_bits(user, window):
    user.choose(window.scoring.preset, "edit")
    user.paste(f">a\n{'A' * 120}\n>b\n{'A' * 60}")
    navigator = window.alignment.bar.navigator
    assert navigator.total.text() == "of 9.7 × 10³⁴"
    user.type_in(navigator.number, str(math.comb(120, 60)))
    assert user.rows[1] == "A" * 60 + "-" * 60
    user.click(window.ties.earlier)
    user.click_row(window.ties.variants, 0)
    assert 20 <= math.comb(120, 60) - window.document.result.displayed.rank <= 41
    user.show(window.counts)
    assert f"{math.comb(120, 60):,}".replace(",", " ") in window.counts.toPlainText()


def test_too_many_to_count_is_said_to_be_approximate(user, window, monkeypatch):
    monkeypatch.setattr(sweep, "MAX_KEPT_CELLS", 100)
    user.choose(window.scoring.preset, "edit")
    user.paste(f">a\n{'A' * 120}\n>b\n{'A' * 60}")
    assert window.alignment.bar.navigator.total.text() == "of about 9.7 × 10³⁴"
    user.choose(window.ties.policy, "3")
    assert user.rows[1] == "A" * 60 + "-" * 60


def test_the_layer_of_near_optimal_pairs(user, window):
    user.choose(window.table.layer, "Below the optimum")
    left_out = user.colour_at(20, 120)
    user.point_at(60, 40)
    shortfall = float(user.inspector.split(" below the optimum")[0].split()[-1])
    user.type_in(window.table.within.box, str(shortfall - 0.5))
    assert user.colour_at(60, 40) == left_out
    user.type_in(window.table.within.box, str(shortfall))
    assert user.colour_at(60, 40) != left_out
    user.double_click_cell(60, 40)
    assert float(user.score) == 290.5 - shortfall
    assert window.document.result.columns.takes(60, 40, 0)
    assert f"{shortfall:g} below the optimum" in window.alignment.summary.text()
    user.click(window.alignment.bar.navigator.back)
    assert user.score == "290.5"


def test_the_confidence_track(user, window, monkeypatch):
    view = window.alignment.view

    def bar(column):
        image, box = view.viewport().grab().toImage(), view.rect_of(column)
        below = (image.pixelColor(QPoint(box.center().x(), box.bottom() + y)) for y in range(1, 16))
        return [colour for colour in below if colour != window.palette().base().color()]

    assert 0 < len(bar(56)) < len(bar(8)) and theme.TIE in bar(56)  # probabilities, at first
    user.choose_in_menu("margins")
    assert not bar(18) and set(map(str, bar(56))) == {str(theme.TIE)}  # a gap, and a tied pair
    assert 0 < len(bar(21)) < len(bar(8))
    user.tick(window.alignment.confidence)
    assert not bar(8)
    user.tick(window.alignment.confidence)
    monkeypatch.setattr(alternatives_controller, "CELLS_WITHOUT_ASKING", 100)
    user.type_in(window.scoring.gaps.opening.box, "11")
    assert not window.alignment.confidence.isChecked()
    user.tick(window.alignment.confidence)
    assert bar(8)


def test_local_matches_are_listed_drawn_and_shown(user, window):
    user.paste(">a\nWWHHWWPPPPCCYYCC\n>b\nCCYYCCDDDDWWHHWW")
    user.show(window.matches)
    user.type_in(window.matches.most, "2")
    items = map(window.matches.list.topLevelItem, range(2))
    listed = [[item.text(column) for column in range(4)] for item in items]
    assert listed == [["1", "60", "1–6", "11–16"], ["2", "50", "11–16", "1–6"]]
    for panel in (window.dots, window.table):
        user.show(panel)
        colour = user.colour_at(12, 2)
        assert colour.green() > colour.red() + 80
    user.click_row(window.matches.list, 1)
    assert (user.rows, user.score) == (("CCYYCC", "CCYYCC"), "50")
    user.click_cell(3, 13)
    assert user.score == "60"
    user.show(window.ties)
    assert not window.table.plot.matches


def test_the_numbers_of_close_matches_stand_apart_and_can_be_clicked(user, window):
    user.open_example("domains.fasta")
    plot = window.table.plot
    badges = plot.badges()
    assert len(badges) == 6
    assert all(QLineF(*pair).length() >= 16 for pair in combinations(badges.values(), 2))
    user.click(plot.viewport(), plot.mapFromScene(plot.camera.mapToScene(badges[1])))
    assert user.score == "138"


def test_stepping_brings_the_stretch_that_changes_on_view(user, window, runs):
    user.click_row(window.ties.stretches, 1)
    user.click(window.alignment.bar.navigator.buttons["next"])
    assert (window.document.stretch, window.document.selection) == (0, range(2, 5))


def test_long_gaps_are_folded_and_separate_local_optima_say_where_they_are(user, window):
    user.open_example("fau.embl")
    assert all(len(each.lit) < 30 and "…" in each.rows[0] for each in window.ties.variants.variants)
    user.choose(window.scoring.preset, "blastn")
    user.paste(">a\nGATTACA\n>b\nGATTACACCCCCGATTACA")
    captions = [each.caption for each in window.ties.variants.variants]
    assert captions == ["A 1–7, B 1–7", "A 1–7, B 13–19"]


def test_picking_a_tie_keeps_the_zoom_and_enter_on_a_stretch_zooms_there(user, window):
    before = user.rows
    user.click_row(window.ties.stretches, 0)
    user.click_row(window.ties.variants, 1)
    assert user.rows != before and not window.plot.camera.is_zoomed
    window.ties.stretches.setFocus()
    user.press(Qt.Key.Key_Return)
    assert window.plot.camera.is_zoomed
