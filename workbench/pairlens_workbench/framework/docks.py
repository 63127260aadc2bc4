"""Arranges the docks, and remembers one arrangement for each layout."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QMainWindow, QTabWidget

from pairlens_workbench.framework.dock import NARROWEST_DOCK, Dock, NarrowDockTabs
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
_DOCKED = PanelArea.INPUTS, PanelArea.INSPECTOR, PanelArea.LISTS
_LEFT_WIDTH, _RIGHT_WIDTH = 284, NARROWEST_DOCK
_INSPECTOR_AND_LIST_HEIGHTS = [270, 360]


@dataclass(slots=True)
class Arrangement:
    """Where the docks of one layout stand, and which of them the user has closed."""

    places: QByteArray = field(default_factory=QByteArray)
    """What `QMainWindow.saveState` gave. Empty or damaged, it stands for the default."""
    closed: set[str] = field(default_factory=set)


class Docks:
    """The docks of a window. One is shown if its panel applies and the user has not closed it."""

    def __init__(self, window: QMainWindow, applies: Callable[[Panel], bool]) -> None:
        self._window, self.applies, self._layout = window, applies, Layout.PAIR
        self._arrangements = {layout: Arrangement() for layout in Layout}
        self._is_placed = False
        self.by_key: dict[str, Dock] = {}
        NarrowDockTabs(window)
        window.setDockOptions(QMainWindow.DockOption.AllowTabbedDocks)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)

    def add(self, panels: list[Panel]) -> None:
        for area in _DOCKED:
            for panel in (each for each in panels if each.area is area):
                self.by_key[panel.key] = dock = Dock(panel, self._window)
                dock.closed.connect(partial(self.set_open, panel.key, False))

    @property
    def arrangements(self) -> dict[Layout, Arrangement]:
        if self._is_placed:
            self._arrangements[self._layout].places = self._window.saveState()
        return self._arrangements

    def use(self, arrangements: dict[Layout, Arrangement]) -> None:
        self._arrangements |= arrangements
        self._arrange()

    def switch_to(self, layout: Layout) -> None:
        self._arrangements, self._layout = self.arrangements, layout
        self._arrange()

    def restore_default(self) -> None:
        self.use({self._layout: Arrangement()})

    def is_open(self, key: str) -> bool:
        is_closed = key in self._arrangements[self._layout].closed
        return self.applies(self.by_key[key].panel) and not is_closed

    def set_open(self, key: str, is_open: bool) -> None:
        closed = self._arrangements[self._layout].closed
        if is_open:
            closed.discard(key)
        else:
            closed.add(key)
        self.show_those_that_apply()
        self.bring_forward(key)

    def bring_forward(self, key: str) -> None:
        if self.is_open(key):
            self.by_key[key].bring_forward()

    def show_those_that_apply(self) -> None:
        for key, dock in self.by_key.items():
            dock.setVisible(self.is_open(key))

    def _arrange(self) -> None:
        self._remove_all()
        places = self._arrangements[self._layout].places
        if self._window.restoreState(places) and self._has_all_docks():
            self.show_those_that_apply()
        else:
            self._remove_all()
            self._place_by_default()
        self._is_placed = True

    def _remove_all(self) -> None:
        for dock in self.by_key.values():
            self._window.removeDockWidget(dock)
        if layout := self._window.layout():
            layout.activate()  # or `restoreState` would leave the old tabs on the screen

    def _has_all_docks(self) -> bool:
        """Return whether every dock has a place. An older version may have had fewer."""
        docks = (dock for dock in self.by_key.values() if self._layout in dock.panel.layouts)
        return Qt.DockWidgetArea.NoDockWidgetArea not in map(self._window.dockWidgetArea, docks)

    def _place_by_default(self) -> None:
        window, docks = self._window, self.by_key.values()
        inputs, inspectors, lists = (
            [x for x in docks if x.panel.area is area and self._layout in x.panel.layouts]
            for area in _DOCKED
        )
        if self._layout is not Layout.PAIR:  # one column, to leave the rest to the rows
            inputs, inspectors, lists = [], [], [*lists[:1], *inputs, *inspectors, *lists[1:]]
        for side, column in ((_LEFT, inputs), (_RIGHT, [*inspectors, *lists[:1]])):
            for dock in column:
                window.addDockWidget(side, dock)
        for dock in lists[1:]:
            window.tabifyDockWidget(lists[0], dock)
        self.show_those_that_apply()
        tabs = [dock for dock in lists if not dock.isHidden()][:1]
        columns = [*inputs, *inspectors, *tabs]
        widths = [_LEFT_WIDTH if dock in inputs else _RIGHT_WIDTH for dock in columns]
        window.resizeDocks(columns, widths, Qt.Orientation.Horizontal)
        if inspectors and tabs:
            stacked = [inspectors[0], tabs[0]]
            window.resizeDocks(stacked, _INSPECTOR_AND_LIST_HEIGHTS, Qt.Orientation.Vertical)
        for dock in tabs:
            dock.bring_forward()
        for dock in inputs:
            if not dock.panel.stretch:
                dock.fit_height()
