"""Prepares the dot plot of the document's pair, and traces the stages of a heuristic on it."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal

from pairlens.databases.stages import HeuristicStages, trace_stages
from pairlens.dotplot.dots import LONGEST_WINDOW, DotPlot
from pairlens.dotplot.thresholds import score_range, suggest_threshold, suggest_window
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.matrix import Matrix
from pairlens.sequences.sequence import Sequence, are_nucleotides
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr


class _Subject(NamedTuple):
    """All that the dots depend on. Most changes of scoring leave them as they are."""

    sequences: tuple[Sequence, Sequence]
    matrix: Matrix


class DotPlotController(PanelController):
    """Holds the dot plot's window and threshold, and a `DotPlot` for each strand.

    `changed` is emitted when `strands` is replaced.
    """

    threshold_changed = Signal()
    stages_changed = Signal()
    interrupted = Signal(str)
    """The dots were not prepared. The text is the error, or empty if the user stopped the work."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self._tracing = Job(jobs)
        self._subject: _Subject | None = None
        self._is_interrupted = False
        self._saved: tuple[int, float] | None = None
        self.window, self.threshold, self.both_strands = 1, 0.0, True
        self.score_range = 0.0, 1.0
        """The lowest and the highest score that a window can have."""
        self.strands: tuple[DotPlot, ...] = ()
        self.heuristic: str | None = None
        self.stages: HeuristicStages | None = None
        self._tracing.failed.connect(partial(document.report_error, tr("Dot plot")))
        self._job.failed.connect(self._interrupt)
        self._job.stopped.connect(partial(self._interrupt, ""))
        document.table_changed.connect(self.update)

    @property
    def window_and_threshold(self) -> tuple[int, float] | None:
        """The values to save, or None if there are none for this pair yet."""
        if self._saved is None and self.strands:
            return self.window, self.threshold
        return self._saved

    def use_for_next_pair(self, window: int | None, threshold: float | None) -> None:
        """Have the next pair take a project's values in place of the suggested ones."""
        is_given = window is not None and threshold is not None
        self._saved = (
            (min(max(window or 1, 1), LONGEST_WINDOW), threshold or 0) if is_given else None
        )

    def set_window(self, window: int) -> None:
        self.window = window
        self._prepare(new_threshold=True)

    def set_threshold(self, threshold: float) -> None:
        self.threshold = threshold
        self.threshold_changed.emit()

    def set_both_strands(self, both_strands: bool) -> None:
        self.both_strands = both_strands
        self._prepare(new_threshold=False)

    def set_heuristic(self, heuristic: str | None) -> None:
        self.heuristic = heuristic
        self._trace()

    def update(self) -> None:
        self._trace()
        pair = None if self._document.result is None else self._document.result.table.pair
        subject = None if pair is None else _Subject((pair.a, pair.b), pair.matrix)
        if subject == self._subject:
            if self.is_active:
                self.resume()
            return
        self._job.cancel()
        before, self._subject, self.strands = self._subject, None, ()
        if pair is not None and subject is not None and self.is_active:
            self._subject = subject
            if before is None or before.sequences != subject.sequences:
                self.window = self._saved[0] if self._saved else suggest_window(pair)
            self._prepare(new_threshold=True)
        self.changed.emit()

    def resume(self) -> None:
        if self._is_interrupted:
            self._prepare(new_threshold=True)
            self.changed.emit()

    def _interrupt(self, error: str) -> None:
        self.strands, self._is_interrupted = (), True
        self.changed.emit()
        self.interrupted.emit(error)

    def _prepare(self, *, new_threshold: bool) -> None:
        new_threshold, self._is_interrupted = new_threshold or self._is_interrupted, False
        if (result := self._document.result) is not None:
            pair = result.table.pair.plain
            both = self.both_strands and are_nucleotides(pair.a, pair.b)
            scores = score_range(pair, self.window) if new_threshold else None
            work = partial(_plan, pair, self.window, both)
            self._job.submit(tr("Drawing the dot plot"), work, partial(self._accept, scores))

    def _accept(
        self, scores: tuple[float, float] | None, plan: tuple[tuple[DotPlot, ...], float]
    ) -> None:
        self.strands, suggested = plan
        if scores is not None:
            self.score_range = scores
            self.set_threshold(self._saved[1] if self._saved else suggested)
            self._saved = None
        self.changed.emit()

    def _trace(self) -> None:
        self._tracing.cancel()
        self._accept_stages(None)
        if self.heuristic and self.is_active and (result := self._document.result):
            work = partial(trace_stages, result.table.pair, self.heuristic)
            self._tracing.submit(tr("Tracing the stages"), work, self._accept_stages)

    def _accept_stages(self, stages: HeuristicStages | None) -> None:
        if stages is not self.stages:
            self.stages = stages
            self.stages_changed.emit()


def _plan(
    pair: EncodedPair, window: int, both_strands: bool, progress: Progress
) -> tuple[tuple[DotPlot, ...], float]:
    """Return the dot plot of each strand, and the suggested threshold."""
    strands = (False, True) if both_strands else (False,)
    plots = tuple(DotPlot(pair, window, other_strand=other) for other in strands)
    return plots, suggest_threshold(pair, window)
