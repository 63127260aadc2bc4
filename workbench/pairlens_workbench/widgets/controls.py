"""Small controls that several panels use."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QLocale, QObject, QSignalBlocker, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QGuiApplication,
    QHideEvent,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QShowEvent,
    QStandardItemModel,
)
from PySide6.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.figures.scales import number
from pairlens_workbench.model.labels import plain_tooltip


class NumberBox(QDoubleSpinBox):
    """A box for a decimal number. It shows no trailing zeros, and accepts a decimal comma."""

    def __init__(self, name: str, tip: str, low: float, high: float, step: float) -> None:
        super().__init__()
        self.setLocale(QLocale.c())
        self.setDecimals(3)
        self.setRange(low, high)
        self.setSingleStep(step)
        self.setKeyboardTracking(False)  # the 1 on the way to 12 is not a request
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("000.00") + 22)
        describe(self, name, tip)

    def textFromValue(self, value: float) -> str:
        return number(value).replace("−", "-")

    def validate(self, text: str, position: int) -> Any:
        return super().validate(text.replace(",", ".").replace("−", "-"), position)

    def show_value(self, value: float) -> None:
        if value != self.value():
            with QSignalBlocker(self):
                self.setValue(value)


class NumberSlider(QWidget):
    """A slider over the common values, beside a box that accepts any value."""

    changed = Signal(float)
    slid = Signal(float)
    """The slider was moved. It is emitted before `changed`."""

    def __init__(self, box: NumberBox) -> None:
        super().__init__()
        self.box, self.slider = box, QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName(box.accessibleName())
        self.slider.setMinimumWidth(60)
        self.slider.setToolTip(box.toolTip())
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.slider, 1)
        layout.addWidget(box)
        self.setFocusProxy(box)
        self._drag = object()
        self.slider.sliderReleased.connect(lambda: setattr(self, "_drag", object()))
        self.slider.valueChanged.connect(self._slide)
        box.valueChanged.connect(self._announce)

    @property
    def gesture(self) -> object:
        """A token for the drag under way, if any, so that the whole drag is one step to undo."""
        return self._drag if self.slider.isSliderDown() else None

    def set_slider_range(self, low: float, high: float, step: float) -> None:
        self.box.setSingleStep(step)
        with QSignalBlocker(self.slider):
            self.slider.setRange(round(low / step), round(high / step))
        self.show_value(self.box.value())

    def show_value(self, value: float) -> None:
        self.box.show_value(value)
        notch = min(
            max(value / self.box.singleStep(), self.slider.minimum()), self.slider.maximum()
        )
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(notch))

    def _slide(self, notch: int) -> None:
        value = round(notch * self.box.singleStep(), 3)
        self.slid.emit(value)
        self.box.setValue(value)

    def _announce(self, value: float) -> None:
        self.show_value(value)
        self.changed.emit(value)


class WindowKeys(QObject):
    """An event filter that lets the window have undo and redo while a number box has the focus, and
    Ctrl+V too when the clipboard holds no number."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        keys = QKeySequence.StandardKey
        if event.matches(keys.Paste):
            return any(map(str.isalpha, QGuiApplication.clipboard().text()))
        return event.matches(keys.Undo) or event.matches(keys.Redo)


