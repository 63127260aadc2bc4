"""The versions, pins and rows of pairs and of multiple alignments, as a project stores them."""

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import MAX_COLUMNS, GapLayout, check_size
from pairlens.editing.pins import Pin, in_column_order
from pairlens.formats.storage import schema
from pairlens.formats.storage.checks import from_one, from_zero, require
from pairlens.formats.storage.gap_text import packed_gaps, unpacked_gaps
from pairlens.projects.edits import AlignmentEdits, RowSettings, SequenceRegion, Version
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence

Records = tuple[Sequence, ...]


def stored_side(region: SequenceRegion) -> schema.Side:
    return schema.Side(region.record, region.span and from_one(region.span), region.reverse)


def stored_worksheet(edits: AlignmentEdits) -> schema.Worksheet:
    versions = tuple(
        schema.Version(
            gaps_a=each.gap_layout.gap_runs(0).tolist(),
            gaps_b=each.gap_layout.gap_runs(1).tolist(),
            **_all_but_gaps(each),
        )
        for each in edits.versions
    )
    a, b = map(stored_side, edits.regions)
    pins, forbidden = edits.constraints.pins, edits.constraints.forbidden
    return schema.Worksheet(a, b, pins, forbidden, versions, edits.current)


def stored_alignment(edits: AlignmentEdits) -> schema.Alignment:
    rows, settings = range(len(edits.regions)), edits.rows
    return schema.Alignment(
        rows=[
            each.record if each == SequenceRegion(each.record) else stored_side(each)
            for each in edits.regions
        ],
        versions=[
            schema.RowsVersion(
                gaps=[packed_gaps(each.gap_layout.gap_runs(row)) for row in rows],
                **_all_but_gaps(each),
            )
            for each in edits.versions
        ],
        current=edits.current or 0,
        pins=tuple(tuple((row, k + 1) for row, k in pin) for pin in edits.constraints.groups),
        order=settings.order,
        hidden=tuple(sorted(settings.hidden)),
        locked=tuple(sorted(settings.locked)),
        reference=settings.reference,
        tracks=settings.tracks,
    )


def _all_but_gaps(version: Version) -> dict[str, Any]:
    layout = version.gap_layout
    return {
        "name": version.name,
        "note": version.note,
        "origin": version.origin,
        "edited": version.is_edited,
        "local_columns": layout.core and from_one(layout.core),
        "locks": tuple(map(from_one, layout.locks)),
        "columns": layout.width,
        "hidden": tuple(map(from_one, layout.hidden)),
        "tracks": layout.tracks,
    }


def restored_region(side: schema.Side, records: Records) -> SequenceRegion:
    require(side.sequence < len(records), f"there is no sequence {side.sequence}")
    record = records[side.sequence]
    first, last = side.range or (1, 1)
    fits = first <= len(record) and last <= len(record) + (first - 1) * record.circular
    require(fits, f"a range runs past the end of {record.id}")
    return SequenceRegion(side.sequence, side.range and from_zero(side.range), side.reverse)


def restored_worksheet(stored: schema.Worksheet, records: Records) -> AlignmentEdits:
    regions = restored_region(stored.a, records), restored_region(stored.b, records)
    n, m = lengths = _lengths(regions, records)

    def cells(listed: tuple[Cell, ...]) -> tuple[Cell, ...]:
        require(all(i <= n and j <= m for i, j in listed), "a pair lies outside its sequences")
        return tuple(sorted(set(listed)))

    def runs(version: schema.Version) -> list[NDArray[np.int64]]:
        return [np.array(x, np.int64).reshape(-1, 2) for x in (version.gaps_a, version.gaps_b)]

    current = stored.current
    require(current is None or current < len(stored.versions), f"there is no version {current}")
    versions = tuple(_version(each, runs(each), lengths) for each in stored.versions)
    return AlignmentEdits(
        regions, Constraints(cells(stored.pins), cells(stored.forbidden)), versions, current
    )


