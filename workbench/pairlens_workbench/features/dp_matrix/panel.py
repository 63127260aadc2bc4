"""The DP matrix, with the choice of its layer."""

from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel, QToolButton, QWidget

from pairlens.alignment.states import Layer
from pairlens.figures.scales import DEFAULT_WITHIN
from pairlens.projects.view import LAYERS, PairLayer
from pairlens_workbench.features.dp_matrix.explanations import (
    explain_near_cell,
    explain_probability,
    explain_table_cell,
)
from pairlens_workbench.features.dp_matrix.plot import DpMatrixPlot
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.results import score_unit
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.controls import add_zoom_buttons
from pairlens_workbench.widgets.controls import (
    NumberBox,
    NumberSlider,
    arrow_button,
    choice_box,
    controls_above,
    describe,
)
from pairlens_workbench.widgets.inspector import Inspector

_LAYER_TIPS = {
    Layer.BEST: translatable("The best score of an alignment up to these two residues."),
    Layer.PAIR: translatable(
        "The best score of an alignment that ends by pairing these two residues."
    ),
    Layer.GAP_IN_B: translatable(
        "The best score of an alignment that ends with A's residue over a gap."
    ),
    Layer.GAP_IN_A: translatable(
        "The best score of an alignment that ends with a gap over B's residue."
    ),
    PairLayer.SHORTFALL: translatable("How far the best alignment through each pair falls short."),
    PairLayer.PROBABILITY: translatable("How likely each two residues are to be truly paired."),
}
_SCORES_HINT = translatable(
    "Each cell holds the best score of an alignment that ends there. The orange path is the "
    "alignment shown below, and any pink branches tie with it.\n\nPoint at a cell to see its "
    "arithmetic. Scroll to zoom, drag to pan, and double-click to read the numbers."
)
_WEIGHTED_HINT = translatable(
    "A box joins two occurrences of a motif. The orange path jumps across those that it pairs, "
    "and earns the bonus written there. The dashed path is the best without weights.\n\nPoint at "
    "a box's last cell to see the jump's arithmetic."
)
_FILLING_HINT = translatable(
    "The first row and column are the scores of gaps alone. Press the Right arrow to fill the next "
    "cell from its neighbours, and see the arithmetic here.\n\nAfter the last cell, the path is "
    "traced back along the arrows."
)
_NEAR_HINT = translatable(
    "Each cell says how far below the optimum the best alignment that pairs its two residues "
    "scores. Grey cells fall short by more than the slider allows.\n\nDouble-click a cell to "
    "show that alignment."
)
_PROBABILITY_HINT = translatable(
    "Each cell holds the probability that its two residues truly belong together, from all the "
    "alignments of the pair. A broad or forked band is a stretch that could be aligned in several "
    "ways.\n\nChoose Most accurate above the rows for the path with the most probable pairs."
)
_PROFILE_HINT = translatable(
    "A is the row. B is the profile of the others, shown by its commonest letters, without the "
    "columns that most rows lack. The orange path is the row as it lies. Where the best differs, "
    "it is blue.\n\nPoint at a cell to see its arithmetic. Scroll to zoom."
)
_PAIR_HINTS = {PairLayer.SHORTFALL: _NEAR_HINT, PairLayer.PROBABILITY: _PROBABILITY_HINT}


