import random

import pytest
from Bio.Seq import reverse_complement
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from pairlens_workbench.features.sequences.paste_dialog import PasteDialog
from pairlens_workbench.features.sequences.record_list import NAME
from tests.window.conftest import CONTROL, LEFT, NO_KEY

GENE = "".join(random.Random(1).choices("ACGT", k=300))


def click_in_list(user, row, column):
    records = user.window.sequences.list
    user.click(records.viewport(), records.visualRect(records.model().index(row, column)).center())


def test_the_first_start_shows_haemoglobin_aligned(user, window):
    assert (user.names, user.score) == (["HBA_HUMAN", "HBB_HUMAN"], "290.5")
    assert window.score.labels["Identity"].text() == "Identity <b>42.9 %</b> (63/147)"
    assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 700


def test_choosing_swapping_and_removing_records(user, window):
    click_in_list(user, 2, 1)
    assert user.names == ["HBA_HUMAN", "HBA_CAMDR"]
    user.click(window.sequences.buttons["swap"])
    assert user.names == ["HBA_CAMDR", "HBA_HUMAN"]
    click_in_list(user, 1, 2)
    user.press(Qt.Key.Key_B)
    click_in_list(user, 0, 2)
    user.press(Qt.Key.Key_Delete)
    assert (user.names, window.sequences.list.model().rowCount()) == (["HBA_CAMDR", "HBB_HUMAN"], 2)


def test_two_pastes_make_a_pair_and_the_example_gives_way(user, window):
    user.paste("gattaca gattaca")
    assert window.document.result is None and user.score == ""
    user.paste(">mine\nGATTACAGATTCCA")
    assert (user.names, user.score) == (["pasted_1", "mine"], str(13 * 5 - 4))
    assert window.scoring.matrix.currentText() == "Automatic (NUC.4.4)"
    user.open_example("prion.fasta")
    ids = [record.id for record in window.document.inputs.records]
    assert ids == ["pasted_1", "mine", "PRIO_HUMAN", "PRIO_CHICK"]


def test_the_dialog_keeps_bad_text_to_be_mended(user, window):
    user.click(window.sequences.buttons["type"])
    dialog = window.findChild(PasteDialog)
    QTest.keyClicks(dialog.boxes[0], "HEAGAWGHEE")
    QTest.keyClicks(dialog.boxes[1], "PAWHEAE?")
    user.click(dialog.go)
    assert dialog.error.text() == "Second sequence, line 1: '?' is not a residue."
    QTest.keyClick(dialog.boxes[1], Qt.Key.Key_Backspace)
    user.click(dialog.go)
    assert [row.replace("-", "") for row in user.rows] == ["HEAGAWGHEE", "PAWHEAE"]


def test_opening_many_records_and_finding_one(user, window, tmp_path, monkeypatch):
    path = tmp_path / "bank.fa"
    path.write_text("".join(f">clone_{k}\n{GENE[k % 200 :]}\n" for k in range(3000)))
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
    user.press(Qt.Key.Key_O, CONTROL)
    assert user.names == ["clone_0", "clone_1"]
    user.type_in(window.sequences.filter, "_2999")
    click_in_list(user, 0, 1)
    assert user.names == ["clone_0", "clone_2999"]


@pytest.mark.filterwarnings("ignore:Function. .QDragEnterEvent")  # its successor is too new
def test_a_drop_opens_the_good_files_and_names_the_bad(user, window, tmp_path):
    files = {"a.txt": GENE, "bad.fa": ">x\nAC$GT", "b.fa": f">b\n{GENE[:50]}"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / name) for name in files])
    for kind, point in ((QDragEnterEvent, QPoint), (QDropEvent, QPointF)):
        event = kind(point(700, 250), Qt.DropAction.CopyAction, data, LEFT, NO_KEY)
        QApplication.sendEvent(window.windowHandle(), event)
    user.settle()
    assert (user.names, user.score) == (["a", "b"], "250")
    assert user.messages == "bad.fa, line 2: '$' is not a residue."


def test_a_range_keeps_its_numbering_and_a_bad_one_keeps_the_result(user, window):
    first = window.sequences.sides[0]
    user.type_in(first.start, "50")
    user.type_in(first.end, "60")
    assert user.rows[0].replace("-", "") == "HGSAQVKGHGK"
    assert "A 50–60" in window.alignment.summary.text()
    user.type_in(first.end, "40")
    assert "50 to 40" in user.messages and user.rows[0].replace("-", "") == "HGSAQVKGHGK"


def test_the_other_strand_is_offered_when_it_is_far_better(user, window):
    user.paste(f">gene\n{GENE}\n>read\n{reverse_complement(GENE[40:240])}")
    assert "The other strand of read scores far better: 1000 against" in user.messages
    user.click(window.messages.strips["strand"].buttons[0])
    assert (user.score, user.messages) == ("1000", "")
    assert window.sequences.sides[1].reverse.isChecked()
    assert "B 200–1" in window.alignment.summary.text()
    user.tick(window.sequences.sides[1].reverse)
    assert "far better" in user.messages


def test_the_type_can_be_overridden(user, window):
    user.paste(">a\nGATTACA\n>b\nGATTACA")
    user.choose(window.sequences.kind, "Protein")
    assert user.score == "37" and not window.sequences.sides[0].reverse.isEnabled()


def test_names_stay_text(user, window):
    user.paste(">a<b>&x\nMKUW\n>b\nMKCW")
    label = window.messages.strips["notices"].label
    assert "a<b>&x" in label.text() and label.textFormat() == Qt.TextFormat.PlainText
    model = window.sequences.list.model()
    assert "a&lt;b&gt;&amp;x" in model.index(0, 2).data(Qt.ItemDataRole.ToolTipRole)


def test_an_examples_scoring_and_a_type_do_not_outstay_their_sequences(user, window):
    user.choose(window.scoring.preset, "water")
    user.open_example("textbook.fasta")
    user.paste(">a\nMKWL\n>b\nMKWV")
    assert window.scoring.preset.currentText() == "water"
    user.choose(window.sequences.kind, "Protein")
    user.paste(GENE)
    user.paste(GENE)
    assert user.score == "1500"


def test_pasting_works_from_a_number_box_and_a_range_is_clamped(user, window):
    user.type_in(window.sequences.sides[0].end, "999")
    assert window.sequences.sides[0].end.value() == 141
    QApplication.clipboard().setText(">x\nACGT\n>y\nACGT")
    user.press(Qt.Key.Key_V, CONTROL)
    assert user.names == ["x", "y"]
    click_in_list(user, 0, 2)
    user.press(Qt.Key.Key_A, CONTROL)
    user.press(Qt.Key.Key_Delete)
    assert window.document.inputs.records == () and window.document.result is None


def test_f2_renames_a_record_and_starts_no_work_by_hand(user, window):
    records = window.sequences.list
    user.click(records.viewport(), records.visualRect(records.records.index(1, NAME)).center())
    user.press(Qt.Key.Key_F2)
    user.type_in(QApplication.focusWidget(), "beta chain")
    user.wait_for(lambda: user.names == ["HBA_HUMAN", "beta_chain"])
    assert not window.document.inputs.all_edits and window.windowTitle().startswith("•")
    assert records.hasFocus() and records.selected == {1}
    user.press(Qt.Key.Key_F2)
    user.type_in(QApplication.focusWidget(), " ")
    user.press(Qt.Key.Key_Z, CONTROL)
    assert user.names == ["HBA_HUMAN", "HBB_HUMAN"]
