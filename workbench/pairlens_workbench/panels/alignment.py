"""The alignment, under the controls that choose which one, and above a line that describes it."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QWidget

from pairlens.alignment.colours import colour_schemes, default_scheme
from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.figures.scales import number
from pairlens_workbench.annotator import Annotator
from pairlens_workbench.document import Document
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.hand import Hand
from pairlens_workbench.panels.alignment_editor import AlignmentEditor
from pairlens_workbench.panels.controls import (
    ShrinkingLabel,
    choice_box,
    controls_above,
    describe,
)
from pairlens_workbench.panels.features import FeaturesButton
from pairlens_workbench.panels.finder import Finder
from pairlens_workbench.panels.tracks import CONFIDENCE_TIP, safe_margin
from pairlens_workbench.panels.version_bar import VersionBar
from pairlens_workbench.results import PairResult
from pairlens_workbench.words import residue_span, span


class AlignmentPanel(QWidget):
    def __init__(
        self,
        document: Document,
        explorer: Explorer,
        hand: Hand,
        annotator: Annotator,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._explorer = document, explorer
        self._scheme_for = {kind: default_scheme(nucleotides=kind).name for kind in (False, True)}
        self.summary = ShrinkingLabel()
        self.colours = choice_box(
            self.tr("Colours"),
            self.tr("How residues are coloured."),
            *(
                (self.tr(name), name, self.tr(each.about))
                for name, each in colour_schemes().items()
            ),
        )
        self.view = AlignmentEditor(document, hand)
        self.finder = Finder(document, self.view)
        self.bar = VersionBar(document, explorer, commands)
        self.confidence = QCheckBox(self.tr("Confidence"))
        self.features = FeaturesButton(document, annotator)
        header = controls_above(self.view, self)
        header.addWidget(self.bar)
        header.addStretch()
        for widget in (self.features, self.confidence, self.colours):
            header.addWidget(widget)
        self.summary.setContentsMargins(8, 3, 8, 0)
        if layout := self.layout():
            layout.addWidget(self.finder)
            layout.addWidget(self.summary)
        self.confidence.clicked.connect(explorer.want_margins)
        document.alternatives_changed.connect(self._follow_track)
        document.survival_changed.connect(self._follow_track)
        document.hinted.connect(partial(self._say, bold=True))
        self.colours.activated.connect(lambda: self.use_scheme(self.colours.currentData()))
        document.result_changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)

    def _follow_track(self) -> None:
        self.confidence.setChecked(self._explorer.has_track)
        self.view.set_has_track(self._explorer.has_track or self._document.survival is not None)
        self.view.viewport().update()
        tip = self.tr(CONFIDENCE_TIP).format(number(safe_margin(self._document.result)))
        tip = self._document.unavailable_reason(self.tr("Margins")) or tip
        self.confidence.setEnabled(self._document.is_affine_unweighted)
        describe(self.confidence, self.tr("Confidence"), tip)

    def use_scheme(self, name: str | None) -> None:
        result = self._document.result
        if name is not None and name in colour_schemes():
            self._scheme_for[bool(result and result.table.pair.nucleotides)] = name
        self._refresh()

    def _say(self, text: str, *, bold: bool = False) -> None:
        font = self.font()
        font.setBold(bold)
        self.summary.setFont(font)
        self.summary.setText(text)

    def _refresh(self) -> None:
        result = self._document.result
        name = self._scheme_for[bool(result and result.table.pair.nucleotides)]
        self.colours.setCurrentIndex(self.colours.findData(name))
        self.view.set_scheme(colour_schemes()[name])
        self._say("" if result is None else self._describe(result))

    def _describe(self, result: PairResult) -> str:
        chosen = self._document.selection
        if not len(result.columns):
            return ""
        columns = chosen or result.displayed.scored_columns
        if not columns:
            return self.tr("{0}: the sequences do not overlap").format(self._origin(result))
        starts, stops = result.columns.path[:, [columns.start, columns.stop]].T.tolist()
        sides = map(residue_span, "AB", result.alignment.sequences, starts, stops)
        residues = self.tr("{0} with {1}").format(*sides)
        noun = self.tr("columns") if len(columns) > 1 else self.tr("column")
        if chosen:
            named = f"{noun} {span(chosen.start + 1, chosen.stop)}"
            return self.tr("{0}. Selected: {1}, {2}").format(self._origin(result), named, residues)
        # Free end gaps count in EMBOSS's figures, where they make a perfect primer look hopeless.
        identical = (
            result.columns.similarity[columns.start : columns.stop] == Similarity.IDENTICAL
        ).mean()
        text = self.tr("{0}: {1}, {2:,} {3}").format(
            self._origin(result), residues, len(columns), noun
        )
        if len(columns) < len(result.columns) and result.alignment.mode is not Mode.LOCAL:
            text += self.tr(" without the free ends, {0:.1f} % identical").format(100 * identical)
        return text

    def _origin(self, result: PairResult) -> str:
        alignment, note = result.alignment, result.displayed.note
        if result.displayed.gap_layout is not None:
            note = self.tr("Hand-made")
            if alignment.score == result.optimal_score:
                return self.tr("Hand-made, and optimal")
        if alignment.mode is result.table.mode and alignment.score < result.optimal_score:
            shortfall = number(result.optimal_score - alignment.score)
            return self.tr("{0}, {1} below the optimum").format(note, shortfall)
        return note or self.tr("Optimal, {0}").format(self.tr(alignment.mode))
