"""Asks where to write a file, and in which format."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from pairlens_workbench.model.translation import tr


@dataclass(frozen=True, slots=True)
class FileType:
    """A format that a file dialog offers. Its first suffix is the default."""

    name: str
    title: str
    suffixes: tuple[str, ...]

    @property
    def filter(self) -> str:
        return f"{self.title} ({' '.join('*' + suffix for suffix in self.suffixes)})"


def ask_for_destination(
    parent: QWidget, title: str, start: Path, types: list[FileType], first: str
) -> tuple[Path, str] | None:
    """Return the path and the format that the user chose, or None.

    `start` has no suffix. A suffix that is typed decides the format, and without one the chosen
    format's is added.
    """
    chosen = next(each for each in types if each.name == first)
    dialog = QFileDialog(parent, title, f"{start}{chosen.suffixes[0]}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters([each.filter for each in types])
    dialog.selectNameFilter(chosen.filter)
    names = dialog.selectedFiles() if dialog.exec() else []
    chosen = next((each for each in types if each.filter == dialog.selectedNameFilter()), chosen)
    dialog.deleteLater()
    if not names:
        return None
    path = Path(names[0])
    for each in (chosen, *types):
        if path.suffix.lower() in each.suffixes:
            return path, each.name
    path = path.with_name(path.name + chosen.suffixes[0])
    return (path, chosen.name) if not path.exists() or _may_replace(parent, path) else None


def _may_replace(parent: QWidget, path: Path) -> bool:
    """Ask before overwriting. The file dialog has asked only about the name as it was typed."""
    buttons = QMessageBox.StandardButton
    text = tr("{0} exists. Replace it?").format(path.name)
    box = QMessageBox(QMessageBox.Icon.Warning, "Pairlens", text, buttons.Yes | buttons.No, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(buttons.No)
    answer = box.exec()
    box.deleteLater()
    return answer == buttons.Yes
