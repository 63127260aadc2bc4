import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from pairlens.databases import chunks
from pairlens.figures.kinds import KINDS
from pairlens_workbench.features.database.hit_list import NAME, SCORE
from pairlens_workbench.features.export.figure_dialog import FigureDialog
from pairlens_workbench.features.export.kind_box import HEADINGS
from tests.figures.test_figures import svg_texts
from tests.samples import write_database
from tests.window.conftest import CONTROL, LEFT, NO_KEY
from tests.window.test_export import open_figure

Key = Qt.Key


@pytest.fixture
def texts(user, tmp_path, monkeypatch):
    texts = write_database(path := tmp_path / "bank.fa", 60)
    path.write_text(path.read_text() + ">broken\nMK%V\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user.paste(f">query\n{texts[0]}\n>other\n{texts[10]}")
    user.settle()
    return texts


def column(window, number):
    displayed = window.database.list.shown
    return [displayed.index(row, number).data() for row in range(displayed.rowCount())]


def test_hits_fill_in_sort_filter_open_and_export(user, window, texts, save_to, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_RESIDUES", 2000)
    panel, sizes = window.database, []
    panel.list.shown.modelReset.connect(lambda: sizes.append(panel.list.shown.rowCount()))
    user.press(Key.Key_B, CONTROL)
    assert len(set(sizes)) > 3 and sizes[-1] == 60 and "broken" in user.messages
    assert set(column(window, NAME)[:6]) == {f"p{k}" for k in range(0, 60, 10)}
    header = panel.list.header()
    point = header.rect().center()
    point.setX(header.sectionViewportPosition(SCORE) + 9)
    user.click(header.viewport(), point)
    scores = list(map(float, column(window, SCORE)))
    assert scores == sorted(scores)
    QTest.keyClicks(panel.filter, "<B>20")
    assert column(window, NAME) == ["p20"]
    user.click_row(panel.list, 0)
    QTest.mouseDClick(
        panel.list.viewport(),
        LEFT,
        NO_KEY,
        panel.list.visualRect(panel.list.currentIndex()).center(),
    )
    user.press(Key.Key_Return)
    assert (user.names, user.score) == (["query", "p20"], column(window, SCORE)[0])
    path = save_to("hits.tsv")
    user.choose_in_menu("blast_hits")
    assert [line.count("\t") for line in path.read_text().splitlines()] == [11] * 60
    dialog, path = open_figure(user, Key.Key_P), save_to("bank.svg")
    user.click(dialog.save)
    assert "Records" in svg_texts(path.read_bytes())


def test_other_methods_and_the_stages_on_the_dot_plot(user, window, texts):
    user.press(Key.Key_B, CONTROL)
    for method in ("A, by BLAST", "All sequences, by best Z"):
        user.choose(window.database.method, method)
        user.click(window.database.start)
        assert {"p0", "p10"} < set(column(window, NAME)[:6])
    user.show(window.dots)
    user.choose(window.dots.stages, "FASTA")
    assert "init1" in user.inspector and "edges of the band" in user.inspector


def test_all_pairs_are_compared_and_plotted(user, window, texts, tmp_path, monkeypatch):
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "x.tsv"), "")
    )
    user.choose_in_menu("all_pairs")
    assert "Real: 1,770 pairs" in window.all_pairs.summary.text()
    user.choose(window.all_pairs.kind, "Binomial")
    assert open_figure(user, Key.Key_P).form.kind.currentData() == "cut-off"
    (dialog,) = window.findChildren(FigureDialog)
    listed = [dialog.form.kind.itemText(k) for k in range(dialog.form.kind.count())]
    assert listed[0] == "Of all pairs of a database" and listed[6:8] == ["Of the pair", "Alignment"]
    assert set(HEADINGS) == {kind.data for kind in KINDS.values()}
    QTest.keyClick(dialog, Key.Key_Escape)
    user.press(Key.Key_N, CONTROL)
    user.click(next(x for x in window.findChild(QMessageBox).buttons() if x.text() == "Discard"))
    user.wait_for(lambda: not window.document.inputs.records)
    assert not window.context.snapshot.figures() and not window.all_pairs.summary.text()


def test_a_project_reopens_with_the_hits_of_its_search(user, window, texts, save_to):
    user.press(Key.Key_B, CONTROL)
    user.click_row(window.database.list, 4)
    user.press(Key.Key_Return)
    user.press(Key.Key_T, CONTROL)
    user.type_in(window.scoring.gaps.opening.box, "3")
    assert window.database.summary.text().startswith("A or the scoring has changed")
    path = save_to("work.pairlens")
    user.press(Key.Key_S, CONTROL)
    before = column(window, NAME), column(window, SCORE), window.view_state.capture(), user.rows
    user.press(Key.Key_N, CONTROL)
    assert not column(window, NAME)
    window.loader.open_files([path])
    user.settle()
    user.settle()
    after = column(window, NAME), column(window, SCORE), window.view_state.capture(), user.rows
    assert after == before and window.database.list.currentIndex().row() == 4
