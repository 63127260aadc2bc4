"""Opens an existing alignment as a hand-made version."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from pairlens.editing.gap_layout import GapLayout
from pairlens.formats.reading.alignments import AlignedRecords, read_alignment
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr


class ImportController(QObject):
    """Reads an alignment file, and adds two of its rows to the document."""

    rows_needed = Signal(object)
    """The file has more than two rows. Whoever asks the user for two then calls `take`."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._job.failed.connect(
            lambda text: document.say("reading error", Message(text, Tone.ERROR))
        )

    def open(self, path: Path) -> None:
        self._job.submit(tr("Reading"), lambda _: read_alignment(path), self._choose_rows)

    def _choose_rows(self, aligned: AlignedRecords) -> None:
        if len(aligned.records) == 2:
            self.take(aligned, 0, 1)
        else:
            self.rows_needed.emit(aligned)

    def take(self, aligned: AlignedRecords, first: int, second: int) -> None:
        done = partial(self._add, aligned, first, second)
        self._job.submit(tr("Reading"), lambda _: aligned.gap_layout(first, second), done)

    def _add(self, aligned: AlignedRecords, first: int, second: int, gap_layout: GapLayout) -> None:
        document = self._document
        inputs = document.inputs.with_pair(aligned.records[first], aligned.records[second])
        if edits := inputs.edits:
            document.set_inputs(inputs.with_edits(edits.adding(gap_layout, aligned.source)))
        document.say("reading error", None)
        document.say("reading", Message(" ".join(aligned.notices)) if aligned.notices else None)
