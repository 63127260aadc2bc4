"""The alignment, with its controls and overview above and a line of description below."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from pairlens.figures.scales import number
from pairlens_workbench.features.alignment.alignment_tree_controller import AlignmentTreeController
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.features.alignment.decorations import RowDecorations
from pairlens_workbench.features.alignment.descriptions import (
    describe_block,
    describe_chances,
    describe_pair,
)
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.editor import AlignmentEditor
from pairlens_workbench.features.alignment.features_button import FeaturesButton
from pairlens_workbench.features.alignment.find_bar import FindBar
from pairlens_workbench.features.alignment.overview import Overview
from pairlens_workbench.features.alignment.pair_tracks import (
    MARGIN_TIP,
    PROBABILITY_TIP,
    safe_margin,
)
from pairlens_workbench.features.alignment.version_bar import VersionBar
from pairlens_workbench.framework.context import Context
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import (
    ElidedLabel,
    command_button,
    controls_above,
    describe,
    plain_label,
)


class AlignmentPanel(QWidget):
    """The panel of the rows, in both layouts."""

    def __init__(
        self,
        context: Context,
        display: DisplayController,
        decorations: RowDecorations,
        annotations: AnnotationController,
        trees: AlignmentTreeController,
    ) -> None:
        super().__init__()
        self._document, self._alternatives = document, alternatives = (
            context.document,
            context.alternatives,
        )
        self._display, self._trees, self._described = display, trees, ""
        self._sequences: object = None
        self.summary, self.chances = ElidedLabel(), plain_label()
        self.view = AlignmentEditor(
            document, display, decorations, context.editing, context.realigning
        )
        self.overview = Overview(document, display, self.view)
        self.finder = FindBar(document, display, self.view)
        self.bar = VersionBar(document, alternatives, context.commands)
        self.confidence = QCheckBox(tr("Confidence"))
        self.features = FeaturesButton(document, annotations)
        self.new_tree = command_button(context.commands["sort_tree"], tr("Update the tree"))
        header = controls_above(self.view, self)
        header.addWidget(self.bar)
        header.addStretch()
        for widget in (self.new_tree, self.features, self.confidence):
            header.addWidget(widget)
        for label in (self.summary, self.chances):
            label.setContentsMargins(8, 3, 8, 0)
        layout = self.layout()
        assert isinstance(layout, QVBoxLayout)
        layout.insertWidget(1, self.overview)
        layout.addWidget(self.finder)
        layout.addLayout(footer := QHBoxLayout())
        footer.addWidget(self.summary, 1)
        footer.addWidget(self.chances)
        document.overlays.difference_chosen.connect(self.finder.show_difference)
        decorations.connect(self.view.lay_out)
        self.confidence.clicked.connect(alternatives.want_confidence)
        document.alternatives_changed.connect(self._follow_confidence)
        document.hinted.connect(partial(self._say, bold=True))
        document.selection_changed.connect(self._describe)
        display.changed.connect(self._refresh)
        trees.changed.connect(self._follow_tree)
        self._refresh()

    def _follow_confidence(self) -> None:
        self.confidence.setChecked(self._alternatives.has_track)
        tip = tr(MARGIN_TIP).format(number(safe_margin(self._document.result)))
        tip = tr(PROBABILITY_TIP) if self._alternatives.shows_probabilities else tip
        tip = self._document.unavailable_reason(tr("Margins and probabilities")) or tip
        self.confidence.setEnabled(self._document.is_affine_unweighted)
        describe(self.confidence, tr("Confidence"), tip)

    def _follow_tree(self) -> None:
        """Offer a new tree once gaps have moved, or rows have left the order of the old one."""
        is_wanted = self._document.shows_all_rows and self._display.view.shows_tree
        is_stale = self.view.tree is None or self._trees.is_outdated
        self.new_tree.setVisible(is_wanted and self._trees.phylogeny is not None and is_stale)

    def _refresh(self) -> None:
        shown = self._display.shown
        self.overview.setVisible(is_whole := shown is not None and shown.is_whole)
        self.confidence.setVisible(not is_whole)
        chances = shown.probabilities if shown else None
        self.chances.setText(describe_chances(chances, self._document.alternatives.posterior))
        self._follow_tree()
        if (sequences := shown and shown.sequences) is not self._sequences and is_whole:
            self._described = ""  # a hint about other sequences must go
        self._sequences = sequences
        self._describe()

    def _describe(self) -> None:
        shown, document = self._display.shown, self._document
        if shown is not None and shown.is_whole:
            text = describe_block(shown, document.block)
        elif (
            shown is not None and shown.pair is not None and document.selection.stop <= shown.width
        ):
            text = describe_pair(shown.pair, document.selection)
            if hidden := shown.width - len(shown.columns):
                text = tr("Hidden columns: {0:,}. {1}").format(hidden, text)
        else:
            text = ""
        if text != self._described or self.sender() is document:  # a hint outlasts a mere redraw
            self._say(text)
        self._described = text

    def _say(self, text: str, *, bold: bool = False) -> None:
        font = self.font()
        font.setBold(bold)
        self.summary.setFont(font)
        self.summary.setText(text)
