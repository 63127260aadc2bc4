"""The `allpairs` and `population` commands."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

import pairlens
from pairlens.allpairs.population import Population, Populations
from pairlens.allpairs.tables import population_files, table_files
from pairlens.errors import ModelError
from pairlens.figures.kinds import kinds_for
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.files import DerivedFiles
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.side_figure import SideFigure
from pairlens_workbench.cli.zscore import ShuffleOptions

_PLOTS = ", ".join(kinds_for(Populations))
_Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address."),
]


def allpairs(
    database: options.DatabaseArgument,
    *,
    output: Annotated[
        Path,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE.tsv",
            help="Write the table here. The same command resumes a run that was stopped.",
        ),
        DerivedFiles(table_files),
    ],
    min_score: Annotated[
        float | None,
        typer.Option(metavar="N", help="Give Z-scores only to pairs that score at least this."),
    ] = None,
    scheduler: _Scheduler = None,
    restart: Annotated[
        bool, typer.Option("--restart", help="Discard what the table holds, and start again.")
    ] = False,
    scoring: options.ScoringOptions,
    shuffles: ShuffleOptions,
    form: options.FormatOption = options.Format.TEXT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Score every pair of a database, with Z-scores if --shuffles is given."""
    records = SequenceArguments().database(database)
    with terminal_progress("Comparing") as progress:
        table = pairlens.all_pairs(
            records,
            output,
            scoring.over,
            shuffles=shuffles.if_asked(seed),
            min_score=min_score,
            restart=restart,
            scheduler=scheduler,
            kind=scoring.kind,
            on_notices=notify,
            threads=threads,
            progress=progress,
        )
    if table.resumed:
        notify([f"An earlier run had done {table.resumed:,} of the {table.pairs:,} pairs."])
    if form is options.Format.JSON:
        counts = {"records": table.records, "pairs": table.pairs, "resumed": table.resumed}
        emit({"file": str(output), **counts}, None)


def population(
    database: options.DatabaseArgument,
    *,
    table: Annotated[
        Path,
        typer.Option(
            metavar="FILE.tsv",
            help="The table of all pairs, as allpairs writes it. It is made, resumed or reused.",
        ),
        DerivedFiles(population_files),
    ],
    plot: Annotated[
        str | None, typer.Option(metavar="KIND", help=f"Draw this plot into --output: {_PLOTS}.")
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
    """Compare the Z-scores of all pairs with those of shuffled sequences."""
    illustration = SideFigure(Populations, None)
    if plot is not None:
        if output is None:
            raise ModelError(f"--plot is one of {_PLOTS}, and needs --output.")
        illustration, output = SideFigure(Populations, output, plot, look), None
    records = SequenceArguments().database(database)
    with terminal_progress("Comparing") as progress:
        found = pairlens.population(
            records,
            table,
            scoring.over,
            shuffles=shuffles.for_database(seed),
            scheduler=scheduler,
            kind=scoring.kind,
            on_notices=notify,
            threads=threads,
            progress=progress,
        )
    if form is options.Format.JSON:
        emit({"real": _report(found.real), "shuffled": _report(found.shuffled)}, output)
    else:
        emit(found.describe() + "\n", output)
    illustration.write(found)


def _report(found: Population) -> dict[str, Any]:
    return {
        "pairs": len(found),
        "gumbel": asdict(found.distribution),
        "cut_off": found.cut_off,
        "pareto_index": found.pareto and found.pareto[0],
        "by_length": found.by_length.tolist(),
    }
