"""Keeps the confidence of the open multiple alignment up to date, and finds proposals."""

from functools import partial

from PySide6.QtCore import QTimer

from pairlens.errors import TooSlow
from pairlens.multiple.confidence import (
    Confidence,
    RowComparisons,
    UnsureStretch,
    check_comparable,
)
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.proposals import Proposal, propose
from pairlens.progress import Progress, check_seconds
from pairlens.threads import thread_count
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.edit_job import EditJob
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.opening import open_trimmed_copy
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr

_SECONDS_UNASKED = 8
_MOST_STRETCHES = 12
_MANY_ROWS, _SETTLING_MS = 100, 300


class ConfidenceController(PanelController):
    """Compares the rows once for each scoring, and judges the alignment after each edit.

    The editor shows the confidence too, so only the proposals wait for the panel to be visible.
    """

    def __init__(self, document: Document, jobs: Jobs, editing: EditController) -> None:
        super().__init__(document, jobs)
        self._editing, self._judging, self._proposing = editing, Job(jobs), Job(jobs)
        self._trimming = EditJob(document, jobs, "rows")
        self._subject: tuple[object, object] | None = None
        self._compared: RowComparisons | None = None
        self._judged: MultipleAlignment | None = None
        self._constraints: object = None
        self.stretches: list[UnsureStretch] = []
        self.proposals: list[Proposal | None] = []
        """The proposal for each of the first stretches, as far as they have been realigned."""
        self.note = ""
        """Why there is no confidence."""
        self.can_start = False
        # Judging many rows at every key press would slow the next one.
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._settling.timeout.connect(self._judge)
        for job in (self._job, self._judging):
            job.failed.connect(self._say)
            job.stopped.connect(partial(self._say, tr("Stopped."), can_start=True))
        self._proposing.failed.connect(lambda _: self._accept_proposal(None))
        self._proposing.stopped.connect(self.changed)
        for changed in (
            document.alignment_changed,
            document.layout_changed,
            document.inputs_changed,
        ):
            changed.connect(self.update)

    @property
    def confidence(self) -> Confidence | None:
        """The confidence of the alignment as it is now, once that is known."""
        found = self._document.overlays.confidence
        return found if found and found.alignment is self._document.alignment else None

    @property
    def is_proposing(self) -> bool:
        return self._proposing.busy

    def update(self) -> None:
        document, alignment = self._document, self._document.alignment
        if document.inputs.alignment is None:
            if self._subject is not None:
                self._forget(None)
        elif alignment is not None and document.shows_all_rows and not document.shows_reads:
            if self._subject != (subject := (alignment.records, alignment.settings)):
                self._forget(subject)
                self.start(_SECONDS_UNASKED)
            elif alignment is not self._judged and self._compared is not None:
                self._proposing.cancel()
                if len(alignment.rows) > _MANY_ROWS:
                    self._settling.start()
                else:
                    self._judge()
                self.changed.emit()
            else:
                self._propose()

    def start(self, max_seconds: float | None = None) -> None:
        if (alignment := self._document.alignment) is not None:
            work = partial(_compare, alignment, max_seconds)
            self._job.submit(tr("Judging the columns"), work, self._accept_comparisons)
            self._say(tr("Comparing the rows…"))

    def adopt(self, proposal: Proposal) -> None:
        if (edits := self._document.inputs.alignment) and self.confidence:
            self._editing.apply(edits.editing(proposal.alignment.layout), proposal.columns)
            self._document.hinted.emit(tr("Realigned. Ctrl+Z brings back what was there."))

    def trim_a_copy(self, least: float) -> None:
        if (confidence := self.confidence) is not None:
            rows, kept = range(len(confidence.alignment.rows)), ~confidence.below(least)
            self._trimming.submit(
                tr("Trimming"),
                lambda _: confidence.trimmed(least),
                partial(open_trimmed_copy, self._document, rows, kept, least=least),
            )

    def _forget(self, subject: tuple[object, object] | None) -> None:
        for job in (self._job, self._judging, self._proposing):
            job.cancel()
        self._subject, self._compared, self._judged = subject, None, None
        self.stretches, self.proposals = [], []
        self._document.overlays.set_confidence(None)
        self._say("")

    def _say(self, note: str, *, can_start: bool = False) -> None:
        self.note, self.can_start = note, can_start
        self.changed.emit()

    def _accept_comparisons(self, found: RowComparisons | TooSlow) -> None:
        if isinstance(found, TooSlow):
            text = tr("Judging these rows will take about {0}.")
            self._say(text.format(format_duration(found.seconds)), can_start=True)
        else:
            self._compared = found
            self._judge()

    def _judge(self) -> None:
        alignment, compared = self._document.alignment, self._compared
        if alignment and compared and self._subject == (alignment.records, alignment.settings):
            self._judged, work = alignment, partial(compared.judge, alignment)
            self._judging.submit(tr("Judging the columns"), work, self._accept)

    def _accept(self, found: Confidence) -> None:
        self._proposing.cancel()
        self.stretches, self.proposals = found.least_sure(_MOST_STRETCHES), []
        self._document.overlays.set_confidence(found)
        self._propose()
        self._say("")

    def _propose(self) -> None:
        """Realign the next stretch, so that the list fills from its top."""
        edits, confidence, compared = (
            self._document.inputs.alignment,
            self.confidence,
            self._compared,
        )
        if not (self.is_active and edits and confidence and compared):
            self._proposing.cancel()
            return
        if self._constraints != (constraints := (edits.constraints.groups, edits.rows.locked)):
            self._constraints, self.proposals = constraints, []
            self._proposing.cancel()
        if not self._proposing.busy and len(self.proposals) < len(self.stretches):
            columns = self.stretches[len(self.proposals)].columns
            work = partial(propose, compared, confidence, columns, *constraints)
            self._proposing.submit(tr("Trying realignments"), work, self._accept_proposal)
            self.changed.emit()

    def _accept_proposal(self, proposal: Proposal | None) -> None:
        self.proposals.append(proposal)
        self._propose()
        self.changed.emit()


def _compare(
    alignment: MultipleAlignment, max_seconds: float | None, progress: Progress
) -> RowComparisons | TooSlow:
    try:
        check_seconds(check_comparable(alignment), max_seconds)
    except TooSlow as refusal:
        return refusal
    return RowComparisons.of(alignment.family, thread_count(None), progress)
