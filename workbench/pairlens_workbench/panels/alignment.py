"""The alignment, under a line that says what is shown and chooses its colours."""

from PySide6.QtWidgets import QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from pairlens.figures.colours import colour_schemes, default_scheme
from pairlens_workbench.document import Document, Result
from pairlens_workbench.panels.alignment_view import AlignmentView
from pairlens_workbench.panels.controls import choice_box, heading, plain_label


class AlignmentPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._scheme_for = {kind: default_scheme(nucleotides=kind).name for kind in (False, True)}
        self.summary = plain_label()
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.colours = choice_box(
            self.tr("Colours"),
            self.tr("How residues are coloured."),
            *(
                (self.tr(name), name, self.tr(each.about))
                for name, each in colour_schemes().items()
            ),
        )
        self.view = AlignmentView(document)
        header = QHBoxLayout()
        header.setContentsMargins(8, 2, 8, 4)
        header.setSpacing(8)
        header.addWidget(heading(self.tr("Alignment")))
        header.addWidget(self.summary, 1)
        header.addWidget(QLabel(self.tr("Colours")))
        header.addWidget(self.colours)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(header)
        layout.addWidget(self.view)
        self.colours.activated.connect(self._choose_scheme)
        document.result_changed.connect(self._refresh)
        document.selection_changed.connect(self._refresh)

    def _choose_scheme(self) -> None:
        result = self._document.result
        self._scheme_for[bool(result and result.table.pair.nucleotides)] = (
            self.colours.currentData()
        )
        self._refresh()

    def _refresh(self) -> None:
        result = self._document.result
        name = self._scheme_for[bool(result and result.table.pair.nucleotides)]
        self.colours.setCurrentIndex(self.colours.findData(name))
        self.view.set_scheme(colour_schemes()[name])
        self.summary.setText("" if result is None else self._describe(result))

    def _describe(self, result: Result) -> str:
        chosen = self._document.selection
        columns = chosen or range(len(result.columns))
        if not columns:
            return ""
        parts = []
        for side, sequence, path in zip(
            "AB", result.alignment.sequences, result.columns.path, strict=True
        ):
            start, stop = int(path[columns.start]), int(path[columns.stop])
            ends = _span(sequence.position(start), sequence.position(stop - 1))
            parts.append(f"{side} {ends}" if stop > start else self.tr("a gap in {0}").format(side))
        residues = self.tr("{0} with {1}").format(*parts)
        if chosen:
            return self.tr("Selected: {0} {1}, {2}").format(
                self.tr("columns") if len(chosen) > 1 else self.tr("column"),
                _span(chosen.start + 1, chosen.stop),
                residues,
            )
        return self.tr("Optimal, {0}: {1:,} columns, {2}").format(
            self.tr(result.alignment.mode), len(columns), residues
        )


def _span(first: int, last: int) -> str:
    return f"{first:,}" if first == last else f"{first:,}–{last:,}"
