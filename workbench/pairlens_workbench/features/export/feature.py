"""Declares the exports of whatever alignment or plot is in front."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QGuiApplication

from pairlens.alignment.alignment import Alignment
from pairlens.api.writing import format_value
from pairlens.editing.gap_layout import mask_of
from pairlens.figures.data import MsaFigureData
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports.maps import EVENT_KEYS, event_reports, format_history
from pairlens.formats.reports.methods import methods_paragraph
from pairlens.formats.reports.set_methods import set_methods_paragraph
from pairlens.formats.writing.emboss import format_emboss
from pairlens.formats.writing.fasta import format_fasta
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.excerpt import excerpt
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.progress import Progress
from pairlens.projects.pair_analysis import PairFigureData
from pairlens_workbench.features.export.figure_exporter import FigureExporter
from pairlens_workbench.features.export.methods_dialog import MethodsDialog
from pairlens_workbench.framework.action import Action, Menu, Section, ViewKind, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.framework.tool_bar import ToolButton, ToolGroup
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.file_saver import ALIGNMENT_TYPES, LIST_TYPES
from pairlens_workbench.widgets.save_dialog import FileType

_HISTORY_TYPES = [FileType("text", "Text", (".txt",)), *LIST_TYPES]


class ExportFeature(WindowFeature):
    """Exports the rows and the plots of other features, which it knows only by their data."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.figures, self._copying = FigureExporter(context), context.saver.new_job()

    def sections(self) -> list[Section]:
        workspace, open_dialog = self.context.workspace, self.figures.open_dialog
        action = partial(Action, enabled=lambda: workspace.rows_figure)
        copy = action(
            "copy", tr("&Copy Alignment"), self._copy, keys="Ctrl+C", context_menus=ViewKind.BOTH
        )
        coloured = Action(
            "copy_colours",
            tr("Copy wit&h Colours"),
            lambda: self.figures.copy_with_colours(workspace.rows_figure),
            keys="Ctrl+Shift+C",
            enabled=lambda: workspace.rows_figure in ("alignment", "family"),
        )
        exports = [
            action(
                "figure",
                tr("&Figure of the Alignment…"),
                lambda: open_dialog(workspace.rows_figure),
                keys="Ctrl+Shift+E",
                context_menus=ViewKind.ALIGNMENT,
            ),
            Action(
                "plot_figure",
                tr("Figure of the &Plot…"),
                lambda: open_dialog(workspace.plot_figure),
                keys="Ctrl+Shift+P",
                enabled=lambda: workspace.plot_figure,
                context_menus=ViewKind.PLOT,
            ),
            action("export", tr("&Alignment as Text…"), self._save_alignment, keys="Ctrl+E"),
            action("methods", tr("&Methods Paragraph…"), self._show_methods, keys="Ctrl+M"),
        ]
        return [
            Section(Menu.EDIT, 1, [copy]),
            Section(Menu.EDIT, 1, [coloured], order=1),
            export_section(0, exports),
        ]

    def tool_groups(self) -> list[ToolGroup]:
        kinds = "figure", "plot_figure"
        button = ToolButton("figure", icon="figure", label=tr("Export figure"), drop_down=kinds)
        return [ToolGroup(9, [button])]

    def _rows(self) -> Alignment | MultipleAlignment | MapAlignment | None:
        """Return the alignment whose rows are in front."""
        data = self.context.snapshot.figures().get(self.context.workspace.rows_figure or "")
        if isinstance(data, PairFigureData):
            return data.displayed.alignment
        if isinstance(data, MsaFigureData):
            return data.alignment
        return data if isinstance(data, MapAlignment) else None

    def _excerpt(
        self, alignment: MultipleAlignment, *, selected: bool
    ) -> Callable[[], MultipleAlignment]:
        """Return the work that takes all the rows in their displayed order, or the selection."""
        edits, selection = self.context.document.inputs.alignment, self.context.document.block
        rows = edits.row_order if edits else range(len(alignment.rows))
        if not selected:
            return partial(excerpt, alignment, rows)
        hidden = mask_of(alignment.layout.hidden, alignment.length)
        columns = selection.column_mask(alignment.length) & ~hidden
        return partial(excerpt, alignment, selection.rows_in(rows), columns)

    def _copy(self) -> None:
        rows, selection = self._rows(), self.context.document.selection
        if isinstance(rows, MultipleAlignment):
            take, form = (
                self._excerpt(rows, selected=bool(selection)),
                "fasta" if selection else "clustal",
            )
            self._copy_text(lambda _: format_value(take(), form).text)
        elif rows is not None:
            self._copy_text(partial(_as_text, rows, selection))

    def _copy_text(self, work: Callable[[Progress], str]) -> None:
        self._copying.submit(tr("Copying"), work, QGuiApplication.clipboard().setText)

    def _save_alignment(self) -> None:
        rows, title, saver = self._rows(), tr("Export the alignment"), self.context.saver
        if isinstance(rows, MapAlignment):
            saver.save_as_last("history", title, "history", _HISTORY_TYPES, partial(_history, rows))
        elif isinstance(rows, MultipleAlignment):
            saver.save_alignment_part(self._excerpt(rows, selected=False))
        elif rows is not None:
            saver.save_value("alignment", title, "", ALIGNMENT_TYPES, rows)

    def _show_methods(self) -> None:
        figures = self.context.snapshot.figures()
        rows, tree = figures.get(self.context.workspace.rows_figure or ""), figures.get("tree")

        edits = self.context.document.inputs.alignment

        def write(progress: Progress) -> str:
            if isinstance(rows, PairFigureData):
                return methods_paragraph(rows, progress)
            return set_methods_paragraph(
                maps=rows if isinstance(rows, MapAlignment) else None,
                alignment=rows.alignment if isinstance(rows, MsaFigureData) else None,
                version=edits.version if edits else None,
                phylogeny=tree if isinstance(tree, Phylogeny) else None,
            )

        MethodsDialog(write, self.context.jobs, self.context.parent).open()


def _history(found: MapAlignment, form: str, progress: Progress) -> tuple[str, list[str]]:
    if form == "text":
        return format_history(found), []
    rows = report_rows(EVENT_KEYS, event_reports(found))
    return format_rows(rows, DELIMITERS[form]), []


def _as_text(alignment: Alignment | MapAlignment, selection: range, progress: Progress) -> str:
    """Return the text for the clipboard. For a pair, it is the selected columns as aligned FASTA,
    or with no selection the whole report."""
    if isinstance(alignment, MapAlignment):
        return format_history(alignment)

    if not selection:
        return format_emboss(alignment)
    return format_fasta(
        (sequence.id, row[selection.start : selection.stop])
        for sequence, row in zip(alignment.sequences, alignment.rows, strict=True)
    )
