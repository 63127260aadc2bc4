"""Fills a menu from sections, with their separators and submenus."""

from collections.abc import Iterable, Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from pairlens_workbench.framework.action import Section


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
    return submenus
