"""The main window: lays the panels out and gives them one document."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
)
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QFileDialog,
    QMainWindow,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.states import Step
from pairlens.motifs.motif import Motif
from pairlens.projects.inputs import Inputs
from pairlens_workbench import menus
from pairlens_workbench.actions import ACTIONS
from pairlens_workbench.aligner import Aligner
from pairlens_workbench.annotator import Annotator
from pairlens_workbench.dialogs.derive import DeriveDialog
from pairlens_workbench.dialogs.distances import DistancesDialog
from pairlens_workbench.dialogs.fetch import FetchDialog
from pairlens_workbench.dialogs.motif import MotifDialog
from pairlens_workbench.dialogs.paste import PasteDialog
from pairlens_workbench.dialogs.prosite import PrositeDialog
from pairlens_workbench.dialogs.survey import SurveyDialog
from pairlens_workbench.dialogs.translate import TranslateDialog
from pairlens_workbench.document import Document
from pairlens_workbench.examples import EXAMPLES
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.exporter import Exporter
from pairlens_workbench.hand import Hand
from pairlens_workbench.importer import Importer
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.loader import Loader
from pairlens_workbench.motif_finder import MotifFinder
from pairlens_workbench.panels.alignment import AlignmentPanel
from pairlens_workbench.panels.automaton import AutomatonPanel
from pairlens_workbench.panels.bank import BankPanel
from pairlens_workbench.panels.controls import NarrowTabs, WindowKeys
from pairlens_workbench.panels.counts import CountsPanel
from pairlens_workbench.panels.dots import DotPanel
from pairlens_workbench.panels.hand import HandPanel
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.panels.matches import MatchesPanel
from pairlens_workbench.panels.matrix import MatrixPanel
from pairlens_workbench.panels.messages import MessageBar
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
from pairlens_workbench.view_state import ViewState
from pairlens_workbench.words import literal_tip


class Window(QMainWindow):
    document: Document
    jobs: Jobs
    explorer: Explorer
    hand: Hand
    exporter: Exporter
    importer: Importer
    session: Session
    loader: Loader
    annotator: Annotator
    motif_finder: MotifFinder
    motifs: MotifsPanel
    weights: WeightsPanel
    shuffler: Shuffler
    scorings: Scorings
    stability: StabilityPanel
    matrix: MatrixPanel
    bank: BankPanel
    proteome: ProteomePanel
    words: WordPanel
    automaton: AutomatonPanel
    significance: SignificancePanel
    view_state: ViewState
    alignment: AlignmentPanel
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
        self.exporter = Exporter(self)
        self.annotator = Annotator(document, jobs)
        self._aligner = Aligner(document, jobs)
        self.explorer = explorer = Explorer(document, jobs)
        self.hand = hand = Hand(document, jobs)
        self.motif_finder = MotifFinder(document, jobs)
        self.shuffler = Shuffler(document, jobs)
        self.scorings = scorings = Scorings(document, jobs, self)
        self.importer = Importer(document, jobs, self)
        self.commands = menus.build_menus(self)

        self.sequences = SequencesPanel(document, self.commands)
        self.scoring = ScoringPanel(document, scorings)
        self.messages = MessageBar(document)
        self.inspector = Inspector(document, jobs)
        self.tabs = QTabWidget(documentMode=True)
        self.table = TablePanel(document, jobs, explorer, self.inspector)
        self.dots = DotPanel(document, jobs, self.inspector)
        self.tabs.addTab(self.table, self.tr("Table"))
        self.tabs.addTab(self.dots, self.tr("Dot plot"))
        self.significance = SignificancePanel(document, self.shuffler, self.inspector)
        self.tabs.addTab(self.significance, self.tr("Significance"))
        self.stability = StabilityPanel(document, jobs, scorings, self.inspector)
        self.tabs.addTab(self.stability, self.tr("Stability"))
        self.matrix = MatrixPanel(document, jobs, scorings, self.inspector)
        self.tabs.addTab(self.matrix, self.tr("Matrix"))
        self.weights = WeightsPanel(document, jobs, self.motif_finder, self.inspector)
        self.tabs.addTab(self.weights, self.tr("Motif weights"))
        self.bank = BankPanel(document, jobs, self.inspector)
        self.tabs.addTab(self.bank, self.tr("Bank"))
        self.words = WordPanel(document, jobs, self.annotator, self.inspector)
        self.tabs.addTab(self.words, self.tr("Find"))
        self.automaton = AutomatonPanel(document, jobs, self.inspector)
        self.tabs.setTabVisible(self.tabs.addTab(self.automaton, self.tr("Automaton")), False)
        self.proteome = ProteomePanel(document, jobs, self.inspector)
        self.tabs.setTabVisible(self.tabs.addTab(self.proteome, self.tr("All pairs")), False)
        self.alignment = AlignmentPanel(document, explorer, hand, self.annotator, self.commands)
        self.others = NarrowTabs()
        self.ties = TiesPanel(document, jobs, explorer)
        self.matches = MatchesPanel(document, explorer)
        self.counts = CountsPanel(document, jobs)
        self.others.addTab(self.ties, self.tr("Ties"))
        self.others.addTab(self.matches, self.tr("Local"))
        self.others.addTab(self.counts, self.tr("Counts"))
        self.hand_panel = HandPanel(document, hand, self.commands)
        self.others.addTab(self.hand_panel, self.tr("Hand"))
        self.motifs = MotifsPanel(document, self.motif_finder, hand, self.commands)
        self.others.addTab(self.motifs, self.tr("Motifs"))
        self.status = StatusBar(document, jobs)
        self.setStatusBar(self.status)
        self._lay_out()
        self.view_state = ViewState(self)
        self.session = Session(document, jobs, self.view_state, self)
        self.session.preferences.restore_layout(self)
        self._may_close = False
        self._connect_parts()
        self.table.plot.setFocus()

    def _connect_parts(self) -> None:
        document = self.document
        self.alignment.view.zoom_asked.connect(lambda: self.plot.zoom_to_cells())
        self.hand.work_began.connect(lambda: self.others.setCurrentWidget(self.hand_panel))
        self.loader.project_given.connect(self.session.open)
        self.loader.alignment_given.connect(self.importer.open)
        self.loader.text_given.connect(self.session.note_typing)
        self.scorings.typed.connect(self.session.note_typing)
        self.motif_finder.typed.connect(self.session.note_typing)
        self.motifs.list.edit_asked.connect(self.edit_motif)
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.analysis_changed,
            document.selection_changed,
            self.jobs.activity_changed,
            self.scorings.kept_changed,
        ):
            changed.connect(self._enable_commands)
        self._enable_commands()
        menus.give_keys_to_views(self)
        window_keys = WindowKeys(self)
        for box in self.findChildren(QAbstractSpinBox):
            box.installEventFilter(window_keys)

    def start_with_example(self) -> None:
        example = EXAMPLES[0]
        self.document.start_over(Inputs().showing_example(example.records(), example.settings))

    @property
    def pair(self) -> tuple[int, int] | None:
        """The two residues that a pin would join: in a plot if that is where the user is."""
        document, cursor = self.document, self.document.cursor
        if self.plot.hasFocus() or document.result is None or cursor is None:
            return self.plot.cell
        i, j = document.result.columns.path[:, cursor + 1].tolist()
        return (i, j) if document.result.columns.steps[cursor] == Step.PAIR else None

    def begin_editing(self) -> None:
        self.hand.begin()
        self.alignment.view.setFocus()

    @property
    def plot(self) -> PairPlot:
        return self.dots.plot if self.tabs.currentWidget() is self.dots else self.table.plot

    @property
    def plots(self) -> dict[str, TablePanel | DotPanel]:
        """By their kind of figure."""
        return {"table": self.table, "dotplot": self.dots}

    def export_plot(self) -> None:
        """A tab with no plot to give offers the alignment."""
        kinds: dict[QWidget, str | None] = {panel: kind for kind, panel in self.plots.items()}
        kinds |= {self.significance: "histogram", self.weights: "weights"}
        kinds |= {self.stability: "stability", self.matrix: "gaps"}
        kinds[self.bank] = "bank" if self.bank.found and self.bank.found.law else None
        kinds[self.proteome] = self.proteome.kind.currentData() if self.proteome.found else None
        kinds[self.automaton] = "automaton" if self.automaton.found else None
        self.exporter.open_figure(kinds.get(self.tabs.currentWidget()) or "alignment")

    def _enable_commands(self) -> None:
        for action in ACTIONS:
            reason, command = action.why_not(self), self.commands[action.name]
            command.setEnabled(not reason and action.enabled(self))
            command.setToolTip(reason and literal_tip(reason))

    def _lay_out(self) -> None:
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        choices = _column((self.sequences, 1), (self.scoring, 0))
        # Messages take their room from the plot alone, so nothing moves under a hand that edits.
        plots = _column((self.messages, 0), (self.tabs, 1))
        views = _splitter("views", down, (plots, 400, 3), (self.alignment, 290, 2))
        details = _splitter("details", down, (self.inspector, 285, 0), (self.others, 405, 1))
        shown = _splitter("results", across, (views, 800, 1), (details, 262, 0))
        self.setCentralWidget(_splitter("choices", across, (choices, 290, 0), (shown, 1066, 1)))
        room = self.screen().availableGeometry()
        self.resize(min(room.width() - 4, 1560), min(room.height() - 30, 960))

    def show_tab(self, panel: QWidget) -> None:
        self.tabs.setTabVisible(self.tabs.indexOf(panel), True)
        self.tabs.setCurrentWidget(panel)
        panel.setFocus()

    def choose_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(self, self.tr("Open sequences or a project"))
        if names:
            self.loader.open_files([Path(name) for name in names])

    def ask_for_text(self) -> None:
        PasteDialog(self.loader, self.jobs, self).open()

    def ask_for_accessions(self) -> None:
        FetchDialog(self.loader, self.jobs, self).open()

    def ask_for_frames(self) -> None:
        TranslateDialog(self.document, self.jobs, self).open()

    def search_bank(self) -> None:
        self.show_tab(self.bank)
        self.bank.choose_bank()

    def compare_bank(self) -> None:
        self.show_tab(self.proteome)
        self.proteome.choose_files()

    def derive_matrix(self) -> None:
        DeriveDialog(self.scorings, self.jobs, self).open()

    def show_distances(self) -> None:
        if result := self.document.result:
            DistancesDialog(self.document, result.alignment.sequences, self.jobs, self).open()

    def show_motifs(self) -> None:
        self.others.setCurrentWidget(self.motifs)

    def edit_motif(self, motif: Motif | None) -> None:
        self.show_motifs()
        MotifDialog(self.document, self.motif_finder, self.jobs, motif, self).open()

    def choose_motif_file(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self, self.tr("Open prosite.dat or a list of patterns")
        )
        if name:
            self.show_motifs()
            self.motif_finder.load(Path(name))

    def offer_prosite(self) -> None:
        self.show_motifs()
        PrositeDialog(self.motif_finder, self.jobs, self).open()

    def survey_motifs(self) -> None:
        inputs, weighting = self.document.inputs, self.motif_finder.weighting
        SurveyDialog(inputs, weighting, self.jobs, self.exporter.save_rows, self).open()

    def paste(self) -> None:
        if data := QGuiApplication.clipboard().mimeData():
            self.loader.open_data(data)

    def show_keys(self) -> None:
        menus.show_keys(self)

    def show_about(self) -> None:
        menus.show_about(self)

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


def _column(*parts: tuple[QWidget, int]) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget, stretch in parts:
        layout.addWidget(widget, stretch)
    return column


def _splitter(
    name: str, orientation: Qt.Orientation, *parts: tuple[QWidget, int, int]
) -> QSplitter:
    """From each widget, its first size and its share of further room."""
    splitter = QSplitter(orientation, childrenCollapsible=False)
    splitter.setObjectName(name)
    for place, (widget, _, stretch) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(place, stretch)
    splitter.setSizes([size for _, size, _ in parts])
    return splitter
