"""Shows a small automaton, and a target's walk on it."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from pairlens.automata.rules import AutomatonKind
from pairlens.errors import FigureError
from pairlens.figures.automaton_chart import automaton_chart
from pairlens.projects.view import AutomatonViewState
from pairlens_workbench.features.automaton.controller import OWN_SCORES, AutomatonController
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import (
    choice_box,
    controls_above,
    describe,
    plain_label,
    report_visibility,
    summary_under,
)
from pairlens_workbench.widgets.inspector import Inspector

_GOALS = {
    AutomatonKind.GLOBAL: translatable("Global"),
    AutomatonKind.BEST_OCCURRENCE: translatable("Best occurrence"),
    AutomatonKind.ENDING_HERE: translatable("Ending here"),
    AutomatonKind.LOCAL: translatable("Local"),
}
_SCORES = {
    "thesis": translatable("10 / −9, gap 10"),
    "errors": translatable("0 / −1, gap 1"),
    OWN_SCORES: translatable("Your scoring"),
}
_HINT = translatable(
    "Each state is a row that the pattern's DP matrix can have. It is named after the first target "
    "that reaches it, with that target's score.\n\nThe score of any target is that of its last "
    "state, plus the numbers on the way there: one step for each letter, however long the pattern."
)


class AutomatonPanel(QWidget):
    """The Automaton tab."""

    def __init__(self, controller: AutomatonController, inspector: Inspector) -> None:
        super().__init__()
        self._controller, self._inspector = controller, inspector
        self.pattern, self.target = (
            QLineEdit(placeholderText=text) for text in (tr("Pattern"), tr("Target"))
        )
        describe(
            self.pattern,
            tr("Pattern"),
            tr("Only the automata of very short patterns can be drawn."),
        )
        describe(self.target, tr("Target"), tr("The letters to walk through."))
        self.goal = choice_box(
            tr("Kind"),
            tr("Which score the automaton computes."),
            *((tr(t), str(g), "") for g, t in _GOALS.items()),
        )
        self.scores = choice_box(
            tr("Scores"),
            tr("The scores of a match and a mismatch, and the cost of a gap."),
            *((tr(title), name, "") for name, title in _SCORES.items()),
        )
        self.chart = ChartView(tr("Automaton"))
        controls = controls_above(self.chart, self)
        for widget in (plain_label(tr("Pattern")), self.pattern, self.goal, self.scores):
            controls.addWidget(widget)
        controls.addWidget(plain_label(tr("Target")))
        controls.addWidget(self.target)
        self.summary = summary_under(controls, self)
        self.setFocusProxy(self.pattern)
        self.show_view(controller.view)
        for edited in (
            self.pattern.textEdited,
            self.target.textEdited,
            self.goal.activated,
            self.scores.activated,
        ):
            edited.connect(self._send_view)
        controller.changed.connect(self._refresh)
        report_visibility(self, controller.set_active)

    def showEvent(self, event: QShowEvent) -> None:
        self._inspector.explain(None, tr(_HINT))

    def show_view(self, view: AutomatonViewState) -> None:
        self.pattern.setText(view.word)
        self.target.setText(view.target)
        for box, value in ((self.goal, view.kind), (self.scores, view.scores)):
            box.setCurrentIndex(max(box.findData(value), 0))
        self._send_view()

    def _send_view(self) -> None:
        kind, scores = self.goal.currentData(), self.scores.currentData()
        self._controller.set_view(
            AutomatonViewState(self.pattern.text(), kind, scores, self.target.text())
        )

    def _refresh(self) -> None:
        found = self._controller.found
        text = found.describe() if found else self._controller.error
        try:
            self.chart.show_stack(automaton_chart(found) if found else None)
        except FigureError as error:
            self.chart.show_stack(None)
            text = f"{text} {error}"
        self.summary.setText(text)
