"""The tracks of a clone: its reference with its proteins above the reads, and each read's trace."""

from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter

from pairlens.clones.check import CloneCheck
from pairlens.clones.differences import Difference
from pairlens.figures.canvas import Box, Canvas
from pairlens.figures.tracks import traces
from pairlens.figures.tracks.runs import Line
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.shared_tracks import paint_on_canvas
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import RowTrack, Strip, Track, TrackSet, spacer
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme


def clone_tracks(
    shown: ShownRows, check: CloneCheck | None, ruler: Track, cell: CellSize, text_height: int
) -> TrackSet:
    def paint_reference(painter: QPainter, strip: Strip) -> None:
        for each in check.differences if check else ():
            colour = theme.faded(theme.PATH, 0.6 if each.confident else 0.2)
            for place in np.flatnonzero(np.isin(strip.columns, columns_of(shown, each))).tolist():
                painter.fillRect(strip.left_of(place), strip.y, cell.width, strip.height, colour)
        strip.paint_letters(painter, shown.rows[0])

    height = max(text_height, cell.height)
    above = (
        replace(ruler, title=""),
        Track("translation", height, partial(_paint_proteins, shown, check), tr("Protein")),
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


def _paint_proteins(
    shown: ShownRows, check: CloneCheck | None, painter: QPainter, strip: Strip
) -> None:
    """Write each codon's amino acid over its middle base. One that the clone changes is marked."""
    if check is None:
        return
    reference, row = shown.sequences[0], shown.rows[0]
    changed = [
        columns_of(shown, x) for x in check.differences if x.protein and x.effect != "silent"
    ]
    ink, width = strip.palette.text().color(), strip.cell.width
    for place, column in enumerate(strip.columns.tolist()):
        if row[column] == GAP:
            continue
        index = check.reference.index_of(reference.position(shown.residues_before(0, column)))
        if residue := next(filter(None, (x.residue_centred_on(index) for x in check.genes)), None):
            box = QRect(strip.left_of(place - 1) + 1, strip.y + 1, 3 * width - 2, strip.height - 2)
            box = box.intersected(QRect(strip.x, strip.y, 2**20, strip.height))
            is_changed = any(x.start <= column + 1 and column - 1 < x.stop for x in changed)
            painter.fillRect(box, theme.faded(*(theme.PATH, 0.5) if is_changed else (ink, 0.1)))
            if strip.cell.font:
                painter.setPen(ink)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, residue)


def trace_track(shown: ShownRows, cell: CellSize, text_height: int) -> RowTrack:
    def paint(row: int, painter: QPainter, strip: Strip) -> None:
        def draw(canvas: Canvas, line: Line, y: float) -> None:
            for run in line:
                traces.draw_read(canvas, shown.annotated, row, run, Box(0, y + 1, 0, height - 5))

        _mark_row(shown, row, painter, strip)
        if height:
            paint_on_canvas(draw, painter, strip)

    reads = (shown.sequences[row].read for row in shown.order)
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
    part = slice(int(columns[0]), int(columns[-1]) + 1)
    own, other = (as_bytes(shown.rows[k][part])[columns[start:stop] - part.start] for k in (row, 0))
    painter.setPen(theme.PATH)
    for place in (start + np.flatnonzero(own != other)).tolist():
        painter.drawRect(strip.left_of(place), y, cell.width - 1, cell.height - 1)
