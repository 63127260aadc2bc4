"""Spells out the open multiple alignment, and keeps its score up to date."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.inputs import ProjectInputs
from pairlens.scoring.decimals import Number
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr

_LETTERS_AT_ONCE = 5 * 10**6  # spelling out and counting this many takes about 20 ms


class AlignmentController(QObject):
    """Keeps `Document.alignment` in step with the inputs, and holds its sum of pairs.

    After a small edit both are updated at once, since the next key press builds on them. Anything
    larger is done in the background.
    """

    changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._spelling, self._scoring = document, Job(jobs), Job(jobs)
        self._known: MultipleAlignment | None = None
        self._source: object = None
        self._version: int | None = None
        self._gesture: object = None
        self._score_before: Number | None = None
        self.score: Number | None = None
        self.problem = ""
        """Why there is no score."""
        self._spelling.failed.connect(partial(document.report_error, "alignment rows"))
        self._spelling.stopped.connect(self._offer_to_resume)
        self._scoring.failed.connect(self._give_up)
        self._scoring.stopped.connect(partial(self._give_up, tr("Scoring was stopped.")))
        document.inputs_changed.connect(self._follow)

    @property
    def last_change(self) -> Number | None:
        """What the last edit, or the drag under way, added to the score."""
        if self.score is None or self._score_before is None:
            return None
        return round(self.score - self._score_before, 3)

    def expect(self, inputs: ProjectInputs, alignment: MultipleAlignment) -> None:
        """Take an alignment that is spelled out already, for inputs that are about to be set."""
        edits = inputs.alignment
        if (
            edits
            and edits.version
            and edits.version.gap_layout is alignment.layout
            and inputs.kind is None
        ):
            self._known, self._source = alignment, _source_of(inputs, edits)
            self.score = None

    def _follow(self) -> None:
        inputs, edits, known = self._document.inputs, self._document.inputs.alignment, self._known
        if edits is None or edits.version is None:
            self._spelling.cancel()
            self._document.say("alignment rows", None)
            if known is not None:
                self._accept(None)
            return
        layout, source = edits.version.gap_layout, _source_of(inputs, edits)
        if known is None or source != self._source:
            known = None
        elif known is self._document.alignment and known.settings == inputs.settings:
            return
        is_edit = (
            known is not None
            and known.settings == inputs.settings
            and edits.current == self._version
        )
        gesture = self._document.gesture
        moves_gaps = known is None or known.layout.gaps != layout.gaps
        if not is_edit or (moves_gaps and (gesture is None or gesture is not self._gesture)):
            self._score_before = self.score if is_edit else None
        self._gesture = gesture if moves_gaps else self._gesture
        self._version = edits.current
        rows = len(edits.regions) if known is None else len(known.changed_rows(layout))
        self._spelling.cancel()
        if rows * layout.width <= _LETTERS_AT_ONCE:
            self._accept(_spell(inputs, edits, known), source)
        else:
            work = partial(_spell, inputs, edits, known)
            self._spelling.submit(
                tr("Laying out the rows"),
                lambda _: work(),
                lambda found: self._accept(found, source),
            )
            self._scoring.cancel()
            self._show_score(None)

    def _accept(self, alignment: MultipleAlignment | None, source: object = None) -> None:
        self._known, self._source = alignment, source
        self._document.say("alignment rows", None)
        self._scoring.cancel()
        if alignment is not None and not alignment.is_quick_to_score:
            self._scoring.submit(
                tr("Scoring the alignment"), partial(_score, alignment), self._accept_score
            )
        self._document.set_alignment(alignment)
        self._show_score(alignment.score if alignment and not self._scoring.busy else None)

    def _accept_score(self, score: Number) -> None:
        self._document.set_alignment(self._known)  # its summaries are ready too
        self._show_score(score)

    def _give_up(self, problem: str) -> None:
        self._document.set_alignment(self._known)
        self._show_score(None, problem)

    def _show_score(self, score: Number | None, problem: str = "") -> None:
        self.score, self.problem = score, problem
        self.changed.emit()

    def _offer_to_resume(self) -> None:
        offer = tr("Show It"), self._follow
        text = tr("Stopped before the alignment was shown.")
        self._document.say("alignment rows", Message(text, offer=offer, lasting=True))


def _source_of(inputs: ProjectInputs, edits: AlignmentEdits) -> object:
    """Return all that the rows depend on, other than their gaps."""
    return inputs.records, inputs.kind, edits.regions, edits.rows.tracks


def _spell(
    inputs: ProjectInputs, edits: AlignmentEdits, known: MultipleAlignment | None
) -> MultipleAlignment:
    if known is None or edits.version is None:
        return inputs.multiple_alignment(edits)
    if known.settings != inputs.settings:
        known = known.with_settings(inputs.settings)
    layout = edits.version.gap_layout
    return known if known.layout is layout else known.with_layout(layout)


def _score(alignment: MultipleAlignment, progress: Progress) -> Number:
    alignment.precompute(progress)
    return alignment.score
