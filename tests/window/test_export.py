import csv
import re

import pytest
from Bio import AlignIO
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from pairlens.formats.storage.projects import read_project
from pairlens_workbench.cli.app import run
from pairlens_workbench.features.export.figure_dialog import FigureDialog
from pairlens_workbench.features.export.methods_dialog import MethodsDialog
from tests.figures.test_figures import svg_texts
from tests.window.conftest import CONTROL, SHIFT

Key = Qt.Key


def open_figure(user, key=Key.Key_E):
    user.press(key, CONTROL | SHIFT)
    dialog = next(each for each in user.window.findChildren(FigureDialog) if each.isVisible())
    user.wait_for(lambda: dialog.is_settled)
    return dialog


def test_saving_text_and_a_save_that_fails(user, save_to):
    save_to("absent/x.txt")
    user.press(Key.Key_E, CONTROL)
    assert "Cannot write" in user.messages
    for name, written, form in (("x", "x.txt", "emboss"), ("x.aln", "x.aln", "clustal")):
        path = save_to(name).with_name(written)
        user.press(Key.Key_E, CONTROL)
        assert tuple(str(each.seq) for each in AlignIO.read(path, form)) == user.rows
    assert user.messages == ""


def test_no_export_lands_on_a_project(user, save_to):
    project = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    project = project.rename(save_to("work.json"))
    user.press(Key.Key_E, CONTROL)
    assert "is a project" in user.messages and read_project(project).inputs.has_pair


@pytest.mark.parametrize(
    ("name", "rows"),
    [("table", 143), ("columns", 149), ("stretches", 2), ("matches", 7), ("sequences", 4)],
)
def test_lists(user, save_to, name, rows):
    path = save_to("list.tsv")
    user.choose_in_menu(f"list_{name}")
    assert len(list(csv.reader(path.read_text().splitlines(), delimiter="\t"))) == rows


def test_the_figure_shows_hand_work_and_comes_back_with_the_project(user, window, save_to):
    user.click_residue(30, 0)
    user.press(Key.Key_F2)
    user.press(Key.Key_Space)
    dialog = open_figure(user)
    before = dialog.picture.pixmap().toImage()
    user.choose(dialog.form.preset, "One column")
    user.choose(dialog.form.unit, "inches")
    user.tick(dialog.form.layers["ruler"])
    user.type_in(dialog.form.ranges["columns"][0], "21")
    user.wait_for(lambda: dialog.is_settled)
    assert dialog.extent.text().startswith("3.35 ×") and dialog.picture.pixmap().toImage() != before
    figure = save_to("x.svg")
    dialog.form.font_size.setFocus()
    dialog.form.font_size.selectAll()
    QTest.keyClicks(dialog.form.font_size, "6")
    QTest.keyClick(dialog, Key.Key_S, CONTROL)
    user.wait_for(lambda: figure.exists() and dialog.is_settled and not window.jobs.active)
    assert re.search(rb"font(-size)?: 6px", figure.read_bytes())
    texts = svg_texts(figure.read_bytes())
    assert user.rows[0][30:40] in texts and user.rows[0][30] == "-"
    assert any("by hand" in text for text in texts)
    QTest.keyClick(dialog, Key.Key_Escape)

    project = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    with pytest.raises(SystemExit):
        run(["figure", "alignment", str(project), "-o", str(again := figure.with_name("y.svg"))])
    assert again.read_bytes() == figure.read_bytes()
    user.press(Key.Key_N, CONTROL)
    window.loader.open_files([project])
    user.settle()
    dialog = open_figure(user)
    assert dialog.form.wide.value() == 3.35 and not dialog.form.layers["ruler"].isChecked()
    assert not window.session.has_unsaved_work
    user.tick(dialog.form.greyscale)
    assert window.session.has_unsaved_work


def test_a_zoomed_plot_is_copied_as_zoomed_and_a_bad_size_says_why(user, window):
    user.double_click_cell(50, 52)
    dialog = open_figure(user, Key.Key_P)
    first, last = (box.value() for box in dialog.form.ranges["crop_a"])
    assert 40 < first < 50 < last < 60
    user.click(dialog.copy)
    data = QGuiApplication.clipboard().mimeData()
    assert data.imageData().width() == round(120 / 25.4 * 300)
    assert "141" not in svg_texts(data.data("image/svg+xml").data())
    QGuiApplication.clipboard().clear()
    user.type_in(dialog.form.font_size, "36")
    user.wait_for(lambda: dialog.is_settled)
    assert "no room" in dialog.status.text() and not dialog.save.isEnabled()
    QTest.keyClick(dialog, Key.Key_Escape)
    user.open_example("prion.fasta")
    assert open_figure(user, Key.Key_P).settings.crop_a is None


def test_the_methods_paragraph_names_the_optimum_on_show(user, window):
    user.press(Key.Key_BracketRight, CONTROL)
    user.press(Key.Key_M, CONTROL)
    user.click(window.findChild(MethodsDialog).go)
    assert "Among 2 equally optimal alignments, number 2" in QGuiApplication.clipboard().text()
