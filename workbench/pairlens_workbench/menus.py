"""Turns the table of actions into menus and shortcuts."""

from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from pairlens_workbench.action import Scope
from pairlens_workbench.actions import ACTIONS
from pairlens_workbench.preferences import Preferences

if TYPE_CHECKING:
    from pairlens_workbench.window import Window


def build_menus(window: "Window") -> dict[str, QAction]:
    commands = {}
    for title, actions in groupby(ACTIONS, lambda action: action.menu):
        menu = window.menuBar().addMenu(window.tr(title))
        menu.setToolTipsVisible(True)
        for action in actions:
            if action.starts_group:
                menu.addSeparator()
            commands[action.name] = command = QAction(window.tr(action.text), window)
            command.setShortcuts([QKeySequence(keys) for keys in action.keys])
            if action.scope is not Scope.WINDOW:
                command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            command.triggered.connect(partial(action.run, window))
            menu.addAction(command)
            if action.name == "open":
                recent = menu.addMenu(window.tr("&Recent Projects"))
                recent.aboutToShow.connect(partial(_list_recent, window, recent))
    themes = QActionGroup(window)
    for name in ("light", "dark", "system"):
        themes.addAction(commands[name]).setCheckable(True)
        commands[name].setChecked(name == Preferences().theme)
    return commands


def give_keys_to_views(window: "Window") -> None:
    """Plain keys work only in the views, which also get those actions as a context menu."""
    plots = window.table.plot, window.dots.plot
    for view in (window.alignment.view, *plots):
        scopes = (Scope.VIEWS,) if view in plots else (Scope.VIEWS, Scope.ALIGNMENT)
        view.addActions([window.commands[each.name] for each in ACTIONS if each.scope in scopes])
        view.addAction(separator := QAction(view))
        separator.setSeparator(True)
        names = "realign", "realign_selection", "copy", "plot_figure" if view in plots else "figure"
        view.addActions([window.commands[name] for name in names])
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def _list_recent(window: "Window", menu: QMenu) -> None:
    menu.clear()
    for path in window.session.preferences.recent:
        menu.addAction(str(path).replace("&", "&&"), partial(window.session.open, path))
    if menu.isEmpty():
        menu.addAction(window.tr("None yet")).setEnabled(False)
