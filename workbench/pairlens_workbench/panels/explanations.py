"""The inspector's texts, as markup. They are made in the background."""

from html import escape

from pairlens.alignment.arithmetic import Sum, explain_cell
from pairlens.alignment.states import Layer, Step
from pairlens.alternatives.optima import Optima
from pairlens.dotplot.dots import DotPlot, WindowMatch
from pairlens.figures.scales import number
from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.results import PairResult
from pairlens_workbench.words import tr

_HEADINGS = {
    Step.PAIR: "↖ Pair {a} with {b}",
    Step.GAP_IN_B: "↑ Gap in B, under {a}",
    Step.GAP_IN_A: "← Gap in A, over {b}",
}
_KINDS = ("a pair", "a gap in B", "a gap in A")
_LETTERS_IN_A_LINE = 28


def explain_table_cell(
    result: PairResult,
    optima: Optima | None,
    layer: Layer,
    i: int,
    j: int,
    progress: Progress,
    *,
    with_path: bool = True,
) -> str:
    cell = explain_cell(result.table, i, j)
    competing = [each for each in cell.sums if layer in (Layer.BEST, each.step)]
    top = (
        cell.best if layer is Layer.BEST else max((each.total for each in competing), default=None)
    )
    winners = [each for each in competing if each.total == top]
    linear = result.table.pair.gap_open == result.table.pair.gap_extend
    a, b = result.alignment.sequences
    rows = []
    for step, title in _HEADINGS.items():
        if sums := [each for each in cell.sums if each.step is step and not each.motif]:
            title = tr(title).format(a=a.residues[i - 1], b=b.residues[j - 1])
            rows.append(_heading(title))
            rows += [_sum_row(each, wins=each in winners, linear=linear) for each in sums]
    for each in cell.sums:
        if each.origin is not None:
            first = "A {:,}, B {:,}".format(*map(Sequence.position, (a, b), each.origin))
            title = tr("⇖ Jump over {0}, from {1}").format(escape(each.motif[:40]), first)
            rows.append(_heading(title))
            rows.append(_sum_row(each, wins=each in winners, linear=linear))
    if cell.may_start:
        rows.append(_heading(tr("• Start here, at no cost")))
        rows.append(_row("", "0", wins=layer is Layer.BEST and cell.best == 0))
    tie = tr(", by {0} tied sums").format(len(winners)) if len(winners) > 1 else ""
    name = (
        tr("Best score") if layer is Layer.BEST else tr("Ending in {0}:").format(tr(_KINDS[layer]))
    )
    verdict = f"<b>{name} {tr('impossible') if top is None else number(top)}</b>{tie}"
    return (
        f"{_title(result, i, j)}"
        f"{_table(rows)}"
        f"<p>{verdict}</p>"
        f"{(_place_in_alignment(result, i, j) + _shares(optima, i, j)) * with_path}"
    )


def explain_near_cell(result: PairResult, i: int, j: int, progress: Progress) -> str:
    near, pair = result.near.get(progress), result.table.pair
    shortfall = int(near.shortfalls(range(i, i + 1), range(j, j + 1))[0, 0])
    here = int(pair.scores[pair.codes_a[i - 1], pair.codes_b[j - 1]])
    up_to = result.table.cell(i, j)[Step.PAIR] - here
    total = near.score - shortfall
    parts = {"best before it": up_to, "the pair": here, "best after it": total - up_to - here}
    rows = [
        _row(tr(label), number(pair.unscale(score)), wins=False) for label, score in parts.items()
    ]
    rows.append(_row(tr("in all"), number(pair.unscale(total)), wins=True))
    verdict = (
        tr("{0} below the optimum").format(number(pair.unscale(shortfall)))
        if shortfall
        else tr("Optimal")
    )
    return (
        f"{_title(result, i, j)}<p>{tr('The best alignment that pairs them:')}</p>{_table(rows)}"
        f"<p><b>{verdict}</b></p><p class=muted>{tr('Double-click to show it.')}</p>"
    )


