"""The dock that holds one panel."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QDockWidget,
    QFrame,
    QHBoxLayout,
    QMainWindow,
    QScrollArea,
    QTabBar,
    QToolButton,
    QWidget,
)

from pairlens_workbench.framework.panel import Panel, PanelArea
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe, heading

_Area = Qt.DockWidgetArea
NARROWEST_DOCK = 266
_TALLEST_UNSCROLLED = 340
_TAB_FONT_SCALE = 0.9
_TAB_STYLE = """
QTabBar::tab { padding: 4px; border-bottom: 2px solid palette(mid) }
QTabBar::tab:selected { border-bottom-color: palette(highlight); background: palette(base) }
"""


class Dock(QDockWidget):
    """A panel that can be closed and moved. It scrolls where it has too little height, so that no
    arrangement makes the window taller than the screen."""

    closed = Signal()
    """The user closed it."""

    def __init__(self, panel: Panel, window: QMainWindow) -> None:
        super().__init__(panel.title, window)
        self.panel, self._window, self._fitted_height = panel, window, 0
        self.setObjectName(panel.key)
        features = QDockWidget.DockWidgetFeature
        self.setFeatures(features.DockWidgetClosable | features.DockWidgetMovable)
        self.setAllowedAreas(
            _Area.LeftDockWidgetArea | _Area.RightDockWidgetArea | _Area.BottomDockWidgetArea
        )
        self.setTitleBarWidget(self._create_title_bar())
        self._scroller = _Scroller(panel.widget)
        self.setWidget(self._scroller)
        # Qt only moves a dock behind another tab off the screen, so its panel would go on working.
        panel.widget.hide()
        self.visibilityChanged.connect(panel.widget.setVisible)
        if panel.area is PanelArea.INPUTS and not panel.stretch:
            panel.widget.installEventFilter(self)

    def _create_title_bar(self) -> QWidget:
        """Return a title that is dragged like Qt's own, whose button is lost in the dark theme."""
        bar = QWidget()
        self.close_button = QToolButton(autoRaise=True)
        self.close_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.close_button.setText("✕")
        self.close_button.setFixedSize(20, 20)
        name = tr("Close {0}").format(self.panel.title)
        describe(self.close_button, name, tr("Close this panel. View > Panels opens it again."))
        self.close_button.clicked.connect(self.close)
        layout = QHBoxLayout(bar)
        layout.setContentsMargins(8, 1, 4, 0)
        layout.addWidget(heading(self.panel.title), 1)
        layout.addWidget(self.close_button)
        return bar

    @property
    def is_in_front(self) -> bool:
        return not self.isHidden() and not self.panel.widget.isHidden()

    def bring_forward(self) -> None:
        if layout := self._window.layout():
            layout.activate()  # which makes the tabs
        self.lower()  # or raising the window's topmost child would do nothing
        self.raise_()

    def fit_height(self) -> None:
        """Take the height of the content from the docks above and below."""
        self._fitted_height = self._content_height()
        self._scroller.setMinimumHeight(min(self._fitted_height, _TALLEST_UNSCROLLED))
        if not self._window.tabifiedDockWidgets(self):
            height = self._fitted_height + self.titleBarWidget().sizeHint().height()
            self._window.resizeDocks([self], [height], Qt.Orientation.Vertical)

    def _content_height(self) -> int:
        widget = self.panel.widget
        return max(widget.heightForWidth(self.width()), widget.minimumSizeHint().height())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_layout = event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize)
        if is_layout and self.isVisible() and self._content_height() != self._fitted_height:
            self.fit_height()
        return False

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self.closed.emit()


class _Scroller(QScrollArea):
    """Scrolls only below its content's least height. Qt's own rule would scroll any panel with
    wrapped text, so as to give its lists their preferred height."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(NARROWEST_DOCK)
        self.setWidget(content)

    def viewportEvent(self, event: QEvent) -> bool:
        is_layout = event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest)
        if is_layout and (content := self.widget()):
            size = self.viewport().size().expandedTo(QSize(0, content.minimumSizeHint().height()))
            wrapped = (
                layout.minimumHeightForWidth(size.width()) if (layout := content.layout()) else 0
            )
            content.resize(size.width(), max(size.height(), wrapped))
        return super().viewportEvent(event)


class NarrowDockTabs(QObject):
    """Sets the names on a window's dock tabs small and close, so that five fit one column. Qt makes
    their bars as it needs them."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._font = window.font()
        self._font.setPointSizeF(_TAB_FONT_SCALE * self._font.pointSizeF())
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.ChildPolished, QEvent.Type.PaletteChange):
            is_new_theme = event.type() == QEvent.Type.PaletteChange
            for bar in watched.children():
                if isinstance(bar, QTabBar) and (is_new_theme or not bar.styleSheet()):
                    bar.setStyleSheet(_TAB_STYLE)
                    bar.setFont(self._font)
        return False
