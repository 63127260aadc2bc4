"""The best local alignments that share no pair. They are sought and drawn while this shows."""

import math

from PySide6.QtGui import QHideEvent, QShowEvent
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
from pairlens_workbench.document import Document
from pairlens_workbench.explorer import Explorer
from pairlens_workbench.panels.controls import describe, plain_label
from pairlens_workbench.words import residue_span


class MatchesPanel(QWidget):
    def __init__(self, document: Document, explorer: Explorer) -> None:
        super().__init__()
        self._document, self._explorer = document, explorer
        self._listed: tuple[DisplayedAlignment, ...] | None = None
        self.most = QSpinBox(minimum=1, maximum=100, value=6)
        self.most.setKeyboardTracking(False)
        tip = self.tr("Each is the best local alignment that uses no pair of those before it.")
        describe(self.most, self.tr("Number of local matches"), tip)
        self.search = QPushButton()
        self.note = plain_label(wraps=True)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["", self.tr("Score"), "A", "B"])
        self.list.header().setMinimumSectionSize(16)
        self.list.setAccessibleName(self.tr("Local matches"))
        row = QHBoxLayout()
        for widget in (QLabel(self.tr("The")), self.most, QLabel(self.tr("best local matches"))):
            row.addWidget(widget)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        layout.addLayout(row)
        for part in (self.search, self.list, self.note):
            layout.addWidget(part)

        self.most.valueChanged.connect(lambda most: explorer.want_matches(most))
        self.search.clicked.connect(
            lambda: explorer.want_matches(self.most.value(), however_long=True)
        )
        self.list.itemSelectionChanged.connect(self._show_selected)
        self.list.itemClicked.connect(self._show_selected)
        document.alternatives_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._explorer.want_matches(self.most.value())

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._explorer.want_matches(0)

    def _show_selected(self) -> None:
        for index in self.list.selectionModel().selectedRows():
            self._explorer.show_match(index.row())

    def _refresh(self) -> None:
        result, matches = self._document.result, self._document.alternatives.matches
        waiting = result is not None and matches is None and not self._explorer.is_matching
        waiting &= not (reason := self._document.unavailable_reason(self.tr("Local matches")))
        self.search.setVisible(waiting)
        if result is not None and waiting:
            seconds = self.most.value() * seconds_to_align(result.table.pair)
            self.search.setText(self.tr("Find them (up to {0} s)").format(math.ceil(seconds)))
        self.note.setVisible(matches is not None or bool(reason))
        if reason:
            self.note.setText(reason)
        elif matches == ():
            self.note.setText(self.tr("No pair of residues scores above 0."))
        else:
            self.note.setText(
                self.tr("They are drawn in green on the plots. Click one to read it.")
            )
        if matches is not self._listed:
            self._listed = matches
            self.list.clear()
            for place, match in enumerate(matches or ()):
                alignment = match.alignment
                spans = (
                    residue_span("", sequence, *span).strip()
                    for sequence, span in zip(alignment.sequences, alignment.ranges, strict=True)
                )
                QTreeWidgetItem(self.list, [str(place + 1), number(alignment.score), *spans])
            for column in range(self.list.columnCount()):
                self.list.resizeColumnToContents(column)
