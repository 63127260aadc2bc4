"""The rows of the scoring form that say what gaps cost, and the context bonus."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QLineEdit, QWidget

from pairlens.alignment.presets import Settings
from pairlens.errors import PairlensError
from pairlens.figures.cost_charts import gap_chart
from pairlens.figures.scales import number
from pairlens.scoring.decimals import parse_numbers
from pairlens.scoring.gaps import GapModel
from pairlens.scoring.scoring import describe_gaps
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.results import score_unit
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import (
    NumberBox,
    NumberSlider,
    choice_box,
    describe,
    plain_label,
)

LARGEST = 1e6
_MODELS = {
    GapModel.AFFINE: (
        translatable("Affine"),
        translatable("A cost to open, and one for each further position."),
    ),
    GapModel.CONSTANT: (translatable("Constant"), translatable("One cost, whatever the length.")),
    GapModel.TWO_PIECE: (
        translatable("Two-piece affine"),
        translatable("Long gaps cost more to open and less to extend."),
    ),
    GapModel.LOGARITHMIC: (
        translatable("Logarithmic"),
        translatable("Each further position costs less than the last."),
    ),
    GapModel.TABLE: (
        translatable("By a table of lengths"),
        translatable("Any costs, such as lower ones for whole codons."),
    ),
}
_EXAMPLE_GAP = 5


class _Push(NamedTuple):
    """The last move of a slider, with the value that the other cost returns to."""

    moved: str
    settings: Settings
    resting: float


class GapCostsForm(QObject):
    """Adds the controls of the gap model to a form, and shows those that the chosen model uses."""

    def __init__(self, document: Document, form: QFormLayout) -> None:
        super().__init__(form)
        self._document, self._form = document, form
        self._push: _Push | None = None
        self._build()
        self._lay_out()
        self.model.activated.connect(self._choose_model)
        self.opening.changed.connect(lambda value: self._change(gap_open=value))
        self.extension.changed.connect(lambda value: self._change(gap_extend=value))
        self.opening.slid.connect(partial(self._slide, "gap_open", "gap_extend", min))
        self.extension.slid.connect(partial(self._slide, "gap_extend", "gap_open", max))
        for box in self.long_gap:
            box.valueChanged.connect(
                lambda: self._change(long_gap=tuple(b.value() for b in self.long_gap))
            )
        for box in self.context:
            box.valueChanged.connect(self._choose_context)
        self.table.editingFinished.connect(self._choose_table)
        document.inputs_changed.connect(self._refresh)
        document.table_changed.connect(self._fit_sliders_to_matrix)
        self._refresh()
        self._fit_sliders_to_matrix()

    def _build(self) -> None:
        self.model = choice_box(
            tr("Gap model"),
            tr("How a gap's cost grows with its length."),
            *((tr(text), str(model), tr(tip)) for model, (text, tip) in _MODELS.items()),
        )
        opening = tr("The cost of the first position of a gap. Higher gives fewer gaps.")
        extension = tr("The cost of further positions. Higher gives shorter gaps.")
        self.opening = NumberSlider(NumberBox(tr("Gap open"), opening, 0, LARGEST, 1))
        self.extension = NumberSlider(NumberBox(tr("Gap extend"), extension, 0, LARGEST, 1))
        self.long_gap = (
            NumberBox(
                tr("Long gap open"), tr("A gap takes the cheaper pair of costs."), 0, LARGEST, 1
            ),
            NumberBox(tr("Long gap extend"), extension, 0, LARGEST, 0.1),
        )
        self.table = QLineEdit(maxLength=200_000)
        tip = tr("The costs of gaps of 1, 2, 3 and so on. Longer gaps repeat the last increase.")
        describe(self.table, tr("Costs by length"), tip)
        tip = tr(
            "The bonus for a match, added for each side that has another match near, "
            "with no gap between."
        )
        self.context = (
            NumberBox(tr("Context bonus"), tip, 0, LARGEST, 0.5),
            NumberBox(
                tr("Context length"),
                tr("How many columns away the other match may be."),
                1,
                LARGEST,
                1,
            ),
        )
        self.context[1].setDecimals(0)
        self.formula = plain_label(wraps=True)
        self.formula.setMinimumHeight(2 * self.formula.fontMetrics().lineSpacing())
        self.plot = ChartView(tr("Cost by length"))
        self.plot.setFixedHeight(84)

    def _lay_out(self) -> None:
        form = self._form
        self._long_row = beside(self.long_gap[0], tr("extend"), self.long_gap[1])
        self._context_row = beside(self.context[0], tr("within"), self.context[1])
        form.addRow(tr("Gaps"), self.model)
        form.addRow(tr("Gap open"), self.opening)
        form.addRow(tr("Extend"), self.extension)
        form.addRow(tr("Long"), self._long_row)
        form.addRow(tr("Costs"), self.table)
        form.addRow(self.formula)
        form.addRow(self.plot)
        form.addRow(tr("Context"), self._context_row)

    def _change(self, **changes: Any) -> None:
        self._document.change_settings(self.opening.gesture or self.extension.gesture, **changes)

    def _slide(self, moved: str, other: str, push: Callable[..., float], cost: float) -> None:
        """Set one cost from its slider. The other cost is pushed along, so that extend never
        exceeds open, and returns when the slider does."""
        settings = self._document.inputs.settings
        if settings.gap_model is GapModel.LOGARITHMIC:
            return
        last, resting = self._push, getattr(settings, other)
        if last is not None and last.moved == moved and last.settings == settings:
            resting = last.resting
        self._change(**{moved: cost, other: push(cost, resting)})
        self._push = _Push(moved, self._document.inputs.settings, resting)

    def _choose_model(self) -> None:
        """Switch the gap model. It starts near the present costs, and the old model's fields are
        cleared."""
        settings, model = self._document.inputs.settings, GapModel(self.model.currentData())
        if model is settings.gap_model:
            return
        opening, extension = settings.gap_open, min(settings.gap_extend, settings.gap_open)
        changes: dict[str, Any] = {"long_gap": None, "gap_costs": None, "gap_extend": extension}
        if model is GapModel.TWO_PIECE:
            changes["long_gap"] = round(opening + 15 * extension, 3), round(extension / 10, 3)
        elif model is GapModel.TABLE:
            changes["gap_costs"] = tuple(round(opening + k * extension, 3) for k in range(3))
        self._change(gap_model=model, **changes)

    def _choose_context(self) -> None:
        self._change(context=(round(self.context[1].value()), self.context[0].value()))

    def _choose_table(self) -> None:
        if self.table.isModified():
            self.table.setModified(False)
            try:
                self._change(gap_costs=parse_numbers(self.table.text(), "A gap cost"))
                self._document.typed.emit()
            except PairlensError as error:
                self._document.report_error("gap costs", str(error))

    def _refresh(self) -> None:
        settings = self._document.inputs.settings
        model = None if settings.has_gap_row else settings.gap_model
        self._document.say("gap costs", None)
        self.model.setCurrentIndex(self.model.findData(str(settings.gap_model)))
        self.opening.show_value(settings.gap_open)
        self.extension.show_value(settings.gap_extend)
        values = *(settings.long_gap or (0, 0)), *reversed(settings.context or (1, 0))
        for box, value in zip((*self.long_gap, *self.context), values, strict=True):
            box.show_value(value)
        self.table.setText(", ".join(map(number, settings.gap_costs or ())).replace("−", "-"))
        is_curved = model in (GapModel.TWO_PIECE, GapModel.LOGARITHMIC, GapModel.TABLE)
        rows: dict[QWidget | QHBoxLayout, bool] = {
            self.opening: model is not GapModel.TABLE,
            self.extension: model not in (GapModel.TABLE, GapModel.CONSTANT),
            self._long_row: model is GapModel.TWO_PIECE,
            self.table: model is GapModel.TABLE,
            self.plot: is_curved,
            self._context_row: settings.context is not None,
        }
        for row, is_shown in rows.items():
            self._form.setRowVisible(row, is_shown)
        for widget in (self.model, self.opening, self.extension):
            widget.setEnabled(model is not None)
        self._spell_out(settings)

    def _spell_out(self, settings: Settings) -> None:
        if settings.has_gap_row:
            self.formula.setText(tr("The matrix's gap row and column say what gaps cost."))
            return
        try:
            scoring = replace(settings, context=None, matrix=None).scoring()
        except PairlensError:
            self.formula.setText(tr("These costs cannot be used: see the message above the plot."))
            self.plot.show_stacks()
            return
        text = tr("A gap of length k costs {0}, so a gap of {1} costs {2}.")
        cost = number(scoring.gap_cost(_EXAMPLE_GAP))
        self.formula.setText(text.format(describe_gaps(scoring), _EXAMPLE_GAP, cost))
        self.plot.show_stacks(gap_chart(scoring.gap_function, ("", "")))

    def _fit_sliders_to_matrix(self) -> None:
        unit = score_unit(self._document.result)
        is_logarithmic = self._document.inputs.settings.gap_model is GapModel.LOGARITHMIC
        self.opening.set_slider_range(0, 30 * unit, 0.5 * unit)
        self.extension.set_slider_range(0, (20 if is_logarithmic else 5) * unit, 0.1 * unit)


def beside(first: QWidget, words: str, second: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in (first, QLabel(words), second):
        row.addWidget(widget)
    return row
