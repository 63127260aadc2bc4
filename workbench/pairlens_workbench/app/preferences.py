"""The settings that outlive a window: its layout, its theme and the recent projects."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow, QSplitter

from pairlens.folders import state_folder
from pairlens_workbench.widgets.theme import use_theme

_MAX_RECENT = 8


class Preferences:
    """The contents of `window.ini`. QSettings merges what several windows write, and ignores a
    folder that it cannot write to."""

    def __init__(self) -> None:
        self._settings = QSettings(str(state_folder() / "window.ini"), QSettings.Format.IniFormat)

    @property
    def recent(self) -> list[Path]:
        self._settings.sync()
        names = (self._settings.value(f"recent/{place}") for place in range(_MAX_RECENT))
        return [Path(name) for name in names if isinstance(name, str)]

    def remember(self, path: Path) -> None:
        for place, each in enumerate(list(dict.fromkeys([path, *self.recent]))[:_MAX_RECENT]):
            self._settings.setValue(f"recent/{place}", str(each))
        self._settings.sync()

    @property
    def theme(self) -> str:
        return str(self._settings.value("look/theme", "system"))

    def choose_theme(self, name: str) -> None:
        self._settings.setValue("look/theme", name)
        self._settings.sync()
        use_theme(name)

    def save_layout(self, window: QMainWindow) -> None:
        self._settings.setValue("layout/window", window.saveGeometry())
        for splitter in window.findChildren(QSplitter):
            if splitter.objectName():
                self._settings.setValue(f"layout/{splitter.objectName()}", splitter.saveState())
        self._settings.sync()

    def restore_layout(self, window: QMainWindow) -> None:
        if isinstance(geometry := self._settings.value("layout/window"), QByteArray):
            window.restoreGeometry(geometry)
        for splitter in window.findChildren(QSplitter):
            if isinstance(
                state := self._settings.value(f"layout/{splitter.objectName()}"), QByteArray
            ):
                splitter.restoreState(state)
