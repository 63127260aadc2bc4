"""The Pair and Alignment layouts, and their docks."""

import pytest
from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea

from pairlens.editing.gap_layout import GapLayout
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens_workbench.framework.panel import PanelArea
from pairlens_workbench.model.examples import EXAMPLES
from pairlens_workbench.model.jobs import Job
from tests.window.conftest import CONTROL, LEFT, NO_KEY, User
from tests.window.parts import NamedWindow

PAIR_DOCKS = {"sequences", "scoring", "inspector", "ties", "local", "counts", "hand", "motifs"}
LISTS = ["Ties", "Local", "Counts", "Edits", "Motifs"]


@pytest.fixture(autouse=True)
def small_screen(user, window):
    window.resize(1280, 720)
    user.settle()


@pytest.fixture
def next_start(user, qtbot):
    """Closes the window, and returns the user of a new one."""
    opened = []

    def start(before=lambda: None):
        user.window._may_close = True
        user.window.close()
        before()
        opened.append(window := NamedWindow())
        qtbot.addWidget(window, before_close_func=lambda _: setattr(window, "_may_close", True))
        window.show()
        window.start_with_example()
        (other := User(qtbot, window)).settle()
        return other

    yield start
    for window in opened:
        window.jobs.close()
        window.jobs.join()


def open_alignment(user):
    user.open_example("haemoglobin.fasta")
    inputs = user.window.document.inputs
    rows = [record.residues.ljust(150, "-") for record in inputs.records]
    edits = AlignmentEdits(tuple(map(SequenceRegion, range(len(rows)))))
    edits = edits.adding(GapLayout.of_all_columns(rows))
    user.window.document.set_inputs(inputs.adding_alignment(edits))
    user.settle()


def shown(window):
    return {key for key, dock in window.docks.by_key.items() if dock.isVisible()}


def toggle_in_panels_menu(user, title):
    menu = user.window.commands.submenus["Pa&nels"]
    menu.popup(QPoint())
    items = {item.text(): item for item in menu.actions()}
    user.click(menu, menu.actionGeometry(items[title]).center())
    return list(items)


def test_an_alignment_fills_two_thirds_of_the_window_and_hides_what_is_of_the_pair(user, window):
    switch = window.tool_bar.buttons
    assert shown(window) == PAIR_DOCKS and not switch["alignment_layout"].isEnabled()
    open_alignment(user)
    rows = window.workspace.rows
    assert (window.width(), window.height()) == (1280, 720)
    assert rows.width() * rows.height() >= 2 / 3 * 1280 * 720
    assert window.messages.isVisible()
    assert window.messages.mapTo(window, QPoint()).y() < rows.mapTo(window, QPoint()).y()
    assert list(user.dock_tabs()) == ["Edits", "Sequences", "Scoring", "Confidence", "Motifs"]
    assert not any(x.isVisible() for x in (window.tabs, window.inspector, window.score))
    assert switch["alignment_layout"].isChecked() and not switch["pair_layout"].isChecked()
    for _ in range(2):  # a second click leaves the button down
        user.click(switch["pair_layout"])
        assert switch["pair_layout"].isChecked() and not switch["alignment_layout"].isChecked()
    assert shown(window) == PAIR_DOCKS and list(user.dock_tabs()) == LISTS
    assert window.tabs.isVisible() and window.score.isVisible()


def test_asking_for_a_plot_leaves_the_alignment_layout_and_a_project_keeps_either(user, window):
    open_alignment(user)
    assert window.view_state.capture().editor.all_rows
    whole = window.view_state.capture()
    user.press(Qt.Key.Key_2, CONTROL)
    assert window.dots.isVisible() and not window.document.shows_all_rows
    pair = window.view_state.capture()
    for view in (whole, pair):
        window.view_state.restore(view)
        user.settle()
        assert window.tabs.isVisible() == (view is pair) != window.document.shows_all_rows


