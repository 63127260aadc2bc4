"""The rows of the scoring form that say what the events of a minisatellite cost."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QFormLayout, QWidget

from pairlens.errors import PairlensError
from pairlens.figures.scales import number
from pairlens.scoring.decimals import THOUSAND
from pairlens_workbench.features.scoring.gap_costs import LARGEST
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import NumberBox, NumberSlider, plain_label

_EVENTS = {
    "amplification": (
        translatable("Amplify"),
        translatable("The cost of duplicating a unit, or of losing a duplicate."),
        10,
        0.5,
    ),
    "mutation": (
        translatable("Mutate"),
        translatable("The cost of turning a unit into any other."),
        50,
        1,
    ),
    "indel": (
        translatable("Indel"),
        translatable("The cost of inserting or deleting any unit, anywhere."),
        50,
        1,
    ),
}


class EventCostsForm(QWidget):
    """A slider for the cost of each kind of event."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.sliders, form = document, {}, QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for key, (name, tip, most, step) in _EVENTS.items():
            slider = NumberSlider(NumberBox(tr(name), tr(tip), 0, LARGEST, step))
            slider.set_slider_range(step, most, step)
            slider.changed.connect(partial(self._change, key))
            form.addRow(tr(name), slider)
            self.sliders[key] = slider
        self.remark = plain_label(wraps=True)
        self.remark.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        form.addRow(self.remark)
        document.inputs_changed.connect(self._refresh)

    def _change(self, key: str, cost: float) -> None:
        inputs = self._document.inputs
        changed = replace(inputs, event_costs=replace(inputs.event_costs, **{key: cost}))
        self._document.set_inputs(changed, self.sliders[key].gesture)

    def _refresh(self) -> None:
        costs = self._document.inputs.event_costs
        for key, slider in self.sliders.items():
            slider.show_value(getattr(costs, key))
        try:
            prices = costs.checked()
        except PairlensError:
            self.remark.setText(tr("These costs cannot be used: see the message above the plot."))
            return
        by_indel = tr("A lone unit is lost by a deletion, for {0}.")
        in_two = tr("A lone unit is lost by a mutation and a contraction, for {0}.")
        text = by_indel if prices.lone == prices.indel else in_two
        self.remark.setText(text.format(number(prices.lone / THOUSAND)))
