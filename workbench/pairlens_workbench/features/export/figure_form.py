"""The controls of the figure dialog."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QCheckBox,
    QComboBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QSpinBox,
    QToolButton,
    QWidget,
)

from pairlens.figures.data import FigureData, default_columns, full_ranges
from pairlens.figures.drawing import layers_on, scheme_of, style_of
from pairlens.figures.kinds import KINDS
from pairlens.figures.rendering import FORMATS
from pairlens.projects import figure_settings as limits
from pairlens.projects.figure_settings import MM_PER_INCH, WIDTH_PRESETS, FigureSettings
from pairlens.projects.pair_analysis import PairFigureData
from pairlens_workbench.features.export.kind_box import kind_box
from pairlens_workbench.features.export.rows_controls import RowsControls
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import NumberBox, choice_box, describe, heading

Span = tuple[int, int]
_PRESET_TITLES = {
    "one-column": translatable("One column"),
    "one-and-a-half": translatable("1½ columns"),
    "two-column": translatable("Two columns"),
}


class FigureForm(QWidget):
    """Shows `FigureSettings`, and emits new ones when a control changes."""

    changed = Signal(object)
    kind_chosen = Signal(str)

    def __init__(
        self, figures: Mapping[str, FigureData], kind: str, on_view: Callable[[str], dict[str, Any]]
    ) -> None:
        """`figures` has the data of each kind on offer, `kind` is the one that was asked for, and
        `on_view` gives the ranges that the window shows of one."""
        super().__init__()
        self._figures, self._on_view, self._settings = figures, on_view, FigureSettings()
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 6, 0)
        self._add_kind(kind)
        self.rows = RowsControls(self._form, self.changed.emit)
        self._add_size()
        self._add_colours()
        self._add_ranges()
        self.layers: dict[str, QCheckBox] = {}
        self._layer_grid = QGridLayout()
        self._form.addRow(heading(tr("Layers")))
        self._form.addRow(self._layer_grid)

    def _add_kind(self, kind: str) -> None:
        self.kind = kind_box(self._figures, kind)
        tip = tr("PDF, SVG and EPS keep text and lines editable. Only PDF has pages.")
        self.format = choice_box(tr("Format"), tip, *((name.upper(), name, "") for name in FORMATS))
        self.kind.activated.connect(lambda: self.kind_chosen.emit(self.kind.currentData()))
        self._follow(self.format, "format")
        self._form.addRow(tr("Fi&gure"), self.kind)
        self._form.addRow(tr("&Format"), self.format)

    def _add_size(self) -> None:
        self.preset = choice_box(
            tr("Standard widths"), tr("Most journals ask for 85, 120 or 180 mm."),
            *((tr(_PRESET_TITLES[name]), mm, "") for name, mm in WIDTH_PRESETS.items()),
            (tr("Other"), None, ""),
        )  # fmt: skip
        self.wide = NumberBox(tr("Width"), tr("The width in print."), 0, 1, 5)
        tip = tr(
            "The height of a plot, or of each page of an alignment. 0 chooses it automatically."
        )
        self.high = NumberBox(tr("Height"), tip, 0, 1, 5)
        self.high.setSpecialValueText(tr("Auto"))
        self.unit = choice_box(
            tr("Unit"),
            tr("The unit of the width and the height."),
            ("mm", "mm", ""),
            (tr("inches"), "in", ""),
        )
        self.unit.setMinimumWidth(60)
        self.dpi = _whole_box(
            tr("Resolution"),
            tr("The resolution of PNG and TIFF, and of a large heatmap."),
            *limits.DPIS,
        )
        self.dpi.setSuffix(" dpi")
        self.dpi.setSingleStep(50)
        self.font_size = NumberBox(
            tr("Font size"), tr("In points. Journals ask for 5 to 8."), *limits.FONT_SIZES, 0.5
        )
        self.per_line = _whole_box(
            tr("Columns on a line"), tr("Auto takes the most that fit, in tens."), 0, 1000
        )
        self.per_line.setSpecialValueText(tr("Auto"))
        self.per_line.setSingleStep(10)

        self.preset.activated.connect(
            lambda: self._change(width=self.preset.currentData() or self._width)
        )
        self.wide.valueChanged.connect(
            lambda value: self._change(width=self._in_mm(value, limits.WIDTHS))
        )
        self.high.valueChanged.connect(self._choose_height)
        self._follow(self.unit, "unit")
        self.dpi.valueChanged.connect(lambda dpi: self._change(dpi=dpi))
        self.font_size.valueChanged.connect(lambda size: self._change(font_size=size))
        self.per_line.valueChanged.connect(lambda count: self._change(per_line=count or None))
        self._form.addRow(tr("Si&ze"), self.preset)
        self._form.addRow(tr("&Width"), _row(self.wide, self.unit))
        self._form.addRow(tr("&Height"), self.high)
        self._form.addRow(tr("Fo&nt size"), self.font_size)
        self._form.addRow(tr("&Resolution"), self.dpi)
        self._form.addRow(tr("Per &line"), self.per_line)

    def _add_colours(self) -> None:
        self.colours = choice_box(
            tr("Colours"), tr("The colours of the residues or of the heatmap.")
        )
        self.greyscale = QCheckBox(tr("Gre&yscale"))
        describe(self.greyscale, tr("Greyscale"), tr("Use no colours. Marks then differ in shape."))
        self._follow(self.colours, "colours")
        self.greyscale.clicked.connect(lambda on: self._change(greyscale=on))
        self._form.addRow(tr("C&olours"), self.colours)
        self._form.addRow("", self.greyscale)

    def _add_ranges(self) -> None:
        titles = {"columns": tr("Columns"), "crop_a": tr("A"), "crop_b": tr("B")}
        self.ranges: dict[str, tuple[QSpinBox, QSpinBox]] = {}
        self._range_rows: dict[str, QWidget] = {}
        self.whole, self.on_view = QToolButton(), QToolButton()
        self.whole.setText(tr("Whole"))
        self.whole.clicked.connect(self._take_whole)
        self.on_view.clicked.connect(lambda: self._change(**self._on_view(self._settings.kind)))
        self.aligned = QToolButton()
        self.aligned.setText(tr("Aligned"))
        describe(self.aligned, tr("Aligned part"), tr("Leave out the free end gaps."))
        self.aligned.clicked.connect(self._leave_out_free_ends)
        self._range_buttons = _row(self.whole, self.aligned, self.on_view)
        self._form.addRow(heading(tr("Range")), self._range_buttons)
        for key, title in titles.items():
            first, last = (
                _whole_box(name.format(title), tr("Draw only this range."), 0, 2**31 - 1)
                for name in (tr("{0} from"), tr("{0} to"))
            )
            self.ranges[key], self._range_rows[key] = (first, last), _row(first, last)
            for end, box in enumerate((first, last)):
                box.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
                box.valueChanged.connect(partial(self._choose_range, key, end))
            self._form.addRow(title, self._range_rows[key])
        self.rows.add_ranges()

    @property
    def _data(self) -> FigureData:
        return self._figures[self._settings.kind]

    @property
    def _scored_columns(self) -> range:
        data = self._data
        return data.displayed.scored_columns if isinstance(data, PairFigureData) else range(0)

    def _leave_out_free_ends(self) -> None:
        scored = self._scored_columns
        self._change(columns=(scored.start + 1, scored.stop), more_columns=())

    def _take_whole(self) -> None:
        settings, whole = self._settings.uncropped(), full_ranges(self._data)["columns"]
        if KINDS[settings.kind].is_wrapped and default_columns(self._data) != whole:
            settings = replace(settings, columns=whole)
        self.changed.emit(settings)

    def _default_range(self, key: str) -> Span:
        return default_columns(self._data) if key == "columns" else full_ranges(self._data)[key]

    def _follow(self, box: QComboBox, key: str) -> None:
        box.activated.connect(lambda: self._change(**{key: box.currentData()}))

    def _change(self, **changes: Any) -> None:
        self.changed.emit(replace(self._settings, **changes))

    @property
    def _width(self) -> float:
        return self._settings.width or KINDS[self._settings.kind].width

    @property
    def _mm_per_unit(self) -> float:
        return MM_PER_INCH if self._settings.unit == "in" else 1

    def _in_mm(self, value: float, bounds: Span) -> float:
        return min(max(round(value * self._mm_per_unit, 3), bounds[0]), bounds[1])

    def _choose_height(self, value: float) -> None:
        """A step down from the least height leads back to Auto."""
        was_least = self._settings.height == limits.HEIGHTS[0]
        to_auto = not value or (was_least and value * self._mm_per_unit < limits.HEIGHTS[0])
        self._change(height=None if to_auto else self._in_mm(value, limits.HEIGHTS))

    def _choose_range(self, key: str, end: int, value: int) -> None:
        """Set one end of a range. A start past the end resets the end, and an end before the start
        swaps the two."""
        whole = full_ranges(self._data)[key]
        span = list(getattr(self._settings, key) or self._default_range(key))
        span[end] = min(max(value, whole[0]), whole[1])
        if span[0] > span[1]:
            span = span[::-1] if end else [span[0], whole[1]]
        is_default = tuple(span) == self._default_range(key) and not self._settings.more_columns
        self._change(**{key: None if is_default else tuple(span)})

    def show_settings(self, settings: FigureSettings) -> None:
        is_new_kind = settings.kind != self._settings.kind or not self.layers
        self._settings, kind = settings, KINDS[settings.kind]
        if is_new_kind:
            self._offer_choices()
        for box, value in (
            (self.kind, settings.kind),
            (self.format, settings.format),
            (self.unit, settings.unit),
            (self.colours, scheme_of(self._data, settings)),
        ):
            box.setCurrentIndex(max(box.findData(value), 0))
        known = list(WIDTH_PRESETS.values())
        self.preset.setCurrentIndex(
            known.index(self._width) if self._width in known else len(known)
        )
        for number, mm in ((self.wide, self._width), (self.high, settings.height or 0)):
            with QSignalBlocker(number):
                number.setRange(0, 1000)
                number.setSingleStep(5 if settings.unit == "mm" else 0.25)
                number.setValue(round(mm / self._mm_per_unit, 2))
        self.font_size.show_value(settings.font_size)
        self.greyscale.setChecked(settings.greyscale)
        displayed = [(self.dpi, settings.dpi), (self.per_line, settings.per_line or 0)]
        for key, boxes in self.ranges.items():
            displayed += zip(boxes, getattr(settings, key) or self._default_range(key), strict=True)
        for whole_number, count in displayed:
            with QSignalBlocker(whole_number):
                whole_number.setValue(count)
        self.high.setEnabled(settings.format == "pdf" or not kind.is_wrapped)
        self.rows.show_settings(settings, self._data)
        self.colours.setEnabled(not style_of(self._data, settings).is_for_print)
        on = layers_on(self._data, settings)
        for name, switch in self.layers.items():
            switch.setChecked(name in on)

    def _offer_choices(self) -> None:
        kind = KINDS[self._settings.kind]
        self.colours.clear()
        for name in kind.schemes():
            self.colours.addItem(name, name)
        self._form.setRowVisible(self.colours, bool(kind.schemes()))
        self._form.setRowVisible(self.per_line, kind.is_wrapped)
        for key, row in self._range_rows.items():
            self._form.setRowVisible(row, key in kind.ranges)
        self._form.setRowVisible(self._range_buttons, bool(kind.ranges))
        self.aligned.setVisible(self._settings.kind == "alignment")
        all_columns = full_ranges(self._data)["columns"][1]
        self.aligned.setEnabled(0 < len(self._scored_columns) < all_columns)
        self.on_view.setText(tr("Selection") if kind.is_wrapped else tr("As zoomed"))
        self.on_view.setEnabled(any(self._on_view(self._settings.kind).values()))
        while self.layers:
            old = self.layers.popitem()[1]
            old.hide()
            self._layer_grid.removeWidget(old)
            old.deleteLater()
        before: QWidget = self.rows.marked
        for place, layer in enumerate(each for each in kind.layers if each.applies(self._data)):
            self.layers[layer.name] = switch = QCheckBox(layer.title)
            switch.clicked.connect(
                lambda on, name=layer.name: self.changed.emit(self._settings.with_layer(name, on))
            )
            self._layer_grid.addWidget(switch, *divmod(place, 2))
            QWidget.setTabOrder(before, before := switch)


def _whole_box(name: str, tip: str, least: int, most: int) -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most)
    box.setKeyboardTracking(False)
    box.setMaximumWidth(box.fontMetrics().horizontalAdvance("00000000000") + 8)
    describe(box, name, tip)
    return box


def _row(*widgets: QWidget) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    layout.addStretch()
    row.setFocusProxy(widgets[0])
    return row
