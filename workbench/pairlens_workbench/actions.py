"""The window's commands as data: one table gives the menus, the shortcuts and the help page."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from pairlens_workbench.examples import EXAMPLES, Example
from pairlens_workbench.inputs import A, B

if TYPE_CHECKING:
    from pairlens_workbench.window import Window


@dataclass(frozen=True, slots=True)
class Action:
    name: str
    menu: str
    text: str
    run: Callable[["Window"], object]
    keys: tuple[str, ...] = ()
    enabled: Callable[["Window"], bool] = lambda window: True
    starts_group: bool = False


def _has_result(window: "Window") -> bool:
    return window.document.result is not None


def _can_step(by: int, window: "Window") -> bool:
    """From an alignment that is not optimal, any step leads back to the optima."""
    result, optima = window.document.result, window.document.analysis.optima
    if result is None or result.shown.rank is None:
        return result is not None
    return optima is not None and 0 <= result.shown.rank + by < optima.count


def _has_ties(window: "Window") -> bool:
    optima = window.document.analysis.optima
    return optima is not None and optima.count > 1


def _turn(side: int, window: "Window") -> None:
    window.document.set_inputs(window.document.inputs.turning(side))


def _can_turn(side: int, window: "Window") -> bool:
    return window.document.inputs.is_nucleotide(side)


def _open_example(example: Example, window: "Window") -> None:
    window.loader.open_example(example)


ACTIONS = (
    Action("open", "&File", "&Open Sequences…", lambda w: w.choose_files(), ("Ctrl+O",)),
    Action("type", "&File", "&Paste or Type Sequences…", lambda w: w.ask_for_text(), ("Ctrl+N",)),
    Action(
        "close",
        "&File",
        "&Close All Sequences",
        lambda w: w.document.set_inputs(
            w.document.inputs.removing(range(len(w.document.inputs.records)))
        ),
        ("Ctrl+W",),
        lambda w: bool(w.document.inputs.records),
    ),
    Action(
        "save",
        "&File",
        "&Save Alignment as Text…",
        lambda w: w.exporter.save(),
        ("Ctrl+E",),
        _has_result,
        starts_group=True,
    ),
    Action("quit", "&File", "&Quit", lambda w: w.close(), ("Ctrl+Q",), starts_group=True),
    Action(
        "copy", "&Edit", "&Copy Alignment", lambda w: w.exporter.copy(), ("Ctrl+C",), _has_result
    ),
    Action("paste", "&Edit", "&Paste Sequences", lambda w: w.paste(), ("Ctrl+V",)),
    Action(
        "swap",
        "&Alignment",
        "S&wap A and B",
        lambda w: w.document.set_inputs(w.document.inputs.swapped()),
        ("Ctrl+T",),
        lambda w: w.document.inputs.has_pair,
    ),
    Action(
        "reverse_a",
        "&Alignment",
        "Reverse Complement &A",
        partial(_turn, A),
        ("Ctrl+Shift+R",),
        partial(_can_turn, A),
    ),
    Action(
        "reverse_b",
        "&Alignment",
        "Reverse Complement &B",
        partial(_turn, B),
        ("Ctrl+R",),
        partial(_can_turn, B),
    ),
    Action(
        "first",
        "&Alignment",
        "&First Optimum",
        lambda w: w.explorer.go_to(0),
        ("Alt+Home",),
        partial(_can_step, -1),
        starts_group=True,
    ),
    Action(
        "previous",
        "&Alignment",
        "&Previous Optimum",
        lambda w: w.explorer.step(-1),
        ("Ctrl+[",),
        partial(_can_step, -1),
    ),
    Action(
        "next",
        "&Alignment",
        "&Next Optimum",
        lambda w: w.explorer.step(1),
        ("Ctrl+]",),
        partial(_can_step, 1),
    ),
    Action(
        "last",
        "&Alignment",
        "&Last Optimum",
        lambda w: w.explorer.go_to_last(),
        ("Alt+End",),
        lambda w: _has_ties(w) and _can_step(1, w),
    ),
    Action(
        "random",
        "&Alignment",
        "&Random Optimum",
        lambda w: w.explorer.go_to_random(),
        ("Ctrl+/",),
        _has_ties,
    ),
    Action(
        "stop",
        "&Alignment",
        "&Stop",
        lambda w: w.jobs.stop(),
        ("Esc",),
        lambda w: bool(w.jobs.active),
        starts_group=True,
    ),
    Action("table", "&View", "&Table", lambda w: w.show_tab(w.table), ("Ctrl+1",)),
    Action("dots", "&View", "&Dot Plot", lambda w: w.show_tab(w.dots), ("Ctrl+2",)),
    Action(
        "zoom_in",
        "&View",
        "Zoom &In",
        lambda w: w.plot.camera.zoom_by(2),
        ("Ctrl++", "Ctrl+="),
        _has_result,
        starts_group=True,
    ),
    Action(
        "zoom_out",
        "&View",
        "Zoom &Out",
        lambda w: w.plot.camera.zoom_by(0.5),
        ("Ctrl+-",),
        _has_result,
    ),
    Action(
        "whole", "&View", "Show the &Whole", lambda w: w.plot.camera.fit(), ("Ctrl+0",), _has_result
    ),
    Action(
        "cells",
        "&View",
        "Zoom to &Cells",
        lambda w: w.plot.zoom_to_cells(),
        ("Ctrl+9",),
        _has_result,
    ),
    *(
        Action(example.file, "E&xamples", example.title, partial(_open_example, example))
        for example in EXAMPLES
    ),
    Action("keys", "&Help", "&Keys and Mouse", lambda w: w.show_keys(), ("F1",)),
    Action("about", "&Help", "&About Pairlens", lambda w: w.show_about()),
)

GESTURES = (
    ("Wheel, + and −", "Zoom a plot"),
    ("Drag, arrow keys", "Pan a plot"),
    ("Double-click", "Zoom to the cells there, from a plot or the alignment"),
    ("Click on the path", "Select that column; with Shift, extend the selection"),
    ("Click on a pink branch", "Take that tied variant"),
    ("Drag, Shift+arrow keys", "Select columns in the alignment"),
    ("A, B, Delete", "In the list of sequences: use as A, use as B, remove"),
)
