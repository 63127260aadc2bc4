"""The wrapped rows of an alignment. Only the blocks on screen are painted."""

import math
from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, Qt
from PySide6.QtGui import (
    QFontMetrics,
    QHelpEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from pairlens.alignment.colours import ColourScheme, default_scheme
from pairlens.alignment.columns import GAP, MARKS
from pairlens.alignment.modes import Mode
from pairlens.figures.scales import number, title_of
from pairlens_workbench.features.alignment.edit_marks import (
    paint_bracket,
    paint_constraints,
    paint_differences,
    paint_locks,
)
from pairlens_workbench.features.alignment.tracks import (
    TRACK_HEIGHT,
    paint_confidence,
    paint_survival,
    paint_tied_stretches,
)
from pairlens_workbench.features.alignment.wrapping import Wrapping
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.bands import LANE_HEIGHT, MAX_BANDS, describe_bands, paint_bands
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.residues import (
    LONGEST_NAME,
    SIDE_MARGIN,
    paint_letter,
    residue_letters,
)

_FREE_END_OPACITIES = 0.45, 0.62  # on light, and on dark
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class AlignmentView(QAbstractScrollArea):
    """Draws the document's alignment in wrapped blocks, with its tracks and its selection."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName(tr("Alignment"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setMinimumHeight(80)
        self._document = document
        self._result: PairResult | None = None
        self._scheme = default_scheme(nucleotides=False)
        self._letters = residue_letters(self.font())
        self._glyphs: dict[tuple[object, ...], QPixmap] = {}
        self._has_track = False
        self.wrapping = self._wrap()
        document.alternatives_changed.connect(self.viewport().update)
        document.inputs_changed.connect(self.viewport().update)
        document.lanes_changed.connect(self._rewrap)
        document.result_changed.connect(self._follow_result)
        document.selection_changed.connect(self._follow_selection)

    def set_scheme(self, scheme: ColourScheme) -> None:
        if scheme is not self._scheme:
            self._scheme = scheme
            self._glyphs.clear()
            self.viewport().update()

    def set_has_track(self, has_track: bool) -> None:
        if has_track != self._has_track:
            self._has_track = has_track
            self._rewrap()

    def rect_of(self, column: int) -> QRect:
        """Return a column's box in the viewport, across both rows and the match line."""
        corner = self.wrapping.corner_of(column) - self._scrolled()
        return QRect(corner.x(), corner.y(), self.wrapping.cell_width, self.wrapping.ink_height)

    def _scrolled(self) -> QPoint:
        return QPoint(0, self.verticalScrollBar().value())

    def _wrap(self) -> Wrapping:
        text, letters = self.fontMetrics(), QFontMetrics(self._letters)
        sequences = self._result.alignment.sequences if self._result else ()
        names = max((text.horizontalAdvance(each.id) + 2 for each in sequences), default=0)
        names = max(names, text.horizontalAdvance(tr("margin")))
        last = max((each.offset + len(each) for each in sequences), default=0)
        names, numbers = min(names, LONGEST_NAME), text.horizontalAdvance(f"{last:,}") + 2
        cell = letters.horizontalAdvance("W") + 2
        room = (self.viewport().width() - 2 * SIDE_MARGIN - names - 2 * numbers - 20) // cell
        a, b = (each.count for each in self._document.lanes)
        per_block = max(room // 10 * 10, 10)
        return Wrapping(
            cell_width=cell,
            row_height=letters.height(),
            name_width=names,
            number_width=numbers,
            per_block=per_block,
            has_track=self._has_track,
            lanes=(a, b),
        )

    def _rewrap(self) -> None:
        """Lay the blocks out again, keeping the column that is at the top."""
        bar = self.verticalScrollBar()
        top = self.wrapping.column_at(QPointF(0, bar.value() + SIDE_MARGIN))
        before, self.wrapping = self.wrapping, self._wrap()
        blocks = (
            math.ceil(len(self._result.columns) / self.wrapping.per_block) if self._result else 0
        )
        bar.setRange(0, max(0, blocks * self.wrapping.block_height + 4 - self.viewport().height()))
        bar.setPageStep(self.viewport().height())
        bar.setSingleStep(self.wrapping.block_height // 3)
        if (before.per_block, before.block_height) != (
            self.wrapping.per_block,
            self.wrapping.block_height,
        ):
            bar.setValue(self.wrapping.corner_of(top).y() - self.wrapping.headroom)
        self.viewport().update()

    def _follow_result(self) -> None:
        before, self._result = self._result, self._document.result
        self._rewrap()
        if (result := self._result) is None:
            return
        # Past the free end gap, which for a read in a genome runs to many screens.
        scored_columns, is_new = (
            result.displayed.scored_columns,
            before is None or before.table is not result.table,
        )
        last = self.column_under(QPointF(self.width(), self.viewport().height()))
        is_lost = last < scored_columns.start or self.top_column >= scored_columns.stop
        if not result.has_sequences_of(before) or (is_new and is_lost):
            self.scroll_to(scored_columns.start)

    @property
    def top_column(self) -> int:
        return self.column_under(QPointF(0, self.wrapping.block_height / 2))

    def scroll_to(self, column: int) -> None:
        top = self.wrapping.corner_of(
            min(max(column, 0), len(self._result.columns) if self._result else 0)
        ).y()
        self.verticalScrollBar().setValue(top - self.wrapping.headroom)

    def _follow_selection(self) -> None:
        if (cursor := self._document.cursor) is not None:
            bar, rect = self.verticalScrollBar(), self.rect_of(cursor)
            below = (
                rect.bottom()
                + max(self.wrapping.footroom, TRACK_HEIGHT)
                + 4
                - self.viewport().height()
            )
            if rect.top() < self.wrapping.headroom:
                bar.setValue(bar.value() + rect.top() - self.wrapping.headroom)
            elif below > 0:
                bar.setValue(bar.value() + below)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._rewrap()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if (result := self._result) is None:
                return
            if not len(result.columns):
                painter.setPen(theme.muted(self.palette()))
                text = tr("No pair of residues scores above 0, so the local alignment is empty.")
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, text)
            per_block, scrolled = self.wrapping.per_block, self._scrolled().y()
            first = self.wrapping.column_at(QPointF(0, scrolled + event.rect().top()))
            last = self.wrapping.column_at(QPointF(0, scrolled + event.rect().bottom()))
            for start in range(first, min(last + 1, len(result.columns)), per_block):
                columns = range(start, min(start + per_block, len(result.columns)))
                self._paint_margins(painter, result, columns)
                self._paint_residues(painter, result, columns)
                self._paint_features(painter, result, columns)
                self._paint_tracks(painter, result, columns)
                self._paint_selection(painter, columns)
                if edits := self._document.edits:
                    paint_constraints(painter, self.rect_of, result, edits.constraints, columns)
            if result.displayed.gap_layout is not None and result.table.mode is Mode.LOCAL:
                for opens, edge in zip((True, False), self.brackets(result), strict=True):
                    paint_bracket(painter, edge, opens=opens)

    def _paint_margins(self, painter: QPainter, result: PairResult, columns: range) -> None:
        wrapping, corner = self.wrapping, self.rect_of(columns.start).topLeft()
        height, numbers = wrapping.row_height, wrapping.number_width
        for side, sequence in enumerate(result.alignment.sequences):
            y = corner.y() + side * (height + wrapping.mark_height)
            name = self.fontMetrics().elidedText(
                sequence.id, Qt.TextElideMode.ElideMiddle, wrapping.name_width
            )
            painter.setPen(self.palette().text().color())
            painter.drawText(QRect(SIDE_MARGIN, y, wrapping.name_width, height), _MIDDLE, name)
            start, stop = result.columns.path[side, [columns.start, columns.stop]].tolist()
            if stop > start:
                painter.setPen(theme.muted(self.palette()))
                box = QRect(corner.x() - numbers - 6, y, numbers, height)
                right = _MIDDLE | Qt.AlignmentFlag.AlignRight
                painter.drawText(box, right, f"{sequence.position(start):,}")
                box.moveLeft(corner.x() + len(columns) * wrapping.cell_width + 6)
                painter.drawText(box, _MIDDLE, f"{sequence.position(stop - 1):,}")

    def _paint_features(self, painter: QPainter, result: PairResult, columns: range) -> None:
        corner, cell = self.rect_of(columns.start).topLeft(), self.wrapping.cell_width

        def place(side: int, residues: range) -> tuple[float, float]:
            held = result.columns.spanning(side, residues)
            left = corner.x() + (held.start - columns.start) * cell
            return left, left + len(held) * cell

        def middle(side: int, lane: int) -> float:
            return corner.y() + self.wrapping.lane_middle(side, lane)

        view, muted = (corner.x(), corner.x() + len(columns) * cell), theme.muted(self.palette())
        for side, lanes in enumerate(self._document.lanes):
            start, stop = result.columns.path[side, [columns.start, columns.stop]].tolist()
            if bands := lanes.within(start, stop, MAX_BANDS):
                paint_bands(
                    painter, bands, partial(place, side), view, partial(middle, side), muted
                )

    def _paint_tracks(self, painter: QPainter, result: PairResult, columns: range) -> None:
        alternatives, first = self._document.alternatives, self.rect_of(columns.start)
        paint_differences(
            painter, self.rect_of, result, columns, self.wrapping.lanes[0] * LANE_HEIGHT
        )
        paint_locks(painter, self.rect_of, result, columns, self.wrapping.row_height)
        if alternatives.optima is not None and result.displayed.rank is not None:
            paint_tied_stretches(painter, first, result, alternatives.optima, columns)
        title = ""
        if (survival := self._document.survival) is not None:
            if survival[0] is result.columns:
                paint_survival(painter, first, survival[1][columns.start : columns.stop].tolist())
                title = tr("survives")
        elif (margins := self._document.margins) is not None:
            paint_confidence(painter, first, result, margins, columns)
            title = tr("margin")
        painter.setPen(theme.muted(self.palette()))
        box = QRect(SIDE_MARGIN, first.bottom() + 1, first.left() - SIDE_MARGIN, TRACK_HEIGHT + 3)
        painter.drawText(box, _MIDDLE, title)

    def _paint_residues(self, painter: QPainter, result: PairResult, columns: range) -> None:
        corner, width = self.rect_of(columns.start).topLeft(), self.wrapping.cell_width
        part, scored_columns = slice(columns.start, columns.stop), result.displayed.scored_columns
        top, bottom = (row[part] for row in result.columns.rows)
        look = self.palette().cacheKey(), self.devicePixelRatioF()
        faded = _FREE_END_OPACITIES[theme.is_dark(self.palette())]
        upper, lower = self._scheme.of_pair(result.columns, part).tolist()
        similarity = result.columns.similarity[part].tolist()
        for place, column in enumerate(zip(top, similarity, bottom, upper, lower, strict=True)):
            if (glyph := self._glyphs.get((column, look))) is None:
                glyph = self._glyphs[column, look] = self._draw_column(*column)
            painter.setOpacity(1 if columns[place] in scored_columns else faded)
            painter.drawPixmap(corner.x() + place * width, corner.y(), glyph)
        painter.setOpacity(1)

    def _draw_column(self, top: str, similarity: int, bottom: str, *colours: int) -> QPixmap:
        wrapping, palette, ratio = self.wrapping, self.palette(), self.devicePixelRatioF()
        width, height = wrapping.cell_width, wrapping.row_height
        pixmap = QPixmap(math.ceil(width * ratio), math.ceil(wrapping.ink_height * ratio))
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(palette.base().color())
        with QPainter(pixmap) as painter:
            painter.setFont(self._letters)
            tops = 0, height + wrapping.mark_height
            for letter, y, index in zip((top, bottom), tops, colours, strict=True):
                colour = self._scheme.palette[index]
                paint_letter(painter, QRect(0, y, width + 1, height), letter, colour, palette)
            painter.setFont(theme.residue_font(self._letters, 0.75))
            painter.setPen(palette.text().color())
            between = QRect(0, height - 1, width, wrapping.mark_height)
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
            painter.drawText(between, flags, MARKS[similarity])
        return pixmap

    def _paint_selection(self, painter: QPainter, columns: range) -> None:
        chosen = self._document.selection
        start, stop = max(chosen.start, columns.start), min(chosen.stop, columns.stop)
        if start < stop:
            box = self.rect_of(start).united(self.rect_of(stop - 1))
            between = box.adjusted(0, self.wrapping.row_height, 0, -self.wrapping.row_height)
            painter.fillRect(between, theme.faded(theme.SELECTION, 0.5))
            # The bold box is on the row that edits apply to.
            row = QRect(box.x(), box.y(), box.width(), self.wrapping.row_height)
            row.translate(0, self._document.side * (box.height() - row.height()))
            for frame, width in ((box, 1), (row, 2)):
                painter.setPen(
                    QPen(self.palette().text().color(), width, j=Qt.PenJoinStyle.MiterJoin)
                )
                painter.drawRect(frame.adjusted(0, 0, width - 2, width - 2))

    def column_under(self, point: QPointF) -> int:
        return self.wrapping.column_at(point + QPointF(self._scrolled()))

    def side_under(self, point: QPointF) -> int | None:
        """Return the row at this point, or None on the match line and between blocks."""
        box, height = self.rect_of(self.column_under(point)), self.wrapping.row_height
        if box.top() <= point.y() < box.top() + height:
            return 0
        return 1 if box.bottom() - height < point.y() <= box.bottom() else None

    def brackets(self, result: PairResult) -> tuple[QRect, QRect]:
        """Return the boxes of the two brackets at the ends of a hand-made local alignment."""
        scored_columns = result.displayed.scored_columns
        first, last = (
            self.rect_of(scored_columns.start),
            self.rect_of(max(scored_columns.stop - 1, scored_columns.start)),
        )
        right = last.right() if scored_columns else first.left() + 2
        return (
            QRect(first.left() - 2, first.top() - 3, 3, first.height() + 6),
            QRect(right - 1, last.top() - 3, 3, last.height() + 6),
        )

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._result is not None:
            QToolTip.showText(
                event.globalPos(), plain_tooltip(self._tip(self._result, event.pos())), self
            )
            return True
        return super().viewportEvent(event)

    def _tip(self, result: PairResult, point: QPoint) -> str:
        column, sequences = self.column_under(QPointF(point)), result.alignment.sequences
        if point.x() < self.wrapping.left or column >= len(result.columns):
            return "\n".join(f"{title_of(each)} {each.description}" for each in sequences)
        box = self.rect_of(column)
        if not box.top() <= point.y() <= box.bottom():
            side = int(point.y() > box.top())
            start, stop = result.columns.path[side, column : column + 2].tolist()
            if bands := self._document.lanes[side].within(start, stop):
                return describe_bands(bands)
        lines = [
            f"{each.id}: {row[column]} {each.position(int(path[column])):,}"
            for each, row, path in zip(
                sequences, result.columns.rows, result.columns.path, strict=True
            )
            if row[column] != GAP
        ]
        meanings = (
            tr("a gap") if column in result.displayed.scored_columns else tr("a free end gap"),
            tr("different, scoring 0 or less"),
            tr("similar, scoring above 0"),
            tr("identical"),
        )
        title = tr("Column {0:,}: {1}").format(
            column + 1, meanings[result.columns.similarity[column]]
        )
        if (margins := self._document.margins) and result.columns.similarity[column]:
            margin = margins.scaled(result.columns, range(column, column + 1))[0]
            lines.append(tr("Margin {0}").format(number(result.table.pair.unscale(margin))))
        return "\n".join([title, *lines])
