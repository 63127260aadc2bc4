"""Gives a button one of the SVG icons in `resources`, drawn in the colour of its text."""

from importlib.resources import files

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton

ICON_SIZE = QSize(18, 18)
_REDRAWN_ON = QEvent.Type.Show, QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange


def set_icon(button: QAbstractButton, name: str) -> None:
    """Show `icons/NAME.svg` on a button. It follows the theme and the screen's resolution."""
    button.setIconSize(ICON_SIZE)
    button.installEventFilter(_IconPainter(button, name))


class _IconPainter(QObject):
    def __init__(self, button: QAbstractButton, name: str) -> None:
        super().__init__(button)
        self._svg = (files("pairlens_resources") / "icons" / f"{name}.svg").read_bytes()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _REDRAWN_ON and isinstance(watched, QAbstractButton):
            icon = QIcon()
            for mode, group in (
                (QIcon.Mode.Normal, QPalette.ColorGroup.Active),
                (QIcon.Mode.Disabled, QPalette.ColorGroup.Disabled),
            ):
                colour = watched.palette().color(group, QPalette.ColorRole.ButtonText)
                icon.addPixmap(self._draw(colour, watched.devicePixelRatioF()), mode)
            watched.setIcon(icon)
        return False

    def _draw(self, colour: QColor, ratio: float) -> QPixmap:
        pixmap = QPixmap(ICON_SIZE * ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            QSvgRenderer(self._svg.replace(b"currentColor", colour.name().encode())).render(painter)
        pixmap.setDevicePixelRatio(ratio)
        return pixmap
