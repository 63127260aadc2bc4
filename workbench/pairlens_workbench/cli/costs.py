"""The `stability` and `distance` commands."""

from typing import Annotated

import typer

from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import TiePolicy
from pairlens.derivation.distances import Probabilities, find_distances
from pairlens.errors import ScoringError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.distances import distance_report, format_distances
from pairlens.formats.reports.stability import region_rows, stability_report
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.scoring.decimals import parse_numbers
from pairlens.stability.regions import default_bounds, map_stability
from pairlens.stability.standing import assess
from pairlens_workbench.cli import options
from pairlens_workbench.cli.alternatives import PolicyOption
from pairlens_workbench.cli.inputs import SequenceArguments, read_rows, take_range
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, RangeOption, SecondArgument
from pairlens_workbench.cli.records import ListFormat

_Bound = Annotated[float | None, typer.Option(metavar="N", help="A bound of the map.")]


def stability(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    scoring: options.ScoringOptions,
    range_a: RangeOption = None,
    range_b: RangeOption = None,
    max_open: _Bound = None,
    max_extend: _Bound = None,
    as_given: Annotated[
        bool, typer.Option("--as-given", help="A is an alignment: find the costs that suit it.")
    ] = False,
    policy: PolicyOption = 1,
    form: Annotated[
        ListFormat, typer.Option("--format", help="csv and tsv list the regions.")
    ] = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Map the gap costs into the regions where one alignment stays optimal."""
    check_destination(output)
    arguments, gap_layout = SequenceArguments(output), None
    if as_given and (second or range_a or range_b):
        raise ScoringError("--as-given takes one file's alignment as it is: no B and no range.")
    if as_given:
        a, b, gap_layout = read_rows(first, None, None, output)
        gap_layout = gap_layout.counting_all(a, b)
    else:
        a, b = map(take_range, arguments.pair(first, second), (range_a, range_b))
    edits = arguments.project.inputs.edits if arguments.project else None
    if edits and edits.version and not (range_a or range_b):
        gap_layout = edits.version.gap_layout
    settings, order = scoring.settings(arguments.saved_settings), TiePolicy(policy)
    a, b = map(scoring.typed, (a, b))
    pair = prepare_pair(a, b, settings.scoring(), arguments.saved_weights(settings.scoring()))
    usual = default_bounds(pair)
    bounds = (
        usual[0] if max_open is None else max_open,
        usual[1] if max_extend is None else max_extend,
    )
    with terminal_progress("Mapping") as progress:
        found = map_stability(pair, settings.mode, bounds, order, threads, progress)
        table, optimum = solve(pair, settings.mode, order, threads, progress)
    displayed = (
        DisplayedAlignment.of(optimum, order, 0)
        if gap_layout is None
        else DisplayedAlignment.of_layout(table, gap_layout, order)
    )
    seen = assess(
        found, pair, displayed.columns, displayed.scored_columns, by_hand=gap_layout is not None
    )
    notify(pair.notices)
    if form is ListFormat.JSON:
        emit(stability_report(pair, seen), output)
    else:
        head = f"{seen.describe()}\n\n" * (form is ListFormat.TEXT)
        emit(head + format_rows(region_rows(found), DELIMITERS.get(form, "\t")), output)


def distance(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    probabilities: Annotated[
        str, typer.Option(metavar="P,Q,R", help="Of a match, a substitution and an indel.")
    ] = "0.8,0.1,0.1",
    range_a: RangeOption = None,
    range_b: RangeOption = None,
    kind: options.KindOption = None,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Give the edit distance, the longest common subsequence and the shortest message."""
    check_destination(output)
    if len(given := parse_numbers(probabilities, "A probability")) != 3:
        raise ScoringError("Give three probabilities: of a match, a substitution and an indel.")
    typed = map(
        options.ScoringOptions(kind=kind).typed, SequenceArguments(output).pair(first, second)
    )
    a, b = map(take_range, typed, (range_a, range_b))
    with terminal_progress("Aligning") as progress:
        found = find_distances(a, b, Probabilities(*given), threads, progress)
    emit(distance_report(found) if form is options.Format.JSON else format_distances(found), output)
