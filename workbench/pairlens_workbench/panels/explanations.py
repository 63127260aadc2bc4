"""The inspector's texts, as markup. They are made in the background."""

from html import escape

from pairlens.alignment.arithmetic import CellArithmetic, Sum, explain_cell
from pairlens.alignment.states import Step
from pairlens.dotplot.dots import DotPlot, WindowMatch
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.document import Result
from pairlens_workbench.words import number

_HEADINGS = {
    Step.PAIR: "↖ Pair {a} with {b}",
    Step.GAP_IN_B: "↑ Gap in B, under {a}",
    Step.GAP_IN_A: "← Gap in A, over {b}",
}
_LETTERS_IN_A_LINE = 28


def explain_table_cell(result: Result, i: int, j: int) -> str:
    cell = explain_cell(result.table, i, j)
    a, b = result.alignment.sequences
    rows = []
    for step, title in _HEADINGS.items():
        if sums := [each for each in cell.sums if each.step is step]:
            title = title.format(a=a.residues[i - 1], b=b.residues[j - 1])
            rows.append(f"<tr><td colspan=2 style='padding-top:5px'>{title}</td></tr>")
            rows += [_sum_row(each, cell) for each in sums]
    if cell.may_start:
        rows.append("<tr><td colspan=2 style='padding-top:5px'>• Start here, at no cost</td></tr>")
        rows.append(_row("", "0", wins=cell.best == 0))
    winners = sum(each.total == cell.best for each in cell.sums)
    tie = f", by {winners} tied sums" if winners > 1 else ""
    return (
        f"{_title(result, i, j)}"
        f"<table width=100% cellspacing=0 cellpadding=1>{''.join(rows)}</table>"
        f"<p><b>Best score {number(cell.best)}</b>{tie}</p>{_place_in_alignment(result, i, j)}"
    )


def explain_dot(
    result: Result, strands: tuple[DotPlot, ...], threshold: float, i: int, j: int
) -> str:
    parts = [_title(result, i, j)]
    for name, plot in zip(("Window", "Other strand"), strands, strict=False):
        match = plot.match_at(i, j)
        verdict = "<b>a dot</b>" if match.score >= threshold else "no dot"
        parts.append(f"<p>{name}: {number(match.score)}, {verdict}</p>{_window(match)}")
    return "".join(parts) + _place_in_alignment(result, i, j)


def _title(result: Result, i: int, j: int) -> str:
    def residue(side: str, sequence: Sequence, place: int) -> str:
        if place == 0:
            return f"the start of {side}"
        letter = escape(sequence.residues[place - 1])
        return f"{side}&nbsp;{sequence.position(place - 1):,}&nbsp;<b>{letter}</b>"

    a, b = result.alignment.sequences
    title = f"{residue('A', a, i)} with {residue('B', b, j)}"
    return f"<p>{title[0].upper()}{title[1:]}</p>"


def _sum_row(each: Sum, cell: CellArithmetic) -> str:
    sign = "+" if each.change > 0 or (each.change == 0 and each.step is Step.PAIR) else "−"
    label = "" if each.step is Step.PAIR else "extend" if each.extends_gap else "open"
    arithmetic = f"{number(each.before)} {sign} {number(abs(each.change))} = {number(each.total)}"
    return _row(label, arithmetic, wins=each.total == cell.best)


def _row(label: str, arithmetic: str, *, wins: bool) -> str:
    style, arithmetic = (" class=winner", f"<b>{arithmetic}</b>") if wins else ("", arithmetic)
    return (
        f"<tr{style}><td class=muted>&nbsp;&nbsp;{label}</td><td align=right>{arithmetic}</td></tr>"
    )


def _window(match: WindowMatch) -> str:
    pairs = zip(match.a.replace("U", "T"), match.b.replace("U", "T"), strict=True)
    marks = "".join("|" if x == y else " " for x, y in pairs)
    blocks = (
        "\n".join(row[start : start + _LETTERS_IN_A_LINE] for row in (match.a, marks, match.b))
        for start in range(0, len(marks), _LETTERS_IN_A_LINE)
    )
    return "".join(f"<pre>{escape(block)}</pre>" for block in blocks)


def _place_in_alignment(result: Result, i: int, j: int) -> str:
    column = result.columns.ending_at(i, j)
    if column is None:
        return ""
    step = Step(int(result.columns.steps[column]))
    kind = {Step.PAIR: "a pair", Step.GAP_IN_B: "a gap in B", Step.GAP_IN_A: "a gap in A"}[step]
    return f"<p class=muted>On the path: column {column + 1:,}, {kind}.</p>"
