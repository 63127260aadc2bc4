"""Draws an alignment of any number of rows. Only what is on screen is painted."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Protocol, cast

from PySide6.QtCore import QPointF, QRect, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from pairlens.alignment.alignment import why_empty
from pairlens.alignment.colours import ColourScheme
from pairlens.alignment.modes import Mode
from pairlens.figures.row_marks import RowMark
from pairlens_workbench.features.alignment.cells import (
    CellPictures,
    CellSize,
)
from pairlens_workbench.features.alignment.descriptions import describe_cell_under, describe_row
from pairlens_workbench.features.alignment.display_controller import (
    LEAST_ZOOM,
    MOST_ZOOM,
    DisplayController,
)
from pairlens_workbench.features.alignment.edit_marks import BlockPainter, paint_bracket
from pairlens_workbench.features.alignment.geometry import Block, Geometry
from pairlens_workbench.features.alignment.names import (
    BADGE_WIDTH,
    SMALLEST_NAMED_ROW,
    RowLabels,
)
from pairlens_workbench.features.alignment.shared_tracks import paint_over_rows
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import RowTrack, Strip, Track, TrackSet, height_of
from pairlens_workbench.features.alignment.tree_lines import TreeLines
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.tool_tips import ToolTips

_MIDDLE = Qt.AlignmentFlag.AlignVCenter
_LONGEST_NAME, _LONGEST_OF_MANY_NAMES = 170, 240


class Decorations(Protocol):
    """Supplies what is drawn with the rows."""

    def tracks(self, shown: ShownRows, cell: CellSize, text_height: int) -> TrackSet: ...

    def row_track(self, shown: ShownRows, cell: CellSize, text_height: int) -> RowTrack | None: ...

    def row_marks(self, shown: ShownRows) -> Mapping[int, list[RowMark]]: ...

    def tree(self, shown: ShownRows) -> TreeLines | None: ...


class AlignmentView(QAbstractScrollArea):
    """The displayed rows with their names and tracks, wrapped or scrolling, at any zoom."""

    moved = Signal()
    """Another part of the alignment came on screen."""

    def __init__(
        self, document: Document, display: DisplayController, decorations: Decorations
    ) -> None:
        super().__init__()
        self.setAccessibleName(tr("Alignment"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setMinimumHeight(80)
        self._document, self._display, self._decorations = document, display, decorations
        self.shown: ShownRows | None = None
        self.tracks, self.tree = TrackSet(), cast(TreeLines | None, None)
        self.cell = CellSize.at(0, self.font(), compact=False)
        self._sizes = Geometry()
        self._row_track: RowTrack | None = None
        self._labels: RowLabels | None = None
        self._pictures: tuple[object, CellPictures] | None = None
        ToolTips(self.viewport(), self._tip)
        display.changed.connect(self._follow_rows)
        document.colours_changed.connect(self.viewport().update)
        document.selection_changed.connect(self._follow_selection)

    @property
    def grid(self) -> Geometry:
        first_place = 0 if self._sizes.is_wrapped else self.horizontalScrollBar().value()
        return replace(
            self._sizes, first_place=first_place, scrolled=self.verticalScrollBar().value()
        )

    def rect_of(self, column: int, row: int | None = None) -> QRect:
        """Return a cell's box in the viewport, or without a row, the box of the whole column."""
        if (shown := self.shown) is None:
            return QRect()
        place, grid = shown.place_of(column), self.grid
        if row is not None:
            return grid.cell(place, shown.line_of(row) or 0)
        return grid.cell(place).united(grid.cell(place, grid.lines - 1))

    def column_under(self, point: QPointF) -> int:
        return self.shown.column_at(self.grid.place_at(point)) if self.shown else 0

    def row_under(self, point: QPointF) -> int | None:
        line = self.grid.line_at(point)
        return None if line is None or self.shown is None else self.shown.order[line]

    @property
    def top_column(self) -> int:
        """The first column on screen. A block counts while most of it is visible."""
        grid = self.grid
        return self.column_under(QPointF(grid.left, min(grid.block_height, grid.size.height()) / 2))

    @property
    def top_line(self) -> int:
        grid = self.grid
        return grid.nearest_line(QPointF(0, grid.rows_room[0] + 1)) if grid.lines else 0

    def scroll_to(self, column: int, line: int = 0) -> None:
        """Bring a column to the left or to the top block, and a line to the top."""
        if self.shown is not None:
            place, grid = self.shown.place_of(max(column, 0)), self._sizes
            self.horizontalScrollBar().setValue(place)
            self.verticalScrollBar().setValue(
                grid.cell(place, line).y() - (grid.above if line == 0 or not grid.is_wrapped else 0)
            )

    def zoom_by(self, factor: float) -> None:
        zoom = self._display.view.zoom + (1 if factor > 1 else -1)
        self._display.change(zoom=min(max(zoom, LEAST_ZOOM), MOST_ZOOM))

    def fit(self) -> None:
        """Zoom out until the whole alignment is on screen, or as far as there is."""
        self._display.change(zoom=0)
        while self._display.view.zoom > LEAST_ZOOM and (
            self.verticalScrollBar().maximum() or self.horizontalScrollBar().maximum()
        ):
            self.zoom_by(0.5)

    def lay_out(self) -> None:
        """Measure the rows and their tracks again. What was at the top left stays there."""
        before, column, line = self._sizes, self.top_column, self.top_line
        self.shown = shown = self._display.shown
        self.tree = self._decorations.tree(shown) if shown else None
        self._sizes = grid = self._measure(shown) if shown else Geometry()
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        across.setRange(0, 0 if grid.is_wrapped else max(grid.places - grid.per_block, 0))
        across.setPageStep(grid.per_block)
        down.setRange(0, grid.scroll_range)
        down.setPageStep(max(grid.rows_room[1] - grid.rows_room[0], 1))
        down.setSingleStep(max(grid.row_height, 16))
        if _scale_of(before) != _scale_of(grid):
            self.scroll_to(column, line if grid.lines > 2 else 0)
        self.viewport().update()
        self.moved.emit()

    def _measure(self, shown: ShownRows) -> Geometry:
        self.cell = CellSize.at(shown.view.zoom, self.font(), compact=shown.is_whole)
        text_height = self.fontMetrics().height()
        self.tracks = self._decorations.tracks(shown, self.cell, text_height)
        self._row_track = self._decorations.row_track(shown, self.cell, text_height)
        if self.cell.font is None and not shown.is_wrapped:  # few rows need not shrink to a smear
            room = self.viewport().height() - sum(map(height_of, self.tracks)) - 4
            height = max(min(room // len(shown.order), text_height), self.cell.height)
            self.cell = self.cell._replace(height=height)
        if self._labels is None or not self._labels.are_of(shown, self.font()):
            self._labels = RowLabels(shown, self.font())
        names, numbers = self._labels.name_width, self._labels.number_width
        if self.cell.height < SMALLEST_NAMED_ROW:
            names = numbers = 0
        tracks = (*self.tracks.above, *self.tracks.below)
        titles = (track.title for track in tracks if track.key != "ruler")
        names = max(
            names + (BADGE_WIDTH + 8 if shown.is_whole else 0),
            *map(self.fontMetrics().horizontalAdvance, (tr("margin"), *titles)),
        )
        return Geometry(
            cell_width=self.cell.width,
            row_height=self.cell.height,
            lines=len(shown.order),
            places=len(shown.columns),
            is_wrapped=shown.is_wrapped,
            tree_width=self.tree.width if self.tree else 0,
            group_width=self._labels.group_width,
            name_width=min(names, _LONGEST_OF_MANY_NAMES if shown.is_whole else _LONGEST_NAME),
            number_width=numbers,
            above=height_of(self.tracks.above),
            between=height_of(self.tracks.between),
            beneath=self._row_track.height if self._row_track else 0,
            below=height_of(self.tracks.below),
            size=self.viewport().size(),
        )

    def _follow_rows(self) -> None:
        before = self.shown
        self.lay_out()
        if (shown := self.shown) is None or shown.alignment is not None:
            is_new = before is None or before.alignment is None
            if shown and before and self._document.shows_reads:
                is_new |= before.sequences[0].id != shown.sequences[0].id
            if shown and is_new:
                first = shown.rows[shown.order[0]] if self._document.shows_reads else ""
                self.scroll_to(len(first) - len(first.lstrip("-")))
            return
        assert shown.pair is not None
        # Past the free end gap, which for a read in a genome runs to many screens.
        scored, old = shown.pair.displayed.scored_columns, before.pair if before else None
        last = self.column_under(QPointF(self.width(), self.viewport().height()))
        is_lost = last < scored.start or self.top_column >= scored.stop
        if not shown.pair.has_sequences_of(old) or (
            is_lost and old and old.table is not shown.pair.table
        ):
            self.scroll_to(scored.start)

    def _follow_selection(self) -> None:
        """Scroll to the cursor, except along a side that the selection spans entirely."""
        selection, shown = self._document.block, self.shown
        if shown is not None and shown.alignment is not None and shown.alignment.residue_tracks:
            self.lay_out()  # those tracks show the row of the cursor
        if shown is not None and selection.cursor is not None:
            grid, across, down = self.grid, self.horizontalScrollBar(), self.verticalScrollBar()
            is_whole_row = shown.is_whole and len(selection.columns) == shown.width
            place = shown.place_of(selection.cursor)
            if not is_whole_row:
                across.setValue(min(max(across.value(), place - grid.per_block + 1), place))
            if not shown.is_whole:
                box, upper, lower = (
                    self.rect_of(selection.cursor),
                    grid.above,
                    grid.size.height() - grid.below - 4,
                )
            else:
                box, (upper, lower) = self.rect_of(selection.cursor, selection.row), grid.rows_room
            is_whole_column = shown.is_whole and len(selection.rows) >= grid.lines
            if not (is_whole_column or (is_whole_row and grid.is_wrapped)):
                down.setValue(
                    down.value()
                    + min(box.top() - upper, max(box.bottom() + 1 + grid.beneath - lower, 0))
                )
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.lay_out()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()
        self.moved.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (shown := self.shown) is None:
            return
        grid = self.grid
        with QPainter(self.viewport()) as painter:
            if not grid.places:
                theme.paint_hint(painter, self.viewport().rect(), _why_empty(shown), self.palette())
            for block in grid.blocks():
                self._paint_tracks(painter, shown, grid, block)
                upper, lower = grid.rows_room
                painter.save()
                if not grid.is_wrapped:
                    painter.setClipRect(0, upper, grid.size.width(), lower - upper)
                if block.lines:
                    self._paint_rows(painter, shown, grid, block)
                painter.restore()
            for opens, edge in zip((True, False), self.brackets(), strict=False):
                paint_bracket(painter, edge, opens=opens)

    def track_tops(self, block: Block) -> Iterator[tuple[Track, int]]:
        """Yield each track of a block, with the height at which it starts."""
        for tracks, y in zip(
            self.tracks, (block.header, block.top + self._sizes.pitch, block.footer), strict=True
        ):
            for track in tracks:
                yield track, y
                y += track.height

    def _paint_tracks(
        self, painter: QPainter, shown: ShownRows, grid: Geometry, block: Block
    ) -> None:
        columns = shown.columns[block.places.start : block.places.stop]
        for track, y in self.track_tops(block):
            if track.height and -track.height < y < grid.size.height():
                track.paint(
                    painter, Strip(grid.left, y, track.height, self.cell, columns, self.palette())
                )
                if track.title:
                    box = QRect(grid.names_left, y, grid.left - grid.names_left - 6, track.height)
                    title = self.fontMetrics().elidedText(
                        track.title, Qt.TextElideMode.ElideRight, box.width()
                    )
                    painter.setPen(theme.muted(self.palette()))
                    painter.drawText(box, _MIDDLE | Qt.TextFlag.TextDontClip, title)

    def _paint_rows(
        self, painter: QPainter, shown: ShownRows, grid: Geometry, block: Block
    ) -> None:
        columns, scheme = (
            shown.columns[block.places.start : block.places.stop],
            shown.scheme(self._document.colour_scheme),
        )
        groups = (
            [range(line, line + 1) for line in block.lines]
            if grid.between or grid.beneath
            else [block.lines]
        )
        for lines in groups:
            cells = shown.cells(shown.order[lines.start : lines.stop], columns, scheme)
            box = QRect(
                grid.left,
                block.top + grid.line_top(lines.start),
                len(columns) * grid.cell_width,
                len(lines) * grid.row_height,
            )
            painter.drawImage(box, self._cell_pictures(scheme).image(*cells))
        for line in block.lines if (track := self._row_track) else ():
            assert track is not None
            y = block.top + grid.line_top(line) + grid.row_height
            strip = Strip(grid.left, y, track.height, self.cell, columns, self.palette())
            track.paint(shown.order[line], painter, strip)
        paint_over_rows(painter, shown, grid, block, scheme, self.palette())
        assert self._labels is not None
        self._labels.paint(painter, shown, grid, block, self._document, self.palette())
        if self.tree is not None:
            self.tree.paint(painter, grid, block, self.palette().text().color())
        marks = BlockPainter(painter, shown, grid, block, self.palette())
        marks.fade_free_ends()
        marks.paint_row_marks(self._decorations.row_marks(shown))
        marks.paint_locks()
        marks.paint_hidden_edges()
        marks.paint_selection(self._document.block)
        marks.paint_pins()

    def _cell_pictures(self, scheme: ColourScheme) -> CellPictures:
        ratio = self.devicePixelRatioF()
        look = self.cell, scheme, self.palette().cacheKey(), ratio
        if self._pictures is None or self._pictures[0] != look:
            self._pictures = look, CellPictures(self.cell, scheme, self.palette(), ratio)
        return self._pictures[1]

    def brackets(self) -> tuple[QRect, ...]:
        """Return the boxes of the two ends of a pair's hand-made local alignment, if it is one."""
        pair = self.shown.pair if self.shown and self.shown.alignment is None else None
        if pair is None or pair.displayed.gap_layout is None or pair.table.mode is not Mode.LOCAL:
            return ()
        scored = pair.displayed.scored_columns
        first, last = self.rect_of(scored.start), self.rect_of(max(scored.stop - 1, scored.start))
        right = last.right() if scored else first.left() + 2
        return (
            QRect(first.left() - 2, first.top() - 3, 3, first.height() + 6),
            QRect(right - 1, last.top() - 3, 3, last.height() + 6),
        )

    def _tip(self, point: QPointF) -> str:
        if (shown := self.shown) is None:
            return ""
        grid, row, column = self.grid, self.row_under(point), self.column_under(point)
        if self.tree is not None and row is not None and point.x() < grid.names_left:
            line = grid.height_in_rows(point) / grid.row_height - 0.5
            return self.tree.describe_at(point.x(), line)
        if point.x() < grid.left or grid.place_at(point) >= grid.places:
            return "" if row is None else describe_row(shown.sequences[row])
        tracks = (each for block in grid.blocks() for each in self.track_tops(block))
        track = next((track for track, y in tracks if y <= point.y() < y + track.height), None)
        if row is None and track is not None and (tip := track.tip(column)):
            return tip
        return describe_cell_under(
            shown, row, column, self._document.margins, self._decorations.row_marks(shown)
        )


def _scale_of(grid: Geometry) -> object:
    """Return all that changes which column and line a scroll position shows."""
    wrapping = (grid.per_block, grid.block_height) if grid.is_wrapped else None
    return grid.cell_width, grid.row_height, wrapping


def _why_empty(shown: ShownRows) -> str:
    if shown.width:
        return tr("The rows do not differ in any column, and only variable columns are shown.")
    return why_empty(shown.pair.alignment) if shown.pair else ""
