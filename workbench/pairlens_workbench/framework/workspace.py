"""Lays the panels out, and shows those that suit the layout and the work."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QMainWindow,
    QMenu,
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens_workbench.framework.docks import Docks
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.pair_plot import PairPlot

_MIN_WIDTH = 640  # or a panel's many controls would set that of the window
_PLOT_AND_ROW_HEIGHTS = [370, 270]


class Workspace(QWidget):
    """The central widget of the window, with the docks around it. It knows panels only by their
    declarations."""

    changed = Signal()
    """Another plot or another panel of rows came to the front, or the layout changed."""

    def __init__(self, document: Document, window: QMainWindow, messages: QWidget) -> None:
        super().__init__()
        self._document, self._messages = document, messages
        self._layout, self._is_of_maps = Layout.PAIR, False
        self.panels: dict[str, Panel] = {}
        self.docks = Docks(window, self.applies)
        self._chosen_from_more: Panel | None = None
        self.setMinimumWidth(_MIN_WIDTH)
        self.tabs, self.rows = QTabWidget(documentMode=True), QStackedWidget()
        self._no_rows = QWidget()
        self.rows.addWidget(self._no_rows)
        self.more = QToolButton(autoRaise=True)
        self.more.setText(tr("More"))
        self.more.setAccessibleName(tr("More views"))
        self.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.more.setMenu(QMenu(self))
        self.tabs.setCornerWidget(self.more)
        self._plots = QWidget()
        self._plots.setMinimumWidth(_MIN_WIDTH)
        self.rows.setMinimumWidth(_MIN_WIDTH)
        self._plot_column = _column(self._plots, self.tabs)
        self.splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for index, (widget, stretch) in enumerate(((self._plots, 3), (self.rows, 2))):
            self.splitter.addWidget(widget)
            self.splitter.setStretchFactor(index, stretch)
        self.splitter.setSizes(_PLOT_AND_ROW_HEIGHTS)
        self._whole_column = _column(self, self.splitter)

    def lay_out(self, panels: list[Panel]) -> None:
        """Place the panels of all the features. It is called once."""
        self.panels = {each.key: each for each in sorted(panels, key=lambda x: x.under_more)}
        assert len(self.panels) == len(panels), "Two panels have the same key."
        for panel in self.in_area(PanelArea.PLOTS):
            self.tabs.addTab(panel.widget, panel.title)
            if panel.under_more:
                self.more.menu().addAction(panel.title, partial(self.show_panel, panel.key))
        for panel in self.in_area(PanelArea.ROWS):
            self.rows.addWidget(panel.widget)
        self.docks.add(panels)
        self.tabs.currentChanged.connect(lambda: self.changed.emit())
        self._document.inputs_changed.connect(self._follow_document)
        self._document.layout_changed.connect(self._follow_document)
        self._show_suitable_panels()

    def in_area(self, area: PanelArea) -> list[Panel]:
        return [panel for panel in self.panels.values() if panel.area is area]

    def applies(self, panel: Panel) -> bool:
        """Return whether a panel suits the layout, and the work: residues or maps."""
        return panel.suits(self._layout, maps=self._is_of_maps)

    @property
    def current(self) -> Panel:
        """The plot in front, or the one that will be on return to the Pair layout."""
        return self.in_area(PanelArea.PLOTS)[self.tabs.currentIndex()]

    @property
    def current_rows(self) -> Panel | None:
        widget = self.rows.currentWidget()
        return next((panel for panel in self.panels.values() if panel.widget is widget), None)

    @property
    def main_view(self) -> Panel | None:
        """The panel that zooming acts on: the plot in front, or the rows where no plot is shown."""
        return self.current if self._layout is Layout.PAIR else self.current_rows

    @property
    def current_list(self) -> Panel | None:
        """The first of the lists that are in front."""
        lists = self.in_area(PanelArea.LISTS)
        return next((each for each in lists if self.docks.by_key[each.key].is_in_front), None)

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
        """The kind of figure of the plot in front. Without a plot, it is that of the rows."""
        return (self.main_view.figure() if self.main_view else None) or self.rows_figure

    def show_panel(
        self, key: str, *, area: PanelArea = PanelArea.PLOTS, reopen: bool = False
    ) -> None:
        """Bring a plot or a dock to the front. If it is absent, or does not suit the work, the
        first one that suits comes instead.

        A plot brings the Pair layout. A dock that the user has closed stays so, unless `reopen`.
        """
        if area is PanelArea.PLOTS:
            if self._document.shows_all_rows:
                self._document.show_all_rows(False)
            self.choose_plot(key)
        elif (panel := self._find(key, area)) is None:
            return
        elif reopen:
            self.docks.set_open(panel.key, True)
        else:
            self.docks.bring_forward(panel.key)

    def show_pair(self) -> None:
        """Bring the first plot to the front, and with it the rows of the pair."""
        self.show_panel("")

    def choose_plot(self, key: str) -> None:
        """Put a plot in front of the others, without leaving the current layout."""
        self._bring_forward(key)
        self._focus_main_view()

    def restore_default_layout(self) -> None:
        self.docks.restore_default()
        if self._layout is Layout.PAIR:
            self.splitter.setSizes(_PLOT_AND_ROW_HEIGHTS)

    def _focus_main_view(self) -> None:
        if self.main_view is not None:
            self.main_view.widget.setFocus()

    def _suitable(self, area: PanelArea) -> list[Panel]:
        return [panel for panel in self.in_area(area) if self.applies(panel)]

    def _find(self, key: str, area: PanelArea) -> Panel | None:
        suitable = self._suitable(area)
        return next((each for each in suitable if each.key == key), next(iter(suitable), None))

    def _bring_forward(self, key: str) -> None:
        plots = self.in_area(PanelArea.PLOTS)
        front = self._find(key, PanelArea.PLOTS) or plots[0]
        if front.under_more:  # the bar has room for only one of these
            self._chosen_from_more = front
        self.tabs.setTabVisible(plots.index(front), True)
        self.tabs.setCurrentWidget(front.widget)
        for index, panel in enumerate(plots):
            has_tab = not panel.under_more or panel is self._chosen_from_more
            self.tabs.setTabVisible(index, panel is front or (has_tab and self.applies(panel)))

    def _follow_document(self) -> None:
        layout = Layout.of(self._document)
        is_of_maps = layout is Layout.PAIR and self._document.inputs.is_of_maps
        if (layout, is_of_maps) == (self._layout, self._is_of_maps):
            return
        is_another_layout = layout is not self._layout
        self._layout, self._is_of_maps = layout, is_of_maps
        self._show_suitable_panels()
        if is_another_layout:
            self.docks.switch_to(layout)
            self._focus_main_view()
        else:
            self.docks.show_those_that_apply()
            self.show_panel("", area=PanelArea.LISTS)

    def _show_suitable_panels(self) -> None:
        has_plots = self._layout is Layout.PAIR
        # Messages take their room from the plot alone, so nothing moves under a hand that edits.
        (self._plot_column if has_plots else self._whole_column).insertWidget(0, self._messages)
        self._plots.setHidden(not has_plots)
        self._bring_forward(self.current.key)
        self.more.setEnabled(any(panel.under_more for panel in self._suitable(PanelArea.PLOTS)))
        self._show_suitable_rows()

    def _show_suitable_rows(self) -> None:
        rows = self._find("", PanelArea.ROWS)
        self.rows.setCurrentWidget(rows.widget if rows else self._no_rows)
        self.changed.emit()


def _column(parent: QWidget, content: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addWidget(content, 1)
    return layout
