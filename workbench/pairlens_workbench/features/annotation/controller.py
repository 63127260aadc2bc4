"""Changes the user's annotation of the rows on screen, each change as one step to undo."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from pairlens.api.annotations import read_annotations
from pairlens.errors import PairlensError
from pairlens.figures.tracks import marking
from pairlens.figures.tracks.marks import PlacedMark
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.formats.reading.annotations import AnnotationReading
from pairlens.multiple.chains import AttachedChain
from pairlens.sequences.annotation import Annotations, Mark, joined
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_job import EditJob
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr

_TOPIC = "annotation"


class MarkingController(QObject):
    """Works on the rows of the open multiple alignment, or else on the pair."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, EditJob(document, jobs, _TOPIC)

    @property
    def has_rows(self) -> bool:
        document = self._document
        if document.inputs.alignment is not None:
            return document.alignment is not None
        return document.edits is not None and document.width > 0

    @property
    def rows(self) -> AnnotatedRows:
        document, edits = self._document, self._document.displayed_edits
        assert edits is not None
        annotations = document.inputs.annotations_of(edits.regions)
        if (alignment := document.alignment) is not None:
            order = edits.visible_rows if document.shows_all_rows else document.inputs.focus_rows
            return AnnotatedRows.of(alignment, order, annotations, edits.rows.reference)
        assert document.result is not None
        return AnnotatedRows.of_pair(document.result.displayed, annotations)

    @property
    def selected_marks(self) -> list[PlacedMark]:
        document = self._document
        if not (document.inputs.annotations and document.selection and self.has_rows):
            return []
        return marking.marks_in(self.rows, set(document.block.rows), document.selection)

    def apply(self, changed: Annotations) -> None:
        """Replace the annotation of some rows."""
        document = self._document
        if (edits := document.displayed_edits) is not None:
            document.typed.emit()
            by_record = {edits.regions[row].record: each for row, each in changed.items()}
            document.set_inputs(document.inputs.with_annotations(by_record))

    def add_mark(self, mark: Mark) -> None:
        block = self._document.block
        try:
            self.apply(marking.with_mark(self.rows, set(block.rows), block.columns, mark))
        except PairlensError as error:
            self._document.hinted.emit(str(error))

    def replace_marks(self, old: list[PlacedMark], new: Mark | None = None) -> None:
        self.apply(marking.with_marks_replaced(self.rows, old, new))

    def remove_all(self, **emptied: tuple[()]) -> None:
        """Empty these fields of every row's annotation."""
        self.apply({row: replace(x, **emptied) for row, x in self.rows.annotations.items()})  # type: ignore[arg-type]

    def set_group(self, name: str) -> None:
        rows, name = self.rows, " ".join(name.split())
        self.apply({k: replace(rows.annotation(k), group=name) for k in self._document.block.rows})

    def attach(self, attached: AttachedChain) -> None:
        row = attached.row
        self.apply({row: replace(self.rows.annotation(row), structure=attached.features)})
        self._document.say(_TOPIC, Message(attached.describe()))

    def import_file(self, path: Path) -> None:
        work = partial(read_annotations, path, self.rows.sequences)
        self._job.submit(tr("Reading"), lambda _: work(), self._accept)

    def _accept(self, reading: AnnotationReading) -> None:
        self.apply(joined(self.rows.annotations, reading.annotations))
        counts = sum(len(x.marks) for x in reading.annotations.values()), len(reading.annotations)
        text = tr("Marks read: {0:,}. Rows annotated: {1:,}.").format(*counts)
        self._document.say(_TOPIC, Message(" ".join((text, *reading.notices))))
