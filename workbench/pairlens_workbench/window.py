"""The main window: lays the panels out and gives them one document."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
)
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QMainWindow,
    QWidget,
)

from pairlens.alignment.states import Step
from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench import menus, prompts
from pairlens_workbench.actions import ACTIONS
from pairlens_workbench.aligner import Aligner
from pairlens_workbench.annotator import Annotator
from pairlens_workbench.document import Document
from pairlens_workbench.examples import EXAMPLES
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.exporter import Exporter
from pairlens_workbench.faults import Faults
from pairlens_workbench.hand import Hand
from pairlens_workbench.importer import Importer
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.kin import Kin
from pairlens_workbench.loader import Loader
from pairlens_workbench.map_aligner import MapAligner
from pairlens_workbench.motif_finder import MotifFinder
from pairlens_workbench.panels.alignment import AlignmentPanel
from pairlens_workbench.panels.automaton import AutomatonPanel
from pairlens_workbench.panels.bank import DatabasePanel
from pairlens_workbench.panels.controls import NarrowTabs, WindowKeys
from pairlens_workbench.panels.counts import CountsPanel
from pairlens_workbench.panels.dots import DotPanel
from pairlens_workbench.panels.family import FamilyPanel
from pairlens_workbench.panels.family_rows import FamilyRowsPanel
from pairlens_workbench.panels.hand import HandPanel
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.panels.map_lists import MapLists
from pairlens_workbench.panels.maps import MapRowsPanel, MapTablePanel
from pairlens_workbench.panels.matches import MatchesPanel
from pairlens_workbench.panels.matrix import MatrixPanel
from pairlens_workbench.panels.message_bar import MessageBar
from pairlens_workbench.panels.motifs import MotifsPanel
from pairlens_workbench.panels.proteome import ProteomePanel
from pairlens_workbench.panels.scoring import ScoringPanel
from pairlens_workbench.panels.sequences import SequencesPanel
from pairlens_workbench.panels.significance import SignificancePanel
from pairlens_workbench.panels.stability import StabilityPanel
from pairlens_workbench.panels.status import StatusBar
from pairlens_workbench.panels.table import TablePanel
from pairlens_workbench.panels.ties import TiesPanel
from pairlens_workbench.panels.weights import WeightsPanel
from pairlens_workbench.panels.words import WordPanel
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.scorings import Scorings
from pairlens_workbench.session import Session
from pairlens_workbench.shuffler import Shuffler
from pairlens_workbench.tab_order import move_focus
from pairlens_workbench.view_state import ViewKeeper
from pairlens_workbench.words import literal_tip
from pairlens_workbench.workspace import Tab, Workspace


class Window(QMainWindow):
    document: Document
    jobs: Jobs
    loader: Loader
    exporter: Exporter
    importer: Importer
    session: Session
    annotator: Annotator
    explorer: Explorer
    hand: Hand
    motif_finder: MotifFinder
    shuffler: Shuffler
    scorings: Scorings
    maps: MapAligner
    kin: Kin
    view_state: ViewKeeper
    workspace: Workspace
    sequences: SequencesPanel
    scoring: ScoringPanel
    messages: MessageBar
    inspector: Inspector
    table: TablePanel
    dots: DotPanel
    significance: SignificancePanel
    stability: StabilityPanel
    database: DatabasePanel
    family: FamilyPanel
    matrix: MatrixPanel
    weights: WeightsPanel
    words: WordPanel
    automaton: AutomatonPanel
    proteome: ProteomePanel
    map_table: MapTablePanel
    alignment: AlignmentPanel
    map_rows: MapRowsPanel
    family_rows: FamilyRowsPanel
    others: NarrowTabs
    motifs: MotifsPanel
    map_lists: MapLists

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Pairlens")
        self.setAcceptDrops(True)
        self._start_workers()
        self.commands = menus.build_menus(self)
        self.sequences = SequencesPanel(self.document, self.commands)
        self.scoring = ScoringPanel(self.document, self.scorings)
        self.messages, self.inspector = MessageBar(self.document), Inspector(self.jobs)
        tabs = self._build_tabs()
        self._build_rows_and_lists()
        self.workspace = Workspace(self, tabs)
        self.tabs = self.workspace.tabs
        self.status = StatusBar(self.document, self.jobs, self.maps)
        self.setCentralWidget(self.workspace)
        self.setStatusBar(self.status)
        room = self.screen().availableGeometry()
        self.resize(min(room.width() - 4, 1560), min(room.height() - 30, 960))
        self.view_state = ViewKeeper(self)
        self.session = Session(self.document, self.jobs, self.view_state, self)
        self.session.preferences.restore_layout(self)
        self.faults = Faults(self, self.session.rescue)
        self._may_close = False
        self._connect_parts()
        self.table.plot.setFocus()

    def _start_workers(self) -> None:
        self.document, self.jobs = document, jobs = Document(self), Jobs(self)
        self.loader, self.exporter = Loader(document, jobs), Exporter(self)
        self.annotator, self._aligner = Annotator(document, jobs), Aligner(document, jobs)
        self.explorer, self.hand = Explorer(document, jobs), Hand(document, jobs)
        self.motif_finder, self.shuffler = MotifFinder(document, jobs), Shuffler(document, jobs)
        self.maps, self.kin = MapAligner(document, jobs), Kin(document, jobs)
        self.scorings = Scorings(document, jobs, self)
        self.importer = Importer(document, jobs, self)

    def _build_tabs(self) -> list[Tab]:
        document, jobs, inspector, tr = self.document, self.jobs, self.inspector, self.tr
        self.table = TablePanel(document, jobs, self.explorer, inspector)
        self.map_table = MapTablePanel(self.maps, inspector)
        self.dots = DotPanel(document, jobs, inspector)
        self.significance = SignificancePanel(document, self.shuffler, inspector)
        self.stability = StabilityPanel(document, jobs, self.scorings, inspector)
        self.database = DatabasePanel(document, jobs, inspector)
        self.family = FamilyPanel(self.kin, inspector, self.commands)
        self.matrix = MatrixPanel(document, jobs, self.scorings, inspector)
        self.weights = WeightsPanel(document, jobs, self.motif_finder, inspector)
        self.words = WordPanel(document, jobs, self.annotator, inspector)
        self.automaton = AutomatonPanel(document, jobs, inspector)
        self.proteome = ProteomePanel(document, jobs, inspector)
        return [
            Tab("table", self.table, tr("Table")),
            Tab("map-table", self.map_table, tr("Table")),
            Tab("dots", self.dots, tr("Dot plot")),
            Tab("significance", self.significance, tr("Significance")),
            Tab("stability", self.stability, tr("Stability")),
            Tab("bank", self.database, tr("Bank")),
            Tab("family", self.family, tr("Family")),
            Tab("matrix", self.matrix, tr("Matrix"), is_usual=False),
            Tab("weights", self.weights, tr("Motif weights"), is_usual=False),
            Tab("find", self.words, tr("Find"), is_usual=False),
            Tab("automaton", self.automaton, tr("Automaton"), is_usual=False),
            Tab("pairs", self.proteome, tr("All pairs"), is_usual=False),
        ]

    def _build_rows_and_lists(self) -> None:
        document, jobs, explorer, commands = self.document, self.jobs, self.explorer, self.commands
        self.alignment = AlignmentPanel(document, explorer, self.hand, self.annotator, commands)
        self.family_rows = FamilyRowsPanel(self.kin, self.alignment, commands)
        self.map_rows, self.map_lists = MapRowsPanel(self.maps), MapLists(self.maps)
        self.ties, self.matches = (
            TiesPanel(document, jobs, explorer),
            MatchesPanel(document, explorer),
        )
        self.counts = CountsPanel(document, jobs)
        self.hand_panel = HandPanel(document, self.hand, commands)
        self.motifs = MotifsPanel(document, self.motif_finder, self.hand, commands)
        self.others = NarrowTabs()
        self.others.addTab(self.ties, self.tr("Ties"))
        self.others.addTab(self.matches, self.tr("Local"))
        self.others.addTab(self.counts, self.tr("Counts"))
        self.others.addTab(self.hand_panel, self.tr("Hand"))
        self.others.addTab(self.motifs, self.tr("Motifs"))

    def _connect_parts(self) -> None:
        document = self.document
        self.alignment.view.zoom_asked.connect(lambda: self.plot.zoom_to_cells())
        self.hand.work_began.connect(lambda: self.others.setCurrentWidget(self.hand_panel))
        self.jobs.faulted.connect(self.faults.report)
        self.loader.project_given.connect(self.session.open)
        self.loader.alignment_given.connect(self.importer.open)
        self.loader.text_given.connect(self.session.note_typing)
        self.scorings.typed.connect(self.session.note_typing)
        self.motif_finder.typed.connect(self.session.note_typing)
        self.motifs.list.edit_asked.connect(partial(prompts.edit_motif, self))
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.alternatives_changed,
            document.selection_changed,
            self.jobs.activity_changed,
            self.scorings.kept_changed,
            self.kin.view_changed,
            self.tabs.currentChanged,
            self.sequences.list.selectionModel().selectionChanged,
        ):
            changed.connect(self._enable_commands)
        self._enable_commands()
        menus.give_keys_to_views(self)
        window_keys = WindowKeys(self)
        for box in self.findChildren(QAbstractSpinBox):
            box.installEventFilter(window_keys)

    def start_with_example(self) -> None:
        example = EXAMPLES[0]
        self.document.start_over(
            ProjectInputs().showing_example(example.records(), example.settings)
        )

    @property
    def pair(self) -> tuple[int, int] | None:
        """The two residues that a pin would join: in a plot if that is where the user is."""
        document, cursor = self.document, self.document.cursor
        if self.plot.hasFocus() or document.result is None or cursor is None:
            return self.plot.cell
        i, j = document.result.columns.path[:, cursor + 1].tolist()
        return (i, j) if document.result.columns.steps[cursor] == Step.PAIR else None

    def show_tab(self, panel: QWidget) -> None:
        self.workspace.show_tab(panel)

    def begin_editing(self) -> None:
        if self.workspace.shows_family_rows:
            self.show_tab(self.table)
        self.hand.begin()
        self.alignment.view.setFocus()

    @property
    def plot(self) -> PairPlot:
        return self.dots.plot if self.tabs.currentWidget() is self.dots else self.table.plot

    @property
    def plots(self) -> dict[str, TablePanel | DotPanel]:
        """By their kind of figure."""
        return {"table": self.table, "dotplot": self.dots}

    def _enable_commands(self) -> None:
        for action in ACTIONS:
            reason, command = action.unavailable_reason(self), self.commands[action.name]
            command.setEnabled(not reason and action.enabled(self))
            command.setToolTip(reason and literal_tip(reason))

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return move_focus(self.workspace, forwards=forwards) or super().focusNextPrevChild(forwards)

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
        self.session.preferences.save_layout(self)
        self.jobs.close()
        self.session.end()
        super().closeEvent(event)

    def _close_now(self) -> None:
        self._may_close = True
        self.close()
