import gc
import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QTabBar

from pairlens_workbench.widgets.theme import use_theme
from tests.window.parts import NamedWindow

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
PATIENCE_MS = 120_000  # a first run compiles


def path_to(action, menu):
    """Return the items that lead from a menu, through its submenus, to an action."""
    for item in menu.actions():
        if item is action:
            return [item]
        if item.menu() and (rest := path_to(action, item.menu())):
            return [item, *rest]
    return []


class User:
    """Does to the window what a person does, and reads what a person sees."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    def wait_for(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def settle(self):
        QApplication.processEvents()
        jobs, workspace = self.window.jobs, self.window.workspace
        self.wait_for(lambda: not jobs.active and workspace.pair_plot.tiles.is_settled)

    def click(self, widget, point=None, modifier=NO_KEY):
        QTest.mouseClick(widget, LEFT, modifier, point or widget.rect().center())
        self.settle()

    def tick(self, box):
        self.click(box, box.rect().center() - box.rect().topRight() * 0.42)

    def press(self, key, modifier=NO_KEY, *, wait=True):
        self.window.activateWindow()
        self.wait_for(self.window.isActiveWindow)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        if wait:
            self.settle()

    def type_in(self, box, text, *, wait=True):
        box.setFocus()
        box.selectAll()
        QTest.keyClicks(box, text)
        QTest.keyClick(box, Qt.Key.Key_Return)
        if wait:
            self.settle()

    def choose(self, box, text):
        box.showPopup()
        row = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert row >= 0
        box.view().setCurrentIndex(box.model().index(row, 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.settle()

    def paste(self, text, *, wait=True):
        QGuiApplication.clipboard().setText(text)
        self.window.plot.setFocus()
        self.press(Qt.Key.Key_V, CONTROL, wait=wait)

    def open_example(self, file):
        self.choose_in_menu(file)

    def choose_in_menu(self, name):
        bar, action = self.window.menuBar(), self.window.commands[name]
        holder = bar
        for step in path_to(action, bar):
            QTest.mouseClick(holder, LEFT, NO_KEY, holder.actionGeometry(step).center())
            if step is not action:
                holder = step.menu()
                self.wait_for(holder.isVisible)
        self.settle()

    def show(self, panel):
        if (tabs := self.window.tabs).indexOf(panel) < 0:
            bar, place = self.dock_tabs()[self.window.panel_of(panel).title]
            self.click(bar, bar.tabRect(place).center())
            return
        if not tabs.isTabVisible(place := tabs.indexOf(panel)):
            menu = self.window.workspace.more.menu()
            action = next(each for each in menu.actions() if each.text() == tabs.tabText(place))
            menu.popup(QPoint())
            self.click(menu, menu.actionGeometry(action).center())
        self.click(tabs.tabBar(), tabs.tabBar().tabRect(tabs.indexOf(panel)).center())

    def dock_tabs(self):
        """Return the bar and the place of each tab of the docks, by its title."""
        bars = [x for x in self.window.children() if isinstance(x, QTabBar) and x.isVisible()]
        return {x.tabText(k): (x, k) for x in bars if x.x() >= 0 for k in range(x.count())}

    def point_of(self, i, j):
        plot = self.window.plot
        return plot.mapFromScene(plot.camera.mapToScene(plot.camera.point_of(i, j)))

    def click_cell(self, i, j, modifier=NO_KEY):
        self.point_at(i, j)
        self.click(self.window.plot.viewport(), self.point_of(i, j), modifier)

    def double_click_cell(self, i, j):
        self.point_at(i, j)
        point = self.window.plot.viewport().mapTo(self.window, self.point_of(i, j))
        QTest.mouseDClick(self.window.windowHandle(), LEFT, NO_KEY, point)
        self.settle()

    def residue_at(self, column, row):
        return self.window.alignment.view.rect_of(column, row).center()

    def click_residue(self, column, side, modifier=NO_KEY):
        self.click(self.window.alignment.view.viewport(), self.residue_at(column, side), modifier)

    def name_at(self, row):
        view = self.window.alignment.view
        return QPoint(view.grid.names_left + 30, view.rect_of(view.top_column, row).center().y())

    def click_name(self, row, modifier=NO_KEY):
        self.click(self.window.alignment.view.viewport(), self.name_at(row), modifier)

    def drag_in_rows(self, start, *points, on_each=lambda: None):
        viewport = self.window.alignment.view.viewport()
        QTest.mousePress(viewport, LEFT, NO_KEY, start)
        for point in points:
            QTest.mouseMove(viewport, point)
            on_each()
        QTest.mouseRelease(viewport, LEFT, NO_KEY, points[-1])
        self.settle()

    def select_block(self, columns, rows):
        """Drag from the first column and row to the last."""
        self.press(Qt.Key.Key_Escape)
        self.drag_in_rows(*map(self.residue_at, columns, rows))

    def take_offer(self, text):
        strips = self.window.messages.strips.values()
        self.click(next(x for strip in strips for x in strip.buttons if x.text() == text))

    def click_row(self, view, row):
        self.click(
            view.viewport(), view.visualRect(view.model().index(row, 0)).topLeft() + QPoint(8, 8)
        )

    def point_at(self, i, j):
        QTest.qWait(15)  # pyqtgraph drops moves that come too fast
        QTest.mouseMove(self.window.plot.viewport(), self.point_of(i, j))
        self.settle()

    def colour_at(self, i, j):
        return self.window.plot.viewport().grab().toImage().pixelColor(self.point_of(i, j))

    @property
    def score(self):
        label = self.window.score.labels["Score"].text()
        return label.removeprefix("Score <b>").partition("</b>")[0].replace("−", "-")

    @property
    def rows(self):
        return self.window.document.result.alignment.rows

    @property
    def names(self):
        return [each.id for each in self.window.document.result.alignment.sequences]

    @property
    def shown(self):
        """The names and the rows on screen, from top to bottom, without the hidden columns."""
        shown = self.window.alignment.view.shown
        return {
            shown.sequences[row].id: "".join(shown.rows[row][k] for k in shown.columns)
            for row in shown.order
        }

    @property
    def messages(self):
        return " ".join(strip.label.text() for strip in self.window.messages.strips.values())

    @property
    def inspector(self):
        return " ".join(self.window.inspector.text.toPlainText().split())


@pytest.fixture
def window_class():
    return NamedWindow


@pytest.fixture
def user(qtbot, window_class):
    gc.disable()  # as the application does, or a worker could destroy a widget
    window = window_class()
    qtbot.addWidget(window, before_close_func=lambda _: setattr(window, "_may_close", True))
    window.resize(1366, 740)
    window.show()
    window.start_with_example()
    user = User(qtbot, window)
    user.settle()
    yield user
    use_theme("system")
    window.jobs.close()
    window.session.end()
    window.jobs.join()
    gc.collect()
    gc.enable()
    assert not [each for each in threading.enumerate() if each.name.startswith("pairlens-job")]


@pytest.fixture
def window(user):
    return user.window


@pytest.fixture
def save_to(tmp_path, monkeypatch):
    """Has the next dialog for saving lead to this name."""
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 1)

    def lead(name):
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(tmp_path / name)])
        return tmp_path / name

    return lead
