"""Aligns open sequences from scratch, and stores the result as a version."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from typing import cast

from PySide6.QtCore import QObject

import pairlens
from pairlens.editing.column_edits import annotated_by_vote
from pairlens.errors import TooSlow
from pairlens.formats.reports.set_methods import origin_of
from pairlens.multiple.multiple_alignment import MsaMethod, MultipleAlignment
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.opening import with_version_of
from pairlens_workbench.model.translation import tr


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
            members = [region.record for region in inputs.alignment.regions]
        chosen = inputs.set_members(inputs.tree.members if members is None else members)
        method = inputs.tree.with_known_methods().msa_method

        def work(progress: Progress) -> MultipleAlignment | TooSlow:
            try:
                found = pairlens.msa(
                    inputs.typed(chosen),
                    inputs.settings,
                    method=method,
                    max_seconds=max_seconds,
                    progress=progress,
                )
            except TooSlow as refusal:
                return refusal
            return _with_annotation(found, chosen, inputs.alignment)

        self._document.say("msa", None)
        self._job.submit(tr("Aligning the sequences"), work, partial(self._accept, chosen))

    def _accept(self, members: tuple[int, ...], found: MultipleAlignment | TooSlow) -> None:
        document = self._document
        if isinstance(found, TooSlow):
            offer = tr("Align"), partial(self.align, members, None)
            document.say("msa", Message(str(found), offer=offer))
            return
        assert found.msa_method is not None
        regions = tuple(map(SequenceRegion, members))
        document.set_inputs(
            with_version_of(
                document.inputs,
                regions,
                found.layout,
                found.msa_method.label,
                origin=origin_of(found),
            )
        )
        document.show_all_rows(True)
        document.say("next step", None)
        document.say("msa", Message(" ".join(found.notices)) if found.notices else None)


def _with_annotation(
    found: MultipleAlignment, members: tuple[int, ...], shown: AlignmentEdits | None
) -> MultipleAlignment:
    """Carry over the tracks of the version on show, if the new alignment has the same rows."""
    if shown is None or shown.version is None or len(shown.regions) != len(members):
        return found
    rows = [shown.row_of(SequenceRegion(member)) for member in members]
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
