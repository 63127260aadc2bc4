from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from pairlens_workbench.features.sequences.fetch_dialog import FetchDialog
from pairlens_workbench.features.sequences.translate_dialog import TranslateDialog
from pairlens_workbench.plots.bands import LANE_HEIGHT
from tests.samples import GENBANK, PLASMID, SWISS
from tests.services import stay_silent
from tests.window.conftest import CONTROL, SHIFT

Key, CDS = Qt.Key, "#f6c667"


def lane_point(view, column, lane):
    tops = {track.key: y + track.height for track, y in view.track_tops(view.grid.blocks()[0])}
    y = tops["features of A"] - (lane + 0.5) * LANE_HEIGHT
    return QPoint(view.rect_of(column).center().x(), round(y) - 4)


def test_features_run_along_the_alignment_and_the_axes(user, window):
    user.paste(f"{GENBANK}>b\n{PLASMID[:8]}CCC{PLASMID[8:]}")
    view, plot = window.alignment.view, window.plot

    def is_marked(column):
        return (
            view.viewport().grab().toImage().pixelColor(lane_point(view, column, 1)).name() == CDS
        )

    def axis_is_marked(residue):
        row, picture = user.point_of(residue, 0), plot.viewport().grab().toImage()
        return CDS in {picture.pixelColor(x, row.y()).name() for x in range(row.x())}

    # The CDS has residues 4 to 12 and 19 to 30, and A has a gap of three before the twelfth.
    assert [is_marked(column) for column in (1, 14, 16, 21, 32, 34)] == [0, 1, 0, 1, 1, 0]
    assert axis_is_marked(10) and not axis_is_marked(40)
    point = lane_point(view, 21, 1)
    QApplication.sendEvent(
        view.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, view.mapToGlobal(point))
    )
    (tip := QTextDocument()).setHtml(QToolTip.text())
    assert "a <b>bold</b> protein" in tip.toPlainText()
    QToolTip.hideText()

    menu = window.alignment.features.kinds
    menu.popup(QPoint())
    action = next(each for each in menu.actions() if each.text() == "CDS (1)")
    user.click(menu, menu.actionGeometry(action).center())
    assert [each.count for each in window.document.overlays.lanes] == [1, 0] and not axis_is_marked(
        10
    )


def test_translating_offers_the_open_frame_and_can_be_undone(user, window):
    user.open_example("fau.embl")
    user.press(Key.Key_T, CONTROL | SHIFT)
    dialog = window.findChild(TranslateDialog)
    assert dialog.frames[0].currentText().startswith("Frame +3")
    user.choose(dialog.frames[1], "Frame +2")
    user.click(dialog.go)
    assert user.names == ["fau_mRNA_frame3", "fau_gene_frame2"]
    assert "MQLFVRAQEL" in user.rows[0] and window.document.overlays.lanes[0].count
    user.press(Key.Key_Z, CONTROL)
    assert user.names == ["fau_mRNA", "fau_gene"]


def ask_for(user, accessions):
    user.press(Key.Key_L, CONTROL, wait=False)
    dialog = next(each for each in user.window.findChildren(FetchDialog) if each.isVisible())
    QTest.keyClicks(dialog.focusWidget(), accessions)
    QTest.keyClick(dialog.accessions, Key.Key_Return)
    return dialog


def test_fetching(user, window, service):
    service.answers = {
        "Q00001": SWISS.encode(),
        "Q00003": SWISS.replace("Q00001", "Q00003").encode(),
    }
    dialog = ask_for(user, "MKVLAW")
    assert "not an accession" in dialog.error.text() and not service.asked
    QTest.keyClick(dialog, Key.Key_Escape)
    ask_for(user, "q00001, Q00009 Q00003")
    user.settle()
    assert user.names == ["Q00001", "Q00003"] and "no entry Q00009" in user.messages


def test_a_silent_service_holds_nothing_up_and_can_be_stopped(user, window, service):
    service.answers = {"": stay_silent}
    ask_for(user, "Q00001")
    user.wait_for(lambda: service.asked)
    user.paste(">a\nMKVLAW\n>b\nMKVAW", wait=False)
    user.wait_for(lambda: user.names == ["a", "b"])
    assert "Fetching" in [run.label for run in window.jobs.active]
    user.press(Key.Key_Escape)
    assert not window.jobs.active
