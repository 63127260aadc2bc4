"""Draws the tracks of the alignment: tied stretches above it, and confidence below."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter

from pairlens.alternatives.margins import Margins
from pairlens.alternatives.optima import Optima
from pairlens.figures.scales import SAFE_MARGIN
from pairlens_workbench.model.results import PairResult, score_unit
from pairlens_workbench.model.translation import translatable
from pairlens_workbench.widgets import theme

TRACK_HEIGHT = 13
CONFIDENCE_TIP = translatable(
    "A bar is its column's margin: how much score the best alignment without that pair gives up. "
    "A full bar is {0} or more. Pink dots are pairs that another optimum does without.\n\n"
    "Against protein structures, with BLOSUM62 and gaps of 11 and 1, pairs at margin 0 were right "
    "half the time, and those at 10 or more 99 % of the time. Other scorings are untested."
)
_UNSURE = theme.faded(theme.MARGIN, 0.55)


def safe_margin(result: PairResult | None) -> float:
    return SAFE_MARGIN * score_unit(result)


def paint_tied_stretches(
    painter: QPainter, first: QRect, result: PairResult, optima: Optima, columns: range
) -> None:
    """Draw a bar over each tied column. `first` is the box of the first column."""
    for place, stretch in enumerate(optima.stretches_at(result.columns, columns).tolist()):
        if stretch >= 0:
            painter.fillRect(
                first.x() + place * first.width(), first.y() - 6, first.width(), 3, theme.TIE
            )


def paint_confidence(
    painter: QPainter, first: QRect, result: PairResult, margins: Margins, columns: range
) -> None:
    safe, floor = safe_margin(result) * result.table.pair.scale, first.bottom() + 2 + TRACK_HEIGHT
    for place, margin in enumerate(margins.scaled(result.columns, columns).tolist()):
        x = first.x() + place * first.width()
        if margin == 0 and result.displayed.rank is not None:  # elsewhere it would pass for a tie
            painter.fillRect(x + first.width() // 2 - 2, floor - 4, 4, 4, theme.TIE)
        elif margin > 0:
            height = 1 + round((TRACK_HEIGHT - 3) * min(margin / safe, 1))
            colour = theme.MARGIN if margin >= safe else _UNSURE
            painter.fillRect(x + 1, floor - height, first.width() - 2, height, colour)


def paint_survival(painter: QPainter, first: QRect, shares: list[float]) -> None:
    floor = first.bottom() + 2 + TRACK_HEIGHT
    for place, share in enumerate(shares):
        if share >= 0:
            height, x = 1 + round((TRACK_HEIGHT - 3) * share), first.x() + place * first.width()
            colour = theme.CURVE if share == 1 else theme.faded(theme.MARGIN, 0.4)
            painter.fillRect(x + 1, floor - height, first.width() - 2, height, colour)
