"""Shows PROSITE's terms before it is downloaded."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from pairlens.remote.prosite import TERMS
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class PrositeDialog(JobDialog):
    """Asks the user to accept PROSITE's terms, and then starts the download."""

    def __init__(self, controller: MotifController, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Download PROSITE"), tr("Accept and Download"), jobs, parent)
        self._controller = controller
        self.terms = plain_label(TERMS, wraps=True)
        self.terms.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.terms.setMinimumWidth(self.fontMetrics().averageCharWidth() * 72)
        note = tr(
            "It comes from Expasy, is kept on this computer, and takes the place of the few "
            "patterns that come with Pairlens. A project whose motifs you change holds a copy."
        )
        self.body.addWidget(self.terms)
        self.body.addWidget(plain_label(note, wraps=True))

    def start(self) -> None:
        self._controller.download()
        self.accept()
