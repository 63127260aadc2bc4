"""Opens an existing alignment as a hand-made version."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QStringListModel, Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QWidget,
)

from pairlens.editing.gap_layout import GapLayout
from pairlens.formats.reading.alignments import AlignedRecords, read_alignment
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone


class Importer(QObject):
    def __init__(self, document: Document, jobs: Jobs, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window, self._job = document, window, Job(jobs)
        self._job.failed.connect(
            lambda text: document.say("reading error", Message(text, Tone.ERROR))
        )

    def choose_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, self.tr("Open an alignment"))
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        self._job.submit(self.tr("Reading"), lambda _: read_alignment(path), self._choose_rows)

    def _choose_rows(self, aligned: AlignedRecords) -> None:
        if len(aligned.records) == 2:
            self._take(aligned, 0, 1)
            return
        dialog = RowsDialog([record.id for record in aligned.records], self._window)
        dialog.accepted.connect(
            lambda: self._take(aligned, *(box.currentIndex() for box in dialog.rows))
        )
        dialog.open()

    def _take(self, aligned: AlignedRecords, first: int, second: int) -> None:
        done = partial(self._add, aligned, first, second)
        self._job.submit(self.tr("Reading"), lambda _: aligned.gap_layout(first, second), done)

    def _add(self, aligned: AlignedRecords, first: int, second: int, gap_layout: GapLayout) -> None:
        document = self._document
        inputs = document.inputs.with_pair(aligned.records[first], aligned.records[second])
        if edits := inputs.edits:
            document.set_inputs(inputs.with_edits(edits.adding(gap_layout, aligned.source)))
        document.say("reading error", None)
        document.say("reading", Message(" ".join(aligned.notices)) if aligned.notices else None)


class RowsDialog(QDialog):
    def __init__(self, names: list[str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Choose two rows"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        form, model = QFormLayout(self), QStringListModel(names, self)
        self.rows = QComboBox(), QComboBox()
        for side, box in enumerate(self.rows):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.setMinimumContentsLength(32)
            box.setModel(model)
            box.setCurrentIndex(side)
            form.addRow("AB"[side], box)
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        form.addRow(self.buttons)
