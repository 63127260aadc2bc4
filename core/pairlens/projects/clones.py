"""A clone in a project: a multiple alignment whose reference has only reads under it."""

from dataclasses import replace

from pairlens.clones.check import CloneCheck, check_clone
from pairlens.clones.rows import read_rows
from pairlens.errors import SequenceError
from pairlens.progress import Progress
from pairlens.projects.edits import AlignmentEdits, RowSettings, SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.kinds import Kind
from pairlens.sequences.reads import Read
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import STANDARD_CODE
from pairlens.threads import thread_count


def clone_records(inputs: ProjectInputs) -> tuple[int, ...]:
    """Return the record of the open clone's reference and those of its reads, or else nothing."""
    edits = inputs.alignment
    if edits is None or (
        edits.rows.reference != 0 and inputs.records[edits.regions[0].record].as_read
    ):
        return ()
    has_read = (inputs.records[each.record].as_read is not None for each in edits.regions[1:])
    return tuple(each.record for each in edits.regions) if all(has_read) else ()


def check_of(records: tuple[Sequence, ...], progress: Progress) -> CloneCheck:
    """Check the first record against the reads of the others. This belongs in a job."""
    reference, *others = records
    reads: list[tuple[str, Read | str]] = [
        (x.id, replace(x.as_read, name=x.id)) for x in others if x.as_read
    ]
    return check_clone(reference, reads, STANDARD_CODE, thread_count(None), progress)


def with_clone(inputs: ProjectInputs, chosen: tuple[int, ...], progress: Progress) -> ProjectInputs:
    """Open the clone of these records, the reference first, in place of the one that it grew from.

    The row of the reference is hidden, since the tracks keep it in view above the reads. So are the
    reads that are set aside. An earlier clone that has other versions or pins is kept beside the
    new one. This belongs in a job.
    """
    records = tuple(inputs.records[k] for k in chosen)
    check = check_of(records, progress)
    if all(read.failed for read in check.reads):
        raise SequenceError(" ".join([check.verdict, *check.notices[:5]]))
    origin, spans, layout = read_rows(check, [len(each) for each in records[1:]])
    placed = zip(chosen[1:], spans, check.reads, strict=True)
    regions = (
        SequenceRegion(chosen[0], (origin, origin + len(records[0])) if origin else None),
        *(SequenceRegion(record, span, read.is_reverse) for record, span, read in placed),
    )
    order = sorted(range(len(regions)), key=lambda row: (row > 0, layout.column_of(row, 0)))
    hidden = frozenset([0, *(row for row, read in enumerate(check.reads, 1) if read.failed)])
    old = inputs.alignment if clone_records(inputs)[:1] == chosen[:1] else None
    if old and len(with_old := hidden | _hidden_by_user(old)) < len(regions):
        hidden = with_old
    edits = AlignmentEdits(regions, rows=RowSettings(tuple(order), hidden, reference=0))
    edits = edits.adding(layout, "Reads", origin="read by read to the reference")
    inputs = replace(
        inputs.as_own(), regions=(regions[0], regions[edits.visible_rows[0]]), kind=None
    )
    is_replaced = old and len(old.versions) == 1 and old.constraints == edits.constraints
    return inputs.with_alignment(edits) if is_replaced else inputs.adding_alignment(edits)


def _hidden_by_user(edits: AlignmentEdits) -> set[int]:
    """The row of a read that was set aside has only one call."""
    return {row for row in edits.rows.hidden if len(range(*edits.regions[row].span or (0, 2))) > 1}


def record_of(read: Read) -> Sequence:
    return Sequence(read.bases, "_".join(read.name.split()), stated_kind=Kind.DNA, as_read=read)


def with_read(inputs: ProjectInputs, record: int, read: Read) -> ProjectInputs:
    """Give a record other calls, of the same number, or another trim."""
    records = list(inputs.records)
    records[record] = replace(records[record], residues=read.bases, as_read=read)
    return replace(inputs, records=tuple(records))