class ElidedLabel(QLabel):
    """A label of plain text that ends in an ellipsis when it has no room, and never widens its
    panel."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.contentsRect()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, box.width())
        with QPainter(self) as painter:
            painter.drawText(box, self.alignment(), text)


def describe(widget: QWidget, name: str, tip: str) -> None:
    """Give a widget its name for screen readers, and its tool tip."""
    widget.setAccessibleName(name)
    widget.setToolTip(plain_tooltip(tip))


def choice_box(name: str, tip: str, *items: tuple[str, object, str]) -> QComboBox:
    """Return a combo box that can shrink below its texts. Each item is a text, a value and a tool
    tip."""
    box = QComboBox()
    describe(box, name, tip)
    for text, value, about in items:
        add_choice(box, text, value, about)
    box.setMinimumWidth(90)
    box.setMaxVisibleItems(20)
    return box


def add_choice(box: QComboBox, text: str, value: object, about: str = "") -> None:
    box.addItem(text, value)
    if about:
        box.setItemData(box.count() - 1, plain_tooltip(about), Qt.ItemDataRole.ToolTipRole)


def set_choice_available(box: QComboBox, place: int, reason: str) -> None:
    """Disable a choice with a reason as its tool tip, or with no reason enable it."""
    model = box.model()
    assert isinstance(model, QStandardItemModel)
    model.item(place).setEnabled(not reason)
    model.item(place).setToolTip(plain_tooltip(reason) if reason else "")


def heading(text: str) -> QLabel:
    label = QLabel(text)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label


def plain_label(text: str = "", *, wraps: bool = False) -> QLabel:
    """Return a label of plain text. Qt would otherwise take a name such as <b> for markup."""
    return QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)


def command_button(command: QAction, text: str) -> QToolButton:
    """Return a button for a command. A click leaves the focus where the next key should go."""
    button = QToolButton()
    button.setText(text)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    keys = command.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    describe(
        button, command.iconText(), f"{command.iconText()} ({keys})" if keys else command.iconText()
    )
    default_tip = button.toolTip()

    def show_tip() -> None:
        has_reason = command.toolTip() != command.iconText()
        button.setToolTip(command.toolTip() if has_reason else default_tip)

    command.changed.connect(show_tip)
    button.setEnabled(command.isEnabled())
    command.enabledChanged.connect(button.setEnabled)
    button.clicked.connect(command.trigger)
    if command.isCheckable():
        button.setCheckable(True)
        button.setChecked(command.isChecked())
        command.toggled.connect(button.setChecked)
    return button


def text_button(text: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    describe(button, text, tip)
    return button


def arrow_button(by: int, name: str, step: Callable[[int], None]) -> QToolButton:
    button = QToolButton()
    button.setAutoRepeat(True)
    button.setArrowType(Qt.ArrowType.RightArrow if by > 0 else Qt.ArrowType.LeftArrow)
    describe(button, name, name)
    button.clicked.connect(lambda: step(by))
    return button


def controls_above(view: QWidget, panel: QWidget) -> QHBoxLayout:
    """Fill a panel with a view, and return the row for controls above it."""
    controls = QHBoxLayout()
    controls.setContentsMargins(8, 4, 8, 4)
    controls.setSpacing(6)
    layout = QVBoxLayout(panel)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addLayout(controls)
    layout.addWidget(view, 1)
    panel.setFocusProxy(view)
    return controls


def summary_under(controls: QHBoxLayout, panel: QWidget) -> QLabel:
    """Add a line of text between a panel's controls and its view, and return it."""
    label, layout = plain_label(wraps=True), panel.layout()
    assert isinstance(layout, QVBoxLayout)
    label.setContentsMargins(8, 0, 8, 4)
    label.setMinimumWidth(100)
    layout.insertWidget(layout.indexOf(controls) + 1, label)
    return label


def report_visibility(widget: QWidget, report: Callable[[bool], object]) -> None:
    """Call `report` whenever a widget is shown or hidden. Minimising the window does not count."""
    widget.installEventFilter(_VisibilityFilter(widget, report))


class _VisibilityFilter(QObject):
    def __init__(self, widget: QWidget, report: Callable[[bool], object]) -> None:
        super().__init__(widget)
        self._report = report

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QShowEvent | QHideEvent) and not event.spontaneous():
            self._report(isinstance(event, QShowEvent))
        return False


def on_rename_key(view: QWidget, rename: Callable[[], object]) -> None:
    """Have F2 call `rename` while a list has the focus, in place of the window's shortcut."""
    view.installEventFilter(_RenameKey(view, rename))


class _RenameKey(QObject):
    def __init__(self, view: QWidget, rename: Callable[[], object]) -> None:
        super().__init__(view)
        self._rename = rename

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.key() != Qt.Key.Key_F2:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            self._rename()
        return True
