"""The tracks of a clone: its reference with its proteins above the reads, and each read's trace."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap

from pairlens.clones.check import CloneCheck
from pairlens.clones.differences import Difference
from pairlens.figures.canvas import Box, Canvas
from pairlens.figures.tracks import traces
from pairlens.figures.tracks.codons import BY_FEATURES, Codons
from pairlens.figures.tracks.runs import Line
from pairlens.scoring.encoding import as_bytes
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.shared_tracks import paint_on_canvas
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import RowTrack, Strip, Track, TrackSet, spacer
from pairlens_workbench.features.alignment.translation_track import paint_codons
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme

_TILE, _MOST_TILES = 40, 300  # columns, and tiles


def clone_tracks(
    shown: ShownRows, check: CloneCheck | None, ruler: Track, cell: CellSize, text_height: int
) -> TrackSet:
    placed = [(columns_of(shown, each), each) for each in check.differences] if check else []
    codons = Codons.of(shown.annotated, shown.view.translation or BY_FEATURES)
    changed = {
        k for own, x in placed if x.confident and x.effect not in (None, "silent") for k in own
    }

    def paint_proteins(painter: QPainter, strip: Strip) -> None:
        own = codons.within(strip.columns)
        is_changed = [not changed.isdisjoint(codon) for codon in own.columns.tolist()]
        paint_codons(painter, strip, own, own.residues(shown.rows[0]), is_changed)

    def paint_reference(painter: QPainter, strip: Strip) -> None:
        for own, each in placed:
            colour = theme.faded(theme.PATH, 0.6 if each.confident else 0.2)
            for place in range(*strip.columns.searchsorted((own.start, own.stop))):
                painter.fillRect(strip.left_of(place), strip.y, cell.width, strip.height, colour)
        strip.paint_letters(painter, shown.rows[0])

    height = max(text_height, cell.height)
    above = (
        replace(ruler, title=""),
        Track(
            "translation",
            height if len(codons.columns) else 0,
            paint_proteins,
            tr("Protein") if len(codons.columns) else "",
        ),
        Track("reference", height, paint_reference, shown.annotated.name(0)),
        spacer(4),
    )
    return TrackSet(above, (), (spacer(text_height if shown.is_wrapped else 0),))


def columns_of(shown: ShownRows, difference: Difference) -> range:
    """Return the columns of a difference. An indel has all those of the repeat that it lies in."""
    assert shown.layout is not None
    reference, change = shown.sequences[0], difference.change
    own = change._replace(
        start=(change.start - reference.offset * reference.circular) % len(reference)
    )
    last = min(own.rightmost(reference.residues).stop, len(reference)) - 1
    if change.reference:
        return range(shown.layout.column_of(0, own.start), shown.layout.column_of(0, last) + 1)
    after = shown.layout.column_of(0, last + 1) if last + 1 < len(reference) else shown.width
    return range(shown.layout.column_of(0, own.start - 1) + 1 if own.start else 0, after)


def trace_track(shown: ShownRows, cell: CellSize, text_height: int) -> RowTrack:
    """Traces are slow to draw, so they are kept as tiles, which scrolling only copies."""
    tiles: dict[tuple[int, ...], QPixmap] = {}

    def tile(row: int, first: int, painter: QPainter, strip: Strip) -> QPixmap:
        def draw(canvas: Canvas, line: Line, y: float) -> None:
            for run in line:
                traces.draw_read(canvas, shown.annotated, row, run, Box(0, 1, 0, height - 5))

        ratio = painter.device().devicePixelRatioF()
        if (key := (row, first, strip.palette.cacheKey(), round(100 * ratio))) not in tiles:
            if len(tiles) > _MOST_TILES:
                tiles.clear()
            tiles[key] = picture = QPixmap(QSize(_TILE * cell.width, height) * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(strip.palette.base().color())
            with QPainter(picture) as own:
                own.setFont(painter.font())
                columns = shown.columns[first : first + _TILE]
                paint_on_canvas(draw, own, replace(strip, x=0, y=0, columns=columns))
        return tiles[key]

    def paint(row: int, painter: QPainter, strip: Strip) -> None:
        start, count = shown.place_of(int(strip.columns[0])), len(strip.columns)
        painter.save()
        room = QRect(strip.x, strip.y, count * cell.width, height)
        painter.setClipRect(room, Qt.ClipOperation.IntersectClip)
        for first in range(start - start % _TILE, start + count, _TILE) if height else ():
            painter.drawPixmap(
                strip.left_of(first - start), strip.y, tile(row, first, painter, strip)
            )
        painter.restore()
        _mark_row(shown, row, painter, strip)

    reads = (shown.sequences[row].as_read for row in shown.order)
    has_signal = any(x and (x.trace or x.qualities is not None) for x in reads)
    is_shown = cell.font and has_signal and "traces" not in shown.view.hidden_tracks
    height = round(0.8 * traces.HEIGHT * text_height) if is_shown else 0
    return RowTrack(height, paint)


def _mark_row(shown: ShownRows, row: int, painter: QPainter, strip: Strip) -> None:
    """Blank the row beyond its read, where dashes would look like deletions, and frame each cell
    that differs from the reference."""
    layout, cell, columns = shown.layout, strip.cell, strip.columns
    assert layout is not None
    first, last = (layout.column_of(row, k) for k in (0, len(shown.sequences[row]) - 1))
    start, stop = columns.searchsorted((first, last + 1)).tolist()
    y = strip.y - cell.height
    for x, count in ((strip.x, start), (strip.left_of(stop), len(columns) - stop)):
        painter.fillRect(x, y, count * cell.width, cell.height, strip.palette.base())
    for end, x in ((first, strip.left_of(start) - 2), (last, strip.left_of(stop))):
        if end in columns:  # the handle of a trim
            painter.fillRect(x, y, 3, cell.height + strip.height - 3, theme.muted(strip.palette))
    part = slice(int(columns[0]), int(columns[-1]) + 1)
    own, other = (as_bytes(shown.rows[k][part])[columns[start:stop] - part.start] for k in (row, 0))
    painter.setPen(theme.PATH)
    for place in (start + np.flatnonzero(own != other)).tolist():
        painter.drawRect(strip.left_of(place), y, cell.width - 1, cell.height - 1)
