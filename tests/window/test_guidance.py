"""What the window says when it has nothing to show, and whether that can be read."""

import pytest
from PySide6.QtCore import Qt

from pairlens_workbench.model.labels import format_duration
from tests.window.conftest import CONTROL

Key = Qt.Key


def lightnesses(widget):
    image = widget.grab().toImage()
    middle = image.height() // 2
    rows = range(max(middle - 12, 0), min(middle + 12, image.height()))
    return [image.pixelColor(x, y).lightness() for x in range(image.width()) for y in rows]


def test_a_message_stays_readable_when_the_theme_changes(user, window):
    user.open_example("haemoglobin.fasta")
    (strip,) = window.messages.strips.values()
    for theme, is_dark in (("dark", True), ("light", False)):
        user.choose_in_menu(theme)
        ground = strip.grab().toImage().pixelColor(2, 2).lightness()
        text = strip.label.palette().windowText().color().lightness()
        assert (ground < 100, text > 200) == (is_dark, is_dark) and abs(ground - text) > 130


def test_an_empty_tab_says_what_to_do(user, window):
    user.press(Key.Key_N, CONTROL)
    for panel, chart, step in (
        (window.significance, window.significance.charts, "File > Examples"),
        (window.stability, window.stability.plot, "File > Examples"),
        (window.weights, window.weights.plot, "File > Examples"),
        (window.all_pairs, window.all_pairs.chart, "Compare a Database"),
    ):
        user.show(panel)
        assert step in chart.hint and min(lightnesses(chart)) < 160


@pytest.mark.parametrize("restart", ["button", "click"])
def test_a_stopped_dot_plot_says_so_and_can_be_drawn_again(user, window, restart):
    plot = window.dots.plot
    user.press(Key.Key_2, CONTROL, wait=False)
    user.press(Key.Key_Escape)
    assert "stopped" in user.messages and plot.is_undrawn
    (strip,) = window.messages.strips.values()
    user.click(strip.buttons[0] if restart == "button" else plot.viewport())
    user.wait_for(lambda: not plot.tiles.is_blank)
    assert not user.messages and not plot.is_undrawn


def test_an_estimate_is_given_in_a_unit_that_suits_it():
    written = [format_duration(each) for each in (0.2, 21.3, 91, 3462, 9000 * 2, 10**6)]
    assert written == ["1 second", "22 seconds", "2 minutes", "58 minutes", "5 hours", "12 days"]
