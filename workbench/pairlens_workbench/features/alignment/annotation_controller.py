"""Stacks the features, motifs and pattern hits of A and B into lanes."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.approximate_search.finding import PatternHits
from pairlens.figures.lanes import HIDDEN_BY_DEFAULT, FeatureLanes, feature_bands
from pairlens.figures.motif_marks import motif_bands
from pairlens.figures.pattern_marks import pattern_hit_bands
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.occurrences import Occurrences
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr

_MAX_LANES = 3


class AnnotationController(QObject):
    """Keeps the document's lanes up to date, and holds which kinds of feature are shown."""

    choice_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._sequences: tuple[Sequence, ...] = ()

        self.shows_features = True
        self.hidden: tuple[str, ...] | None = None
        document.table_changed.connect(self._follow_pair)
        document.occurrences_changed.connect(self._place)
        document.pattern_hits_changed.connect(self._place)

    def is_shown(self, kind: str) -> bool:
        return kind not in (HIDDEN_BY_DEFAULT if self.hidden is None else self.hidden)

    def show_kind(self, kind: str, shown: bool) -> None:
        hidden = set(HIDDEN_BY_DEFAULT if self.hidden is None else self.hidden)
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
            self._document.set_lanes((FeatureLanes(), FeatureLanes()))
            self._place()

    def _place(self) -> None:
        found = self._document.occurrences
        found = found if found and found.hits and found.sequences == self._sequences else None
        with_features = self.shows_features and any(each.features for each in self._sequences)
        hits = self._document.pattern_hits
        if found or with_features or (hits and self._sequences):
            work = partial(_lanes, self._sequences, with_features, self.hidden, found, hits)
            self._job.submit(tr("Placing features"), work, self._document.set_lanes)
        else:
            self._job.cancel()
            self._document.set_lanes((FeatureLanes(), FeatureLanes()))


def _lanes(
    sequences: tuple[Sequence, ...],
    with_features: bool,
    hidden: tuple[str, ...] | None,
    found: Occurrences | None,
    hits: PatternHits | None,
    progress: Progress,
) -> tuple[FeatureLanes, FeatureLanes]:
    def stacked(side: int) -> FeatureLanes:
        motifs = list(motif_bands(found, side)) if found else []
        leading = [*(pattern_hit_bands(hits, sequences[side]) if hits else ()), *motifs]
        features = feature_bands(sequences[side], hidden) if with_features else ()
        return FeatureLanes([*leading, *features], _MAX_LANES + bool(leading and with_features))

    return stacked(0), stacked(1)
