"""Adds sequences to an alignment without disturbing its rows."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pairlens.alignment.symbols import GAP_CODE
from pairlens.editing.column_edits import ColumnMap, carried_over
from pairlens.editing.gap_layout import GapLayout, GappedRows, check_size
from pairlens.multiple.blocks import CodeGrid, spelled
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.placing import DEFAULT_PLACER, Placement, Placer
from pairlens.multiple.progressive import check_work
from pairlens.multiple.strands import on_other_strand, oriented
from pairlens.phylogeny.sequence_set import SequenceSet, are_all_nucleotides
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.matrix import GAP
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence


def add_sequences(
    alignment: MultipleAlignment,
    sequences: Iterable[Sequence],
    progress: Progress = ignore_progress,
    placer: Placer = DEFAULT_PLACER,
    *,
    adjust_direction: bool = False,
) -> MultipleAlignment:
    """Return the alignment with these sequences as its last rows.

    The longest is aligned with the rows first, and then counts as one of them. The old rows
    only gain columns of gaps, and locks and tracks follow their columns. A sequence that is
    identical to a row gets that row's gaps.
    """
    if not (added := tuple(sequences)):
        return alignment
    refuse_maps(*added)
    added, old = _of_same_kind(alignment, added), len(alignment.rows)
    everyone = SequenceSet(alignment.records + added)
    if alignment.nucleotides and (strays := on_other_strand(everyone.records, old)):
        everyone = oriented(everyone, strays, turn=adjust_direction)
        added = everyone.records[old:]
    check_size(old + len(added), max(alignment.length, *map(len, added)))
    row_with = {record.residues: row for row, record in reversed([*enumerate(alignment.records)])}
    novel = tuple({x.residues: x for x in added if x.residues not in row_with}.values())
    row_with.update((each.residues, row) for row, each in enumerate(novel, old))
    layout, rows = alignment.layout, alignment.rows
    if novel:
        layout, rows = _placed(alignment, novel, placer, progress)
    order = [*range(old), *(row_with[each.residues] for each in added)]
    return MultipleAlignment(
        alignment.records + added,
        layout.only_rows(order),
        alignment.settings,
        rows=tuple(rows[row] for row in order),
        residue_tracks=alignment.residue_tracks,
        notices=everyone.notices,
    )


def _of_same_kind(
    alignment: MultipleAlignment, added: tuple[Sequence, ...]
) -> tuple[Sequence, ...]:
    """Refuse a mixture of nucleotides and protein. A short peptide may look like DNA."""
    typical = (x for x in alignment.records if x.kind.is_nucleotide == alignment.nucleotides)
    example = max(typical, key=len)
    are_all_nucleotides((example, *added))
    return tuple(
        x if x.kind.is_nucleotide == alignment.nucleotides else replace(x, stated_kind=example.kind)
        for x in added
    )


def _placed(
    alignment: MultipleAlignment, novel: tuple[Sequence, ...], placer: Placer, progress: Progress
) -> tuple[GapLayout, GappedRows]:
    old, width = len(alignment.rows), max(alignment.length, *map(len, novel))
    texts = (*alignment.rows, *(each.residues for each in novel))
    unaligned = MultipleAlignment(
        alignment.records + novel,
        GapLayout(alignment.layout.gaps + (b"",) * len(novel), width=width),
        alignment.settings,
        rows=tuple(text.ljust(width, GAP) for text in texts),
    )
    placement = Placement(unaligned, range(width), list(range(old)), [], placer, alignment.length)
    check_work(placement.seconds(), "Adding these sequences", "Add fewer at a time.")
    placed = placement.run(progress)
    assert placed is not None
    rows = spelled(grid := placed.grid)
    return carried_over(alignment.layout, rows, _new_columns(alignment, grid[:old])), rows


def _new_columns(alignment: MultipleAlignment, grid: CodeGrid) -> ColumnMap:
    """Return where each old column lies among the new ones. An empty column follows the one before
    it, since the old rows cannot tell it from a column that was inserted beside it."""
    is_filled, columns = alignment.occupancy > 0, np.arange(alignment.length)
    shifts = np.zeros(alignment.length, np.intp)
    shifts[is_filled] = np.flatnonzero((grid != GAP_CODE).any(axis=0)) - columns[is_filled]
    return np.asarray(columns + np.maximum.accumulate(shifts))
