"""The amino acids under the rows of DNA."""

from collections.abc import Iterable

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter

from pairlens.figures.tracks.codons import Codons
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import RowTrack, Strip
from pairlens_workbench.widgets import theme


def translation_track(shown: ShownRows, text_height: int) -> RowTrack:
    codons = Codons.of(shown.annotated, shown.view.translation)

    def paint(row: int, painter: QPainter, strip: Strip) -> None:
        own = codons.within(strip.columns)
        residues, guides = (own.residues(shown.rows[k]) for k in (row, own.guide))
        paint_codons(painter, strip, own, residues, map(str.__ne__, residues, guides))

    return RowTrack(text_height, paint)


def paint_codons(
    painter: QPainter, strip: Strip, codons: Codons, residues: list[str], changed: Iterable[bool]
) -> None:
    """Write each amino acid in a box around the middle base of its codon."""
    ink, width = strip.palette.text().color(), strip.cell.width
    places = strip.columns.searchsorted(codons.columns[:, 1]).tolist()
    room = QRect(strip.x, strip.y, len(strip.columns) * width, strip.height)
    painter.setPen(ink)
    for place, residue, is_changed in zip(places, residues, changed, strict=True):
        if residue:
            box = QRect(strip.left_of(place - 1) + 1, strip.y + 1, 3 * width - 2, strip.height - 2)
            colour = theme.faded(theme.PATH, 0.5) if is_changed else theme.faded(ink, 0.1)
            painter.fillRect(box.intersected(room), colour)
            if strip.cell.font:
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, residue)
