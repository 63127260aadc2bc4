"""Styles, marks, names and structures, from the window to the figure."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog, QFileDialog, QInputDialog

import pairlens
from pairlens_workbench.cli.app import run
from tests import structures
from tests.figures.test_figures import svg_texts
from tests.window.conftest import CONTROL, SHIFT
from tests.window.test_export import open_figure

Key = Qt.Key


def dialog_of(window):
    return [each for each in window.findChildren(QDialog) if each.isVisible()][-1]


def mark(user, shape, label=""):
    user.window.alignment.view.setFocus()
    user.press(Key.Key_M)
    dialog = dialog_of(user.window)
    user.choose(dialog.shape, shape)
    user.type_in(dialog.label, label)


def marks(window):
    return {x.mark.label: x.columns for x in window.alignment.view.shown.marks}


def ground_at(user, column, row):
    view = user.window.alignment.view
    box = view.rect_of(column, row)
    image = view.viewport().grab(box).toImage()
    colours = [image.pixel(x, y) for x in range(box.width()) for y in range(box.height())]
    return QColor(max(set(colours), key=colours.count)).name()


@pytest.fixture
def opens(monkeypatch, tmp_path):
    def lead(name, text):
        (path := tmp_path / name).write_text(text)
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))

    return lead


def test_the_editor_shades_a_pair_and_a_setting_applies_at_once(user, window, monkeypatch):
    same = next(k for k, (x, y) in enumerate(zip(*user.rows, strict=True)) if x == y)
    user.choose(window.colours, "Boxshade-like")
    assert ground_at(user, same, 0) == "#000000" and window.commands["boxshade"].isChecked()
    user.choose_in_menu("espript")
    assert ground_at(user, same, 0) == "#e3141c" and window.colours.currentText() == "ESPript-like"
    user.choose_in_menu("style")
    dialog = dialog_of(window)
    user.type_in(dialog.groups, "FYW FL")
    assert "listed twice" in dialog.error.text()
    user.type_in(dialog.groups, "ilv")
    user.type_in(dialog.threshold, "55")
    monkeypatch.setattr(QInputDialog, "getText", lambda *_: ("Mine", True))
    user.click(dialog.save)
    user.choose(dialog.styles, "Coloured")
    assert ground_at(user, same, 0) not in ("#000000", "#e3141c")
    user.choose(dialog.styles, "Mine")
    style = window.alignment.view.shown.view.style
    assert (style.name, style.threshold, style.groups) == ("espript", 0.55, ("ILV",))
    user.click(dialog.forget)
    assert dialog.styles.findText("Mine") < 0


def test_a_mark_follows_its_residue_and_is_undone_without_aligning_again(user, window):
    table = window.document.result.table
    user.click_residue(30, 0)
    mark(user, "Star", "here")
    assert marks(window) == {"here": range(30, 31)} and window.document.result.table is table
    assert window.session.has_unsaved_work
    user.click_residue(25, 0)
    user.press(Key.Key_F2)
    user.press(Key.Key_Space)
    assert marks(window) == {"here": range(31, 32)}
    user.click_residue(31, 0)
    user.press(Key.Key_M, SHIFT)
    user.type_in(dialog_of(window).label, "there")
    assert list(marks(window)) == ["there"]
    user.choose_in_menu("remove_marks")
    assert not marks(window)
    user.press(Key.Key_Z, CONTROL)
    assert list(marks(window)) == ["there"]


def test_the_example_gives_one_figure_from_window_command_and_library(
    user, window, save_to, monkeypatch
):
    user.open_example("globin_figure")
    user.select_block((20, 24), (0, 10))
    mark(user, "Shaded range", "A turn")
    assert marks(window)["A turn"] == range(20, 25) and ground_at(user, 20, 10) != "#ffffff"
    user.select_block((20, 24), (9, 10))
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("Others", True))
    user.choose_in_menu("group_rows")
    user.press(Key.Key_Escape)
    user.choose_in_menu("display_names")
    names = dialog_of(window)
    names.table.edit(names.table.currentIndex())
    QTest.keyClicks(names.table.focusWidget(), "Our own species")
    user.click(names.buttons.buttons()[0])
    for command in ("row_tree", "track_logo"):
        user.choose_in_menu(command)
    dialog = open_figure(user)
    assert dialog.form.rows.style.currentText() == "As in the editor"
    assert not dialog.form.layers["legend"].isChecked()
    user.choose(dialog.form.rows.reference, "Lupinus")
    user.click(dialog.form.rows.marked)
    assert dialog.settings.column_ranges[0] == (17, 29) and len(dialog.settings.column_ranges) == 3
    user.tick(dialog.form.layers["motifs"])
    figure = save_to("x.svg")
    user.wait_for(lambda: dialog.is_settled)
    user.click(dialog.save)
    user.wait_for(figure.exists)
    QTest.keyClick(dialog, Key.Key_Escape)
    wanted = {"A turn", "Others", "Our own ", "species", "distal His", "α3", "Logo"}
    assert wanted <= set(svg_texts(figure.read_bytes()))

    project = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    with pytest.raises(SystemExit):
        run(["figure", "msa", str(project), "-o", str(by_command := figure.with_name("y.svg"))])
    by_library = pairlens.write_figure(project, figure.with_name("z.svg"), "msa").path
    assert by_command.read_bytes() == by_library.read_bytes() == figure.read_bytes()
    user.press(Key.Key_N, CONTROL)
    window.loader.open_files([project])
    user.settle()
    assert "A turn" in marks(window) and window.colours.currentText() == "ESPript-like"


def test_a_structure_is_attached_and_marks_go_out_and_in(user, window, opens, save_to):
    user.paste(f">far\nCCPPGGWWHHMMNNDDKKRRAA\n>near\n{structures.RESIDUES}\n")
    opens("x.pdb", structures.pdb())
    user.choose_in_menu("attach")
    dialog = dialog_of(window)
    assert dialog.row.currentText() == "near" and "100 % identity" in dialog.summary.text()
    user.choose(dialog.row, "far")
    assert "low" in dialog.summary.text()
    user.choose(dialog.row, "near")
    QTest.keyClick(dialog.focusWidget(), Key.Key_Return)
    user.settle()
    assert window.alignment.view.tracks.above[0].title == "9ZZZ_A"
    opens("marks.csv", "near,9,9,Trp\nnobody,1,2\n")
    user.choose_in_menu("import_marks")
    assert list(marks(window)) == ["Trp"] and "nobody" in user.messages
    before, path = window.document.inputs.annotations, save_to("marks.gff3")
    user.choose_in_menu("export_marks")
    for command in ("detach", "remove_all_marks"):
        user.choose_in_menu(command)
    assert not window.document.inputs.annotations
    opens("again.gff3", Path(path).read_text("utf-8"))
    user.choose_in_menu("import_marks")
    assert window.document.inputs.annotations == before


def test_coloured_text_goes_on_the_clipboard(user, window):
    user.choose_in_menu("boxshade")
    user.select_block((10, 19), (0, 0))
    user.press(Key.Key_C, CONTROL | SHIFT)
    data = QGuiApplication.clipboard().mimeData()
    assert f" {user.rows[1][10:20]} " in data.text() and "background-color:#000000" in data.html()
    assert data.data("text/rtf").data().startswith(b"{\\rtf1")
    QGuiApplication.clipboard().clear()


@pytest.mark.parametrize("command", ["delete_columns", "keep_columns"])
def test_a_trimmed_copy_keeps_its_marks_on_their_residues(user, window, command):
    user.open_example("globin_figure")
    window.document.select_span(range(30, 90))
    user.choose_in_menu(command)
    shown, label = window.alignment.view.shown, "distal" if "keep" in command else "proximal"
    assert shown.width < 120 and shown.annotated.name(0) == "Homo sapiens Hb α"
    assert list(marks(window)) == [f"{label} His"]
    assert {row[marks(window)[f"{label} His"][0]] for row in shown.rows} == {"H"}


def test_open_alignment_keeps_the_numbering_and_the_structure_of_stockholm(user, window, opens):
    rows = "a/8-14 GGAAACC\nb/1-7 GCAAAGC\nc/3-9 CCAAAGG\n#=GC SS_cons <<...>>\n"
    opens("x.sto", f"# STOCKHOLM 1.0\n{rows}//\n")
    user.choose_in_menu("import")
    view = window.alignment.view
    assert (view.shown.sequences[0].number(0), view.tracks.above[0].title) == ("8", "SS_cons")


def test_rows_sort_by_the_names_on_show_and_a_hidden_row_keeps_its_structure(user, window):
    user.open_example("globin_figure")
    user.choose_in_menu("sort_name")
    assert list(user.shown)[:2] == ["HBA_HORSE", "HBB_HORSE"]
    user.click_name(window.document.alignment.ids.index("MYG_PHYCA"))
    user.press(Key.Key_H)
    assert "MYG_PHYCA" not in user.shown and window.alignment.view.tracks.above[0].title == "1MBN"
