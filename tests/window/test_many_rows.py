"""Opening, editing and saving a multiple alignment, with real keys and drags."""

import re
from unittest.mock import patch

import pytest
from Bio import AlignIO, Phylo
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox

from pairlens.formats.storage.projects import read_project
from pairlens_workbench.features.alignment.display_actions import BootstrapDialog
from pairlens_workbench.features.alignment.filter_dialog import FilterDialog
from tests.multiple.test_multiple import sum_of_pairs
from tests.shared_data import shared_path
from tests.window.conftest import CONTROL, SHIFT

Key = Qt.Key
ROWS = {
    "d/8-19": "MKV--LWHEYCGAP",
    "b": "MKVAALWHEYCGAP",
    "c": "MRV--LWHDYC--P",
    "a": "MRV--LWHDYC--P",
    "e": "-----LWHEF----",
}


def fasta(rows):
    return "".join(f">{name}\n{row}\n" for name, row in rows.items())


@pytest.fixture(autouse=True)
def opened(user):
    user.paste(fasta(ROWS))


def stated(user):
    """Return the score in the status bar, and the gain of the last edit if it gives one."""
    numbers = re.findall("<b>(.*?)</b>", user.window.sum_of_pairs.text())
    return [float(each.replace("−", "-").replace(",", "")) for each in numbers]


def true_score(user):
    document = user.window.document
    return sum_of_pairs(document.alignment.rows, document.inputs.settings)


def answering(text):
    return patch.object(QInputDialog, "getText", lambda *_, **__: (text, True))


def test_a_pasted_alignment_opens_as_it_is_and_is_described(user, window):
    assert user.shown == ROWS and list(user.shown) == list(ROWS)
    assert stated(user) == [true_score(user)] and not window.score.isVisible()
    assert not window.ties.isVisible() and not window.table.isVisible()
    user.click_residue(5, 0)
    assert window.alignment.summary.text() == "Selected: d/8-19, L 11, column 6"


def test_keys_move_a_group_and_the_score_follows(user, window):
    before = true_score(user)
    user.select_block((5, 7), (2, 3))
    user.press(Key.Key_Left, CONTROL)
    assert user.shown == ROWS | dict.fromkeys("ca", "MRV-LWH-DYC--P")
    assert stated(user) == [true_score(user), true_score(user) - before]
    user.press(Key.Key_Right, CONTROL)
    user.click_residue(9, 1)
    user.press(Key.Key_Plus)
    assert user.shown["b"] == ROWS["b"] + "-" and user.shown["e"] == "-----LWHE-F----"
    user.press(Key.Key_Underscore)
    user.choose_in_menu("drop_empty")
    assert user.shown == ROWS and stated(user)[0] == before


def test_a_drag_is_scored_as_it_goes_and_undone_as_one(user, window):
    before, seen = true_score(user), []
    user.select_block((5, 9), (4, 4))
    user.drag_in_rows(
        *(user.residue_at(column, 4) for column in (6, 5, 3, 4)),
        on_each=lambda: seen.append((stated(user), true_score(user))),
    )
    assert user.shown["e"] == "---LWHEF------" and len({score for _, score in seen}) > 1
    assert all(said == [score, score - before] for said, score in seen)
    user.press(Key.Key_Z, CONTROL)
    assert user.shown == ROWS


def test_locked_rows_and_columns_refuse_edits(user, window):
    user.click_name(1)
    user.press(Key.Key_L, SHIFT)
    user.click_residue(3, 1)
    user.press(Key.Key_Space)
    assert user.shown == ROWS and "locked" in window.alignment.summary.text()
    user.select_block((6, 7), (0, 0))
    user.click(window.tool_bar.buttons["lock"])
    user.click_residue(7, 4)
    user.press(Key.Key_Space)
    assert user.shown == ROWS and "locked" in window.alignment.summary.text()


def test_realigning_honours_a_pin_between_any_rows(user, window):
    user.click_residue(9, 4)
    user.click_residue(10, 1, CONTROL)
    assert window.edits.constraints.list.item(0).text() == "◆ Not met: C11 b, F5 e"
    user.press(Key.Key_Return, CONTROL)
    assert user.shown["e"].index("F") == user.shown["b"].index("C")
    assert window.edits.constraints.list.item(0).text() == "◆ C11 b, F5 e"
    user.click(window.edits.constraints.release)
    user.click_name(4)
    user.choose_in_menu("realign_rows")
    assert user.shown["e"].index("F") == user.shown["b"].index("Y")


