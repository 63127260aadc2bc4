"""Declares the actions that annotate the rows for a figure."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QInputDialog

from pairlens.formats.writing.gff3 import format_gff3
from pairlens.sequences.annotation import Mark, MarkShape
from pairlens_workbench.features.annotation.controller import MarkingController
from pairlens_workbench.features.annotation.mark_dialog import MarkDialog
from pairlens_workbench.features.annotation.names_dialog import NamesDialog
from pairlens_workbench.features.annotation.structure_dialog import StructureDialog
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.save_dialog import FileType

_GFF3 = [FileType("gff3", "GFF3", (".gff3", ".gff"))]


class AnnotationFeature(WindowFeature):
    """Marks, display names, groups and structures. The editor and the figure draw them."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.marking = MarkingController(context.document, context.jobs)
        self._last = Mark(MarkShape.TRIANGLE, (0, 1), MarkShape.TRIANGLE.default_colour)

    def sections(self) -> list[Section]:
        marking, document = self.marking, self.context.document
        section = partial(
            Section, Menu.EDIT, 5, submenu=tr("Annot&ate"), enabled=lambda: marking.has_rows
        )
        here = partial(Action, context_menus=ViewKind.ALIGNMENT, only_in_views=True)
        marks = [
            here(
                "mark",
                tr("&Mark the Selection…"),
                self._add_mark,
                keys="M",
                enabled=lambda: document.selection,
            ),
            here(
                "edit_mark",
                tr("&Change This Mark…"),
                self._edit_mark,
                keys="Shift+M",
                enabled=lambda: marking.selected_marks,
            ),
            here(
                "remove_marks",
                tr("&Remove These Marks"),
                lambda: marking.replace_marks(marking.selected_marks),
                enabled=lambda: marking.selected_marks,
            ),
            Action(
                "remove_all_marks",
                tr("Remove &All Marks"),
                partial(marking.remove_all, marks=()),
                enabled=partial(self._has, "marks"),
            ),
        ]
        labels = [
            Action("display_names", tr("Display &Names and Groups…"), self._edit_names),
            Action(
                "group_rows",
                tr("&Group the Selected Rows…"),
                self._group,
                enabled=lambda: document.selection,
                unavailable_reason=self.context.needs_all_rows,
                context_menus=ViewKind.ALIGNMENT,
            ),
        ]
        files = [
            Action("attach", tr("Attach a &Structure…"), self._attach),
            Action(
                "detach",
                tr("&Detach the Structures"),
                partial(marking.remove_all, structure=()),
                enabled=partial(self._has, "structure"),
            ),
            Action("import_marks", tr("&Import Marks and Names…"), self._import),
        ]
        export = Action(
            "export_marks",
            tr("Marks as GFF&3…"),
            self._export,
            enabled=lambda: self._has("marks") or self._has("structure"),
        )
        return [
            section(marks),
            section(labels, order=1),
            section(files, order=2),
            export_section(3, [export]),
        ]

    def _has(self, part: str) -> bool:
        return any(getattr(each, part) for _, each in self.context.document.inputs.annotations)

    def _add_mark(self) -> None:
        """A new mark starts with the look of the last one."""

        def add(mark: Mark) -> None:
            self._last = mark
            self.marking.add_mark(mark)

        is_all = len(self.context.document.block.rows) >= len(self.marking.rows.order)
        like = Mark(self._last.shape, (0, 1), self._last.colour, all_rows=is_all)
        MarkDialog(like, add, self.context.parent).open()

    def _edit_mark(self) -> None:
        shortest = self.marking.selected_marks[-1]
        change = partial(self.marking.replace_marks, [shortest])
        MarkDialog(shortest.mark, change, self.context.parent).open()

    def _edit_names(self) -> None:
        NamesDialog(self.marking.rows, self.marking.apply, self.context.parent).open()

    def _group(self) -> None:
        present = self.marking.rows.annotation(self.context.document.block.row).group
        label = tr("The name of the group. Leave it empty to take the rows out of theirs.")
        name, is_sure = QInputDialog.getText(self.context.parent, tr("Group"), label, text=present)
        if is_sure:
            self.marking.set_group(name)

    def _attach(self) -> None:
        types = tr("Structures (*.pdb *.ent *.cif *.mmcif *.gz);;All files (*)")
        name, _ = QFileDialog.getOpenFileName(
            self.context.parent, tr("Attach a structure"), "", types
        )
        if name:
            context, rows = self.context, self.marking.rows
            preferred = context.document.block.row if context.document.selection else rows.reference
            dialog = StructureDialog(Path(name), rows, preferred, context.jobs, context.parent)
            dialog.attached.connect(self.marking.attach)
            dialog.open()

    def _import(self) -> None:
        title = tr("Import GFF3, Jalview's features or a table")
        if name := QFileDialog.getOpenFileName(self.context.parent, title)[0]:
            self.marking.import_file(Path(name))

    def _export(self) -> None:
        inputs = self.context.document.inputs
        text = partial(format_gff3, inputs.records, dict(inputs.annotations))
        title = tr("Export the marks")
        self.context.saver.save_as_last("marks", title, "marks", _GFF3, lambda *_: (text(), ()))
