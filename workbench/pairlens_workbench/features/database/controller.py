"""Runs a database search, and holds its hits."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

import pairlens
from pairlens.api.databases import database_settings
from pairlens.databases.request import DatabaseHit, SearchResult
from pairlens.formats.storage.projects import Project
from pairlens.progress import Progress
from pairlens.projects.inputs import A, ProjectInputs
from pairlens_workbench.features.database.methods import METHODS, SearchMethod
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr

_HITS, _MAX_Z_SCORES = 250, 50


class SearchRequest(NamedTuple):
    """The method of a search, as a key of `METHODS`, and whether low complexity is masked."""

    method: str = "exact"
    masks: bool = False


class DatabaseController(QObject):
    """Searches the chosen database on request. The hits fill in while the search runs."""

    changed = Signal()
    """The summary or the state of the search changed."""
    hits_changed = Signal()
    finished = Signal()
    _grew = Signal(object, object)

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self.path: Path | None = None
        self.request = SearchRequest()
        """The request of the last search."""
        self.found: SearchResult | None = None

        self._status, self._run = "", object()
        self._grew.connect(self._accept_partial)
        self._job.failed.connect(self._fail)
        self._job.stopped.connect(lambda: self._say(tr("Stopped: these are the best so far.")))
        document.replaced.connect(self._clear)
        document.inputs_changed.connect(self.changed)
        self._clear()

    @property
    def busy(self) -> bool:
        return self._job.busy

    @property
    def can_search(self) -> bool:
        return self.path is not None and self._document.inputs.regions[A] is not None

    @property
    def summary(self) -> str:
        then, now = self._document.searched, self._document.inputs
        if self.found is not None and then and now.regions[A] and _question(then) != _question(now):
            return tr("A or the scoring has changed: press Search. ") + self._status
        return self._status

    def choose_database(self, path: Path | None) -> None:
        self.path = path
        self._clear()

    def search(self, request: SearchRequest, inputs: ProjectInputs | None = None) -> None:
        """Search with these inputs, or by default with the document's."""
        inputs, path = inputs or self._document.inputs, self.path
        if path is None or inputs.regions[A] is None:
            return
        self._run = run = object()
        self._show(None)
        self._document.say("database", None)
        self.request = request
        self._document.searched = _query_inputs(inputs, METHODS[request.method])
        work = partial(_search, inputs, path, request, partial(self._grew.emit, run))
        self._job.submit(tr("Searching"), work, self._accept)
        self._say(tr("Searching {0}…").format(path.name))

    def stop(self) -> None:
        self._job.stop()

    def open_hit(self, hit: DatabaseHit) -> None:
        """Make the query A and the hit B, under the scoring of the search."""
        opened = self._document.inputs.with_hit(hit.query.aligned, hit.target.aligned)
        if self.found is not None and self.found.settings:
            self._document.set_inputs(replace(opened, settings=self.found.settings))

    def _clear(self) -> None:
        self._job.cancel()
        self._document.searched = None
        self._show(None)
        if self.path:
            self._say(tr("Press Search to go through {0}.").format(self.path.name))
        else:
            self._say(tr("Choose a database of sequences to search with A."))

    def _accept_partial(self, run: object, so_far: SearchResult) -> None:
        if run is self._run and self._job.busy:
            self._show(so_far)
            self._say(tr("{0:,} records so far…").format(so_far.records))

    def _accept(self, found: SearchResult) -> None:
        notices, settings = found.notices, found.settings
        assert settings is not None
        self._show(found)
        gaps = tr("gap open {0:g} and extend {1:g}").format(settings.gap_open, settings.gap_extend)
        text = tr("{query} against {records:,} records of {file}, {method}, with {gaps}.").format(
            query=found.name,
            records=found.records,
            file=self.path and self.path.name,
            method=tr(METHODS[self.request.method].short_title),
            gaps=tr("no gaps") if self.request.method == "blast" else gaps,
        )
        if found.distribution and found.distribution.is_from_shuffles:
            text += tr(" E-values are from shuffles.")
        self._say(text)
        self._document.say("database", Message(" ".join(notices[-4:])) if notices else None)
        self.finished.emit()

    def _fail(self, error: str) -> None:
        self._document.report_error("database", error)
        self._say("")

    def _show(self, found: SearchResult | None) -> None:
        self.found = found
        self.hits_changed.emit()

    def _say(self, text: str) -> None:
        self._status = text
        self.changed.emit()


def _question(inputs: ProjectInputs) -> object:
    """Return the parts of the inputs that decide the hits of A."""
    region = inputs.regions[A]
    settings = database_settings(Project(inputs), nucleotides=inputs.is_nucleotide(A))
    return (
        inputs.record(A),
        region and region.span,
        settings,
        inputs.motifs and inputs.motifs.in_force,
    )


def _query_inputs(inputs: ProjectInputs, method: SearchMethod) -> ProjectInputs:
    """Return only what is needed to repeat the search, for a project to store."""
    region, records = inputs.regions[A], inputs.records
    assert region is not None
    if not method.by_all_open:
        region, records = replace(region, record=0), (records[region.record],)
    return ProjectInputs(
        records, (region, None), inputs.kind, inputs.settings, len(records), motifs=inputs.motifs
    )


def _search(
    inputs: ProjectInputs,
    path: Path,
    request: SearchRequest,
    on_partial: Callable[[SearchResult], None],
    progress: Progress,
) -> SearchResult:
    project, method = Project(inputs), METHODS[request.method]
    if method.by_all_open:
        return pairlens.rank(
            project, path, top=_HITS, best=method.by_best, shuffles=method.by_z, progress=progress
        )
    return pairlens.search(
        project,
        path,
        top=_HITS,
        method=request.method,
        mask=request.masks,
        shuffles=request.method == "exact",  # a Z-score is that of the exact score
        max_z_scores=_MAX_Z_SCORES,
        on_partial=on_partial,
        progress=progress,
    )
