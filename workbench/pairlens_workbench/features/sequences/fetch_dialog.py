"""Asks for accessions, and hands them to the loader."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from pairlens.errors import PairlensError
from pairlens.remote.accessions import Service, split_accessions
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.sequence_loader import SequenceLoader
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, describe, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class FetchDialog(JobDialog):
    """Asks for accessions and a service. The download goes on after the dialog closes."""

    def __init__(self, loader: SequenceLoader, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Fetch by accession"), tr("Fetch"), jobs, parent)
        self._loader = loader
        self.accessions = QLineEdit(placeholderText=tr("Such as P69905, HBB_HUMAN or NM_000518.5"))
        self.accessions.setMinimumWidth(self.fontMetrics().averageCharWidth() * 50)
        describe(
            self.accessions,
            tr("Accessions"),
            tr("One or more accessions, separated by spaces or commas."),
        )
        self.service = choice_box(
            tr("Service"),
            tr("Automatic asks UniProt for its accessions and entry names, and NCBI for the rest."),
            (tr("Automatic"), "", ""),
            *((each.label, str(each), "") for each in Service),
        )
        form = QFormLayout()
        form.addRow(tr("&Accessions"), self.accessions)
        form.addRow(tr("&Service"), self.service)
        self.body.addLayout(form)
        note = tr("Only these accessions are sent. Records arrive with their features.")
        self.body.addWidget(plain_label(note, wraps=True))
        self.accessions.setFocus()

    def start(self) -> None:
        try:
            accessions = split_accessions(self.accessions.text())
        except PairlensError as error:
            self.show_error(str(error))
            return
        chosen = self.service.currentData()
        self._loader.fetch(accessions, Service(chosen) if chosen else None)
        self.accept()
