"""Saves and opens the window's project, and asks before any unsaved work is dropped."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from pairlens.errors import PairlensError
from pairlens.formats.storage.projects import SUFFIX, Project, read_project, write_project
from pairlens.progress import Progress
from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.app.preferences import Preferences
from pairlens_workbench.app.recovery import Autosave, ProjectFile
from pairlens_workbench.app.view_state import ViewStateKeeper
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr

Then = Callable[[], object]
_AUTOSAVE_MS = 1500


class ProjectSession(QObject):
    """The project file behind a window, with autosave and recovery."""

    def __init__(
        self, document: Document, jobs: Jobs, view: ViewStateKeeper, window: QWidget
    ) -> None:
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
        self._saving.failed.connect(partial(self._report, "project", tr("Not saved.")))
        self._opening.failed.connect(partial(self._report, "project", ""))
        self._autosaving.failed.connect(partial(self._report, "autosave", tr("Autosave failed.")))
        self._autosaving.stopped.connect(self._timer.start)
        document.inputs_changed.connect(self._follow_inputs)
        document.figures_changed.connect(self._follow_inputs)
        document.typed.connect(self._note_typing)

    @property
    def has_unsaved_work(self) -> bool:
        """Whether closing would lose work. Merely opening files or trying settings does not
        count."""
        document = self._document
        may_hold_work = document.inputs.own_records or document.history.can_undo
        worth_keeping = self.file or (self._has_own_work and may_hold_work)
        changed = document.inputs != self._saved or set(document.figures) != set(
            self._saved_figures
        )
        return bool(worth_keeping) and changed

    def _note_typing(self) -> None:
        """Remember that the user entered something that is in no file."""
        self._has_own_work = True
        self._follow_inputs()

    def _follow_inputs(self) -> None:
        self._has_own_work |= bool(self._document.inputs.all_edits)
        unsaved = self.has_unsaved_work
        name = f"{self.file.path.name} – " if self.file else ""
        self._window.setWindowTitle(f"• {name}Pairlens" if unsaved else f"{name}Pairlens")
        if unsaved and not self._timer.isActive():
            self._timer.start()
        elif self._was_unsaved and not unsaved:
            # Discarding touches the disk, so it is not repeated on every move of a slider.
            self._timer.stop()
            self._autosave.discard()
        self._was_unsaved = unsaved

    def _snapshot(self) -> Project:
        return Project(self._document.inputs, self._view.capture(), self._document.searched)

    def rescue(self) -> bool:
        """Write a recovery copy after a bug, and return whether that worked. It runs on this thread
        and leaves out the view state, since the views may be broken."""
        try:
            self._autosave.write(Project(self._document.inputs), self.file, self._autosave.edition)
        except PairlensError:
            return False
        return True

    def _keep_a_copy(self) -> None:
        write = partial(self._autosave.write, self._snapshot(), self.file, self._autosave.edition)
        done = partial(self._document.say, "autosave")
        self._autosaving.submit(tr("Autosaving"), lambda _: write(), done)

    def _report(self, topic: str, lead: str, error: str) -> None:
        self._document.say(topic, Message(f"{lead} {error}".strip(), Tone.ERROR))

    def save(self, then: Then = lambda: None, *, elsewhere: bool = False) -> None:
        if elsewhere or self.file is None:
            if path := self._ask_for_path():
                self._write(path, then)
        elif self.file.has_changed and not self._saving.busy:
            text = tr(
                "{0} has changed on disk since this window read it, perhaps in another window."
            )
            answers: dict[str, Then] = {
                tr("Save As…"): partial(self.save, then, elsewhere=True),
                tr("Overwrite"): partial(self._write, self.file.path, then),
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
            self._document.hinted.emit(tr("Saved as {0}").format(path))
            if not self.has_unsaved_work:
                then()

        self._saving.submit(tr("Saving"), work, done)

    def _ask_for_path(self) -> Path | None:
        """Ask where to save. The dialog adds the suffix itself, so that it can ask before
        overwriting."""
        start = str(self.file.path if self.file else f"alignment{SUFFIX}")
        dialog = QFileDialog(self._window, tr("Save project"), start, f"Pairlens (*{SUFFIX})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(SUFFIX[1:])
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        if not chosen or (path := Path(chosen[0])).suffix.lower() == SUFFIX:
            return Path(chosen[0]) if chosen else None
        # It takes the "2" of "draft 1.2" for an ending, and so has not asked about this file.
        if (path := path.with_name(path.name + SUFFIX)).exists():
            error = tr("{0} exists. Choose it by that name to replace it.").format(path.name)
            self._report("project", tr("Not saved."), error)
            return None
        return path

    def _settle(self, file: ProjectFile | None, saved: ProjectInputs | None) -> None:
        self.file, self._saved = file, saved
        if file is not None:
            self.preferences.remember(file.path)
        self._document.say("project", None)
        self._follow_inputs()

    def open(self, path: Path, *, agreed_over: ProjectInputs | None = None) -> None:
        """Open a project.

        The file is read before any question about unsaved work, so that a damaged file costs
        nothing. It is read again afterwards, since the answer may have been to save to this very
        file.
        """

        def accept(opened: tuple[ProjectFile, Project]) -> None:
            if self.has_unsaved_work and self._document.inputs is not agreed_over:
                self.once_saved(lambda: self.open(path, agreed_over=self._document.inputs))
            else:
                self._adopt(opened[1], opened[0], opened[1].inputs)

        self._opening.submit(
            tr("Opening"), lambda _: (ProjectFile.as_it_is(path), read_project(path)), accept
        )

    def start_new(self) -> None:
        self.once_saved(partial(self._adopt, Project(ProjectInputs()), None, None))

    def _adopt(
        self, project: Project, file: ProjectFile | None, saved: ProjectInputs | None
    ) -> None:
        self._saving.cancel()
        self._has_own_work = False
        self._document.start_over(project.inputs)
        self._document.searched = project.searched
        self._view.restore(project.view)
        self._saved_figures = project.view.figures
        self._settle(file, saved)

    def once_saved(self, then: Then) -> None:
        """Call `then`, after the user has saved or discarded any unsaved work."""
        if self.has_unsaved_work:
            name = self.file.path.name if self.file else tr("This window")
            answers: dict[str, Then] = {
                tr("Save"): partial(self.save, then),
                tr("Discard"): then,
            }
            self._ask(tr("{0} has unsaved work. Save it first?").format(name), answers)
        else:
            then()

    def _ask(self, text: str, answers: dict[str, Then]) -> None:
        """Ask a question with these buttons. The first is the default, and Cancel does nothing."""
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
        name = copy.origin.path.name if copy.origin else tr("an unnamed project")
        text = tr("Pairlens did not close properly. It kept your work on {0}, as of {1}.")
        message = Message(
            text.format(name, f"{copy.saved_at:%d %b %H:%M:%S}"),
            offer=(tr("Recover"), partial(self._recover, copy)),
            other_offer=(tr("Discard…"), partial(self._confirm_discard, copy)),
        )
        self._document.say(copy.path.name, message)

    def _confirm_discard(self, copy: Autosave) -> None:
        def discard() -> None:
            self._document.say(copy.path.name, None)
            copy.discard()

        self._offer(copy)  # it stands until it is settled
        self._ask(tr("Delete the only copy of that work?"), {tr("Delete"): discard})

    def _recover(self, copy: Autosave) -> None:
        self._offer(copy)

        def take_over(project: Project) -> None:
            self._document.say(copy.path.name, None)
            self._adopt(project, copy.origin, None)
            self._autosave.discard()
            self._autosave, self._has_own_work = copy, True
            self._follow_inputs()

        self._opening.submit(
            tr("Opening"),
            lambda _: read_project(copy.path),
            lambda project: self.once_saved(partial(take_over, project)),
        )
