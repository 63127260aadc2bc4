"""Reads minisatellite maps, cuts them from DNA, and aligns two of them."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TypeAlias

from pairlens.api.arguments import SequenceArgument, as_sequence, is_biopython_sequence
from pairlens.api.notices import warn
from pairlens.api.pairs import PairInput
from pairlens.api.reading import FileContent, as_project, content_of, read
from pairlens.api.sets import SetArgument, as_sequences, is_file
from pairlens.errors import ScoringError, SequenceError
from pairlens.formats.reading.maps import RawMap, maps_from, parse_units, raw_maps
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.minisatellites import comparison
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.minisatellites.costs import EventCosts
from pairlens.minisatellites.cutting import cut_into_maps
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.maps import Legend, Map, as_map, may_be_uncut_dna

UnitsArgument: TypeAlias = Mapping[str, str] | str | PathLike[str] | FileContent | None
"""Repeat units: their DNA by name, a list such as "A=CGGCGAT,B=CGGCGAC", or the `Path` of one."""
MapSource: TypeAlias = list[RawMap | Map]
"""The maps of one argument. Those that are still text are split into units later."""


def read_maps(
    source: SetArgument,
    *,
    units: UnitsArgument = None,
    unit_length: int | None = None,
    progress: Progress = ignore_progress,
) -> list[Map]:
    """Return the minisatellite maps of a file, or of a list of strings such as "Z1_Z1_Z2".

    With `units` or `unit_length` the source is tandem-repeat DNA, which is cut into those units, or
    into units of about that length.

    >>> read_maps(["CGGCGATCGGCGACCGGAGATCGGCGAT"], unit_length=7)[0].units
    ('A', 'B', 'C', 'A')
    """
    if units is None and unit_length is None:
        return split_into_units([map_source(source)])[0]
    if units is not None and unit_length is not None:
        raise SequenceError("Give the units or their length, but not both.")
    how = (unit_length or 0) if units is None else _legend(units)
    cut = cut_into_maps(as_sequences(source), how, progress)
    warn(cut.notices)
    return list(cut.maps)


def align_maps(
    a: "SequenceArgument | SetArgument",
    b: "SequenceArgument | None" = None,
    costs: EventCosts | None = None,
    *,
    progress: Progress = ignore_progress,
) -> MapAlignment:
    """Return the distance of two maps, and the events that turn A into B (Bérard and Rivals).

    A string is the text of a map. If there is no B, `a` is a project, or a file or a list whose
    first two maps are aligned.

    >>> align_maps("AAABBCBDDBA", "AEAAA", EventCosts(indel=8)).distance
    34
    """
    if not isinstance(costs, EventCosts | None):
        raise ScoringError(f"The costs must be an EventCosts, not {costs!r}.")
    if b is not None:
        sources = [_one_source(a, "A"), _one_source(b, "B")]  # type: ignore[arg-type]
        maps = [group[0] for group in split_into_units(sources)]
    elif project := as_project(a):
        pair = PairInput.of_project(project)
        maps, costs = [as_map(pair.a), as_map(pair.b)], costs or project.inputs.event_costs
    else:
        maps = read_maps(a, progress=part_of(progress, 0, 0))
    if len(maps) < 2:
        raise SequenceError(f"Two maps are needed, and there is only {maps[0].id}.")
    return comparison.align_maps(maps[0], maps[1], costs or EventCosts(), progress)


def map_source(given: SetArgument) -> MapSource:
    """Return the maps of a project, a file or a list."""
    if project := as_project(given):
        return list(map(as_map, read(project)))
    if is_file(given):
        content = content_of(given)  # type: ignore[arg-type]
        origin = Origin(content.source, content.name)
        raws: MapSource = list(raw_maps(content.data, origin))
        warn(origin.notices)
        return raws
    listed = given if isinstance(given, Iterable) and not is_biopython_sequence(given) else [given]
    maps = [_one_source(each, f"map{k}")[0] for k, each in enumerate(listed, 1)]  # type: ignore[arg-type]
    if not maps:
        raise SequenceError("No map was given.")
    return maps


def typed_map(text: str, name: str) -> MapSource:
    """Return the map that this text spells. It may be empty."""
    if not text.strip():
        warn([f"Map {name} is empty."])
        return [Map.of((), name)]
    return list(raw_maps(f">{name}\n{text.strip()}", Origin(f"Map {name}", name)))


def _one_source(given: SequenceArgument, name: str) -> MapSource:
    if isinstance(given, str):
        return typed_map(given, name)
    return map_source(given) if isinstance(given, PathLike) else [as_map(as_sequence(given, name))]


def split_into_units(sources: list[MapSource]) -> list[list[Map]]:
    """Split the maps of all sources by one rule, since a map of one unit shows no separator."""
    texts = [each for source in sources for each in source if isinstance(each, RawMap)]
    made = iter(maps_from(texts, lambda change: warn([f"In the maps, {change}."])))
    groups = [[next(made) if isinstance(x, RawMap) else x for x in source] for source in sources]
    if isinstance(sources[0][0], RawMap) and may_be_uncut_dna(first := groups[0][0]):
        advice = "give its repeat units (--units) or their length (--unit-length)"
        warn([f"If {first.id} is DNA, {advice}: now each base is a unit."])
    return groups


def _legend(units: Mapping[str, str] | str | PathLike[str] | FileContent) -> Legend:
    if isinstance(units, Mapping):
        units = ",".join(f"{name}={dna}" for name, dna in units.items())
    content = FileContent(units, "The units", "") if isinstance(units, str) else content_of(units)
    origin = Origin(content.source, "")
    legend = parse_units(content.data, origin)
    warn(origin.notices)
    return legend
