"""Makes the Tab key follow the layout. Qt's own order is that in which widgets were created."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QApplication,
    QDockWidget,
    QFrame,
    QLayout,
    QMainWindow,
    QScrollArea,
    QSplitter,
    QTabBar,
    QTabWidget,
    QToolBar,
    QWidget,
)


def move_focus(window: QMainWindow, *, forwards: bool) -> bool:
    stops, focus = [x for part in _parts(window) for x in _stops(part)], QApplication.focusWidget()
    places = [k for k, x in enumerate(stops) if x is focus or (focus and x.isAncestorOf(focus))]
    if places:
        reason = Qt.FocusReason.TabFocusReason if forwards else Qt.FocusReason.BacktabFocusReason
        (stop := stops[(places[0] + (1 if forwards else -1)) % len(stops)]).setFocus(reason)
        _scroll_to(stop)
        if isinstance(stop, QAbstractScrollArea):
            _Ring(stop)
    return bool(places)


def _scroll_to(stop: QWidget) -> None:
    parent = stop.parentWidget()
    while parent is not None and not isinstance(parent, QScrollArea):
        parent = parent.parentWidget()
    if parent is not None:
        parent.ensureWidgetVisible(stop)


def _parts(window: QMainWindow) -> list[QWidget]:
    """Return the tool bar, and then the columns from left to right, each from the top."""
    children = [x for x in window.children() if isinstance(x, QWidget)]
    middle = window.centralWidget()
    parts = [x for x in children if x is middle or isinstance(x, QDockWidget | QTabBar)]
    parts = [x for x in parts if x.x() >= 0]  # Qt parks unused bars of tabs off the screen
    parts.sort(key=lambda x: (x.x(), x.y()))
    return [*(x for x in children if isinstance(x, QToolBar)), *parts]


class _Ring(QFrame):
    """A frame that marks the view with the keyboard focus, until the focus leaves it."""

    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFrameStyle(QFrame.Shape.Box)
        (colours := self.palette()).setColor(
            colours.ColorRole.WindowText, colours.highlight().color()
        )
        self.setPalette(colours)
        self.setLineWidth(2)
        self.setGeometry(view.rect())
        self.show()
        view.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.FocusOut, QEvent.Type.Resize):
            self.deleteLater()
        return False


def _stops(widget: QWidget | None) -> Iterator[QWidget]:
    if widget is None or not (widget.isVisible() and widget.isEnabled()):
        return
    if isinstance(widget, QTabWidget):
        for part in (widget.tabBar(), widget.cornerWidget(), widget.currentWidget()):
            yield from _stops(part)
    elif isinstance(widget, QDockWidget | QScrollArea):
        yield from _stops(widget.widget())
    elif isinstance(widget, QToolBar):
        for action in widget.actions():
            yield from _stops(widget.widgetForAction(action))
    elif isinstance(widget, QSplitter):
        for place in range(widget.count()):
            yield from _stops(widget.widget(place))
    elif widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield widget
    elif layout := widget.layout():
        yield from _stops_in(layout, [x for x in widget.children() if isinstance(x, QWidget)])


def _stops_in(layout: QLayout, widgets: list[QWidget]) -> Iterator[QWidget]:
    # Not by itemAt: PySide keeps its wrappers after Qt has deleted the items, and later takes
    # them for new objects at the same addresses, which ends in a crash.
    inner = [x for x in layout.children() if isinstance(x, QLayout)]
    parts: list[QWidget | QLayout] = [*widgets, *inner]
    held = {place: x for x in parts if (place := layout.indexOf(x)) >= 0}
    for _, part in sorted(held.items()):
        yield from _stops_in(part, widgets) if isinstance(part, QLayout) else _stops(part)
