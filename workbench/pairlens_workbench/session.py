"""The project behind the window: saving and opening it, and never dropping work unasked."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from pairlens.formats.project_files import SUFFIX, Project, read_project, write_project
from pairlens.projects.inputs import Inputs
from pairlens_workbench.document import Document, Message, Tone
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.preferences import Preferences
from pairlens_workbench.recovery import Autosave
from pairlens_workbench.view_state import ViewState

Then = Callable[[], object]
_AUTOSAVE_MS = 1500
_Button = QMessageBox.StandardButton


class Session(QObject):
    def __init__(self, document: Document, jobs: Jobs, view: ViewState, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._view, self._window = document, view, window
        self.preferences = Preferences()
        self.path: Path | None = None
        self._saved: Inputs | None = None
        self._has_typed = False
        self._autosave = Autosave()
        self._offered: list[Autosave] = []
        self._saving, self._opening, self._autosaving = Job(jobs), Job(jobs), Job(jobs)
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._keep_a_copy)
        self._saving.failed.connect(partial(self._report, "project", self.tr("Not saved.")))
        self._opening.failed.connect(partial(self._report, "project", ""))
        self._autosaving.failed.connect(
            partial(self._report, "autosave", self.tr("Autosave failed."))
        )
        self._autosaving.stopped.connect(self._timer.start)
        document.inputs_changed.connect(self._follow_inputs)

    @property
    def has_unsaved_work(self) -> bool:
        """Files only opened and settings only tried are not worth a question."""
        inputs = self._document.inputs
        worth_keeping = self.path or inputs.worksheets or (self._has_typed and inputs.own_records)
        return bool(worth_keeping) and inputs != self._saved

    def note_typing(self) -> None:
        """Pasted sequences are in no file."""
        self._has_typed = True

    def _follow_inputs(self) -> None:
        unsaved = self.has_unsaved_work
        name = f"{self.path.name} – " if self.path else ""
        self._window.setWindowTitle(f"{'• ' * unsaved}{name}Pairlens")
        if not unsaved:
            self._timer.stop()
            self._autosave.discard()
        elif not self._timer.isActive():
            self._timer.start()

    def _snapshot(self) -> Project:
        return Project(self._document.inputs, self._view.capture())

    def _keep_a_copy(self) -> None:
        write = partial(self._autosave.write, self._snapshot(), self.path, self._autosave.edition)
        done = partial(self._document.say, "autosave")
        self._autosaving.submit(self.tr("Autosaving"), lambda _: write(), done)

    def _report(self, topic: str, lead: str, error: str) -> None:
        self._document.say(topic, Message(f"{lead} {error}".strip(), Tone.ERROR))

    def save(self, then: Then = lambda: None, *, elsewhere: bool = False) -> None:
        path = self._ask_for_path() if elsewhere or self.path is None else self.path
        if path is None:
            return
        project = self._snapshot()

        def done(_: None) -> None:
            self._settle(path, project.inputs)
            self._document.hinted.emit(self.tr("Saved as {0}").format(path))
            if not self.has_unsaved_work:
                then()

        self._saving.submit(self.tr("Saving"), lambda _: write_project(path, project), done)

    def _ask_for_path(self) -> Path | None:
        """The dialog adds the ending itself, so that it can ask before overwriting."""
        start = str(self.path or f"alignment{SUFFIX}")
        dialog = QFileDialog(self._window, self.tr("Save project"), start, f"Pairlens (*{SUFFIX})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(SUFFIX[1:])
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        return Path(chosen[0]) if chosen else None

    def _settle(self, path: Path | None, saved: Inputs | None) -> None:
        self.path, self._saved = path and path.absolute(), saved
        if self.path is not None:
            self.preferences.remember(self.path)
        self._document.say("project", None)
        self._follow_inputs()

    def open(self, path: Path) -> None:
        """The file is read first, so that a damaged one costs nothing."""

        def adopt(project: Project) -> None:
            self.once_saved(partial(self._adopt, project, path, project.inputs))

        self._opening.submit(self.tr("Opening"), lambda _: read_project(path), adopt)

    def start_new(self) -> None:
        self.once_saved(partial(self._adopt, Project(Inputs()), None, None))

    def _adopt(self, project: Project, path: Path | None, saved: Inputs | None) -> None:
        self._saving.cancel()
        self._has_typed = False
        self._document.start_over(project.inputs)
        self._view.restore(project.view)
        self._settle(path, saved)

    def once_saved(self, then: Then) -> None:
        """Go on, unless there is unsaved work and the user thinks better of it."""
        if not self.has_unsaved_work:
            then()
            return
        buttons = _Button.Save | _Button.Discard | _Button.Cancel
        text = self.tr("There is unsaved work. Save it first?")
        box = QMessageBox(QMessageBox.Icon.Question, "Pairlens", text, buttons, self._window)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        answers: dict[int, Then] = {
            int(_Button.Save.value): partial(self.save, then),
            int(_Button.Discard.value): then,
        }
        # Later, so that the question is gone before another dialog opens or the window closes.
        box.finished.connect(lambda answer: QTimer.singleShot(0, self, answers.get(answer, int)))
        box.open()

    def end(self) -> None:
        self._timer.stop()
        self._autosave.discard()
        for copy in self._offered:
            copy.release()

    def offer_recovery(self) -> None:
        self._offered = Autosave.orphans()
        for copy in self._offered:
            name = copy.origin.name if copy.origin else self.tr("an unnamed project")
            text = self.tr("Pairlens did not close properly. It kept your work on {0}, as of {1}.")
            message = Message(
                text.format(name, f"{copy.saved_at:%d %b %H:%M}"),
                offer=(self.tr("Recover"), partial(self._recover, copy)),
                other_offer=(self.tr("Discard"), copy.discard),
            )
            self._document.say(copy.path.name, message)

    def _recover(self, copy: Autosave) -> None:
        def take_over(project: Project) -> None:
            origin = copy.origin
            self._adopt(project, origin, None)
            self._autosave.discard()
            self._autosave, self._has_typed = copy, True
            self._follow_inputs()

        self._opening.submit(
            self.tr("Opening"),
            lambda _: read_project(copy.path),
            lambda project: self.once_saved(partial(take_over, project)),
        )
