"""The DP matrix of one row against the profile of the others, beside its tied placements."""

from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from pairlens.figures.scales import number
from pairlens_workbench.features.dp_matrix.panel import DpMatrixPanel
from pairlens_workbench.features.dp_matrix.placement_controller import (
    MOST_LISTED,
    PlacementController,
)
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.labels import format_count
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe, plain_label, report_visibility
from pairlens_workbench.widgets.inspector import Inspector

_SIDE_WIDTH = 270


class PlacementDialog(QDialog):
    """A window beside the main one. It follows the row that is selected there."""

    def __init__(self, controller: PlacementController, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("A row against the profile of the others"))
        self._controller, self._document = controller, controller.pair_document
        controller.setParent(self)  # it hears of the dialog's hiding, so it must not go first
        self.inspector = Inspector(jobs)
        self.matrix = DpMatrixPanel(
            self._document, jobs, controller.alternatives, self.inspector, of_profile=True
        )
        self.verdict, self.placements = plain_label(wraps=True), QListWidget()
        self.placements.setWordWrap(True)
        describe(
            self.placements,
            tr("Best placements"),
            tr("The placements that tie for the best score. Click one to adopt it."),
        )
        side, layout = QVBoxLayout(), QHBoxLayout(self)
        for widget, stretch in ((self.verdict, 0), (self.placements, 2), (self.inspector, 3)):
            widget.setFixedWidth(_SIDE_WIDTH)
            side.addWidget(widget, stretch)
        layout.setContentsMargins(0, 6, 8, 6)
        layout.addWidget(self.matrix, 1)
        layout.addLayout(side)
        self.resize(880, 500)
        for chosen in (self.placements.clicked, self.placements.activated):
            chosen.connect(lambda index: controller.adopt(controller.tied[index.row()].alignment))
        controller.changed.connect(self._refresh)
        report_visibility(self, controller.set_active)

    def _refresh(self) -> None:
        texts = [f"{k}.  {each.change}" for k, each in enumerate(self._controller.tied, 1)]
        if len(texts) != self.placements.count():
            self.placements.clear()
            self.placements.addItems(texts)
        for place, text in enumerate(texts):
            self.placements.item(place).setText(text)
        self.verdict.setText(" ".join(filter(None, (self._controller.note, *self._sentences()))))

    def _sentences(self) -> list[str]:
        if (result := self._document.result) is None:
            return []
        name, score = result.alignment.sequences[0].id, result.alignment.score
        if shortfall := result.optimal_score - score:
            text = tr(
                "Against the profile, {0} scores {1} as it lies, {2} below the best. That need not "
                "make it wrong: the sum of pairs and the confidence may fall if it moves."
            )
        else:
            text = tr("Against the profile, {0} scores {1} as it lies, which is the best.")
        sentences = [text.format(name, number(score), number(shortfall))]
        ties = self._document.alternatives.ties
        if ties is not None and (shortfall or ties.count.exact != 1):
            sentences.append(tr("Best placements: {0}.").format(format_count(ties.count)))
            if len(self._controller.tied) == MOST_LISTED:
                sentences.append(tr("The first {0} are listed.").format(MOST_LISTED))
            sentences.append(tr("Click one, or a pink branch in the plot, to adopt it."))
        return sentences
