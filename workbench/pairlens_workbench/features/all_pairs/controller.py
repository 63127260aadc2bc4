"""Compares all the pairs of a database into a table on disk, from which a run can be resumed."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

import pairlens
from pairlens.allpairs.population import Populations
from pairlens.formats.storage.projects import Project
from pairlens.progress import Progress
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr


class AllPairsController(QObject):
    """Runs one comparison at a time, and holds the populations of Z-scores that it gives."""

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self.found: Populations | None = None
        self.summary = ""
        self._job.failed.connect(partial(self._show, None))
        self._job.stopped.connect(partial(self._show, None, tr("Stopped. What is done is kept.")))
        document.replaced.connect(self._clear)

    def _clear(self) -> None:
        self._job.cancel()
        self._show(None, "")

    def compare(self, database: Path, table: Path) -> None:
        self._show(None, tr("Comparing all pairs…"))
        project = Project(self._document.inputs)

        def work(progress: Progress) -> Populations:
            return pairlens.population(database, table, project, progress=progress)

        self._job.submit(tr("Comparing all pairs"), work, self._accept)

    def _accept(self, found: Populations) -> None:
        self._show(found, " ".join([found.describe(), *found.notices[-3:]]))

    def _show(self, found: Populations | None, summary: str) -> None:
        self.found, self.summary = found, summary
        self.changed.emit()
