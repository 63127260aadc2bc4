"""The best local alignments that share no pair of residues."""

from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.pairwise import seconds_to_align
from pairlens.figures.scales import number
from pairlens.projects.displayed import DisplayedAlignment
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_duration, format_residue_span
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe, plain_label, report_visibility


class MatchesPanel(QWidget):
    """Lists the local matches. They are computed, and drawn on the plots, only while it is
    visible."""

    def __init__(self, document: Document, alternatives: AlternativesController) -> None:
        super().__init__()
        self._document, self._alternatives = document, alternatives
        self._listed: tuple[DisplayedAlignment, ...] | None = None
        self.most = QSpinBox(minimum=1, maximum=100, value=6)
        self.most.setKeyboardTracking(False)
        tip = tr("Each is the best local alignment that uses no pair of those before it.")
        describe(self.most, tr("Number of local matches"), tip)
        self.search = QPushButton()
        self.note = plain_label(wraps=True)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["", tr("Score"), "A", "B", tr("Identity"), tr("E-value")])
        for section in (4, 5):  # a narrow list then cuts off the ranges, which the plots show too
            self.list.header().moveSection(section, section - 2)
        self.list.header().setMinimumSectionSize(16)
        self.list.setAccessibleName(tr("Local matches"))
        row = QHBoxLayout()
        for widget in (QLabel(tr("The")), self.most, QLabel(tr("best local matches"))):
            row.addWidget(widget)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        layout.addLayout(row)
        for part in (self.search, self.list, self.note):
            layout.addWidget(part)

        self.most.valueChanged.connect(lambda most: alternatives.want_matches(most))
        self.search.clicked.connect(
            lambda: alternatives.want_matches(self.most.value(), however_long=True)
        )
        self.list.itemSelectionChanged.connect(self._show_selected)
        self.list.itemClicked.connect(self._show_selected)
        document.alternatives_changed.connect(self._refresh)
        report_visibility(
            self, lambda shown: alternatives.want_matches(self.most.value() if shown else 0)
        )

    def _show_selected(self) -> None:
        for index in self.list.selectionModel().selectedRows():
            self._alternatives.show_match(index.row())

    def _refresh(self) -> None:
        result, matches = self._document.result, self._document.alternatives.matches
        waiting = result is not None and matches is None and not self._alternatives.is_matching
        waiting &= not (reason := self._document.unavailable_reason(tr("Local matches")))
        self.search.setVisible(waiting)
        if result is not None and waiting:
            seconds = self.most.value() * seconds_to_align(result.table.pair)
            self.search.setText(tr("Find them (up to {0})").format(format_duration(seconds)))
        self.note.setVisible(matches is not None or bool(reason))
        if reason:
            self.note.setText(reason)
        elif matches == ():
            self.note.setText(tr("No pair of residues scores above 0."))
        else:
            self.note.setText(tr("They are drawn in green on the plots. Click one to read it."))
        if matches is not self._listed:
            self._listed = matches
            self.list.clear()
            for place, match in enumerate(matches or ()):
                alignment = match.alignment
                spans = (
                    format_residue_span("", sequence, *span).strip()
                    for sequence, span in zip(alignment.sequences, alignment.ranges, strict=True)
                )
                identity = f"{100 * alignment.identity // max(alignment.length, 1)} %"
                QTreeWidgetItem(
                    self.list, [str(place + 1), number(alignment.score), *spans, identity]
                )
        for place, value in enumerate(self._document.alternatives.e_values or ()):
            if item := self.list.topLevelItem(place):
                item.setText(5, f"{value:.1g}" if value > 1e-99 else "<1e-99")
        for column in range(self.list.columnCount()):
            self.list.resizeColumnToContents(column)
