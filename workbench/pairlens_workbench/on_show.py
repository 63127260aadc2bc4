"""Gathers what the window shows into the values that figures and reports are made from."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pairlens.editing.constraints import Constraints
from pairlens.figures.kinds import KINDS, Stage
from pairlens.projects.exhibit import Exhibit
from pairlens.projects.pair_analysis import Findings, Scene

if TYPE_CHECKING:
    from pairlens_workbench.window import Window

_FIGURE_OF_TAB = {
    "table": "table",
    "dots": "dotplot",
    "significance": "histogram",
    "weights": "weights",
    "stability": "stability",
    "matrix": "gaps",
    "bank": "bank",
    "automaton": "automaton",
    "map-table": "map-table",
}


def scene_of(window: "Window") -> Scene:
    document, result = window.document, window.document.result
    assert result is not None
    analysis, sheet = document.analysis, document.worksheet
    weighting, found = window.motif_finder.weighting, document.occurrences
    findings = Findings(
        result.optimum.alignment,
        table=result.table,
        near=result.near,
        ties=analysis.ties,
        margins=analysis.margins,
        weighting=weighting,
        occurrences=found if found and found.weighting.motifs == weighting.motifs else None,
        policy=document.policy,
        studied=window.shuffler.current,
        mapped=window.stability.current,
    )
    view, constraints = window.view_state.capture(), sheet.constraints if sheet else Constraints()
    if findings.studied:  # as far as the shuffles have come
        view = replace(view, shuffling=findings.studied.shuffling)
    others = window.bank.found, window.proteome.found, window.automaton.found
    matches = analysis.matches or ()
    return Scene(result.shown, findings, view, result.compared, matches, constraints, *others)


def exhibit_of(window: "Window") -> Exhibit:
    kinship = window.kin.grown.kinship if window.kin.grown else None
    return Exhibit(window.maps.alignment, kinship, window.kin.multiple, window.view_state.capture())


def stage_of(window: "Window", kind: str) -> Stage:
    return scene_of(window) if KINDS[kind].stage is Scene else exhibit_of(window)


def rows_figure(window: "Window") -> str | None:
    """The kind of figure that the lower view makes, if it shows anything."""
    if window.workspace.shows_family_rows:
        return "family" if window.kin.multiple else None
    return "maps" if window.maps.found else "alignment" if window.document.result else None


def plot_figure(window: "Window") -> str | None:
    """Likewise for the upper view. A tab with no plot to give offers the alignment."""
    key = window.workspace.current.key
    if key == "family":
        return window.family.plot.currentData() if window.kin.grown else None
    lacks_plot = {
        "bank": not (window.bank.found and window.bank.found.law),
        "pairs": not window.proteome.found,
        "automaton": not window.automaton.found,
    }
    kind = window.proteome.kind.currentData() if key == "pairs" else _FIGURE_OF_TAB.get(key)
    rows = rows_figure(window)
    return kind if rows and kind and not lacks_plot.get(key) else rows


def ranges_on_view(window: "Window", kind: str) -> dict[str, Any]:
    """One selected column is only a cursor."""
    chosen = window.document.selection
    if kind in window.plots:
        spans = window.plots[kind].plot.positions_on_view
        return dict(zip(("crop_a", "crop_b"), spans, strict=True))
    if kind == "alignment":
        return {"columns": (chosen.start + 1, chosen.stop) if len(chosen) > 1 else None}
    return {}
