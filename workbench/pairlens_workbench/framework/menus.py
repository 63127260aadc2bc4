"""Fills menus and context menus from sections, with their separators and submenus."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from pairlens_workbench.framework.action import Section, ViewKind

_MNEMONIC = re.compile("&([^&])")
_FEWEST_IN_SUBMENU = 3


class _MenuKeys(QObject):
    """Keeps plain keys for an open menu. A letter would otherwise reach the alignment behind it,
    where L locks and H hides."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        if is_plain := not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.accept()
        return is_plain


def fill_menu(
    menu: QMenu, sections: Iterable[Section], items: Mapping[str, QAction]
) -> dict[str, QMenu]:
    """Add the items of these sections in the order given, and return the submenus by title."""
    submenus: dict[str, QMenu] = {}
    last_group: dict[QMenu, object] = {}

    def enter(target: QMenu, group: object) -> QMenu:
        if last_group.get(target, group) != group:
            target.addSeparator()
        last_group[target] = group
        target.setToolTipsVisible(True)
        return target

    for section in sections:
        group, title = (section.menu, section.rank), section.submenu
        if title and title not in submenus:
            submenus[title] = QMenu(title, menu)
            enter(menu, group).addMenu(submenus[title])
        target = enter(submenus[title], (group, section.order)) if title else enter(menu, group)
        target.addActions([items[action.name] for action in section.actions])
    keys = _MenuKeys(menu)
    for each in (menu, *submenus.values()):
        each.installEventFilter(keys)
    return submenus


def context_menu(
    sections: Iterable[Section], kind: ViewKind, commands: Mapping[str, QAction], view: QWidget
) -> QMenu:
    """Return a menu of the actions declared for this kind of view. It is deleted when it closes.

    Its items are copies of the commands, since items from several menus meet here and may need
    other mnemonics. A submenu that would hold only one or two items is left unfolded.
    """
    menu = QMenu(view)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    parts = [
        replace(section, actions=actions)
        for section in sections
        if (actions := [each for each in section.actions if kind in each.context_menus])
    ]
    sizes = Counter(part.submenu for part in parts for _ in part.actions)
    parts = [x if sizes[x.submenu] >= _FEWEST_IN_SUBMENU else replace(x, submenu="") for x in parts]
    items = {x.name: _copy(commands[x.name], menu) for part in parts for x in part.actions}
    for each in (menu, *fill_menu(menu, parts, items).values()):
        _make_mnemonics_unique(each)
    return menu


def _copy(command: QAction, menu: QMenu) -> QAction:
    keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    item = QAction(f"{command.text()}\t{keys}" if keys else command.text(), menu)
    item.setEnabled(command.isEnabled())
    item.setCheckable(command.isCheckable())
    item.setChecked(command.isChecked())
    if command.toolTip() != command.iconText():
        item.setToolTip(command.toolTip())
    item.triggered.connect(command.trigger)
    return item


def _make_mnemonics_unique(menu: QMenu) -> None:
    """Leave each mnemonic to the first item that has it, and give later ones a free letter."""
    taken: set[str] = set()
    clashing = []
    for item in menu.actions():
        if found := _MNEMONIC.search(item.text()):
            if found[1].lower() in taken:
                clashing.append(item)
            taken.add(found[1].lower())
    for item in clashing:
        text, tab, keys = _MNEMONIC.sub(r"\1", item.text()).partition("\t")
        free = [k for k, x in enumerate(text) if x.isalpha() and x.lower() not in taken]
        if free:
            taken.add(text[free[0]].lower())
            text = f"{text[: free[0]]}&{text[free[0] :]}"
        item.setText(text + tab + keys)
