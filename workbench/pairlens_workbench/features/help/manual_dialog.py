"""Shows the manual, for those who have no clone to read it in."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QTextBrowser, QVBoxLayout, QWidget

from pairlens_workbench.model.translation import tr

_WIDTH, _PICTURE_WIDTH = 900, 830


def _folder() -> Path:
    """Return the folder of the manual: a copy in the wheel, or else the clone's docs."""
    package = Path(str(files("pairlens_resources")))
    return package / "manual" if (package / "manual").is_dir() else package.parents[1] / "docs"


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if not (path := QUrl(name).path()).endswith(".png"):
            return super().loadResource(kind, name)
        ratio, smoothly = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
        picture = QImage(str(_folder() / "images" / Path(path).name))
        picture = picture.scaledToWidth(round(_PICTURE_WIDTH * ratio), smoothly)
        picture.setDevicePixelRatio(ratio)
        return picture


class ManualDialog(QDialog):
    """A browser of the manual's pages, which opens on the tour."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.pages, self.back = _Pages(), QPushButton(tr("&Back"))
        self.pages.setAccessibleName(self.windowTitle())
        self.pages.setOpenExternalLinks(True)
        self.back.setEnabled(False)
        self.back.setAutoDefault(False)
        self.back.clicked.connect(self.pages.backward)
        self.pages.backwardAvailable.connect(self.back.setEnabled)
        self.pages.setSource(QUrl.fromLocalFile(_folder() / "tour.md"))
        layout, foot = QVBoxLayout(self), QHBoxLayout()
        foot.addWidget(self.back)
        foot.addStretch()
        layout.addWidget(self.pages)
        layout.addLayout(foot)
        self.resize(_WIDTH, parent.height() - 60)
