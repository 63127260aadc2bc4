"""The `motifs`, `survey` and `prosite` commands."""

from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import PairlensError
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports.motifs import (
    HIT_KEYS,
    SURVEY_KEYS,
    Report,
    hit_reports,
    survey_reports,
)
from pairlens.formats.storage.projects import is_project, read_project
from pairlens.motifs.scan import find_hits, reads_as_nucleotides, shapes_for
from pairlens.remote.prosite import TERMS, download_prosite, kept_file
from pairlens.weighting.survey import survey_motifs
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifChoice, MotifOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.records import FileArgument, ListFormat, ListFormatOption


def motifs(
    file: FileArgument,
    *,
    region: MotifChoice,
    kind: options.KindOption = None,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """List every occurrence of PROSITE patterns, overlapping and nested ones too."""
    check_destination(output)
    records = SequenceArguments(output).records(file)
    saved = read_project(Path(file)).inputs.motifs if is_project(Path(file)) else None
    chosen = region.chosen(output, saved.motifs if saved else None)
    records = tuple(map(options.ScoringOptions(kind=kind).typed, records)) if kind else records
    with terminal_progress("Scanning") as progress:
        hits = find_hits(records, chosen, progress)
    if not hits and not any(shapes_for(each, reads_as_nucleotides(records[0])) for each in chosen):
        notify(
            [f"No pattern is for {records[0].kind.label}, as {records[0].id} is read. See --type."]
        )
    _emit_list("hits", HIT_KEYS, hit_reports(records, chosen, hits), form, output)


def survey(
    file: FileArgument,
    *,
    scoring: options.ScoringOptions,
    weights: MotifOptions,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Say in what share of a set's pairs each motif is left unaligned, with and without weight."""
    check_destination(output)
    records = tuple(map(scoring.typed, SequenceArguments(output).records(file)))
    settings, nucleotides = scoring.settings(None), all(each.kind.is_nucleotide for each in records)
    weighting = weights.weighting(
        None, settings.scoring(), output, nucleotides=nucleotides, needed=True
    )
    assert weighting is not None
    with terminal_progress("Aligning") as progress:
        found = survey_motifs(
            records, weighting, settings.scoring(), settings.mode, threads, progress
        )
    if not found:
        notify(["No motif occurs in two of these sequences."])
    _emit_list("motifs", SURVEY_KEYS, survey_reports(found), form, output)


def prosite(
    accept_terms: Annotated[
        bool, typer.Option("--accept-terms", help="You have read PROSITE's terms.")
    ] = False,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Download PROSITE, and keep it for the window and for --motifs prosite."""
    check_destination(output)
    if not accept_terms:
        raise PairlensError(f"{TERMS}\nTo download it on these terms, add --accept-terms.")
    with terminal_progress("Downloading") as progress:
        reading = download_prosite(progress)
    notify(reading.notices)
    count, as_json = len(reading.motifs), form is options.Format.JSON
    emit(
        {"patterns": count, "file": str(kept_file())}
        if as_json
        else f"{count:,} patterns in {kept_file()}\n",
        output,
    )


def _emit_list(
    key: str, keys: tuple[str, ...], reports: list[Report], form: ListFormat, output: Path | None
) -> None:
    if form is ListFormat.JSON:
        emit({key: reports}, output)
    else:
        emit(format_rows(report_rows(keys, reports), DELIMITERS.get(form, "\t")), output)
