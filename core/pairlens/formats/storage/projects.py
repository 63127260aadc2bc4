"""Reads and writes projects. A file is checked whole before anything in it is used."""

import re
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from pathlib import Path
from typing import Any, cast

import msgspec
import numpy as np

from pairlens.alignment.states import Cell
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import MAX_COLUMNS, GapLayout
from pairlens.errors import FormatError, PairlensError
from pairlens.formats.storage import schema
from pairlens.formats.storage.scoring import restored_settings, stored_settings
from pairlens.formats.storage.view import restored_view, stored_view
from pairlens.formats.text import decode_as_is, read_file, write_file
from pairlens.minisatellites.costs import EventCosts
from pairlens.motifs.motif import Motif, Weighting
from pairlens.projects.edits import AlignmentEdits, SequenceRegion, Version
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.view import ViewState
from pairlens.sequences.features import Feature
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import Map
from pairlens.sequences.sequence import Sequence

SUFFIX = ".pairlens"
_LIST_OF_NUMBERS = re.compile(r"\[\n[-+\d.e,\s]*\]")


@dataclass(frozen=True, slots=True)
class Project:
    """All that a `.pairlens` file holds: the user's inputs, and how they were being viewed."""

    inputs: ProjectInputs
    view: ViewState = ViewState()
    searched: ProjectInputs | None = None
    """The inputs of the last database search. The work may have moved on since."""


def is_project(path: Path) -> bool:
    """Return whether a file is a project, by its ending or else by its first bytes."""
    try:
        if path.suffix.lower() == SUFFIX or not path.is_file():
            return path.suffix.lower() == SUFFIX
        with path.open("rb") as stream:
            start = stream.read(200)
    except OSError:
        return False
    return start.lstrip().startswith(b"{") and schema.FORMAT.encode() in start


def refuse_to_overwrite_project(path: Path) -> None:
    if path.is_file() and is_project(path):
        raise FormatError(f"{path} is a project, and is not overwritten with anything else.")


def read_project(path: Path) -> Project:
    return parse_project(decode_as_is(read_file(path), path.name), path.name)


def parse_project(content: str, source: str) -> Project:
    """Return the project in this text. `source` is what messages call it."""
    try:
        stamp = msgspec.json.decode(content, type=schema.Stamp)
        if stamp.format != schema.FORMAT or stamp.version < 1:
            raise FormatError("it does not say that it is one")
        if stamp.version <= schema.VERSION:
            return _project(msgspec.json.decode(content, type=schema.Project))
    except (msgspec.DecodeError, PairlensError, UnicodeError, RecursionError) as error:
        raise FormatError(f"{source} is damaged, or is not a Pairlens project: {error}") from None
    raise FormatError(
        f"{source} was saved by a newer Pairlens, in format {stamp.version}. This one reads up to "
        f"format {schema.VERSION}: update it to open the file."
    )


def write_project(path: Path, project: Project) -> None:
    write_file(path, format_project(project))


def format_project(project: Project) -> str:
    text = msgspec.json.format(msgspec.json.encode(_stored_project(project)), indent=2).decode()
    # One line for each gap or matrix row. No string matches, as none holds a bare line end.
    return (
        _LIST_OF_NUMBERS.sub(lambda found: "".join(found[0].split()).replace(",", ", "), text)
        + "\n"
    )


def _stored_project(project: Project, *, with_view: bool = True) -> schema.Project:
    inputs, searched, costs = project.inputs, project.searched, project.inputs.event_costs
    return schema.Project(
        format=schema.FORMAT,
        version=schema.VERSION,
        scoring=stored_settings(inputs.settings),
        a=None if inputs.regions[0] is None else _stored_side(inputs.regions[0]),
        b=None if inputs.regions[1] is None else _stored_side(inputs.regions[1]),
        type=None if inputs.kind is None else inputs.kind.value,
        worksheets=[_stored_edits(edits) for edits in inputs.all_edits],
        view=stored_view(project.view) if with_view else {},
        sequences=[_stored_record(record) for record in inputs.records],
        motifs=_stored_motifs(inputs.motifs) if inputs.motifs else None,
        events=schema.Events(
            costs.amplification, costs.mutation, costs.indel, inputs.letters_as_units
        ),
        searched=_stored_project(Project(searched), with_view=False) if searched else None,
    )


def _stored_record(record: Sequence) -> schema.Record:
    if isinstance(record, Map):
        return schema.Record(
            record.id, "", record.description, units=record.units, legend=record.legend
        )
    features = tuple(
        schema.Feature(f.kind, list(map(_from_one, f.spans)), cast(Any, f.strand), f.name, f.note)
        for f in record.features
    )
    kind = None if record.stated_kind is None else record.stated_kind.value
    return schema.Record(record.id, record.residues, record.description, cast(Any, kind), features)


def _stored_motifs(weighting: Weighting) -> schema.Motifs:
    entries = [
        msgspec.convert(each, schema.Motif, from_attributes=True) for each in weighting.motifs
    ]
    return schema.Motifs(weighting.weight, weighting.additive, weighting.trim, entries)


def _stored_side(region: SequenceRegion) -> schema.Side:
    return schema.Side(region.record, region.span and _from_one(region.span), region.reverse)


