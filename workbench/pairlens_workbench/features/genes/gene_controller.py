"""Aligns by codons or across introns, and shows the result as a version."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject

from pairlens.api.codons import align_codons, translate_alignment
from pairlens.api.splicing import align_spliced
from pairlens.editing.folding import folded
from pairlens.editing.gap_layout import GapLayout
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.progress import Progress
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.splicing.spliced import SplicedAlignment
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.edit_controller import EditController
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.opening import with_alignment_opened
from pairlens_workbench.model.translation import tr

Value = TypeVar("Value")
_TOPIC, _NOTICES_SHOWN = "genes", 6


class GeneController(QObject):
    """Runs one of these at a time. A result is dropped if other sequences were chosen meanwhile."""

    def __init__(self, document: Document, jobs: Jobs, editing: EditController) -> None:
        super().__init__(document)
        self._document, self._job, self._editing = document, Job(jobs), editing
        self._subject: object = None
        self._versions = 0
        self._job.failed.connect(partial(document.report_error, _TOPIC))
        document.inputs_changed.connect(self._drop_outdated)

    def _drop_outdated(self) -> None:
        edits = self._document.displayed_edits
        before, self._versions = self._versions, len(edits.versions) if edits else 0
        if self._subject != _subject_of(self._document.inputs) or self._versions < before:
            self._job.cancel()
            self._editing.step = 1
            self._document.say(_TOPIC, None)

    def _submit(
        self, label: str, work: Callable[[Progress], Value], deliver: Callable[[Value], None]
    ) -> None:
        self._subject = _subject_of(self._document.inputs)
        self._job.submit(label, work, deliver)

    def _say(self, *texts: str) -> None:
        self._subject, more = _subject_of(self._document.inputs), len(texts) - _NOTICES_SHOWN
        rest = [tr("{0:,} more notices are in the version's note.").format(more)] * (more > 0)
        text = " ".join([*texts[:_NOTICES_SHOWN], *rest])
        self._document.say(_TOPIC, Message(text) if text else None)

    def align_spliced(self, *, is_example: bool = False) -> None:
        work = partial(spliced, self._document.inputs)
        self._submit(tr("Finding the exons"), work, partial(self._show_exons, is_example))

    def _show_exons(self, is_example: bool, found: SplicedAlignment) -> None:
        inputs, (transcript, gene) = self._document.inputs, found.alignment.sequences
        side = B if transcript == inputs.sequence(A) else A
        if gene.reverse != inputs.sequence(side).reverse:
            inputs = inputs.with_reversed(side)
        layout = GapLayout.of_alignment(found.alignment)
        layout = folded(layout, layout.rows(transcript, gene))
        places = ", ".join(f"{start + 1:,}–{stop:,}" for start, stop in found.exons)
        texts = tr("Exons in {0}: {1}.").format(gene.id, places), *found.notices
        assert inputs.edits is not None
        edits = inputs.edits.adding(
            layout if side == B else layout.swapped(),
            tr("Spliced"),
            " ".join(texts),
            origin="as a transcript and its gene, with introns that prefer splice sites",
        )
        changed = inputs.with_edits(edits)
        if is_example:  # which stays one, and closes when anything else is opened
            changed = replace(inputs, all_edits=changed.all_edits)
        self._document.set_inputs(changed)
        self._say(*() if is_example else texts)
        self._document.select(found.alignment.ranges[1][0])

    def toggle_folds(self) -> None:
        def toggled(layout: GapLayout, rows: tuple[str, ...]) -> GapLayout:
            return replace(layout, hidden=()) if layout.hidden else folded(layout, rows)

        self._editing.edit(lambda editor: (toggled(editor.gap_layout, editor.rows), range(0)))

    def align_codons(self) -> None:
        inputs = self._document.inputs
        if (edits := inputs.alignment or inputs.edits) is not None:
            self._submit(
                tr("Aligning the codons"),
                lambda progress: align_codons(inputs.sequences_of(edits), progress=progress),
                self._show_codons,
            )

    def _show_codons(self, found: MultipleAlignment) -> None:
        inputs = self._document.inputs
        edits, layout = inputs.alignment or inputs.edits, found.layout
        assert edits is not None
        if inputs.alignment is None:
            layout = replace(layout, width=0).counting_all(*found.records)
        note, origin = " ".join(found.notices), "by codons, through their proteins"
        self._editing.apply(edits.adding(layout, tr("Codons"), note, origin=origin))
        self._say(*found.notices)
        self._editing.step = 3
        self._document.hinted.emit(tr("Edits now move whole codons."))

    def toggle_codon_edits(self) -> None:
        self._subject = _subject_of(self._document.inputs)
        self._editing.step = 1 if self._editing.step == 3 else 3

    def translate_alignment(self) -> None:
        if (alignment := self._document.alignment) is not None:
            self._submit(
                tr("Translating"), lambda _: translate_alignment(alignment), self._show_proteins
            )

    def _show_proteins(self, found: MultipleAlignment) -> None:
        inputs = self._document.inputs.as_own()
        self._document.typed.emit()
        self._document.set_inputs(with_alignment_opened(inputs, found, tr("Translated")))


def spliced(inputs: ProjectInputs, progress: Progress) -> SplicedAlignment:
    """The shorter of A and B is the transcript."""
    transcript, gene = sorted(map(inputs.sequence, (A, B)), key=len)
    return align_spliced(transcript, gene, progress=progress)


def _subject_of(inputs: ProjectInputs) -> object:
    return inputs.subject, inputs.kind, inputs.alignment and inputs.alignment.regions
