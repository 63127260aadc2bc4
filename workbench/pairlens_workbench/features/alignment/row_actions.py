"""The actions on the rows and the columns of a multiple alignment."""

from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QFileDialog, QInputDialog

from pairlens.multiple.excerpt import excerpt
from pairlens.multiple.row_order import RowKey
from pairlens.projects.edits import SequenceRegion
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.filter_dialog import FilterDialog
from pairlens_workbench.features.alignment.row_controller import RowController
from pairlens_workbench.features.alignment.selector import Selector
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.model.translation import tr


class RowActions:
    """Declares the actions that select, rearrange, hide and export rows and columns."""

    def __init__(self, context: Context, display: DisplayController, rows: RowController) -> None:
        self._context, self._document = context, context.document
        self._display, self._rows = display, rows
        self._selector = Selector(context.document, display)

    def sections(self) -> list[Section]:
        section = partial(Section, unavailable_reason=self._context.needs_all_rows)
        rows, columns = (
            partial(section, Menu.EDIT, 5, submenu=tr("Ro&ws")),
            partial(section, Menu.EDIT, 5, submenu=tr("Colu&mns")),
        )
        residues = Action(
            "residues",
            tr("Change Residues…"),
            self._change_residues,
            enabled=partial(self._has_rows, 1),
        )
        exports = [
            Action(
                "export_visible",
                tr("&Visible Rows and Columns as Text…"),
                partial(self._export, selected=False),
            ),
            Action(
                "export_selection",
                tr("Selection as Te&xt…"),
                partial(self._export, selected=True),
                enabled=self._has_selection,
            ),
        ]
        return [
            rows(self._on_selected_rows(), enabled=self._has_selection),
            rows(self._on_all_rows(), order=1),
            rows(self._sorting(), order=2),
            columns(self._on_columns()),
            columns(self._trimming(), order=1, enabled=self._has_selection),
            section(
                Menu.EDIT,
                5,
                [Action("filter", tr("Fi&lter Rows and Columns…"), self._filter), residues],
            ),
            section(Menu.SELECT, 0, self._selecting()),
            section(Menu.ALIGN, 2, self._adding()),
            section(
                Menu.ANALYSE,
                0,
                [
                    Action(
                        "focus",
                        tr("Compare the Two Selected Ro&ws"),
                        self._focus,
                        keys="Ctrl+D",
                        enabled=partial(self._has_rows, 2),
                        context_menus=ViewKind.ALIGNMENT,
                    )
                ],
            ),
            export_section(0, exports, unavailable_reason=self._context.needs_all_rows),
        ]

    def _has_selection(self) -> bool:
        return bool(self._document.selection)

    def _has_rows(self, count: int) -> bool:
        return self._has_selection() and len(self._document.block.rows) == count

    def _on_selected_rows(self) -> list[Action]:
        rows, action = self._rows, partial(Action, context_menus=ViewKind.ALIGNMENT)
        key = partial(action, only_in_views=True)
        return [
            key(
                "rename", tr("Re&name…"), self.rename, keys="F2", enabled=partial(self._has_rows, 1)
            ),
            key(
                "reference",
                tr("Use or Drop as the &Reference"),
                rows.toggle_reference,
                keys="R",
                enabled=partial(self._has_rows, 1),
            ),
            key("row_up", tr("Move &Up"), partial(rows.move_by, -1), keys="Ctrl+Up"),
            key("row_down", tr("Move &Down"), partial(rows.move_by, 1), keys="Ctrl+Down"),
            key("lock_rows", tr("Loc&k or Unlock Rows"), rows.toggle_lock, keys="Shift+L"),
            key(
                "hide_rows",
                tr("&Hide Rows"),
                lambda: rows.hide_rows(frozenset(self._document.block.rows)),
                keys="H",
            ),
            action(
                "remove_rows",
                tr("Re&move Rows"),
                lambda: rows.remove_rows(frozenset(self._document.block.rows)),
            ),
        ]

    def _on_all_rows(self) -> list[Action]:
        def has_hidden() -> bool:
            return bool((edits := self._document.inputs.alignment) and edits.rows.hidden)

        return [
            Action("show_rows", tr("Show &All Rows"), self._rows.show_all_rows, enabled=has_hidden)
        ]

    def _sorting(self) -> list[Action]:
        sort = self._rows.sort
        return [
            Action("sort_name", tr("&Sort by Name"), partial(sort, RowKey.NAME)),
            Action("sort_length", tr("Sort by &Length"), partial(sort, RowKey.LENGTH)),
            Action(
                "sort_identity",
                tr("Sort by &Identity to the Reference"),
                partial(sort, RowKey.IDENTITY),
            ),
            Action(
                "original_order",
                tr("Restore the &Original Order"),
                partial(self._rows.set_order, ()),
            ),
        ]

    def _on_columns(self) -> list[Action]:
        def has_hidden() -> bool:
            return bool((alignment := self._document.alignment) and alignment.layout.hidden)

        return [
            Action("drop_empty", tr("Remove &Empty Columns"), self._rows.drop_empty_columns),
            Action(
                "hide_columns",
                tr("Hide &Columns"),
                self._rows.hide_selected_columns,
                keys="Shift+H",
                enabled=self._has_selection,
                context_menus=ViewKind.ALIGNMENT,
                only_in_views=True,
            ),
            Action(
                "show_columns",
                tr("Show &All Columns"),
                self._rows.show_all_columns,
                enabled=has_hidden,
            ),
        ]

    def _trimming(self) -> list[Action]:
        trim = self._rows.trim_a_copy
        return [
            Action(
                "delete_columns",
                tr("&Delete These Columns, in a Copy"),
                partial(trim, keeps_selection=False),
            ),
            Action(
                "keep_columns",
                tr("&Keep Only These Columns, in a Copy"),
                partial(trim, keeps_selection=True),
            ),
        ]

    def _selecting(self) -> list[Action]:
        selector, action = self._selector, partial(Action, enabled=self._has_selection)
        return [
            Action("select_all", tr("&All"), selector.select_all),
            action(
                "select_rows", tr("Whole &Rows"), selector.widen_to_all_columns, keys="Shift+Space"
            ),
            action(
                "select_columns",
                tr("Whole &Columns"),
                selector.widen_to_all_rows,
                keys="Ctrl+Space",
            ),
            Action("invert_rows", tr("The &Other Rows"), selector.invert_rows, keys="Ctrl+I"),
        ]

    def _adding(self) -> list[Action]:
        def add_selected() -> None:
            self._rows.add_rows(self._listed_outsiders())

        def why_none() -> str:
            return (
                ""
                if self._listed_outsiders()
                else tr("Select sequences in the list that are not rows yet.")
            )

        return [
            Action("add_file", tr("Add Sequences from a Fil&e…"), self._add_from_file),
            Action(
                "add_rows",
                tr("A&dd the Sequences Selected in the List"),
                add_selected,
                unavailable_reason=why_none,
            ),
        ]

    def _listed_outsiders(self) -> tuple[int, ...]:
        edits, selected = self._document.inputs.alignment, sorted(self._document.selected_records)
        return tuple(k for k in selected if edits and edits.row_of(SequenceRegion(k)) is None)

    def _add_from_file(self) -> None:
        if names := QFileDialog.getOpenFileNames(
            self._context.parent, tr("Add sequences to the alignment")
        )[0]:
            self._context.loader.open_files([Path(name) for name in names], as_rows=True)

    def rename(self) -> None:
        if (alignment := self._document.alignment) is not None:
            row = self._document.block.row
            name, is_sure = QInputDialog.getText(
                self._context.parent, tr("Rename the row"), tr("Name"), text=alignment.ids[row]
            )
            if is_sure and name.strip():
                self._rows.rename(row, name.strip())

    def _change_residues(self) -> None:
        if (alignment := self._document.alignment) is not None:
            row, columns = self._document.block.row, self._document.selection
            label = tr(
                "This changes the sequence itself, in every version.\n"
                "Type one letter, or - for a gap, for each selected column."
            )
            present = alignment.rows[row][columns.start : columns.stop]
            text, is_sure = QInputDialog.getText(
                self._context.parent, tr("Change residues"), label, text=present
            )
            if is_sure and text != present:
                self._rows.change_residues(text)

    def _filter(self) -> None:
        FilterDialog(self._document, self._rows, self._context.jobs, self._context.parent).open()

    def _focus(self) -> None:
        self._rows.focus_on_selected()
        self._document.show_all_rows(False)
        self._context.workspace.show_pair()

    def _export(self, *, selected: bool) -> None:
        shown, selection = self._display.shown, self._document.block
        if shown is None or (alignment := shown.alignment) is None:
            return
        rows, columns = shown.order, np.zeros(shown.width, np.bool_)
        columns[shown.columns] = True
        if selected:
            rows = selection.rows_in(rows)
            columns &= selection.column_mask(shown.width)
        self._context.saver.save_alignment_part(partial(excerpt, alignment, rows, columns))
