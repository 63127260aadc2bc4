"""Errors, notices and offers, in a strip above the results. None of them blocks the work."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from pairlens_workbench.model.document import Document
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import heading, plain_label

_TINTS = {Tone.ERROR: QColor("#f0641e"), Tone.NOTICE: QColor("#3d8be0")}
_LONGEST_TEXT = 700


class MessageBar(QWidget):
    """Shows the document's messages, one strip for each topic."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.strips: dict[str, MessageStrip] = {}
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(1)
        document.messages_changed.connect(self._refresh)

    def _refresh(self) -> None:
        messages = self._document.messages
        for topic, strip in list(self.strips.items()):
            if messages.get(topic) != strip.message:
                self.strips.pop(topic).deleteLater()
                strip.hide()
        for topic, message in messages.items():
            if topic not in self.strips:
                self.strips[topic] = MessageStrip(self._document, topic, message)
                self._layout.addWidget(self.strips[topic])


class MessageStrip(QWidget):
    """One message with its buttons."""

    def __init__(self, document: Document, topic: str, message: Message) -> None:
        super().__init__()
        self._document, self._topic, self.message = document, topic, message
        cut = "…" if len(message.text) > _LONGEST_TEXT else ""
        self.label = plain_label(message.text[:_LONGEST_TEXT] + cut, wraps=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setMinimumWidth(100)  # or one long word would widen the window
        self.close_button = QToolButton(autoRaise=True)
        self.close_button.setAccessibleName(tr("Dismiss"))
        self.close_button.setText("✕")
        self.close_button.clicked.connect(self._dismiss)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 3, 4, 3)
        layout.setSpacing(8)
        if message.tone is Tone.ERROR:
            layout.addWidget(heading(tr("Error")))
        layout.addWidget(self.label, 1)
        self.buttons = []
        for text, act in filter(None, (message.offer, message.other_offer)):
            self.buttons.append(button := QPushButton(text))
            button.clicked.connect(self._dismiss)
            button.clicked.connect(lambda _=False, act=act: act())
            layout.addWidget(button)
        layout.addWidget(self.close_button)
        self.close_button.setVisible(not message.lasting)
        self.setMinimumHeight(self.close_button.sizeHint().height() + 6)

    def _dismiss(self) -> None:
        self._document.say(self._topic, None)

    def paintEvent(self, event: QPaintEvent) -> None:
        tint = theme.blend(self.palette().base().color(), _TINTS[self.message.tone], 0.2)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), tint)
