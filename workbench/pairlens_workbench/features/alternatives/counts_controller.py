"""Counts the possible alignments of the pair."""

from functools import partial
from typing import NamedTuple

from pairlens.alternatives.counts import PossibleAlignments, possible_alignments
from pairlens.progress import Progress
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr


class PossibleCounts(NamedTuple):
    """How many alignments two sequences of these lengths have."""

    lengths: tuple[int, int]
    end_to_end: PossibleAlignments
    local: PossibleAlignments


class CountsController(PanelController):
    """Holds the counts of possible alignments for the document's pair."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self.counts: PossibleCounts | None = None
        document.table_changed.connect(self.update)

    def update(self) -> None:
        result = self._document.result
        if result is None or not self.is_active:
            self._job.cancel()
            self._accept(None)
        else:
            a, b = result.alignment.sequences
            self._job.submit(tr("Counting"), partial(_count, len(a), len(b)), self._accept)

    def _accept(self, counts: PossibleCounts | None) -> None:
        self.counts = counts
        self.changed.emit()


def _count(n: int, m: int, progress: Progress) -> PossibleCounts:
    return PossibleCounts((n, m), possible_alignments(n, m), possible_alignments(n, m, local=True))
