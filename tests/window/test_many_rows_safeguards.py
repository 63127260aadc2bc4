"""Work on a multiple alignment does only what it seems to do, and describes what is on show."""

import re

import pytest
from Bio import AlignIO
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.features.alignment.display_actions import BootstrapDialog
from pairlens_workbench.features.alignment.filter_dialog import FilterDialog
from pairlens_workbench.features.motifs.motif_dialog import MotifDialog
from pairlens_workbench.features.motifs.motif_list import IN_A, IN_ROWS
from pairlens_workbench.framework.action import Menu
from tests.window.conftest import CONTROL, LEFT, SHIFT
from tests.window.test_many_rows import ROWS, Key, answering, fasta, stated

STRUCTURE = "..<<<....>>>.."
STOCKHOLM = f"""# STOCKHOLM 1.0
p AUGGCAA-AGCCUA
q AUGGCAAUAGCCUA
r A-GGCAA-AGCCUA
#=GC SS_cons {STRUCTURE}
//
"""


@pytest.fixture(autouse=True)
def opened(user):
    user.paste(fasta(ROWS))


def all_rows(user):
    alignment = user.window.document.alignment
    return dict(zip(alignment.ids, alignment.rows, strict=True))


def without_empty_columns(rows):
    return [column for column in zip(*rows, strict=True) if set(column) != {"-"}]


def hint(user):
    return user.window.alignment.summary.text()


def test_a_structure_stays_on_its_bases_when_most_rows_move(user, window, save_to):
    def saved():
        path = save_to("rna.sto")
        user.press(Key.Key_E, CONTROL)
        return AlignIO.read(path, "stockholm").column_annotations["secondary_structure"]

    user.paste(STOCKHOLM)
    user.click_residue(3, 0)
    user.press(Key.Key_Space, CONTROL)
    user.press(Key.Key_Space)
    assert saved() == "..<.<<....>>>.."
    user.press(Key.Key_Backspace)
    assert saved() == STRUCTURE
    user.click_residue(1, 2)
    user.press(Key.Key_Plus)
    assert saved() == "." + STRUCTURE
    user.press(Key.Key_8, CONTROL)
    assert saved() == STRUCTURE


def test_hidden_columns_move_with_their_residues_and_keep_the_cursor_out(user, window):
    user.select_block((6, 7), (0, 0))
    user.press(Key.Key_H, SHIFT)
    user.click_residue(1, 0)
    user.press(Key.Key_Space, CONTROL)
    user.press(Key.Key_Space)
    assert user.shown["b"] == "M-KVAALEYCGAP"
    before = all_rows(user)
    user.click_residue(6, 1)
    user.press(Key.Key_Right, CONTROL)
    assert all_rows(user) == before and "hidden columns" in hint(user)


def test_a_hidden_row_moves_only_with_all_the_others(user, window):
    user.click_name(1)
    user.press(Key.Key_H)
    user.press(Key.Key_Z, CONTROL)
    user.click_residue(2, 1)
    user.press(Key.Key_Y, CONTROL)
    user.press(Key.Key_Space)
    assert all_rows(user) == ROWS
    user.select_block((2, 2), (0, 4))
    user.press(Key.Key_Space)
    assert all_rows(user) == {name: f"{row[:2]}-{row[2:]}" for name, row in ROWS.items()}
    for row in (0, 2, 3):
        user.click_name(row, CONTROL)
    user.choose_in_menu("remove_rows")
    assert list(all_rows(user)) == ["d/8-19", "b", "c", "a"]


def test_showing_a_pin_does_not_select_its_hidden_row(user, window):
    user.click_residue(5, 0)
    user.click_residue(5, 1, CONTROL)
    user.click_name(1)
    user.press(Key.Key_H)
    user.click_row(window.edits.constraints.list, 0)
    window.alignment.view.setFocus()
    user.press(Key.Key_Space)
    assert all_rows(user)["b"] == ROWS["b"] + "-" and all_rows(user)["d/8-19"][5] == "-"


def test_the_focus_pair_edits_one_row_and_realigns_only_its_two(user, window):
    user.click_residue(1, 2)
    user.press(Key.Key_Space)  # row c is now out of register, and is to stay so
    before = all_rows(user)
    user.click_name(1)
    user.click_name(4, CONTROL)
    user.press(Key.Key_D, CONTROL)
    window.alignment.view.setFocus()
    for key in (Key.Key_Right, Key.Key_Space, Key.Key_Space):
        user.press(key)
    assert (
        len([x for x, row in all_rows(user).items() if row.rstrip("-") != before[x].rstrip("-")])
        == 1
    )
    edited = all_rows(user)
    user.press(Key.Key_Return, CONTROL)
    others = [
        without_empty_columns(each[x] for x in ("d/8-19", "c", "a"))
        for each in (before, all_rows(user))
    ]
    assert all_rows(user) != edited and others[0] == others[1]


def test_realigning_a_block_leaves_the_other_rows(user, window):
    for row in (2, 3):
        user.click_residue(5, row)
        user.press(Key.Key_Left, CONTROL)
    user.select_block((3, 6), (2, 2))
    user.press(Key.Key_Return, CONTROL | SHIFT)
    assert user.shown == ROWS | {"a": "MRV-L-WHDYC--P"}


def test_realigning_everything_keeps_the_opened_version_even_with_a_lock(user, window):
    user.click_residue(5, 2)
    user.press(Key.Key_Left, CONTROL)
    user.click_residue(0, 0)
    user.press(Key.Key_L)
    edited = window.document.inputs.alignment.version
    user.press(Key.Key_Return, CONTROL)
    first, second = window.document.inputs.alignment.versions
    assert first == edited and second.gap_layout.gaps != edited.gap_layout.gaps


