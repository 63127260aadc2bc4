"""The project behind the window: saving and opening it, and never dropping work unasked."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from pairlens.errors import PairlensError
from pairlens.formats.storage.projects import SUFFIX, Project, read_project, write_project
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.messages import Message, Tone
from pairlens_workbench.preferences import Preferences
from pairlens_workbench.recovery import Autosave, ProjectFile
from pairlens_workbench.view_state import ViewKeeper

Then = Callable[[], object]
_AUTOSAVE_MS = 1500


class Session(QObject):
    def __init__(self, document: Document, jobs: Jobs, view: ViewKeeper, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._view, self._window = document, view, window
        self.preferences = Preferences()
        self.file: ProjectFile | None = None
        self._saved: ProjectInputs | None = None
        self._saved_figures = document.figures
        self._has_own_work = False
        self._was_unsaved = False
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
        document.figures_changed.connect(self._follow_inputs)

    @property
    def has_unsaved_work(self) -> bool:
        """Files only opened and settings only tried are not worth a question."""
        document = self._document
        may_hold_work = document.inputs.own_records or document.history.can_undo
        worth_keeping = self.file or (self._has_own_work and may_hold_work)
        changed = document.inputs != self._saved or set(document.figures) != set(
            self._saved_figures
        )
        return bool(worth_keeping) and changed

    def note_typing(self) -> None:
        """Pasted and fetched sequences are in no file."""
        self._has_own_work = True

    def _follow_inputs(self) -> None:
        self._has_own_work |= bool(self._document.inputs.all_edits)
        unsaved = self.has_unsaved_work
        name = f"{self.file.path.name} – " if self.file else ""
        self._window.setWindowTitle(f"{'• ' * unsaved}{name}Pairlens")
        if unsaved and not self._timer.isActive():
            self._timer.start()
        elif (
            self._was_unsaved and not unsaved
        ):  # not on every move of a slider: it touches the disk
            self._timer.stop()
            self._autosave.discard()
        self._was_unsaved = unsaved

    def _snapshot(self) -> Project:
        return Project(self._document.inputs, self._view.capture(), self._view.searched)

    def rescue(self) -> bool:
        """After a fault: at once and on this thread, asking nothing of the views."""
        try:
            self._autosave.write(Project(self._document.inputs), self.file, self._autosave.edition)
        except PairlensError:
            return False
        return True

    def _keep_a_copy(self) -> None:
        write = partial(self._autosave.write, self._snapshot(), self.file, self._autosave.edition)
        done = partial(self._document.say, "autosave")
        self._autosaving.submit(self.tr("Autosaving"), lambda _: write(), done)

    def _report(self, topic: str, lead: str, error: str) -> None:
        self._document.say(topic, Message(f"{lead} {error}".strip(), Tone.ERROR))

    def save(self, then: Then = lambda: None, *, elsewhere: bool = False) -> None:
        if elsewhere or self.file is None:
            if path := self._ask_for_path():
                self._write(path, then)
        elif self.file.has_changed and not self._saving.busy:
            text = self.tr(
                "{0} has changed on disk since this window read it, perhaps in another window."
            )
            answers: dict[str, Then] = {
                self.tr("Save As…"): partial(self.save, then, elsewhere=True),
                self.tr("Overwrite"): partial(self._write, self.file.path, then),
            }
            self._ask(text.format(self.file.path.name), answers)
        else:
            self._write(self.file.path, then)

    def _write(self, path: Path, then: Then) -> None:
        project = self._snapshot()

        def work(progress: Progress) -> ProjectFile:
            write_project(path, project)
            return ProjectFile.as_it_is(path)

        def done(file: ProjectFile) -> None:
            self._saved_figures = project.view.figures
            self._settle(file, project.inputs)
            self._document.hinted.emit(self.tr("Saved as {0}").format(path))
            if not self.has_unsaved_work:
                then()

        self._saving.submit(self.tr("Saving"), work, done)

    def _ask_for_path(self) -> Path | None:
        """The dialog adds the ending itself, so that it can ask before overwriting."""
        start = str(self.file.path if self.file else f"alignment{SUFFIX}")
        dialog = QFileDialog(self._window, self.tr("Save project"), start, f"Pairlens (*{SUFFIX})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(SUFFIX[1:])
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        if not chosen or (path := Path(chosen[0])).suffix.lower() == SUFFIX:
            return Path(chosen[0]) if chosen else None
        # It takes the "2" of "draft 1.2" for an ending, and so has not asked about this file.
        if (path := path.with_name(path.name + SUFFIX)).exists():
            error = self.tr("{0} exists. Choose it by that name to replace it.").format(path.name)
            self._report("project", self.tr("Not saved."), error)
            return None
        return path

    def _settle(self, file: ProjectFile | None, saved: ProjectInputs | None) -> None:
        self.file, self._saved = file, saved
        if file is not None:
            self.preferences.remember(file.path)
        self._document.say("project", None)
        self._follow_inputs()

    def open(self, path: Path, *, agreed_over: ProjectInputs | None = None) -> None:
        """The file is read before any question, so that a damaged one costs nothing, and again
        after it, since the answer may have been to save to this very file."""

        def accept(opened: tuple[ProjectFile, Project]) -> None:
            if self.has_unsaved_work and self._document.inputs is not agreed_over:
                self.once_saved(lambda: self.open(path, agreed_over=self._document.inputs))
            else:
                self._adopt(opened[1], opened[0], opened[1].inputs)

        self._opening.submit(
            self.tr("Opening"), lambda _: (ProjectFile.as_it_is(path), read_project(path)), accept
        )

    def start_new(self) -> None:
        self.once_saved(partial(self._adopt, Project(ProjectInputs()), None, None))

    def _adopt(
        self, project: Project, file: ProjectFile | None, saved: ProjectInputs | None
    ) -> None:
        self._saving.cancel()
        self._has_own_work = False
        self._document.start_over(project.inputs)
        self._view.restore(project.view, project.searched)
        self._saved_figures = project.view.figures
        self._settle(file, saved)

    def once_saved(self, then: Then) -> None:
        """Go on, unless there is unsaved work and the user thinks better of it."""
        if self.has_unsaved_work:
            name = self.file.path.name if self.file else self.tr("This window")
            answers: dict[str, Then] = {
                self.tr("Save"): partial(self.save, then),
                self.tr("Discard"): then,
            }
            self._ask(self.tr("{0} has unsaved work. Save it first?").format(name), answers)
        else:
            then()

    def _ask(self, text: str, answers: dict[str, Then]) -> None:
        """The first answer is the default, and Cancel does nothing."""
        cancel = QMessageBox.StandardButton.Cancel
        box = QMessageBox(QMessageBox.Icon.Question, "Pairlens", text, cancel, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for label, then in answers.items():
            button = box.addButton(label, QMessageBox.ButtonRole.AcceptRole)
            # Later, so that the question is gone before another dialog opens or the window closes.
            button.clicked.connect(lambda _=False, then=then: QTimer.singleShot(0, self, then))
            box.setDefaultButton(box.defaultButton() or button)
        box.open()

    def end(self) -> None:
        self._timer.stop()
        self._autosave.discard()
        for copy in self._offered:
            copy.release()

    def offer_recovery(self) -> None:
        self._offered = Autosave.orphans()
        for copy in self._offered:
            self._offer(copy)

    def _offer(self, copy: Autosave) -> None:
        name = copy.origin.path.name if copy.origin else self.tr("an unnamed project")
        text = self.tr("Pairlens did not close properly. It kept your work on {0}, as of {1}.")
        message = Message(
            text.format(name, f"{copy.saved_at:%d %b %H:%M:%S}"),
            offer=(self.tr("Recover"), partial(self._recover, copy)),
            other_offer=(self.tr("Discard…"), partial(self._confirm_discard, copy)),
        )
        self._document.say(copy.path.name, message)

    def _confirm_discard(self, copy: Autosave) -> None:
        def discard() -> None:
            self._document.say(copy.path.name, None)
            copy.discard()

        self._offer(copy)  # it stands until it is settled
        self._ask(self.tr("Delete the only copy of that work?"), {self.tr("Delete"): discard})

    def _recover(self, copy: Autosave) -> None:
        self._offer(copy)

        def take_over(project: Project) -> None:
            self._document.say(copy.path.name, None)
            self._adopt(project, copy.origin, None)
            self._autosave.discard()
            self._autosave, self._has_own_work = copy, True
            self._follow_inputs()

        self._opening.submit(
            self.tr("Opening"),
            lambda _: read_project(copy.path),
            lambda project: self.once_saved(partial(take_over, project)),
        )
