"""Keeps a picture about the size of the view under the camera, fetching it in the background."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import NDArray
from PySide6.QtCore import QObject, QRectF, QTimer, Signal
from PySide6.QtGui import QImage

from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.plots.camera import AxisSpan, Camera

_MARGIN = 0.3  # of a view on each side, so that a short pan needs no new picture
_STALE_MS = 300
_MS_BETWEEN_REQUESTS = 60  # a view in motion would outrun any more than these


@dataclass(frozen=True, slots=True, eq=False)
class ViewImage:
    """A picture of a viewport: `values[..., row, column]` for each block, and any extra data."""

    viewport: Viewport
    values: NDArray[Any]
    extra: Any = None


ImageSource = Callable[[Viewport, Progress], ViewImage]
Colouring = Callable[[ViewImage, NDArray[Any]], tuple[NDArray[np.uint8], NDArray[np.uint8]]]
"""A function from some of a picture's values to an indexed image and its 256 colours."""


class TileLoader(QObject):
    """Computes a plot's pictures in the background. A coarse picture of the whole shows until a
    sharp one of the visible part is ready to cover it."""

    changed = Signal()
    renewed = Signal()
    interrupted = Signal(str)
    """A picture was not finished. The text is the error, or empty if the user stopped it."""

    def __init__(self, camera: Camera, jobs: Jobs, label: str) -> None:
        super().__init__(camera)
        self._camera, self._label = camera, label
        self._source: ImageSource | None = None
        self._coarse, self._sharp = _Plane(camera, Job(jobs), 0), _Plane(camera, Job(jobs), 1)
        self._awake = False
        # An old picture bridges a quick change without a flicker, but must not pass for the new.
        self._expiry = QTimer(self, singleShot=True, interval=_STALE_MS)
        self._expiry.timeout.connect(self._drop_stale)
        for plane in (self._coarse, self._sharp):
            plane.job.failed.connect(self.interrupted)
            plane.job.stopped.connect(lambda: self.interrupted.emit(""))
        self._next_request = QTimer(self, singleShot=True, interval=_MS_BETWEEN_REQUESTS)
        self._next_request.timeout.connect(self._fetch)
        camera.moved.connect(self._follow_camera)

    @property
    def frame(self) -> ViewImage | None:
        """The sharpest picture that is up to date."""
        fresh = (plane.frame for plane in (self._sharp, self._coarse) if plane.fresh)
        return next(fresh, None)

    @property
    def shown_frame(self) -> ViewImage | None:
        """The picture on screen, which may be an outdated one for a moment."""
        return self.frame or self._sharp.frame or self._coarse.frame

    @property
    def is_settled(self) -> bool:
        """Whether nothing more is to come for this view."""
        return not (self._next_request.isActive() or self._coarse.job.busy or self._sharp.job.busy)

    @property
    def share_done(self) -> float | None:
        """The progress of the picture that will come first, or None if none is being computed."""
        return max((p.job.share for p in (self._coarse, self._sharp) if p.job.busy), default=None)

    @property
    def is_blank(self) -> bool:
        return self._coarse.frame is None and self._sharp.frame is None

    def set_source(self, source: ImageSource | None, *, same_grid: bool) -> None:
        self._source = source
        self.renewed.emit()
        for plane in (self._coarse, self._sharp):
            plane.forget_request()
            plane.fresh = False
        if not same_grid or not self._awake:
            self._drop_stale()
        elif not self._expiry.isActive():
            self._expiry.start()
        self._fetch()

    def set_colouring(self, colouring: Colouring) -> None:
        for plane in (self._coarse, self._sharp):
            plane.set_colouring(colouring)
        self._show()

    def set_awake(self, awake: bool) -> None:
        """Start or stop computing. A plot on a hidden tab computes nothing."""
        self._awake = awake
        if awake:
            self.retry()
        else:
            self._coarse.forget_request()
            self._sharp.forget_request()

    def retry(self) -> None:
        for plane in (self._coarse, self._sharp):
            if not plane.job.busy:
                plane.forget_request()
        self._fetch()

    def _follow_camera(self) -> None:
        if not self._next_request.isActive():
            self._next_request.start()
        self._show()

    def _fetch(self) -> None:
        if self._awake and self._source is not None:
            down, across = self._camera.down, self._camera.across
            pixels = math.ceil(down.pixels), math.ceil(across.pixels)
            view = Viewport.fitting(down.visible(), across.visible(), *pixels)
            if not self._coarse.fresh and self._coarse.requested is None:
                self._request(self._coarse, Viewport.fitting(down.cells, across.cells, *pixels))
            if self._sharp.suits(view):
                if self._sharp.fresh and self._sharp.job.busy and self._sharp.frame_suits(view):
                    self._sharp.forget_request()
            elif self._coarse.suits(view):
                self._sharp.forget_request()
                if self._sharp.fresh:
                    self._sharp.clear()
                    self.changed.emit()
            else:
                rows, columns = down.visible(_MARGIN), across.visible(_MARGIN)
                self._request(self._sharp, Viewport(rows, columns, view.row_step, view.column_step))
        self._show()

    def _request(self, plane: "_Plane", viewport: Viewport) -> None:
        assert self._source is not None
        plane.requested = viewport
        plane.job.submit(self._label, partial(self._source, viewport), partial(self._accept, plane))

    def _accept(self, plane: "_Plane", frame: ViewImage) -> None:
        plane.accept(frame)
        if plane is self._sharp or not self._sharp.job.busy:
            self._drop_stale()
        else:
            self.changed.emit()
            self._show()

    def _drop_stale(self) -> None:
        self._expiry.stop()
        for plane in (self._coarse, self._sharp):
            if not plane.fresh:
                plane.clear()
        self.changed.emit()
        self._show()

    def _show(self) -> None:
        self._sharp.show_part()
        self._coarse.show_part(needed=not self._sharp.covers_view())


