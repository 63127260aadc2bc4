"""Shuffles the displayed pair in stages, so that results fill in, and the work can be stopped or
extended."""

from dataclasses import dataclass, replace
from functools import partial

from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.figures.chance_charts import compositions, histograms, qq_plot
from pairlens.figures.chart import Stack
from pairlens.formats.reports.significance import Section, significance_sections
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress, part_of
from pairlens.significance.shuffles import Shuffling
from pairlens.significance.significance import MAX_CELLS, Significance, cautions, check_size, study
from pairlens.significance.theory import Theory, find_theory
from pairlens.threads import thread_count
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.translation import tr

_CELLS_A_SECOND = 15e9  # for one thread, on the slow side
_SECONDS_A_STAGE = 0.15
_SECONDS_LEFT_ON_SHOW, _MIN_STAGE = 2, 64


@dataclass(frozen=True, slots=True, eq=False)
class ShuffleResult:
    """The shuffles made so far, with their warnings, charts and table of statistics."""

    found: Significance
    cautions: list[str]
    stacks: tuple[Stack, ...]
    sections: list[Section]
    is_complete: bool = False
    """Whether the table has the theoretical estimates too, which are computed last."""


class SignificanceController(PanelController):
    """Holds the shuffling settings and the shuffles of the document's pair."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document, jobs)
        self.shuffling = Shuffling()
        self.study: ShuffleResult | None = None
        """The latest result. After a change of costs it stays until the first new stage arrives."""
        self.error = ""
        self._table: ScoreTable | None = None
        self._before_stop: Shuffling | None = None
        self._is_stale = False
        self._job.failed.connect(self._fail)
        self._job.stopped.connect(self._keep_what_is_done)
        document.table_changed.connect(self.update)

    @property
    def busy(self) -> bool:
        return self._job.busy

    @property
    def current(self) -> Significance | None:
        return None if self.study is None or self._is_stale else self.study.found

    @property
    def seconds_left(self) -> float:
        done = len(self.current.samples[0]) if self.current else 0
        return max(self.shuffling.shuffles - done, 0) * self._seconds_a_shuffle

    @property
    def _seconds_a_shuffle(self) -> float:
        result = self._document.result
        if result is None:
            return 1e-9
        # Outside local mode lanes are wider, and wider again for long sequences.
        width = 4 if sum(result.table.shape) > 5000 else 2
        if result.table.mode is Mode.LOCAL:
            width = 1
        return 2 * width * result.cells / _CELLS_A_SECOND / thread_count(None)

    def choose(self, shuffling: Shuffling, *, however_long: bool = False) -> None:
        self._is_stale |= replace(shuffling, shuffles=2) != replace(self.shuffling, shuffles=2)
        self.shuffling, self._before_stop = shuffling, None
        self.update(however_long=however_long)

    def stop(self) -> None:
        self._job.stop()

    def update(self, *, however_long: bool = False) -> None:
        result = self._document.result
        if (table := result.table if result else None) is not self._table:
            self._table, self._is_stale = table, True
            if self._before_stop is not None:
                self.shuffling, self._before_stop = self._before_stop, None
        self._job.cancel()
        self.error = ""
        is_short = self.seconds_left <= SECONDS_WITHOUT_ASKING
        if result and (reason := result.table.pair.reason_to_need_letters(tr("Z-scores"))):
            self.error = reason
        elif result and self.is_active:
            is_refused = 2 * self.shuffling.shuffles * result.cells > MAX_CELLS
            if is_short or however_long or is_refused:
                self._go_on()
        pair = self.study and self.study.found.pair
        is_brief = self.seconds_left <= _SECONDS_LEFT_ON_SHOW
        same_pair = pair and result and (pair.a, pair.b) == result.alignment.sequences
        if self._is_stale and not (self.busy and is_brief and same_pair):
            self.study = None
        self.changed.emit()

    def _go_on(self) -> None:
        assert self._table is not None
        found, wanted = self.current, self.shuffling.shuffles
        if (done := len(found.samples[0]) if found else 0) != wanted:
            # Stages grow, since each sorts all the scores so far.
            stage = max(int(_SECONDS_A_STAGE / self._seconds_a_shuffle), done // 4, _MIN_STAGE)
            count = min(done + min(stage, max(done, 50_000)), wanted)
            work = partial(_shuffle, self._table, self.shuffling, count, found)
            self._job.submit(tr("Shuffling"), work, self._accept)
        elif self.study and not self.study.is_complete:
            self._job.submit(tr("Estimating"), partial(_complete, self.study), self._accept)

    def _accept(self, study: ShuffleResult) -> None:
        self.study, self._is_stale = study, False
        self._go_on()
        self.changed.emit()

    def _keep_what_is_done(self) -> None:
        if found := self.current:
            # A stopped extension is not to start again with the next pair.
            for_next_pair = min(
                self.shuffling.shuffles, max(found.shuffling.shuffles, Shuffling().shuffles)
            )
            self._before_stop = replace(self.shuffling, shuffles=for_next_pair)
            self.shuffling = found.shuffling
        else:
            self.study = None
        self.changed.emit()

    def _fail(self, error: str) -> None:
        self.error, self.study = error, None if self._is_stale else self.study
        self.changed.emit()


def _shuffle(
    table: ScoreTable,
    wanted: Shuffling,
    count: int,
    earlier: Significance | None,
    progress: Progress,
) -> ShuffleResult:
    check_size(earlier.pair if earlier else table.pair.plain, wanted.shuffles)
    done = min(len(earlier.samples[0]), count) if earlier else 0
    share = part_of(progress, done / wanted.shuffles, count / wanted.shuffles)
    found = study(table.pair, table.mode, replace(wanted, shuffles=count), None, share, earlier)
    return ShuffleResult(
        found,
        cautions(found),
        (histograms(found), qq_plot(found), compositions(found.pair.a, found.pair.b)),
        significance_sections(found, Theory()),
    )


def _complete(study: ShuffleResult, progress: Progress) -> ShuffleResult:
    sections = significance_sections(study.found, find_theory(study.found, None, progress))
    return replace(study, sections=sections, is_complete=True)
