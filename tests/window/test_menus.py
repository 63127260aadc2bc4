"""The menus, the context menus and the tool bar."""

import re
from collections import Counter

from PySide6.QtGui import QContextMenuEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMenu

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


def test_context_menus_fit_have_unique_mnemonics_and_run_their_commands(user, window):
    for view in (window.alignment.view, window.plot):
        point = view.viewport().rect().center()
        place = view.viewport().mapToGlobal(point)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, place)
        QApplication.sendEvent(view.viewport(), event)
        menu = QApplication.activePopupWidget()
        assert menu.height() < 680
        assert not any(map(repeated_mnemonics, (menu, *menu.findChildren(QMenu))))
        QGuiApplication.clipboard().clear()
        copy = next(item for item in menu.actions() if item.iconText().startswith("Copy"))
        user.click(menu, menu.actionGeometry(copy).center())
        assert "HBA_HUMAN" in QGuiApplication.clipboard().text()


def test_the_tool_bar_undoes_and_its_icons_follow_the_theme(user, window):
    def lightest():
        image = undo.icon().pixmap(undo.iconSize()).toImage()
        colours = (image.pixelColor(x, y) for x in range(18) for y in range(18))
        return max(colour.lightness() for colour in colours if colour.alpha() > 200)

    undo = window.tool_bar.buttons["undo"]
    assert not undo.isEnabled() and lightest() < 60
    user.choose_in_menu("swap")
    user.click(undo)
    assert user.names == ["HBA_HUMAN", "HBB_HUMAN"]
    user.choose_in_menu("dark")
    assert lightest() > 200