def test_the_pointer_may_cross_an_empty_editor(user, window):
    window.document.start_over(ProjectInputs())
    user.settle()
    viewport = window.alignment.view.viewport()
    QTest.mouseMove(viewport, QPoint(30, 30))
    user.drag_in_rows(QPoint(40, 20), QPoint(90, 40))
    QTest.mouseDClick(viewport, LEFT)
    assert not window.document.selection and window.alignment.view.row_under(QPointF(9, 9)) is None


def test_a_letter_in_an_open_menu_chooses_its_item_and_edits_nothing(user, window):
    user.click_residue(5, 0)
    before, menu = window.document.inputs, window.commands.menus[Menu.EDIT]
    menu.popup(QPoint())
    QTest.keyClick(menu, Key.Key_L)
    user.settle()
    assert window.document.inputs == before and window.findChild(FilterDialog)


def test_a_refused_file_changes_nothing(user, window, tmp_path, monkeypatch):
    (path := tmp_path / "dna.fasta").write_text(">dna\n" + "ACGT" * 20)
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    before = window.document.inputs
    user.choose_in_menu("add_file")
    assert window.document.inputs == before and "dna" in user.messages


def test_new_sequences_never_strand_the_alignment(user, window):
    user.paste(">one\nMKVLWHEY")
    assert user.shown == ROWS
    user.take_offer("Compare with A")
    assert user.names == ["d/8-19", "one"]
    user.click(window.tool_bar.buttons["alignment_layout"])
    user.paste(">dna\n" + "ACGT" * 20)
    with pytest.raises(StopIteration):
        user.take_offer("Add to the Alignment")
    user.take_offer("Back to the Alignment")
    assert user.shown == ROWS
    user.click(window.edits.remove)
    user.take_offer("Undo")
    assert user.shown == ROWS


def test_columns_are_deleted_in_a_copy(user, window):
    user.select_block((3, 4), (0, 4))
    user.choose_in_menu("keep_columns")
    assert user.shown == ROWS and "only one row" in hint(user)
    user.select_block((0, 4), (0, 4))
    user.press(Key.Key_Delete)
    assert user.shown == ROWS and "trim a copy" in hint(user)
    user.choose_in_menu("delete_columns")
    assert list(user.shown.values()) == [row[5:] for row in ROWS.values()]
    assert "d/11-19" in user.shown
    user.choose(window.alignment.bar.versions, "The pasted text")
    assert user.shown == ROWS


def test_a_file_of_open_rows_has_its_own_order_and_names_stay_distinct(user, window):
    user.paste(fasta(dict(reversed(ROWS.items()))))
    assert list(user.shown) == list(ROWS)[::-1]
    user.click_name(2)
    with answering("b"):
        user.press(Key.Key_F2)
    assert user.shown == ROWS and "already" in hint(user)


def test_rows_of_one_length_can_be_taken_as_aligned(user, window):
    user.click(window.edits.remove)
    rows = {"x": "ACGTACGTAA", "y": "CGTACGTAAT", "z": "ACGTACGTAC"}
    user.paste(fasta(rows))
    user.take_offer("They Are Aligned Already")
    assert user.shown == rows


def test_a_range_is_typed_in_the_numbering_of_its_row(user, window):
    user.choose_in_menu("pair_layout")
    side = window.sequences.sides[0]
    assert (side.start.value(), side.end.value()) == (8, 19)
    user.type_in(side.start, "11")
    user.type_in(side.end, "13")
    assert window.document.result.alignment.sequences[0].residues == "LWH"


def test_new_sequences_are_shown_in_full(user, window):
    user.choose_in_menu("variable")
    user.choose_in_menu("pair_layout")
    assert hint(user).startswith("Hidden columns: 12")
    user.paste(">x\nMKVLWHEYCGAP\n>y\nMKVLWHDYCGAP")
    assert user.shown["x"] == "MKVLWHEYCGAP"


def test_motifs_and_find_count_all_the_rows(user, window):
    holding = sum(bool(re.search("HD.C", row.replace("-", ""))) for row in ROWS.values())
    user.choose_in_menu("add_motif")
    dialog = window.findChild(MotifDialog)
    dialog.pattern.setText("H-D-x-C")
    user.settle()
    assert dialog.analysis.text() == f"It occurs in {holding} of the 5 rows."
    user.click(dialog.go)
    user.settle()
    motifs = window.motifs.list
    user.wait_for(lambda: motifs.topLevelItemCount() and motifs.topLevelItem(0).text(IN_ROWS))
    assert motifs.topLevelItem(0).text(IN_ROWS) == str(holding) and motifs.isColumnHidden(IN_A)
    user.press(Key.Key_F, CONTROL)
    user.type_in(window.alignment.finder, "hdyc")
    assert f"{holding} of the 5 rows" in hint(user)


def test_updating_the_tree_keeps_its_bootstrap_and_the_gain_of_the_last_edit(user, window):
    user.choose_in_menu("bootstrap")
    user.click(window.findChild(BootstrapDialog).buttons.buttons()[0])
    user.click_residue(5, 4)
    user.press(Key.Key_Space)
    said = stated(user)
    user.click(window.alignment.new_tree)
    user.click_residue(0, 0)
    user.press(Key.Key_H, SHIFT)
    assert window.alignment.view.tree.phylogeny.support and stated(user) == said
