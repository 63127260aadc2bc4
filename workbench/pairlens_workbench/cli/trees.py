"""The `tree` command."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens import EventCosts, MultipleAlignment, Phylogeny, Project, Sequence
from pairlens.api.reading import as_project
from pairlens.errors import ModelError
from pairlens.figures.kinds import kinds_for
from pairlens.formats.reading.maps import looks_like_maps
from pairlens.formats.writing.trees import DISTANCE_FORMS
from pairlens.phylogeny.tree_building import TreeMethod
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.map_options import EventOptions, UnitOptions
from pairlens_workbench.cli.output import emit, emit_value, notify, terminal_progress
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure


class TreeFormat(StrEnum):
    TEXT = "text"
    NEWICK = "newick"
    JSON = "json"
    PHYLIP = "phylip"
    TSV = "tsv"
    CSV = "csv"


def tree(
    file: options.SetArgument,
    *,
    method: Annotated[
        TreeMethod | None,
        typer.Option(case_sensitive=False, help="The default is bionj, or a project's method."),
    ] = None,
    maps: Annotated[
        bool, typer.Option("--maps", help="The records are minisatellite maps.")
    ] = False,
    correct: Annotated[
        bool | None,
        typer.Option("--correct/--no-correct", help="Allow for repeated substitutions at a site."),
    ] = None,
    outgroup: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Root the tree on this sequence. Repeatable."),
    ] = None,
    midpoint: Annotated[
        bool | None,
        typer.Option(
            "--midpoint/--no-midpoint",
            help="Root the tree at its midpoint. By default only a project's tree is, if it has "
            "no other root.",
        ),
    ] = None,
    aligned: Annotated[
        bool, typer.Option("--aligned", help="FILE is an alignment: use its rows as they are.")
    ] = False,
    bootstrap: Annotated[
        int,
        typer.Option(metavar="N", help="Add support values from N replicates. Implies --aligned."),
    ] = 0,
    scoring: options.ScoringOptions,
    costs: EventOptions,
    cutting: UnitOptions,
    figure: FigureOption = None,
    plot: Annotated[
        str | None,
        typer.Option(metavar="|".join(kinds_for(Phylogeny)), help="What --figure draws."),
    ] = None,
    look: LookOptions,
    form: Annotated[
        TreeFormat, typer.Option("--format", help="phylip, tsv and csv give the distances.")
    ] = TreeFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Build a tree of sequences or of maps, as Newick; or give their distances."""
    illustration = SideFigure(Phylogeny, figure, plot, look)
    arguments, project = SequenceArguments(), as_project(file)
    members: Project | list[Sequence] | MultipleAlignment
    event_costs = None
    has_map_flags = maps or costs != EventOptions() or cutting != UnitOptions()
    if aligned or bootstrap:
        if has_map_flags:
            raise ModelError("Maps have no columns, so --aligned and --bootstrap do not apply.")
        is_open = project is not None and project.inputs.alignment is not None
        source = project or arguments.content(file)
        members = project if project and is_open else pairlens.read_alignment(source)
    elif has_map_flags or (project is None and _holds_maps(file, arguments)):
        members = _maps(file, project, cutting, arguments)
        event_costs = costs.over(project.inputs.event_costs if project else EventCosts())
    else:
        members = project or arguments.records(file)
    with terminal_progress("Comparing") as progress:
        found = pairlens.tree(
            members,
            None if scoring == options.ScoringOptions(kind=scoring.kind) else scoring.over,
            method=method,
            corrected=correct,
            outgroup=outgroup or None,
            midpoint=midpoint,
            bootstrap=bootstrap,
            seed=1 if seed is None else seed,
            costs=event_costs,
            kind=scoring.kind,
            threads=threads,
            progress=progress,
        )
    notify(found.notices)
    if found.bootstrap:
        notify([found.bootstrap.describe()])
    if form in DISTANCE_FORMS:
        emit_value(found.distances, form, output)
    elif form is TreeFormat.JSON:
        distances = found.distances.values.round(10).tolist()
        emit({"newick": found.newick, "names": found.names, "distances": distances}, output)
    else:
        emit_value(found, "newick", output)
    illustration.write(found)


def _holds_maps(file: str, arguments: SequenceArguments) -> bool:
    """A pipe other than standard input is not looked into, because it can be read only once."""
    is_readable = file == "-" or Path(file).is_file()
    return is_readable and looks_like_maps(arguments.content(file).data)


def _maps(
    file: str, project: Project | None, cutting: UnitOptions, arguments: SequenceArguments
) -> Project | list[Sequence]:
    """Return the maps of a file. Those of a project stay in it, with its saved choices."""
    if project and cutting == UnitOptions():
        return project
    maps: list[Sequence] = list(cutting.read(file, arguments))
    if project is None:
        return maps
    return replace(project, inputs=replace(project.inputs, records=tuple(maps), kind=None))
