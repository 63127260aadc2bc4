"""Changes the topology of a record, and where a circle is cut."""

from dataclasses import replace

from pairlens.errors import EditError
from pairlens.projects.contents import ProjectContents
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.sequence import Sequence


def is_worked_on_across_origin(inputs: ProjectContents, record: int) -> bool:
    regions = (x for edits in (*inputs.all_edits, *inputs.alignments) for x in edits.regions)
    length = len(inputs.records[record])
    return any(x.record == record and x.span and x.span[1] > length for x in regions)


def with_topology(inputs: ProjectInputs, record: int, *, circular: bool) -> ProjectInputs:
    """Mark a record as a circle or as linear. A linear one is no longer rotated."""
    old, records = inputs.records[record], list(inputs.records)
    if len(old) < old.record_length:
        raise EditError(f"{old.id} is a part of a longer record, so it cannot be a circle.")
    if is_worked_on_across_origin(inputs, record):
        raise EditError(f"{old.id} has versions or pins across its origin, so it stays a circle.")
    records[record] = replace(old, circular=circular)
    for side, region in enumerate(inputs.regions):
        if region and region.record == record and region.span and region.span[1] > len(old):
            inputs = inputs.with_region(side, replace(region, span=None))
    return replace(inputs.as_own(), records=tuple(records))


def with_rotation(inputs: ProjectInputs, pair: tuple[Sequence, Sequence]) -> ProjectInputs:
    """Cut the circles among A and B where these rotated copies of them are cut."""
    for side, (region, turned) in enumerate(zip(inputs.regions, pair, strict=True)):
        if region and turned.circular:
            record = inputs.records[region.record]
            start = record.index_of(turned.position(-1 % len(turned) if region.reverse else 0))
            span = (start, start + len(record)) if start else None
            inputs = inputs.with_region(side, replace(region, span=span))
    return inputs
