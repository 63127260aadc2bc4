"""Opens the figure dialog, and saves or copies the figure that it sets up."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication, QImage

import pairlens
from pairlens.figures.data import FigureData
from pairlens.figures.drawing import draw, set_as_text
from pairlens.figures.kinds import KINDS
from pairlens.figures.rendering import FORMATS, TEXT_FORMATS, pixels, render_sheet
from pairlens.formats.writing.rich_text import format_html, format_plain, format_rtf
from pairlens.progress import Progress
from pairlens.projects.figure_settings import MM_PER_INCH, FigureSettings
from pairlens_workbench.features.export.figure_dialog import FigureDialog, to_image
from pairlens_workbench.framework.context import Context
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType

_FIGURE_TYPES = [FileType(name, name.upper(), suffixes) for name, suffixes in FORMATS.items()]
_TEXT_TYPES = [FileType(name, name.upper(), suffixes) for name, suffixes in TEXT_FORMATS.items()]
_RTF_TYPES = "text/rtf", 'application/x-qt-windows-mime;value="Rich Text Format"'
_TEXT_SIZE = 8


class FigureExporter:
    """Draws figures in the background. The work outlives the dialog that asked for it."""

    def __init__(self, context: Context) -> None:
        self._context, self._saver = context, context.saver
        self._copying = context.saver.new_job()
        self._last_ranges: dict[str, dict[str, Any]] = {}

    def open_dialog(self, kind: str | None) -> None:
        if kind is None:
            return
        context, figures = self._context, self._context.snapshot.figures()
        dialog = FigureDialog(
            context.document,
            context.jobs,
            context.parent,
            figures=figures,
            kind=kind,
            on_view=self._visible_ranges,
            seen=self._last_ranges,
        )
        dialog.save_asked.connect(
            lambda settings: self._save(dialog, figures[settings.kind], settings)
        )
        dialog.copy_asked.connect(
            lambda settings, page: self._copy(figures[settings.kind], settings, page)
        )
        dialog.text_asked.connect(
            lambda settings: self._copy_text(figures[settings.kind], settings)
        )
        self._saver.reported.connect(dialog.report)
        dialog.open()

    def copy_with_colours(self, kind: str | None) -> None:
        """Copy the rows as they are shown, or the selected columns of them."""
        if kind is not None:
            settings = FigureSettings(kind, font_size=_TEXT_SIZE, **self._visible_ranges(kind))
            self._copy_text(self._context.snapshot.figures()[kind], settings)

    def _copy_text(self, data: FigureData, settings: FigureSettings) -> None:
        def work(progress: Progress) -> list[str]:
            lines, _ = set_as_text(data, settings, progress)
            return [
                write(lines, settings.font_size)
                for write in (format_plain, format_html, format_rtf)
            ]

        def deliver(texts: list[str]) -> None:
            (plain, html, rtf), mime = texts, QMimeData()
            mime.setText(plain)
            mime.setHtml(html)
            for name in _RTF_TYPES:
                mime.setData(name, rtf.encode())
            QGuiApplication.clipboard().setMimeData(mime)
            self._saver.report(Message(tr("The coloured text is on the clipboard.")), lasting=False)

        self._copying.submit(tr("Copying"), work, deliver)

    def _visible_ranges(self, kind: str) -> dict[str, Any]:
        panels = self._context.workspace.panels.values()
        return next((panel.visible_ranges() for panel in panels if panel.figure() == kind), {})

    def _save(self, dialog: FigureDialog, data: FigureData, settings: FigureSettings) -> None:
        def write(path: Path, form: str, progress: Progress) -> list[str]:
            written = pairlens.write_figure(data, path, settings, format=form, progress=progress)
            return [*written.notices] if form in TEXT_FORMATS else []  # the preview showed those

        title = tr("Save the figure")
        types = _FIGURE_TYPES + (_TEXT_TYPES if KINDS[settings.kind].is_wrapped else [])
        if form := self._saver.save(
            dialog, title, settings.kind, types, first=settings.format, write=write
        ):
            dialog.change_format(form if form in FORMATS else settings.format)
            dialog.report(Message(tr("Saving…")))

    def _copy(self, data: FigureData, settings: FigureSettings, page: int) -> None:
        def work(progress: Progress) -> tuple[QImage, bytes]:
            drawing = draw(data, settings, progress, paged=settings.format == "pdf")
            sheet = drawing.page(min(page, drawing.pages - 1))
            image = to_image(pixels(sheet, settings.dpi, progress))
            return image, render_sheet(sheet, "svg", progress)

        def deliver(drawn: tuple[QImage, bytes]) -> None:
            (image, svg), mime = drawn, QMimeData()
            image.setDotsPerMeterX(dots := round(settings.dpi * 1000 / MM_PER_INCH))
            image.setDotsPerMeterY(dots)
            mime.setImageData(image)
            mime.setData("image/svg+xml", svg)
            QGuiApplication.clipboard().setMimeData(mime)
            self._saver.report(Message(tr("The figure is on the clipboard.")), lasting=False)

        self._copying.submit(tr("Copying"), work, deliver)
