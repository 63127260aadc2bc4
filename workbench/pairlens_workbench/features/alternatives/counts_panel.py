"""The number of optimal alignments, beside the number of all possible ones."""

from PySide6.QtWidgets import QFrame, QTextBrowser

from pairlens_workbench.features.alternatives.counts_controller import (
    CountsController,
    PossibleCounts,
)
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_count
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import report_visibility

_DEFINITIONS = {
    "sets_of_pairs": translatable("As sets of pairs"),
    "column_sequences": translatable("As column sequences, like the optima"),
    "without_adjacent_gaps": translatable("The same, without adjacent gaps"),
}
_MAX_DIGITS_IN_FULL = 60


class CountsPanel(QTextBrowser):
    """Shows the counts as text."""

    def __init__(self, document: Document, controller: CountsController) -> None:
        super().__init__()
        self._document, self._controller = document, controller
        self.setAccessibleName(tr("Counts"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAcceptDrops(False)
        self.viewport().setAutoFillBackground(False)
        self.document().setDocumentMargin(8)
        document.alternatives_changed.connect(self._refresh)
        controller.changed.connect(self._refresh)
        report_visibility(self, controller.set_active)

    def _refresh(self) -> None:
        if (possible := self._controller.counts) is None:
            self.clear()
        else:
            self.setHtml(self._describe_optimal() + _describe_possible(possible))

    def _describe_optimal(self) -> str:
        text = tr("<b>Optimal alignments:</b> {0}")
        if (ties := self._document.alternatives.ties) is None:
            is_countable = self._document.is_affine_unweighted
            return text.format(
                tr("not counted") if is_countable else tr("not counted in this model")
            )
        text = text.format(format_count(ties.count))
        if ties.count.exact and 9 <= ties.count.log10 < _MAX_DIGITS_IN_FULL:
            text += "<br>" + tr("exactly {0}").format(f"{ties.count.exact:,}".replace(",", " "))
        return text


def _describe_possible(possible: PossibleCounts) -> str:
    title = tr("<b>Possible alignments</b> of {0:,} with {1:,} residues").format(*possible.lengths)
    parts = [f"<p>{title}</p><table>"]
    for name, meaning in _DEFINITIONS.items():
        parts.append(f"<tr><td colspan=2 style='padding-top:4px'>{tr(meaning)}</td></tr>")
        parts += [
            f"<tr><td>&nbsp;&nbsp;{label}</td><td>{format_count(getattr(counts, name))}</td></tr>"
            for label, counts in (
                (tr("end to end"), possible.end_to_end),
                (tr("local"), possible.local),
            )
        ]
    return "".join(parts) + "</table>"
