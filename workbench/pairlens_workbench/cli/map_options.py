"""The options and arguments of the commands that take minisatellite maps."""

import re
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens import EventCosts, Map, Sequence
from pairlens.api.maps import MapSource, UnitsArgument, map_source, split_into_units, typed_map
from pairlens.api.paths import names_file
from pairlens.api.reading import find_record
from pairlens.sequences.maps import as_map
from pairlens_workbench.cli.inputs import SequenceArguments, split_argument
from pairlens_workbench.cli.output import terminal_progress


def _option(metavar: str, help: str) -> object:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Minisatellites")


@dataclass(frozen=True)
class EventOptions:
    """The flags that set the costs of the events between two maps."""

    amplification: Annotated[
        float | None,
        _option("N", "The cost of an amplification or a contraction. The default is 1."),
    ] = None
    mutation: Annotated[
        float | None, _option("N", "The cost of a mutation. The default is 10.")
    ] = None
    indel: Annotated[
        float | None, _option("N", "The cost of an insertion or a deletion. The default is 20.")
    ] = None

    def over(self, default: EventCosts) -> EventCosts:
        """Return `default` with these flags laid over it."""
        return replace(default, **{k: cost for k, cost in asdict(self).items() if cost is not None})


@dataclass(frozen=True)
class UnitOptions:
    """The flags that say that the input is DNA, and how it is cut into repeat units."""

    units: Annotated[
        str | None,
        _option("LIST|FILE", "Cut DNA into these repeat units, such as A=CGGCGAT,B=CGGCGAC."),
    ] = None
    unit_length: Annotated[
        int | None, _option("N", "Cut DNA into repeat units of about this length.")
    ] = None

    def read(self, argument: str, arguments: SequenceArguments) -> list[Map]:
        """Return all the maps that an argument names."""
        if self != UnitOptions():
            return self._cut(arguments.records(argument, "map"), arguments)
        return _chosen(split_into_units([_source(argument, "map", arguments)])[0], argument)

    def read_two(self, first: str, second: str, arguments: SequenceArguments) -> list[Map]:
        """Return one map for each argument. They are made together, so that their units agree."""
        if self != UnitOptions():
            records = [arguments.records(first, "A")[0], arguments.records(second, "B")[0]]
            return self._cut(records, arguments)
        a, b = split_into_units([_source(first, "A", arguments), _source(second, "B", arguments)])
        return [_chosen(a, first)[0], _chosen(b, second)[0]]

    def _cut(self, records: list[Sequence], arguments: SequenceArguments) -> list[Map]:
        units: UnitsArgument = self.units
        if self.units and (names_file(Path(self.units)) or re.search(r"[./\\]", self.units)):
            units = arguments.content(self.units)
        with terminal_progress("Cutting") as progress:
            return pairlens.read_maps(
                records, units=units, unit_length=self.unit_length, progress=progress
            )


def _source(argument: str, name: str, arguments: SequenceArguments) -> MapSource:
    if argument.startswith("asis:"):
        return typed_map(argument.removeprefix("asis:"), name)
    return map_source(arguments.project_or_content(split_argument(argument)[0]))


def _chosen(maps: list[Map], argument: str) -> list[Map]:
    """Return the map that FILE:ID names, or else all of them."""
    if argument.startswith("asis:"):
        return maps
    file, wanted = split_argument(argument)
    return maps if wanted is None else [as_map(find_record(maps, wanted, file))]
