"""Reads and writes projects. A file is checked whole before anything in it is used."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import msgspec

from pairlens.errors import FormatError, PairlensError
from pairlens.formats.storage import schema
from pairlens.formats.storage.checks import require
from pairlens.formats.storage.edits import (
    restored_alignment,
    restored_region,
    restored_worksheet,
    stored_alignment,
    stored_side,
    stored_worksheet,
)
from pairlens.formats.storage.records import (
    restored_annotations,
    restored_record,
    stored_annotation,
    stored_record,
)
from pairlens.formats.storage.scoring import restored_settings, stored_settings
from pairlens.formats.storage.view import restored_view, stored_view
from pairlens.formats.text import decode_as_is, read_file, write_file
from pairlens.minisatellites.costs import EventCosts
from pairlens.motifs.motif import Motif, Weighting
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.view import ViewState
from pairlens.sequences.kinds import Kind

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
        a=None if inputs.regions[0] is None else stored_side(inputs.regions[0]),
        b=None if inputs.regions[1] is None else stored_side(inputs.regions[1]),
        type=None if inputs.kind is None else inputs.kind.value,
        worksheets=[stored_worksheet(edits) for edits in inputs.all_edits],
        view=stored_view(project.view, inputs.tree) if with_view else {},
        sequences=[stored_record(record) for record in inputs.records],
        motifs=_stored_motifs(inputs.motifs) if inputs.motifs else None,
        events=schema.Events(
            costs.amplification, costs.mutation, costs.indel, inputs.letters_as_units
        ),
        searched=_stored_project(Project(searched), with_view=False) if searched else None,
        alignments=tuple(map(stored_alignment, inputs.alignments)),
        open_alignment=inputs.open_alignment,
        annotations=tuple(stored_annotation(*each) for each in inputs.annotations),
    )


def _stored_motifs(weighting: Weighting) -> schema.Motifs:
    entries = [
        msgspec.convert(each, schema.Motif, from_attributes=True) for each in weighting.motifs
    ]
    return schema.Motifs(weighting.weight, weighting.additive, weighting.trim, entries)


def _project(stored: schema.Project) -> Project:
    """Restore a project. Its scoring and ranges may be invalid, since work is saved as it
    stands."""
    records = tuple(map(restored_record, stored.sequences))
    settings = restored_settings(stored.scoring)
    a, b = (
        None if side is None else restored_region(side, records) for side in (stored.a, stored.b)
    )
    all_edits = tuple(restored_worksheet(edits, records) for edits in stored.worksheets)
    require(
        len({edits.regions for edits in all_edits}) == len(all_edits), "a pair has two worksheets"
    )
    alignments = tuple(restored_alignment(each, records) for each in stored.alignments)
    opened = stored.open_alignment
    require(opened is None or opened < len(alignments), f"there is no alignment {opened}")
    kind = None if stored.type is None else Kind(stored.type)
    view, tree = restored_view(stored.view)
    inputs = ProjectInputs(
        records,
        regions=(a, b),
        kind=kind,
        settings=settings,
        own_records=len(records),
        all_edits=all_edits,
        motifs=_motifs(stored.motifs) if stored.motifs else None,
        alignments=alignments,
        open_alignment=opened,
        tree=tree,
        annotations=restored_annotations(stored.annotations, records),
    )
    if events := stored.events:
        costs = EventCosts(events.amplification, events.mutation, events.indel)
        inputs = replace(inputs, event_costs=costs, letters_as_units=events.letters_as_units)
    return Project(
        inputs,
        view,
        _project(stored.searched).inputs if stored.searched else None,
    )


def _motifs(stored: schema.Motifs) -> Weighting:
    motifs = tuple(Motif(**msgspec.structs.asdict(each)) for each in stored.entries)
    require(len({each.key for each in motifs}) == len(motifs), "two motifs have one name")
    weighting = Weighting(motifs, stored.weight, stored.additive, stored.trim)
    weighting.check()
    return weighting
