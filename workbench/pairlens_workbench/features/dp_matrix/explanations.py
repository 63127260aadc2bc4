"""Explains a cell of the DP matrix, as markup for the inspector. It runs in the background."""

from html import escape

import numpy as np

from pairlens.alignment.arithmetic import Sum, explain_cell
from pairlens.alignment.states import Layer, Step
from pairlens.alternatives.optima import Optima
from pairlens.figures.scales import number
from pairlens.pooling import Viewport
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.labels import format_share
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.cell_text import STEP_NAMES, cell_title, describe_place_on_path

_HEADINGS = {
    Step.PAIR: translatable("↖ Pair {a} with {b}"),
    Step.GAP_IN_B: translatable("↑ Gap in B, under {a}"),
    Step.GAP_IN_A: translatable("← Gap in A, over {b}"),
}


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
        tr("Best score")
        if layer is Layer.BEST
        else tr("Ending in {0}:").format(tr(STEP_NAMES[layer]))
    )
    verdict = f"<b>{name} {tr('impossible') if top is None else number(top)}</b>{tie}"
    on_path = describe_place_on_path(result, i, j) + _shares(optima, i, j) if with_path else ""
    if (source := result.table.pair.by_position) and min(i, j) > 0:
        text = tr("The pair's score is that of {0} for these two positions.").format(escape(source))
        on_path += f"<p class=muted>{text}</p>"
    return f"{cell_title(result, i, j)}{_table(rows)}<p>{verdict}</p>{on_path}"


def explain_near_cell(result: PairResult, i: int, j: int, progress: Progress) -> str:
    near, pair = result.near.get(progress), result.table.pair
    shortfall = int(near.shortfalls(range(i, i + 1), range(j, j + 1))[0, 0])
    here = int(pair.scores[pair.codes_a[i - 1], pair.codes_b[j - 1]])
    up_to = result.table.cell(i, j)[Step.PAIR] - here
    total = near.score - shortfall
    parts = {
        tr("best before it"): up_to,
        tr("the pair"): here,
        tr("best after it"): total - up_to - here,
    }
    rows = [_row(label, number(pair.unscale(score)), wins=False) for label, score in parts.items()]
    rows.append(_row(tr("in all"), number(pair.unscale(total)), wins=True))
    verdict = (
        tr("{0} below the optimum").format(number(pair.unscale(shortfall)))
        if shortfall
        else tr("Optimal")
    )
    return (
        f"{cell_title(result, i, j)}<p>{tr('The best alignment that pairs them:')}</p>"
        f"{_table(rows)}"
        f"<p><b>{verdict}</b></p><p class=muted>{tr('Double-click to show it.')}</p>"
    )


def explain_probability(result: PairResult, i: int, j: int, progress: Progress) -> str:
    posterior, cell = result.posterior.get(progress), (np.array([i - 1]), np.array([j - 1]))
    summed, shown = (each.at(*cell)[0] for each in (posterior.summed, posterior.calibrated))
    verdict = tr("As a pair, {0} likely to be right").format(format_share(shown))
    source = tr(
        "The alignments that pair them hold {0} of the weight of all. That is corrected for how "
        "often such pairs prove right, and for the chance that A and B are unrelated."
    )
    return (
        f"{cell_title(result, i, j)}<p><b>{verdict}</b></p><p class=muted>"
        f"{source.format(format_share(summed))}</p>{describe_place_on_path(result, i, j)}"
    )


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
            f"{100 * share:.3g}" if share >= 1e-4 else tr("under 0.01"), tr(STEP_NAMES[step])
        )
        for step, share in zip(tied.step.tolist(), tied.share.tolist(), strict=True)
    ]
    text = tr("Optima that come here: {0}.").format(", ".join(ways))
    return f"<p class=muted>{text}</p>" if ways else ""


def _sum_row(each: Sum, *, wins: bool, linear: bool) -> str:
    sign = "+" if each.change > 0 or (each.change == 0 and each.step is Step.PAIR) else "−"
    label = "" if linear or each.step is Step.PAIR else tr("open")
    if each.columns is not None:
        if each.step is not Step.PAIR:
            label = tr("gap of {0}").format(each.columns)
        else:
            label = tr("block of {0}").format(each.columns) if each.columns > 1 else ""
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
