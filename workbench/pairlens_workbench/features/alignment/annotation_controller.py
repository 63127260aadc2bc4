"""Places the features, motifs and pattern hits: in lanes along A and B, and as marks on every
row."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from pairlens.approximate_search.finding import PatternHits
from pairlens.figures.lanes import HIDDEN_BY_DEFAULT, FeatureLanes, feature_bands
from pairlens.figures.motif_marks import motif_bands
from pairlens.figures.pattern_marks import pattern_hit_bands
from pairlens.figures.row_marks import RowMark, marks_of_rows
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
    marks_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._sequences: tuple[Sequence, ...] = ()

        self._marking, self._marked = Job(jobs), object()
        self.row_marks: dict[int, list[RowMark]] = {}
        """The marks of the rows of the open multiple alignment."""
        self.shows_features = True
        self.hidden: tuple[str, ...] | None = None
        document.table_changed.connect(self._follow_pair)
        document.overlays.occurrences_changed.connect(self._place)
        document.overlays.pattern_hits_changed.connect(self._place)
        document.alignment_changed.connect(self._mark_rows)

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
            self._document.overlays.set_lanes((FeatureLanes(), FeatureLanes()))
            self._place()

    def _mark_rows(self) -> None:
        document, alignment = self._document, self._document.alignment
        if alignment is None and document.inputs.alignment is not None:
            return
        weighting = (
            document.overlays.occurrences.weighting if document.overlays.occurrences else None
        )
        choices = weighting, self.hidden, self.shows_features, document.overlays.pattern_hits
        subject = alignment and (alignment.records, choices)
        if subject == self._marked:
            return
        self._marked = subject
        self._marking.cancel()
        self._accept_marks({})
        if alignment is not None:
            work = partial(
                marks_of_rows, alignment.records, *choices, in_pair=document.overlays.occurrences
            )
            self._marking.submit(tr("Placing features"), work, self._accept_marks)

    def _accept_marks(self, marks: dict[int, list[RowMark]]) -> None:
        self.row_marks = marks
        self.marks_changed.emit()

    def _place(self) -> None:
        self._mark_rows()
        found = self._document.overlays.occurrences
        found = found if found and found.hits and found.sequences == self._sequences else None
        with_features = self.shows_features and any(each.features for each in self._sequences)
        hits = self._document.overlays.pattern_hits
        if found or with_features or (hits and self._sequences):
            work = partial(_lanes, self._sequences, with_features, self.hidden, found, hits)
            self._job.submit(tr("Placing features"), work, self._document.overlays.set_lanes)
        else:
            self._job.cancel()
            self._document.overlays.set_lanes((FeatureLanes(), FeatureLanes()))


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
