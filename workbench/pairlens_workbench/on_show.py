"""Gathers what the window shows into the values that figures and reports are made from."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pairlens.editing.constraints import Constraints
from pairlens.figures.data import FigureData, MsaFigureData
from pairlens.figures.kinds import kinds_for
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData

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


def scene_of(window: "Window") -> PairFigureData:
    document, result = window.document, window.document.result
    assert result is not None
    alternatives, edits = document.alternatives, document.edits
    weighting, found = window.motif_finder.weighting, document.occurrences
    analysis = PairAnalysis(
        result.optimum.alignment,
        table=result.table,
        near=result.near,
        ties=alternatives.ties,
        margins=alternatives.margins,
        weighting=weighting,
        occurrences=found if found and found.weighting.motifs == weighting.motifs else None,
        policy=document.policy,
        studied=window.shuffler.current,
        mapped=window.stability.current,
    )
    view, constraints = window.view_state.capture(), edits.constraints if edits else Constraints()
    if analysis.studied:  # as far as the shuffles have come
        view = replace(view, shuffling=analysis.studied.shuffling)
    matches = alternatives.matches or ()
    return PairFigureData(result.displayed, analysis, view, result.compared, matches, constraints)


def figures_of(window: "Window") -> dict[str, FigureData]:
    """The data of each kind of figure that can be drawn now."""
    phylogeny = window.kin.grown.phylogeny if window.kin.grown else None
    searched, msa = window.database.found, None
    if (rows := window.kin.multiple) and phylogeny:
        msa = MsaFigureData(
            rows, tuple(phylogeny.tree.order), window.alignment.colours.currentData()
        )
    found: list[FigureData | None] = [
        scene_of(window) if window.document.result else None,
        window.automaton.found,
        searched if searched and searched.distribution else None,
        window.proteome.found,
        window.maps.alignment,
        phylogeny,
        msa,
    ]
    return {kind: data for data in found if data is not None for kind in kinds_for(type(data))}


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
        "bank": not (window.database.found and window.database.found.distribution),
        "pairs": not window.proteome.found,
        "automaton": not window.automaton.found,
    }
    kind = window.proteome.kind.currentData() if key == "pairs" else _FIGURE_OF_TAB.get(key)
    rows = rows_figure(window)
    return kind if (rows or key in lacks_plot) and kind and not lacks_plot.get(key) else rows


def ranges_on_view(window: "Window", kind: str) -> dict[str, Any]:
    """One selected column is only a cursor."""
    chosen = window.document.selection
    if kind in window.plots:
        spans = window.plots[kind].plot.positions_on_view
        return dict(zip(("crop_a", "crop_b"), spans, strict=True))
    if kind == "alignment":
        return {"columns": (chosen.start + 1, chosen.stop) if len(chosen) > 1 else None}
    return {}
