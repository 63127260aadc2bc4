"""The figures that are a stack of charts over a caption."""

from pairlens.allpairs.population import Populations
from pairlens.automata.run import Machine
from pairlens.databases.request import Found
from pairlens.errors import FigureError
from pairlens.figures.automaton_chart import automaton_chart
from pairlens.figures.canvas import Box
from pairlens.figures.captions import EDGE, Caption, Key, describe_costs, describe_scoring
from pairlens.figures.chance_charts import compositions, histograms, qq_plot
from pairlens.figures.chart import Stack, draw_stack, height_around, lay_out
from pairlens.figures.cost_charts import gap_chart, stability_chart
from pairlens.figures.database_charts import POPULATION_CHARTS, bank_histogram
from pairlens.figures.drawing import Drawing, Page, Request
from pairlens.figures.kinds import figure_kind
from pairlens.figures.page_figure import POINTS_PER_MM, Sheet, house_style
from pairlens.figures.weight_charts import weight_charts
from pairlens.projects.figure_settings import FigureSettings
from pairlens.significance.significance import cautions
from pairlens.significance.verdict import describe_p, describe_shuffles
from pairlens.stability.standing import assess

Subject = Found | Populations | Machine


def draw(request: Request) -> Drawing:
    sheet = _sheet(request, *_content(request))
    return Drawing(1, lambda _: sheet, request.notices)


def draw_alone(subject: Subject, settings: FigureSettings) -> Drawing:
    """A figure of a bank or an automaton, which needs no pair."""
    kind = figure_kind(settings.kind)
    layers = frozenset(each.name for each in kind.layers).difference(settings.hide)
    page = Page(settings, (settings.width or kind.width) * POINTS_PER_MM, layers)
    with house_style():
        sheet = _sheet(page, *_of_no_pair(subject, settings.kind))
    return Drawing(1, lambda _: sheet, [])


def _of_no_pair(subject: Subject, kind: str) -> tuple[Stack, str]:
    if isinstance(subject, Machine):
        return automaton_chart(subject), subject.describe()
    if isinstance(subject, Populations):
        return POPULATION_CHARTS[kind](subject), f"{subject.name}. {subject.describe()}"
    source = "shuffles" if subject.law and subject.law.is_from_shuffles else "the bank's own scores"
    said = f"{subject.name} against {subject.records:,} records. The law is fitted to {source}."
    return bank_histogram(subject), said


def _sheet(request: Page, stack: Stack, summary: str) -> Sheet:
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
    return sheet


def _content(request: Request) -> tuple[Stack, str]:
    findings, kind = request.scene.findings, request.settings.kind
    a, b = findings.optimum.sequences
    subjects: dict[str, Subject | None] = dict.fromkeys(
        POPULATION_CHARTS, request.scene.populations
    )
    subjects |= {"bank": request.scene.searched, "automaton": request.scene.machine}
    if subject := subjects.get(kind):
        return _of_no_pair(subject, kind)
    if kind == "weights":
        stack = weight_charts(findings.curve.get(request.progress), findings.weighting.weight)
        return (
            stack,
            f"{a.id} against {b.id}. {describe_costs(findings.pair, findings.optimum.mode)}.",
        )
    described = f"{a.id} against {b.id}. {describe_scoring(findings.optimum)}"
    if kind == "stability":
        found_map, shown = findings.stability.get(request.progress), request.scene.shown
        seen = assess(
            found_map, findings.pair, shown.columns, shown.charged, by_hand=bool(shown.draft)
        )
        return stability_chart(seen), f"{described} {seen.describe()}"
    if kind == "gaps":
        if len(set(findings.pair.matrix.gap_costs)) > 1:
            raise FigureError(
                "Under this matrix a gap costs by its letters, and not by its length."
            )
        return gap_chart(findings.pair.scoring.gap_function), described
    names = f"A is {a.id} and B is {b.id}." * ((a.id, b.id) != ("A", "B"))
    if kind == "composition":
        return compositions(a, b), names
    found = findings.significance(request.scene.view.shuffling, request.progress)
    request.notices.extend(cautions(found))
    scoring = describe_costs(found.pair, found.mode) + "."
    p = f" {describe_p(found.deciding)}." if found.deciding and kind == "histogram" else ""
    summary = f"{names}{p} From {describe_shuffles(found)}. {scoring}".strip()
    return (histograms if kind == "histogram" else qq_plot)(found), summary
