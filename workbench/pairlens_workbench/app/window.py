"""The main window. It gives the features one document, and lays out what they declare."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
)
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QMainWindow,
)

from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.app.crash_handler import CrashHandler
from pairlens_workbench.app.feature_list import FEATURES
from pairlens_workbench.app.layout_actions import LayoutActions
from pairlens_workbench.app.session import ProjectSession
from pairlens_workbench.app.snapshot import Snapshot
from pairlens_workbench.app.status_bar import StatusBar
from pairlens_workbench.app.tab_order import move_focus
from pairlens_workbench.app.view_state import ViewStateKeeper
from pairlens_workbench.app.window_actions import WindowActions
from pairlens_workbench.framework.commands import Commands
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.tool_bar import ToolBar
from pairlens_workbench.framework.workspace import Workspace
from pairlens_workbench.model.alignment_controller import AlignmentController
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.examples import EXAMPLES
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.pairwise_controller import PairwiseController
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.sequence_loader import SequenceLoader
from pairlens_workbench.widgets.controls import WindowKeys
from pairlens_workbench.widgets.file_saver import FileSaver
from pairlens_workbench.widgets.inspector import Inspector
from pairlens_workbench.widgets.message_bar import MessageBar


class Window(QMainWindow):
    """A window on one project, assembled from features."""

    def __init__(self, features: Iterable[type[WindowFeature]] = FEATURES) -> None:
        super().__init__()
        self.setWindowTitle("Pairlens")
        self.setAcceptDrops(True)
        # Qt's own menu would offer docks that do not apply, and hide the tool bar for good.
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self._may_close = False
        self.document, self.jobs = document, jobs = Document(self), Jobs(self)
        alignment = AlignmentController(document, jobs)
        self._pairwise = PairwiseController(document, jobs)
        self.loader = SequenceLoader(document, jobs, alignment)
        self.messages, self.inspector = MessageBar(document), Inspector(jobs)
        self.commands, self.workspace = Commands(self), Workspace(document, self, self.messages)
        self.features: list[WindowFeature] = []
        alternatives = AlternativesController(document, jobs)
        self.view_state = ViewStateKeeper(document, alternatives, self.workspace, self.features)
        self.session = ProjectSession(document, jobs, self.view_state, self)
        self.crash_handler = CrashHandler(self, self.session.rescue)
        editing = EditController(document)
        self.context = Context(
            document=document,
            jobs=jobs,
            loader=self.loader,
            alignment=alignment,
            alternatives=alternatives,
            editing=editing,
            realigning=RealignController(document, jobs, editing),
            commands=self.commands,
            workspace=self.workspace,
            inspector=self.inspector,
            saver=FileSaver(document, jobs, self),
            snapshot=Snapshot(document, self.features, self.view_state),
            parent=self,
        )
        self._assemble(features)
        self._connect_parts()
        room = self.screen().availableGeometry()
        self.resize(min(room.width() - 4, 1560), min(room.height() - 30, 960))
        self.session.preferences.restore_layout(self, self.workspace)
        self.workspace.show_pair()

    def _assemble(self, features: Iterable[type[WindowFeature]]) -> None:
        own = WindowActions(self.context, self.session, self.view_state)
        layouts = LayoutActions(self.context)
        self.features += [own, layouts, *(feature(self.context) for feature in features)]
        sections = (section for feature in self.features for section in feature.sections())
        self.commands.build_menus(self.menuBar(), sections)
        panels = [panel for feature in self.features for panel in feature.create_panels()]
        self.workspace.lay_out(panels)
        groups = (group for feature in self.features for group in feature.tool_groups())
        self.tool_bar = ToolBar(self.document, self.commands, groups)
        self.status = StatusBar(self.document, self.jobs, self.workspace)
        self.addToolBar(self.tool_bar)
        self.setCentralWidget(self.workspace)
        self.setStatusBar(self.status)
        own.finish_menus()
        layouts.finish_menus()

    def _connect_parts(self) -> None:
        document = self.document
        self.view_state.follow_results()
        self.jobs.faulted.connect(self.crash_handler.report)
        self.loader.project_given.connect(self.session.open)
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.alternatives_changed,
            document.selection_changed,
            document.record_selection_changed,
            document.alignment_changed,
            document.layout_changed,
            self.jobs.activity_changed,
            self.workspace.changed,
        ):
            changed.connect(self.commands.refresh)
        self.commands.refresh()
        window_keys = WindowKeys(self)
        for box in self.findChildren(QAbstractSpinBox):
            box.installEventFilter(window_keys)

    def start_with_example(self) -> None:
        example = EXAMPLES[0]
        self.document.start_over(
            ProjectInputs().showing_example(example.records(), example.settings)
        )

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return move_focus(self, forwards=forwards) or super().focusNextPrevChild(forwards)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            # A move, which editors propose, would delete the text at its source.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        self.loader.open_data(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.session.has_unsaved_work and not self._may_close:
            event.ignore()
            self.session.once_saved(self._close_now)
            return
        self.session.preferences.save_layout(self, self.workspace)
        self.jobs.close()
        self.session.end()
        super().closeEvent(event)

    def _close_now(self) -> None:
        self._may_close = True
        self.close()
