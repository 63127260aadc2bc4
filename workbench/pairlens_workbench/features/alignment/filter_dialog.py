"""Chooses rows and columns by thresholds, and shows how many they are before it acts."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtWidgets import QFormLayout, QSpinBox, QWidget

from pairlens.multiple.filters import RowFilter, gappy_columns, rows_failing
from pairlens.progress import Progress
from pairlens_workbench.features.alignment.row_controller import RowController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, describe, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog


class Filtered(NamedTuple):
    """The rows and the columns that fail the thresholds."""

    rows: frozenset[int]
    columns: NDArray[np.bool_]


class FilterDialog(JobDialog):
    """Hides or removes short, partial or redundant rows, and hides columns with many gaps."""

    def __init__(
        self, document: Document, rows: RowController, jobs: Jobs, parent: QWidget
    ) -> None:
        super().__init__(tr("Filter rows and columns"), tr("Apply"), jobs, parent)
        self._document, self._rows = document, rows
        self._found: Filtered | None = None
        edits = document.inputs.alignment
        self._reference = edits.rows.reference if edits else None
        covered = tr("Without a reference row, the columns that most rows fill are counted.")
        self.length = _box(
            tr("Shortest length"), tr("The fewest residues that a row may have."), 2**31 - 1, 0, ""
        )
        self.coverage = _box(
            tr("Least coverage"),
            tr("The share of the reference's residues that a row must be aligned with. ") + covered,
            100,
            0,
            " %",
        )
        self.identity = _box(
            tr("Highest identity"),
            tr("Of rows that are more alike than this, only the longest is kept."),
            100,
            100,
            " %",
        )
        self.gaps = _box(
            tr("Most gaps in a column"),
            tr("Columns with a larger share of gaps are hidden."),
            100,
            100,
            " %",
        )
        self.action = choice_box(
            tr("Rows that fail"),
            tr("Removed rows leave every version. Their sequences stay in the list."),
            (tr("Hide them"), False, ""),
            (tr("Remove them"), True, ""),
        )
        self.summary, form = plain_label(wraps=True), QFormLayout()
        for widget in (self.length, self.coverage, self.identity, self.action, self.gaps):
            form.addRow(widget.accessibleName(), widget)
        self.body.addLayout(form)
        self.body.addWidget(self.summary)
        self.setMinimumWidth(380)
        for box in (self.length, self.coverage, self.identity, self.gaps):
            box.valueChanged.connect(self._count)
        self._count()

    def _count(self) -> None:
        if (alignment := self._document.alignment) is None:
            return
        row_filter = RowFilter(
            self.length.value(), self.coverage.value() / 100, self.identity.value() / 100
        )
        most_gaps, reference = self.gaps.value() / 100, self._reference

        def work(progress: Progress) -> Filtered:
            rows = rows_failing(alignment, row_filter, reference, progress)
            return Filtered(rows, gappy_columns(alignment, most_gaps))

        self._found = None
        self.go.setEnabled(False)
        self.show_error("")
        self.job.submit(tr("Filtering"), work, partial(self._show, len(alignment.rows)))

    def _show(self, rows: int, found: Filtered) -> None:
        self._found, columns = found, int(found.columns.sum())
        text = tr("{0:,} of {1:,} rows and {2:,} of {3:,} columns fail.")
        self.summary.setText(text.format(len(found.rows), rows, columns, len(found.columns)))
        self.go.setEnabled(
            bool(found.rows or columns)
            and rows - len(found.rows) > 1
            and columns < len(found.columns)
        )

    def start(self) -> None:
        if self._found is not None:
            self._rows.filter_out(
                self._found.rows, self._found.columns, removes=self.action.currentData()
            )
            self.accept()


def _box(name: str, tip: str, most: int, value: int, suffix: str) -> QSpinBox:
    box = QSpinBox(maximum=most, value=value, suffix=suffix)
    describe(box, name, tip)
    return box
