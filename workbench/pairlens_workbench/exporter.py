"""Hands what is on show to the clipboard or to a file."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QMimeData, QObject
from PySide6.QtGui import QGuiApplication, QImage

from pairlens.alignment.alignment import Alignment
from pairlens.figures.data import FigureData
from pairlens.figures.drawing import draw
from pairlens.figures.rendering import FORMATS, pixels, render, render_sheet
from pairlens.formats.delimited import DELIMITERS, Rows, format_rows, report_rows
from pairlens.formats.reports import lists
from pairlens.formats.reports.database_hits import blast_rows, hit_rows
from pairlens.formats.reports.maps import EVENT_KEYS, event_reports, format_history
from pairlens.formats.reports.methods import methods_paragraph
from pairlens.formats.reports.pattern_hits import pattern_hit_rows
from pairlens.formats.reports.set_methods import set_methods_paragraph
from pairlens.formats.reports.significance import sample_rows
from pairlens.formats.reports.stability import region_rows
from pairlens.formats.writing.alignments import WRITERS
from pairlens.formats.writing.automata import format_dot
from pairlens.formats.writing.emboss import format_emboss
from pairlens.formats.writing.fasta import format_fasta
from pairlens.formats.writing.maps import format_maps
from pairlens.formats.writing.matrices import MATRIX_FORMS, format_matrix
from pairlens.formats.writing.trees import DISTANCE_FORMS, format_newick
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens.projects.figure_settings import MM_PER_INCH, FigureSettings
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.sequences.maps import Map
from pairlens_workbench import on_show
from pairlens_workbench.dialogs.destination import FileType
from pairlens_workbench.dialogs.figure import FigureDialog, to_image
from pairlens_workbench.dialogs.methods import MethodsDialog
from pairlens_workbench.messages import Message
from pairlens_workbench.saver import Saver

if TYPE_CHECKING:
    from pairlens_workbench.window import Window

_ALIGNMENT_TYPES = [
    FileType(name, w.title[0].upper() + w.title[1:], w.suffixes) for name, w in WRITERS.items()
]
_FIGURE_TYPES = [FileType(name, name.upper(), suffixes) for name, suffixes in FORMATS.items()]
_MATRIX_TYPES = [FileType(name, *form) for name, form in MATRIX_FORMS.items()]
_LIST_TYPES = [FileType(name, name.upper(), (f".{name}",)) for name in DELIMITERS]
_HISTORY_TYPES = [FileType("text", "Text", (".txt",)), *_LIST_TYPES]
_TREE_TYPES = [FileType("newick", "Newick", (".nwk", ".newick", ".tre", ".tree"))]
_DISTANCE_TYPES = [FileType(name, *form[:2]) for name, form in DISTANCE_FORMS.items()]


class Exporter(QObject):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._saver = Saver(window.document, window.jobs, window)
        self._copying = self._saver.new_job()
        self._seen: dict[str, dict[str, Any]] = {}

    def _scene(self) -> PairFigureData:
        return on_show.scene_of(self._window)

    @property
    def _rows(self) -> Alignment | MultipleAlignment | None:
        if self._window.workspace.shows_family_rows:
            return self._window.kin.multiple
        return None if self._document.result is None else self._document.result.alignment

    def copy(self) -> None:
        """The selected columns as aligned FASTA, or else the whole report."""
        if displayed := self._rows or self._window.maps.alignment:
            work = partial(_as_text, displayed, self._document.selection)
            self._copying.submit(self.tr("Copying"), work, QGuiApplication.clipboard().setText)

    def show_methods(self) -> None:
        window, grown = self._window, self._window.kin.grown
        of_set = partial(
            set_methods_paragraph,
            maps=window.maps.alignment,
            alignment=window.kin.multiple,
            phylogeny=grown.phylogeny if grown else None,
        )
        is_of_pair = isinstance(self._rows, Alignment)
        write = partial(methods_paragraph, self._scene()) if is_of_pair else None
        MethodsDialog(write or (lambda _: of_set()), window.jobs, window).open()

    def save_alignment(self) -> None:
        title = self.tr("Export the alignment")
        if (rows := self._rows) is None:
            if found := self._window.maps.alignment:
                self._saver.save_as_last(
                    "history", title, "history", _HISTORY_TYPES, partial(_history, found)
                )
            return

        def content(form: str, progress: Progress) -> tuple[str, Sequence[str]]:
            return WRITERS[form].write(rows)

        if isinstance(rows, MultipleAlignment):
            types = [each for each in _ALIGNMENT_TYPES if WRITERS[each.name].holds_many]
            self._saver.save_as_last("family", title, "family", types, content)
        else:
            self._saver.save_as_last("alignment", title, "", _ALIGNMENT_TYPES, content)

    def save_tree(self) -> None:
        if grown := self._window.kin.grown:
            title, tree = self.tr("Export the tree"), grown.phylogeny.tree
            self._saver.save_as_last(
                "tree", title, "tree", _TREE_TYPES, lambda *_: (format_newick(tree) + "\n", [])
            )

    def save_distances(self) -> None:
        if grown := self._window.kin.grown:
            title, found = self.tr("Export the distances"), grown.phylogeny.distances
            self._saver.save_as_last(
                "distances",
                title,
                "distances",
                _DISTANCE_TYPES,
                lambda form, _: DISTANCE_FORMS[form][2](found),
            )

    def save_maps(self) -> None:
        maps = [each for each in self._document.inputs.records if isinstance(each, Map)]
        types = [FileType("fasta", self.tr("Maps, with their legend"), (".txt", ".fasta"))]
        self._saver.save_as_last(
            "maps", self.tr("Export the maps"), "maps", types, lambda *_: (format_maps(maps), [])
        )

    def save_list(self, name: str) -> None:
        records = self._document.inputs.records
        scene = self._scene() if self._document.result else None
        self.save_rows(name, partial(lists.list_rows, name, records, scene))

    def save_shuffles(self) -> None:
        scene = self._scene()
        found = partial(scene.analysis.significance, scene.view.shuffling)
        self.save_rows("shuffles", lambda progress: sample_rows(found(progress)))

    def save_hits(self, *, as_blast: bool) -> None:
        if found := self._window.database.found:
            rows = blast_rows if as_blast else hit_rows
            self._saver.last_formats["list"] = "tsv"
            self.save_rows("hits", lambda _: rows([found]))

    def save_word_hits(self) -> None:
        if found := self._window.words.found:
            self.save_rows("found", lambda _: pattern_hit_rows(found))

    def save_automaton(self) -> None:
        if automaton_run := self._window.automaton.found:
            title, types = (
                self.tr("Export the automaton"),
                [FileType("dot", "DOT", (".dot", ".gv"))],
            )
            self._saver.save(
                self._window,
                title,
                "automaton",
                types,
                "dot",
                lambda *_: (format_dot(automaton_run), []),
            )

    def save_regions(self) -> None:
        found = self._scene().analysis.stability
        self.save_rows("regions", lambda progress: region_rows(found.get(progress)))

    def save_matrix(self) -> None:
        matrix, title = self._document.inputs.matrix, self.tr("Save the matrix")
        self._saver.save_as_last(
            "matrix", title, "matrix", _MATRIX_TYPES, lambda form, _: format_matrix(matrix, form)
        )

    def save_rows(self, name: str, rows: Callable[[Progress], Rows]) -> None:
        def content(form: str, progress: Progress) -> tuple[str, list[str]]:
            return format_rows(rows(progress), DELIMITERS[form]), []

        self._saver.save_as_last(
            "list", self.tr("Export for a spreadsheet"), name, _LIST_TYPES, content
        )

    def open_figure(self, kind: str | None) -> None:
        if kind is None:
            return
        window, scene = self._window, on_show.figures_of(self._window)
        on_view = partial(on_show.ranges_on_view, window)
        dialog = FigureDialog(self._document, window.jobs, scene, kind, on_view, self._seen, window)
        dialog.save_asked.connect(partial(self._save_figure, dialog, scene))
        dialog.copy_asked.connect(partial(self._copy_figure, scene))
        self._saver.reported.connect(dialog.report)
        dialog.open()

    def _save_figure(
        self, dialog: FigureDialog, figures: dict[str, FigureData], settings: FigureSettings
    ) -> None:
        def content(form: str, progress: Progress) -> tuple[bytes, list[str]]:
            drawing = draw(figures[settings.kind], settings, progress, paged=form == "pdf")
            return render(drawing, form, progress), []

        title = self.tr("Save the figure")
        if form := self._saver.save(
            dialog, title, settings.kind, _FIGURE_TYPES, settings.format, content
        ):
            dialog.change_format(form)
            dialog.report(Message(self.tr("Saving…")))

    def _copy_figure(
        self, figures: dict[str, FigureData], settings: FigureSettings, page: int
    ) -> None:
        def work(progress: Progress) -> tuple[QImage, bytes]:
            drawing = draw(
                figures[settings.kind], settings, progress, paged=settings.format == "pdf"
            )
            sheet = drawing.page(min(page, drawing.pages - 1))
            return to_image(pixels(sheet, settings.dpi, progress)), render_sheet(
                sheet, "svg", progress
            )

        def deliver(drawn: tuple[QImage, bytes]) -> None:
            image, data = drawn[0], QMimeData()
            image.setDotsPerMeterX(dots := round(settings.dpi * 1000 / MM_PER_INCH))
            image.setDotsPerMeterY(dots)
            data.setImageData(image)
            data.setData("image/svg+xml", drawn[1])
            QGuiApplication.clipboard().setMimeData(data)
            self._saver.report(Message(self.tr("The figure is on the clipboard.")), lasting=False)

        self._copying.submit(self.tr("Copying"), work, deliver)


def _history(found: MapAlignment, form: str, progress: Progress) -> tuple[str, list[str]]:
    if form == "text":
        return format_history(found), []
    rows = report_rows(EVENT_KEYS, event_reports(found))
    return format_rows(rows, DELIMITERS[form]), []


def _as_text(
    alignment: Alignment | MultipleAlignment | MapAlignment, selection: range, progress: Progress
) -> str:
    if isinstance(alignment, MapAlignment):
        return format_history(alignment)
    if isinstance(alignment, MultipleAlignment):
        return WRITERS["clustal"].write(alignment).text
    if not selection:
        return format_emboss(alignment)
    return format_fasta(
        (sequence.id, row[selection.start : selection.stop])
        for sequence, row in zip(alignment.sequences, alignment.rows, strict=True)
    )
