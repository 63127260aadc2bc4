"""The `zscore` command, and the options of shuffling."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import typer

from pairlens.alignment.presets import for_significance
from pairlens.errors import ModelError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.significance import (
    format_significance,
    sample_rows,
    significance_report,
)
from pairlens.progress import part_of
from pairlens.sequences.sequence import are_nucleotides
from pairlens.significance.shuffles import KEPT, Shuffling
from pairlens.significance.significance import cautions, check_size, score_of, study
from pairlens.significance.theory import find_theory
from pairlens.threads import thread_count
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import (
    FirstArgument,
    PairOptions,
    RangeOption,
    SecondArgument,
    Strand,
    StrandOption,
)
from pairlens_workbench.cli.records import ListFormat


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Shuffles", **settings)


@dataclass(frozen=True)
class ShuffleOptions:
    shuffles: Annotated[
        int | None, _option(metavar="N", help="Of each sequence. By default 1,000.")
    ] = None
    keep: Annotated[
        str | None, _option(metavar="WHAT", help=f"What a shuffle keeps: {', '.join(KEPT)}.")
    ] = None
    shuffle_window: Annotated[
        int | None, _option(metavar="N", help="Shuffle within windows of this length.")
    ] = None

    def over(self, saved: Shuffling, seed: int | None) -> Shuffling:
        keep = (
            self.keep.lower() if self.keep else None if self.shuffle_window is None else "windows"
        )
        given: dict[str, Any] = {
            "shuffles": self.shuffles,
            "keep": keep,
            "window": self.shuffle_window,
            "seed": seed,
        }
        shuffling = replace(saved, **{key: x for key, x in given.items() if x is not None})
        shuffling.check()
        if self.shuffle_window is not None and shuffling.keep != "windows":
            raise ModelError("--shuffle-window goes only with --keep windows.")
        return shuffling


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
        bool | None, _option(help="Estimate by declumping. By default, up to 10^7 cells.")
    ] = None,
    form: Annotated[
        ListFormat, typer.Option("--format", help="csv and tsv list the shuffled scores.")
    ] = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Say whether chance could give a pair's score. The default preset is blastp or blastn."""
    check_destination(output)
    arguments = SequenceArguments(output)
    a, b = map(scoring.typed, arguments.pair(first, second))
    project = arguments.project
    settings = scoring.settings(arguments.saved_settings or for_significance(are_nucleotides(a, b)))
    how = shuffling.over(project.view.shuffling if project else Shuffling(), seed)
    pairs = PairOptions(range_a, range_b, strand).candidates(
        a, b, settings.scoring(), arguments.saved_weights(settings.scoring())
    )
    check_size(pairs[0].plain, how.shuffles)
    with terminal_progress("Shuffling") as progress:
        if len(pairs) > 1:
            pairs.sort(
                key=lambda each: (
                    -score_of(each.plain, settings.mode, thread_count(threads), progress)
                )
            )
        found = study(pairs[0], settings.mode, how, threads, part_of(progress, 0, 0.9))
        warnings = cautions(found)
        if len(pairs) > 1:
            used = "reverse complement" if found.pair.b.reverse else "forward strand"
            warnings.append(f"B's {used} was the better of two, so double the P-values.")
        result: str | dict[str, Any]
        if form in DELIMITERS:
            result = format_rows(sample_rows(found), DELIMITERS[form])
        else:
            theory = find_theory(found, threads, part_of(progress, 0.9, 1), declump=declump)
            write = significance_report if form is ListFormat.JSON else format_significance
            result = write(found, theory, warnings)
    notify([*found.pair.notices, *warnings * (form is not ListFormat.TEXT)])
    emit(result, output)