def explain_dot(
    result: PairResult,
    strands: tuple[DotPlot, ...],
    threshold: float,
    i: int,
    j: int,
    progress: Progress,
) -> str:
    parts = [_title(result, i, j)]
    for name, plot in zip((tr("Window"), tr("Other strand")), strands, strict=False):
        match = plot.match_at(i, j)
        verdict = tr("<b>a dot</b>") if match.score >= threshold else tr("no dot")
        parts.append(f"<p>{name}: {number(match.score)}, {verdict}</p>{_window(match)}")
    return "".join(parts) + _place_in_alignment(result, i, j)


def _title(result: PairResult, i: int, j: int) -> str:
    def residue(side: str, sequence: Sequence, place: int) -> str:
        if place == 0:
            return tr("the start of {0}").format(side)
        letter = escape(sequence.residues[place - 1])
        return f"{side}&nbsp;{sequence.position(place - 1):,}&nbsp;<b>{letter}</b>"

    a, b = result.alignment.sequences
    title = tr("{0} with {1}").format(residue("A", a, i), residue("B", b, j))
    return f"<p>{title[0].upper()}{title[1:]}</p>"


def _heading(title: str) -> str:
    return f"<tr><td colspan=2 style='padding-top:5px'>{title}</td></tr>"


def _table(rows: list[str]) -> str:
    return f"<table width=100% cellspacing=0 cellpadding=1>{''.join(rows)}</table>"


def _shares(optima: Optima | None, i: int, j: int) -> str:
    if optima is None:
        return ""
    tied = optima.tied_steps.within(Viewport(range(i, i + 1), range(j, j + 1)))
    ways = [
        tr("{0} % by {1}").format(
            f"{100 * share:.3g}" if share >= 1e-4 else tr("under 0.01"), tr(_KINDS[step])
        )
        for step, share in zip(tied.step.tolist(), tied.share.tolist(), strict=True)
    ]
    text = tr("Optima that come here: {0}.").format(", ".join(ways))
    return f"<p class=muted>{text}</p>" if ways else ""


def _sum_row(each: Sum, *, wins: bool, linear: bool) -> str:
    sign = "+" if each.change > 0 or (each.change == 0 and each.step is Step.PAIR) else "−"
    label = "" if linear or each.step is Step.PAIR else tr("open")
    if each.columns is not None:
        is_gap = each.step is not Step.PAIR
        label = (tr("gap of {0}") if is_gap else tr("block of {0}")).format(each.columns) * (
            is_gap or each.columns > 1
        )
    if each.extends_gap:  # from the neighbour's score for that gap, not from its best
        label = (
            tr("extend its gap")
            if len(number(each.before)) < 6 and abs(each.before) < 1000
            else tr("ext.")
        )
    arithmetic = f"{number(each.before)} {sign} {number(abs(each.change))} = {number(each.total)}"
    return _row(label, arithmetic, wins=wins)


def _row(label: str, arithmetic: str, *, wins: bool) -> str:
    style, arithmetic = (" class=winner", f"<b>{arithmetic}</b>") if wins else ("", arithmetic)
    return (
        f"<tr{style}><td class=muted>&nbsp;&nbsp;{label}</td>"
        f"<td align=right style='white-space:pre'>{arithmetic}</td></tr>"
    )


def _window(match: WindowMatch) -> str:
    pairs = zip(match.a.replace("U", "T"), match.b.replace("U", "T"), strict=True)
    marks = "".join("|" if x == y else " " for x, y in pairs)
    blocks = (
        "\n".join(row[start : start + _LETTERS_IN_A_LINE] for row in (match.a, marks, match.b))
        for start in range(0, len(marks), _LETTERS_IN_A_LINE)
    )
    return "".join(f"<pre>{escape(block)}</pre>" for block in blocks)


def _place_in_alignment(result: PairResult, i: int, j: int) -> str:
    column = result.columns.ending_at(i, j)
    if column is None:
        return ""
    text = tr("On the path: column {0:,}, {1}.")
    if column not in result.displayed.scored_columns:
        return f"<p>{text.format(column + 1, tr('<b>a free end gap</b>'))}</p>"
    return f"<p class=muted>{text.format(column + 1, tr(_KINDS[result.columns.steps[column]]))}</p>"