class _Plane:
    """One picture, the request that will replace it, and the item that shows it."""

    def __init__(self, camera: Camera, job: Job, height: int) -> None:
        self._camera, self.job = camera, job
        self.frame: ViewImage | None = None
        self.fresh = False
        self.requested: Viewport | None = None
        self._answered: Viewport | None = None
        self._colouring: Colouring | None = None
        self._shown: tuple[slice, slice] | None = None
        self._item = _Image(axisOrder="row-major")
        self._item.setZValue(height - 10)
        camera.addItem(self._item, ignoreBounds=True)

    def forget_request(self) -> None:
        self.job.cancel()
        self.requested = None

    def accept(self, frame: ViewImage) -> None:
        self.frame, self.fresh, self._shown = frame, True, None
        self._answered, self.requested = self.requested, None

    def clear(self) -> None:
        self.frame, self.fresh, self._shown = None, False, None

    def set_colouring(self, colouring: Colouring) -> None:
        self._colouring, self._shown = colouring, None

    def frame_suits(self, view: Viewport) -> bool:
        return self.fresh and _suits(self._answered, view)

    def suits(self, view: Viewport) -> bool:
        return self.frame_suits(view) or _suits(self.requested, view)

    def covers_view(self) -> bool:
        view = Viewport(self._camera.down.visible(), self._camera.across.visible())
        return self.frame is not None and self.frame.viewport.covers(view)

    def show_part(self, *, needed: bool = True) -> None:
        if self.frame is None or self._colouring is None or not needed:
            self._item.hide()
            return
        port = self.frame.viewport
        rows = _blocks_to_show(port.rows, port.row_step, self._camera.down)
        columns = _blocks_to_show(port.columns, port.column_step, self._camera.across)
        values = self.frame.values[..., rows, columns]
        self._item.setVisible(values.size > 0)
        if values.size and (rows, columns) != self._shown:
            self._shown = rows, columns
            image, colours = self._colouring(self.frame, values)
            self._item.setImage(image, lut=colours, levels=None, autoLevels=False)
            down = port.rows[rows.start * port.row_step : rows.stop * port.row_step]
            across = port.columns[
                columns.start * port.column_step : columns.stop * port.column_step
            ]
            self._item.setRect(QRectF(across.start - 0.5, down.start - 0.5, len(across), len(down)))


class _Image(pg.ImageItem):
    def render(self) -> None:
        super().render()
        # Qt would otherwise convert an indexed image again for every frame.
        self.qimage: QImage = self.qimage.convertToFormat(QImage.Format.Format_RGB32)


def _suits(picture: Viewport | None, view: Viewport) -> bool:
    """Return whether a picture serves a view. One that is far larger would spread the colours over
    cells out of sight."""
    return (
        picture is not None
        and (picture.row_step, picture.column_step) == (view.row_step, view.column_step)
        and picture.covers(view)
        and len(picture.rows) * len(picture.columns) <= 4 * len(view.rows) * len(view.columns)
    )


def _blocks_to_show(cells: range, step: int, span: AxisSpan) -> slice:
    """Return all the blocks, or only the visible ones if all would span more pixels than Qt can
    address."""
    if len(cells) * span.scale < 8 * span.pixels:
        return slice(0, math.ceil(len(cells) / step))
    visible = span.visible()
    first, stop = (
        (visible.start - cells.start) // step,
        math.ceil((visible.stop - cells.start) / step),
    )
    return slice(max(first, 0), max(stop, 0))