def test_rows_are_dragged_sorted_hidden_renamed_and_removed(user, window):
    user.click_name(4)
    user.drag_in_rows(user.name_at(4), user.name_at(2), user.name_at(1) - QPoint(0, 5))
    assert list(user.shown) == ["d/8-19", "e", "b", "c", "a"]
    user.choose_in_menu("sort_name")
    assert list(user.shown) == sorted(ROWS)
    user.choose_in_menu("sort_length")
    assert list(user.shown)[:2] == ["b", "d/8-19"]
    user.click_name(2)
    user.press(Key.Key_R)
    user.choose_in_menu("sort_identity")
    assert list(user.shown)[:2] == ["c", "a"]
    user.choose_in_menu("original_order")
    with answering("<b>&c"):
        user.press(Key.Key_F2)
    user.click_name(1)
    user.press(Key.Key_H)
    user.click_name(0)
    user.choose_in_menu("remove_rows")
    assert list(user.shown) == ["<b>&c", "a", "e"] and stated(user)[0] == true_score(user)
    for _ in range(9):
        user.press(Key.Key_Z, CONTROL)
    assert list(user.shown.items()) == list(ROWS.items())


def test_residues_change_only_by_their_own_command(user, window):
    user.click_residue(1, 2)
    for key in (Key.Key_A, Key.Key_Delete, Key.Key_Backspace):
        user.press(key)
    assert user.shown == ROWS
    with answering("W"):
        user.choose_in_menu("residues")
    assert user.shown == ROWS | {"c": "MWV--LWHDYC--P"} and stated(user)[0] == true_score(user)


def test_a_filter_hides_and_each_part_is_exported(user, window, save_to):
    def exported(command):
        path = save_to(f"{command}.aln")
        user.choose_in_menu(command)
        return {each.id: str(each.seq) for each in AlignIO.read(path, "clustal")}

    user.choose_in_menu("filter")
    dialog = window.findChild(FilterDialog)
    for box, value in ((dialog.length, 6), (dialog.identity, 99), (dialog.gaps, 70)):
        box.setValue(value)
    user.settle()
    assert dialog.summary.text().startswith("3 of 5 rows and 2 of 14 columns")
    dialog.identity.setValue(100)
    user.settle()
    user.click(dialog.go)
    assert list(user.shown) == list(ROWS)[:4] and user.shown["b"] == "MKVLWHEYCGAP"
    assert exported("export") == ROWS and exported("export_visible") == user.shown
    user.select_block((5, 7), (0, 1))
    assert exported("export_selection") == {"d/11-13": "LWH", "b": "LWH"}
    user.press(Key.Key_C, CONTROL)
    assert QGuiApplication.clipboard().text().split() == [">d/11-13", "LWH", ">b", "6-8", "LWH"]


def test_added_sequences_leave_the_other_rows_aligned_as_they_were(user, window):
    user.paste(">new\nMKVAALWHNNNEYCGAP")
    user.take_offer("Add to the Alignment")
    *old, new = user.shown.values()
    kept = [column for column in zip(*old, strict=True) if set(column) != {"-"}]
    assert kept == list(zip(*ROWS.values(), strict=True)) and new == "MKVAALWHNNNEYCGAP"


def test_two_versions_are_compared(user, window):
    before = true_score(user)
    user.click(window.edits.copy)
    user.select_block((5, 5), (2, 3))
    user.press(Key.Key_Left, CONTROL)
    differences = window.edits.differences
    user.choose(differences.compare, "The pasted text")
    assert differences.model.listed == [range(4, 6)]
    assert differences.verdict.text().startswith(f"−{before - true_score(user):g} in all")


def test_two_rows_become_the_focus_pair_and_are_edited_there(user, window):
    user.click_name(1)
    user.click_name(4, CONTROL)
    user.press(Key.Key_D, CONTROL)
    assert window.table.isVisible() and user.names == ["b", "e"]
    assert window.document.result.columns.rows == (ROWS["b"], ROWS["e"])
    user.click_residue(5, 4)
    user.press(Key.Key_Space)
    assert "below the optimum" in window.score.labels["Score"].text()
    user.click(window.tool_bar.buttons["alignment_layout"])
    assert user.shown["e"].rstrip("-") == "------LWHEF"


def test_find_reaches_every_row(user, window):
    user.press(Key.Key_F, CONTROL)
    user.type_in(window.alignment.finder, "ycp")
    assert (window.document.block.rows, window.document.selection) == ((2,), range(9, 14))
    user.press(Key.Key_G, CONTROL)
    user.type_in(window.alignment.finder, "d/8-19 12")
    assert (window.document.block.rows, window.document.selection) == ((0,), range(6, 7))
    user.press(Key.Key_F3)
    assert window.document.selection.start == 8


