"""The field that finds residues or goes to a position."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from pairlens.clones.differences import Difference
from pairlens.editing.finding import count_rows_with, differing_runs, find
from pairlens.editing.gap_layout import spans_of
from pairlens.errors import PairlensError
from pairlens_workbench.features.alignment.display_controller import DisplayController
from pairlens_workbench.features.alignment.read_tracks import columns_of
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.view import AlignmentView
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr


class FindBar(QLineEdit):
    """A line under the alignment, which is hidden until a command opens it."""

    def __init__(self, document: Document, display: DisplayController, view: AlignmentView) -> None:
        super().__init__()
        self._document, self._display, self._view = document, display, view
        self._finds_residues = True
        self.setAccessibleName(tr("Find or go to"))
        self.hide()
        self.returnPressed.connect(self._find)

    def open_for(self, *, residues: bool) -> None:
        if residues:
            hint = tr(
                "Residues, skipping gaps, or a name. Enter finds the next, and Esc closes this."
            )
        elif self._document.shows_all_rows:
            hint = tr("A position in the row of the cursor, a name and a position, or column 300")
        else:
            hint = tr("A position, such as A 120, B 45 or column 300")
        self.setPlaceholderText(hint)
        if residues != self._finds_residues:
            self.clear()
        self._finds_residues = residues
        self.show()
        self.selectAll()
        self.setFocus()

    def _find(self) -> None:
        document, shown = self._document, self._display.shown
        if shown is None or not self._display.is_current or not self.text().strip():
            return
        after = document.selection.start if document.selection else -1
        starts = [shown.residues_before(row, 0) for row in range(len(shown.rows))]
        try:
            row, columns = find(
                shown.sequences,
                shown.rows,
                shown.order,
                self.text(),
                document.block.row,
                after,
                starts=starts,
                nucleotides=shown.nucleotides,
            )
        except PairlensError as error:
            document.hinted.emit(str(error))
            return
        document.select_span(columns, row)
        if not self._finds_residues:  # a position has no next
            self._close()
        elif shown.is_whole and (
            count := count_rows_with(
                shown.sequences, shown.order, self.text(), nucleotides=shown.nucleotides
            )
        ):
            text = tr("Found in {0}, and in {1:,} of the {2:,} rows in all.")
            document.hinted.emit(text.format(shown.sequences[row].id, count, len(shown.order)))

    def go_to_difference(self, *, backwards: bool) -> None:
        """Select the next or the previous run of columns in which the rows differ. A pair's free
        end gaps are skipped."""
        document, shown = self._document, self._display.shown
        if document.shows_reads:
            self._step_in_clone(backwards=backwards)
            return
        if shown is not None and shown.pair is not None:
            runs = differing_runs(shown.pair.columns, shown.pair.displayed.scored_columns)
        elif shown is not None and shown.summary is not None:
            runs = np.array(spans_of(shown.summary.is_variable))
        else:
            return
        if not len(runs):
            document.hinted.emit(
                " ".join([tr("The aligned parts are identical."), *_left_out(shown)])
            )
            return
        here = document.selection.start if document.selection else -1
        place = int(runs[:, 0].searchsorted(here + (not backwards)) - backwards) % len(runs)
        document.select_span(range(*runs[place].tolist()))
        self._view.setFocus()

    def _step_in_clone(self, *, backwards: bool) -> None:
        document, shown, check = self._document, self._display.shown, self._document.overlays.clone
        if shown is None or check is None or not check.differences:
            document.hinted.emit(check.verdict if check else "")
            return
        here = document.selection.start if document.selection else -1

        def distance(each: Difference) -> int:
            ahead = columns_of(shown, each).start - here
            return ((-ahead if backwards else ahead) - 1) % (shown.width + 1)

        document.overlays.difference_chosen.emit(min(check.differences, key=distance))
        self._view.setFocus()

    def show_difference(self, difference: Difference) -> None:
        """Select it in the first read that shows it, in the middle of the view."""
        if (shown := self._display.shown) is not None and self._document.shows_reads:
            columns = columns_of(shown, difference)
            rows = (row for row in shown.order if shown.sequences[row].id in difference.reads)
            middle = max(columns.start - self._view.grid.per_block // 2, 0)
            self._view.scroll_to(middle, shown.first_line_at(columns.start))
            self._document.select_span(
                columns or range(columns.start, columns.start + 1), next(rows, shown.order[0])
            )

    def _close(self) -> None:
        self._view.setFocus()
        self.hide()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            if event.type() == QEvent.Type.KeyPress:
                self._close()
            event.accept()
            return True
        return super().event(event)


def _left_out(shown: ShownRows) -> Iterator[str]:
    if shown.pair is not None:
        counts = shown.pair.displayed.aligned_part().residues
        for sequence, count in zip(shown.sequences, counts, strict=True):
            if rest := sequence.record_length - count:
                yield tr("Not compared in {0}: {1:,} residues.").format(sequence.id, rest)
