"""The figures that are a stack of charts over a caption."""

from pairlens.errors import FigureError
from pairlens.figures.canvas import Box
from pairlens.figures.captions import EDGE, Caption, Key, describe_scoring
from pairlens.figures.chance_charts import compositions, histograms, qq_plot
from pairlens.figures.chart import Stack, draw_stack, height_around, lay_out
from pairlens.figures.kinds import Drawing, Request
from pairlens.figures.sheet import POINTS_PER_MM, Sheet
from pairlens.figures.weight_charts import weight_charts
from pairlens.significance.verdict import cautions, describe_p, describe_shuffles


def draw(request: Request) -> Drawing:
    stack, summary = _content(request)
    stack = tuple(chart.with_layers(request.layers) for chart in stack)
    keys = (Key(m.key, m.draw_sample) for chart in stack for m in chart.marks if m.key)
    caption, sheet = Caption(request, keys, summary), Sheet(request.width, request.settings)
    width, around = request.width - 2 * EDGE, height_around(stack, sheet.size)
    least = len(stack) * max(sheet.width_of(chart.up.title) for chart in stack) + around
    if (asked := request.settings.height) is None:
        height = max(0.62 * width + around, least)
    else:
        height = asked * POINTS_PER_MM - 2 * EDGE - caption.height
    box = Box(EDGE, EDGE, width, height)
    titles = (sheet.width_of(text) for chart in stack for text in (chart.title, chart.across.title))
    if height < least or lay_out(sheet, box, stack)[0].box.width < max(8 * sheet.size, *titles):
        raise FigureError(
            "The labels leave the plot no room. Choose a larger size or a smaller font."
        )
    draw_stack(sheet, box, stack)
    caption.draw(sheet, box.bottom)
    sheet.set_height(box.bottom + caption.height + EDGE)
    return Drawing(1, lambda _: sheet, request.notices)


def _content(request: Request) -> tuple[Stack, str]:
    findings, kind = request.scene.findings, request.settings.kind
    a, b = findings.optimum.sequences
    if kind == "weights":
        stack = weight_charts(findings.curve.get(request.progress), findings.weighting.weight)
        return stack, f"{a.id} against {b.id}. {describe_scoring(findings.optimum, weights=False)}"
    names = f"A is {a.id} and B is {b.id}."
    if kind == "composition":
        return compositions(a, b), names
    found = findings.significance(request.scene.view.shuffling, request.progress)
    request.notices.extend(cautions(found, weighted=findings.is_weighted))
    scoring = describe_scoring(findings.optimum, weights=False)
    p = f" {describe_p(found.deciding)}." if found.deciding and kind == "histogram" else ""
    summary = f"{names}{p} {describe_shuffles(found)}. {scoring}"
    return (histograms if kind == "histogram" else qq_plot)(found), summary