def _stored_edits(edits: AlignmentEdits) -> schema.Worksheet:
    versions = tuple(
        schema.Version(
            each.name,
            each.gap_layout.gap_runs(0).tolist(),
            each.gap_layout.gap_runs(1).tolist(),
            each.note,
            each.gap_layout.core and _from_one(each.gap_layout.core),
            tuple(map(_from_one, each.gap_layout.locks)),
        )
        for each in edits.versions
    )
    a, b = map(_stored_side, edits.regions)
    pins, forbidden = edits.constraints.pins, edits.constraints.forbidden
    return schema.Worksheet(a, b, pins, forbidden, versions, edits.current)


def _project(stored: schema.Project) -> Project:
    """Restore a project. Its scoring and ranges may be invalid, since work is saved as it
    stands."""
    records = tuple(map(_record, stored.sequences))
    settings = restored_settings(stored.scoring)
    a, b = (None if side is None else _region(side, records) for side in (stored.a, stored.b))
    all_edits = tuple(_edits(edits, records) for edits in stored.worksheets)
    _require(
        len({edits.regions for edits in all_edits}) == len(all_edits), "a pair has two worksheets"
    )
    kind = None if stored.type is None else Kind(stored.type)
    inputs = ProjectInputs(
        records,
        regions=(a, b),
        kind=kind,
        settings=settings,
        own_records=len(records),
        all_edits=all_edits,
        motifs=_motifs(stored.motifs) if stored.motifs else None,
    )
    if events := stored.events:
        costs = EventCosts(events.amplification, events.mutation, events.indel)
        inputs = replace(inputs, event_costs=costs, letters_as_units=events.letters_as_units)
    return Project(
        inputs,
        restored_view(stored.view),
        _project(stored.searched).inputs if stored.searched else None,
    )


def _record(stored: schema.Record) -> Sequence:
    if stored.units or stored.legend:
        is_map = bool(stored.units) and not (stored.residues or stored.features or stored.type)
        _require(is_map, f"{stored.id} is neither a sequence nor a map")
        return Map.of(stored.units, stored.id, stored.description, stored.legend)
    inside = all(x <= y <= len(stored.residues) for f in stored.features for x, y in f.spans)
    _require(inside, f"a feature lies outside {stored.id}")
    return Sequence(
        stored.residues,
        stored.id,
        description=stored.description,
        stated_kind=None if stored.type is None else Kind(stored.type),
        features=tuple(
            Feature(f.kind, tuple(map(_from_zero, f.spans)), f.strand, f.name, f.note)
            for f in stored.features
        ),
    )


def _motifs(stored: schema.Motifs) -> Weighting:
    motifs = tuple(Motif(**msgspec.structs.asdict(each)) for each in stored.entries)
    _require(len({each.key for each in motifs}) == len(motifs), "two motifs have one name")
    weighting = Weighting(motifs, stored.weight, stored.additive, stored.trim)
    weighting.check()
    return weighting


def _region(side: schema.Side, records: tuple[Sequence, ...]) -> SequenceRegion:
    _require(side.sequence < len(records), f"there is no sequence {side.sequence}")
    record = records[side.sequence]
    _require(max(side.range or (0,)) <= len(record), f"a range runs past the end of {record.id}")
    return SequenceRegion(side.sequence, side.range and _from_zero(side.range), side.reverse)


def _edits(stored: schema.Worksheet, records: tuple[Sequence, ...]) -> AlignmentEdits:
    regions = _region(stored.a, records), _region(stored.b, records)
    n, m = (len(range(*(each.span or (len(records[each.record]),)))) for each in regions)

    def cells(listed: tuple[Cell, ...]) -> tuple[Cell, ...]:
        _require(all(i <= n and j <= m for i, j in listed), "a pair lies outside its sequences")
        return tuple(sorted(set(listed)))

    current = stored.current
    _require(current is None or current < len(stored.versions), f"there is no version {current}")
    versions = tuple(Version(v.name, _gap_layout(v, (n, m)), v.note) for v in stored.versions)
    return AlignmentEdits(
        regions, Constraints(cells(stored.pins), cells(stored.forbidden)), versions, current
    )


def _gap_layout(stored: schema.Version, lengths: tuple[int, int]) -> GapLayout:
    rows = stored.gaps_a, stored.gaps_b
    for gaps, length in zip(rows, lengths, strict=True):
        places = [*(before for before, _ in gaps), length]
        _require(
            all(x < y for x, y in pairwise(places)), f"the gaps of {stored.name} are out of place"
        )
    width = max(n + sum(size for _, size in gaps) for gaps, n in zip(rows, lengths, strict=True))
    _require(width <= MAX_COLUMNS, f"{stored.name} has more than {MAX_COLUMNS:,} columns")
    core = stored.local_columns and _from_zero(stored.local_columns)
    locks = tuple(map(_from_zero, stored.locks))
    for edges in (core or (), [*chain(*locks)]):
        in_order = all(x <= y for x, y in pairwise([*edges, width]))
        _require(in_order, f"the marked columns of {stored.name} are out of place")
    top, bottom = (np.array(gaps, np.int32).tobytes() for gaps in rows)
    return GapLayout((top, bottom), core, locks)


def _from_one(span: tuple[int, int]) -> tuple[int, int]:
    return span[0] + 1, span[1]


def _from_zero(span: tuple[int, int]) -> tuple[int, int]:
    return span[0] - 1, span[1]


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise FormatError(f"{otherwise}.")
