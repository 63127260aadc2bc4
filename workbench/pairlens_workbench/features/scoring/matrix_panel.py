"""The matrix editor. An edit changes the scoring, so the alignment follows and it can be undone."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from pairlens.alignment.columns import entries_used
from pairlens.alignment.presets import Settings
from pairlens.errors import PairlensError
from pairlens.formats.reading.matrices import parse_block, parse_matrix
from pairlens.scoring import matrix_edits as edits
from pairlens.scoring.matrix import GAP, Matrix, is_standard_name
from pairlens_workbench.features.scoring.controller import ScoringController
from pairlens_workbench.features.scoring.matrix_grid import MatrixGrid
from pairlens_workbench.features.scoring.properties_controller import MatrixPropertiesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import (
    ElidedLabel,
    NumberBox,
    describe,
    plain_label,
    report_visibility,
)
from pairlens_workbench.widgets.inspector import Inspector

_HINT = translatable(
    "Rows belong to A and columns to B. Boxed entries are those that the alignment uses, and a "
    "black corner marks one that you changed.\n\nType over an entry, or paste cells or a whole "
    "matrix from a spreadsheet. Ctrl+Z undoes. Align > Scoring saves, keeps and derives matrices."
)


class ScoringMatrixPanel(QWidget):
    """The grid of scores, with the buttons that change all of them."""

    def __init__(
        self,
        document: Document,
        controller: ScoringController,
        properties: MatrixPropertiesController,
        inspector: Inspector,
    ) -> None:
        super().__init__()
        self._document, self._controller, self._inspector = document, controller, inspector
        self._properties, self._unedited = properties, dict[str, Settings]()
        self.grid, self.name, self.figures = MatrixGrid(), ElidedLabel(), plain_label(wraps=True)
        self._build()
        self._lay_out()
        self.grid.entries.typed.connect(self._type)
        self.grid.pasted.connect(self._paste)
        amount = self.amount.value
        self.add.clicked.connect(lambda: self._edit(lambda m: edits.shifted(m, amount())))
        self.times.clicked.connect(lambda: self._edit(lambda m: edits.scaled(m, amount())))
        self.diagonal.clicked.connect(
            lambda: self._edit(lambda m: edits.shifted(m, amount(), diagonal_only=True))
        )
        self.gap_row.clicked.connect(self._toggle_gap_row)
        self.reset.clicked.connect(self._reset)
        document.inputs_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        properties.changed.connect(self._show_properties)
        report_visibility(self, properties.set_active)

    def _build(self) -> None:
        self.symmetric, self.gap_row = QCheckBox(tr("Symmetric")), QCheckBox(tr("Gap row"))
        self.symmetric.setChecked(True)
        self.amount = NumberBox(
            tr("Amount"), tr("The number that Add, Scale and Diagonal use."), -1e6, 1e6, 1
        )
        self.amount.setValue(1)
        self.add, self.times, self.diagonal, self.reset = (
            QPushButton(text) for text in (tr("Add"), tr("Scale"), tr("Diagonal"), tr("Reset"))
        )
        for widget, tip in (
            (self.symmetric, tr("An edit of one entry changes its mirror image too.")),
            (self.gap_row, tr("A gap cost for each letter, in place of gap open and extend.")),
            (self.add, tr("Add the amount to every pair's score.")),
            (self.times, tr("Multiply every score by the amount.")),
            (self.diagonal, tr("Add the amount to the scores of identical letters.")),
            (self.reset, tr("Go back to the matrix that these edits began from.")),
        ):
            describe(widget, widget.text(), tip)
            widget.setMinimumWidth(60)

    def _lay_out(self) -> None:
        layout, side, tools = QHBoxLayout(self), QVBoxLayout(), QGridLayout()
        for place, widget in enumerate((self.amount, self.add, self.times, self.diagonal)):
            tools.addWidget(widget, *divmod(place, 2))
        for part in (self.name, self.symmetric, self.gap_row):
            side.addWidget(part)
        side.addLayout(tools)
        side.addWidget(self.reset)
        side.addWidget(self.figures)
        side.addStretch()
        (column := QWidget()).setLayout(side)
        column.setFixedWidth(self.fontMetrics().horizontalAdvance("Diagonal") * 2 + 56)
        side.setContentsMargins(8, 6, 6, 0)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.grid, 1)
        layout.addWidget(column)
        self.setFocusProxy(self.grid)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()
        self._show_properties()

    def _edit(self, change: Callable[[Matrix], Matrix]) -> None:
        before = self._document.inputs.matrix
        try:
            after = change(before)
        except PairlensError as error:
            self._document.report_error("matrix", str(error))
            return
        self._document.say("matrix", None)
        if not before.name.endswith(edits.EDITED):
            self._unedited[before.name] = self._document.inputs.settings
        if (after.alphabet, after.scores) != (before.alphabet, before.scores):
            self._document.use_matrix(after)
            self._document.typed.emit()

    def _type(self, texts: dict[tuple[int, int], str]) -> None:
        numbers = {cell: text.replace(",", ".").replace("−", "-") for cell, text in texts.items()}
        self._edit(
            partial(edits.with_entries, entries=numbers, symmetric=self.symmetric.isChecked())
        )

    def _paste(self, text: str) -> None:
        """Paste a matrix with its letters, or numbers at the cursor. One number fills the whole
        selection."""
        chosen = [(each.row(), each.column()) for each in self.grid.selectedIndexes()] or [(0, 0)]

        def change(matrix: Matrix) -> Matrix:
            block, (top, left) = parse_block(text[:1_000_000]), min(chosen)
            if len(block) > 1 and any(cell.isalpha() for cell in block[0] + block[1][:1]):
                return edits.overlaid(matrix, parse_matrix(text, tr("Pasted matrix")))
            entries = {
                (i, j): x for i, row in enumerate(block, top) for j, x in enumerate(row, left) if x
            }
            if len(entries) == 1:
                entries = dict.fromkeys(chosen, *entries.values())
            return edits.with_entries(matrix, entries, symmetric=self.symmetric.isChecked())

        self._edit(change)

    def _toggle_gap_row(self, wanted: bool) -> None:
        cost = self._document.inputs.settings.gap_open if wanted else None
        self._edit(partial(edits.with_gap_row, cost=cost))

    @property
    def _original(self) -> dict[str, Any] | None:
        """The settings that the edits began from."""
        name = self._document.inputs.matrix.name
        if (base := name.removesuffix(edits.EDITED)) == name:
            return None
        if before := self._unedited.get(base):
            return {"matrix": before.matrix, "match_scores": before.match_scores}
        known = base if is_standard_name(base) else self._controller.kept.matrices.get(base)
        return {"matrix": known} if known else None

    def _reset(self) -> None:
        self._document.change_settings(**self._original or {})

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        matrix, result, uses = (
            self._document.inputs.matrix,
            self._document.result,
            Counter[tuple[int, int]](),
        )
        if result is not None:
            line = matrix.alphabet.find
            used = entries_used(result.table.pair, result.columns, result.displayed.scored_columns)
            uses.update({(line(x), line(y)): count for (x, y), count in used.items()})
        inputs, original = self._document.inputs, None
        if settings := self._original:
            original = replace(inputs, settings=replace(inputs.settings, **settings)).matrix
        self.grid.show_matrix(matrix, uses, original)
        self.name.setText(matrix.name)
        self.gap_row.setChecked(GAP in matrix.alphabet)
        self.reset.setEnabled(self._original is not None)

    def _show_properties(self) -> None:
        self.figures.setText(self._properties.description)
        if self.isVisible():
            self._inspector.explain(None, tr(_HINT), self._properties.warnings)
