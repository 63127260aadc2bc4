"""Chooses which chain of a structure goes with which row, and shows how well they agree."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QWidget

from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.formats.reading.sequences import Reading, read_sequences
from pairlens.multiple.chains import AttachedChain, attach_chain
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import has_elements
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class StructureDialog(JobDialog):
    """Starts with the chain and the row that fit each other best."""

    attached = Signal(object)

    def __init__(
        self, path: Path, rows: AnnotatedRows, preferred: int | None, jobs: Jobs, parent: QWidget
    ) -> None:
        super().__init__(tr("Attach a structure"), tr("Attach"), jobs, parent)
        self._rows = {row: rows.sequences[row] for row in rows.order}
        self._preferred, self._chains = preferred, list[Sequence]()
        self._found: AttachedChain | None = None
        self._notices: tuple[str, ...] = ()
        self.chain = choice_box(tr("Chain"), tr("The chain whose helices and strands are drawn."))
        names = ((rows.name(row), row, "") for row in rows.order)
        self.row = choice_box(tr("Row"), tr("The chain is aligned with this row."), *names)
        self.summary = plain_label(tr("Reading…"), wraps=True)
        self.summary.setMinimumSize(420, 4 * self.fontMetrics().lineSpacing())
        self.body.addLayout(form := QFormLayout())
        form.addRow(tr("&Chain"), self.chain)
        form.addRow(tr("&Row"), self.row)
        form.addRow(self.summary)
        for box in (self.chain, self.row):
            box.activated.connect(self._align_chosen)
        self.job.failed.connect(self.summary.clear)
        self.go.setEnabled(False)
        self.chain.setFocus()  # or Cancel would have it, and take Enter
        self.job.submit(tr("Reading"), partial(read_sequences, path), self._accept_chains)

    def _accept_chains(self, reading: Reading) -> None:
        self._chains, self._notices = list(reading.records), reading.notices
        for chain in self._chains:
            self.chain.addItem(tr("{0}, {1:,} residues").format(chain.id, len(chain)))
        self._align(self._chains, self._rows)

    def _align_chosen(self) -> None:
        if self._chains:
            row = self.row.currentData()
            self._align([self._chains[self.chain.currentIndex()]], {row: self._rows[row]})

    def _align(self, chains: list[Sequence], rows: dict[int, Sequence]) -> None:
        self.go.setEnabled(False)
        self.show_error("")
        self.job.submit(
            tr("Aligning"), partial(attach_chain, chains, rows, self._preferred), self._show
        )

    def _show(self, found: AttachedChain) -> None:
        self._found = found
        self.chain.setCurrentIndex(self._chains.index(found.chain))
        self.row.setCurrentIndex(self.row.findData(found.row))
        self.summary.setText(" ".join((found.describe(), *self._notices)))
        self.go.setEnabled(has_elements(found.features))
        self.go.setDefault(True)

    def start(self) -> None:
        self.attached.emit(self._found)
        self.accept()
