"""The `search` and `rank` commands."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens.alignment.presets import Settings, for_significance
from pairlens.databases import search as searching
from pairlens.databases.chunks import Database, chunks_of
from pairlens.databases.ranking import rank_by_family
from pairlens.databases.request import METHODS, SearchSettings
from pairlens.databases.search import SearchOutcome, kind_of
from pairlens.errors import ModelError
from pairlens.figures.rendering import format_of
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reading.databases import open_database
from pairlens.formats.reports.database_hits import blast_rows, hit_reports, hit_rows
from pairlens.formats.storage.projects import is_project
from pairlens.projects.figure_settings import FigureSettings
from pairlens.sequences.translation import find_code
from pairlens.significance.shuffles import Shuffling
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.zscore import ShuffleOptions

DEFAULT_SHUFFLES = 100


class HitFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    TSV = "tsv"
    CSV = "csv"
    BLAST = "blast"


DatabaseArgument = Annotated[
    str, typer.Argument(metavar="DATABASE", help="A FASTA file, gzipped or not.")
]
_Top = Annotated[int, typer.Option(metavar="N", help="How many hits to list.")]
_Form = Annotated[HitFormat, typer.Option("--format", help="blast gives its 12 columns.")]


def database_of(argument: str, output: Path | None) -> Database:
    path = Path(argument)
    if options.names_file(path) and not is_project(path):
        return open_database(path)
    return partial(chunks_of, SequenceArguments(output).records(argument))


def settings_for(scoring: options.ScoringOptions, *, nucleotides: bool) -> Settings:
    return scoring.settings(for_significance(nucleotides))


def shuffling_of(given: ShuffleOptions, seed: int | None) -> Shuffling | None:
    return None if given == ShuffleOptions() else given.over(Shuffling(DEFAULT_SHUFFLES), seed)


def check_figure(path: Path, settings: FigureSettings) -> None:
    from pairlens.figures.kinds import check_settings

    format_of(path)
    check_settings(settings)


def search(
    query: Annotated[str, typer.Argument(metavar="QUERY", help="A bare FILE is all its records.")],
    database: DatabaseArgument,
    *,
    top: _Top = 50,
    method: Annotated[str, typer.Option(metavar="|".join(METHODS))] = METHODS[0],
    mask: Annotated[bool, typer.Option("--mask", help="Hide the query's low complexity.")] = False,
    both_strands: Annotated[
        bool, typer.Option("--both-strands/--forward-only", help="Of a DNA query.")
    ] = True,
    code: Annotated[str, typer.Option(metavar="N|NAME", help="The genetic code.")] = "1",
    histogram: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the first query's scores.")
    ] = None,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    shuffles: ShuffleOptions,
    form: _Form = HitFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Find a query's best matches in a bank. DNA against protein is translated in six frames."""
    if histogram is not None:
        check_figure(histogram, FigureSettings("bank"))
        if method == "blast":
            raise ModelError("BLAST fits no law to the bank, so it has no --histogram.")
    queries = list(map(scoring.typed, SequenceArguments(output).records(query, "query")))
    opened = database_of(database, output)
    kind = kind_of(opened)
    if len({each.kind.is_nucleotide for each in queries}) > 1 and kind.is_nucleotide:
        raise ModelError("Some queries look like DNA and some like protein. Say which with --type.")
    nucleotides = kind.is_nucleotide and queries[0].kind.is_nucleotide
    settings = settings_for(scoring, nucleotides=nucleotides)
    weighting = weights.weighting(None, settings.scoring(), output, nucleotides=nucleotides)
    request = SearchSettings(
        *(settings, method.lower(), top, mask, both_strands, find_code(code), kind),
        *(
            weighting and weighting.in_force,
            shuffling_of(shuffles, seed),
            1 if seed is None else seed,
        ),
    )
    with terminal_progress("Searching") as progress:
        outcome = searching.search(queries, opened, request, threads, progress)
    translated = [each.id for each in queries if each.kind.is_nucleotide != kind.is_nucleotide]
    if translated:
        side = "The bank" if kind.is_nucleotide else f"{translated[0]} looks like DNA, and"
        notify([f"{side} is translated. --type sets the type of the queries."])
    if settings.mode != "local":
        notify([f"In {settings.mode} mode the E-values are only a guide."])
    _emit(outcome, form, output)
    if histogram is not None:
        pairlens.write_figure(outcome.found[0], histogram)


def rank(
    family: Annotated[str, typer.Argument(metavar="FAMILY", help="A file of its members.")],
    database: DatabaseArgument,
    *,
    top: _Top = 50,
    best: Annotated[bool, typer.Option("--best/--mean", help="Over the members.")] = False,
    scoring: options.ScoringOptions,
    shuffles: ShuffleOptions,
    form: _Form = HitFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Rank a bank by likeness to a family: by scores, or with --shuffles by Z-scores."""
    if form is HitFormat.BLAST:
        raise ModelError("A ranking has no E-values for BLAST's columns. Use --format tsv.")
    members, opened = (
        list(map(scoring.typed, SequenceArguments(output).records(family))),
        database_of(database, output),
    )
    kind = scoring.kind or kind_of(opened)
    settings = settings_for(scoring, nucleotides=kind.is_nucleotide)
    request = SearchSettings(settings, top=top, kind=kind, shuffling=shuffling_of(shuffles, seed))
    with terminal_progress("Ranking") as progress:
        outcome = rank_by_family(members, opened, request, threads, progress, by_best=best)
    _emit(outcome, form, output)


def _emit(outcome: SearchOutcome, form: HitFormat, output: Path | None) -> None:
    notify(outcome.skipped.notices)
    if form is HitFormat.JSON:
        totals = {"records": outcome.found[0].records, "skipped": outcome.skipped.count}
        emit({"hits": hit_reports(outcome.found), **totals}, output)
    else:
        rows = blast_rows if form is HitFormat.BLAST else hit_rows
        emit(format_rows(rows(outcome.found), DELIMITERS.get(form, "\t")), output)
