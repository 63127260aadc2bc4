"""Tool tips that depend on where the pointer is."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPointF
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QToolTip, QWidget

from pairlens_workbench.model.labels import plain_tooltip


class ToolTips(QObject):
    """Shows the plain text that `describe` returns for a point of a widget.

    It is a filter, since overriding `event` would nest the widget's other handlers in Python.
    Under Python 3.11, PySide6 can crash on an exception in a nested handler, before the crash
    handler has rescued the work.
    """

    def __init__(self, widget: QWidget, describe: Callable[[QPointF], str]) -> None:
        super().__init__(widget)
        self._widget, self._describe = widget, describe
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return False
        tip = self._describe(QPointF(event.pos()))
        QToolTip.showText(event.globalPos(), plain_tooltip(tip) if tip else "", self._widget)
        return True
