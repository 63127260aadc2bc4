"""Builds the tree that stands beside the names, from the rows as they are aligned."""

from functools import partial

from PySide6.QtCore import QObject, Signal

import pairlens
from pairlens.errors import TooSlow
from pairlens.formats.storage.projects import Project
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens_workbench.features.alignment.row_controller import RowController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr


class AlignmentTreeController(QObject):
    """Holds the tree of the open alignment.

    It is built on request and not after each edit, since a new tree would reorder the rows under
    the hand that edits them.
    """

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs, rows: RowController) -> None:
        super().__init__(document)
        self._document, self._job, self._rows = document, Job(jobs), rows
        self._regions: object = None
        self._gaps: object = None
        self.phylogeny: Phylogeny | None = None
        self._job.failed.connect(partial(document.report_error, "row tree"))
        document.inputs_changed.connect(self._follow)

    @property
    def is_outdated(self) -> bool:
        """Whether gaps have been moved since the tree was built."""
        alignment = self._document.alignment
        return bool(self.phylogeny and alignment and alignment.layout.gaps != self._gaps)

    def build(
        self,
        bootstrap: int,
        seed: int,
        *,
        sorts: bool,
        max_seconds: float | None = SECONDS_WITHOUT_ASKING,
    ) -> None:
        """Build the tree, and with `sorts` put the rows in its order."""
        inputs = self._document.inputs
        if (edits := inputs.alignment) is None or edits.version is None:
            return
        gaps = edits.version.gap_layout.gaps

        def work(progress: Progress) -> Phylogeny | TooSlow:
            try:
                return pairlens.tree(
                    Project(inputs),
                    bootstrap=bootstrap,
                    seed=seed,
                    max_seconds=max_seconds,
                    progress=progress,
                )
            except TooSlow as refusal:
                return refusal

        def accept(found: Phylogeny | TooSlow) -> None:
            if isinstance(found, TooSlow):
                offer = (
                    tr("Build It"),
                    partial(self.build, bootstrap, seed, sorts=sorts, max_seconds=None),
                )
                self._document.say("row tree", Message(str(found), offer=offer))
                return
            self.phylogeny, self._gaps = found, gaps
            if sorts:
                self._rows.set_order(tuple(found.tree.order))
            self._document.say(
                "row tree", Message(" ".join(found.notices)) if found.notices else None
            )
            self._document.hinted.emit(found.describe())
            self.changed.emit()

        self._regions = edits.regions
        self._document.say("row tree", None)
        self._job.submit(tr("Building the tree"), work, accept)

    def _follow(self) -> None:
        edits = self._document.inputs.alignment
        if self._regions is not None and (edits is None or edits.regions != self._regions):
            self._job.cancel()
            self._regions = self.phylogeny = None
            self._document.say("row tree", None)
            self.changed.emit()
