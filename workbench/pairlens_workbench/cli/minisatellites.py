"""The `minisat` and `maps` commands."""

from typing import Annotated

import typer

import pairlens
from pairlens import EventCosts, MapAlignment
from pairlens.api.reading import as_project
from pairlens.errors import SequenceError
from pairlens.figures.kinds import kinds_for
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports import maps as map_reports
from pairlens.sequences.maps import separator_of
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments, split_argument
from pairlens_workbench.cli.map_options import EventOptions, UnitOptions
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, emit_value, terminal_progress
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure


def minisat(
    first: Annotated[
        str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:MAP, -, or a project.")
    ],
    second: Annotated[
        str | None,
        typer.Argument(metavar="[B]", help="Given like A. The default is the file's second map."),
    ] = None,
    *,
    costs: EventOptions,
    cutting: UnitOptions,
    figure: FigureOption = None,
    plot: Annotated[
        str | None,
        typer.Option(metavar="|".join(kinds_for(MapAlignment)), help="What --figure draws."),
    ] = None,
    look: LookOptions,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Give the distance of two minisatellite maps, and the events that turn one into the other."""
    illustration, arguments = SideFigure(MapAlignment, figure, plot, look), SequenceArguments()
    project = _project_of(second) or _project_of(first)
    pair: pairlens.Project | list[pairlens.Map]
    if second is not None and not first == second == "-":
        pair = cutting.read_two(first, second, arguments)
    elif project and split_argument(first)[1] is None and cutting == UnitOptions():
        pair = project
    elif len(pair := cutting.read(first, arguments)) < 2:
        raise SequenceError(f"Two maps are needed, and {first} gives only one.")
    event_costs = costs.over(project.inputs.event_costs if project else EventCosts())
    with terminal_progress("Aligning") as progress:
        found = pairlens.align_maps(pair, costs=event_costs, progress=progress)
    if form in DELIMITERS:
        rows = report_rows(map_reports.EVENT_KEYS, map_reports.event_reports(found))
        emit(format_rows(rows, DELIMITERS[form]), output)
    elif form is ListFormat.JSON:
        emit(map_reports.history_report(found), output)
    else:
        emit(map_reports.format_history(found), output)
    illustration.write(found)


def _project_of(argument: str | None) -> pairlens.Project | None:
    if argument is None or argument.startswith("asis:"):
        return None
    return as_project(split_argument(argument)[0])


def maps(
    file: options.FileArgument,
    *,
    cutting: UnitOptions,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Turn tandem-repeat DNA into maps, with a legend; or print the maps of a file."""
    found = cutting.read(file, SequenceArguments())
    if form in DELIMITERS:
        spell = separator_of(found).join
        reports = ({"id": each.id, "map": spell(each.units)} for each in found)
        emit(format_rows(report_rows(("id", "map"), reports), DELIMITERS[form]), output)
    elif form is ListFormat.JSON:
        emit(map_reports.maps_report(found), output)
    else:
        emit_value(found, "fasta", output)
