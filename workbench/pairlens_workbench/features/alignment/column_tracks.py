"""The tracks of a multiple alignment: its ruler, its annotation and its columns' summaries."""

import math
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QPainter

from pairlens.alignment.columns import GAP
from pairlens.alignment.symbols import SYMBOLS
from pairlens.editing.gap_layout import spans_of
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.scoring.encoding import as_bytes
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.shared_tracks import (
    logo_track,
    marks_track,
    structure_tracks,
)
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import Strip, Track, TrackSet, spacer
from pairlens_workbench.model.labels import format_share
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

_BARS_HEIGHT = 16
_MAX_ANNOTATIONS = 6
SUMMARY_TRACKS = {
    "structure": translatable("S&econdary Structure"),
    "traces": translatable("&Traces"),
    "annotation": translatable("&Annotation"),
    "consensus": translatable("&Consensus"),
    "conservation": translatable("Con&servation"),
    "occupancy": translatable("&Occupancy"),
    "confidence": translatable("Con&fidence"),
}
"""The tracks that can be hidden, with their texts in a menu."""


def column_tracks(
    shown: ShownRows,
    cursor_row: int,
    differing: NDArray[np.bool_] | None,
    cell: CellSize,
    text_height: int,
) -> TrackSet:
    """`differing` marks the columns in which another version differs, if one is compared."""
    assert shown.alignment is not None
    above = (
        *structure_tracks(shown, text_height),
        ruler_track(shown, text_height),
        Track("differences", 4, partial(_paint_differences, differing)),
    )
    letters_height = max(text_height, cell.height)
    below = [marks_track(shown, cell, text_height)]
    if cell.font:
        below += _annotations(shown.alignment, cursor_row, letters_height)
        below += [logo_track(shown, text_height)] if shown.view.logo else []
        below.append(
            Track(
                "consensus",
                letters_height,
                partial(_paint_consensus, shown),
                tr("Consensus"),
                partial(_describe_column, shown),
            )
        )
    for key, title, colour in (
        ("conservation", tr("Conservation"), theme.MARGIN),
        ("occupancy", tr("Occupancy"), theme.LOCK),
    ):
        below.append(
            Track(
                key,
                _BARS_HEIGHT,
                partial(_paint_shares, shown, key, colour),
                title,
                partial(_describe_column, shown),
            )
        )
    paint, tip = partial(_paint_confidence, shown), partial(_describe_column, shown)
    below.append(Track("confidence", _BARS_HEIGHT, paint, tr("Confidence"), tip))
    kept = [track for track in below if track.key not in shown.view.hidden_tracks]
    return TrackSet(above, (), (spacer(3), *kept, spacer(text_height if shown.is_wrapped else 0)))


def ruler_track(shown: ShownRows, text_height: int) -> Track:
    title = "" if (row := shown.numbered_row) is None else shown.annotated.name(row)
    return Track("ruler", text_height + 4, partial(_paint_ruler, shown), title)


def _paint_ruler(shown: ShownRows, painter: QPainter, strip: Strip) -> None:
    """Number the columns, or the residues of the reference row if there is one."""
    numbers, is_numbered = strip.columns + 1, np.ones(len(strip.columns), np.bool_)
    if (row := shown.numbered_row) is not None:
        first, last = int(strip.columns[0]), int(strip.columns[-1])
        has_residue = as_bytes(shown.rows[row][first : last + 1]) != ord(GAP)
        indices = shown.residues_before(row, first) + has_residue.cumsum() - 1
        sequence = shown.sequences[row]
        numbers = (
            sequence.position(0)
            + (-indices if sequence.reverse else indices)[strip.columns - first]
        )
        numbers = (numbers - 1) % sequence.record_length + 1  # a circle may be rotated
        is_numbered = has_residue[strip.columns - first]
        if sequence.numbering:  # residues with an insertion code go unnumbered
            own = (sequence.numbering[k] for k in indices[strip.columns - first].tolist())
            numbers = np.array([int(number) if number.isdecimal() else 0 for number in own])
            is_numbered &= numbers > 0
    muted = theme.muted(strip.palette)
    ink, room = (
        Ink.of(painter, painter.font(), muted),
        painter.fontMetrics().horizontalAdvance(f"{numbers.max():,}") + 12,
    )
    step = next(
        k * 10**power
        for power in range(1, 9)
        for k in (1, 2, 5)
        if k * 10**power * strip.cell.width >= room
    )
    # After hidden columns the numbers jump, so the first column there is numbered too.
    jumps = np.diff(strip.columns, prepend=strip.columns[0] - 1) > 1
    free_from = -math.inf
    for place in np.flatnonzero(is_numbered & ((numbers % step == 0) | jumps)).tolist():
        x = strip.left_of(place) + strip.cell.width // 2
        if x >= free_from:
            text_sprite(f"{numbers[place]:,}", ink).stamp(
                painter, x, strip.y + strip.height / 2 - 2
            )
            painter.fillRect(x, strip.y + strip.height - 3, 1, 3, muted)
            free_from = x + room - 6


