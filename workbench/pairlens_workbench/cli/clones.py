"""The `differences` command."""

from enum import StrEnum
from typing import Annotated

import typer

import pairlens
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.clones import clone_report, difference_rows, format_check, format_vcf
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.output import emit, notify, terminal_progress


class CloneFormat(StrEnum):
    """The formats of a list of differences."""

    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    TSV = "tsv"
    VCF = "vcf"


def differences(
    reference: Annotated[
        str,
        typer.Argument(help="FILE, FILE:ID or asis:LETTERS. Its CDS features name the changes."),
    ],
    reads: Annotated[
        list[str],
        typer.Argument(metavar="READ...", help="AB1, SCF, FASTQ or FASTA files, or asis:LETTERS."),
    ],
    circular: Annotated[
        bool | None,
        typer.Option(
            "--circular/--linear", help="The shape of the reference, whatever its file says."
        ),
    ] = None,
    code: options.CodeOption = "1",
    form: Annotated[
        CloneFormat, typer.Option("--format", help="Print text, one JSON object, a table or VCF.")
    ] = CloneFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Check a clone: align its reads to the reference, and list how they differ from it."""
    arguments = SequenceArguments()
    record = arguments.records(reference, "reference")[0]
    given = [
        arguments.records(read, f"read{number}")[0]
        if read.startswith("asis:")
        else arguments.content(read)
        for number, read in enumerate(reads, 1)
    ]
    with terminal_progress("Aligning the reads") as progress:
        check = pairlens.differences(
            record, given, circular=circular, code=code, threads=threads, progress=progress
        )
    notify(check.notices)
    if form in DELIMITERS:
        emit(format_rows(difference_rows(check), DELIMITERS[form]), output)
    elif form is CloneFormat.JSON:
        emit(clone_report(check), output)
    else:
        emit(format_vcf(check) if form is CloneFormat.VCF else format_check(check), output)
