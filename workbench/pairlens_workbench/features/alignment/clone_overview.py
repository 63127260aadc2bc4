"""The overview of a clone: the reference with its features, and its reads as arrows."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QImage, QPainter, QPalette, QPolygonF

from pairlens.clones.check import CloneCheck
from pairlens_workbench.features.alignment.read_tracks import columns_of
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.widgets import theme

_BAND = 14  # the pixels of the reference


def clone_picture(
    shown: ShownRows, check: CloneCheck | None, size: QSize, palette: QPalette
) -> QImage:
    """What no read covers is hatched, and each difference is a line."""
    image, layout = QImage(size, QImage.Format.Format_RGB32), shown.layout
    assert layout is not None
    image.fill(palette.base().color())
    ink, reference, scale = palette.text().color(), shown.sequences[0], size.width() / shown.width

    def extent(row: int, indices: range) -> tuple[float, float]:
        first, last = (layout.column_of(row, indices[k]) for k in (0, -1))
        return first * scale, (last + 1) * scale

    def box(span: tuple[int, int], y: float, height: float) -> QRectF:
        left, right = extent(0, own) if (own := reference.indices_of(span)) else (0, 0)
        return QRectF(left, y, right - left, height)

    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(ink)
        for feature in (x for x in reference.features if x.kind not in ("source", "gene")):
            for area in (box(span, 1, _BAND - 2) for span in feature.spans):
                painter.fillRect(
                    area, theme.faded(theme.CURVE if feature.kind == "CDS" else ink, 0.25)
                )
                if (
                    painter.fontMetrics().horizontalAdvance(feature.label) < area.width()
                    and feature.kind == "CDS"
                ):
                    painter.drawText(
                        area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, feature.label
                    )
        shift = check.reference.offset if check else 0
        for start, stop in check.uncovered if check else ():
            cut = min(max(reference.offset - shift, start), stop)
            for span in ((start + shift, cut + shift), (cut + shift, stop + shift)):
                if span[0] < span[1]:
                    painter.fillRect(
                        box(span, _BAND, size.height()),
                        QBrush(theme.faded(ink, 0.3), Qt.BrushStyle.BDiagPattern),
                    )
        ends, arrows = list[float](), []
        for row in sorted(shown.order, key=lambda row: layout.column_of(row, 0)):
            left, right = extent(row, range(len(shown.sequences[row])))
            lane = next((k for k, end in enumerate(ends) if end + 2 < left), len(ends))
            ends[lane : lane + 1] = [right]
            arrows.append((left, right, lane, shown.sequences[row].reverse))
        pitch = min((size.height() - _BAND) / len(ends), 9)
        painter.setPen(Qt.PenStyle.NoPen)
        for left, right, lane, is_reverse in arrows:
            y, half = _BAND + (lane + 0.5) * pitch, 0.4 * pitch
            tail, tip, neck = (right, left, left + 5) if is_reverse else (left, right, right - 5)
            corners = (
                (tail, y - half),
                (neck, y - half),
                (tip, y),
                (neck, y + half),
                (tail, y + half),
            )
            painter.setBrush(theme.MARGIN if is_reverse else theme.CURVE)
            painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
        for each in check.differences if check else ():
            line = QRectF(
                columns_of(shown, each).start * scale - 1,
                0,
                2,
                size.height() if each.confident else _BAND,
            )
            painter.fillRect(line, theme.faded(theme.PATH, 1 if each.confident else 0.5))
    return image
