"""The field that finds residues or goes to a position."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from pairlens.editing.finding import differing_runs, find
from pairlens.errors import PairlensError
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr


class FindBar(QLineEdit):
    """A line under the alignment, which is hidden until a command opens it."""

    def __init__(self, document: Document, view: QWidget) -> None:
        super().__init__()
        self._document, self._view = document, view
        self.setAccessibleName(tr("Find or go to"))
        self.hide()
        self.returnPressed.connect(self._find)

    def open_for(self, *, residues: bool) -> None:
        self.setPlaceholderText(
            tr("Residues to find, skipping gaps. Enter finds the next, and Esc closes this.")
            if residues
            else tr("A position, such as A 120, B 45 or column 300")
        )
        if residues == any(map(str.isdigit, self.text())):
            self.clear()
        self.show()
        self.selectAll()
        self.setFocus()

    def _find(self) -> None:
        document = self._document
        if document.result is None or not self.text().strip():
            return
        after = document.selection.start if document.selection else -1
        pair, shown = document.result.table.pair, document.result.columns
        try:
            side, columns = find(
                (pair.a, pair.b),
                shown.rows,
                (0, 1),
                self.text(),
                document.side,
                after,
                starts=shown.path[:, 0].tolist(),
                nucleotides=pair.nucleotides,
            )
        except PairlensError as error:
            document.hinted.emit(str(error))
            return
        document.select_span(columns, side)
        if any(map(str.isdigit, self.text())):  # a position has no next
            self._close()

    def go_to_difference(self, *, backwards: bool) -> None:
        """Select the next or the previous run of mismatches and gaps. Free end gaps are skipped."""
        document = self._document
        if (result := document.result) is None:
            return
        runs = differing_runs(result.columns, result.displayed.scored_columns)
        if not len(runs):
            document.hinted.emit(tr("The aligned parts are identical."))
            return
        here = document.selection.start if document.selection else -1
        place = int(runs[:, 0].searchsorted(here + (not backwards)) - backwards) % len(runs)
        document.select_span(range(*runs[place].tolist()))
        self._view.setFocus()

    def _close(self) -> None:
        self._view.setFocus()
        self.hide()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            if event.type() == QEvent.Type.KeyPress:
                self._close()
            event.accept()
            return True
        return super().event(event)
