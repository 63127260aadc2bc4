"""How a feature declares items of the tool bar, and the bar that is built from them."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from pairlens_workbench.framework.commands import Commands
from pairlens_workbench.framework.layout import Layout
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import command_button
from pairlens_workbench.widgets.icons import ICON_SIZE, set_icon


@dataclass(frozen=True, slots=True)
class ToolButton:
    """A button for a command. It needs an icon, a label or both."""

    command: str
    _: KW_ONLY
    icon: str = ""
    """The name of a file in `resources/pairlens_resources/icons`, without its suffix."""
    label: str = ""
    drop_down: tuple[str, ...] = ()
    """The commands that an arrow beside the button lists."""


@dataclass(frozen=True, slots=True)
class ToolGroup:
    """Buttons, or any other widgets, between two separators of the tool bar.

    Groups stand in the order of their ranks. Those of equal rank are joined, in the order of
    their features.
    """

    rank: int
    items: list[ToolButton | QWidget]
    _: KW_ONLY
    order: int = 0
    """Orders the groups of one rank."""
    layouts: Layout = Layout.ANY
    at_right: bool = False


class ToolBar(QToolBar):
    """Shows the groups that apply in the current layout."""

    def __init__(self, document: Document, commands: Commands, groups: Iterable[ToolGroup]) -> None:
        super().__init__(tr("Tool bar"), movable=False, iconSize=ICON_SIZE)
        self.setObjectName("tools")
        self._document, self._commands = document, commands
        self.buttons: dict[str, QToolButton] = {}
        self._entries: list[tuple[QAction, Layout]] = []
        previous: ToolGroup | None = None
        for group in sorted(groups, key=lambda each: (each.at_right, each.rank, each.order)):
            if previous and group.at_right != previous.at_right:
                self.addWidget(spacer := QWidget())
                spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
            elif previous and group.rank != previous.rank:
                self._entries.append((self.addSeparator(), group.layouts))
            for item in group.items:
                widget = self._create_button(item) if isinstance(item, ToolButton) else item
                self._entries.append((self.addWidget(widget), group.layouts))
            previous = group
        document.layout_changed.connect(self._follow_layout)
        self._follow_layout()

    def _create_button(self, item: ToolButton) -> QToolButton:
        button = command_button(self._commands[item.command], item.label)
        button.setAutoRaise(True)
        if item.icon:
            set_icon(button, item.icon)
        if item.icon and item.label:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        if item.drop_down:
            button.setMenu(QMenu(button, toolTipsVisible=True))
            button.menu().addActions(self._commands.present(*item.drop_down))
            button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        self.buttons[item.command] = button
        return button

    def _follow_layout(self) -> None:
        for entry, layouts in self._entries:
            entry.setVisible(Layout.of(self._document) in layouts)
