"""The parts of the inspector's text that the DP matrix and the dot plot share."""

from html import escape

from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr, translatable

STEP_NAMES = translatable("a pair"), translatable("a gap in B"), translatable("a gap in A")


def cell_title(result: PairResult, i: int, j: int) -> str:
    """Return a paragraph that names the two residues of a cell."""

    def residue(side: str, sequence: Sequence, place: int) -> str:
        if place == 0:
            return tr("the start of {0}").format(side)
        letter = escape(sequence.residues[place - 1])
        return f"{side}&nbsp;{sequence.position(place - 1):,}&nbsp;<b>{letter}</b>"

    a, b = result.alignment.sequences
    title = tr("{0} with {1}").format(residue("A", a, i), residue("B", b, j))
    return f"<p>{title[0].upper()}{title[1:]}</p>"


def describe_place_on_path(result: PairResult, i: int, j: int) -> str:
    """Return a paragraph on the column that ends in this cell, or nothing if none does."""
    column = result.columns.ending_at(i, j)
    if column is None:
        return ""
    text = tr("On the path: column {0:,}, {1}.")
    if column not in result.displayed.scored_columns:
        return f"<p>{text.format(column + 1, tr('<b>a free end gap</b>'))}</p>"
    step = tr(STEP_NAMES[result.columns.steps[column]])
    return f"<p class=muted>{text.format(column + 1, step)}</p>"
