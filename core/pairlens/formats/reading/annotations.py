"""Reads marks, names and groups from GFF3, from a Jalview features file or from a table."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace

from pairlens.errors import FormatError, LimitError, some_of
from pairlens.formats.reading.parsers.annotation_lines import Entry, entries_of
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.text import decode_as_is
from pairlens.sequences.annotation import Annotation, Annotations, Mark, MarkShape
from pairlens.sequences.features import Feature, Span
from pairlens.sequences.ranged_names import split_range
from pairlens.sequences.sequence import Sequence

MAX_MARKS = 100_000
_NAMES_LISTED = 5


@dataclass(frozen=True, slots=True)
class AnnotationReading:
    """The annotation of each record that a file names, and notices of what was left out."""

    annotations: Annotations
    notices: tuple[str, ...]


def parse_annotations(
    content: bytes | str, source: str, records: Listed[Sequence]
) -> AnnotationReading:
    """Return what a file says about these records. It must name at least one of them."""
    origin = Origin(source, "")
    # Labels keep their typeset dashes and spaces, which the readers of sequences make plain.
    text = decode_as_is(content, source, origin.note) if isinstance(content, bytes) else content
    if "\0" in text:
        raise FormatError(f"{source} is not plain text.")
    entries = list(entries_of(re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff")), origin))
    if len(entries) > MAX_MARKS:
        raise LimitError(f"{source} has {len(entries):,} features, and the limit is {MAX_MARKS:,}.")
    if not entries:
        raise FormatError(f"{source} has no marks, names or groups.")
    named, unknown, outside = _finder(records), dict[str, None](), list[str]()
    placed: dict[int, list[tuple[Entry, Span | None]]] = defaultdict(list)
    for entry in entries:
        if not (indices := named(entry.id)):
            unknown[entry.id[:60]] = None
        spans = {k: _span_in(records[k], entry, origin) for k in indices} if entry.start else {}
        if spans and not any(spans.values()):
            outside.append(f"line {entry.line}")
        for index in indices:
            placed[index].append((entry, spans.get(index)))
    if not placed:
        raise FormatError(
            f"{source} is about {some_of([*unknown], _NAMES_LISTED)}, and no row has such a name. "
            f"The rows are {some_of([each.id for each in records], _NAMES_LISTED)}."
        )
    if unknown:
        origin.note(f"left out, since no row is called so: {some_of([*unknown], _NAMES_LISTED)}")
    if outside:
        origin.note(f"left out for lying outside the row: {some_of(outside, _NAMES_LISTED)}")
    found = {index: _annotation(own) for index, own in placed.items()}
    return AnnotationReading(found, tuple(origin.notices))


def _finder(records: Listed[Sequence]) -> Callable[[str], list[int]]:
    """Return a function that finds the records of a name. If none has exactly that name, case is
    ignored, and so are a range, a version and the other parts of `sp|P69905|HBA_HUMAN`."""
    exact, loose = defaultdict(list), defaultdict(list)
    for index, record in enumerate(records):
        exact[record.id].append(index)
        name = (split_range(record.id) or (record.id,))[0].casefold()
        parts = (part for part in name.split("|") if len(part) > 3)
        for key in {record.id.casefold(), name, re.sub(r"\.\d+$", "", name), *parts}:
            loose[key].append(index)
    return lambda name: exact.get(name) or loose.get(name.casefold(), [])


def _span_in(record: Sequence, entry: Entry, origin: Origin) -> Span | None:
    """Return the part of an entry that lies in a record, in the record's positions."""
    if entry.is_typed and record.numbering:
        ends = [record.index_of_number(number) for number in (entry.start, entry.end)]
        positions = [record.position(index) for index in ends if index is not None]
        return (min(positions) - 1, max(positions)) if len(positions) == 2 else None
    for number in (entry.start, entry.end):
        if not re.fullmatch("[0-9]{1,15}", number) or not int(number):
            origin.refuse(entry.line, f"{number[:40]!r} is not a position. They count from 1")
    first, last = sorted((int(entry.start), int(entry.end)))
    start, stop = max(first - 1, record.offset), min(last, record.offset + len(record))
    return (start, stop) if start < stop else None


def _annotation(entries: list[tuple[Entry, Span | None]]) -> Annotation:
    found = Annotation()
    for entry, _ in entries:
        if entry.naming:
            found = found.joined(entry.naming)
    located = [(entry, span) for entry, span in entries if span]
    marks = (_mark(entry, span) for entry, span in located if not entry.structure_kind)
    return replace(found, marks=tuple(dict.fromkeys(marks)), structure=tuple(_structure(located)))


def _mark(entry: Entry, span: Span) -> Mark:
    shape = entry.shape or (MarkShape.TRIANGLE if entry.start == entry.end else MarkShape.BAR)
    return Mark(shape, span, entry.colour or shape.default_colour, entry.label, entry.all_rows)


def _structure(located: list[tuple[Entry, Span]]) -> Iterator[Feature]:
    """Lines that share an identifier are the parts of one element."""
    parts: dict[tuple[str, str, object], list[Span]] = defaultdict(list)
    for entry, span in located:
        if entry.structure_kind:
            parts[entry.structure_kind, entry.label, entry.feature_id or entry.line].append(span)
    for (kind, label, _), spans in parts.items():
        yield Feature(kind, tuple(sorted(spans)), name=label)
