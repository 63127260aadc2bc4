"""The `zscore` command, and the options of shuffling."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import typer

import pairlens
from pairlens.api.pairs import Strand
from pairlens.databases.request import DATABASE_SHUFFLES
from pairlens.errors import ModelError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.significance import (
    format_significance,
    sample_rows,
    significance_report,
)
from pairlens.progress import part_of
from pairlens.significance.shuffles import KEPT, Shuffling
from pairlens.significance.significance import cautions
from pairlens.significance.theory import find_theory
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import (
    FirstArgument,
    PairOptions,
    RangeOption,
    SecondArgument,
    StrandOption,
)


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Shuffles", **settings)


@dataclass(frozen=True)
class ShuffleOptions:
    """The flags that say how sequences are shuffled for a Z-score."""

    shuffles: Annotated[
        int | None,
        _option(
            metavar="N",
            help=f"Shuffle each sequence N times. The default is {Shuffling().shuffles:,} for a "
            f"pair, and {DATABASE_SHUFFLES} for a population.",
        ),
    ] = None
    keep: Annotated[
        str | None, _option(metavar="WHAT", help=f"What a shuffle keeps: {', '.join(KEPT)}.")
    ] = None
    shuffle_window: Annotated[
        int | None, _option(metavar="N", help="Shuffle within windows of this length.")
    ] = None

    def over(self, default: Shuffling, seed: int | None) -> Shuffling:
        """Return `default` with these flags laid over it."""
        implied = None if self.shuffle_window is None else "windows"
        given: dict[str, Any] = {
            "shuffles": self.shuffles,
            "keep": self.keep.lower() if self.keep else implied,
            "window": self.shuffle_window,
            "seed": seed,
        }
        shuffling = replace(default, **{key: x for key, x in given.items() if x is not None})
        shuffling.check()
        if self.shuffle_window is not None and shuffling.keep != "windows":
            raise ModelError("--shuffle-window goes only with --keep windows.")
        return shuffling

    def for_database(self, seed: int | None) -> Shuffling:
        return self.over(Shuffling(DATABASE_SHUFFLES), seed)

    def if_asked(self, seed: int | None) -> Shuffling | None:
        """Return the shuffling for a database, or None if no flag asks for Z-scores."""
        return None if self == ShuffleOptions() else self.for_database(seed)


def zscore(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    scoring: options.ScoringOptions,
    range_a: RangeOption = None,
    range_b: RangeOption = None,
    strand: StrandOption = Strand.FORWARD,
    shuffling: ShuffleOptions,
    declump: Annotated[
        bool | None,
        _option(help="Estimate the P-value by declumping too. The default is up to 10^7 cells."),
    ] = None,
    form: Annotated[
        ListFormat, typer.Option("--format", help="csv and tsv list the shuffled scores.")
    ] = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Say whether chance could give a pair's score. The default preset is blastp or blastn."""
    pair = SequenceArguments().pair(first, second)
    pair = PairOptions(range_a, range_b).applied_to(pair, scoring.kind)
    how = shuffling.over(pair.project.view.shuffling if pair.project else Shuffling(), seed)
    with terminal_progress("Shuffling") as progress:
        found = pairlens.zscore(
            pair,
            scoring=scoring.over,
            shuffles=how.shuffles,
            keep=how.keep,
            window=how.window,
            seed=how.seed,
            strand=strand,
            threads=threads,
            progress=part_of(progress, 0, 0.9),
        )
        result: str | dict[str, Any]
        if form in DELIMITERS:
            result = format_rows(sample_rows(found), DELIMITERS[form])
        else:
            theory = find_theory(found, threads, part_of(progress, 0.9, 1), declump=declump)
            write = significance_report if form is ListFormat.JSON else format_significance
            result = write(found, theory, cautions(found))
    # The text has the warnings in it.
    notify(found.pair.notices if form is ListFormat.TEXT else found.notices)
    emit(result, output)
