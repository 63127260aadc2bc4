"""Changes the residues of a record, and keeps all that refers to them right."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import Span
from pairlens.editing.residue_changes import ResidueChange
from pairlens.errors import EditError
from pairlens.projects.circles import is_worked_on_across_origin
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.annotation import Annotation
from pairlens.sequences.ranged_names import split_range
from pairlens.sequences.reads import Read
from pairlens.sequences.sequence import Sequence


def with_changed_region(
    inputs: ProjectInputs, region: SequenceRegion, residues: str, change: ResidueChange
) -> ProjectInputs:
    """Give a region these residues, as they read on its strand.

    The record's features, marks and ranges, and the gaps, pins and tracks of every pair and
    alignment that holds it follow the residues. A change that would leave a row empty is refused.
    """
    old = inputs.records[region.record]
    shown = (x.span[1] for x in inputs.regions if x and x.span and x.record == region.record)
    if max(shown, default=0) > len(old) or is_worked_on_across_origin(inputs, region.record):
        raise EditError(f"The residues of {old.id} cannot be changed while it is rotated.")
    start, stop = region.span or (0, len(old))
    if region.reverse:
        turned = Sequence(residues, stated_kind=inputs.kind or old.kind).reverse_complement()
        residues, change = turned.residues, change.reversed()
    whole = change.within(start, len(old) - stop)
    follower = _Follower(inputs, region, (start, start + len(residues)), whole)
    new = _record(old, old.residues[:start] + residues + old.residues[stop:], whole)
    a, b = (each and follower.region(each) for each in inputs.regions)
    pairs: dict[tuple[SequenceRegion, ...], AlignmentEdits] = {}
    for edits in map(follower.edits, inputs.all_edits):
        if earlier := pairs.get(edits.regions):  # two ranges have become the same
            for version in edits.versions:
                earlier = earlier.adding(version.gap_layout, version.name, version.note)
        pairs[edits.regions] = earlier or edits
    annotation = dict(inputs.annotations).get(region.record, Annotation())
    return replace(
        inputs.with_annotations({region.record: annotation.moved(_moving(old, whole))}),
        records=(*inputs.records[: region.record], new, *inputs.records[region.record + 1 :]),
        regions=(a, b),
        all_edits=tuple(edits for edits in pairs.values() if not edits.is_blank),
        alignments=tuple(map(follower.edits, inputs.alignments)),
    )


def _moving(old: Sequence, change: ResidueChange) -> Callable[[Span], Span | None]:
    """Return the function that gives the new place of a span in the record's positions."""
    forward = change.reversed() if old.reverse else change

    def move(span: Span) -> Span | None:
        new = forward.of_span((span[0] - old.offset, span[1] - old.offset))
        return new and (new[0] + old.offset, new[1] + old.offset)

    return move


def _record(old: Sequence, residues: str, change: ResidueChange) -> Sequence:
    """Return the changed record. It stays of its kind, and a range in its name stays true."""
    move = _moving(old, change)
    moved = (replace(x, spans=tuple(filter(None, map(move, x.spans)))) for x in old.features)
    numbers = dict(zip(change.successors.tolist(), old.numbering, strict=False))
    new = replace(
        old,
        residues=residues,
        as_read=_corrected(old.as_read, residues),
        features=tuple(each for each in moved if each.spans),
        numbering=tuple(numbers.get(k, "") for k in range(len(residues))) if numbers else (),
    )
    if (named := split_range(old.id)) and list(named[1:]) == old.positions(0, len(old)):
        new = replace(new, id="{}/{}-{}".format(named[0], *new.positions(0, len(new))))
    return new if new.kind is old.kind else replace(new, stated_kind=old.kind)


def _corrected(read: Read | None, bases: str) -> Read | None:
    """A trace has one peak for each call, so it cannot follow an insertion or a deletion."""
    if read is not None and len(bases) != len(read.bases):
        raise EditError("The calls of a read can be corrected, but not added or removed.")
    for index, base in enumerate(bases) if read else ():
        read = read.with_call(index, base) if read and read.bases[index] != base else read
    return read


@dataclass(frozen=True)
class _Follower:
    """Carries regions and their edits over a change of one record."""

    inputs: ProjectInputs
    """The inputs before the change."""
    edited: SequenceRegion
    edited_span: Span
    """The new span of the edited region, which holds any residues that were added at its ends."""
    change: ResidueChange
    """The change of the whole record."""

    def region(self, old: SequenceRegion) -> SequenceRegion:
        if old.record != self.edited.record or old.span is None:
            return old
        span = self.edited_span if old.span == self.edited.span else self.change.of_span(old.span)
        if span is None:
            name = self.inputs.records[old.record].id
            raise EditError(
                f"That would delete all of the range {old.span[0] + 1:,} to {old.span[1]:,} of "
                f"{name}, which another alignment uses."
            )
        return replace(old, span=span)

    def edits(self, edits: AlignmentEdits) -> AlignmentEdits:
        records = self.inputs.records
        spans = [each.span or (0, len(records[each.record])) for each in edits.regions]
        lengths = [stop - start for start, stop in spans]
        for row, old in enumerate(edits.regions):
            if old.record == self.edited.record:
                new = self.region(old)
                change = self.change.part(spans[row], new.span or (0, self.change.length))
                edits = _with_row(edits, row, change.reversed() if old.reverse else change, lengths)
                edits = replace(
                    edits, regions=(*edits.regions[:row], new, *edits.regions[row + 1 :])
                )
                lengths[row] = change.length
        return edits


def _with_row(
    edits: AlignmentEdits, row: int, change: ResidueChange, lengths: list[int]
) -> AlignmentEdits:
    """Return the edits after a change to one row. A deleted residue leaves its pins."""
    successors, old = change.successors.tolist(), edits.constraints

    def cells(listed: tuple[Cell, ...]) -> tuple[Cell, ...]:
        moved = (
            (i, successors[j - 1] + 1) if row else (successors[i - 1] + 1, j) for i, j in listed
        )
        return tuple(cell for cell in moved if all(cell))

    moved = ([(x, successors[k] if x == row else k) for x, k in pin] for pin in old.groups)
    groups = (tuple(residue for residue in pin if residue[1] >= 0) for pin in moved)
    constraints = Constraints(
        cells(old.pins), cells(old.forbidden), tuple(sorted(x for x in groups if len(x) > 1))
    )
    versions = tuple(
        replace(each, gap_layout=change.of_layout(each.gap_layout, row, lengths))
        for each in edits.versions
    )
    tracks = tuple(
        (x, name, change.of_track(text) if x == row else text)
        for x, name, text in edits.rows.tracks
    )
    return replace(edits, constraints=constraints, versions=versions).with_row_settings(
        tracks=tracks
    )
