"""The `tree` and `msa` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pairlens.cache import Lazy
from pairlens.errors import ModelError
from pairlens.figures.data import MsaFigureData
from pairlens.figures.kinds import kinds_for
from pairlens.formats.reading.maps import looks_like_maps
from pairlens.formats.storage.projects import is_project
from pairlens.formats.writing.alignments import WRITERS
from pairlens.formats.writing.trees import DISTANCE_FORMS, format_newick
from pairlens.minisatellites.costs import EventCosts
from pairlens.multiple.multiple_alignment import MsaMethod, align_multiple
from pairlens.phylogeny.distances import (
    DistanceMatrix,
    DistanceTask,
    between_maps,
    between_sequences,
)
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.phylogeny.sequence_set import ScoredSet, SequenceSet
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import TreeMethod, build_tree
from pairlens.progress import part_of
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.maps import Map, as_map
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.map_options import EventOptions, UnitOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure

_Set = Annotated[str, typer.Argument(metavar="FILE", help="Sequences, a project, or -.")]
_OF_MANY = [name for name, writer in WRITERS.items() if writer.holds_many]


class TreeFormat(StrEnum):
    TEXT = "text"
    NEWICK = "newick"
    JSON = "json"
    PHYLIP = "phylip"
    TSV = "tsv"
    CSV = "csv"


def tree(
    file: _Set,
    *,
    method: Annotated[TreeMethod, typer.Option(case_sensitive=False)] = TreeMethod.BIONJ,
    maps: Annotated[
        bool, typer.Option("--maps", help="The records are minisatellite maps.")
    ] = False,
    correct: Annotated[
        bool, typer.Option("--correct", help="Allow for repeated substitutions at a site.")
    ] = False,
    outgroup: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Root on these. Repeatable.")
    ] = None,
    midpoint: Annotated[bool, typer.Option("--midpoint", help="Root at the midpoint.")] = False,
    scoring: options.ScoringOptions,
    costs: EventOptions,
    cutting: UnitOptions,
    figure: FigureOption = None,
    plot: Annotated[str | None, typer.Option(metavar="|".join(kinds_for(Phylogeny)))] = None,
    look: LookOptions,
    form: Annotated[
        TreeFormat, typer.Option("--format", help="phylip, tsv and csv give the distances.")
    ] = TreeFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Build a tree of sequences or of maps, as Newick; or give their distances."""
    check_destination(output)
    illustration, arguments = SideFigure(Phylogeny, figure, plot, look), SequenceArguments(output)
    if outgroup and midpoint:
        raise ModelError("Give --outgroup or --midpoint, but not both.")
    saved, records = _saved(file, arguments), tuple[Map, ...]()
    if (
        maps
        or (costs, cutting) != (EventOptions(), UnitOptions())
        or _has_maps(file, saved, arguments)
    ):
        if correct or scoring != options.ScoringOptions():
            raise ModelError("Maps are scored by --amplification, --mutation and --indel alone.")
        is_saved = saved and cutting == UnitOptions()
        found = _saved_members(arguments) if is_saved else cutting.read([file], arguments)[0]
        records = tuple(map(as_map, (members := SequenceSet.of(found)).records))
        measuring = between_maps(members, costs.over(saved.event_costs if saved else EventCosts()))
    else:
        measuring = between_sequences(_family(file, saved, scoring, arguments), corrected=correct)
    distances, built = _joined(measuring, method, threads)
    phylogeny = Phylogeny.of(
        distances, method, built, records, tuple(outgroup or ()), midpoint=midpoint
    )
    if form in DISTANCE_FORMS:
        written = DISTANCE_FORMS[form][2](distances)
        notify(written.notices)
        emit(written.text, output)
    elif form is TreeFormat.JSON:
        report = {"newick": format_newick(phylogeny.tree), "names": distances.names}
        emit({**report, "distances": distances.values.round(10).tolist()}, output)
    else:
        emit(format_newick(phylogeny.tree) + "\n", output)
    illustration.write(phylogeny)


def _joined(
    measuring: DistanceTask, method: TreeMethod, threads: int | None
) -> tuple[DistanceMatrix, Tree]:
    with terminal_progress("Comparing") as progress:
        distances = measuring.run(threads, part_of(progress, 0, 0.9))
        built = build_tree(distances, method, part_of(progress, 0.9, 1))
    notify(distances.notices)
    return distances, built


def _saved(file: str, arguments: SequenceArguments) -> ProjectInputs | None:
    return arguments.open_project(file) if is_project(Path(file)) else None


def _saved_members(arguments: SequenceArguments) -> tuple[Sequence, ...]:
    project = arguments.project
    assert project is not None
    return project.inputs.typed(project.inputs.set_members(project.view.tree.members))


def _has_maps(file: str, saved: ProjectInputs | None, arguments: SequenceArguments) -> bool:
    if saved:
        return saved.is_of_maps
    is_readable = file == "-" or Path(file).is_file()
    return is_readable and looks_like_maps(arguments.content(file))


def _family(
    file: str,
    saved: ProjectInputs | None,
    scoring: options.ScoringOptions,
    arguments: SequenceArguments,
) -> ScoredSet:
    records = _saved_members(arguments) if saved else arguments.records(file)
    members = SequenceSet.of(map(scoring.typed, records))
    return ScoredSet(members, scoring.settings(saved.settings if saved else None))


def msa(
    file: _Set,
    *,
    method: Annotated[
        MsaMethod, typer.Option(case_sensitive=False, help="exact is for three short sequences.")
    ] = MsaMethod.PROFILES,
    guide: Annotated[
        TreeMethod | None,
        typer.Option(case_sensitive=False, help="By default nj, and upgma for consensus."),
    ] = None,
    scoring: options.ScoringOptions,
    figure: FigureOption = None,
    look: LookOptions,
    form: Annotated[
        str,
        typer.Option("--format", metavar="NAME", help=f"text (Clustal), {', '.join(_OF_MANY)}."),
    ] = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align all the sequences of a file."""
    check_destination(output)
    if (form := form.lower()) not in ("text", *_OF_MANY):
        raise ModelError(f"--format is one of text, {', '.join(_OF_MANY)}; not {form!r}.")
    illustration, arguments = (
        SideFigure(MsaFigureData, figure, None, look),
        SequenceArguments(output),
    )
    family = _family(file, _saved(file, arguments), scoring, arguments)
    distances = Lazy(lambda step: between_sequences(family).run(threads, step))
    with terminal_progress("Aligning") as progress:
        found = align_multiple(family, method, distances, progress, guide)
    written = WRITERS["clustal" if form == "text" else form].write(found)
    notify((*family.notices, *written.notices))
    emit(written.text, output)
    illustration.write(MsaFigureData(found))
