"""Keeps the document's lanes in step with its motifs, its features and the hits of a word."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.approximate_search.finding import PatternHits
from pairlens.figures.lanes import HIDDEN_BY_DEFAULT, FeatureLanes, feature_bands
from pairlens.figures.motif_marks import motif_bands
from pairlens.figures.pattern_marks import pattern_hit_bands
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.occurrences import Occurrences
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs

_MAX_LANES = 3


class Annotator(QObject):
    choice_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._sequences: tuple[Sequence, ...] = ()
        self._words: PatternHits | None = None
        self.shows_features = True
        self.hidden: tuple[str, ...] | None = None
        document.table_changed.connect(self._follow_pair)
        document.occurrences_changed.connect(self._place)

    def is_shown(self, kind: str) -> bool:
        return kind not in (HIDDEN_BY_DEFAULT if self.hidden is None else self.hidden)

    def show_kind(self, kind: str, shown: bool) -> None:
        hidden = set(HIDDEN_BY_DEFAULT if self.hidden is None else self.hidden)
        self.choose(True, tuple(sorted(hidden - {kind} if shown else hidden | {kind})))

    def choose(self, shows_features: bool, hidden: tuple[str, ...] | None) -> None:
        self.shows_features, self.hidden = shows_features, hidden
        self.choice_changed.emit()
        self._place()

    def mark_words(self, found: PatternHits | None) -> None:
        if found is not self._words:
            self._words = found
            self._place()

    def _follow_pair(self) -> None:
        result = self._document.result
        sequences = () if result is None else result.alignment.sequences
        if sequences != self._sequences:
            self._sequences = sequences
            self._document.set_lanes((FeatureLanes(), FeatureLanes()))
            self._place()

    def _place(self) -> None:
        found = self._document.occurrences
        found = found if found and found.hits and found.sequences == self._sequences else None
        with_features = self.shows_features and any(each.features for each in self._sequences)
        if found or with_features or (self._words and self._sequences):
            given = self._sequences, with_features, self.hidden, found, self._words
            work = partial(_lanes, *given)
            self._job.submit(self.tr("Placing features"), work, self._document.set_lanes)
        else:
            self._job.cancel()
            self._document.set_lanes((FeatureLanes(), FeatureLanes()))


def _lanes(
    sequences: tuple[Sequence, ...],
    with_features: bool,
    hidden: tuple[str, ...] | None,
    found: Occurrences | None,
    words: PatternHits | None,
    progress: Progress,
) -> tuple[FeatureLanes, FeatureLanes]:
    def stacked(side: int) -> FeatureLanes:
        motifs = list(motif_bands(found, side)) if found else []
        leading = [*(pattern_hit_bands(words, sequences[side]) if words else ()), *motifs]
        features = feature_bands(sequences[side], hidden) if with_features else ()
        return FeatureLanes([*leading, *features], _MAX_LANES + bool(leading and with_features))

    return stacked(0), stacked(1)
