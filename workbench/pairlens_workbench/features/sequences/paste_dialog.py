"""A dialog for pasting or typing sequences."""

from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QLabel,
    QPlainTextEdit,
    QWidget,
)

from pairlens.progress import Progress
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.opening import Opened
from pairlens_workbench.model.sequence_loader import SequenceLoader, parse_text
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.job_dialog import JobDialog


class PasteDialog(JobDialog):
    """Reads one or two boxes of text. On an error the text stays, so that it can be corrected."""

    def __init__(self, loader: SequenceLoader, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Paste or type sequences"), tr("Align"), jobs, parent)
        self.resize(640, 440)
        self._loader = loader
        self.go.setShortcut("Ctrl+Return")
        self.boxes = []
        for name, hint in (
            (tr("First sequence"), tr("FASTA or bare letters. Several records will do.")),
            (tr("Second sequence"), tr("Leave this empty if both are above.")),
        ):
            box = QPlainTextEdit(placeholderText=hint, tabChangesFocus=True)
            box.setAccessibleName(name)
            box.setFont(theme.residue_font(self.font()))
            self.body.addWidget(QLabel(name))
            self.body.addWidget(box)
            self.boxes.append(box)
        self.as_maps = QCheckBox(tr("These are minisatellite &maps"))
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
            self.job.submit(tr("Reading"), partial(_parse, texts), self._accept_readings)
        else:
            self.show_error(tr("Both boxes are empty."))

    def _accept_readings(self, opened: list[Opened]) -> None:
        self._loader.add_typed(opened)
        self.accept()


def _parse(texts: list[tuple[str, str, str, bool]], progress: Progress) -> list[Opened]:
    return [Opened.of(parse_text(*each, progress), progress) for each in texts]
