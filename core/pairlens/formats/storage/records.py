"""The records and the user's annotation of them, as a project stores them."""

from collections.abc import Iterable
from typing import Any, cast

from pairlens.formats.storage import schema
from pairlens.formats.storage.checks import from_one, from_zero, require
from pairlens.formats.storage.reads import restored_read, stored_read
from pairlens.sequences.annotation import Annotation, Italics, Mark, MarkShape
from pairlens.sequences.features import Feature
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence


def stored_record(record: Sequence) -> schema.Record:
    if isinstance(record, Map):
        return schema.Record(
            record.id, "", record.description, units=record.units, legend=record.legend
        )
    kind = None if record.stated_kind is None else record.stated_kind.value
    return schema.Record(
        record.id,
        record.residues,
        record.description,
        cast(Any, kind),
        _stored_features(record.features),
        offset=record.offset,
        beyond=record.beyond,
        reverse=record.reverse,
        numbering=record.numbering,
        circular=record.circular,
        read=stored_read(record.as_read)
        if record.as_read and len(record) == record.record_length and not record.reverse
        else None,
    )


def restored_record(stored: schema.Record) -> Sequence:
    if stored.units or stored.legend:
        is_map = bool(stored.units) and not (stored.residues or stored.features or stored.type)
        require(is_map, f"{stored.id} is neither a sequence nor a map")
        return Map.of(stored.units, stored.id, stored.description, stored.legend)
    length = stored.offset + len(stored.residues) + stored.beyond
    fits = length >= len(stored.residues) and length > stored.offset
    require(fits or not stored.residues, f"{stored.id} is longer than its record")
    require(
        stored.read is None or length == len(stored.residues), f"{stored.id} is not a whole read"
    )
    is_numbered = len(stored.numbering) in (0, len(stored.residues))
    require(is_numbered, f"the numbering of {stored.id} does not fit its residues")
    return Sequence(
        stored.residues,
        stored.id,
        description=stored.description,
        stated_kind=None if stored.type is None else Kind(stored.type),
        offset=stored.offset,
        reverse=stored.reverse,
        beyond=stored.beyond,
        features=_restored_features(stored.features, stored.id, length),
        numbering=stored.numbering,
        circular=stored.circular,
        as_read=restored_read(stored.read, stored.id, stored.residues.upper())
        if stored.read
        else None,
    )


def stored_annotation(record: int, annotation: Annotation) -> schema.Annotation:
    marks = tuple(
        schema.Mark(x.shape.value, from_one(x.span), x.colour, x.label, x.all_rows)
        for x in annotation.marks
    )
    return schema.Annotation(
        record,
        annotation.display_name,
        annotation.italics.value,
        annotation.group,
        marks,
        _stored_features(annotation.structure),
    )


def restored_annotations(
    stored: Iterable[schema.Annotation], records: tuple[Sequence, ...]
) -> tuple[tuple[int, Annotation], ...]:
    found: dict[int, Annotation] = {}
    for each in stored:
        require(each.sequence < len(records), f"there is no sequence {each.sequence}")
        name, length = records[each.sequence].id, records[each.sequence].record_length
        require(each.sequence not in found, f"{name} is annotated twice")
        inside = all(x.span[0] <= x.span[1] <= length for x in each.marks)
        require(inside, f"a mark lies outside {name}")
        marks = tuple(
            Mark(MarkShape(x.shape), from_zero(x.span), x.colour, x.label, x.all_rows)
            for x in each.marks
        )
        structure = _restored_features(each.structure, name, length)
        found[each.sequence] = Annotation(
            each.name, Italics(each.italics), each.group, marks, structure
        )
    return tuple(sorted(found.items()))


def _stored_features(features: Iterable[Feature]) -> tuple[schema.Feature, ...]:
    return tuple(
        schema.Feature(f.kind, list(map(from_one, f.spans)), cast(Any, f.strand), f.name, f.note)
        for f in features
    )


def _restored_features(
    stored: tuple[schema.Feature, ...], name: str, length: int
) -> tuple[Feature, ...]:
    inside = all(x <= y <= length for f in stored for x, y in f.spans)
    require(inside, f"a feature lies outside {name}")
    return tuple(
        Feature(f.kind, tuple(map(from_zero, f.spans)), f.strand, f.name, f.note) for f in stored
    )
