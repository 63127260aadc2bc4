"""The `stability` and `distance` commands."""

from typing import Annotated

import typer

import pairlens
from pairlens.api.given import as_given_pair
from pairlens.errors import ScoringError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.distances import distance_report, format_distances
from pairlens.formats.reports.stability import region_rows, stability_report
from pairlens.scoring.decimals import parse_numbers
from pairlens_workbench.cli import options
from pairlens_workbench.cli.alternatives import PolicyOption
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, RangeOption, SecondArgument


def stability(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    scoring: options.ScoringOptions,
    range_a: RangeOption = None,
    range_b: RangeOption = None,
    max_open: Annotated[
        float | None, typer.Option(metavar="N", help="The highest opening cost on the map.")
    ] = None,
    max_extend: Annotated[
        float | None, typer.Option(metavar="N", help="The highest extension cost on the map.")
    ] = None,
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
    arguments = SequenceArguments()
    if as_given and (second or range_a or range_b):
        raise ScoringError("--as-given takes one file's alignment as it is: no B and no range.")
    if as_given:
        pair = as_given_pair(arguments.project_or_content(first))
    else:
        pair = arguments.pair(first, second)
    with terminal_progress("Mapping") as progress:
        found = pairlens.stability_map(
            PairOptions(range_a, range_b).applied_to(pair, scoring.kind),
            scoring=scoring.over,
            max_open=max_open,
            max_extend=max_extend,
            policy=policy,
            threads=threads,
            progress=progress,
        )
    notify(found.alignment.notices)
    if form is ListFormat.JSON:
        emit(stability_report(found.data.analysis.pair, found.assessment), output)
    else:
        regions = format_rows(region_rows(found.assessment.map), DELIMITERS.get(form, "\t"))
        emit(f"{found.describe()}\n\n{regions}" if form is ListFormat.TEXT else regions, output)


def distance(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    probabilities: Annotated[
        str,
        typer.Option(
            metavar="P,Q,R", help="The probabilities of a match, a substitution and an indel."
        ),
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
    chances = tuple(parse_numbers(probabilities, "A probability"))
    pair = PairOptions(range_a, range_b).applied_to(SequenceArguments().pair(first, second), kind)
    with terminal_progress("Aligning") as progress:
        found = pairlens.edit_distance(
            pair, probabilities=chances, threads=threads, progress=progress
        )
    emit(distance_report(found) if form is options.Format.JSON else format_distances(found), output)
