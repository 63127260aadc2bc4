"""Finds a word with errors, in the open sequences or in a bank."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from pairlens.approximate_search.finding import PatternHit, PatternHits, PatternQuery, find_pattern
from pairlens.approximate_search.query import LONGEST_WORD
from pairlens.databases.chunks import chunks_of
from pairlens.formats.reading.databases import open_database
from pairlens.progress import Progress
from pairlens.projects.pattern_hits import SOUGHT, opening_hit
from pairlens.sequences.kinds import NUCLEOTIDE_CODES, Kind, detect_kind
from pairlens.sequences.maps import Map, without_maps
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.annotator import Annotator
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.panels.controls import choice_box, controls_above, describe, plain_label
from pairlens_workbench.panels.hit_list import SORTING, RowsModel, SortedList
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.panels.matrix_grid import Index, Role

MAX_LISTED = 2000
_TITLES = "Errors", "Sequence", "From", "To", "Found", "P-value", "Expected"
_HINT = (
    "In DNA, codes such as R and N stand for their bases. A hit on the other strand counts "
    "downwards.\n\nThe P-value is the chance of as good a hit in a random sequence of that "
    "length. Expected is its sum over all that was searched."
    "\n\nDouble-click a hit to align it."
)


class _Hits(RowsModel[tuple[PatternHit, str]]):
    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Role.DisplayRole, SORTING):
            return None
        hit, spelled = self.rows[index.row()]
        ends = (hit.start + 1, hit.stop)[:: hit.strand]
        value = (hit.errors, hit.id, *ends, spelled, hit.p_value, hit.expected)[index.column()]
        if role == SORTING or value is None or isinstance(value, str):
            return value
        return f"{value:.2g}" if isinstance(value, float) and value < 10 else f"{value:,.0f}"


class WordPanel(QWidget):
    def __init__(
        self, document: Document, jobs: Jobs, annotator: Annotator, inspector: Inspector
    ) -> None:
        super().__init__()
        self._document, self._annotator, self._inspector = document, annotator, inspector
        self._job, self._hits, self._asked = Job(jobs), _Hits(_TITLES), object()
        self.found: PatternHits | None = None
        self.path: Path | None = None
        self._build()
        self.word.textChanged.connect(self._follow)
        self.errors.valueChanged.connect(self._follow)
        self.sort.activated.connect(self._follow)
        self.where.activated.connect(self._choose_where)
        for box in (self.both_strands, self.overlapping, self.markov):
            box.clicked.connect(self._follow)
        self.word.returnPressed.connect(self._find)
        self.list.activated.connect(self._open)
        self._job.failed.connect(self._clear)
        self._job.stopped.connect(lambda: self._clear(self.tr("Stopped. Enter starts again.")))
        document.inputs_changed.connect(self._follow)
        self._follow()

    def _build(self) -> None:
        tr = self.tr
        self.word = QLineEdit(
            placeholderText=tr("A primer or a peptide"), maxLength=2 * LONGEST_WORD
        )
        self.word.setAccessibleName(tr("Word"))
        self.errors = QSpinBox(maximum=LONGEST_WORD // 10, prefix="≤ ")
        self.errors.setKeyboardTracking(False)
        describe(self.errors, tr("Errors"), tr("How many a hit may have."))
        self.sort = choice_box(
            tr("Sort of error"),
            tr("An edit is a substitution, an insertion or a deletion."),
            *((tr("edits"), True, ""), (tr("substitutions"), False, "")),
        )
        self.where = choice_box(
            tr("Where"),
            tr("What is searched."),
            *((tr("in the open sequences"), False, ""), (tr("in a bank…"), True, "")),
        )
        self.both_strands = QCheckBox(tr("Both strands"))
        self.both_strands.setChecked(True)
        self.overlapping, self.markov = QCheckBox(tr("Overlaps")), QCheckBox(tr("Markov"))
        describe(self.overlapping, tr("Overlaps"), tr("List every end, not only the best hits."))
        describe(self.markov, tr("Markov"), tr("Chance keeps how often each letter follows each."))
        self.list, self.summary = SortedList(self._hits, tr("Hits of the word")), plain_label()
        self.summary.setWordWrap(True)
        self.summary.setMinimumWidth(100)
        first = controls_above(self.list, self)
        first.addWidget(self.word, 1)
        for widget in (plain_label(tr("with")), self.errors, self.sort, self.where):
            first.addWidget(widget)
        second, layout = QHBoxLayout(), self.layout()
        second.setContentsMargins(8, 0, 8, 4)
        second.setSpacing(8)
        second.addWidget(self.summary, 1)
        for box in (self.both_strands, self.overlapping, self.markov):
            second.addWidget(box)
        assert isinstance(layout, QVBoxLayout)
        layout.insertLayout(1, second)
        self.setFocusProxy(self.word)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, self.tr(_HINT))

    @property
    def pattern_query(self) -> PatternQuery:
        boxes = self.both_strands, self.overlapping, self.markov
        sought = self.word.text(), self.errors.value(), self.sort.currentData()
        return PatternQuery(*sought, *(box.isChecked() for box in boxes))

    def restore(self, pattern_query: PatternQuery, database: str | None) -> None:
        self.path = None if database is None else Path(database)
        self.where.setCurrentIndex(database is not None)
        self.sort.setCurrentIndex(not pattern_query.edits)
        self.both_strands.setChecked(pattern_query.both_strands)
        self.overlapping.setChecked(pattern_query.overlapping)
        self.markov.setChecked(pattern_query.markov)
        self.errors.setValue(min(max(pattern_query.errors, 0), self.errors.maximum()))
        self.word.setText(pattern_query.word)
        self._follow()

    def _choose_where(self) -> None:
        name = ""
        if self.where.currentData():
            name, _ = QFileDialog.getOpenFileName(self, self.tr("Choose a bank"))
            name = name or str(self.path or "")
        self.restore(self.pattern_query, name or None)
        self._find()

    def _follow(self) -> None:
        """The open sequences are searched at once. A bank waits for Enter."""
        inputs, pattern_query = self._document.inputs, self.pattern_query
        asked = pattern_query, self.path or (inputs.records, inputs.kind)
        if asked == self._asked:
            return
        self._asked = asked
        self._job.cancel()
        if not pattern_query.word.strip():
            self._clear(self.tr("Type the word to find."))
        elif self.path:
            self._clear(self.tr("Enter searches {0}.").format(self.path.name))
        else:
            self._find()

    def _find(self) -> None:
        inputs, pattern_query = self._document.inputs, self.pattern_query
        if not self.path and all(isinstance(each, Map) for each in inputs.records):
            self._clear(self.tr("Open some sequences, or choose a bank."))
        elif pattern_query.word.strip():
            work = partial(_find, pattern_query, self.path or inputs.records, inputs.kind)
            self._job.submit(self.tr("Finding"), work, self._accept)
            self.summary.setText(self.tr("Finding…"))

    def _clear(self, text: str) -> None:
        self._show(None, [])
        self.summary.setText(text)

    def _accept(self, done: tuple[PatternHits, list[tuple[PatternHit, str]]]) -> None:
        found, rows = done
        self._show(found, rows)
        said = self.tr(
            "Hits: {0:,}, in {1:,} of the {2:,} sequences of {3}."
            if self.path
            else "Hits: {0:,}, in {1:,} of {2:,} sequences."
        ).format(len(found.hits), len(found.kept), found.records, self.path and self.path.name)
        cut = [self.tr("The best {0:,} are listed.").format(len(rows))] * (
            len(rows) < len(found.hits)
        )
        self.summary.setText(" ".join([said, *cut, *found.notices[-2:]]))

    def _show(self, found: PatternHits | None, rows: list[tuple[PatternHit, str]]) -> None:
        self.found = found
        self._hits.show_rows(rows)
        for column in range(len(_TITLES) - 1):  # the last takes what is left
            self.list.resizeColumnToContents(column)
            self.list.setColumnWidth(column, min(self.list.columnWidth(column) + 8, 320))
        self.both_strands.setEnabled(not found or found.word.nucleotides)
        self._annotator.mark_words(found)

    def _open(self, index: QModelIndex) -> None:
        if self.found:
            hit = self._hits.rows[self.list.shown.mapToSource(index).row()][0]
            inputs = opening_hit(self._document.inputs, self.found, hit)
            self._asked = self.pattern_query, self.path or (inputs.records, inputs.kind)
            self._document.set_inputs(inputs)


def _find(
    pattern_query: PatternQuery,
    where: Path | tuple[Sequence, ...],
    kind: Kind | None,
    progress: Progress,
) -> tuple[PatternHits, list[tuple[PatternHit, str]]]:
    if isinstance(where, Path):
        found = find_pattern(pattern_query, open_database(where), progress, keeps_records=True)
    else:
        records = _of_one_kind(
            [x for x in without_maps(where) if x.description != SOUGHT] or [*without_maps(where)],
            pattern_query,
            kind,
        )
        found = find_pattern(
            pattern_query, partial(chunks_of, records), progress, kind=kind, keeps_records=True
        )
        found = replace(found, kept={place: records[place] for place in found.kept})
    best, accepts = sorted(found.hits, key=lambda hit: hit.errors)[:MAX_LISTED], found.word.accepts
    return found, [(hit, found.word.spell(hit.residues, hit.errors, accepts)) for hit in best]


def _of_one_kind(
    records: list[Sequence], pattern_query: PatternQuery, kind: Kind | None
) -> list[Sequence]:
    """Where DNA and proteins are both open, the word says which are meant."""
    letters = "".join(pattern_query.word.upper().split()).replace("I", "N")
    is_primer = NUCLEOTIDE_CODES.issuperset(letters) and detect_kind(letters).is_nucleotide
    return records if kind else [x for x in records if x.kind.is_nucleotide == is_primer] or records
