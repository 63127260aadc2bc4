"""Edits of the open multiple alignment that reach beyond its gaps: new rows and new residues."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from pairlens.editing.edits import free_part
from pairlens.editing.gap_layout import GapLayout, gap_runs_of
from pairlens.editing.residue_changes import ResidueChange
from pairlens.errors import EditError
from pairlens.multiple.adding import add_sequences
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.record_changes import with_changed_region
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import GAP, RESIDUES
from pairlens.sequences.kinds import NUCLEOTIDE_CODES


def with_added_rows(
    inputs: ProjectInputs,
    records: tuple[int, ...],
    progress: Progress = ignore_progress,
    turned: Collection[int] = (),
) -> ProjectInputs:
    """Make open records the last rows of every version, the `turned` ones as their reverse
    complements. Those that are rows already are skipped."""
    edits = _open_alignment(inputs)
    present = {region.record for region in edits.regions}
    if not (new := [record for record in dict.fromkeys(records) if record not in present]):
        raise EditError("Choose sequences that are not rows of this alignment yet.")
    regions = tuple(SequenceRegion(record, reverse=record in turned) for record in new)
    added = tuple(map(inputs.sequence_of, regions))
    count, grown = len(edits.versions), dict[GapLayout, GapLayout]()
    for index, version in enumerate(edits.versions):
        if version.gap_layout not in grown:
            step = part_of(progress, index / count, (index + 1) / count)
            alignment = inputs.multiple_alignment(edits, index)
            grown[version.gap_layout] = add_sequences(
                alignment, added, step, inputs.tree.placer
            ).layout
    layouts = [grown[version.gap_layout] for version in edits.versions]
    return inputs.with_alignment(edits.with_rows(regions, layouts))


def with_residues(inputs: ProjectInputs, row: int, columns: range, text: str) -> ProjectInputs:
    """Replace some cells of a row of the displayed version. No other edit changes residues.

    `text` has a letter or a gap for each column. A letter over a residue substitutes it, and keeps
    its pins and annotation. A gap over a residue deletes it, and a letter over a gap is inserted.
    If the row's residues stay the same, only its gaps move.
    """
    edits = _open_alignment(inputs)
    assert edits.version is not None
    layout, sequence = edits.version.gap_layout, inputs.sequence_of(edits.regions[row])
    if row in edits.rows.locked:
        raise EditError("That would change a locked row. Unlock it first.")
    if not 0 <= columns.start < columns.stop <= layout.width:
        raise EditError(f"Select some of the columns, which run from 1 to {layout.width:,}.")
    free_part(layout, columns, layout.width)
    nucleotides = all(each.kind.is_nucleotide for each in inputs.sequences_of(edits))
    old = layout.row(row, sequence.residues)
    new = old[: columns.start] + _checked(text, len(columns), nucleotides) + old[columns.stop :]
    if not (residues := new.replace(GAP, "")):
        raise EditError(f"That would leave {sequence.id} with no residue. Remove the row instead.")
    if residues != sequence.residues:
        was_filled, is_filled = (as_bytes(each) != ord(GAP) for each in (old, new))
        successors = np.where(is_filled, is_filled.cumsum() - 1, -1)[was_filled]
        change = ResidueChange(successors, len(residues))
        inputs = with_changed_region(inputs, edits.regions[row], residues, change)
    gaps = (*layout.gaps[:row], gap_runs_of(new), *layout.gaps[row + 1 :])
    return inputs.with_alignment(_open_alignment(inputs).editing(replace(layout, gaps=gaps)))


def _open_alignment(inputs: ProjectInputs) -> AlignmentEdits:
    if (edits := inputs.alignment) is None:
        raise EditError("No multiple alignment is open.")
    return edits


def _checked(text: str, columns: int, nucleotides: bool) -> str:
    """Return the text in upper case, with `-` for gaps."""
    if len(text) != columns:
        raise EditError(
            f"Give one letter or gap for each of the {columns:,} columns, not {len(text):,}."
        )
    allowed = {*(NUCLEOTIDE_CODES if nucleotides else RESIDUES), GAP, "."}
    for letter in text:
        if not letter.isascii() or letter.upper() not in allowed:
            kind = "a nucleotide" if nucleotides else "a residue"
            raise EditError(f"{letter!r} is neither {kind} nor a gap.")
    return text.upper().replace(".", GAP)
