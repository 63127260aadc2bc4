"""The `motifs`, `survey` and `prosite` commands."""

from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens.api.reading import as_project
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports.motifs import (
    HIT_KEYS,
    SURVEY_KEYS,
    Report,
    hit_reports,
    survey_reports,
)
from pairlens.remote.prosite import kept_file
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifChoice, MotifOptions
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, notify, terminal_progress


def motifs(
    file: options.FileArgument,
    *,
    choice: MotifChoice,
    kind: options.KindOption = None,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """List every occurrence of PROSITE patterns, overlapping and nested ones too."""
    records, chosen = SequenceArguments().records(file), choice.chosen(as_project(file))
    with terminal_progress("Scanning") as progress:
        found = pairlens.find_motifs(records, chosen, kind=kind, progress=progress)
    notify(f"{notice} See --type." for notice in found.notices)
    _emit_list("hits", HIT_KEYS, hit_reports(found.records, found.motifs, found.hits), form, output)


def survey(
    file: options.FileArgument,
    *,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Say in what share of a set's pairs each motif is left unaligned, with and without weight."""
    records = SequenceArguments().records(file)
    with terminal_progress("Aligning") as progress:
        found = pairlens.survey_motifs(
            records,
            scoring.over,
            kind=scoring.kind,
            threads=threads,
            progress=progress,
            **weights.keywords(),
        )
    if not found:
        notify(["No motif occurs in two of these sequences."])
    _emit_list("motifs", SURVEY_KEYS, survey_reports(found), form, output)


def prosite(
    accept_terms: Annotated[
        bool, typer.Option("--accept-terms", help="Accept PROSITE's terms of use.")
    ] = False,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Download PROSITE, and keep it for the window and for --motifs prosite."""
    with terminal_progress("Downloading") as progress:
        count = len(pairlens.download_prosite(accept_terms=accept_terms, progress=progress))
    if form is options.Format.JSON:
        emit({"patterns": count, "file": str(kept_file())}, output)
    else:
        emit(f"{count:,} patterns in {kept_file()}\n", output)


def _emit_list(
    key: str, keys: tuple[str, ...], reports: list[Report], form: ListFormat, output: Path | None
) -> None:
    if form is ListFormat.JSON:
        emit({key: reports}, output)
    else:
        emit(format_rows(report_rows(keys, reports), DELIMITERS.get(form, "\t")), output)
