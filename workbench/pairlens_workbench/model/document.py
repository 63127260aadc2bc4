"""The state of the window. Views read it, change it through its methods, and redraw on its
signals."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from pairlens.alignment.alignment import pair_of
from pairlens.alignment.colours import ColourScheme, colour_schemes, default_scheme
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.margins import Margins
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.projects.clones import clone_records
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.projects.undo import UndoHistory
from pairlens.scoring.matrix import Matrix
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.overlays import Overlays
from pairlens_workbench.model.results import Alternatives, PairResult
from pairlens_workbench.model.selection import Selection, same_residues
from pairlens_workbench.model.translation import tr


class Document(QObject):
    """The project's inputs with their undo history, the aligned pair, and the selection.

    Features share nothing else, so what one computes for another to draw is in `overlays`.
    """

    inputs_changed = Signal()
    replaced = Signal()
    """A project is about to replace everything in the document."""
    result_changed = Signal()
    """The displayed alignment changed, and perhaps its DP matrix."""
    table_changed = Signal()
    alternatives_changed = Signal()
    stretch_changed = Signal()
    region_chosen = Signal(object, object)
    """The plots should zoom to these two corners."""
    match_clicked = Signal(int)
    selection_changed = Signal()
    figures_changed = Signal()
    messages_changed = Signal()
    hinted = Signal(str)
    """A brief remark on a key press, too minor for the message bar."""
    typed = Signal()
    """The user entered something that is in no file, such as a sequence, a matrix or a motif."""
    record_selection_changed = Signal()
    colours_changed = Signal()
    alignment_changed = Signal()
    """The multiple alignment was edited, opened or left, or its summaries have been computed."""
    layout_changed = Signal()
    alignment_chosen = Signal(object)
    """The user chose this computed alignment of the pair, such as another optimum."""
    model_arrived = Signal()
    """The language model that the inputs name was missing, and is here now."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = UndoHistory(ProjectInputs())
        self.result: PairResult | None = None
        """The last successful alignment. It may belong to earlier inputs: see `is_current`."""
        self.alternatives = Alternatives()
        self.policy = TiePolicy.FIRST
        self.wants_most_accurate = False
        """Whether a new pair is to show its posterior decoding, and not its optimum."""
        self.stretch = 0
        """The tied stretch whose variants are listed."""
        self.compared_with: int | None = None
        """The version that a hand-made alignment is compared with, or None for the optimum."""
        self.block = Selection()
        self._alignment: MultipleAlignment | None = None
        self._open: tuple[SequenceRegion, ...] | None = None
        self._wants_all_rows = True
        self.gesture: object = None
        """The gesture of the last change of the inputs, if it was part of one."""
        self.overlays = Overlays(self)
        self._previewed: DisplayedAlignment | None = None
        self.figures: tuple[FigureSettings, ...] = ()
        self.messages: dict[str, Message] = {}
        """The latest message on each topic."""
        self.selected_records: frozenset[int] = frozenset()
        """The indices of the records that are selected in the list of sequences."""
        self.searched: ProjectInputs | None = None
        """The inputs of the last database search, which a project stores to repeat it."""
        self._colour_schemes: dict[tuple[bool, bool], ColourScheme] = {}

    @property
    def inputs(self) -> ProjectInputs:
        return self.history.present

    @property
    def is_current(self) -> bool:
        return self.result is not None and self.result.inputs.problem == self.inputs.problem

    @property
    def edits(self) -> AlignmentEdits | None:
        """The manual edits of the result's pair, or None if another pair has been chosen since."""
        fitting = self.result is not None and self.result.inputs.subject == self.inputs.subject
        return self.inputs.edits if fitting else None

    @property
    def displayed_edits(self) -> AlignmentEdits | None:
        """The edits that the editor works on: the open multiple alignment, or else the pair's."""
        return self.inputs.alignment or self.edits

    @property
    def alignment(self) -> MultipleAlignment | None:
        """The displayed version of the open multiple alignment, once it has been spelled out."""
        edits, known = self.inputs.alignment, self._alignment
        is_current = edits and edits.version and known and known.layout is edits.version.gap_layout
        return known if is_current else None

    def set_alignment(self, alignment: MultipleAlignment | None) -> None:
        self._alignment = alignment
        self.alignment_changed.emit()

    @property
    def shows_all_rows(self) -> bool:
        """Whether the window is in the Alignment layout, and not in the Pair layout."""
        return self._wants_all_rows and self._open is not None

    @property
    def shows_reads(self) -> bool:
        """Whether those rows are a clone's, which is the Reads layout."""
        return self.shows_all_rows and bool(clone_records(self.inputs))

    def show_all_rows(self, wanted: bool) -> None:
        before, self._wants_all_rows = self.shows_all_rows, wanted
        if self.shows_all_rows != before:
            focus, row = self.inputs.focus_rows, self.block.row
            self.select_block(self.block.with_row(row if row in focus else focus[A]))
            self.layout_changed.emit()

    def open_alignment(self, index: int) -> None:
        """Show one of the multiple alignments, with all its rows."""
        self.set_inputs(self.inputs.opening(index))
        self.show_all_rows(True)

    @property
    def width(self) -> int:
        """The number of columns of the displayed alignment."""
        if (edits := self.inputs.alignment) and edits.version:
            return edits.version.gap_layout.width
        return 0 if self.result is None else len(self.result.columns)

    @property
    def selection(self) -> range:
        """The selected columns."""
        return self.block.columns

    @property
    def edited_rows(self) -> tuple[int, ...]:
        """The rows that an edit of the selection moves. If all the visible rows are selected, the
        hidden ones go along, so that they stay aligned with them."""
        edits, rows = self.inputs.alignment, self.block.rows
        is_all = edits is not None and self.shows_all_rows and len(rows) == len(edits.visible_rows)
        return tuple(range(len(edits.regions))) if edits and is_all and len(rows) > 1 else rows

    @property
    def side(self) -> int:
        """1 if the cursor is in B's row, and otherwise 0."""
        return int(self.block.row == self.inputs.focus_rows[B])

    @property
    def margins(self) -> Margins | None:
        """The margins of the displayed alignment. A local match has none in a DP matrix of another
        mode."""
        fitting = self.result is not None and self.result.alignment.mode is self.result.table.mode
        return self.alternatives.margins if fitting else None

    @property
    def probabilities(self) -> NDArray[np.float64] | None:
        """The probability of each column of the displayed pair, once they are known."""
        result, posterior = self.result, self.alternatives.posterior
        if result is None or posterior is None or result.alignment.mode is not result.table.mode:
            return None
        return posterior.of_columns(result.columns)

    def unavailable_reason(self, what: str) -> str:
        """Return why the scoring model does not offer `what`, such as ties. It is empty if the
        model does."""
        return "" if self.result is None else self.result.table.pair.unavailable_reason(what)

    @property
    def is_affine_unweighted(self) -> bool:
        return self.result is None or not self.result.table.pair.beyond_affine_unweighted

    @property
    def is_previewing(self) -> bool:
        return self.result is not None and self.result.displayed is self._previewed

    @property
    def cursor(self) -> int | None:
        return self.block.cursor

    @property
    def colour_scheme(self) -> ColourScheme:
        """The colours of the residues. Proteins and nucleotides each keep their own choice, and so
        do pairs and multiple alignments."""
        nucleotides, many_rows = subject = self._colour_scheme_key
        default = default_scheme(nucleotides=nucleotides, many_rows=many_rows)
        return self._colour_schemes.get(subject, default)

    @property
    def _colour_scheme_key(self) -> tuple[bool, bool]:
        if self._alignment is not None:
            return self._alignment.nucleotides, self.shows_all_rows
        return self.result is not None and self.result.table.pair.nucleotides, False

    def use_colour_scheme(self, name: str | None) -> None:
        """Choose a colour scheme. An unknown name, as a project may hold, is ignored."""
        if name is not None and name in colour_schemes():
            self._colour_schemes[self._colour_scheme_key] = colour_schemes()[name]
            self.colours_changed.emit()

    def set_inputs(self, inputs: ProjectInputs, gesture: object = None) -> None:
        """Record new inputs as a step to undo. Changes with the same gesture are undone
        together."""
        if inputs != self.inputs:
            self.history.record(inputs, gesture)
            self._announce_inputs(gesture=gesture)

    def change_settings(self, gesture: object = None, **changes: Any) -> None:
        """Change these fields of the mode and the scoring."""
        settings = replace(self.inputs.settings, **changes)
        self.set_inputs(replace(self.inputs, settings=settings), gesture)

    def use_matrix(self, matrix: Matrix | str | None) -> None:
        self.change_settings(matrix=matrix, match_scores=None)

    def set_edits(
        self, edits: AlignmentEdits, selection: range | None = None, gesture: object = None
    ) -> None:
        """Replace `displayed_edits`, and select these columns."""
        if edits != (self.inputs.alignment or self.inputs.edits):
            self.history.record(self.inputs.with_edits(edits), gesture)
            self._announce_inputs(selection, gesture)
        if selection is not None:
            self.select_span(selection)

    def undo(self) -> None:
        self.history.undo()
        self._announce_inputs()

    def redo(self) -> None:
        self.history.redo()
        self._announce_inputs()

    def start_over(self, inputs: ProjectInputs) -> None:
        """Replace the inputs, and clear the undo history."""
        self.set_result(None)
        self.replaced.emit()
        self.history, self.compared_with, self.block = UndoHistory(inputs), None, Selection()
        self._announce_inputs()

    def _announce_inputs(self, selection: range | None = None, gesture: object = None) -> None:
        self._previewed, self.gesture, showed_all_rows = None, gesture, self.shows_all_rows
        self._follow_rows()
        if self.result is not None and self.edits is not None:
            presented = self._presented(self.result)
            if presented is not self.result:
                self._replace_result(presented, selection)
        self.inputs_changed.emit()
        if self.shows_all_rows != showed_all_rows:
            self.layout_changed.emit()

    def _follow_rows(self) -> None:
        """Keep the selection within the multiple alignment, and clear it when the rows change."""
        edits, before = self.inputs.alignment, self._open
        self._open = edits.regions if edits else None
        if edits is not None and self._open == before:
            self.block = self.block.within(len(edits.regions), self.width)
            if self.compared_with not in set(range(len(edits.versions))) - {edits.current}:
                self.compared_with = None
        elif self._open != before:
            self.block, self.compared_with = Selection().with_row(self.inputs.focus_rows[A]), None
            self._wants_all_rows |= before is None
        self._deselect_hidden_rows()

    def _deselect_hidden_rows(self) -> None:
        """No key may edit a row that cannot be seen, however it came to be selected."""
        edits, block = self.inputs.alignment, self.block
        if edits and self.shows_all_rows and not edits.rows.hidden.isdisjoint(block.rows):
            rows = block.rows_in(edits.visible_rows)
            columns = block.columns if rows else range(0)
            self.block = Selection.of_rows(rows or edits.visible_rows[:1], columns)

    def set_result(self, result: PairResult | None) -> None:
        self._replace_result(result and self._presented(result))

    def show(self, selected: DisplayedAlignment) -> None:
        """Display another alignment of the same DP matrix, in place of any hand-made version. The
        rows of a multiple alignment stay, and are compared with it."""
        if self.result is None:
            return
        self.result = self.result.with_selected(selected)
        self.wants_most_accurate = selected.alignment.probabilities is not None
        if (edits := self.edits) and edits.version and self.inputs.alignment is None:
            self.show_version(None)
        else:
            self.set_result(self.result)
        if self.inputs.alignment is not None:
            text = tr("The rows keep their alignment. That optimum is the blue path in the plots.")
            self.hinted.emit(text)
        self.alignment_chosen.emit(selected)

    def show_version(self, version: int | None) -> None:
        if (edits := self.displayed_edits) and edits.current != version:
            self.history.look_at(self.inputs.with_edits(replace(edits, current=version)))
            self._announce_inputs()

    def compare_with(self, version: int | None) -> None:
        self.compared_with = version
        self.set_result(self.result)
        self.alignment_changed.emit()

    def preview(self, displayed: DisplayedAlignment | None) -> None:
        """Display another alignment of the same DP matrix for a moment, without selecting it."""
        if displayed is not self._previewed:
            self._previewed = displayed
            self.set_result(self.result)

    def _presented(self, result: PairResult) -> PairResult:
        if (previewed := self._previewed) and pair_of(previewed.alignment) is result.table.pair:
            return replace(result, displayed=previewed, compared=None, differences=[])
        edits = self.inputs.edits if result.inputs.subject == self.inputs.subject else None
        if edits is None or edits.version is None:
            return result.showing(None, None)
        if self.compared_with not in set(range(len(edits.versions))) - {edits.current}:
            self.compared_with = None
        other = (
            None if self.compared_with is None else edits.versions[self.compared_with].gap_layout
        )
        return result.showing(edits.version.gap_layout, other)

    def _replace_result(self, result: PairResult | None, selection: range | None = None) -> None:
        before, self.result = self.result, result
        if selection is None and self._open is None:
            selection = range(0)
            if result and before and self.selection and result.has_sequences_of(before):
                selection = same_residues(self.selection, self.side, before.columns, result.columns)
        if selection is not None:
            self.block = self.block.with_columns(selection, self.width)
        new_table = result is None or before is None or result.table is not before.table
        if new_table:
            self.alternatives, self.stretch = Alternatives(), 0
        if before and new_table and not (result and result.has_sequences_of(before)):
            self.figures = tuple(each.uncropped() for each in self.figures)
        self.result_changed.emit()
        if new_table:
            self.table_changed.emit()
            self.alternatives_changed.emit()

    def set_alternatives(self, alternatives: Alternatives) -> None:
        self.alternatives = alternatives
        self.alternatives_changed.emit()

    def select_records(self, records: Iterable[int]) -> None:
        self.selected_records = frozenset(records)
        self.record_selection_changed.emit()

    def keep_figure(self, settings: FigureSettings) -> None:
        others = (each for each in self.figures if each.kind != settings.kind)
        self.figures = (*others, settings)
        self.figures_changed.emit()

    def choose_stretch(self, place: int, *, zoom: bool = False) -> None:
        """Select the columns of a tied stretch, and have its variants listed."""
        if self.result is None or (optima := self.alternatives.optima) is None:
            return
        self._set_stretch(place)
        if self.result.displayed.rank is not None:
            self.select_span(range(*optima.spans_in(self.result.alignment)[place].tolist()))
        if zoom:
            self.region_chosen.emit(*optima.stretches[place].corners)

    def _set_stretch(self, place: int) -> None:
        if place != self.stretch:
            self.stretch = place
            self.stretch_changed.emit()

    def select(self, column: int, row: int | None = None, *, extend: bool = False) -> None:
        """Put the cursor on a column, and on a row if one is given. With `extend`, select the
        columns from where the selection was started."""
        if not self.width:
            return
        column = min(max(column, 0), self.width - 1)
        anchor = self.block.anchor if extend and self.selection else column
        self.select_span(range(min(anchor, column), max(anchor, column) + 1), row, anchor)
        result, optima = self.result, self.alternatives.optima
        if result and optima and result.displayed.rank is not None and self._open is None:
            place = int(optima.stretches_at(result.columns, range(column, column + 1))[0])
            self._set_stretch(self.stretch if place < 0 else place)

    def select_span(
        self, columns: range, row: int | None = None, anchor: int | None = None
    ) -> None:
        block = self.block.with_columns(columns, self.width, anchor)
        self.select_block(block if row is None else block.with_row(row))

    def select_block(self, block: Selection) -> None:
        self.block = block
        self._deselect_hidden_rows()
        self.selection_changed.emit()

    def clear_selection(self) -> None:
        self.select_span(range(0))

    def say(self, topic: str, message: Message | None) -> None:
        """Show a message in place of the last one on this topic. None removes that one."""
        if message != self.messages.get(topic):
            if message is None:
                del self.messages[topic]
            else:
                self.messages[topic] = message
            self.messages_changed.emit()

    def report_error(self, topic: str, text: str) -> None:
        self.say(topic, Message(text, Tone.ERROR))
