"""Searches for a pattern, and hands its hits to the document."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pairlens.approximate_search.finding import PatternHit, PatternHits, PatternQuery, find_pattern
from pairlens.databases.chunks import chunks_of
from pairlens.formats.reading.databases import open_database
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.pattern_hits import SOUGHT, opening_hit
from pairlens.sequences.kinds import NUCLEOTIDE_CODES, Kind, detect_kind
from pairlens.sequences.maps import Map, without_maps
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.translation import tr

MAX_LISTED = 2000


class ListedHit(NamedTuple):
    """A hit, with its residues spelled so that the errors stand out."""

    hit: PatternHit
    spelled: str


class PatternSearchController(QObject):
    """Searches the open sequences whenever the query changes, and a database only on request."""

    changed = Signal()
    """The summary changed."""
    hits_changed = Signal()

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self.query = PatternQuery()
        self.path: Path | None = None
        """The database to search, or None for the open sequences."""
        self.listed: list[ListedHit] = []
        self.summary = ""
        self._asked: object = None
        self._job.failed.connect(self._clear)
        self._job.stopped.connect(lambda: self._clear(tr("Stopped. Enter starts again.")))
        document.inputs_changed.connect(self._follow)
        self._follow()

    @property
    def found(self) -> PatternHits | None:
        return self._document.overlays.pattern_hits

    def set_query(self, query: PatternQuery, path: Path | None) -> None:
        self.query, self.path = query, path
        self._follow()

    def search(self) -> None:
        inputs = self._document.inputs
        if not self.path and all(isinstance(each, Map) for each in inputs.records):
            self._clear(tr("Open some sequences, or choose a database."))
        elif self.query.word.strip():
            work = partial(_find, self.query, self.path or inputs.records, inputs.kind)
            self._job.submit(tr("Finding"), work, self._accept)
            self._say(tr("Finding…"))

    def open_hit(self, hit: PatternHit) -> None:
        """Align the pattern with a hit. The new records start no new search."""
        if self.found:
            inputs = opening_hit(self._document.inputs, self.found, hit)
            self._asked = self._question(inputs)
            self._document.set_inputs(inputs)

    def _question(self, inputs: ProjectInputs) -> object:
        return self.query, self.path or (inputs.records, inputs.kind)

    def _follow(self) -> None:
        if (asked := self._question(self._document.inputs)) == self._asked:
            return
        self._asked = asked
        self._job.cancel()
        if not self.query.word.strip():
            self._clear(tr("Type the pattern to find."))
        elif self.path:
            self._clear(tr("Enter searches {0}.").format(self.path.name))
        else:
            self.search()

    def _accept(self, done: tuple[PatternHits, list[ListedHit]]) -> None:
        found, listed = done
        self._show(found, listed)
        counts = len(found.hits), len(found.kept), found.records
        if self.path:
            said = [
                tr("Hits: {0:,}, in {1:,} of the {2:,} sequences of {3}.").format(
                    *counts, self.path.name
                )
            ]
        else:
            said = [tr("Hits: {0:,}, in {1:,} of {2:,} sequences.").format(*counts)]
        if len(listed) < len(found.hits):
            said.append(tr("The best {0:,} are listed.").format(len(listed)))
        self._say(" ".join([*said, *found.notices[-2:]]))

    def _clear(self, text: str) -> None:
        self._show(None, [])
        self._say(text)

    def _show(self, found: PatternHits | None, listed: list[ListedHit]) -> None:
        self.listed = listed
        self._document.overlays.set_pattern_hits(found)
        self.hits_changed.emit()

    def _say(self, text: str) -> None:
        self.summary = text
        self.changed.emit()


def _find(
    query: PatternQuery, where: Path | tuple[Sequence, ...], kind: Kind | None, progress: Progress
) -> tuple[PatternHits, list[ListedHit]]:
    if isinstance(where, Path):
        found = find_pattern(query, open_database(where), progress, keeps_records=True)
    else:
        sequences = list(without_maps(where))
        targets = [each for each in sequences if each.description != SOUGHT] or sequences
        records = targets if kind else _of_the_patterns_kind(targets, query)
        found = find_pattern(
            query, partial(chunks_of, records), progress, kind=kind, keeps_records=True
        )
        found = replace(found, kept={index: records[index] for index in found.kept})
    best, word = sorted(found.hits, key=lambda hit: hit.errors)[:MAX_LISTED], found.word
    return found, [
        ListedHit(hit, word.spell(hit.residues, hit.errors, word.accepts)) for hit in best
    ]


def _of_the_patterns_kind(records: list[Sequence], query: PatternQuery) -> list[Sequence]:
    """If both DNA and proteins are open, return those that the pattern's letters suggest."""
    letters = "".join(query.word.upper().split()).replace("I", "N")
    is_primer = NUCLEOTIDE_CODES.issuperset(letters) and detect_kind(letters).is_nucleotide
    return [each for each in records if each.kind.is_nucleotide == is_primer] or records
