"""Derives a matrix from trusted alignments or from a model of DNA, and shows it before use."""

from collections import Counter
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QFormLayout, QHBoxLayout, QPushButton, QWidget

import pairlens
from pairlens.derivation.trusted import (
    DEFAULT_IDENTITIES,
    FARTHEST_PAM,
)
from pairlens.scoring.matrix import Matrix
from pairlens_workbench.features.scoring.matrix_grid import MatrixGrid
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import NumberBox, choice_box, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog

_METHODS = {
    "henikoff": (
        translatable("Henikoff (like BLOSUM)"),
        translatable(
            "Counts the pairs in your alignments. Rows at least this identical are clustered."
        ),
    ),
    "dayhoff": (
        translatable("Dayhoff (like PAM)"),
        translatable(
            "Counts the changes between rows at least this identical, "
            "and projects them to a distance."
        ),
    ),
    "dna": (
        translatable("A model of DNA"),
        translatable("For sequences of this identity and composition. It needs no files."),
    ),
}


class DeriveDialog(JobDialog):
    """The settings of a derivation, beside a preview of the matrix."""

    def __init__(self, document: Document, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Derive a matrix"), tr("Use It"), jobs, parent)
        self._document, self._paths = document, list[Path]()
        self._matrix: Matrix | None = None
        self._build()
        self._lay_out()
        self.method.activated.connect(self._choose_method)
        self.files.clicked.connect(self._choose_files)
        self.rounding.activated.connect(self._derive)
        for box in (self.identity, self.pam, self.pseudocount, self.gc, self.bias, self.scale):
            box.valueChanged.connect(self._derive)
        self.go.setDefault(False)  # Enter belongs to the number being typed
        for button in self.findChildren(QPushButton):
            button.setAutoDefault(False)
        self._choose_method()
        self.resize(940, 480)

    def _build(self) -> None:
        self.method = choice_box(
            tr("Method"), tr("All three methods give log-odds scores."),
            *((tr(title), name, "") for name, (title, _) in _METHODS.items()),
        )  # fmt: skip
        self.about, self.files, self.grid = (
            plain_label(wraps=True),
            QPushButton(tr("Choose…")),
            MatrixGrid(),
        )
        self.grid.setEditTriggers(MatrixGrid.EditTrigger.NoEditTriggers)
        self.identity = NumberBox(
            tr("Identity, %"), tr("The identity that the note above refers to."), 0, 100, 1
        )
        self.pam = NumberBox(
            tr("PAM distance"), tr("Accepted mutations per 100 sites."), 1, FARTHEST_PAM, 10
        )
        self.pam.setDecimals(0)
        self.pseudocount = NumberBox(
            tr("Pseudocount"), tr("Added to each pair's count."), 0, 1e6, 1
        )
        self.gc = NumberBox(tr("GC content, %"), tr("The share of G and C."), 1, 99, 5)
        tip = tr("The rate of a transition over that of each transversion.")
        self.bias = NumberBox(tr("Transition bias"), tip, 0.01, 1000, 0.5)
        self.scale = NumberBox(
            tr("Units per bit"), tr("BLOSUM62 has 2, and PAM250 3."), 0.001, 10_000, 1
        )
        for box, value in (
            (self.pam, 250),
            (self.pseudocount, 1),
            (self.gc, 50),
            (self.bias, 1),
            (self.scale, 2),
        ):
            box.setValue(value)
        self.rounding = choice_box(
            tr("Rounding"), tr("Rounding up raises the expected score."),
            (tr("To the nearest"), "nearest", ""), (tr("Up"), "up", ""),
            (tr("Three decimals"), "none", ""),
        )  # fmt: skip

    def _lay_out(self) -> None:
        side, row = QWidget(), QHBoxLayout()
        self._form = form = QFormLayout(side)
        form.setContentsMargins(0, 0, 6, 0)
        form.addRow(self.method)
        form.addRow(self.about)
        form.addRow(tr("Alignments"), self.files)
        for widget in (
            self.identity,
            self.pam,
            self.pseudocount,
            self.gc,
            self.bias,
            self.scale,
            self.rounding,
        ):
            form.addRow(widget.accessibleName(), widget)
        side.setFixedWidth(self.fontMetrics().averageCharWidth() * 38)
        row.addWidget(side)
        row.addWidget(self.grid, 1)
        self.body.addLayout(row)

    def _choose_method(self) -> None:
        method = self.method.currentData()
        self.about.setText(tr(_METHODS[method][1]))
        self.identity.show_value(DEFAULT_IDENTITIES[method])
        for widget in (self.files, self.pseudocount, self.gc, self.bias):
            self._form.setRowVisible(widget, (method == "dna") == (widget in (self.gc, self.bias)))
        self._form.setRowVisible(self.pam, method == "dayhoff")
        self._derive()

    def _choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, tr("Open trusted alignments"))
        if names:
            self._paths = list(map(Path, names))
            self.files.setText(tr("Files: {0:,}…").format(len(names)))
            self._derive()

    def _derive(self) -> None:
        derive = partial(
            pairlens.derive_matrix,
            self.method.currentData(),
            () if self.method.currentData() == "dna" else self._paths,
            identity=self.identity.value(),
            pam=round(self.pam.value()),
            pseudocount=self.pseudocount.value(),
            gc=self.gc.value(),
            bias=self.bias.value(),
            scale=self.scale.value(),
            rounding=self.rounding.currentData(),
        )
        self.show_error("")
        self.go.setEnabled(False)
        self.grid.entries.clear()
        self.job.submit(tr("Deriving a matrix"), lambda step: derive(progress=step), self._show)

    def _show(self, matrix: Matrix) -> None:
        self._matrix = matrix
        self.grid.show_matrix(matrix, Counter())
        self.go.setEnabled(True)

    def start(self) -> None:
        self._document.use_matrix(self._matrix)
        self._document.typed.emit()
        self.accept()