def test_the_tree_sorts_and_selects_rows_and_has_seeded_support(user, window, save_to):
    user.choose_in_menu("bootstrap")
    user.click(window.findChild(BootstrapDialog).buttons.buttons()[0])
    names, view = list(user.shown), window.alignment.view
    assert abs(names.index("a") - names.index("c")) == 1 and view.tree is not None
    user.click(view.viewport(), QPoint(2, user.name_at(view.shown.order[2]).y()))
    assert len(window.document.block.rows) > 1
    path = save_to("tree.nwk")
    user.choose_in_menu("newick")
    assert Phylo.read(path, "newick").common_ancestor("a", "c").confidence > 50
    user.click_residue(5, 4)
    user.press(Key.Key_Space)
    assert window.alignment.new_tree.isVisible()


def test_the_view_wraps_zooms_and_leaves_out_what_is_the_same(user, window):
    view = window.alignment.view

    def picture(column, row):
        return view.viewport().grab(view.rect_of(column, row)).toImage()

    assert picture(0, 0) == picture(0, 1)
    user.choose_in_menu("dots_reference")
    assert picture(0, 0) != picture(0, 1) == picture(2, 1)
    user.choose_in_menu("variable")
    assert len(user.shown["b"]) < len(ROWS["b"]) and "W" not in user.shown["b"]
    user.choose_in_menu("track_occupancy")
    assert "occupancy" not in [track.key for track in view.tracks.below]
    user.press(Key.Key_W, CONTROL | SHIFT)
    assert view.grid.is_wrapped
    for _ in range(12):
        user.press(Key.Key_Minus, CONTROL)
    assert (view.cell.width, view.cell.height) == (1, 1)


def test_the_overview_scrolls_a_large_alignment(user, window):
    user.paste(fasta({f"r{k}": "ACDEFGHIK-"[k % 3 :] * 60 + "W" * (k % 3 * 60) for k in range(99)}))
    view, overview = window.alignment.view, window.alignment.overview
    assert (view.top_column, view.top_line) == (0, 0)
    user.click(overview, overview.rect().bottomRight())
    assert view.viewport().rect().contains(user.residue_at(599, 98))


def test_a_project_keeps_the_rows_and_how_they_were_viewed(user, window, save_to):
    user.click_residue(5, 2)
    user.press(Key.Key_Space)
    user.choose_in_menu("sort_tree")
    user.choose_in_menu("dots_consensus")
    assert window.session.has_unsaved_work
    path = save_to("rows.pairlens")
    user.press(Key.Key_S, CONTROL)
    before = window.document.inputs, window.view_state.capture(), user.shown
    user.press(Key.Key_N, CONTROL)
    window.loader.open_files([path])
    user.settle()
    assert (window.document.inputs, window.view_state.capture(), user.shown) == before
    assert window.alignment.view.tree is not None


def test_an_edit_reaches_the_recovery_copy(user, window, state_folder):
    user.click_residue(5, 2)
    user.press(Key.Key_Space)

    def kept():
        return [read_project(x).inputs for x in state_folder.glob("recovery/*.pairlens")]

    user.wait_for(lambda: kept() == [window.document.inputs])


@pytest.mark.parametrize(("offer", "row"), [("Pad with Gaps", "KVLWH--"), ("Realign", "-KV-LWH")])
def test_rows_of_unequal_length_are_named_and_padded_or_realigned(user, window, offer, row):
    user.press(Key.Key_N, CONTROL)
    user.click(window.findChild(QMessageBox).buttons()[1])
    user.paste(">p\nMKV-LWH\n>q\nMKVALWH\n>short\nKVLWH")
    assert "short" in user.messages
    user.take_offer(offer)
    assert user.shown["short"] == row


def test_a_pfam_seed_is_edited_and_saved_with_its_annotation(user, window, save_to, monkeypatch):
    seed = shared_path("data/alignment-files/pfam-PF00111-seed.stk")
    theirs = AlignIO.read(seed, "stockholm")
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(seed)], ""))
    user.press(Key.Key_O, CONTROL)
    assert user.shown == {each.id: str(each.seq).upper() for each in theirs}
    column = user.shown[theirs[0].id].index("-")
    user.click_residue(column - 1, 0)
    user.press(Key.Key_Right, CONTROL)
    path = save_to("seed.sto")
    user.press(Key.Key_E, CONTROL)
    ours = AlignIO.read(path, "stockholm")
    assert {each.id: str(each.seq) for each in ours} == user.shown
    assert ours[0].seq != theirs[0].seq and ours.column_annotations == theirs.column_annotations
