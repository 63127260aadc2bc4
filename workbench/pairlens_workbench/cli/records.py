"""The `read`, `translate` and `fetch` commands, which give records."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Annotated, Any

import typer

from pairlens.errors import PairlensError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.alignments import record_report
from pairlens.formats.reports.lists import feature_rows, record_rows
from pairlens.formats.text import decode_as_is
from pairlens.formats.writing.fasta import format_fasta
from pairlens.remote.accessions import Service, fetch_each, split_accessions
from pairlens.sequences import translation
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments, take_range
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress


class ListFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    TSV = "tsv"


FileArgument = Annotated[str, typer.Argument(help="FILE, FILE:ID, asis:LETTERS or -.")]
ListFormatOption = Annotated[ListFormat, typer.Option("--format", help="Text, JSON or a table.")]


def read(
    file: FileArgument,
    features: Annotated[
        bool, typer.Option("--features", help="List the features, as a table.")
    ] = False,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Print the sequences of a file as FASTA."""
    records = SequenceArguments(output).records(file)
    if features and form is not ListFormat.JSON:
        emit(format_rows(feature_rows(records), DELIMITERS.get(form, "\t")), output)
    else:
        emit(_listed(records, form), output)


def translate(
    file: FileArgument,
    frame: Annotated[
        str, typer.Option(metavar="N|all", help="1, 2 or 3; -1, -2 or -3 on the other strand.")
    ] = "1",
    code: Annotated[
        str, typer.Option(metavar="N|NAME", help="NCBI's genetic code, such as 11 or bacterial.")
    ] = "1",
    span: Annotated[
        str | None, typer.Option("--range", metavar="START:END", help="Only these bases.")
    ] = None,
    kind: options.KindOption = None,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Translate the DNA or RNA of a file."""
    frames = [
        each for each in translation.FRAMES if frame.lower() in ("all", str(each), f"{each:+}")
    ]
    if not frames:
        raise PairlensError(f"--frame takes 1, 2, 3, -1, -2, -3 or all; not {frame!r}.")
    number, typed = translation.find_code(code), options.ScoringOptions(kind=kind).typed
    records = (take_range(typed(each), span) for each in SequenceArguments(output).records(file))
    proteins = [
        translation.translate(record, each, number) for record in records for each in frames
    ]
    emit(_listed(proteins, form), output)


def fetch(
    accessions: Annotated[
        list[str], typer.Argument(metavar="ACCESSION...", help="Such as P69905 or NM_000518.5.")
    ],
    service: Annotated[
        Service | None,
        typer.Option(case_sensitive=False, help="By default, what the accession's form suggests."),
    ] = None,
    form: ListFormatOption = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Download records from UniProt or NCBI, with their features."""
    check_destination(output)
    fetched, errors = [], []
    with terminal_progress("Fetching") as progress:
        for outcome in fetch_each(split_accessions(" ".join(accessions)), service, progress):
            if isinstance(outcome, PairlensError):
                errors.append(str(outcome))
            else:
                fetched.append(outcome)
                notify(outcome.reading.notices)
    if fetched and form is ListFormat.TEXT:
        emit(
            "".join(decode_as_is(each.content, "The record").strip() + "\n" for each in fetched),
            output,
        )
    elif fetched:
        emit(_listed([record for each in fetched for record in each.reading.records], form), output)
    if errors:
        raise PairlensError(" ".join(errors))


def _listed(records: Iterable[Sequence], form: ListFormat) -> str | dict[str, Any]:
    if form is ListFormat.TEXT:
        return format_fasta((f"{r.id} {r.description}", r.residues) for r in records)
    if form is ListFormat.JSON:
        return {"records": [record_report(record) for record in records]}
    return format_rows(record_rows(records), DELIMITERS[form])