class DpMatrixPanel(QWidget):
    """The heatmap under its controls. It has the inspector explain the cell under the pointer."""

    def __init__(
        self,
        document: Document,
        jobs: Jobs,
        alternatives: AlternativesController,
        inspector: Inspector,
        *,
        of_profile: bool = False,
    ) -> None:
        super().__init__()
        self._document, self._inspector = document, inspector
        self._unit, self._hint = 0.0, _PROFILE_HINT if of_profile else _SCORES_HINT
        self.plot = DpMatrixPlot(document, jobs)
        self.layer = choice_box(
            tr("Layer"),
            tr("With a cost to open a gap, each cell keeps three scores. Show one, or the best."),
            *((name, None, tr(_LAYER_TIPS[layer])) for layer, name in LAYERS.values()),
        )
        if of_profile:  # it has no probabilities
            self.layer.removeItem(list(LAYERS).index("probability"))
        tip = tr("Colour the pairs of alignments that score within this much of the optimum.")
        self.within = NumberSlider(NumberBox(tr("Within"), tip, 0, 1e9, 1))
        self._within_label = QLabel(tr("Within"))
        controls = controls_above(self.plot, self)
        for widget in (QLabel(tr("Layer")), self.layer, self._within_label):
            controls.addWidget(widget)
        controls.addWidget(self.within, 4)
        controls.addStretch(1)
        self.filling = QToolButton()
        self.filling.setText(tr("Cell by Cell"))
        self.filling.setCheckable(True)
        describe(self.filling, self.filling.text(), tr("Fill the DP matrix as one would by hand."))
        self.back = arrow_button(-1, tr("Clear the last cell"), self._fill_by)
        self.on = arrow_button(1, tr("Fill the next cell"), self._fill_by)
        for button in (self.back, self.on, self.filling):
            controls.addWidget(button)
        self.whole, self.cells = add_zoom_buttons(controls, self.plot)

        self.layer.currentIndexChanged.connect(self._choose_layer)
        self.within.changed.connect(self._choose_layer)
        self.plot.cell_changed.connect(self._inspect)
        self.plot.move_picked.connect(alternatives.pick_move)
        self.plot.pair_picked.connect(alternatives.show_through)
        document.table_changed.connect(self._fit_slider_to_matrix)
        document.alternatives_changed.connect(self._inspect)
        self.filling.clicked.connect(self._start_filling)
        self.plot.filling_changed.connect(self._follow_filling)
        self._fit_slider_to_matrix()
        self._follow_filling()

    def _start_filling(self, on: bool) -> None:
        if on and isinstance(self.plot.layer, PairLayer):
            self.layer.setCurrentIndex(0)
        self.plot.fill_up_to(0 if on and self.plot.result else None)
        self.plot.setFocus()

    def _fill_by(self, cells: int) -> None:
        self.plot.fill_up_to((self.plot.filled or 0) + cells)

    def _follow_filling(self) -> None:
        self.filling.setChecked(is_filling := self.plot.filled is not None)
        for button in (self.back, self.on):
            button.setVisible(is_filling)

    def _fit_slider_to_matrix(self) -> None:
        if (unit := score_unit(self._document.result)) != self._unit:
            self._unit = unit
            self.within.set_slider_range(0, 100 * unit, 0.5 * unit)
            self.within.show_value(DEFAULT_WITHIN * unit)
            self._choose_layer()

    def _choose_layer(self) -> None:
        layer = list(LAYERS.values())[self.layer.currentIndex()][0]
        for widget in (self._within_label, self.within):
            widget.setVisible(layer is PairLayer.SHORTFALL)
        self.plot.set_layer(layer, self.layer.currentText(), self.within.box.value())
        self._inspect()

    def showEvent(self, event: QShowEvent) -> None:
        self._inspect()

    def _inspect(self) -> None:
        if not self.isVisible():
            return
        result, cell, layer = self.plot.result, self.plot.cell, self.plot.layer
        work = None
        if result and cell and isinstance(layer, Layer):
            work = partial(
                explain_table_cell,
                result,
                self._document.alternatives.optima,
                layer,
                *cell,
                with_path=self.plot.filled is None,
            )
        elif result and cell and min(cell) > 0:
            explain = explain_near_cell if layer is PairLayer.SHORTFALL else explain_probability
            work = partial(explain, result, *cell)
        hint = _WEIGHTED_HINT if result and result.plain else self._hint
        hint = _FILLING_HINT if self.plot.filled is not None else hint
        self._inspector.explain(work, tr(hint if isinstance(layer, Layer) else _PAIR_HINTS[layer]))
