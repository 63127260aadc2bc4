"""Lays the panels out, and shows those that suit the work: residues or minisatellite maps."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QMenu,
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.pair_plot import PairPlot
from pairlens_workbench.widgets.controls import NarrowTabs

_MIN_WIDTH = 640  # or the dot plot's many controls would set that of the window


class Workspace(QSplitter):
    """The central widget of the window. It knows panels only by their declarations."""

    changed = Signal()
    """Another plot or another panel of rows came to the front."""

    def __init__(self, document: Document) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._document, self._is_of_maps = document, document.inputs.is_of_maps
        self.panels: dict[str, Panel] = {}
        self._opened: set[Panel] = set()
        self.tabs, self.rows = QTabWidget(documentMode=True), QStackedWidget()
        self.tabs.setMinimumWidth(_MIN_WIDTH)
        self.residue_lists, self.map_lists, self.lists = (
            NarrowTabs(),
            NarrowTabs(),
            QStackedWidget(),
        )
        self.lists.addWidget(self.residue_lists)
        self.lists.addWidget(self.map_lists)
        self._no_rows = QWidget()
        self.rows.addWidget(self._no_rows)
        self.more = QToolButton(autoRaise=True)
        self.more.setText(tr("More"))
        self.more.setAccessibleName(tr("More views"))
        self.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.more.setMenu(QMenu(self))
        self.tabs.setCornerWidget(self.more)

    def lay_out(self, panels: list[Panel], messages: QWidget, inspector: QWidget) -> None:
        """Place the panels of all the features. It is called once."""
        self.panels = {each.key: each for each in sorted(panels, key=lambda x: x.under_more)}
        assert len(self.panels) == len(panels), "Two panels have the same key."
        for panel in self.in_area(PanelArea.PLOTS):
            self.tabs.addTab(panel.widget, panel.title)
            if panel.under_more:
                self.more.menu().addAction(panel.title, partial(self.show_panel, panel.key))
            else:
                self._opened.add(panel)
        for panel in self.in_area(PanelArea.ROWS):
            self.rows.addWidget(panel.widget)
        for panel in self.in_area(PanelArea.LISTS):
            self._lists_of(panel).addTab(panel.widget, panel.title)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        inputs = _column(*((each.widget, each.stretch) for each in self.in_area(PanelArea.INPUTS)))
        # Messages take their room from the plot alone, so nothing moves under a hand that edits.
        plots = _column((messages, 0), (self.tabs, 1))
        views = _split(QSplitter(down), "views", (plots, 400, 3), (self.rows, 290, 2))
        details = _split(QSplitter(down), "details", (inspector, 285, 0), (self.lists, 405, 1))
        results = _split(QSplitter(across), "results", (views, 800, 1), (details, 262, 0))
        _split(self, "choices", (inputs, 290, 0), (results, 1066, 1))
        self.tabs.currentChanged.connect(self._show_suitable_rows)
        self._document.inputs_changed.connect(self._follow_inputs)
        self._show_suitable_panels()

    def in_area(self, area: PanelArea) -> list[Panel]:
        return [panel for panel in self.panels.values() if panel.area is area]

    @property
    def current(self) -> Panel:
        """The plot in front."""
        return self.in_area(PanelArea.PLOTS)[self.tabs.currentIndex()]

    @property
    def current_rows(self) -> Panel | None:
        return self._panel_of(self.rows.currentWidget())

    @property
    def current_list(self) -> Panel | None:
        """The list that is in front whenever A and B are residues."""
        return self._panel_of(self.residue_lists.currentWidget())

    def _panel_of(self, widget: QWidget | None) -> Panel | None:
        return next((panel for panel in self.panels.values() if panel.widget is widget), None)

    @property
    def pair_plot(self) -> PairPlot | None:
        """The plot of A against B that is in front, or else the first one."""
        plots = (panel.pair_plot for panel in (self.current, *self.panels.values()))
        return next((plot for plot in plots if plot is not None), None)

    @property
    def rows_figure(self) -> str | None:
        """The kind of figure that the rows can be exported as, if there are any."""
        return self.current_rows.figure() if self.current_rows else None

    @property
    def plot_figure(self) -> str | None:
        """The kind of figure of the plot in front. A tab without a plot offers the rows."""
        return self.current.figure() or self.rows_figure

    def show_panel(self, key: str, *, area: PanelArea = PanelArea.PLOTS) -> None:
        """Bring a plot or a list to the front. If it is absent, or does not suit the work, the
        first one that suits comes instead."""
        panel = self.panels.get(key)
        if panel is not None and panel.area is not area:
            panel = None
        if area is PanelArea.PLOTS:
            self._opened.update([panel] if panel else [])
            self._bring_forward(panel).widget.setFocus()
        elif panel is None:
            self.residue_lists.setCurrentIndex(0)
        else:
            self._lists_of(panel).setCurrentWidget(panel.widget)

    def show_pair(self) -> None:
        """Bring the first plot to the front, and with it the rows of the pair."""
        self._bring_forward(None).widget.setFocus()

    def _lists_of(self, panel: Panel) -> QTabWidget:
        return self.residue_lists if panel.for_residues else self.map_lists

    def _suitable(self, area: PanelArea) -> list[Panel]:
        return [panel for panel in self.in_area(area) if panel.suits(maps=self._is_of_maps)]

    def _bring_forward(self, panel: Panel | None) -> Panel:
        suitable = self._suitable(PanelArea.PLOTS) or self.in_area(PanelArea.PLOTS)
        panel = panel if panel is not None and panel in suitable else suitable[0]
        self.tabs.setTabVisible(self.tabs.indexOf(panel.widget), True)
        self.tabs.setCurrentWidget(panel.widget)
        return panel

    def _follow_inputs(self) -> None:
        if self._document.inputs.is_of_maps != self._is_of_maps:
            self._is_of_maps = not self._is_of_maps
            self._show_suitable_panels()

    def _show_suitable_panels(self) -> None:
        front = self._bring_forward(self.current)
        shown = self._opened.intersection(self._suitable(PanelArea.PLOTS)) | {front}
        for index, panel in enumerate(self.in_area(PanelArea.PLOTS)):
            self.tabs.setTabVisible(index, panel in shown)
        self.more.setEnabled(any(panel.under_more for panel in self._suitable(PanelArea.PLOTS)))
        self.lists.setCurrentWidget(self.map_lists if self._is_of_maps else self.residue_lists)
        self._show_suitable_rows()

    def _show_suitable_rows(self) -> None:
        by_plot = {panel.below: panel.widget for panel in self._suitable(PanelArea.ROWS)}
        self.rows.setCurrentWidget(by_plot.get(self.current.key, by_plot.get(None, self._no_rows)))
        self.changed.emit()


def _column(*parts: tuple[QWidget, int]) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget, stretch in parts:
        layout.addWidget(widget, stretch)
    return column


def _split(splitter: QSplitter, name: str, *parts: tuple[QWidget, int, int]) -> QSplitter:
    """Fill a splitter. Each part is a widget, its first size and its share of spare room.

    The name is the key under which `window.ini` stores the sizes.
    """
    splitter.setObjectName(name)
    splitter.setChildrenCollapsible(False)
    for index, (widget, _, stretch) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, stretch)
    splitter.setSizes([size for _, size, _ in parts])
    return splitter
