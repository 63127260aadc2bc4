"""A dialog for sequences that are pasted or typed. On an error the text stays to be mended."""

from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QLabel,
    QPlainTextEdit,
    QWidget,
)

from pairlens.formats.reading.sequences import Reading
from pairlens.progress import Progress
from pairlens_workbench import theme
from pairlens_workbench.dialogs.frame import WorkingDialog
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.loader import Loader, parse_text


class PasteDialog(WorkingDialog):
    def __init__(self, loader: Loader, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent.tr("Paste or type sequences"), parent.tr("Align"), jobs, parent)
        self.resize(640, 440)
        self._loader = loader
        self.go.setShortcut("Ctrl+Return")
        self.boxes = []
        for name, hint in (
            (self.tr("First sequence"), self.tr("FASTA or bare letters. Several records will do.")),
            (self.tr("Second sequence"), self.tr("Leave this empty if both are above.")),
        ):
            box = QPlainTextEdit(placeholderText=hint, tabChangesFocus=True)
            box.setAccessibleName(name)
            box.setFont(theme.residue_font(self.font()))
            self.body.addWidget(QLabel(name))
            self.body.addWidget(box)
            self.boxes.append(box)
        self.as_maps = QCheckBox(self.tr("These are minisatellite &maps"))
        self.body.addWidget(self.as_maps)
        self.boxes[0].setFocus()

    def start(self) -> None:
        names = iter(self._loader.unused_names(2))
        texts = [
            (text, box.accessibleName(), next(names), self.as_maps.isChecked())
            for box in self.boxes
            if (text := box.toPlainText()).strip()
        ]
        if texts:
            self.job.submit(self.tr("Reading"), partial(_parse, texts), self._accept_readings)
        else:
            self.show_error(self.tr("Both boxes are empty."))

    def _accept_readings(self, readings: list[Reading]) -> None:
        self._loader.text_given.emit()
        self._loader.add(readings)
        self.accept()


def _parse(texts: list[tuple[str, str, str, bool]], progress: Progress) -> list[Reading]:
    return [parse_text(*each, progress) for each in texts]
