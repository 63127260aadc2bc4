"""The options and arguments of the commands that take minisatellite maps."""

import re
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.maps import RawMap, maps_from, parse_units, raw_maps
from pairlens.formats.reading.parsers.origin import Origin
from pairlens.formats.reading.sequences import name_from
from pairlens.formats.storage.projects import is_project
from pairlens.minisatellites.costs import EventCosts
from pairlens.minisatellites.cutting import cut_into_maps
from pairlens.sequences.maps import Legend, Map, as_map, may_be_uncut_dna
from pairlens_workbench.cli.inputs import SequenceArguments, find_record, split_argument
from pairlens_workbench.cli.options import names_file
from pairlens_workbench.cli.output import notify, terminal_progress


def _option(metavar: str, help: str) -> object:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Minisatellites")


@dataclass(frozen=True)
class EventOptions:
    amplification: Annotated[float | None, _option("N", "Or a contraction. By default 1.")] = None
    mutation: Annotated[float | None, _option("N", "By default 10.")] = None
    indel: Annotated[float | None, _option("N", "An insertion or a deletion. By default 20.")] = (
        None
    )

    def over(self, saved: EventCosts) -> EventCosts:
        return replace(saved, **{k: cost for k, cost in asdict(self).items() if cost is not None})


@dataclass(frozen=True)
class UnitOptions:
    units: Annotated[
        str | None, _option("LIST|FILE", "Cut DNA into these, such as A=CGGCGAT,B=CGGCGAC.")
    ] = None
    unit_length: Annotated[int | None, _option("N", "Cut DNA into units about this long.")] = None

    def read(self, given: list[str], arguments: SequenceArguments) -> list[tuple[Map, ...]]:
        """The maps of each argument, with one name for each variant throughout."""
        labels = "AB" if len(given) == 2 else ["map"]
        named = list(zip(given, labels, strict=True))
        if self == UnitOptions():
            return _written(named, arguments)
        groups = [arguments.records(*each) for each in named]
        groups = [group[:1] for group in groups] if len(groups) == 2 else groups
        with terminal_progress("Cutting") as progress:
            records = [record for group in groups for record in group]
            cut = cut_into_maps(records, self._units(arguments), progress)
        notify(cut.notices)
        return [cut.maps] if len(groups) == 1 else [(each,) for each in cut.maps]

    def _units(self, arguments: SequenceArguments) -> Legend | int:
        if self.unit_length is not None and self.units is not None:
            raise SequenceError("Give --units or --unit-length, but not both.")
        if self.units is None:
            return self.unit_length or 0
        is_file = names_file(Path(self.units)) or re.search(r"[./\\]", self.units)
        origin = Origin(Path(self.units).name if is_file else "--units", "")
        units = parse_units(arguments.content(self.units) if is_file else self.units, origin)
        notify(origin.notices)
        return units


def _written(named: list[tuple[str, str]], arguments: SequenceArguments) -> list[tuple[Map, ...]]:
    sources = {each: _source(*each, arguments) for each in named}
    raws = [x for source in sources.values() for x in source if isinstance(x, RawMap)]
    made, found = iter(maps_from(raws, lambda x: notify([f"In the maps, {x}."]))), []
    for (argument, _), source in sources.items():
        maps = tuple(next(made) if isinstance(each, RawMap) else each for each in source)
        file, wanted = ("", None) if argument.startswith("asis:") else split_argument(argument)
        found.append(maps if wanted is None else (as_map(find_record(maps, wanted, file)),))
    first = found[0][0]
    if may_be_uncut_dna(first):
        notify([f"If {first.id} is DNA, give --units or --unit-length: now each base is a unit."])
    return found


def _source(argument: str, label: str, arguments: SequenceArguments) -> list[RawMap] | list[Map]:
    if argument.startswith("asis:"):
        if not (text := argument.removeprefix("asis:").strip()):
            notify([f"Map {label} is empty."])
            return [Map.of((), label)]
        return raw_maps(f">{label}\n{text}", Origin(f"Map {label}", label))
    file = split_argument(argument)[0]
    if is_project(path := Path(file)):
        if not (records := arguments.open_project(file).records):
            raise FormatError(f"{file} holds no map.")
        return [as_map(record) for record in records]
    origin = (
        Origin("Standard input", "stdin") if file == "-" else Origin(path.name, name_from(path))
    )
    raws = raw_maps(arguments.content(file), origin)
    notify(origin.notices)
    return raws
