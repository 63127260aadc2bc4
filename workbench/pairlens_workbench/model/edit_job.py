"""Background work whose result becomes the next step to undo."""

from functools import partial

from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs


class EditJob(Job):
    """A job that any change of the inputs cancels, since its result would undo that change.

    Its error is shown under `topic`, until the inputs change.
    """

    def __init__(self, document: Document, jobs: Jobs, topic: str) -> None:
        super().__init__(jobs)
        self.failed.connect(partial(document.report_error, topic))
        document.inputs_changed.connect(self.cancel)
        document.inputs_changed.connect(partial(document.say, topic, None))
