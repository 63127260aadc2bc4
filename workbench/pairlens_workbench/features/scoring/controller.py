"""Opens matrix files, and keeps the user's own matrices and presets."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.storage.user_scorings import (
    UserScorings,
    keep_matrix,
    keep_preset,
    read_user_scorings,
)
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr


class ScoringController(QObject):
    """Holds the contents of `scorings.json`, and reads and writes it in the background."""

    kept_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self.kept = UserScorings()
        document.inputs_changed.connect(partial(document.say, "matrix", None))
        self._run(tr("Reading"), read_user_scorings, self._accept_kept)

    def open_matrix(self, path: Path) -> None:
        self._run(tr("Reading"), partial(read_matrix, path), self._document.use_matrix)

    def keep_matrix(self, name: str) -> None:
        """Store the matrix in use under this name, and go on with the stored one."""

        def accept(kept: UserScorings) -> None:
            self._accept_kept(kept)
            self._document.use_matrix(list(kept.matrices.values())[-1])

        self._run(tr("Keeping"), partial(keep_matrix, name, self._document.inputs.matrix), accept)

    def keep_preset(self, name: str) -> None:
        work = partial(keep_preset, name, self._document.inputs.settings)
        self._run(tr("Keeping"), work, self._accept_kept)

    def forget_matrix(self, name: str) -> None:
        self._run(tr("Forgetting"), partial(keep_matrix, name, None), self._accept_kept)

    def forget_preset(self, name: str) -> None:
        self._run(tr("Forgetting"), partial(keep_preset, name, None), self._accept_kept)

    def _run(self, label: str, work: Callable[[], Any], deliver: Callable[[Any], None]) -> None:
        self._document.say("matrix", None)
        job = Job(self._jobs, once=True)
        job.failed.connect(partial(self._document.report_error, "matrix"))
        job.submit(label, lambda _: work(), deliver)

    def _accept_kept(self, kept: UserScorings) -> None:
        self.kept = kept
        self.kept_changed.emit()
