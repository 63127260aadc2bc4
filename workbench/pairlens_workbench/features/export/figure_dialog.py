"""Sets a figure up beside a live preview, then saves or copies it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QKeyEvent, QKeySequence, QPalette, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QCheckBox,
    QDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from pairlens.figures.data import FigureData
from pairlens.figures.drawing import draw, usable
from pairlens.figures.kinds import KINDS
from pairlens.figures.rendering import PIXEL_FORMATS, check_pixels, pixel_size, pixels
from pairlens.progress import Progress
from pairlens.projects.figure_settings import MM_PER_INCH, FigureSettings, settings_for
from pairlens_workbench.features.export.figure_form import FigureForm
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe, plain_label

_SETTLING_MS = 60
_AROUND_THE_SHEET = 36
_LONGEST_PREVIEW = 20_000


@dataclass(frozen=True, slots=True)
class Preview:
    """One page of a figure as a picture, with the number of pages and its printed size."""

    image: QImage
    pages: int
    size: str
    notices: list[str]


class FigureDialog(QDialog):
    """The figure's settings beside its preview. The settings of each kind are kept in the
    project."""

    save_asked = Signal(object)
    copy_asked = Signal(object, int)
    text_asked = Signal(object)

    def __init__(
        self,
        document: Document,
        jobs: Jobs,
        parent: QWidget,
        *,
        figures: Mapping[str, FigureData],
        kind: str,
        on_view: Callable[[str], dict[str, Any]],
        seen: dict[str, dict[str, Any]],
    ) -> None:
        """`on_view` returns the ranges that the window shows of a kind of figure, and `seen`
        remembers what it last returned for each kind."""
        super().__init__(parent)
        self.setWindowTitle(tr("Export a figure"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._figures, self._on_view, self._job = (
            document,
            figures,
            on_view,
            Job(jobs),
        )
        self._seen = seen
        self._timer = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self.form, self.picture, self.room = (
            FigureForm(figures, kind, on_view),
            QLabel(),
            QScrollArea(),
        )
        self.page = QSpinBox(minimum=1, prefix=tr("Page "))
        self.page.setKeyboardTracking(False)
        self.page.setAccessibleName(tr("Page"))
        self.magnified = QCheckBox(tr("&Magnify"))
        describe(self.magnified, tr("Magnify"), tr("Show the preview twice as large."))
        self.extent, self.status = plain_label(), plain_label(wraps=True)
        self.copy, self.save = QPushButton(tr("&Copy")), QPushButton(tr("&Save…"))
        describe(
            self.copy,
            tr("Copy"),
            tr("Put this page on the clipboard, as a picture and as SVG."),
        )
        self.copy_text = QPushButton(tr("Copy as Te&xt"))
        tip = tr(
            "Put the alignment on the clipboard as coloured text, to edit in a word processor."
        )
        describe(self.copy_text, tr("Copy as text"), tip)
        self._buttons = self.copy_text, self.copy, self.save
        self._lay_out()

        self.form.changed.connect(self._change)
        self.form.kind_chosen.connect(self._open_kind)
        self._timer.timeout.connect(self._draw)
        self.page.valueChanged.connect(self._redraw)
        self.magnified.toggled.connect(self._redraw)
        self.save.clicked.connect(lambda: self.save_asked.emit(self._kept()))
        self.copy.clicked.connect(lambda: self.copy_asked.emit(self._kept(), self.page.value() - 1))
        self.copy_text.clicked.connect(lambda: self.text_asked.emit(self._kept()))
        self._job.failed.connect(self._refuse)
        self.finished.connect(self._timer.stop)
        self.finished.connect(self._job.discard)
        self._open_kind(kind)
        self.resize(parent.size().boundedTo(QSize(1300, 860)) - QSize(90, 40))

    def _lay_out(self) -> None:
        self.picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.picture.setMargin(8)
        self.room.setAccessibleName(tr("Preview"))
        self.room.setWidget(self.picture)
        self.room.setWidgetResizable(True)
        self.room.setBackgroundRole(QPalette.ColorRole.Dark)
        self.status.setMinimumSize(100, 2 * self.fontMetrics().lineSpacing())
        controls = QScrollArea(widgetResizable=True)
        controls.setWidget(self.form)
        controls.setFrameShape(QFrame.Shape.NoFrame)
        controls.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Numbers, if they fit") * 2 + 90
        )
        close = QPushButton(tr("Close"))
        close.clicked.connect(self.reject)
        under, foot, right, top = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(), QHBoxLayout()
        under.addWidget(self.extent, 1)
        under.addWidget(self.page)
        under.addWidget(self.magnified)
        right.addWidget(self.room, 1)
        right.addLayout(under)
        top.addWidget(controls)
        top.addLayout(right, 1)
        foot.addWidget(self.status, 1)
        for button in (*self._buttons, close):
            button.setAutoDefault(False)  # Enter belongs to the number being typed
            foot.addWidget(button)
        layout = QVBoxLayout(self)
        layout.addLayout(top, 1)
        layout.addLayout(foot)
        self.page.hide()

    @property
    def is_settled(self) -> bool:
        return not self._timer.isActive() and not self._job.busy

    def _open_kind(self, kind: str) -> None:
        """Show the settings of a kind. A stored range stays until the user selects or zooms to
        another."""
        settings, on_view = (
            usable(settings_for(kind, self._document.figures), self._figures[kind]),
            self._on_view(kind),
        )
        has_moved = any(on_view.values()) and self._seen.get(kind, on_view) != on_view
        if has_moved or settings == settings.uncropped():
            settings = replace(settings, **on_view)
        self._seen[kind] = on_view
        self.copy_text.setVisible(KINDS[kind].is_wrapped)
        self._show(settings)

    def _change(self, settings: FigureSettings) -> None:
        self._show(settings)
        self._document.keep_figure(settings)

    def _kept(self) -> FigureSettings:
        if isinstance(box := self.focusWidget(), QAbstractSpinBox):
            box.interpretText()  # a shortcut leaves the number that was being typed untaken
        self._document.keep_figure(self.settings)
        return self.settings

    def _show(self, settings: FigureSettings) -> None:
        self.settings = settings
        self.form.show_settings(settings)
        self._redraw()

    def _redraw(self) -> None:
        self._timer.start()

    def _draw(self) -> None:
        ratio = self.devicePixelRatioF()
        room = (self.room.size() - QSize(_AROUND_THE_SHEET, _AROUND_THE_SHEET)) * ratio
        if self.magnified.isChecked():
            room *= 2
        work = partial(
            _preview, self._figures[self.settings.kind], self.settings, self.page.value() - 1, room
        )
        self.extent.setText(tr("Drawing…"))
        self._job.submit(tr("Drawing the figure"), work, partial(self._accept, ratio))

    def _accept(self, ratio: float, preview: Preview) -> None:
        pixmap = QPixmap.fromImage(preview.image)
        pixmap.setDevicePixelRatio(ratio)
        self.picture.setPixmap(pixmap)
        with QSignalBlocker(self.page):
            self.page.setMaximum(preview.pages)
        self.page.setSuffix(tr(" of {0}").format(preview.pages))
        self.page.setVisible(preview.pages > 1)
        self.extent.setText(preview.size)
        self.report(Message(" ".join(preview.notices)))
        for button in self._buttons:
            button.setEnabled(True)

    def _refuse(self, error: str) -> None:
        self.picture.clear()
        self.extent.clear()
        self.page.hide()
        self.report(Message(error, Tone.ERROR))
        for button in self._buttons:
            button.setEnabled(False)

    def report(self, message: Message) -> None:
        self.status.setText(message.text[:400])
        self.status.setStyleSheet("font-weight: bold" if message.tone is Tone.ERROR else "")

    def change_format(self, form: Any) -> None:
        self._document.keep_figure(settings := replace(self.settings, format=form))
        self.settings = settings
        self.form.show_settings(settings)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._redraw()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy.click()
        elif event.matches(QKeySequence.StandardKey.Save):
            self.save.click()
        else:
            super().keyPressEvent(event)


def _preview(
    data: FigureData, settings: FigureSettings, page: int, room: QSize, progress: Progress
) -> Preview:
    """Draw one page. An alignment fills the width and scrolls, and a plot is shown whole."""
    drawing = draw(data, settings, progress, paged=settings.format == "pdf")
    sheet = drawing.page(min(page, drawing.pages - 1))
    width, height = sheet.get_size_inches()
    size = (
        f"{width:.2f} × {height:.2f} in"
        if settings.unit == "in"
        else f"{width * MM_PER_INCH:.0f} × {height * MM_PER_INCH:.0f} mm"
    )
    if settings.format in PIXEL_FORMATS:
        check_pixels(sheet, settings.dpi)
        size += tr(", {0:,} × {1:,} pixels").format(*pixel_size(sheet, settings.dpi))
    scrolls = KINDS[settings.kind].is_wrapped or settings.kind in ("tree", "history")
    tallest = _LONGEST_PREVIEW if scrolls else room.height()
    dpi = max(min(room.width() / width, tallest / height, 40 * room.width() / 180), 20)
    return Preview(to_image(pixels(sheet, dpi, progress)), drawing.pages, size, drawing.notices)


def to_image(picture: Any) -> QImage:
    data, (width, height) = picture.convert("RGB").tobytes(), picture.size
    return QImage(data, width, height, 3 * width, QImage.Format.Format_RGB888).copy()
