"""Lays the panels out, and shows those that suit the work: a pair, two maps or a family."""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QMenu,
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens_workbench.plots.camera import Camera
from pairlens_workbench.plots.diagrams import DiagramView

if TYPE_CHECKING:
    from pairlens_workbench.window import Window

_MIN_WIDTH = 640  # or the dot plot's many controls would set that of the window


class Tab(NamedTuple):
    key: str
    """Its name in a project."""
    panel: QWidget
    title: str
    is_usual: bool = True
    """The others wait under More."""


class Workspace(QSplitter):
    def __init__(self, window: "Window", tabs: list[Tab]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._window, self.tabs, self.listed = window, QTabWidget(documentMode=True), tabs
        self._opened = {tab.panel for tab in tabs if tab.is_usual}
        self._is_of_maps: bool | None = None
        self.more = QToolButton(autoRaise=True)
        self.more.setText(self.tr("More"))
        self.more.setAccessibleName(self.tr("More views"))
        self.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.more.setMenu(menu := QMenu(self))
        for tab in tabs:
            self.tabs.addTab(tab.panel, tab.title)
            if not tab.is_usual:
                menu.addAction(tab.title, partial(self.show_tab, tab.panel))
        self.tabs.setCornerWidget(self.more)
        self.tabs.setMinimumWidth(_MIN_WIDTH)
        self.rows = _Stack(window.alignment, window.map_rows, window.family_rows)
        self.lists = _Stack(window.others, window.map_lists)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        choices = _column((window.sequences, 1), (window.scoring, 0))
        # Messages take their room from the plot alone, so nothing moves under a hand that edits.
        plots = _column((window.messages, 0), (self.tabs, 1))
        views = _split(QSplitter(down), "views", (plots, 400, 3), (self.rows, 290, 2))
        details = _split(
            QSplitter(down), "details", (window.inspector, 285, 0), (self.lists, 405, 1)
        )
        displayed = _split(QSplitter(across), "results", (views, 800, 1), (details, 262, 0))
        _split(self, "choices", (choices, 290, 0), (displayed, 1066, 1))
        self.tabs.currentChanged.connect(self._follow)
        window.document.inputs_changed.connect(self._follow)
        self._follow()

    @property
    def current(self) -> Tab:
        return self.listed[self.tabs.currentIndex()]

    @property
    def shows_family_rows(self) -> bool:
        return self.rows.currentWidget() is self._window.family_rows

    @property
    def camera(self) -> Camera | DiagramView:
        window, panel = self._window, self.current.panel
        if panel is window.family:
            return window.family.view
        return window.map_table.view if panel is window.map_table else window.plot.camera

    def _suits(self, panel: QWidget) -> bool:
        return panel is self._window.family or self._is_of_maps == (panel is self._window.map_table)

    def show_tab(self, panel: QWidget) -> None:
        self._opened.add(panel)
        self._bring_forward(panel).setFocus()

    def _bring_forward(self, panel: QWidget) -> QWidget:
        """One that does not suit the work gives way to the table."""
        if not self._suits(panel):
            panel = self._window.map_table if self._is_of_maps else self._window.table
        self.tabs.setTabVisible(self.tabs.indexOf(panel), True)
        self.tabs.setCurrentWidget(panel)
        return panel

    def show_key(self, key: str) -> None:
        self.show_tab(next((x.panel for x in self.listed if x.key == key), self._window.table))

    def _follow(self) -> None:
        window, is_of_maps = self._window, self._window.document.inputs.is_of_maps
        if is_of_maps != self._is_of_maps:
            self._is_of_maps = is_of_maps
            self._bring_forward(self.current.panel)
            for place, tab in enumerate(self.listed):
                self.tabs.setTabVisible(place, tab.panel in self._opened and self._suits(tab.panel))
            self.more.setEnabled(not is_of_maps)
        of_sequences = (
            window.family_rows if self.current.panel is window.family else window.alignment
        )
        self.rows.setCurrentWidget(window.map_rows if is_of_maps else of_sequences)
        self.lists.setCurrentIndex(int(is_of_maps))


class _Stack(QStackedWidget):
    def __init__(self, *panels: QWidget) -> None:
        super().__init__()
        for panel in panels:
            self.addWidget(panel)


def _column(*parts: tuple[QWidget, int]) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget, stretch in parts:
        layout.addWidget(widget, stretch)
    return column


def _split(splitter: QSplitter, name: str, *parts: tuple[QWidget, int, int]) -> QSplitter:
    """From each widget, its first size and its share of further room."""
    splitter.setObjectName(name)
    splitter.setChildrenCollapsible(False)
    for place, (widget, _, stretch) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(place, stretch)
    splitter.setSizes([size for _, size, _ in parts])
    return splitter
