"""The `allpairs` and `population` commands."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

import pairlens
from pairlens.allpairs.blocks import AllPairsSettings
from pairlens.allpairs.population import Population
from pairlens.allpairs.runner import compare_all, compare_populations, records_to_compare
from pairlens.allpairs.tables import population_files, table_files
from pairlens.databases.search import kind_of
from pairlens.errors import ModelError
from pairlens.figures.database_charts import POPULATION_CHARTS
from pairlens.projects.figure_settings import FigureSettings
from pairlens.sequences.sequence import Sequence
from pairlens.significance.shuffles import Shuffling
from pairlens_workbench.cli import databases, options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.files import DerivedFiles
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.zscore import ShuffleOptions

_Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Of a Dask cluster, in place of threads.")
]


def _prepare(
    database: str,
    table: Path,
    scoring: options.ScoringOptions,
    shuffling: Shuffling | None,
    least: float | None,
) -> tuple[list[Sequence], AllPairsSettings]:
    opened = databases.database_of(database, table)
    nucleotides = (scoring.kind or kind_of(opened)).is_nucleotide
    how = AllPairsSettings(
        databases.settings_for(scoring, nucleotides=nucleotides), nucleotides, shuffling, least
    )
    records, notices = records_to_compare(opened, how)
    notify(notices)
    return records, how


def allpairs(
    database: databases.DatabaseArgument,
    *,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE.tsv", help="Run again to resume it."),
        DerivedFiles(table_files),
    ],
    min_score: Annotated[
        float | None, typer.Option(metavar="N", help="Z-scores only from this score up.")
    ] = None,
    scheduler: _Scheduler = None,
    restart: Annotated[bool, typer.Option("--restart", help="Drop what the file holds.")] = False,
    scoring: options.ScoringOptions,
    shuffles: ShuffleOptions,
    form: options.FormatOption = options.Format.TEXT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Score every pair of a bank, with Z-scores if --shuffles is given."""
    shuffling = databases.shuffling_of(shuffles, seed)
    if min_score is not None and (shuffling is None or not abs(min_score) < 1e15):
        raise ModelError("--min-score takes a number, and goes with --shuffles.")
    records, how = _prepare(database, output, scoring, shuffling, min_score)
    with terminal_progress("Comparing") as progress:
        pairs, earlier = compare_all(
            records, how, output, threads, progress, scheduler, restart=restart
        )
    notify([f"An earlier run had done {earlier:,} of the {pairs:,} pairs."] * bool(earlier))
    if form is options.Format.JSON:
        emit(
            {"file": str(output), "records": len(records), "pairs": pairs, "resumed": earlier}, None
        )


def population(
    database: databases.DatabaseArgument,
    *,
    table: Annotated[
        Path,
        typer.Option(metavar="FILE.tsv", help="That of allpairs: made, resumed or reused."),
        DerivedFiles(population_files),
    ],
    plot: Annotated[
        str | None, typer.Option(metavar="KIND", help=f"{', '.join(POPULATION_CHARTS)}.")
    ] = None,
    scheduler: _Scheduler = None,
    scoring: options.ScoringOptions,
    shuffles: ShuffleOptions,
    look: LookOptions,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Set the Z-scores of all pairs against those of shuffled sequences."""
    settings = look.over(FigureSettings(plot or ""))
    if plot is not None:
        if plot not in POPULATION_CHARTS or output is None:
            raise ModelError(
                f"--plot is one of {', '.join(POPULATION_CHARTS)}, and needs --output."
            )
        databases.check_figure(output, settings)
    shuffling = shuffles.over(Shuffling(databases.DEFAULT_SHUFFLES), seed)
    records, how = _prepare(database, table, scoring, shuffling, None)
    with terminal_progress("Comparing") as progress:
        found = compare_populations(records, how, table, threads, progress, scheduler)
    if plot is not None and output is not None:
        pairlens.write_figure(found, output, settings)
    report = {"real": _report(found.real), "shuffled": _report(found.shuffled)}
    emit(
        report if form is options.Format.JSON else found.describe() + "\n", None if plot else output
    )


def _report(found: Population) -> dict[str, Any]:
    return {
        "pairs": len(found),
        "gumbel": asdict(found.distribution),
        "cut_off": found.cut_off,
        "pareto_index": found.pareto and found.pareto[0],
        "by_length": found.by_length.tolist(),
    }
