"""The pairwise alignment, with its controls above and a line of description below."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QWidget

from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.figures.scales import number
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.features.alignment.editor import AlignmentEditor
from pairlens_workbench.features.alignment.features_button import FeaturesButton
from pairlens_workbench.features.alignment.find_bar import FindBar
from pairlens_workbench.features.alignment.tracks import CONFIDENCE_TIP, safe_margin
from pairlens_workbench.features.alignment.version_bar import VersionBar
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.labels import format_residue_span, format_span
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import (
    ElidedLabel,
    controls_above,
    describe,
)
from pairlens_workbench.widgets.residues import colour_scheme_box


class AlignmentPanel(QWidget):
    """The panel of the pair's rows."""

    def __init__(
        self,
        document: Document,
        alternatives: AlternativesController,
        editing: EditController,
        annotations: AnnotationController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._alternatives = document, alternatives

        self.summary = ElidedLabel()
        self.colours = colour_scheme_box(document)
        self.view = AlignmentEditor(document, editing)
        self.finder = FindBar(document, self.view)
        self.bar = VersionBar(document, alternatives, commands)
        self.confidence = QCheckBox(tr("Confidence"))
        self.features = FeaturesButton(document, annotations)
        header = controls_above(self.view, self)
        header.addWidget(self.bar)
        header.addStretch()
        for widget in (self.features, self.confidence, self.colours):
            header.addWidget(widget)
        self.summary.setContentsMargins(8, 3, 8, 0)
        if layout := self.layout():
            layout.addWidget(self.finder)
            layout.addWidget(self.summary)
        self.confidence.clicked.connect(alternatives.want_margins)
        document.alternatives_changed.connect(self._follow_track)
        document.survival_changed.connect(self._follow_track)
        document.hinted.connect(partial(self._say, bold=True))
        document.colours_changed.connect(self._refresh)
        document.result_changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)

    def _follow_track(self) -> None:
        self.confidence.setChecked(self._alternatives.has_track)
        self.view.set_has_track(self._alternatives.has_track or self._document.survival is not None)
        self.view.viewport().update()
        tip = tr(CONFIDENCE_TIP).format(number(safe_margin(self._document.result)))
        tip = self._document.unavailable_reason(tr("Margins")) or tip
        self.confidence.setEnabled(self._document.is_affine_unweighted)
        describe(self.confidence, tr("Confidence"), tip)

    def _say(self, text: str, *, bold: bool = False) -> None:
        font = self.font()
        font.setBold(bold)
        self.summary.setFont(font)
        self.summary.setText(text)

    def _refresh(self) -> None:
        result = self._document.result
        self.view.set_scheme(self._document.colour_scheme)
        self._say("" if result is None else self._describe(result))

    def _describe(self, result: PairResult) -> str:
        chosen = self._document.selection
        if not len(result.columns):
            return ""
        columns = chosen or result.displayed.scored_columns
        if not columns:
            return tr("{0}: the sequences do not overlap").format(self._origin(result))
        starts, stops = result.columns.path[:, [columns.start, columns.stop]].T.tolist()
        sides = map(format_residue_span, "AB", result.alignment.sequences, starts, stops)
        residues = tr("{0} with {1}").format(*sides)
        noun = tr("columns") if len(columns) > 1 else tr("column")
        if chosen:
            named = f"{noun} {format_span(chosen.start + 1, chosen.stop)}"
            return tr("{0}. Selected: {1}, {2}").format(self._origin(result), named, residues)
        # Free end gaps count in EMBOSS's figures, where they make a perfect primer look hopeless.
        identical = (
            result.columns.similarity[columns.start : columns.stop] == Similarity.IDENTICAL
        ).mean()
        text = tr("{0}: {1}, {2:,} {3}").format(self._origin(result), residues, len(columns), noun)
        if len(columns) < len(result.columns) and result.alignment.mode is not Mode.LOCAL:
            text += tr(" without the free ends, {0:.1f} % identical").format(100 * identical)
        return text

    def _origin(self, result: PairResult) -> str:
        alignment, note = result.alignment, result.displayed.note
        if result.displayed.gap_layout is not None:
            note = tr("Hand-made")
            if alignment.score == result.optimal_score:
                return tr("Hand-made, and optimal")
        if alignment.mode is result.table.mode and alignment.score < result.optimal_score:
            shortfall = number(result.optimal_score - alignment.score)
            return tr("{0}, {1} below the optimum").format(note, shortfall)
        return note or tr("Optimal, {0}").format(alignment.mode)
