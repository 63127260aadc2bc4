"""The number of optimal alignments, beside the number of all possible ones."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QTextBrowser

from pairlens.alternatives.counts import Count, possible_alignments
from pairlens.progress import Progress
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.words import rounded_count, tr

_DEFINITIONS = {
    "sets_of_pairs": "As sets of pairs",
    "column_sequences": "As column sequences, like the optima",
    "without_adjacent_gaps": "The same, without adjacent gaps",
}
_MAX_DIGITS_IN_FULL = 60


class CountsPanel(QTextBrowser):
    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__()
        self._document, self._job = document, Job(jobs)
        self.setAccessibleName(self.tr("Counts"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAcceptDrops(False)
        self.viewport().setAutoFillBackground(False)
        self.document().setDocumentMargin(8)
        document.alternatives_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        result, ties = self._document.result, self._document.alternatives.ties
        if result is None or not self.isVisible():
            self._job.cancel()
            self.clear()
            return
        n, m = map(len, result.alignment.sequences)
        lacking = (
            tr("not counted")
            if self._document.is_affine_unweighted
            else tr("not counted in this model")
        )
        work = partial(_describe, None if ties is None else ties.count, lacking, n, m)
        self._job.submit(self.tr("Counting"), work, self.setHtml)


def _describe(optimal: Count | None, lacking: str, n: int, m: int, progress: Progress) -> str:
    whole, local = possible_alignments(n, m), possible_alignments(n, m, local=True)
    count = lacking if optimal is None else rounded_count(optimal)
    parts = [tr("<b>Optimal alignments:</b> {0}").format(count)]
    if optimal and optimal.exact and 9 <= optimal.log10 < _MAX_DIGITS_IN_FULL:
        parts.append("<br>" + tr("exactly {0}").format(f"{optimal.exact:,}".replace(",", " ")))
    title = tr("<b>Possible alignments</b> of {0:,} with {1:,} residues").format(n, m)
    parts.append(f"<p>{title}</p><table>")
    for name, meaning in _DEFINITIONS.items():
        parts.append(f"<tr><td colspan=2 style='padding-top:4px'>{tr(meaning)}</td></tr>")
        parts += [
            f"<tr><td>&nbsp;&nbsp;{label}</td><td>{rounded_count(getattr(counts, name))}</td></tr>"
            for label, counts in ((tr("end to end"), whole), (tr("local"), local))
        ]
    return "".join(parts) + "</table>"
