"""Which sequences are aligned: the records, and the range and strand of A and of B."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSizePolicy,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from pairlens.projects.inputs import A, B
from pairlens.sequences.kinds import Kind
from pairlens_workbench.features.sequences.record_list import RecordList
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import kind_label
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import choice_box, describe

_RECORDS_WITHOUT_A_FILTER = 8


class SequencesPanel(QWidget):
    """The list of records, with the range, the strand and the type of A and of B."""

    def __init__(self, document: Document, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document, self._listed = document, 0
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 6, 4)

        self.buttons: dict[str, QPushButton] = {}
        buttons = QHBoxLayout()
        for name, text, tip in (
            (
                "open",
                tr("Open…"),
                tr("Open sequence files or a project, or drop them here."),
            ),
            ("type", tr("Paste…"), tr("Paste or type sequences. Ctrl+V pastes at once.")),
            ("fetch", tr("Fetch…"), tr("Download records from UniProt or NCBI.")),
            ("swap", tr("Swap"), tr("Exchange A and B.")),
        ):
            self.buttons[name] = button = QPushButton(text)
            button.setMinimumWidth(self.fontMetrics().horizontalAdvance(text) + 12)
            describe(button, text.rstrip("…"), tip)
            button.clicked.connect(commands[name].trigger)
            buttons.addWidget(button)
        layout.addLayout(buttons)

        self.filter = QLineEdit(placeholderText=tr("Find by name"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Find by name"))
        self.list = RecordList(document)
        layout.addWidget(self.filter)
        layout.addWidget(self.list, 1)

        grid = QGridLayout()
        self.sides = SideControls(document, A, grid), SideControls(document, B, grid)
        self.kind = choice_box(
            tr("Type"),
            tr("The type is guessed from the letters. Choose one if the guess is wrong."),
            ("", "", ""),
            *((kind.label[0].upper() + kind.label[1:], str(kind), "") for kind in Kind),
        )
        grid.addWidget(QLabel(tr("Type")), 2, 0)
        grid.addWidget(self.kind, 2, 1, 1, 4)
        layout.addLayout(grid)

        self.filter.textChanged.connect(self.list.set_filter)
        self.filter.returnPressed.connect(self._enter_list)
        self.kind.activated.connect(self._choose_kind)
        document.inputs_changed.connect(self._refresh)
        document.layout_changed.connect(self._refresh)
        self._refresh()

    def _enter_list(self) -> None:
        self.list.setFocus()
        self.list.selectRow(0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.filter.hasFocus():
            self._enter_list()
        else:
            super().keyPressEvent(event)

    def _choose_kind(self) -> None:
        kind = Kind(self.kind.currentData()) if self.kind.currentData() else None
        self._document.set_inputs(self._document.inputs.with_kind(kind))

    def _refresh(self) -> None:
        inputs = self._document.inputs
        if len(inputs.records) > self._listed:  # or a filter would hide what was just opened
            self.filter.clear()
        self._listed = len(inputs.records)
        many = len(inputs.records) > _RECORDS_WITHOUT_A_FILTER
        self.filter.setVisible(many or bool(self.filter.text()))
        self.buttons["swap"].setEnabled(inputs.has_pair and not self._document.shows_all_rows)
        records = (record for side in (A, B) if (record := inputs.record(side)))
        guess = tr(" and ").join(dict.fromkeys(kind_label(record) for record in records))
        guess = tr("map") if guess and inputs.is_of_maps else guess
        self.kind.setItemText(0, tr("Automatic") + (f" ({guess})" if guess else ""))
        self.kind.setCurrentIndex(self.kind.findData(str(inputs.kind or "")))
        self.kind.setEnabled(not inputs.is_of_maps)
        for side in self.sides:
            side.refresh()


class SideControls:
    """The range and the strand of A or of B, as one row of a grid."""

    def __init__(self, document: Document, side: int, grid: QGridLayout) -> None:
        self._document, self._side = document, side
        name = "AB"[side]
        self.start, self.end = QSpinBox(), QSpinBox()
        self.reverse = QCheckBox(tr("Reverse"))
        tip = tr("Align only this range of {0}. Positions keep the record's numbering.").format(
            name
        )
        describe(self.start, tr("First residue of {0}").format(name), tip)
        describe(self.end, tr("Last residue of {0}").format(name), tip)
        describe(
            self.reverse,
            tr("Reverse complement of {0}").format(name),
            tr("Use the reverse complement of {0}. For DNA and RNA only.").format(name),
        )
        widgets = (
            QLabel(tr("{0} from").format(name)),
            self.start,
            QLabel(tr("to")),
            self.end,
            self.reverse,
        )
        self._widgets = widgets
        for column, widget in enumerate(widgets):
            grid.addWidget(widget, side, column)
        for column, box in ((1, self.start), (3, self.end)):
            grid.setColumnStretch(column, 1)
            box.setMinimumWidth(50)
            box.setMaximum(2**31 - 1)  # a tighter one would swallow the digits typed past it
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            box.setKeyboardTracking(False)
            box.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
            box.setAlignment(Qt.AlignmentFlag.AlignRight)
            box.valueChanged.connect(self._choose_range)
        self.reverse.clicked.connect(
            lambda: document.set_inputs(document.inputs.with_reversed(side))
        )

    def _choose_range(self) -> None:
        inputs = self._document.inputs
        region, record = inputs.regions[self._side], inputs.record(self._side)
        if region is not None and record is not None:
            indices = (record.index_of(box.value()) for box in (self.start, self.end))
            first, last = (min(max(index, 0), len(record) - 1) for index in indices)
            span = first, last + 1 + len(record) * (record.circular and last < first)
            region = replace(region, span=None if span == (0, len(record)) else span)
            self._document.set_inputs(inputs.with_region(self._side, region))
            self.refresh()

    def refresh(self) -> None:
        inputs = self._document.inputs
        region, record = inputs.regions[self._side], inputs.record(self._side)
        ends = [0, 0]
        if region and record:
            start, stop = region.span or (0, len(record))
            ends = record.positions(start, stop - len(record) * (stop > len(record)))
        for box, value in zip((self.start, self.end), ends, strict=True):
            with QSignalBlocker(box):
                box.setEnabled(record is not None)
                box.setValue(value)
        for widget in self._widgets:  # another range or strand would leave a multiple alignment
            widget.setVisible(not self._document.shows_all_rows)
        self.reverse.setEnabled(inputs.is_nucleotide(self._side))
        self.reverse.setChecked(bool(region and region.reverse))
