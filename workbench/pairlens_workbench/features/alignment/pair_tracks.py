"""The tracks of a pair: its match line, features, ties, differences and confidence."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QPainter

from pairlens.alignment.columns import MARKS, Columns, Similarity
from pairlens.alternatives.margins import Margins
from pairlens.figures.lanes import FeatureBand, FeatureLanes
from pairlens.figures.scales import SAFE_MARGIN, signed
from pairlens.projects.inputs import A, B
from pairlens.scoring.decimals import Number
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.tracks import Strip, Track, TrackSet, spacer
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.results import PairResult, score_unit
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.bands import LANE_HEIGHT, MAX_BANDS, describe_bands, paint_bands
from pairlens_workbench.plots.sprites import Ink, text_sprite
from pairlens_workbench.widgets import theme

PROBABILITY_TIP = translatable(
    "A bar is the probability that its column is right, from all the alignments of the pair. It is "
    "calibrated on protein structures and RNA families, with the default scoring. Orange bars are "
    "under 60 %.\n\nPink dots are pairs that another optimum does without. View > Confidence of a "
    "Pair shows margins in its place."
)
MARGIN_TIP = translatable(
    "A bar is its column's margin: how much score the best alignment without that pair gives up. "
    "A full bar is {0} or more. Pink dots are pairs that another optimum does without.\n\n"
    "Against protein structures, with BLOSUM62 and gaps of 11 and 1, pairs at margin 0 were right "
    "half the time, and those at 10 or more 99 % of the time. Other scorings are untested."
)
_BARS_HEIGHT, _GAINS_HEIGHT, _MARKS_HEIGHT = 15, 12, 7
_UNSURE = theme.faded(theme.MARGIN, 0.55)


def safe_margin(result: PairResult | None) -> float:
    return SAFE_MARGIN * score_unit(result)


def pair_tracks(
    document: Document,
    result: PairResult,
    chances: NDArray[np.float64] | None,
    cell: CellSize,
    *,
    has_margins: bool,
    has_probabilities: bool,
) -> TrackSet:
    """The flags keep room for the confidence while it is being computed."""
    above = (
        Track("gains", _GAINS_HEIGHT, partial(_paint_gains, result)),
        _lanes(result, A, document.overlays.lanes[A]),
        Track("marks", _MARKS_HEIGHT, partial(_paint_marks, document, result)),
    )
    match_line = Track("match line", round(cell.height * 0.72), partial(_paint_match_line, result))
    bars = spacer(3)
    if (survival := document.overlays.survival) is not None:
        title = tr("survives") if survival[0] is result.columns else ""
        bars = Track(
            "survival",
            _BARS_HEIGHT,
            partial(_paint_survival, survival[1] if title else None),
            title,
        )
    elif has_probabilities:
        paint = partial(_paint_probabilities, result, chances, document.margins)
        bars = Track("probabilities", _BARS_HEIGHT, paint, "" if chances is None else tr("sure"))
    elif has_margins:
        title = "" if document.margins is None else tr("margin")
        bars = Track(
            "margins", _BARS_HEIGHT, partial(_paint_margins, result, document.margins), title
        )
    return TrackSet(above, (match_line,), (bars, _lanes(result, B, document.overlays.lanes[B])))


def _paint_match_line(result: PairResult, painter: QPainter, strip: Strip) -> None:
    if strip.cell.font is not None:
        font = theme.residue_font(strip.cell.font, 0.75)
        ink, scored = (
            Ink.of(painter, font, strip.palette.text().color()),
            result.displayed.scored_columns,
        )
        kinds, middle = (
            result.columns.similarity[strip.columns].tolist(),
            strip.y + strip.height / 2 - 1,
        )
        for place, (column, kind) in enumerate(zip(strip.columns.tolist(), kinds, strict=True)):
            if kind != Similarity.GAP:
                painter.setOpacity(1 if column in scored else 0.5)
                text_sprite(MARKS[kind], ink).stamp(
                    painter, strip.left_of(place) + strip.cell.width / 2, middle
                )
        painter.setOpacity(1)


def _differences_in(result: PairResult, columns: range) -> Iterator[tuple[range, Number]]:
    """Yield the stretches that differ from the compared alignment, with what each gains."""
    found = result.differences
    for difference in found[
        bisect_left(found, columns.start, key=lambda each: each.columns.stop) :
    ]:
        marked = difference.marked_in(len(result.columns))
        if marked.start >= columns.stop:
            return
        yield marked, difference.gain


def _paint_gains(result: PairResult, painter: QPainter, strip: Strip) -> None:
    painter.setPen(theme.LOSS)
    for x, columns in strip.runs():
        for marked, gain in _differences_in(result, columns):
            if marked.start in columns:
                left = x + (marked.start - columns.start) * strip.cell.width
                painter.drawText(left, strip.y + strip.height, signed(gain))


def _paint_marks(document: Document, result: PairResult, painter: QPainter, strip: Strip) -> None:
    """Draw a bar over each stretch that differs, and over each column on which the optima do."""
    optima, cell = document.alternatives.optima, strip.cell.width
    for x, columns in strip.runs():
        for marked, _ in _differences_in(result, columns):
            start, stop = max(marked.start, columns.start), min(marked.stop, columns.stop)
            painter.fillRect(
                x + (start - columns.start) * cell,
                strip.y + 2,
                (stop - start) * cell,
                3,
                theme.PATH,
            )
        if optima is not None and result.displayed.rank is not None:
            for place in np.flatnonzero(optima.stretches_at(result.columns, columns) >= 0).tolist():
                painter.fillRect(x + place * cell, strip.y + 1, cell, 3, theme.TIE)


def _paint_margins(
    result: PairResult, margins: Margins | None, painter: QPainter, strip: Strip
) -> None:
    if margins is None:
        return
    scaled = _margins_in(result, margins, strip)
    shares = scaled / (safe_margin(result) * result.table.pair.scale)
    strip.paint_bars(painter, np.where(shares >= 1, 1.0, 0), theme.MARGIN)
    strip.paint_bars(painter, np.where(shares < 1, shares, 0), _UNSURE)
    _paint_tied_pairs(result, scaled, painter, strip)


def _paint_probabilities(
    result: PairResult,
    chances: NDArray[np.float64] | None,
    margins: Margins | None,
    painter: QPainter,
    strip: Strip,
) -> None:
    if chances is not None:
        strip.paint_confidence(painter, chances[strip.columns])
    if margins is not None:
        _paint_tied_pairs(result, _margins_in(result, margins, strip), painter, strip)


def _margins_in(result: PairResult, margins: Margins, strip: Strip) -> NDArray[np.int64]:
    return np.concatenate([margins.scaled(result.columns, columns) for _, columns in strip.runs()])


def _paint_tied_pairs(
    result: PairResult, scaled: NDArray[np.int64], painter: QPainter, strip: Strip
) -> None:
    if result.displayed.rank is not None:  # on any other alignment a dot would pass for a tie
        side = min(strip.cell.width, 4)
        for place in np.flatnonzero(scaled == 0).tolist():
            x = strip.left_of(place) + (strip.cell.width - side) // 2
            painter.fillRect(x, strip.y + strip.height - 5, side, 4, theme.TIE)


def _paint_survival(shares: NDArray[np.float64] | None, painter: QPainter, strip: Strip) -> None:
    if shares is not None:
        shown = shares[strip.columns]
        strip.paint_bars(painter, np.where(shown == 1, 1.0, 0), theme.CURVE)
        partly = np.where((shown >= 0) & (shown < 1), shown.clip(min=0.01), 0)
        strip.paint_bars(painter, partly, theme.faded(theme.MARGIN, 0.4))


def _lanes(result: PairResult, side: int, lanes: FeatureLanes) -> Track:
    """Return the track of one row's features. Its first lane is the one nearest to the row."""

    def bands_in(columns: range, most: int = MAX_BANDS) -> list[FeatureBand]:
        start, stop = result.columns.path[side, [columns.start, columns.stop]].tolist()
        return lanes.within(start, stop, most)

    def paint(painter: QPainter, strip: Strip) -> None:
        def middle(lane: int) -> float:
            outwards = (lane + 0.5) * LANE_HEIGHT
            return strip.y + (outwards if side == B else strip.height - outwards)

        for x, columns in strip.runs() if lanes.count else ():
            origin, cell = x - columns.start * strip.cell.width, strip.cell.width
            extent = partial(_extent, result.columns, side, origin, cell)
            paint_bands(
                painter,
                bands_in(columns),
                extent,
                (x, x + len(columns) * cell),
                middle,
                theme.muted(strip.palette),
            )

    def tip(column: int) -> str:
        return describe_bands(bands_in(range(column, column + 1)))

    return Track(f"features of {'AB'[side]}", lanes.count * LANE_HEIGHT, paint, tip=tip)


def _extent(
    columns: Columns, side: int, origin: int, cell: int, residues: range
) -> tuple[float, float]:
    held = columns.spanning(side, residues)
    return origin + held.start * cell, origin + held.stop * cell
