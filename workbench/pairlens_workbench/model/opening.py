"""Puts an alignment that was read into the inputs, gap for gap."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.presets import DEFAULT_PRESET, PRESETS
from pairlens.editing.gap_layout import GapLayout
from pairlens.formats.reading.sequences import Reading
from pairlens.formats.reports.set_methods import origin_of_trimmed
from pairlens.multiple.excerpt import excerpt_annotations
from pairlens.multiple.multiple_alignment import MultipleAlignment, ResidueTrack
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits, RowSettings, SequenceRegion
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.messages import Message
from pairlens_workbench.model.translation import tr


class Opened(NamedTuple):
    """What one file or one paste gave."""

    reading: Reading
    alignment: MultipleAlignment | None = None
    """Its alignment, unless it holds plain sequences or rows of unequal length."""

    @classmethod
    def of(cls, reading: Reading, progress: Progress, *, pad: bool = False) -> "Opened":
        """Lay out the rows of a reading, if it has any. This belongs in a job."""
        aligned = reading.aligned
        if aligned is None or (aligned.unequal_rows() and not pad):
            return cls(reading)
        return cls(
            reading, aligned.as_alignment(PRESETS[DEFAULT_PRESET], pad=pad, progress=progress)
        )


def with_alignment_opened(
    inputs: ProjectInputs, alignment: MultipleAlignment, name: str, origin: str = ""
) -> ProjectInputs:
    """Open an alignment as a version with this name.

    Sequences that are open already are not added again. So a second alignment of the same
    sequences becomes a version of the first, and the two can be compared.
    """
    records = indices_of(inputs, alignment.records)
    if records is None:
        inputs = inputs.adding(alignment.records)
        records = tuple(range(len(inputs.records)))[-len(alignment.records) :]
    regions, layout = tuple(map(SequenceRegion, records)), alignment.layout
    if len(records) == 2 and not (layout.tracks or alignment.residue_tracks):
        inputs = replace(
            inputs, regions=(regions[A], regions[B]), open_alignment=None, letters_as_units=False
        )
        assert inputs.edits is not None
        return inputs.with_edits(inputs.edits.adding(replace(layout, width=0), name))
    inputs = with_version_of(
        inputs.as_own(), regions, layout, name, alignment.residue_tracks, origin
    )
    edits = inputs.alignment
    assert edits is not None
    order = tuple(edits.row_of(region) or 0 for region in regions)
    if order == edits.row_order:
        return inputs
    return inputs.with_alignment(edits.with_row_settings(order=order))


def with_version_of(
    inputs: ProjectInputs,
    regions: tuple[SequenceRegion, ...],
    layout: GapLayout,
    name: str,
    tracks: tuple[ResidueTrack, ...] = (),
    origin: str = "",
) -> ProjectInputs:
    """Add a version to the multiple alignment of these rows, or start one, and open it."""
    for index, edits in enumerate(inputs.alignments):
        if len(edits.regions) == len(regions) and set(edits.regions) == set(regions):
            row_of = {region: row for row, region in enumerate(regions)}
            in_order = (
                layout
                if edits.regions == regions
                else layout.only_rows(map(row_of.__getitem__, edits.regions))
            )
            return inputs.opening(index).with_alignment(edits.adding(in_order, name, origin=origin))
    return inputs.adding_alignment(
        AlignmentEdits(regions, rows=RowSettings(tracks=tracks)).adding(layout, name, origin=origin)
    )


def indices_of(inputs: ProjectInputs, records: tuple[Sequence, ...]) -> tuple[int, ...] | None:
    """Return where these records are among the user's open ones, or None if any is not."""
    named: dict[str, list[int]] = defaultdict(list)
    for index, record in enumerate(inputs.records[: inputs.own_records]):
        named[record.id].append(index)
    found = []
    for record in records:
        same = (k for k in named[record.id] if inputs.records[k].residues == record.residues)
        if (twin := next(same, None)) is None:
            return None
        named[record.id].remove(twin)
        found.append(twin)
    return tuple(found)


def open_trimmed_copy(
    document: Document,
    rows: Iterable[int],
    kept: NDArray[np.bool_],
    part: MultipleAlignment,
    least: float | None = None,
) -> None:
    """Open the `part` that is left of these rows and columns of the alignment on show, trimmed by
    hand or at the `least` confidence. Its rows are new sequences, so the original loses no residue.
    They take their marks and names along."""
    if len(part.rows) < 2:
        document.hinted.emit(tr("That would leave residues in only one row."))
        return
    edits = document.inputs.alignment
    assert edits is not None and edits.version is not None
    origin = origin_of_trimmed(edits.version, part.length, least)
    document.typed.emit()
    assert document.alignment is not None
    known = document.inputs.annotations_of(edits.regions)
    annotations = excerpt_annotations(document.alignment, rows, kept, known)
    inputs = with_alignment_opened(document.inputs, part, tr("Trimmed"), origin)
    if (copy := inputs.alignment or inputs.edits) is not None:
        records = (copy.regions[row].record for row in copy.row_order)
        added = {k: annotations[row] for row, k in enumerate(records) if row in annotations}
        inputs = inputs.with_annotations(added | dict(inputs.annotations))
    document.set_inputs(inputs)
    text = tr("This is a trimmed copy. The list above the rows leads back to the original.")
    document.say("rows", Message(" ".join((text, *part.notices))))
