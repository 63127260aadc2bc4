"""The `read`, `translate` and `fetch` commands, which print records."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import pairlens
from pairlens import MultipleAlignment, PairlensError, Sequence
from pairlens.api.annotations import format_annotations
from pairlens.api.arguments import as_sequence
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.alignments import record_report
from pairlens.formats.reports.lists import feature_rows, record_rows
from pairlens.formats.writing.alignments import WRITERS
from pairlens.remote.accessions import Service
from pairlens.sequences.translation import FRAMES
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments, take_range
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, emit_value, notify, terminal_progress
from pairlens_workbench.cli.results import (
    ROWS_FORMATS,
    Result,
    format_all_rows,
    format_alone,
)

_FORMATS = "text", *WRITERS, *DELIMITERS, "gff3"
_FORMATS_HELP = (
    f"One of {', '.join(ListFormat)}, or with --aligned of {', '.join(WRITERS)}. "
    "gff3 gives the marks of a project."
)
ReadFormat = StrEnum("ReadFormat", {name: name for name in _FORMATS})  # type: ignore[misc]


def read(
    file: options.FileArgument,
    features: Annotated[
        bool, typer.Option("--features", help="List the features, as a table.")
    ] = False,
    aligned: Annotated[
        bool, typer.Option("--aligned", help="Print the rows of an alignment, with their gaps.")
    ] = False,
    form: Annotated[
        ReadFormat, typer.Option("--format", metavar="NAME", help=_FORMATS_HELP)
    ] = ReadFormat["text"],
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Print the sequences of a file as FASTA, or convert its alignment."""
    if form == "gff3":
        if aligned or features:
            raise PairlensError(
                "gff3 holds a project's marks, so it takes no --aligned or --features."
            )
        emit(format_annotations(file), output)
        return
    if aligned:
        if features:
            raise PairlensError("--aligned cannot go with --features.")
        emit(_converted(file, form.value), output)
        return
    if form not in (*ListFormat, "fasta"):
        raise PairlensError(f"{form} is a format for alignments. Add --aligned to convert one.")
    records = SequenceArguments().records(file)
    if features and form.value != "json":
        emit(format_rows(feature_rows(records), DELIMITERS.get(form, "\t")), output)
    else:
        _emit_records(records, ListFormat.TEXT if form == "fasta" else ListFormat(form), output)


def _converted(file: str, form: str) -> Result:
    with terminal_progress("Reading") as progress:
        given = SequenceArguments().project_or_content(file)
        found = pairlens.read_alignment(given, progress=progress)
    if form in ROWS_FORMATS or len(found.rows) > 2:
        return format_all_rows(found, form)
    pair = pairlens.score_alignment(found, found.settings, with_optimum=False).alignment
    return format_alone(pair, form)


def translate(
    file: options.FileArgument,
    frame: Annotated[
        str,
        typer.Option(metavar="N|all", help="Frame 1, 2 or 3, or -1, -2 or -3 on the other strand."),
    ] = "1",
    code: options.CodeOption = "1",
    span: Annotated[
        str | None,
        typer.Option("--range", metavar="START:END", help="Translate only these bases."),
    ] = None,
    kind: options.KindOption = None,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Translate the DNA or RNA of a file. An alignment keeps its frame across its gaps."""
    frames = [each for each in FRAMES if frame.lower() in ("all", str(each), f"{each:+}")]
    if not frames:
        raise PairlensError(f"--frame takes 1, 2, 3, -1, -2, -3 or all; not {frame!r}.")
    arguments = SequenceArguments()
    if span is None and (aligned := arguments.gapped(file)):
        found = [pairlens.translate_alignment(aligned, each, code, kind=kind) for each in frames]
        _emit_translated(found, form, output)
        return
    records = arguments.records(file)
    parts = (take_range(as_sequence(each, each.id, kind), span) for each in records)
    proteins = [pairlens.translate(part, each, code) for part in parts for each in frames]
    _emit_records(proteins, form, output)


def fetch(
    accessions: Annotated[
        list[str],
        typer.Argument(metavar="ACCESSION...", help="Accessions, such as P69905 or NM_000518.5."),
    ],
    service: Annotated[
        Service | None,
        typer.Option(
            case_sensitive=False, help="Ask this service. By default the accession's form tells."
        ),
    ] = None,
    form: options.ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Download records from UniProt or NCBI, with their features."""
    with terminal_progress("Fetching") as progress:
        fetched = pairlens.fetch(accessions, service, keep_going=True, progress=progress)
    notify(fetched.notices)
    if fetched and form is ListFormat.TEXT:
        emit(fetched.text, output)
    elif fetched:
        _emit_records(list(fetched), form, output)
    if fetched.failures:
        raise PairlensError(" ".join(fetched.failures))


def _emit_translated(found: list[MultipleAlignment], form: ListFormat, output: Path | None) -> None:
    rows = [pair for each in found for pair in zip(each.records, each.rows, strict=True)]
    if form is ListFormat.TEXT:
        emit("".join(str(format_all_rows(each, "fasta")) for each in found), output)
    elif form is ListFormat.JSON:
        emit({"records": [record_report(record) | {"row": row} for record, row in rows]}, output)
    else:
        _emit_records([record for record, _ in rows], form, output)


def _emit_records(records: list[Sequence], form: ListFormat, output: Path | None) -> None:
    if form is ListFormat.TEXT:
        emit_value(records, "fasta", output)
    elif form is ListFormat.JSON:
        emit({"records": [record_report(record) for record in records]}, output)
    else:
        emit(format_rows(record_rows(records), DELIMITERS[form]), output)