def restored_alignment(stored: schema.Alignment, records: Records) -> AlignmentEdits:
    sides = (schema.Side(each) if isinstance(each, int) else each for each in stored.rows)
    regions = tuple(restored_region(side, records) for side in sides)
    lengths = _lengths(regions, records)
    require(len({x.record for x in regions}) == len(regions), "an alignment has a sequence twice")
    for region, length in zip(regions, lengths, strict=True):
        record = records[region.record]
        require(length > 0 and not isinstance(record, Map), f"{record.id} cannot be a row")
    require(stored.current < len(stored.versions), f"there is no version {stored.current}")
    for each in stored.versions:
        require(len(each.gaps) == len(regions), f"{each.name} has the gaps of other rows")
        require(each.columns > 0, f"{each.name} lacks its number of columns")
        check_size(len(regions), each.columns)
    return AlignmentEdits(
        regions,
        Constraints(groups=_pins(stored, lengths)),
        tuple(_version(each, map(unpacked_gaps, each.gaps), lengths) for each in stored.versions),
        stored.current,
        _row_settings(stored, lengths),
    )


def _lengths(regions: Iterable[SequenceRegion], records: Records) -> list[int]:
    return [len(range(*(each.span or (len(records[each.record]),)))) for each in regions]


def _version(
    stored: schema.Version | schema.RowsVersion,
    rows: Iterable[NDArray[np.int64]],
    lengths: list[int],
) -> Version:
    name, gaps, width = stored.name, [], 0
    for runs, length in zip(rows, lengths, strict=True):
        if len(runs):
            before, sizes = runs.T
            in_order = before[-1] < length and (before[:-1] < before[1:]).all() and sizes.all()
            require(bool(in_order), f"the gaps of {name} are out of place")
            length += int(sizes.sum())
        width = max(width, length)
        gaps.append(runs.astype(np.int32).tobytes())
    require(not 0 < stored.columns < width, f"a row of {name} runs past its last column")
    width = stored.columns or width
    require(width <= MAX_COLUMNS, f"{name} has more than {MAX_COLUMNS:,} columns")
    core = stored.local_columns and from_zero(stored.local_columns)
    locks, hidden = (tuple(map(from_zero, spans)) for spans in (stored.locks, stored.hidden))
    for edges in (core or (), chain(*locks), chain(*hidden)):
        in_order = all(x <= y for x, y in pairwise([*edges, width]))
        require(in_order, f"the marked columns of {name} are out of place")
    require(sum(y - x for x, y in hidden) < max(width, 1), f"{name} hides all its columns")
    for track, text in stored.tracks:
        require(len(text) == stored.columns, f"the annotation {track} does not fit {name}")
    layout = GapLayout(tuple(gaps), core, locks, stored.columns, hidden, stored.tracks)
    return Version(name, layout, stored.note, stored.origin, stored.edited)


def _pins(stored: schema.Alignment, lengths: list[int]) -> tuple[Pin, ...]:
    pins = tuple(sorted(tuple(sorted((row, k - 1) for row, k in pin)) for pin in stored.pins))
    residues = [*chain(*pins)]
    is_inside = all(row < len(lengths) and k < lengths[row] for row, k in residues)
    require(is_inside, "a pin lies outside its sequences")
    require(all(len(dict(pin)) == len(pin) > 1 for pin in pins), "a pin needs different rows")
    require(len(set(residues)) == len(residues), "a residue is in two pins")
    in_column_order(pins)
    return pins


def _row_settings(stored: schema.Alignment, lengths: list[int]) -> RowSettings:
    rows = range(len(lengths))
    named = [*stored.hidden, *stored.locked, stored.reference or 0, *(x[0] for x in stored.tracks)]
    require(max(named) in rows, f"an alignment has no row {max(named)}")
    require(sorted(stored.order) in ([], list(rows)), "the order of the rows is not of them all")
    require(len(set(stored.hidden)) < len(rows), "an alignment hides all its rows")
    for row, name, text in stored.tracks:
        require(len(text) == lengths[row], f"the annotation {name} does not fit its row")
    return RowSettings(
        stored.order,
        frozenset(stored.hidden),
        frozenset(stored.locked),
        stored.reference,
        stored.tracks,
    )
