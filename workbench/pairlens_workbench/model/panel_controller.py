"""The base of controllers that compute only while their panel is visible."""

from PySide6.QtCore import QObject, Signal

from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import no_result_hint


class PanelController(QObject):
    """Owns the jobs and the results behind one panel, which redraws when `changed` is emitted."""

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self.is_active = False

    @property
    def hint(self) -> str:
        """What the panel should tell the user to do while no pair is aligned."""
        return "" if self._document.result else no_result_hint(self._document.inputs)

    def set_active(self, is_active: bool) -> None:
        """Say whether anybody looks at the results. Nothing is computed while nobody does."""
        self.is_active = is_active
        self.update()

    def update(self) -> None:
        """Start or cancel work, so that the results come to match the document."""
        raise NotImplementedError
