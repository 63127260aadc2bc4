"""Describes rows, cells and selections in words, for tool tips and the line under the rows."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.columns import EMPTY, Similarity
from pairlens.alignment.modes import Mode
from pairlens.alternatives.margins import Margins
from pairlens.figures.row_marks import RowMark
from pairlens.figures.scales import number, title_of
from pairlens.posterior.pair_posterior import PairPosterior
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.labels import (
    format_columns,
    format_residue_span,
    format_share,
    format_span,
)
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.selection import Selection
from pairlens_workbench.model.translation import tr

_DOUBTFUL_KINSHIP = 0.9


def describe_row(sequence: Sequence) -> str:
    text = tr("{0}: {1:,} residues").format(title_of(sequence), len(sequence))
    return f"{text}\n{sequence.description[:400]}".strip()


def describe_cell_under(
    shown: ShownRows,
    row: int | None,
    column: int,
    margins: Margins | None,
    marks: Mapping[int, list[RowMark]],
) -> str:
    """Describe the column of a pair, or one cell of a multiple alignment."""
    lines = [tr("Column {0:,}").format(column + 1)]
    for each in shown.order if not shown.is_whole else [] if row is None else [row]:
        if (index := shown.residue_at(each, column)) is not None:
            sequence = shown.sequences[each]
            lines.append(f"{sequence.id}: {sequence.residues[index]} {sequence.number(index)}")
            lines += [
                mark.about for mark in marks.get(each, ()) if mark.start <= index < mark.stop
            ][:4]
    if row is not None or not shown.is_whole:
        sure = shown.confidence_in((row or 0,), np.array([column]))[0, 0]
        lines += [tr("Confidence {0}").format(format_share(sure))] if sure >= 0 else []
    if (pair := shown.pair) is not None:
        gap = tr("a gap") if column in pair.displayed.scored_columns else tr("a free end gap")
        meanings = (
            gap,
            tr("different, scoring 0 or less"),
            tr("similar, scoring above 0"),
            tr("identical"),
        )
        lines[0] += f": {meanings[pair.columns.similarity[column]]}"
        if margins and pair.columns.similarity[column]:
            margin = margins.scaled(pair.columns, range(column, column + 1))[0]
            lines.append(tr("Margin {0}").format(number(pair.table.pair.unscale(margin))))
    return "\n".join(lines)


def describe_block(shown: ShownRows, selection: Selection) -> str:
    """Describe what is selected in a multiple alignment, or else what is hidden."""
    columns, rows = selection.columns, selection.rows
    if not columns or max(rows) >= len(shown.rows) or columns.stop > shown.width:
        hidden = len(shown.rows) - len(shown.order), shown.width - len(shown.columns)
        if any(hidden):
            return tr("Hidden rows: {0:,}. Hidden columns: {1:,}.").format(*hidden)
        return tr("Click or drag to select. Drag the selection to slide it; Space inserts a gap.")
    where = format_columns(columns)
    if len(rows) > 1:
        return tr("Selected: {0:,} rows, {1}").format(len(rows), where)
    sequence = shown.sequences[rows[0]]
    start, stop = (shown.residues_before(rows[0], edge) for edge in (columns.start, columns.stop))
    if stop == start:
        residues = tr("a gap")
    elif stop - start == 1:
        residues = f"{sequence.residues[start]} {sequence.number(start)}"
    else:
        residues = tr("residues {0}").format(_span_of(sequence, start, stop))
    return tr("Selected: {0}, {1}, {2}").format(sequence.id, residues, where)


def _span_of(sequence: Sequence, start: int, stop: int) -> str:
    if sequence.numbering:
        return f"{sequence.number(start)}–{sequence.number(stop - 1)}"
    return format_span(*sequence.positions(start, stop))


def describe_pair(result: PairResult, chosen: range) -> str:
    """Describe where a pair's alignment came from, and its selected or its scored columns."""
    if not len(result.columns):
        return ""
    columns = chosen or result.displayed.scored_columns
    if not columns:
        return tr("{0}: the sequences do not overlap").format(_origin(result))
    starts, stops = result.columns.path[:, [columns.start, columns.stop]].T.tolist()
    sides = map(format_residue_span, "AB", result.alignment.sequences, starts, stops)
    residues = tr("{0} with {1}").format(*sides)
    if chosen:
        named = format_columns(chosen)
        return tr("{0}. Selected: {1}, {2}").format(_origin(result), named, residues)
    noun = tr("columns") if len(columns) > 1 else tr("column")
    part = slice(columns.start, columns.stop)
    similarity = result.columns.similarity[part][result.columns.steps[part] != EMPTY]
    text = tr("{0}: {1}, {2:,} {3}").format(_origin(result), residues, len(similarity), noun)
    if len(columns) < len(result.columns) and result.alignment.mode is not Mode.LOCAL:
        # Free end gaps count in EMBOSS's figures, where they make a perfect primer look hopeless.
        identical = (similarity == Similarity.IDENTICAL).mean()
        text += tr(" without the free ends, {0:.1f} % identical").format(100 * identical)
    return text


def describe_chances(chances: NDArray[np.float64] | None, posterior: PairPosterior | None) -> str:
    """Say how much of a pair's alignment is to be trusted, once its probabilities are known."""
    if chances is None or posterior is None or np.isnan(chances).all():
        return ""
    share = format_share(float(np.nanmean(chances)))
    if posterior.kinship < _DOUBTFUL_KINSHIP:
        return tr("Expected right: {0}; may be unrelated").format(share)
    return tr("Expected right: {0}").format(share)


def _origin(result: PairResult) -> str:
    alignment, note = result.alignment, result.displayed.note
    if result.displayed.gap_layout is not None:
        note = tr("This version") if result.displayed.gap_layout.hidden else tr("Hand-made")
        if result.inputs.alignment is not None:
            note = tr("Two rows of the multiple alignment")
        if alignment.score == result.optimal_score:
            return tr("{0}, and optimal").format(note)
    if alignment.mode is result.table.mode and alignment.score < result.optimal_score:
        shortfall = number(result.optimal_score - alignment.score)
        return tr("{0}, {1} below the optimum").format(note, shortfall)
    return note or tr("Optimal, {0}").format(alignment.mode)
