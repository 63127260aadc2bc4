"""Shortens names to fit, so that those that differ still do."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain, takewhile

Measure = Callable[[str], float]

_WORD = re.compile(r"[^\W_]*")
_MAX_DEPTH = 4


def cut_in_the_middle(text: str, measure: Measure, room: float) -> str:
    """Shorten a text to fit. The middle is cut, since names often differ at their ends."""
    kept, displayed = len(text), text
    while kept > 2 and (width := measure(displayed)) > room:
        kept = max(min(kept - 1, int(kept * room / width) + 1), 2)
        displayed = f"{text[: kept - kept // 2]}…{text[len(text) - kept // 2 :]}"
    return displayed


def short_names(names: Iterable[str], measure: Measure, room: float) -> dict[str, str]:
    """Return a form of each name that fits. Names that would come out alike keep the part that
    tells them apart, and only if that is too long are they numbered."""
    short = {name: cut_in_the_middle(name, measure, room) for name in names}
    for _ in range(_MAX_DEPTH):
        for group in _alike(short):
            short |= _around_their_difference(group, measure, room)
    for number, name in enumerate(chain(*_alike(short)), 1):
        suffix = f" ({number})"
        short[name] = cut_in_the_middle(name, measure, room - measure(suffix)) + suffix
    return short


def _alike(short: dict[str, str]) -> list[list[str]]:
    groups = defaultdict(list)
    for name, label in short.items():
        groups[label].append(name)
    return [group for group in groups.values() if len(group) > 1]


def _around_their_difference(names: list[str], measure: Measure, room: float) -> dict[str, str]:
    """Return the start of each name, and then as much as fits from where they begin to differ."""
    pairs = takewhile(lambda pair: pair[0] == pair[1], zip(min(names), max(names), strict=False))
    shared = "".join(letter for letter, _ in pairs)
    word = _WORD.match(shared[::-1])
    start = len(shared) - min(word.end() if word else 0, 6)
    head = _beginning(shared[:start], measure, 0.45 * room)
    return {name: head + _beginning(name[start:], measure, room - measure(head)) for name in names}


def _beginning(text: str, measure: Measure, room: float) -> str:
    kept, displayed = len(text), text
    while kept > 1 and (width := measure(displayed)) > room:
        kept = max(min(kept - 1, int(kept * room / width) + 1), 1)
        displayed = text[:kept] + "…"
    return displayed
