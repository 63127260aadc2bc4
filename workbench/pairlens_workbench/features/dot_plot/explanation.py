"""Explains a dot, as markup for the inspector. It runs in the background."""

from html import escape

from pairlens.dotplot.dots import DotPlot, WindowMatch
from pairlens.figures.scales import number
from pairlens.progress import Progress
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr
from pairlens_workbench.plots.cell_text import cell_title, describe_place_on_path

_LETTERS_IN_A_LINE = 28


def explain_dot(
    result: PairResult,
    strands: tuple[DotPlot, ...],
    threshold: float,
    cell: tuple[int, int],
    progress: Progress,
) -> str:
    parts = [cell_title(result, *cell)]
    for name, plot in zip((tr("Window"), tr("Other strand")), strands, strict=False):
        match = plot.match_at(*cell)
        verdict = tr("<b>a dot</b>") if match.score >= threshold else tr("no dot")
        parts.append(f"<p>{name}: {number(match.score)}, {verdict}</p>{_window(match)}")
    return "".join(parts) + describe_place_on_path(result, *cell)


def _window(match: WindowMatch) -> str:
    pairs = zip(match.a.replace("U", "T"), match.b.replace("U", "T"), strict=True)
    marks = "".join("|" if x == y else " " for x, y in pairs)
    blocks = (
        "\n".join(row[start : start + _LETTERS_IN_A_LINE] for row in (match.a, marks, match.b))
        for start in range(0, len(marks), _LETTERS_IN_A_LINE)
    )
    return "".join(f"<pre>{escape(block)}</pre>" for block in blocks)