def _paint_differences(
    differing: NDArray[np.bool_] | None, painter: QPainter, strip: Strip
) -> None:
    if differing is not None and strip.columns[-1] < len(differing):
        for start, stop in spans_of(differing[strip.columns]):
            painter.fillRect(
                strip.left_of(start), strip.y, (stop - start) * strip.cell.width, 3, theme.PATH
            )


def _annotations(alignment: MultipleAlignment, cursor_row: int, height: int) -> list[Track]:
    """Return a track for each annotation of the columns, and for each kind that residues have.

    The latter shows the row of the cursor, or if that has none, the first row that has.
    """
    texts = list(alignment.layout.tracks)
    owners: dict[str, int] = {}
    for row, name, _ in alignment.residue_tracks:
        if name not in owners or row == cursor_row:
            owners[name] = row
    for name, row in owners.items():
        texts.append((f"{name} {alignment.ids[row]}", alignment.residue_annotations(row)[name]))
    return [
        Track(
            "annotation",
            height,
            partial(_paint_text, text),
            title,
            partial(_describe_mark, title, text),
        )
        for title, text in texts[:_MAX_ANNOTATIONS]
    ]


def _paint_text(text: str, painter: QPainter, strip: Strip) -> None:
    strip.paint_letters(painter, text)


def _describe_mark(title: str, text: str, column: int) -> str:
    return f"{title}: {text[column]}"


def _paint_consensus(shown: ShownRows, painter: QPainter, strip: Strip) -> None:
    if shown.summary is not None:
        strip.paint_letters(painter, shown.summary.consensus)


def _paint_shares(
    shown: ShownRows, name: str, colour: QColor, painter: QPainter, strip: Strip
) -> None:
    if shown.summary is not None:
        strip.paint_bars(painter, getattr(shown.summary, name)[strip.columns], colour)


def _paint_confidence(shown: ShownRows, painter: QPainter, strip: Strip) -> None:
    if shown.confidence is not None:
        values = np.append(shown.confidence.columns, np.nan)  # an edit may have added columns
        strip.paint_confidence(painter, values.take(strip.columns, mode="clip"))


def _describe_column(shown: ShownRows, column: int) -> str:
    if (summary := shown.summary) is None:
        return ""
    lines = [
        tr("Column {0:,}").format(column + 1),
        tr("Occupancy: {0:.0f} % of the rows have a residue.").format(
            100 * summary.occupancy[column]
        ),
        tr("Conservation: {0:.0f} % of the pairs of rows are identical or score above 0.").format(
            100 * summary.conservation[column]
        ),
    ]
    if (known := shown.confidence) is not None and (known.columns[column : column + 1] >= 0).any():
        text = tr("Confidence: {0} of its pairs of residues are expected to be right.")
        lines.append(text.format(format_share(known.columns[column])))
    if summary.most[column]:
        share, letter = (
            100 * summary.most[column] / summary.rows,
            SYMBOLS[summary.commonest[column]],
        )
        lines.insert(
            1, tr("The commonest residue is {0}, in {1:.0f} % of the rows.").format(letter, share)
        )
    return "\n".join(lines)
