"""The caption under a figure: its legend and its summary line."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.alignment.modes import Mode
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Box, Pen
from pairlens.figures.context import DrawContext
from pairlens.figures.fonts import width_of, wrapped
from pairlens.figures.page_figure import PageFigure
from pairlens.figures.scales import number
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.scoring import describe_context, describe_gaps

EDGE = 3.0
"""The blank margin around a figure, in points."""
LEADING = 1.35

DrawSample = Callable[[PageFigure, Box], None]


@dataclass(frozen=True, slots=True)
class Key:
    """One entry of a legend: its text, and a function that draws its sample."""

    text: str
    sample: DrawSample
    is_users: bool = False
    """Whether its text is the user's own, and so is written even if the legend is off."""


def line_key(text: str, pen: Pen) -> Key:
    def sample(sheet: PageFigure, box: Box) -> None:
        middle = box.y + box.height / 2
        sheet.stroke([[(box.x, middle), (box.right, middle)]], pen)

    return Key(text, sample)


def area_key(text: str, colour: str) -> Key:
    edge = Pen(palette.blend(colour, palette.INK, 0.35), 0.3)
    return Key(text, lambda sheet, box: sheet.frame(box, edge, colour))


class Caption:
    """A figure's legend and summary.

    It is laid out first, so that the drawing above it knows how much room is left.
    """

    def __init__(self, context: DrawContext[object], keys: Iterable[Key], summary: str) -> None:
        self._size = size = context.settings.font_size
        room = context.width - 2 * EDGE
        self._keys: list[tuple[Key, list[str], float, int]] = []
        x, line = 0.0, 0
        wanted = (key for key in keys if key.is_users or "legend" in context.layers)
        for key in {key.text: key for key in wanted}.values():
            lines = wrapped(key.text, size, room - 2 * size)
            width = 2 * size + max(width_of(each, size) for each in lines)
            if x and x + width > room:
                x, line = 0, line + 1
            self._keys.append((key, lines, x, line))
            x, line = x + width + 1.4 * size if len(lines) == 1 else room, line + len(lines) - 1
        self._first_summary_line = line + bool(self._keys)
        self._summary = wrapped(summary, size, room) if "summary" in context.layers else []
        count = self._first_summary_line + len(self._summary)
        self.height = (count * LEADING + 0.7) * size if count else 0

    def draw(self, sheet: PageFigure, top: float) -> None:
        size = self._size

        def middle(line: int) -> float:
            return top + (0.7 + (line + 0.5) * LEADING) * size

        for key, lines, x, line in self._keys:
            key.sample(sheet, Box(EDGE + x, middle(line) - 0.4 * size, 1.5 * size, 0.8 * size))
            for place, text in enumerate(lines, line):
                sheet.write(text, EDGE + x + 2 * size, middle(place))
        for line, text in enumerate(self._summary, self._first_summary_line):
            sheet.write(text, EDGE, middle(line), colour=MUTED)


def describe_path(data: PairFigureData) -> str:
    displayed = data.displayed
    if displayed.gap_layout is not None:
        return "Alignment shown" if data.origin else "Hand-made alignment"
    if displayed.alignment.probabilities is not None:
        return "Most accurate alignment"
    return "Optimal alignment" if displayed.rank is not None else "Alignment shown"


def summarise(data: PairFigureData) -> str:
    """Return the score, identity and scoring of the whole alignment, even if only part is drawn."""
    alignment = data.displayed.alignment
    length = max(alignment.length, 1)
    shortfall = data.analysis.optimum.score - alignment.score
    standing = [] if data.displayed.gap_layout is None or data.origin else ["by hand"]
    if alignment.bonus:
        standing.append(f"{number(alignment.bonus)} of it for motifs")
    if data.has_table_of_shown and shortfall > 0:
        standing.append(f"{number(shortfall)} below the optimum")
    aside = f" ({', '.join(standing)})" if standing else ""
    counts = {
        "identity": alignment.identity,
        "similarity": alignment.similarity,
        "gaps": alignment.gaps,
    }
    if data.displayed.gap_layout and data.displayed.gap_layout.hidden:
        part = data.displayed.aligned_part()
        length = max(part.length, 1)
        counts = {"without the folded gaps, identity": part.identity, "gaps": part.gaps}
    figures = ", ".join(f"{name}\u00a0{100 * n / length:.1f}\u00a0%" for name, n in counts.items())
    return f"Score {number(alignment.score)}{aside}, {figures}. {describe_scoring(alignment)}"


def describe_scoring(alignment: Alignment) -> str:
    return f"{describe_costs(pair_of(alignment), alignment.mode)}{_describe_weights(alignment)}."


def describe_costs(pair: EncodedPair, mode: Mode) -> str:
    scoring = pair.scoring
    gaps = (
        f"gap\u00a0open\u00a0{number(scoring.gap_open)}, extend\u00a0{number(scoring.gap_extend)}"
    )
    if pair.model is not None:
        gaps = f"a gap of length k costs {describe_gaps(scoring)}"
    context = f"; {describe_context(scoring)}" if scoring.context_bonus else ""
    scores = pair.by_position or pair.matrix.name.replace(" -", " −")
    return f"{mode.capitalize()}; {scores}; {gaps}{context}"


def _describe_weights(alignment: Alignment) -> str:
    if (bonuses := pair_of(alignment).bonuses) is None:
        return ""
    weights = sorted({bonuses.weighting.weight_of(each.motif) for each in bonuses.families})
    span = " to ".join(map(number, dict.fromkeys((weights[0], weights[-1]))))
    return f"; motifs\u00a0{'+' if bonuses.weighting.additive else '×'}\u00a0{span}"
