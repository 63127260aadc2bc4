from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from tests.figures.test_figures import svg_texts
from tests.window.conftest import CONTROL
from tests.window.test_export import open_figure

Key = Qt.Key


def listed(window):
    displayed = window.patterns.list.shown
    return [
        [displayed.index(row, k).data() for k in range(5)] for row in range(displayed.rowCount())
    ]


def test_a_primer_is_found_marked_and_opened(user, window, save_to):
    user.paste(">one\nCCCCGATTACAGGACCCCC\n>two\nAAAATCCTGAAATCAAAAA")
    user.press(Key.Key_F, CONTROL | Qt.KeyboardModifier.ShiftModifier)
    QTest.keyClicks(window.patterns.pattern, "gattayagga")
    user.type_in(window.patterns.errors, "1")
    hits = [["0", "one", "5", "14", "GATTACAGGA"], ["1", "two", "14", "5", "GATTtCAGGA"]]
    assert listed(window) == hits
    (band,) = window.document.overlays.lanes[1].bands
    assert (band.spans, band.direction, band.label) == ((range(4, 14),), -1, "1 error")
    user.click_row(window.patterns.list, 1)
    user.press(Key.Key_Return)
    assert (user.names, user.score) == (["GATTAYAGGA", "two"], "0") and listed(window) == hits
    path = save_to("hits.csv")
    user.choose_in_menu("pattern_hits")
    assert path.read_text("utf-8-sig").splitlines()[2].startswith("two,5,14,1,-1,")
    user.type_in(window.patterns.errors, "10")
    assert "fewer than" in window.patterns.summary.text() and not listed(window)


def test_a_bank_is_searched(user, window, tmp_path, monkeypatch):
    (path := tmp_path / "bank.fa").write_text(">p\nMKKHEAGAWGHEELL\n>q\nMKVLLP\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    user.show(window.patterns)
    user.choose(window.patterns.where, "in a database")
    user.type_in(window.patterns.pattern, "HEAGAW")
    assert listed(window) == [["0", "p", "4", "9", "HEAGAW"]]


def test_an_automaton_is_drawn_and_exported(user, window, save_to):
    user.choose_in_menu("automaton")
    assert "15 states" in window.automaton.summary.text() and window.automaton.chart.stacks
    path = save_to("x.dot")
    user.choose_in_menu("dot")
    assert path.read_text().startswith("digraph")
    user.type_in(window.automaton.pattern, "ATGC")
    assert "84 states" in window.automaton.summary.text() and not window.automaton.chart.stacks
    user.type_in(window.automaton.pattern, "AT")
    dialog, path = open_figure(user, Key.Key_P), save_to("x.svg")
    user.click(dialog.save)
    assert "start" in svg_texts(path.read_bytes())