def test_docks_are_closed_moved_and_remembered_for_each_layout(user, window, next_start):
    user.click(window.docks.by_key["inspector"].close_button)
    toggle_in_panels_menu(user, "Counts")
    window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, window.docks.by_key["motifs"])
    open_alignment(user)
    listed = toggle_in_panels_menu(user, "Scoring")
    assert listed == ["Sequences", "Scoring", "Edits", "Confidence", "Motifs"]
    user = next_start()
    window = user.window
    assert shown(window) == PAIR_DOCKS - {"inspector", "counts"}
    assert list(user.dock_tabs()) == ["Ties", "Local", "Edits"] and window.motifs.isVisible()
    toggle_in_panels_menu(user, "Counts")
    assert window.counts.isVisible() and not window.ties.isVisible()
    user.choose_in_menu("default_layout")
    assert shown(window) == PAIR_DOCKS and list(user.dock_tabs()) == LISTS
    open_alignment(user)
    assert list(user.dock_tabs()) == ["Edits", "Sequences", "Confidence", "Motifs"]


def test_the_settings_of_the_release_keep_their_theme_size_and_recent_projects(
    user, window, next_start, state_folder
):
    window.resize(790, 600)
    user.settle()
    height, geometry = window.height(), window.saveGeometry()

    def write_as_the_release_did():
        settings = QSettings(str(state_folder / "window.ini"), QSettings.Format.IniFormat)
        settings.clear()
        settings.setValue("layout/window", geometry)
        for name in ("choices", "results", "views", "details"):
            settings.setValue(f"layout/{name}", window.workspace.splitter.saveState())
        settings.setValue("look/theme", "dark")
        settings.setValue("recent/0", "old.pairlens")
        settings.sync()

    later = next_start(write_as_the_release_did).window
    assert later.height() == height and shown(later) == PAIR_DOCKS
    assert later.commands["dark"].isChecked()
    assert [path.name for path in later.session.preferences.recent] == ["old.pairlens"]


def test_maps_bring_their_own_lists(user, window):
    user.open_example("minisatellite.txt")
    assert list(user.dock_tabs()) == ["History", "Units"] and window.map_events.isVisible()
    user.open_example("haemoglobin.fasta")
    assert list(user.dock_tabs()) == LISTS and window.ties.isVisible()


def test_every_example_and_tab_fits_a_small_screen_without_scrolling_the_scoring(user, window):
    for example in EXAMPLES:
        user.open_example(example.command)
        QTest.qWait(20)
        assert (window.width(), window.height()) == (1280, 720)
        scroller = window.docks.by_key["scoring"].findChild(QScrollArea)
        assert not scroller.verticalScrollBar().isVisible(), example.command
    user.open_example("haemoglobin.fasta")
    bar = window.tabs.tabBar()
    for panel in window.workspace.in_area(PanelArea.PLOTS):
        if panel.under_more:
            user.show(panel.widget)
            assert window.workspace.current is panel
            assert bar.sizeHint().width() + window.workspace.more.width() <= window.tabs.width()


def test_a_long_label_of_work_does_not_widen_the_window(user, window):
    def work(progress):
        while True:
            progress(0.5)

    job = Job(window.jobs)
    job.submit("Saving " + "a long name " * 30, work, print)
    user.wait_for(window.status.stop.isVisible)
    QTest.qWait(20)
    assert window.width() == 1280 and window.status.activity.width() > 100
    QTest.mouseClick(window.status.stop, LEFT, NO_KEY)
    user.settle()


def test_tab_reaches_only_what_is_on_the_screen_after_a_change_of_layout(user, window):
    open_alignment(user)
    for layout in ("pair_layout", "alignment_layout"):
        user.choose_in_menu(layout)
        stops = []
        while len(stops) < 200 and (not stops or QApplication.focusWidget() not in stops[:-1]):
            user.press(Qt.Key.Key_Tab, wait=False)
            stops.append(QApplication.focusWidget())
        assert window.tool_bar.buttons[layout] in stops
        assert all(stop.isVisible() and stop.mapTo(window, QPoint()).x() >= 0 for stop in stops)


def test_a_list_shrinks_before_its_dock_scrolls(user, window):
    user.choose(window.scoring.preset, "edit")
    user.paste(">a\n" + "AAAAWC" * 9 + "\n>b\n" + "AAAWC" * 9)
    assert window.ties.model.rowCount() > 6
    assert not window.docks.by_key["ties"].widget().verticalScrollBar().isVisible()
