"""Turns the table of actions into menus, shortcuts and the page of keys."""

from functools import partial
from html import escape
from itertools import groupby
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QTextBrowser, QVBoxLayout

from pairlens import __version__
from pairlens_workbench.actions import ACTIONS, GESTURES, Scope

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


def show_keys(window: "Window") -> None:
    sections = {
        window.tr("Mouse and cursor"): [(keys, window.tr(effect)) for keys, effect in GESTURES]
    }
    for action in ACTIONS:
        if action.keys:
            command = window.commands[action.name]
            keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            title = window.tr(action.menu).replace("&", "")
            sections.setdefault(title, []).append((keys, command.iconText()))
    rows = "".join(
        f"<tr><td colspan=2><h3>{escape(title)}</h3></td></tr>"
        + "".join(
            f"<tr><td><b>{escape(keys)}</b></td><td>{escape(does)}</td></tr>"
            for keys, does in listed
        )
        for title, listed in sections.items()
    )
    _show_page(window, window.tr("Keys and mouse"), f"<table cellspacing=5>{rows}</table>", 600)


def show_about(window: "Window") -> None:
    about = window.tr(
        "Exact alignment of two sequences, after Gotoh (1982) and Comet (1998). "
        "The examples come from Swiss-Prot and EMBL, and the matrices from Biopython."
    )
    page = f"<h3>Pairlens {__version__}</h3><p>{about}</p>"
    _show_page(window, window.tr("About Pairlens"), page, 130)


def _show_page(window: "Window", title: str, html: str, height: int) -> None:
    dialog, page = QDialog(window), QTextBrowser()
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    page.setHtml(html)
    QVBoxLayout(dialog).addWidget(page)
    dialog.resize(620, height)
    dialog.show()
