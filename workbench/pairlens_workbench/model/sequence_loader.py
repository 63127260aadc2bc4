"""Reads sequences into the document from files, dropped or pasted text, the web and the
examples."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, Signal

from pairlens.errors import FormatError, PairlensError
from pairlens.formats.reading.alignments import parse_alignment
from pairlens.formats.reading.maps import looks_like_maps, parse_maps
from pairlens.formats.reading.parsers.origin import Purpose
from pairlens.formats.reading.sequences import Reading, name_from, parse_sequences, read_sequences
from pairlens.formats.storage.projects import is_project
from pairlens.formats.text import read_file
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens.remote.accessions import Service, fetch_each
from pairlens.sequences.maps import as_map, may_be_uncut_dna
from pairlens_workbench.model.alignment_controller import AlignmentController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.next_steps import NextSteps, could_be_rows
from pairlens_workbench.model.opening import Opened, with_alignment_opened
from pairlens_workbench.model.translation import tr

Source = Callable[[Progress], Iterable[Reading | PairlensError]]
Outcome = tuple[list[Opened], tuple[str, ...]]
"""What some sources gave, and the errors of those that failed."""
_LARGEST_FILE_OF_MAPS = 2**22


class SequenceLoader(QObject):
    """Reads sequences in the background. Requests are queued, so that no paste is lost."""

    project_given = Signal(Path)
    new_rows_asked = Signal(object)
    """The user wants these sequences, which are not open yet, added to the open alignment."""

    def __init__(self, document: Document, jobs: Jobs, alignment: AlignmentController) -> None:
        super().__init__(document)
        self._document, self._jobs, self._alignment = document, jobs, alignment
        self._job, self.next_steps = Job(jobs), NextSteps(document)
        self._queue: list[tuple[list[Source], bool]] = []
        self.take_reads: Callable[[list[Path]], bool] = lambda paths: False
        """Opens files as the reads of a clone, and returns whether they are that."""
        self._subjects: dict[str, object] = {}
        document.inputs_changed.connect(self._drop_outdated_hints)
        self._job.stopped.connect(self._queue.clear)
        self._job.failed.connect(self._abandon)

    def open_files(
        self, paths: list[Path], *, as_maps: bool = False, as_rows: bool = False
    ) -> None:
        """Add the records of these files, and open those that are alignments as they are.

        If one is a project, it alone is opened. With `as_rows`, the sequences are added to the open
        multiple alignment.
        """
        if project := next(filter(is_project, paths), None):
            self.project_given.emit(project)
        elif as_maps or as_rows or not self.take_reads(paths):
            read = partial(_read_file, as_maps, self._document.inputs.letters_as_units)
            self._enqueue([_single(partial(read, path)) for path in paths], as_rows=as_rows)

    def open_alignment(self, path: Path) -> None:
        """Open a file as an alignment, even if its rows have no gaps."""
        self._enqueue([_single(partial(_read_as_alignment, path))])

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
            example.records(), example.settings, example.motifs(), example.annotations()
        )
        document.set_inputs(displayed)
        document.say("reading", None)
        self._say_while_open("example", Message(tr(example.look_at)) if explain else None)
        document.say("reading error", None)

    def add(
        self, opened: list[Opened], errors: tuple[str, ...] = (), *, as_rows: bool = False
    ) -> None:
        document = self._document
        if as_rows and opened and document.inputs.alignment is not None:
            self.new_rows_asked.emit(tuple(x for each in opened for x in each.reading.records))
        elif opened:
            self._open(opened)
        notices = " ".join(notice for each in opened for notice in each.reading.notices)
        document.say("reading", Message(notices) if notices else None)
        document.say("reading error", Message(" ".join(errors), Tone.ERROR) if errors else None)

    def _open(self, opened: list[Opened]) -> None:
        document, before = self._document, self._document.inputs
        plain = [each.reading for each in opened if each.alignment is None]
        records = tuple(record for reading in plain for record in reading.records)
        inputs = before if before.alignment is None else before.as_own()
        if len(records) == 1 and document.shows_all_rows and could_be_rows(before, records):
            inputs = inputs.with_more_records(
                records
            )  # one more sequence is most likely meant as a row
        elif records:
            inputs = inputs.adding(records)
        for reading, alignment in opened:
            if alignment is not None and reading.aligned is not None:
                inputs = with_alignment_opened(inputs, alignment, reading.aligned.source)
                self._alignment.expect(inputs, alignment)
        document.set_inputs(inputs)
        if inputs.alignment is not None and len(plain) < len(opened):
            document.show_all_rows(True)
        count = sum(len(each.reading.records) for each in opened)
        added = tuple(range(len(inputs.records)))[-count:]
        if len(plain) == 1 and (aligned := plain[0].aligned) is not None and len(opened) == 1:
            pad = tr("Pad with Gaps"), partial(self._pad, plain[0])
            realign = tr("Realign"), partial(self.next_steps.align_asked.emit, added)
            step: Message | None = Message(aligned.unequal_rows(), offer=pad, other_offer=realign)
        elif before.alignment is not None and len(inputs.records) > len(before.records):
            step = self.next_steps.beside_alignment(before, added)
        else:
            step = self.next_steps.for_many_sequences(added) if len(plain) == len(opened) else None
        self._say_while_open("next step", step)

    def _pad(self, reading: Reading) -> None:
        job = Job(self._jobs, once=True)
        job.failed.connect(lambda error: self.add([], (error,)))
        job.submit(
            tr("Reading"), partial(Opened.of, reading, pad=True), lambda opened: self.add([opened])
        )

    def _say_while_open(self, topic: str, message: Message | None) -> None:
        """Show a message until other sequences are opened or chosen."""
        self._document.say(topic, message)
        self._subjects[topic] = _subject_of(self._document.inputs)

    def add_typed(self, opened: list[Opened], errors: tuple[str, ...] = ()) -> None:
        """Add records that are in no file, and so are worth saving."""
        if opened:
            self._document.typed.emit()
        self.add(opened, errors)

    def _drop_outdated_hints(self) -> None:
        for topic, subject in list(self._subjects.items()):
            if subject != _subject_of(self._document.inputs):
                del self._subjects[topic]
                self._document.say(topic, None)

    def _enqueue(self, sources: list[Source], *, as_rows: bool = False) -> None:
        self._queue.append((sources, as_rows))
        if not self._job.busy:
            self._read_next()

    def _read_next(self) -> None:
        if self._queue:
            sources, as_rows = self._queue.pop(0)
            self._job.submit(
                tr("Reading"), partial(_read, sources), partial(self._accept, as_rows=as_rows)
            )

    def _accept(self, outcome: Outcome, *, as_rows: bool = False) -> None:
        self.add(*outcome, as_rows=as_rows)
        self._read_next()

    def _abandon(self, error: str) -> None:
        self._accept(([], (error,)))


def _read(sources: list[Source], progress: Progress) -> Outcome:
    """Read every source, and collect the errors, so that one bad file does not keep the others
    out."""
    outcomes = [outcome for source in sources for outcome in source(progress)]
    opened = [Opened.of(each, progress) for each in outcomes if isinstance(each, Reading)]
    return opened, tuple(str(each) for each in outcomes if isinstance(each, PairlensError))


def _read_file(as_maps: bool, may_be_maps: bool, path: Path, progress: Progress) -> Reading:
    content = read_file(path)
    if as_maps or looks_like_maps(content):
        return parse_maps(content, path.name, name_from(path))
    if may_be_maps and content.lstrip().startswith(b">") and len(content) < _LARGEST_FILE_OF_MAPS:
        with suppress(FormatError):
            reading = parse_maps(content, path.name, name_from(path))
            if not may_be_uncut_dna(as_map(reading.records[0])):
                return reading
    return read_sequences(path, progress, content, keep_gaps=True)


def _read_as_alignment(path: Path, progress: Progress) -> Reading:
    aligned = parse_alignment(read_file(path), path.name, Purpose.ALIGNMENT, progress)
    return Reading(aligned.records, aligned.notices, aligned=aligned)


def _subject_of(inputs: ProjectInputs) -> object:
    return inputs.regions, inputs.records, inputs.is_of_maps


def parse_text(text: str, source: str, name: str, as_maps: bool, progress: Progress) -> Reading:
    if as_maps or looks_like_maps(text):
        return parse_maps(text, source, name)
    return parse_sequences(text, source, name, progress, keep_gaps=True)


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
