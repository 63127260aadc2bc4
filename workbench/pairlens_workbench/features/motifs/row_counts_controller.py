"""Counts the rows of a multiple alignment in which each motif occurs."""

from functools import partial

from pairlens.motifs.scan import count_sequences_with
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr


class RowCountsController(PanelController):
    """Counts while the list of motifs is on show in the Alignment layout."""

    def __init__(self, document: Document, jobs: Jobs, motifs: MotifController) -> None:
        super().__init__(document, jobs)
        self._motifs, self._counted = motifs, object()
        self.counts: dict[str, int] | None = None
        """The number of rows by the motif's key, once they have been counted."""
        self._job.failed.connect(partial(document.report_error, "motifs"))
        for changed in (document.alignment_changed, document.layout_changed, motifs.list_changed):
            changed.connect(self.update)

    def update(self) -> None:
        alignment, motifs = self._document.alignment, self._motifs.weighting.motifs
        is_wanted = self.is_active and self._document.shows_all_rows
        if is_wanted and alignment is None:
            return  # its rows are being spelled out
        keys = [motif.key for motif in motifs]
        patterns = [(motif.key, motif.pattern) for motif in motifs]
        subject = (alignment.records, patterns) if alignment and is_wanted else None
        if subject == self._counted:
            return
        self._counted = subject
        self._job.cancel()
        self._accept(None)
        if alignment and is_wanted:
            self._job.submit(
                tr("Counting motifs"),
                partial(count_sequences_with, alignment.records, motifs),
                lambda counts: self._accept(dict(zip(keys, counts, strict=True))),
            )

    def _accept(self, counts: dict[str, int] | None) -> None:
        self.counts = counts
        self.changed.emit()
