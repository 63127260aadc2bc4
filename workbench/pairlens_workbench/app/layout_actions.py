"""The actions that switch between the layouts, and that open and close the docks."""

from functools import partial

from PySide6.QtWidgets import QLabel, QMenu

from pairlens_workbench.framework.action import Action, Menu, Section
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.translation import tr, translatable

_PANELS = translatable("Pa&nels")


class LayoutActions(WindowFeature):
    """Declares the layout switch, and View > Panels."""

    def sections(self) -> list[Section]:
        document, workspace = self.context.document, self.context.workspace
        layouts = [
            Action(
                "pair_layout",
                tr("&Pair Layout"),
                partial(document.show_all_rows, False),
                checked=lambda: not document.shows_all_rows,
            ),
            Action(
                "alignment_layout",
                tr("&Alignment Layout"),
                self._show_alignment,
                checked=lambda: document.shows_all_rows,
                unavailable_reason=self._needs_alignment,
            ),
        ]
        restore = Action(
            "default_layout", tr("Restore the Default La&yout"), workspace.restore_default_layout
        )
        return [
            Section(Menu.VIEW, 0, layouts),
            Section(Menu.VIEW, 6, [restore]),
            Section(Menu.VIEW, 6, [], submenu=tr(_PANELS)),
        ]

    def tool_groups(self) -> list[ToolGroup]:
        pair = ToolButton("pair_layout", label=tr("Pair"))
        alignment = ToolButton("alignment_layout", label=tr("Alignment"))
        return [ToolGroup(0, [QLabel(tr("Layout:"), margin=4), pair, alignment], at_right=True)]

    def finish_menus(self) -> None:
        menu = self.context.commands.submenus[tr(_PANELS)]
        menu.aboutToShow.connect(partial(self._list_panels, menu))

    def _show_alignment(self) -> None:
        """Show the open multiple alignment, or return to the one that was left last."""
        document = self.context.document
        last, count = document.inputs.open_alignment, len(document.inputs.alignments)
        document.open_alignment(count - 1 if last is None else last)

    def _needs_alignment(self) -> str:
        if not self.context.document.inputs.alignments:
            return tr("Open a multiple alignment, or align three or more sequences, first.")
        return ""

    def _list_panels(self, menu: QMenu) -> None:
        menu.clear()
        docks = self.context.workspace.docks
        for key, dock in docks.by_key.items():
            if docks.applies(dock.panel):
                is_open = docks.is_open(key)
                item = menu.addAction(dock.panel.title, partial(docks.set_open, key, not is_open))
                item.setCheckable(True)
                item.setChecked(is_open)
