"""Reads sequences into the document from files, dropped or pasted text, the web and the
examples."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, Signal

from pairlens.errors import FormatError, PairlensError
from pairlens.formats.reading.maps import looks_like_maps, parse_maps
from pairlens.formats.reading.sequences import Reading, name_from, parse_sequences, read_sequences
from pairlens.formats.storage.projects import is_project
from pairlens.formats.text import read_file
from pairlens.progress import Progress
from pairlens.remote.accessions import Service, fetch_each
from pairlens.sequences.maps import as_map, may_be_uncut_dna
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr

Source = Callable[[Progress], Iterable[Reading | PairlensError]]
_LARGEST_FILE_OF_MAPS = 2**22


class SequenceLoader(QObject):
    """Reads sequences in the background. Requests are queued, so that no paste is lost."""

    project_given = Signal(Path)
    alignment_given = Signal(Path)

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self._job = Job(jobs)
        self._queue: list[list[Source]] = []
        self._example_choices: object = None
        document.inputs_changed.connect(self._drop_outdated_hint)
        self._job.stopped.connect(self._queue.clear)
        self._job.failed.connect(self._abandon)

    def open_files(self, paths: list[Path], *, as_maps: bool = False) -> None:
        """Add the records of these files. If one is a project, it alone is opened."""
        if project := next(filter(is_project, paths), None):
            self.project_given.emit(project)
        else:
            read = partial(_read_file, as_maps, self._document.inputs.letters_as_units)
            self._enqueue([_single(partial(read, path)) for path in paths])

    def open_data(self, data: QMimeData) -> None:
        """Open the files that were dropped or pasted, or else read the text as sequences."""
        if paths := [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]:
            self.open_files(paths)
        else:
            self._document.typed.emit()
            source = tr("The pasted text")
            name = self.unused_names(1)[0]
            self._enqueue([_single(partial(parse_text, data.text(), source, name, False))])

    def fetch(self, accessions: list[str], service: Service | None) -> None:
        """Download records. This bypasses the queue, so that a slow service holds up no file."""
        source, job = partial(_fetched, accessions, service), Job(self._jobs, once=True)
        job.failed.connect(lambda error: self.add([], (error,)))
        job.submit(
            tr("Fetching"), partial(_read, [source]), lambda outcome: self.add_typed(*outcome)
        )

    def unused_names(self, how_many: int) -> list[str]:
        taken = {record.id for record in self._document.inputs.records}
        names = (name for k in count(1) if (name := f"pasted_{k}") not in taken)
        return [next(names) for _ in range(how_many)]

    def open_example(self, example: Example, *, explain: bool = True) -> None:
        document = self._document
        displayed = document.inputs.showing_example(
            example.records(), example.settings, example.motifs()
        )
        document.set_inputs(displayed)
        document.say("reading", None)
        document.say("example", Message(tr(example.look_at)) if explain else None)
        self._example_choices = document.inputs.regions, document.inputs.records
        document.say("reading error", None)

    def add(self, readings: list[Reading], errors: tuple[str, ...] = ()) -> None:
        document = self._document
        if records := tuple(record for reading in readings for record in reading.records):
            document.set_inputs(document.inputs.adding(records))
        notices = " ".join(notice for reading in readings for notice in reading.notices)
        offer = None
        if len(readings) == 1 and (path := readings[0].aligned_file) is not None:
            offer = tr("Open it as an alignment"), partial(self.alignment_given.emit, path)
        document.say("reading", Message(notices, offer=offer) if notices else None)
        document.say("reading error", Message(" ".join(errors), Tone.ERROR) if errors else None)

    def add_typed(self, readings: list[Reading], errors: tuple[str, ...] = ()) -> None:
        """Add records that are in no file, and so are worth saving."""
        if readings:
            self._document.typed.emit()
        self.add(readings, errors)

    def _drop_outdated_hint(self) -> None:
        if (self._document.inputs.regions, self._document.inputs.records) != self._example_choices:
            self._document.say("example", None)

    def _enqueue(self, sources: list[Source]) -> None:
        self._queue.append(sources)
        if not self._job.busy:
            self._read_next()

    def _read_next(self) -> None:
        if self._queue:
            self._job.submit(tr("Reading"), partial(_read, self._queue.pop(0)), self._accept)

    def _accept(self, outcome: tuple[list[Reading], tuple[str, ...]]) -> None:
        self.add(*outcome)
        self._read_next()

    def _abandon(self, error: str) -> None:
        self._accept(([], (error,)))


def _read(sources: list[Source], progress: Progress) -> tuple[list[Reading], tuple[str, ...]]:
    """Read every source, and collect the errors, so that one bad file does not keep the others
    out."""
    outcomes = [outcome for source in sources for outcome in source(progress)]
    readings = [each for each in outcomes if isinstance(each, Reading)]
    return readings, tuple(str(each) for each in outcomes if isinstance(each, PairlensError))


def _read_file(as_maps: bool, may_be_maps: bool, path: Path, progress: Progress) -> Reading:
    content = read_file(path)
    if as_maps or looks_like_maps(content):
        return parse_maps(content, path.name, name_from(path))
    if may_be_maps and content.lstrip().startswith(b">") and len(content) < _LARGEST_FILE_OF_MAPS:
        with suppress(FormatError):
            reading = parse_maps(content, path.name, name_from(path))
            if not may_be_uncut_dna(as_map(reading.records[0])):
                return reading
    return read_sequences(path, progress, content)


def parse_text(text: str, source: str, name: str, as_maps: bool, progress: Progress) -> Reading:
    if as_maps or looks_like_maps(text):
        return parse_maps(text, source, name)
    return parse_sequences(text, source, name, progress)


def _single(read: Callable[[Progress], Reading]) -> Source:
    def source(progress: Progress) -> list[Reading | PairlensError]:
        try:
            return [read(progress)]
        except PairlensError as error:
            return [error]

    return source


def _fetched(
    accessions: list[str], service: Service | None, progress: Progress
) -> Iterator[Reading | PairlensError]:
    for outcome in fetch_each(accessions, service, progress):
        yield outcome if isinstance(outcome, PairlensError) else outcome.reading
