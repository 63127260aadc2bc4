"""Actions as data. One declaration gives a menu item, its shortcut and its line in the help."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum, Flag, auto

from pairlens_workbench.model.translation import tr, translatable


class Menu(Enum):
    """The menus of the window, from left to right, with their titles."""

    FILE = translatable("&File")
    EDIT = translatable("&Edit")
    SELECT = translatable("&Select")
    ALIGN = translatable("&Align")
    ANALYSE = translatable("A&nalyse")
    VIEW = translatable("&View")
    HELP = translatable("&Help")


class ViewKind(Flag):
    """The views of a pair that have a context menu."""

    NONE = 0
    ALIGNMENT = auto()
    PLOT = auto()
    BOTH = ALIGNMENT | PLOT


def _always() -> bool:
    return True


def _no_reason() -> str:
    return ""


@dataclass(frozen=True, slots=True)
class Action:
    """One thing that the user can ask for."""

    name: str
    text: str
    run: Callable[[], object]
    _: KW_ONLY
    keys: str = ""
    """The shortcuts, separated by spaces."""
    enabled: Callable[[], object] = _always
    unavailable_reason: Callable[[], str] = _no_reason
    """If this returns a text, the action is disabled and shows the text as its tool tip."""
    checked: Callable[[], object] | None = None
    """For a switch or one of several choices, returns whether it has a tick."""
    context_menus: ViewKind = ViewKind.NONE
    only_in_views: bool = False
    """If true, the keys work only while one of the views of `context_menus` has the focus. Plain
    keys need this, or they could not be typed anywhere else."""


@dataclass(frozen=True, slots=True)
class Section:
    """A group of actions between two separators of a menu.

    Sections stand in the order of their ranks. Those of equal rank are joined, in the order of
    their features, with submenus last. A section's conditions apply to all its actions, on top of
    their own.
    """

    menu: Menu
    rank: int
    actions: list[Action]
    _: KW_ONLY
    submenu: str = ""
    """The title of the submenu that holds the actions. Sections of one menu that give the same
    title share the submenu, which stands at the lowest of their ranks."""
    order: int = 0
    """Orders the sections of one rank. In a submenu, a separator divides different orders."""
    enabled: Callable[[], object] = _always
    unavailable_reason: Callable[[], str] = _no_reason


def export_section(
    order: int,
    actions: list[Action],
    *,
    enabled: Callable[[], object] = _always,
    unavailable_reason: Callable[[], str] = _no_reason,
) -> Section:
    """Return a section of File > Export, which many features share."""
    return Section(
        Menu.FILE,
        3,
        actions,
        submenu=tr("&Export"),
        order=order,
        enabled=enabled,
        unavailable_reason=unavailable_reason,
    )
