"""The menus, the context menus and the tool bar."""

import re
from collections import Counter

from PySide6.QtWidgets import QMenu

from tests.window.conftest import path_to


def repeated_mnemonics(menu):
    letters = Counter(
        found[1].lower()
        for item in menu.actions()
        if (found := re.search("&([^&])", item.text().replace("&&", "")))
    )
    return [letter for letter, count in letters.items() if count > 1]


def titles(menu):
    return [item.iconText() for item in menu.actions() if not item.isSeparator()]


def test_seven_menus_hold_every_command_and_fit_a_small_screen(window):
    bar = window.menuBar()
    assert titles(bar) == ["File", "Edit", "Select", "Align", "Analyse", "View", "Help"]
    assert all(path_to(command, bar) for command in window.commands.values())
    assert max(menu.sizeHint().height() for menu in bar.findChildren(QMenu)) < 680


def test_no_two_items_of_a_menu_share_a_mnemonic(window):
    bar = window.menuBar()
    repeated = {menu.title(): repeated_mnemonics(menu) for menu in bar.findChildren(QMenu)}
    assert not repeated_mnemonics(bar)
    assert not {title: letters for title, letters in repeated.items() if letters}


def test_related_items_stand_together_in_the_usual_order(window):
    file, edit = (titles(item.menu()) for item in window.menuBar().actions()[:2])
    assert [title.split()[0] for title in file[:5]] == ["New", "Open", "Open", "Open", "Recent"]
    assert [title.split()[0] for title in edit[:4]] == ["Undo", "Redo", "Copy", "Paste"]
