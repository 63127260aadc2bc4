"""The main window: lays the panels out and gives them one document."""

from functools import partial
from html import escape
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QAction,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeySequence,
)
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QFileDialog,
    QMainWindow,
    QMenu,
    QMessageBox,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pairlens import __version__
from pairlens_workbench.actions import ACTIONS, GESTURES
from pairlens_workbench.aligner import Aligner
from pairlens_workbench.document import Document
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.exporter import Exporter
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.loader import Loader
from pairlens_workbench.panels.alignment import AlignmentPanel
from pairlens_workbench.panels.controls import PasteThrough
from pairlens_workbench.panels.counts import CountsPanel
from pairlens_workbench.panels.dots import DotPanel
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.panels.matches import MatchesPanel
from pairlens_workbench.panels.messages import MessageBar
from pairlens_workbench.panels.paste import PasteDialog
from pairlens_workbench.panels.scoring import ScoringPanel
from pairlens_workbench.panels.sequences import SequencesPanel
from pairlens_workbench.panels.status import StatusBar
from pairlens_workbench.panels.table import TablePanel
from pairlens_workbench.panels.ties import TiesPanel
from pairlens_workbench.plots.pair_plot import PairPlot


class Window(QMainWindow):
    document: Document
    jobs: Jobs
    explorer: Explorer
    exporter: Exporter
    tabs: QTabWidget
    table: TablePanel
    dots: DotPanel

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Pairlens")
        self.setAcceptDrops(True)
        self.document = document = Document(self)
        self.jobs = jobs = Jobs(self)
        self.loader = Loader(document, jobs)
        self.exporter = Exporter(document, jobs, self)
        self._aligner = Aligner(document, jobs)
        self.explorer = explorer = Explorer(document, jobs)
        self.commands = self._build_menus()

        self.sequences = SequencesPanel(document, self.commands)
        self.scoring = ScoringPanel(document, jobs)
        self.messages = MessageBar(document)
        self.inspector = Inspector(document, jobs)
        self.tabs = QTabWidget(documentMode=True)
        self.table = TablePanel(document, jobs, explorer, self.inspector)
        self.dots = DotPanel(document, jobs, self.inspector)
        self.tabs.addTab(self.table, self.tr("Table"))
        self.tabs.addTab(self.dots, self.tr("Dot plot"))
        self.alignment = AlignmentPanel(document, explorer, self.commands)
        self.others = QTabWidget(documentMode=True)
        self.ties = TiesPanel(document, jobs, explorer)
        self.matches = MatchesPanel(document, explorer)
        self.counts = CountsPanel(document, jobs)
        self.others.addTab(self.ties, self.tr("Ties"))
        self.others.addTab(self.matches, self.tr("Local"))
        self.others.addTab(self.counts, self.tr("Counts"))
        self.status = StatusBar(document, jobs)
        self.setStatusBar(self.status)
        self._lay_out()

        self.alignment.view.zoom_asked.connect(lambda: self.plot.zoom_to_cells())
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.analysis_changed,
            jobs.activity_changed,
        ):
            changed.connect(self._enable_commands)
        self._enable_commands()
        paste_through = PasteThrough(self)
        for box in self.findChildren(QAbstractSpinBox):
            box.installEventFilter(paste_through)
        self.table.plot.setFocus()

    @property
    def plot(self) -> PairPlot:
        return self.table.plot if self.tabs.currentWidget() is self.table else self.dots.plot

    def _build_menus(self) -> dict[str, QAction]:
        menus: dict[str, QMenu] = {}
        commands = {}
        for action in ACTIONS:
            if action.menu not in menus:
                menus[action.menu] = self.menuBar().addMenu(self.tr(action.menu))
            if action.starts_group:
                menus[action.menu].addSeparator()
            commands[action.name] = command = QAction(self.tr(action.text), self)
            command.setShortcuts([QKeySequence(keys) for keys in action.keys])
            command.triggered.connect(partial(action.run, self))
            menus[action.menu].addAction(command)
        return commands

    def _enable_commands(self) -> None:
        for action in ACTIONS:
            self.commands[action.name].setEnabled(action.enabled(self))

    def _lay_out(self) -> None:
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        choices = _column((self.sequences, 1), (self.scoring, 0))
        views = _splitter(down, (self.tabs, 400, 3), (self.alignment, 290, 2))
        details = _splitter(down, (self.inspector, 300, 0), (self.others, 390, 1))
        shown = _column(
            (self.messages, 0), (_splitter(across, (views, 800, 1), (details, 262, 0)), 1)
        )
        self.setCentralWidget(_splitter(across, (choices, 290, 0), (shown, 1066, 1)))
        room = self.screen().availableGeometry()
        self.resize(min(room.width() - 4, 1560), min(room.height() - 30, 960))

    def show_tab(self, panel: QWidget) -> None:
        self.tabs.setCurrentWidget(panel)
        panel.setFocus()

    def choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, self.tr("Open sequences"))
        if names:
            self.loader.open_files([Path(name) for name in names])

    def ask_for_text(self) -> None:
        PasteDialog(self.loader, self.jobs, self).open()

    def paste(self) -> None:
        if data := QGuiApplication.clipboard().mimeData():
            self.loader.open_data(data)

    def show_keys(self) -> None:
        shortcuts = [
            (
                command.shortcut().toString(QKeySequence.SequenceFormat.NativeText),
                command.iconText(),
            )
            for command in self.commands.values()
            if command.shortcuts()
        ]
        rows = "".join(
            f"<tr><td><b>{escape(keys)}</b>&nbsp;&nbsp;</td><td>{escape(self.tr(effect))}</td></tr>"
            for keys, effect in (*GESTURES, *shortcuts)
        )
        self._tell(self.tr("Keys and mouse"), f"<table style='white-space:pre'>{rows}</table>")

    def show_about(self) -> None:
        about = self.tr(
            "Exact alignment of two sequences, after Gotoh (1982) and Comet (1998). "
            "The examples come from Swiss-Prot and EMBL, and the matrices from Biopython."
        )
        self._tell(self.tr("About Pairlens"), f"<h3>Pairlens {__version__}</h3><p>{about}</p>")

    def _tell(self, title: str, html: str) -> None:
        box = QMessageBox(QMessageBox.Icon.NoIcon, title, html, parent=self)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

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
        self.jobs.close()
        super().closeEvent(event)


def _column(*parts: tuple[QWidget, int]) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget, stretch in parts:
        layout.addWidget(widget, stretch)
    return column


def _splitter(orientation: Qt.Orientation, *parts: tuple[QWidget, int, int]) -> QSplitter:
    """From each widget, its first size and its share of further room."""
    splitter = QSplitter(orientation, childrenCollapsible=False)
    for place, (widget, _, stretch) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(place, stretch)
    splitter.setSizes([size for _, size, _ in parts])
    return splitter
