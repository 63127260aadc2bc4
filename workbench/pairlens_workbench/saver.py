"""Asks where a file goes, writes it in the background, and says how that went."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from pairlens.formats.storage.projects import refuse_to_overwrite_project
from pairlens.formats.text import write_file
from pairlens.progress import Progress
from pairlens_workbench.dialogs.destination import FileType, ask_for_destination
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone

Content = Callable[[str, Progress], tuple[str | bytes, Sequence[str]]]
"""From the name of a format to a file's content, and notices."""


class Saver(QObject):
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
        last = self.last_formats.get(sort, types[0].name)
        self.last_formats[sort] = self.save(self._window, title, what, types, last, content) or last

    def save(
        self,
        parent: QWidget,
        title: str,
        what: str,
        types: list[FileType],
        first: str,
        content: Content,
    ) -> str | None:
        """Return the format that was chosen, if one was."""
        if not (
            chosen := ask_for_destination(parent, title, self._suggested_path(what), types, first)
        ):
            return None
        path, form = chosen
        self._folder = path.parent

        def work(progress: Progress) -> Sequence[str]:
            refuse_to_overwrite_project(path)
            data, notices = content(form, progress)
            write_file(path, data)
            return notices

        def done(notices: Sequence[str]) -> None:
            text = " ".join([self.tr("Saved as {0}.").format(path), *notices])
            self.report(Message(text), lasting=bool(notices))

        # A job of its own, so that the next export does not take its place.
        job = self.new_job(once=True)
        job.stopped.connect(
            lambda: self.report(Message(self.tr("{0} was not saved.").format(path.name)))
        )
        job.submit(self.tr("Saving {0}").format(path.name), work, done)
        return form

    def _suggested_path(self, what: str) -> Path:
        records = filter(None, map(self._document.inputs.record, (0, 1)))
        is_of_many = what in ("family", "tree", "distances")
        names = [] if is_of_many else [each.id[:30] for each in records]
        return self._folder / re.sub(r"[^\w-]+", "_", "-".join(filter(None, (*names, what))))
