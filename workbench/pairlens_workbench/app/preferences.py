"""The settings that outlive a window: its layout, its theme and the recent projects."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings
from PySide6.QtWidgets import QMainWindow

from pairlens.folders import state_folder
from pairlens_workbench.framework.docks import Arrangement
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.framework.workspace import Workspace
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

    def save_layout(self, window: QMainWindow, workspace: Workspace) -> None:
        self._settings.setValue("layout/window", window.saveGeometry())
        self._settings.setValue("layout/views", workspace.splitter.saveState())
        for layout, arrangement in workspace.docks.arrangements.items():
            self._settings.setValue(_key(layout, "places"), arrangement.places)
            self._settings.setValue(_key(layout, "closed"), " ".join(sorted(arrangement.closed)))
        self._settings.sync()

    def restore_layout(self, window: QMainWindow, workspace: Workspace) -> None:
        """Place the window and its docks. What is missing or damaged gets its default."""
        window.restoreGeometry(self._bytes("layout/window"))
        workspace.splitter.restoreState(self._bytes("layout/views"))
        workspace.docks.use({layout: self._arrangement(layout) for layout in Layout})

    def _arrangement(self, layout: Layout) -> Arrangement:
        closed = str(self._settings.value(_key(layout, "closed"), ""))
        return Arrangement(self._bytes(_key(layout, "places")), set(closed.split()))

    def _bytes(self, key: str) -> QByteArray:
        return value if isinstance(value := self._settings.value(key), QByteArray) else QByteArray()


def _key(layout: Layout, part: str) -> str:
    return f"docks-{layout.name}/{part}".lower()
