"""One command of the window: its menu, its keys, and when it can be used."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pairlens_workbench.window import Window

Run = Callable[["Window"], object]


class Scope(Enum):
    """Where an action's keys work."""

    WINDOW = "window"
    VIEWS = "the alignment and the plots"
    ALIGNMENT = "the alignment"


@dataclass(frozen=True, slots=True)
class Action:
    menu: str
    name: str
    text: str
    run: Run
    keys: tuple[str, ...]
    enabled: Callable[["Window"], bool]
    scope: Scope
    starts_group: bool
    unavailable_reason: Callable[["Window"], str]
    """A reason for being greyed out that the user could not guess."""


def _always(window: "Window") -> bool:
    return True


def group(
    menu: str,
    *rows: tuple[str, str, str, Run],
    enabled: Callable[["Window"], bool] = _always,
    scope: Scope = Scope.WINDOW,
    joined: bool = False,
    unavailable_reason: Callable[["Window"], str] = lambda _: "",
) -> list[Action]:
    """From rows of name, text, keys (apart by spaces) and what to do."""
    return [
        Action(
            menu,
            name,
            text,
            run,
            tuple(keys.split()),
            enabled,
            scope,
            not (place or joined),
            unavailable_reason,
        )
        for place, (name, text, keys, run) in enumerate(rows)
    ]
