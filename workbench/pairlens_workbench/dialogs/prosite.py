"""Shows PROSITE's terms before it is downloaded."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from pairlens.remote.prosite import TERMS
from pairlens_workbench.dialogs.frame import WorkingDialog
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.motif_finder import MotifFinder
from pairlens_workbench.panels.controls import plain_label


class PrositeDialog(WorkingDialog):
    def __init__(self, finder: MotifFinder, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(
            parent.tr("Download PROSITE"), parent.tr("Accept and Download"), jobs, parent
        )
        self._finder = finder
        self.terms = plain_label(self.tr(TERMS), wraps=True)
        self.terms.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.terms.setMinimumWidth(self.fontMetrics().averageCharWidth() * 72)
        note = self.tr(
            "It comes from Expasy, is kept on this computer, and takes the place of the few "
            "patterns that come with Pairlens. A project whose motifs you change holds a copy."
        )
        self.body.addWidget(self.terms)
        self.body.addWidget(plain_label(note, wraps=True))

    def start(self) -> None:
        self._finder.download()
        self.accept()
