"""The size and the score of a multiple alignment, for the status bar."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from pairlens_workbench.model.alignment_controller import AlignmentController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_total, plain_tooltip
from pairlens_workbench.model.translation import tr


class RowsSummary(QLabel):
    """Shows the sum of pairs, and what the last edit or the drag under way did to it."""

    def __init__(self, document: Document, controller: AlignmentController) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText)
        self._document, self._controller = document, controller
        self.setContentsMargins(8, 0, 12, 0)
        controller.changed.connect(self._refresh)
        document.layout_changed.connect(self._refresh)

    def _refresh(self) -> None:
        edits, controller = self._document.inputs.alignment, self._controller
        if edits is None:
            self.clear()
            return
        size = tr("{0:,} rows × {1:,} columns").format(len(edits.regions), self._document.width)
        if controller.score is not None:
            score = tr("Sum of pairs <b>{0}</b>").format(format_total(controller.score))
        else:
            score = tr("No sum of pairs") if controller.problem else tr("Sum of pairs …")
        if (change := controller.last_change) is not None:
            score += tr(" (last edit <b>{0}</b>)").format(format_total(change, signed=True))
        self.setText(f"{size}{'&nbsp;' * 8}{score}")
        tip = tr(
            "The sum of what every two rows score as a pair, without the columns where both "
            "have a gap. Hidden rows and columns count too."
        )
        self.setToolTip(plain_tooltip(controller.problem or tip))
