"""The `tree` and `msa` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pairlens.cache import Lazy
from pairlens.errors import ModelError
from pairlens.formats.reading.maps import looks_like_maps
from pairlens.formats.storage.projects import is_project
from pairlens.formats.writing.alignments import WRITERS
from pairlens.formats.writing.trees import DISTANCE_FORMS, format_newick
from pairlens.minisatellites.costs import EventCosts
from pairlens.multiple.multiple_alignment import Strategy, align_family
from pairlens.phylogeny.distances import Distances, Measuring, between_maps, between_sequences
from pairlens.phylogeny.phylogeny import Kinship
from pairlens.phylogeny.sequence_set import Family, Members
from pairlens.phylogeny.tree import Tree
from pairlens.phylogeny.tree_building import Joining, build_tree
from pairlens.progress import part_of
from pairlens.projects.exhibit import Exhibit
from pairlens.projects.inputs import Inputs
from pairlens.sequences.maps import Map, as_map
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli import options
from pairlens_workbench.cli.exhibits import FigureOption, Illustration, kinds_of
from pairlens_workbench.cli.figure import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.map_options import EventOptions, UnitOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress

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
    method: Annotated[Joining, typer.Option(case_sensitive=False)] = Joining.BIONJ,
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
    plot: Annotated[str | None, typer.Option(metavar="|".join(kinds_of("tree")))] = None,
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
    illustration, arguments = Illustration("tree", figure, plot, look), SequenceArguments(output)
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
        records = tuple(map(as_map, (members := Members.of(found)).records))
        measuring = between_maps(members, costs.over(saved.event_costs if saved else EventCosts()))
    else:
        measuring = between_sequences(_family(file, saved, scoring, arguments), corrected=correct)
    distances, built = _joined(measuring, method, threads)
    kinship = Kinship.of(
        distances, method, built, records, tuple(outgroup or ()), midpoint=midpoint
    )
    illustration.write(Exhibit(kinship=kinship))
    if form in DISTANCE_FORMS:
        written = DISTANCE_FORMS[form][2](distances)
        notify(written.notices)
        emit(written.text, output)
    elif form is TreeFormat.JSON:
        report = {"newick": format_newick(kinship.tree), "names": distances.names}
        emit({**report, "distances": distances.values.round(10).tolist()}, output)
    else:
        emit(format_newick(kinship.tree) + "\n", output)


def _joined(measuring: Measuring, method: Joining, threads: int | None) -> tuple[Distances, Tree]:
    with terminal_progress("Comparing") as progress:
        distances = measuring.run(threads, part_of(progress, 0, 0.9))
        built = build_tree(distances, method, part_of(progress, 0.9, 1))
    notify(distances.notices)
    return distances, built


def _saved(file: str, arguments: SequenceArguments) -> Inputs | None:
    return arguments.open_project(file) if is_project(Path(file)) else None


def _saved_members(arguments: SequenceArguments) -> tuple[Sequence, ...]:
    project = arguments.project
    assert project is not None
    return project.inputs.typed(project.inputs.relative_places(project.view.family.members))


def _has_maps(file: str, saved: Inputs | None, arguments: SequenceArguments) -> bool:
    if saved:
        return saved.is_of_maps
    is_readable = file == "-" or Path(file).is_file()
    return is_readable and looks_like_maps(arguments.content(file))


def _family(
    file: str, saved: Inputs | None, scoring: options.ScoringOptions, arguments: SequenceArguments
) -> Family:
    records = _saved_members(arguments) if saved else arguments.records(file)
    members = Members.of(map(scoring.typed, records))
    return Family(members, scoring.settings(saved.settings if saved else None))


def msa(
    file: _Set,
    *,
    method: Annotated[
        Strategy, typer.Option(case_sensitive=False, help="exact is for three short sequences.")
    ] = Strategy.PROFILES,
    guide: Annotated[
        Joining | None,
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
    illustration, arguments = Illustration("msa", figure, None, look), SequenceArguments(output)
    family = _family(file, _saved(file, arguments), scoring, arguments)
    distances = Lazy(lambda step: between_sequences(family).run(threads, step))
    with terminal_progress("Aligning") as progress:
        found = align_family(family, method, distances, progress, guide)
    illustration.write(Exhibit(multiple=found))
    written = WRITERS["clustal" if form == "text" else form].write(found)
    notify((*family.notices, *written.notices))
    emit(written.text, output)
