"""Shows a small automaton, and a target's walk on it."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from pairlens.alignment.presets import Settings
from pairlens.approximate_search.query import pattern_letters
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.errors import FigureError
from pairlens.figures.automaton_chart import automaton_chart
from pairlens.progress import Progress
from pairlens.projects.view import AutomatonViewState
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.panels.controls import (
    choice_box,
    controls_above,
    describe,
    plain_label,
    summary_under,
)
from pairlens_workbench.panels.inspector import Inspector
from pairlens_workbench.plots.charts import ChartView

_GOALS = {
    AutomatonKind.GLOBAL: "Global",
    AutomatonKind.BEST_OCCURRENCE: "Best occurrence",
    AutomatonKind.ENDING_HERE: "Ending here",
    AutomatonKind.LOCAL: "Local",
}
_SCORES = {
    "thesis": ("10 / −9, gap 10", (10, -9, 10)),
    "errors": ("0 / −1, gap 1", (0, -1, 1)),
    "own": ("Your scoring", None),
}
_HINT = (
    "Each state is a row that the word's table can have. It is named by the first target to reach "
    "it, with that target's score.\n\nAny target's score is that of its last state, plus the "
    "numbers on its way there: one step for each letter, however long the word."
)


class AutomatonPanel(QWidget):
    def __init__(self, document: Document, jobs: Jobs, inspector: Inspector) -> None:
        super().__init__()
        self._document, self._inspector, self._job = document, inspector, Job(jobs)
        self._asked: object = None
        self.found: AutomatonRun | None = None
        tr = self.tr
        self.word, self.target = (QLineEdit(placeholderText=tr(x)) for x in ("Word", "Target"))
        describe(
            self.word,
            tr("Word"),
            tr("The query. Only the automata of very short words can be drawn."),
        )
        describe(self.target, tr("Target"), tr("The letters to walk through."))
        self.goal = choice_box(
            tr("Kind"),
            tr("The score that it gives."),
            *((tr(t), str(g), "") for g, t in _GOALS.items()),
        )
        self.scores = choice_box(
            tr("Scores"),
            tr("Of a match, a mismatch and a gap."),
            *((tr(title), name, "") for name, (title, _) in _SCORES.items()),
        )
        self.chart = ChartView(tr("Automaton"))
        controls = controls_above(self.chart, self)
        for widget in (plain_label(tr("Word")), self.word, self.goal, self.scores):
            controls.addWidget(widget)
        controls.addWidget(plain_label(tr("Target")))
        controls.addWidget(self.target)
        self.summary = summary_under(controls, self)
        self.setFocusProxy(self.word)
        self.restore(AutomatonViewState())
        for edited in (self.word.textEdited, self.target.textEdited, document.inputs_changed):
            edited.connect(self._follow)
        self.goal.activated.connect(self._follow)
        self.scores.activated.connect(self._follow)
        self._job.failed.connect(partial(self._show, None))

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, self.tr(_HINT))
        self._follow()

    @property
    def chosen(self) -> AutomatonViewState:
        boxes = self.goal.currentData(), self.scores.currentData()
        return AutomatonViewState(self.word.text(), *boxes, self.target.text())

    def restore(self, view: AutomatonViewState) -> None:
        self.word.setText(view.word)
        self.target.setText(view.target)
        for box, value in ((self.goal, view.kind), (self.scores, view.scores)):
            box.setCurrentIndex(max(box.findData(value), 0))
        self._follow()

    def _follow(self) -> None:
        view, settings = self.chosen, self._document.inputs.settings
        asked = view, view.scores == "own" and settings
        if self.isVisible() and asked != self._asked:
            self._asked = asked
            self._job.submit(self.tr("Building"), partial(_build, view, settings), self._show)

    def _show(self, automaton_run: AutomatonRun | None, text: str = "") -> None:
        self.found, text = automaton_run, automaton_run.describe() if automaton_run else text
        try:
            self.chart.show_stacks(*[automaton_chart(automaton_run)] if automaton_run else [])
        except FigureError as error:
            self.chart.show_stacks()
            text = f"{text} {error}"
        self.summary.setText(text)


def _build(view: AutomatonViewState, own: Settings, progress: Progress) -> AutomatonRun:
    if numbers := _SCORES[view.scores][1]:
        own = Settings(own.mode, numbers[2], numbers[2], match_scores=numbers[:2])
    return AutomatonRun.of(
        pattern_letters(view.word),
        None,
        own.scoring(),
        AutomatonKind(view.kind),
        view.target,
        progress,
    )
