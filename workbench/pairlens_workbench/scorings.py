"""Opens, saves and keeps the user's matrices and presets."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QInputDialog, QWidget

from pairlens.formats.reading.matrices import read_matrix
from pairlens.formats.storage.user_scorings import (
    UserScorings,
    keep_matrix,
    keep_preset,
    read_user_scorings,
)
from pairlens.scoring.matrix import Matrix
from pairlens.scoring.matrix_edits import EDITED
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone

DEFAULT_CONTEXT = 3, 1


class Scorings(QObject):
    kept_changed = Signal()
    typed = Signal()
    """The user made a matrix or a table of costs, which is in no file."""

    def __init__(self, document: Document, jobs: Jobs, window: QWidget) -> None:
        super().__init__(document)
        self._document, self._jobs, self._window = document, jobs, window
        self.kept = UserScorings()
        document.inputs_changed.connect(partial(document.say, "matrix", None))
        self._run(self.tr("Reading"), read_user_scorings, self._accept_kept)

    def _run(self, label: str, work: Callable[[], Any], deliver: Callable[[Any], None]) -> None:
        self._document.say("matrix", None)
        job = Job(self._jobs)
        job.failed.connect(lambda text: self._document.say("matrix", Message(text, Tone.ERROR)))
        job.submit(label, lambda _: work(), deliver)

    def change(self, gesture: object = None, **changes: Any) -> None:
        inputs = self._document.inputs
        self._document.set_inputs(
            replace(inputs, settings=replace(inputs.settings, **changes)), gesture
        )

    def use_matrix(self, matrix: Matrix | str | None) -> None:
        self.change(matrix=matrix, match_scores=None)

    def toggle_context(self) -> None:
        self.change(context=None if self._document.inputs.settings.context else DEFAULT_CONTEXT)

    def open_matrix(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, self.tr("Open a matrix"))
        if name:
            self._run(self.tr("Reading"), partial(read_matrix, Path(name)), self.use_matrix)

    def keep_matrix(self) -> None:
        matrix = self._document.inputs.matrix
        if name := self._ask_name(
            self.tr("Keep the matrix"), self.tr("My {0}").format(matrix.name.removesuffix(EDITED))
        ):

            def accept(kept: UserScorings) -> None:
                self._accept_kept(kept)
                self.use_matrix(list(kept.matrices.values())[-1])

            self._run(self.tr("Keeping"), partial(keep_matrix, name, matrix), accept)

    def keep_preset(self) -> None:
        if name := self._ask_name(self.tr("Keep the scoring as a preset"), ""):
            work = partial(keep_preset, name, self._document.inputs.settings)
            self._run(self.tr("Keeping"), work, self._accept_kept)

    def forget(self) -> None:
        choices: dict[str, Callable[[], UserScorings]] = {
            **{
                f"{self.tr('Matrix')} {k}": partial(keep_matrix, k, None)
                for k in self.kept.matrices
            },
            **{
                f"{self.tr('Preset')} {k}": partial(keep_preset, k, None) for k in self.kept.presets
            },
        }
        title, text = self.tr("Forget"), self.tr("Projects that use it keep their copy.")
        chosen, is_sure = QInputDialog.getItem(self._window, title, text, list(choices), 0, False)
        if is_sure:
            self._run(title, choices[chosen], self._accept_kept)

    def _ask_name(self, title: str, suggested: str) -> str:
        text = self.tr("Its name. One that you kept under this name is replaced.")
        name, is_sure = QInputDialog.getText(self._window, title, text, text=suggested)
        return name if is_sure else ""

    def _accept_kept(self, kept: UserScorings) -> None:
        self.kept = kept
        self.kept_changed.emit()
