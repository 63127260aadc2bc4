"""Searches a bank with A, or ranks it against all the open sequences."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings, for_significance
from pairlens.databases.ranking import rank_by_family
from pairlens.databases.request import SearchResult, SearchSettings
from pairlens.databases.search import SearchOutcome, kind_of, search
from pairlens.figures.database_charts import database_histogram
from pairlens.formats.reading.databases import open_database
from pairlens.progress import Progress
from pairlens.projects.inputs import A, ProjectInputs
from pairlens.projects.view import ViewState
from pairlens.sequences.maps import without_maps
from pairlens.significance.shuffles import Shuffling
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone
from pairlens_workbench.panels.controls import ShrinkingLabel, choice_box, describe
from pairlens_workbench.panels.hit_list import HitList
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.charts import ChartView

_HITS, _SHUFFLING = 250, Shuffling(100)
_DOWNWARDS = Qt.SortOrder.DescendingOrder
_METHODS = {
    "exact": ("A, exactly", "Every record is aligned with A. Nothing is missed."),
    "blast": ("A, as BLAST", "Extends similar words, without gaps."),
    "fasta": ("A, as FASTA", "Joins runs of identical words, then aligns in a band."),
    "mean score": ("Family, by mean score", "The open sequences are the family."),
    "best score": ("Family, by best score", "The open sequences are the family."),
    "mean z": ("Family, by mean Z", "Fairer to short sequences, and 200 times the work."),
    "best z": ("Family, by best Z", "Fairer to short sequences, and 200 times the work."),
}
_HINT = (
    "The E-value is how many records chance would give with so high a score, for their length. "
    "Below 0.001 is convincing.\n\nThe search uses your scoring if that is local, and otherwise "
    "that of blastp or blastn, with any motif weights. Double-click a hit to open the pair under "
    "that scoring."
    "\n\nA family is all the open sequences, with any hits that you have opened."
)


def settings_for_databases(inputs: ProjectInputs, *, nucleotides: bool) -> Settings:
    own = inputs.settings
    suits = own.mode is Mode.LOCAL and (nucleotides or own.suits_proteins)
    return own if suits else for_significance(nucleotides)


class DatabasePanel(QWidget):
    _grew = Signal(object, object)

    def __init__(self, document: Document, jobs: Jobs, inspector: Inspector) -> None:
        super().__init__()
        self._document, self._inspector, self._job = document, inspector, Job(jobs)
        self.path: Path | None = None
        self.found: SearchResult | None = None
        self._settings: Settings | None = None
        self.searched: ProjectInputs | None = None
        self._awaited_hit: int | None = None
        self._searched_by, self._said = ("", False), ""
        self._run = object()
        self._build()
        self._lay_out()
        self.choose.clicked.connect(self.choose_database)
        self.start.clicked.connect(lambda: self._job.stop() if self._job.busy else self.search())
        self.filter.textChanged.connect(self.list.shown.setFilterFixedString)
        self.list.activated.connect(self._open)
        self._grew.connect(self._show_so_far)
        self._job.failed.connect(self._fail)
        self._job.stopped.connect(lambda: self._say(self.tr("Stopped: these are the best so far.")))
        document.replaced.connect(self._clear)
        document.inputs_changed.connect(self._refresh)
        self._clear()

    def _build(self) -> None:
        tr = self.tr
        self.choose, self.start, self.summary = (
            QPushButton(tr("Bank…")),
            QPushButton(),
            ShrinkingLabel(),
        )
        describe(self.choose, tr("Choose a bank"), tr("A FASTA file of any size, gzipped or not."))
        self.method = choice_box(
            tr("Search with"),
            tr("The query, and the method."),
            *((tr(title), name, tr(tip)) for name, (title, tip) in _METHODS.items()),
        )
        self.masking = QCheckBox(tr("Mask"))
        describe(self.masking, tr("Mask"), tr("Hide stretches of low complexity in A."))
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter the hits"))
        self.list, self.chart = HitList(), ChartView(tr("Scores of the bank"))

    def _lay_out(self) -> None:
        layout, controls, below = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        for widget in (self.choose, self.method, self.masking, self.start):
            controls.addWidget(widget)
        controls.addWidget(self.filter, 1)
        controls.setContentsMargins(8, 4, 8, 4)
        controls.setSpacing(6)
        self.summary.setContentsMargins(8, 0, 8, 4)
        below.addWidget(self.list, 3)
        below.addWidget(self.chart, 1)
        layout.addLayout(controls)
        layout.addWidget(self.summary)
        layout.addLayout(below, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setFocusProxy(self.choose)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, self.tr(_HINT))

    def view_of(self, view: ViewState) -> ViewState:
        """With the method of the hits on show, if there are any."""
        method, masks = self._searched_by if self.searched else self._chosen
        header, index = (
            self.list.header(),
            self.list.shown.mapToSource(self.list.currentIndex()),
        )
        return replace(
            view,
            database=None if self.path is None else str(self.path),
            search_method=method,
            masks=masks,
            hit_filter=self.filter.text(),
            hit_order=(header.sortIndicatorSection(), header.sortIndicatorOrder() == _DOWNWARDS),
            hit=index.row() + 1 if index.isValid() else self._awaited_hit,
        )

    def restore(self, view: ViewState, searched: ProjectInputs | None = None) -> None:
        """Hits are not stored: the same search gives them again."""
        self.path = None if view.database is None else Path(view.database)
        self.method.setCurrentIndex(max(self.method.findData(view.search_method), 0))
        self.masking.setChecked(view.masks)
        self.filter.setText(view.hit_filter)
        column, downwards = view.hit_order
        order = _DOWNWARDS if downwards else Qt.SortOrder.AscendingOrder
        self.list.sortByColumn(column % self.list.header().count(), order)
        self._clear()
        if searched:
            self.search(searched)
            self._awaited_hit = view.hit

    @property
    def _chosen(self) -> tuple[str, bool]:
        return self.method.currentData(), self.masking.isChecked()

    def _clear(self) -> None:
        self._job.cancel()
        self.searched = self._awaited_hit = None
        self._show(None)
        ready = self.tr("Press Search to go through {0}.").format(self.path and self.path.name)
        self._say(ready if self.path else self.tr("Choose a bank of sequences to search with A."))

    def choose_database(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, self.tr("Choose a bank"))
        if name:
            self.path = Path(name)
            self._clear()
            self.search()

    def search(self, inputs: ProjectInputs | None = None) -> None:
        inputs, path = inputs or self._document.inputs, self.path
        if path is None or inputs.regions[A] is None:
            return
        self._run = run = object()
        self._show(None)
        self._document.say("bank", None)
        self._searched_by, self._awaited_hit = self._chosen, None
        self.searched = _just_the_query(inputs, is_family=" " in self._chosen[0])
        work = partial(_search, inputs, path, *self._chosen, partial(self._grew.emit, run))
        self._job.submit(self.tr("Searching"), work, self._accept)
        self._say(self.tr("Searching {0}…").format(path.name))

    def _show_so_far(self, run: object, so_far: tuple[SearchResult, Settings]) -> None:
        if run is self._run and self._job.busy:
            self._show(*so_far)
            self._say(self.tr("{0:,} records so far…").format(so_far[0].records))

    def _accept(self, done: tuple[SearchOutcome, Settings]) -> None:
        (found,), notices, settings = done[0].found, done[0].skipped.notices, done[1]
        self._show(found, settings)
        if (rank := self._awaited_hit) and 0 < rank <= len(found.hits):
            self.list.select_hit(rank - 1)
        self._awaited_hit = None
        method = self._searched_by[0]
        title = self.tr(_METHODS[method][0]).partition(", ")[2]
        gaps = self.tr("gaps of {0:g} and {1:g}").format(settings.gap_open, settings.gap_extend)
        text = self.tr("{0} against {1:,} records of {2} ({3}; {4}).").format(
            *(found.name, found.records, self.path and self.path.name, title),
            self.tr("no gaps") if method == "blast" else gaps,
        )
        from_shuffles = bool(found.distribution and found.distribution.is_from_shuffles)
        self._say(text + self.tr(" E-values are from shuffles.") * from_shuffles)
        self._document.say("bank", Message(" ".join(notices[-4:])) if notices else None)

    def _fail(self, error: str) -> None:
        self._document.say("bank", Message(error, Tone.ERROR))
        self._say("")

    def _show(self, found: SearchResult | None, settings: Settings | None = None) -> None:
        self.found, self._settings = found, settings
        self.list.show_hits(found.hits if found else ())
        self.chart.setVisible(has_distribution := bool(found and found.distribution))
        self.chart.show_stacks(*[database_histogram(found)] if found and has_distribution else [])

    def _say(self, text: str) -> None:
        self._said = text
        self._refresh()

    @property
    def _is_outdated(self) -> bool:
        then, now = self.searched, self._document.inputs
        return bool(self.found and then and now.regions[A] and _question(then) != _question(now))

    def _refresh(self) -> None:
        outdated = self.tr("A or the scoring has changed: press Search. ") * self._is_outdated
        self.summary.setText(outdated + self._said)
        self.start.setText(self.tr("Stop") if self._job.busy else self.tr("Search"))
        self.start.setEnabled(
            self.path is not None and self._document.inputs.regions[A] is not None
        )

    def _open(self, index: QModelIndex) -> None:
        hit, inputs = self.list.hit_at(index), self._document.inputs
        opened = inputs.with_hit(hit.query.aligned, hit.target.aligned)
        self._document.set_inputs(replace(opened, settings=self._settings or inputs.settings))


def _question(inputs: ProjectInputs) -> tuple[object, ...]:
    region, settings = (
        inputs.regions[A],
        settings_for_databases(inputs, nucleotides=inputs.is_nucleotide(A)),
    )
    return (
        inputs.record(A),
        region and region.span,
        settings,
        inputs.motifs and inputs.motifs.in_force,
    )


def _just_the_query(inputs: ProjectInputs, *, is_family: bool) -> ProjectInputs:
    region = inputs.regions[A]
    assert region is not None
    records = inputs.records if is_family else (inputs.records[region.record],)
    regions = region if is_family else replace(region, record=0), None
    return ProjectInputs(
        records, regions, inputs.kind, inputs.settings, len(records), motifs=inputs.motifs
    )


def _search(
    inputs: ProjectInputs,
    path: Path,
    method: str,
    masks: bool,
    tell: Callable[[tuple[SearchResult, Settings]], None],
    progress: Progress,
) -> tuple[SearchOutcome, Settings]:
    database, query = open_database(path), inputs.sequence(A)
    kind = kind_of(database)
    settings = settings_for_databases(
        inputs, nucleotides=kind.is_nucleotide and query.kind.is_nucleotide
    )
    by, _, measure = method.partition(" ")
    if measure:
        request = SearchSettings(
            settings, top=_HITS, kind=kind, shuffling=_SHUFFLING if measure == "z" else None
        )
        return rank_by_family(
            without_maps(inputs.records), database, request, None, progress, by_best=by == "best"
        ), settings
    weighting = inputs.motifs.in_force if inputs.motifs and method == "exact" else None
    request = SearchSettings(
        settings,
        method,
        _HITS,
        masks,
        kind=kind,
        weighting=weighting,
        shuffling=_SHUFFLING if method == "exact" else None,  # Z is that of the exact score
        max_z_scores=50,
    )
    return search(
        [query], database, request, None, progress, lambda found: tell((found, settings))
    ), settings
