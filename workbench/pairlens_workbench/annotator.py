"""Keeps the document's lanes of features in step with its pair and with the kinds chosen."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.figures.lanes import USUALLY_HIDDEN, Lanes, feature_bands
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs

_MOST_LANES = 3


class Annotator(QObject):
    choice_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._sequences: tuple[Sequence, ...] = ()
        self.shows_features = True
        self.hidden: tuple[str, ...] | None = None
        document.table_changed.connect(self._follow_pair)

    def is_shown(self, kind: str) -> bool:
        return kind not in (USUALLY_HIDDEN if self.hidden is None else self.hidden)

    def show_kind(self, kind: str, shown: bool) -> None:
        hidden = set(USUALLY_HIDDEN if self.hidden is None else self.hidden)
        self.choose(True, tuple(sorted(hidden - {kind} if shown else hidden | {kind})))

    def choose(self, shows_features: bool, hidden: tuple[str, ...] | None) -> None:
        self.shows_features, self.hidden = shows_features, hidden
        self.choice_changed.emit()
        self._place()

    def _follow_pair(self) -> None:
        result = self._document.result
        sequences = () if result is None else result.alignment.sequences
        if sequences != self._sequences:
            self._sequences = sequences
            self._document.set_lanes((Lanes(), Lanes()))
            self._place()

    def _place(self) -> None:
        if self.shows_features and any(each.features for each in self._sequences):
            work = partial(_lanes, self._sequences, self.hidden)
            self._job.submit(self.tr("Placing features"), work, self._document.set_lanes)
        else:
            self._job.cancel()
            self._document.set_lanes((Lanes(), Lanes()))


def _lanes(
    sequences: tuple[Sequence, ...], hidden: tuple[str, ...] | None, progress: Progress
) -> tuple[Lanes, Lanes]:
    a, b = (Lanes(feature_bands(each, hidden), _MOST_LANES) for each in sequences)
    return a, b
