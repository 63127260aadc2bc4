"""Aligns open sequences from scratch, and stores the result as a version."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import NamedTuple, cast

from PySide6.QtCore import QObject

import pairlens
from pairlens.editing.column_edits import annotated_by_vote
from pairlens.errors import TooSlow
from pairlens.formats.reports.set_methods import origin_of
from pairlens.language_model.catalogue import title_of
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.multiple.strands import on_other_strand
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.opening import with_version_of
from pairlens_workbench.model.translation import tr


class _Aligned(NamedTuple):
    alignment: MultipleAlignment
    strays: list[int]
    """The rows that seem to be on the other strand."""


class MsaController(QObject):
    """Runs the alignment that the user asks for. It never replaces an existing version."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._records = document.inputs.records
        self._job.failed.connect(partial(document.report_error, "msa"))
        document.inputs_changed.connect(self._follow_records)

    def _follow_records(self) -> None:
        """Stop if the records change, since the members are indices into them."""
        if self._records != (records := self._document.inputs.records):
            self._records = records
            self._job.cancel()
            self._document.say("msa", None)

    def has_method(self, method: MsaMethod) -> bool:
        return self._document.inputs.tree.with_known_methods().msa_method == method

    def use_method(self, method: MsaMethod) -> None:
        inputs = self._document.inputs
        self._document.set_inputs(
            replace(inputs, tree=replace(inputs.tree, msa_method=str(method)))
        )

    def offer(self, members: Collection[int] | None) -> None:
        text = tr("These sequences can be aligned, and the result edited and saved.")
        self._document.say("msa", Message(text, offer=(tr("Align"), partial(self.align, members))))

    def align(
        self,
        members: Collection[int] | None = None,
        max_seconds: float | None = SECONDS_WITHOUT_ASKING,
    ) -> None:
        """Align these records. By default they are the rows of the open multiple alignment, or
        else those of the tree."""
        inputs = self._document.inputs
        if members is None and inputs.alignment is not None:
            regions = inputs.alignment.regions
        else:
            chosen = inputs.set_members(inputs.tree.members if members is None else members)
            regions = tuple(map(SequenceRegion, chosen))
        self._align(regions, max_seconds)

    def _align(self, regions: tuple[SequenceRegion, ...], max_seconds: float | None) -> None:
        inputs = self._document.inputs
        method = inputs.tree.with_known_methods().msa_method

        def work(progress: Progress) -> _Aligned | TooSlow:
            try:
                found = pairlens.msa(
                    map(inputs.sequence_of, regions),
                    inputs.settings,
                    method=method,
                    max_seconds=max_seconds,
                    progress=progress,
                )
            except TooSlow as refusal:
                return refusal
            strays = on_other_strand(found.records) if found.nucleotides else []
            return _Aligned(_with_annotation(found, regions, inputs.alignment), strays)

        self._document.say("msa", None)
        self._job.submit(tr("Aligning the sequences"), work, partial(self._accept, regions))

    def _accept(self, regions: tuple[SequenceRegion, ...], outcome: _Aligned | TooSlow) -> None:
        document = self._document
        if isinstance(outcome, TooSlow):
            text = tr("Aligning these sequences will take about {0}.")
            offer = tr("Align"), partial(self._align, regions, None)
            document.say("msa", Message(text.format(format_duration(outcome.seconds)), offer=offer))
            return
        found, strays = outcome
        assert found.msa_method is not None
        document.set_inputs(
            with_version_of(
                document.inputs,
                regions,
                found.layout,
                found.msa_method.label
                + (f", {title_of(model)}" if (model := found.settings.embeddings) else ""),
                origin=origin_of(found),
            )
        )
        document.show_all_rows(True)
        document.say("next step", None)
        turned = tuple(
            replace(each, reverse=not each.reverse) if row in strays else each
            for row, each in enumerate(regions)
        )
        turn = (tr("Turn Round and Align"), partial(self._align, turned, None)) if strays else None
        document.say("msa", Message(" ".join(found.notices), offer=turn) if found.notices else None)


def _with_annotation(
    found: MultipleAlignment, members: tuple[SequenceRegion, ...], shown: AlignmentEdits | None
) -> MultipleAlignment:
    """Carry over the tracks of the version on show, if the new alignment has the same rows."""
    if shown is None or shown.version is None or len(shown.regions) != len(members):
        return found
    rows = [shown.row_of(member) for member in members]
    if None in rows or not shown.version.gap_layout.tracks:
        return found
    old = replace(shown.version.gap_layout.only_rows(cast(list[int], rows)), hidden=())
    layout = annotated_by_vote(old, found.layout, enumerate(found.lengths.tolist()))
    return MultipleAlignment(
        found.records,
        layout,
        found.settings,
        rows=found.rows,
        msa_method=found.msa_method,
        notices=found.notices,
    )
