"""A small automaton, with its states in columns by depth (Comet, 1998, figure 3.1)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pairlens.automata.run import AutomatonRun
from pairlens.errors import FigureError
from pairlens.figures import palette
from pairlens.figures.canvas import GRID, MUTED, Canvas, Pen
from pairlens.figures.chart import Axis, Chart, Stack
from pairlens.figures.chart_marks import ChartFrame, Line, Mark
from pairlens.figures.scales import number
from pairlens.significance.gumbel import Floats

MAX_DRAWN = 30
_ALONG = np.linspace(0, 1, 121)[:, None]
_RING = np.column_stack([f(np.linspace(0, 2 * np.pi, 40)) for f in (np.cos, np.sin)])
_MOVE, _WALK = Pen(palette.LOCK, 0.5), Pen(palette.PATH, 1.3)


@dataclass(frozen=True, eq=False)
class _Graph(Mark):
    """The states and arrows of an automaton, with a target's path highlighted."""

    places: Floats
    names: list[tuple[str, str]]
    arrows: dict[tuple[int, int], str]
    walk: list[int]

    def _sample(self) -> Mark:
        return Line((0, 1), (0.5, 0.5), _WALK)

    def draw(self, canvas: Canvas, frame: ChartFrame) -> None:
        size, centres = canvas.size, frame.points(*self.places.T)
        texts = [f"{name} {score}" for name, score in self.names]
        radii = np.array([(canvas.width_of(text) / 2 + 0.7 * size, 0.85 * size) for text in texts])
        walked, taken = set(pairwise(self.walk)), []
        curves = {ends: _curve(centres, radii, *ends, size) for ends in self.arrows}
        for ends, curve in sorted(curves.items(), key=lambda each: each[0] in walked):
            pen, heading = _WALK if ends in walked else _MOVE, curve[-1] - curve[-2]
            back = heading * 0.6 * size / max(float(np.hypot(*heading)), 1e-9)
            wing = 0.35 * back[::-1] * (1, -1)
            canvas.stroke([curve], pen)
            canvas.polygons([curve[-1] + [0 * back, wing - back, -wing - back]], pen.colour)
        for state, (centre, (name, score)) in enumerate(zip(centres, self.names, strict=True)):
            is_walked = len(self.walk) > 1 and state in self.walk
            canvas.polygons([centre + radii[state] * _RING], GRID, _WALK if is_walked else _MOVE)
            x, y = centre[0] - radii[state, 0] + 0.7 * size, centre[1]
            canvas.write(name, x, y)
            canvas.write(score, x + canvas.width_of(texts[state]), y, "right", palette.CURVE)
            taken.append((*centre, *radii[state]))
        for ends, label in self.arrows.items():
            label = label.replace("-", "−")
            half = np.array([canvas.width_of(label) / 2 + 0.1 * size, 0.55 * size])
            x, y = _free_place(curves[ends], half, np.array(taken))
            if ends[0] == ends[1] and centres[ends[0], 0] == centres[-1, 0]:
                x, y = curves[ends][:, 0].max() + half[0] + 0.2 * size, centres[ends[0], 1]
            canvas.polygons([(x, y) + half * [(-1, -1), (-1, 1), (1, 1), (1, -1)]], palette.PAPER)
            canvas.write(label, x, y, "center", palette.INK if ends in walked else MUTED)
            taken.append((x, y, *half))


def _curve(centres: Floats, radii: Floats, first: int, last: int, size: float) -> Floats:
    """Return the points of an arrow between two states.

    It bows until it passes no other state, and never lies on the arrow that comes back.
    """
    start, stop = centres[first], centres[last]
    if first == last:
        is_last = start[0] == centres[-1, 0]
        out = np.array([1.0, 0.0] if is_last else [0.0, -1.0])
        turns = 2 * np.pi * _ALONG
        ring = np.sin(turns) * out[::-1] * 0.6 - np.cos(turns) * out * 0.9
        options = [start + out * (radii[first] + 0.6 * size) + size * ring]
    else:
        aside, line = (stop - start)[::-1] * (1, -1), start + _ALONG * (stop - start)
        bows = (0, 0.4, 0.7, 1, -0.4, -0.7) if first < last else (0.4, 0.7, 1, 1.4)
        options = [line + bow * _ALONG * (1 - _ALONG) * aside for bow in bows]
    inside = [(((x[:, None] - centres) / radii) ** 2).sum(axis=2) < 1 for x in options]
    best = int(np.argmin([np.delete(x, [first, last], axis=1).sum() for x in inside]))
    displayed = options[best][~inside[best][:, [first, last]].any(axis=1)]
    return np.asarray(displayed if len(displayed) > 1 else options[best])


def _free_place(curve: Floats, half: Floats, taken: Floats) -> tuple[float, float]:
    """Return the point of the curve nearest its middle where a label overlaps no others."""
    overlaps = (half + taken[:, 2:] - np.abs(curve[:, None] - taken[:, :2])).clip(min=0)
    away = np.abs(np.linspace(-1, 1, len(curve)))
    x, y = curve[np.argmin(overlaps.prod(axis=2).sum(axis=1) + away)].tolist()
    return x, y


def automaton_chart(automaton_run: AutomatonRun) -> Stack:
    automaton = automaton_run.automaton
    if len(automaton) > MAX_DRAWN:
        raise FigureError(
            f"Up to {MAX_DRAWN} states can be drawn, and this has {len(automaton):,}. "
            "Use a shorter pattern, or export the automaton as DOT."
        )
    depths = automaton.depths
    rows = (np.arange(len(depths)) - depths.searchsorted(depths) + 0.6) / np.bincount(depths)[
        depths
    ]
    names = [
        (word or "start", number(automaton_run.number(automaton.final(state))))
        for state, word in enumerate(automaton.first_words(automaton_run.alphabet))
    ]
    key = "The target's walk" if automaton_run.target else ""
    graph = _Graph(
        np.column_stack((depths, -rows)), names, automaton_run.arrows(), automaton_run.walk, key=key
    )
    axes = (
        Axis("", (-0.07 * automaton_run.depth, 1.22 * automaton_run.depth + 0.01)),
        Axis("", (-1, 0.04)),
    )
    return (Chart(*axes, (graph,), has_axes=False),)
