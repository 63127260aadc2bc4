"""The `search` and `rank` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens import SearchResult
from pairlens.databases.request import METHODS
from pairlens.errors import ModelError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.database_hits import blast_rows, hit_reports, hit_rows
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.side_figure import SideFigure
from pairlens_workbench.cli.zscore import ShuffleOptions


class HitFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    TSV = "tsv"
    CSV = "csv"
    BLAST = "blast"


_Top = Annotated[int, typer.Option(metavar="N", help="List this many hits.")]
_Form = Annotated[
    HitFormat, typer.Option("--format", help="The text is TSV. blast gives BLAST's 12 columns.")
]


def search(
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help="A sequence, or a FILE of several queries.")
    ],
    database: options.DatabaseArgument,
    *,
    top: _Top = 50,
    method: Annotated[
        str,
        typer.Option(metavar="|".join(METHODS), help="Align every record, or use a heuristic."),
    ] = METHODS[0],
    mask: Annotated[
        bool, typer.Option("--mask", help="Hide the query's stretches of low complexity.")
    ] = False,
    both_strands: Annotated[
        bool,
        typer.Option("--both-strands/--forward-only", help="Which strands of a DNA query to use."),
    ] = True,
    code: options.CodeOption = "1",
    histogram: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also draw the first query's scores.")
    ] = None,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    shuffles: ShuffleOptions,
    form: _Form = HitFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Find a query's best matches in a database. DNA against protein is translated."""
    illustration, arguments = SideFigure(SearchResult, histogram), SequenceArguments()
    if histogram is not None and method.lower() == "blast":
        raise ModelError("BLAST fits no distribution to the database, so it has no --histogram.")
    queries, records = arguments.records(query, "query"), arguments.database(database)
    with terminal_progress("Searching") as progress:
        found = pairlens.search_many(
            queries,
            records,
            scoring.over,
            top=top,
            method=method,
            mask=mask,
            both_strands=both_strands,
            code=code,
            shuffles=shuffles.if_asked(seed),
            seed=1 if seed is None else seed,
            kind=scoring.kind,
            threads=threads,
            progress=progress,
            **weights.keywords(),
        )
    _emit(found, form, output)
    if any(each.translated for each in found):
        notify(["--type sets the type of the queries."])
    illustration.write(found[0])


def rank(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help="A file of related sequences.")],
    database: options.DatabaseArgument,
    *,
    top: _Top = 50,
    best: Annotated[
        bool,
        typer.Option("--best/--mean", help="Rank by the best member's score, or by the mean."),
    ] = False,
    scoring: options.ScoringOptions,
    shuffles: ShuffleOptions,
    form: _Form = HitFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Rank a database by similarity to a family: by scores, or with --shuffles by Z-scores."""
    if form is HitFormat.BLAST:
        raise ModelError("A ranking has no E-values for BLAST's columns. Use --format tsv.")
    arguments = SequenceArguments()
    members, records = arguments.records(family), arguments.database(database)
    with terminal_progress("Ranking") as progress:
        found = pairlens.rank(
            members,
            records,
            scoring.over,
            top=top,
            best=best,
            shuffles=shuffles.if_asked(seed),
            kind=scoring.kind,
            threads=threads,
            progress=progress,
        )
    _emit([found], form, output)


def _emit(found: list[SearchResult], form: HitFormat, output: Path | None) -> None:
    notify(found[0].notices)
    if form is HitFormat.JSON:
        totals = {"records": found[0].records, "skipped": found[0].skipped}
        emit({"hits": hit_reports(found), **totals}, output)
    else:
        rows = blast_rows if form is HitFormat.BLAST else hit_rows
        emit(format_rows(rows(found), DELIMITERS.get(form, "\t")), output)
