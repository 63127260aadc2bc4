"""Turns the declared actions into menus, shortcuts and context menus."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import groupby

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractScrollArea, QMenu, QMenuBar, QWidget

from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind
from pairlens_workbench.framework.menus import context_menu, fill_menu
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.translation import tr


class Commands(Mapping[str, QAction]):
    """The Qt action of every declared action, by its name."""

    def __init__(self, parent: QWidget) -> None:
        self._parent = parent
        self._commands: dict[str, QAction] = {}
        self._sections: list[Section] = []
        self.menus: dict[Menu, QMenu] = {}
        self.submenus: dict[str, QMenu] = {}
        """The submenus of the menu bar, by their titles."""
        self.declared: list[tuple[Section, Action]] = []
        """Every action with its section, in the order of the menus."""

    def __getitem__(self, name: str) -> QAction:
        return self._commands[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._commands)

    def __len__(self) -> int:
        return len(self._commands)

    def build_menus(self, bar: QMenuBar, sections: Iterable[Section]) -> None:
        """Fill the menu bar. A menu that no section belongs to is left out."""
        ordered = sorted(sections, key=_place)
        self._sections = ordered
        self.declared = [(section, action) for section in ordered for action in section.actions]
        for _, action in self.declared:
            self._create(action)
        for menu, its_sections in groupby(ordered, lambda each: each.menu):
            self.menus[menu] = bar.addMenu(tr(menu.value))
            self.submenus |= fill_menu(self.menus[menu], its_sections, self)

    def _create(self, action: Action) -> None:
        assert action.name not in self._commands, f"Two actions are called {action.name}."
        self._commands[action.name] = command = QAction(action.text, self._parent)
        command.setShortcuts([QKeySequence(keys) for keys in action.keys.split()])
        if action.only_in_views:
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        command.triggered.connect(lambda: action.run())
        if action.checked is not None:
            command.setCheckable(True)
            command.triggered.connect(self.refresh)

    def present(self, *names: str) -> list[QAction]:
        """Return those of these commands that exist. Another feature's may be absent."""
        return [self[name] for name in names if name in self]

    def add_context_menu(self, view: QWidget, kind: ViewKind) -> None:
        """Give a view the actions declared for its kind, as shortcuts and as a context menu."""
        actions = [action for _, action in self.declared if kind in action.context_menus]
        view.addActions([self[action.name] for action in actions if action.only_in_views])
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(partial(self._pop_up, view, kind))

    def _pop_up(self, view: QWidget, kind: ViewKind, point: QPoint) -> None:
        surface = view.viewport() if isinstance(view, QAbstractScrollArea) else view
        context_menu(self._sections, kind, self, view).popup(surface.mapToGlobal(point))

    def refresh(self) -> None:
        """Enable the commands that can be used now, disable the others, and set the ticks."""
        for section, action in self.declared:
            reason = section.unavailable_reason() or action.unavailable_reason()
            command = self._commands[action.name]
            command.setEnabled(not reason and bool(section.enabled() and action.enabled()))
            command.setToolTip(plain_tooltip(reason) if reason else "")
            if action.checked is not None:
                command.setChecked(bool(action.checked()))


def _place(section: Section) -> tuple[int, int, bool, int]:
    return list(Menu).index(section.menu), section.rank, bool(section.submenu), section.order
