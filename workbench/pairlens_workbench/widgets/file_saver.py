"""Asks where a file goes, writes it in the background, and says how that went."""

import re
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from pairlens.api.writing import Writable, format_value
from pairlens.formats.delimited import DELIMITERS, Rows, format_rows
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.text import write_file
from pairlens.formats.writing.alignments import WRITERS
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType, ask_for_destination

Content = Callable[[str, Progress], tuple[str | bytes, Collection[str]]]
"""A function that makes a file's content in the named format, and returns it with any notices."""


Writer = Callable[[Path, str, Progress], Collection[str]]
"""A function that writes a file in the named format, and returns any notices."""

ALIGNMENT_TYPES = [
    FileType(name, w.title[0].upper() + w.title[1:], w.suffixes) for name, w in WRITERS.items()
]
LIST_TYPES = [FileType(name, name.upper(), (f".{name}",)) for name in DELIMITERS]


class FileSaver(QObject):
    """Saves exports. It remembers the last folder, and the last format of each sort of file."""

    reported = Signal(object)

    def __init__(self, document: Document, jobs: Jobs, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._jobs, self._window = document, jobs, window
        self._folder = Path()
        self.last_formats = {"list": "csv", "matrix": "ncbi"}

    def new_job(self, *, once: bool = False) -> Job:
        job = Job(self._jobs, once=once)
        job.failed.connect(lambda text: self.report(Message(text, Tone.ERROR)))
        return job

    def report(self, message: Message, *, lasting: bool = True) -> None:
        self._document.say("export", message if lasting else None)
        if not lasting:
            self._document.hinted.emit(message.text)
        self.reported.emit(message)

    def save_as_last(
        self, sort: str, title: str, what: str, types: list[FileType], content: Content
    ) -> None:
        """Save a file, offering first the format that this sort of file was last saved in."""
        last = self.last_formats.get(sort, types[0].name)
        write = partial(_write_content, content)
        chosen = self.save(self._window, title, what, types, first=last, write=write)
        self.last_formats[sort] = chosen or last

    def save_value(
        self, sort: str, title: str, what: str, types: list[FileType], value: Writable
    ) -> None:
        """Save anything that `pairlens.write` can write."""
        self.save_as_last(sort, title, what, types, lambda form, _: format_value(value, form))

    def save_alignment_part(self, take: Callable[[], MultipleAlignment]) -> None:
        """Save rows of a multiple alignment, which `take` picks out in the background."""

        def content(form: str, progress: Progress) -> tuple[str, Collection[str]]:
            text, notices = format_value(part := take(), form)
            return text, (*part.notices, *notices)

        types = [each for each in ALIGNMENT_TYPES if WRITERS[each.name].holds_many]
        self.save_as_last("msa", tr("Export the alignment"), "multiple-alignment", types, content)

    def save_rows(self, name: str, rows: Callable[[Progress], Rows]) -> None:
        """Save a list as CSV or TSV. Its rows are made in the background."""

        def content(form: str, progress: Progress) -> tuple[str, list[str]]:
            return format_rows(rows(progress), DELIMITERS[form]), []

        self.save_as_last("list", tr("Export for a spreadsheet"), name, LIST_TYPES, content)

    def save(
        self,
        parent: QWidget,
        title: str,
        what: str,
        types: list[FileType],
        *,
        first: str,
        write: Writer,
    ) -> str | None:
        """Ask for a file and write it. Return the chosen format, or None if the user cancelled.

        `what` becomes part of the suggested name, and `first` is the format offered first.
        """
        if not (
            chosen := ask_for_destination(parent, title, self._suggested_path(what), types, first)
        ):
            return None
        path, form = chosen
        self._folder = path.parent

        def done(notices: Collection[str]) -> None:
            text = " ".join([tr("Saved as {0}.").format(path), *notices])
            self.report(Message(text), lasting=bool(notices))

        # A job of its own, so that the next export does not take its place.
        job = self.new_job(once=True)
        job.stopped.connect(
            lambda: self.report(Message(tr("{0} was not saved.").format(path.name)))
        )
        job.submit(tr("Saving {0}").format(path.name), partial(write, path, form), done)
        return form

    def _suggested_path(self, what: str) -> Path:
        records = filter(None, map(self._document.inputs.record, (0, 1)))
        is_of_many = what in ("multiple-alignment", "tree", "distances")
        names = [] if is_of_many else [each.id[:30] for each in records]
        return self._folder / re.sub(r"[^\w-]+", "_", "-".join(filter(None, (*names, what))))


def _write_content(content: Content, path: Path, form: str, progress: Progress) -> Collection[str]:
    check_files([], [FileUse(path, "the export")])
    data, notices = content(form, progress)
    write_file(path, data)
    return notices
