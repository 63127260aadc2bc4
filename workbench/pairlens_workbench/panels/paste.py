"""A dialog for sequences that are pasted or typed. On an error the text stays to be mended."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from pairlens.formats.sequence_files import Reading, parse_sequences
from pairlens.progress import Progress
from pairlens_workbench import theme
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.loader import Loader
from pairlens_workbench.panels.controls import plain_label


class PasteDialog(QDialog):
    def __init__(self, loader: Loader, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Paste or type sequences"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(640, 440)
        self._loader, self._job = loader, Job(jobs)
        layout = QVBoxLayout(self)
        self.boxes = []
        for name, hint in (
            (self.tr("First sequence"), self.tr("FASTA or bare letters. Several records will do.")),
            (self.tr("Second sequence"), self.tr("Leave this empty if both are above.")),
        ):
            box = QPlainTextEdit(placeholderText=hint, tabChangesFocus=True)
            box.setAccessibleName(name)
            box.setFont(theme.residue_font(self.font()))
            layout.addWidget(QLabel(name))
            layout.addWidget(box)
            self.boxes.append(box)
        self.error = plain_label(wraps=True)
        self.error.setStyleSheet("font-weight: bold")
        self.error.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.align = buttons.addButton(self.tr("Align"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.align.setShortcut("Ctrl+Return")
        layout.addWidget(self.error)
        layout.addWidget(buttons)
        buttons.accepted.connect(self._read)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self._job.cancel)
        self._job.failed.connect(self._show_error)

    def _read(self) -> None:
        names = iter(self._loader.unused_names(2))
        texts = [
            (text, box.accessibleName(), next(names))
            for box in self.boxes
            if (text := box.toPlainText()).strip()
        ]
        if texts:
            self._job.submit(self.tr("Reading"), partial(_parse, texts), self._accept_readings)
        else:
            self._show_error(self.tr("Both boxes are empty."))

    def _accept_readings(self, readings: list[Reading]) -> None:
        self._loader.text_given.emit()
        self._loader.add(readings)
        self.accept()

    def _show_error(self, text: str) -> None:
        self.error.setText(text)
        self.error.show()


def _parse(texts: list[tuple[str, str, str]], progress: Progress) -> list[Reading]:
    return [parse_sequences(*each, progress) for each in texts]
