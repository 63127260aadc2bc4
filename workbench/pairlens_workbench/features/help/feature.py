"""The pages of the Help menu."""

from functools import partial
from html import escape
from importlib.resources import files

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from pairlens_workbench.features.help.manual_dialog import ManualDialog
from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.commands import Commands
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.system.error_log import versions

_GESTURES = (
    (translatable("Wheel, + and −"), translatable("Zoom a plot")),
    (translatable("Drag, arrow keys"), translatable("Pan a plot")),
    (
        translatable("Right and Left"),
        translatable("Fill and clear the next cell, under Cell by Cell"),
    ),
    (
        translatable("Double-click"),
        translatable("Zoom to the cells there, from a plot or the alignment"),
    ),
    (
        translatable("Click on the path"),
        translatable("Select that column; with Shift, extend the selection"),
    ),
    (translatable("Click on a pink branch"), translatable("Take that tied variant")),
    (
        translatable("Arrow keys"),
        translatable("Move the cursor in the alignment; with Shift, select"),
    ),
    (translatable("Drag over residues"), translatable("Select a block")),
    (translatable("Drag the selection"), translatable("Slide its residues")),
    (translatable("Drag the ruler or the match line"), translatable("Select columns")),
    (translatable("Click a name"), translatable("Select its row; with Shift or Ctrl, more rows")),
    (translatable("Drag selected names"), translatable("Reorder the rows")),
    (translatable("Ctrl+wheel"), translatable("Zoom the alignment")),
    (
        translatable("Drag an orange bracket"),
        translatable("Move an end of a hand-made local alignment"),
    ),
    (
        translatable("Ctrl+click a residue"),
        translatable("Pin it to the one under the cursor, in another row"),
    ),
    (translatable("A number, then a key"), translatable("Insert, remove or slide that many times")),
    (
        translatable("A, B, F2, Delete"),
        translatable("In the list of sequences: use as A, use as B, rename, remove"),
    ),
)


class HelpFeature(WindowFeature):
    """The Help menu."""

    def sections(self) -> list[Section]:
        parent = self.context.parent
        pages = [
            Action("manual", tr("A &Tour, and the Manual"), lambda: ManualDialog(parent).show()),
            Action(
                "keys",
                tr("&Keys and Mouse"),
                partial(_show_keys, self.context.commands, parent),
                keys="F1",
            ),
            Action("about", tr("&About Pairlens"), partial(_show_about, parent)),
        ]
        return [Section(Menu.HELP, 0, pages)]


def _show_keys(commands: Commands, parent: QWidget) -> None:
    groups = {tr("Mouse and cursor"): [(tr(keys), tr(effect)) for keys, effect in _GESTURES]}
    for section, action in commands.declared:
        if action.keys:
            command = commands[action.name]
            keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            title = tr(section.menu.value).replace("&", "")
            groups.setdefault(title, []).append((keys, command.iconText()))
    rows = "".join(
        f"<tr><td colspan=2><h3>{escape(title)}</h3></td></tr>"
        + "".join(
            f"<tr><td><b>{escape(keys)}</b></td><td>{escape(does)}</td></tr>"
            for keys, does in listed
        )
        for title, listed in groups.items()
    )
    _show_page(parent, tr("Keys and mouse")).setHtml(f"<table cellspacing=5>{rows}</table>")


def _show_about(parent: QWidget) -> None:
    about = tr("A workbench for sequence alignment, after Gotoh (1982) and Comet (1998).")
    credits = (
        (files("pairlens_resources") / "CREDITS.md").read_text("utf-8").replace("# ", "### ", 1)
    )
    text = f"## Pairlens\n\n{about}\n\n{', '.join(versions().splitlines())}\n\n{credits}"
    _show_page(parent, tr("About Pairlens")).setMarkdown(text.replace("\n## ", "\n### "))


def _show_page(parent: QWidget, title: str) -> QTextBrowser:
    dialog, page = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    page.setAccessibleName(title)
    QVBoxLayout(dialog).addWidget(page)
    dialog.resize(680, 600)
    dialog.show()
    return page
