"""The confidence of a multiple alignment, the placements of a row, and the other strand."""

import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

import pairlens
from pairlens import Sequence
from pairlens_workbench.features.dp_matrix.feature import DpMatrixFeature
from tests.posterior.test_pairs import random_dna
from tests.samples import GLOBINS, random_protein
from tests.window.conftest import CONTROL, SHIFT
from tests.window.test_probabilities import methods

Key = Qt.Key
ROW = "MKVLWAALLVTFLAGCQAKVEQWHEDPRYNCSTGHIM"
SPOILT = [f"{ROW[:14]}--{ROW[14:]}", f"{ROW[:24]}--{ROW[24:]}"] * 2


def paste_rows(user, rows):
    user.paste("".join(f">{name}\n{row}\n" for name, row in zip("abcdefgh", rows, strict=False)))
    user.settle()


def listed(panel):
    return list(panel.model.rows)


def test_a_stretch_in_doubt_is_listed_and_its_proposal_adopted(user, window):
    paste_rows(user, SPOILT)
    user.choose_in_menu("least_sure")
    panel = window.confidence
    user.wait_for(lambda: listed(panel) and "surer" in listed(panel)[0][2])
    assert "Judged by BLOSUM62" in panel.summary.text() and not panel.adopt.isVisible()
    user.click_row(panel.stretches, 0)
    assert set(window.document.selection) <= set(range(14, 26)) and panel.adopt.isVisible()
    assert ROW[14:24] in panel.preview.toPlainText()
    user.click(panel.adopt)
    assert set(user.shown.values()) == {ROW} and "No stretch is in doubt" in panel.summary.text()
    user.press(Key.Key_Z, CONTROL)
    assert list(user.shown.values()) == SPOILT and listed(panel)


def test_the_track_and_the_colours_follow_an_edit(user, window):
    paste_rows(user, SPOILT)
    user.choose(window.colours, "Confidence")
    view = window.alignment.view

    def colour(column):
        return view.viewport().grab().toImage().pixelColor(view.rect_of(column, 2).topLeft()).name()

    assert (colour(5), colour(30)) == ("#9dc0ea",) * 2 and colour(20) in ("#f5a45d", "#fbd5a6")
    user.click_residue(2, 0)
    user.press(Key.Key_Space)
    fresh = pairlens.confidence(list(user.shown.values()))
    assert view.shown.confidence.columns == pytest.approx(fresh.columns, nan_ok=True)
    assert colour(5) != "#9dc0ea"


def test_a_copy_is_trimmed_and_the_methods_say_how(user, window):
    paste_rows(user, SPOILT)
    user.show(panel := window.confidence)
    user.type_in(panel.least, "100")
    assert "keeps 0 of 39" in panel.kept.text() and not panel.trim.isEnabled()
    user.type_in(panel.least, "80")
    user.click(panel.trim)
    assert list(user.shown.values()) == [row[:16] + row[24:] for row in SPOILT]
    assert "trimmed of 8 of its 39 columns for a confidence below 80 %" in methods(user)
    assert len(window.document.inputs.alignments) == 2


def test_a_stranger_is_named(user, window):
    globins = [each.residues for each in pairlens.read(GLOBINS)[:3]]
    paste_rows(user, pairlens.msa([*globins, random_protein(random.Random(5), 140)]).rows)
    user.show(window.confidence)
    assert "perhaps unrelated: d (" in window.confidence.summary.text()


@pytest.fixture
def placements(user, window):
    paste_rows(user, ["MCWHKKKDEWYC", "MCWHKKKDEWYC", "MCWHKKDEWYC-"])
    user.click_name(2)
    user.choose_in_menu("place_row")
    dialog = window.feature(DpMatrixFeature).placement_dialog
    user.wait_for(lambda: dialog.placements.count() == 3)
    return dialog


def test_a_tied_placement_is_adopted_by_a_click(user, window, placements):
    assert "below the best" in placements.verdict.text()
    adopted = set()
    for place in range(3):
        user.click_row(placements.placements, place)
        user.wait_for(lambda k=place: "As it lies now" in placements.placements.item(k).text())
        adopted.add(user.shown["c"])
    assert adopted == {"MCWH-KKDEWYC", "MCWHK-KDEWYC", "MCWHKK-DEWYC"}
    assert "which is the best" in placements.verdict.text()
    user.click_name(0)
    assert placements.matrix.plot.result.alignment.sequences[0].id == "a"


def test_a_pink_branch_is_adopted_unless_the_row_is_locked(user, window, placements):
    user.click_row(placements.placements, 0)
    plot, before = placements.matrix.plot, user.shown["c"]

    def click_branch():
        i, j = next(
            x for x in ((5, 5), (6, 7), (5, 6), (6, 6)) if not plot.result.columns.takes(*x, 0)
        )
        point = plot.camera.mapToScene(plot.camera.point_of(i - 0.5, j - 0.5))
        user.click(plot.viewport(), plot.mapFromScene(point))

    click_branch()
    assert before != (after := user.shown["c"])
    user.click_name(2)
    user.press(Key.Key_L, SHIFT)
    click_branch()
    assert user.shown["c"] == after and "locked row" in placements.verdict.text()


def test_a_member_on_the_other_strand_is_turned_round(user, window, tmp_path, monkeypatch):
    gene = random_dna(random.Random(1), 200)
    other = Sequence(gene).reverse_complement().residues
    paste_rows(user, [gene, gene[3:], other[2:]])
    user.take_offer("Align All")
    assert "c seems to be on the other strand" in user.messages
    user.take_offer("Turn Round and Align")
    assert user.shown["c"] == gene[:-2] + "--" and not user.messages
    (path := tmp_path / "more.fasta").write_text(f">more\n{other[:-4]}")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    user.choose_in_menu("add_file")
    user.take_offer("Turn Round")
    assert list(user.shown) == [*"abc", "more"] and user.shown["more"] == "----" + gene[4:]
    assert "reverse complement was taken of c, more" in methods(user).replace(" and more", ", more")
