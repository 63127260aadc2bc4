"""The pages of the Help menu."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout

from pairlens_workbench.system.error_log import versions

if TYPE_CHECKING:
    from pairlens_workbench.action import Action
    from pairlens_workbench.window import Window

_GESTURES = (
    ("Wheel, + and −", "Zoom a plot"),
    ("Drag, arrow keys", "Pan a plot"),
    ("Right and Left", "Fill and clear the next cell, under Cell by Cell"),
    ("Double-click", "Zoom to the cells there, from a plot or the alignment"),
    ("Click on the path", "Select that column; with Shift, extend the selection"),
    ("Click on a pink branch", "Take that tied variant"),
    ("Arrow keys", "Move the cursor in the alignment; with Shift, select"),
    ("Drag a residue", "Slide it in a hand-made alignment; elsewhere, select"),
    ("Drag the match line", "Select columns"),
    ("Drag an orange bracket", "Move an end of a hand-made local alignment"),
    ("Ctrl+click a residue", "Pin it to the one under the cursor in the other row"),
    ("A number, then a key", "Insert, remove or slide that many times"),
    ("A, B, Delete", "In the list of sequences: use as A, use as B, remove"),
)


def show_keys(window: "Window", actions: Iterable["Action"]) -> None:
    sections = {
        window.tr("Mouse and cursor"): [
            (window.tr(keys), window.tr(effect)) for keys, effect in _GESTURES
        ]
    }
    for action in actions:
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
    _show_page(window, window.tr("Keys and mouse")).setHtml(f"<table cellspacing=5>{rows}</table>")


def show_about(window: "Window") -> None:
    about = window.tr("Exact alignment of two sequences, after Gotoh (1982) and Comet (1998).")
    credits = (
        (files("pairlens_resources") / "CREDITS.md").read_text("utf-8").replace("# ", "### ", 1)
    )
    text = f"## Pairlens\n\n{about}\n\n{', '.join(versions().splitlines())}\n\n{credits}"
    _show_page(window, window.tr("About Pairlens")).setMarkdown(text.replace("\n## ", "\n### "))


def _show_page(window: "Window", title: str) -> QTextBrowser:
    dialog, page = QDialog(window), QTextBrowser()
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    page.setAccessibleName(title)
    QVBoxLayout(dialog).addWidget(page)
    dialog.resize(680, 600)
    dialog.show()
    return page
