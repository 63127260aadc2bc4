"""Aligns the selected row of a multiple alignment with the profile of the others."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.optima import Optima
from pairlens.editing.gap_layout import GapLayout, spans_of
from pairlens.errors import EditError, some_of
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.row_profile import RowAgainstProfile
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.edits import SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.alternatives_controller import AlternativesController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.edit_job import EditJob
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import format_span
from pairlens_workbench.model.panel_controller import PanelController
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr

MOST_LISTED = 100


class TiedPlacement(NamedTuple):
    """One of the best placements of a row, and what adopting it would change, in words."""

    alignment: Alignment
    change: str


class PlacementController(PanelController):
    """Holds the row and the profile as the pair of a document of their own, so that the plot, the
    inspector and the ties of any pair serve them too."""

    def __init__(self, document: Document, jobs: Jobs, editing: EditController) -> None:
        super().__init__(document, jobs)
        self._editing, self._listing = editing, Job(jobs)
        self._adopting = EditJob(document, jobs, "hand")
        self.pair_document = Document(self)
        self.alternatives = AlternativesController(self.pair_document, jobs)
        self.alternatives.want_confidence(False)
        self._against: RowAgainstProfile | None = None
        self._subject: object = None
        self.tied: list[TiedPlacement] = []
        self.note = ""
        """Why no row is shown, or why the last placement was not adopted."""
        self._job.failed.connect(self._give_up)
        self._job.stopped.connect(partial(self._give_up, tr("Stopped.")))
        self._adopting.failed.connect(self._say)
        self.pair_document.alignment_chosen.connect(lambda chosen: self.adopt(chosen.alignment))
        self.pair_document.alternatives_changed.connect(self._list_ties)
        self.pair_document.result_changed.connect(self._list_ties)
        for changed in (document.alignment_changed, document.selection_changed):
            changed.connect(self.update)

    def update(self) -> None:
        alignment, row = self._document.alignment, self._document.block.row
        if not self.is_active or self._document.inputs.alignment is None:
            self._subject = None
            self._give_up(tr("Open a multiple alignment, and select one of its rows."))
        elif alignment is not None and self._subject != (subject := (alignment, row)):
            self._subject, known = subject, self._against
            if known and known.row == row and (same := known.within(alignment)):
                self._job.cancel()
                self._show(same, None)
            else:
                self._against = None
                work = partial(_align, alignment, row)
                self._job.submit(tr("Aligning the row"), work, lambda found: self._show(*found))

    def adopt(self, placement: Alignment) -> None:
        edits, against = self._document.inputs.alignment, self._against
        if edits is None or against is None or against.alignment is not self._document.alignment:
            return
        self._show(against, None)  # the plot goes on showing the row as it lies, until it moves

        def work(progress: Progress) -> GapLayout:
            if against.row in edits.rows.locked:
                raise EditError(tr("That would change a locked row. Unlock it first."))
            return against.adopting(placement)

        def accept(layout: GapLayout) -> None:
            self._editing.apply(edits.editing(layout))

        self._adopting.submit(tr("Placing the row"), work, accept)

    def _show(self, against: RowAgainstProfile, result: PairResult | None) -> None:
        self._against, document = against, self.pair_document
        inputs = _inputs_of(against)
        assert inputs.edits is not None
        inputs = inputs.with_edits(inputs.edits.adding(against.present_layout()))
        if result is None:
            document.set_inputs(inputs)
        else:
            document.start_over(inputs)
            document.set_result(result)
        self._say("")

    def _give_up(self, note: str) -> None:
        self._job.cancel()
        self._against = None
        if self.pair_document.result is not None:
            self.pair_document.set_result(None)
        self._say(note)

    def _say(self, note: str) -> None:
        self.note = note
        self.changed.emit()

    def _list_ties(self) -> None:
        result, optima = self.pair_document.result, self.pair_document.alternatives.optima
        if result is None or optima is None:
            self._listing.cancel()
            self._accept_ties([])
        else:
            work = partial(_tied_placements, optima, result)
            self._listing.submit(tr("Listing the placements"), work, self._accept_ties)

    def _accept_ties(self, tied: list[TiedPlacement]) -> None:
        self.tied = tied
        self.changed.emit()


def _inputs_of(against: RowAgainstProfile) -> ProjectInputs:
    return ProjectInputs(
        (against.pair.a, against.pair.b),
        (SequenceRegion(0), SequenceRegion(1)),
        settings=replace(against.alignment.settings, mode=against.mode),
    )


def _align(
    alignment: MultipleAlignment, row: int, progress: Progress
) -> tuple[RowAgainstProfile, PairResult]:
    against = RowAgainstProfile.of(alignment, row, progress)
    return against, PairResult.of(_inputs_of(against), against.pair, TiePolicy.FIRST, progress)


def _tied_placements(optima: Optima, result: PairResult, progress: Progress) -> list[TiedPlacement]:
    """The first is described against the row as it lies, and the others against the first."""
    tied, count, row = list[TiedPlacement](), min(optima.count, MOST_LISTED), result.table.pair.a
    for rank in range(count):
        progress(rank / count)
        found = DisplayedAlignment.of_rank(optima, rank, TiePolicy.FIRST)
        if not (moved := _moved_residues(row, result.columns, found.columns)):
            change = tr("As it lies now")
        elif rank:
            first = columns_of(tied[0].alignment)
            change = tr("As 1, but for residues {0}")
            change = change.format(_moved_residues(row, first, found.columns) or tr("in gaps"))
        else:
            change = tr("Moves residues {0}").format(moved)
        tied.append(TiedPlacement(found.alignment, change))
    return tied


def _moved_residues(row: Sequence, present: Columns, other: Columns) -> str:
    partners = np.zeros((2, len(row) + 1), np.int64)
    for line, columns in zip(partners, (present, other), strict=True):
        line[columns.pairs[0]] = columns.pairs[1]
    moved = [format_span(*row.positions(*span)) for span in spans_of(np.not_equal(*partners)[1:])]
    return some_of(moved, 4) if moved else ""
