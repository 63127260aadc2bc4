"""Hands the alignment to the clipboard or to a file."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from pairlens.alignment.alignment import Alignment
from pairlens.formats.emboss import format_emboss
from pairlens.formats.project_files import refuse_to_overwrite_project
from pairlens.formats.reports import format_fasta
from pairlens.formats.text import write_file
from pairlens.progress import Progress
from pairlens_workbench.document import Document, Message, Tone
from pairlens_workbench.jobs import Job, Jobs


class Exporter(QObject):
    def __init__(self, document: Document, jobs: Jobs, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._copying, self._saving = Job(jobs), Job(jobs)
        for job in (self._copying, self._saving):
            job.failed.connect(lambda text: document.say("export", Message(text, Tone.ERROR)))

    def copy(self) -> None:
        """The selected columns as aligned FASTA, or else the whole report."""
        if result := self._document.result:
            work = partial(_as_text, result.alignment, self._document.selection)
            self._copying.submit(self.tr("Copying"), work, QGuiApplication.clipboard().setText)

    def save(self) -> None:
        if (result := self._document.result) is None:
            return
        name, _ = QFileDialog.getSaveFileName(self._window, self.tr("Save"), "alignment.txt")
        if name:
            work = partial(_save, result.alignment, Path(name))
            self._saving.submit(self.tr("Saving"), work, lambda _: self._report_saved(name))

    def _report_saved(self, name: str) -> None:
        self._document.say("export", None)
        self._document.hinted.emit(self.tr("Saved as {0}").format(name))


def _as_text(alignment: Alignment, selection: range, progress: Progress) -> str:
    if not selection:
        return format_emboss(alignment)
    return format_fasta(
        (sequence.id, row[selection.start : selection.stop])
        for sequence, row in zip(alignment.sequences, alignment.rows, strict=True)
    )


def _save(alignment: Alignment, path: Path, progress: Progress) -> None:
    refuse_to_overwrite_project(path)
    write_file(path, format_emboss(alignment))
