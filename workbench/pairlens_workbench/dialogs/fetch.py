"""Asks for accessions, and hands them to the loader."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from pairlens.errors import PairlensError
from pairlens.remote.accessions import Service, split_accessions
from pairlens_workbench.dialogs.frame import WorkingDialog
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.loader import Loader
from pairlens_workbench.panels.controls import choice_box, describe, plain_label


class FetchDialog(WorkingDialog):
    def __init__(self, loader: Loader, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent.tr("Fetch by accession"), parent.tr("Fetch"), jobs, parent)
        self._loader = loader
        self.accessions = QLineEdit(
            placeholderText=self.tr("Such as P69905, HBB_HUMAN or NM_000518.5")
        )
        self.accessions.setMinimumWidth(self.fontMetrics().averageCharWidth() * 50)
        describe(
            self.accessions,
            self.tr("Accessions"),
            self.tr("One or more, apart by spaces or commas."),
        )
        self.service = choice_box(
            self.tr("Service"),
            self.tr(
                "Automatic sends UniProt's accessions and entry names there, and the rest to NCBI."
            ),
            (self.tr("Automatic"), "", ""),
            *((each.label, str(each), "") for each in Service),
        )
        form = QFormLayout()
        form.addRow(self.tr("&Accessions"), self.accessions)
        form.addRow(self.tr("&Service"), self.service)
        self.body.addLayout(form)
        note = self.tr("Only these accessions are sent. Records arrive with their features.")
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
