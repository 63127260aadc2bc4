"""The figures that are a stack of charts over a caption."""

from pairlens.allpairs.population import Populations
from pairlens.automata.run import AutomatonRun
from pairlens.databases.request import SearchResult
from pairlens.errors import FigureError
from pairlens.figures.automaton_chart import automaton_chart
from pairlens.figures.canvas import Box
from pairlens.figures.captions import EDGE, Caption, Key, describe_costs, describe_scoring
from pairlens.figures.chance_charts import compositions, histograms, qq_plot
from pairlens.figures.chart import Stack, draw_stack, height_around, lay_out
from pairlens.figures.context import DrawContext, Drawing, PairContext
from pairlens.figures.cost_charts import gap_chart, stability_chart
from pairlens.figures.database_charts import POPULATION_CHARTS, database_histogram
from pairlens.figures.page_figure import POINTS_PER_MM, PageFigure
from pairlens.figures.weight_charts import weight_charts
from pairlens.significance.significance import Significance, cautions
from pairlens.significance.verdict import describe_p, describe_shuffles
from pairlens.stability.standing import assess


def draw_weights(context: PairContext) -> Drawing:
    analysis = context.data.analysis
    stack = weight_charts(analysis.curve.get(context.progress), analysis.weighting.weight)
    costs = describe_costs(analysis.pair, analysis.optimum.mode)
    return _draw(context, stack, f"{_against(context)} {costs}.")


def draw_stability(context: PairContext) -> Drawing:
    analysis, displayed = context.data.analysis, context.data.displayed
    assessment = assess(
        analysis.stability.get(context.progress),
        analysis.pair,
        displayed.columns,
        displayed.scored_columns,
        by_hand=displayed.gap_layout is not None,
    )
    summary = f"{_against(context)} {describe_scoring(analysis.optimum)} {assessment.describe()}"
    return _draw(context, stability_chart(assessment), summary)


def draw_gap_costs(context: PairContext) -> Drawing:
    analysis = context.data.analysis
    if len(set(analysis.pair.matrix.gap_costs)) > 1:
        raise FigureError("Under this matrix a gap costs by its letters, and not by its length.")
    summary = f"{_against(context)} {describe_scoring(analysis.optimum)}"
    return _draw(context, gap_chart(analysis.pair.scoring.gap_function), summary)


def draw_composition(context: PairContext) -> Drawing:
    return _draw(context, compositions(*context.data.analysis.optimum.sequences), _sides(context))


def draw_histogram(context: PairContext) -> Drawing:
    found = _significance(context)
    p_value = f" {describe_p(found.deciding)}." if found.deciding else ""
    summary = f"{_sides(context)}{p_value} {_describe_test(found)}"
    return _draw(context, histograms(found), summary.strip())


def draw_qq(context: PairContext) -> Drawing:
    found = _significance(context)
    return _draw(context, qq_plot(found), f"{_sides(context)} {_describe_test(found)}".strip())


def draw_automaton(context: DrawContext[AutomatonRun]) -> Drawing:
    return _draw(context, automaton_chart(context.data), context.data.describe())


def draw_database_scores(context: DrawContext[SearchResult]) -> Drawing:
    found = context.data
    if found.distribution is None:
        raise FigureError("This search fitted no distribution of scores, so it has no histogram.")
    source = "shuffles" if found.distribution.is_from_shuffles else "the database's own scores"
    summary = (
        f"{found.name} against {found.records:,} records. The distribution is fitted to {source}."
    )
    return _draw(context, database_histogram(found), summary)


def draw_population(context: DrawContext[Populations]) -> Drawing:
    stack = POPULATION_CHARTS[context.settings.kind](context.data)
    return _draw(context, stack, f"{context.data.name}. {context.data.describe()}")


def _against(context: PairContext) -> str:
    a, b = context.data.analysis.optimum.sequences
    return f"{a.id} against {b.id}."


def _sides(context: PairContext) -> str:
    a, b = context.data.analysis.optimum.sequences
    return "" if (a.id, b.id) == ("A", "B") else f"A is {a.id} and B is {b.id}."


def _significance(context: PairContext) -> Significance:
    found = context.data.analysis.significance(context.data.view.shuffling, context.progress)
    context.notices.extend(cautions(found))
    return found


def _describe_test(found: Significance) -> str:
    return f"From {describe_shuffles(found)}. {describe_costs(found.pair, found.mode)}."


def _draw(context: DrawContext[object], stack: Stack, summary: str) -> Drawing:
    stack = tuple(chart.with_layers(context.layers) for chart in stack)
    keys = (Key(m.key, m.draw_sample) for chart in stack for m in chart.marks if m.key)
    caption, sheet = Caption(context, keys, summary), PageFigure(context.width, context.settings)
    width, around = context.width - 2 * EDGE, height_around(stack, sheet.size)
    least = len(stack) * max(sheet.width_of(chart.up.title) for chart in stack) + around
    if (asked := context.settings.height) is None:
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
    return Drawing(1, lambda _: sheet, context.notices)
