"""The `minisat` and `maps` commands."""

from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import SequenceError
from pairlens.figures.kinds import kinds_for
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports import maps as map_reports
from pairlens.formats.storage.projects import is_project
from pairlens.formats.writing.maps import format_maps
from pairlens.minisatellites.comparison import MapAlignment, align_maps
from pairlens.minisatellites.costs import EventCosts
from pairlens.sequences.maps import Map, as_map, separator_of
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments, saved_pair
from pairlens_workbench.cli.map_options import EventOptions, UnitOptions
from pairlens_workbench.cli.output import check_destination, emit, terminal_progress
from pairlens_workbench.cli.records import FileArgument, ListFormat, ListFormatOption
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure


def minisat(
    first: Annotated[str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:MAP or -.")],
    second: Annotated[
        str | None, typer.Argument(metavar="[B]", help="By default, the second map of A's file.")
    ] = None,
    *,
    costs: EventOptions,
    cutting: UnitOptions,
    figure: FigureOption = None,
    plot: Annotated[str | None, typer.Option(metavar="|".join(kinds_for(MapAlignment)))] = None,
    look: LookOptions,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Give the distance of two minisatellite maps, and the events from the one to the other."""
    check_destination(output)
    illustration, arguments = (
        SideFigure(MapAlignment, figure, plot, look),
        SequenceArguments(output),
    )
    a, b = _pair(first, second, cutting, arguments)
    saved = arguments.project.inputs.event_costs if arguments.project else EventCosts()
    with terminal_progress("Aligning") as progress:
        found = align_maps(a, b, costs.over(saved), progress)
    if form in DELIMITERS:
        rows = report_rows(map_reports.EVENT_KEYS, map_reports.event_reports(found))
        emit(format_rows(rows, DELIMITERS[form]), output)
    else:
        is_text = form is ListFormat.TEXT
        emit(
            map_reports.format_history(found) if is_text else map_reports.history_report(found),
            output,
        )
    illustration.write(found)


def _pair(
    first: str, second: str | None, cutting: UnitOptions, arguments: SequenceArguments
) -> tuple[Map, Map]:
    if second is not None and not first == second == "-":
        a, b = cutting.read([first, second], arguments)
        return a[0], b[0]
    (found,) = cutting.read([first], arguments)
    if (project := arguments.project) and is_project(Path(first)):
        found = tuple(map(as_map, saved_pair(project.inputs, first)))
    if len(found) < 2:
        raise SequenceError(f"Two maps are needed, and {first} gives only one.")
    return found[0], found[1]


def maps(
    file: FileArgument,
    *,
    cutting: UnitOptions,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Turn tandem-repeat DNA into maps, with a legend; or print the maps of a file."""
    check_destination(output)
    (found,) = cutting.read([file], SequenceArguments(output))
    if form in DELIMITERS:
        spell = separator_of(found).join
        reports = ({"id": each.id, "map": spell(each.units)} for each in found)
        emit(format_rows(report_rows(("id", "map"), reports), DELIMITERS[form]), output)
    else:
        is_text = form is ListFormat.TEXT
        emit(format_maps(found) if is_text else map_reports.maps_report(found), output)
