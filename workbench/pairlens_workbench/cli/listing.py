"""The `read` and `matrix` commands, which show an input as Pairlens understands it."""

from typing import Annotated

import typer

from pairlens.formats.reports import format_fasta, format_grid
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.options import (
    Format,
    FormatOption,
    OutputOption,
    SeedOption,
    ThreadsOption,
    find_matrix,
)
from pairlens_workbench.cli.output import emit


def read(
    file: Annotated[str, typer.Argument(help="FILE, FILE:ID, asis:LETTERS or -.")],
    form: FormatOption = Format.TEXT,
    output: OutputOption = None,
    threads: ThreadsOption = None,
    seed: SeedOption = None,
) -> None:
    """Print the sequences of a file as FASTA."""
    records = SequenceArguments(output).records(file)
    if form is Format.TEXT:
        emit(format_fasta((f"{r.id} {r.description}", r.residues) for r in records), output)
        return
    listed = [
        {"id": r.id, "description": r.description, "type": str(r.kind), "residues": r.residues}
        for r in records
    ]
    emit({"records": listed}, output)


def matrix(
    name: Annotated[str, typer.Argument(metavar="NAME|FILE", help="Such as BLOSUM62, or a file.")],
    form: FormatOption = Format.TEXT,
    output: OutputOption = None,
    threads: ThreadsOption = None,
    seed: SeedOption = None,
) -> None:
    """Print a substitution matrix. Its rows belong to sequence A."""
    found = find_matrix(name)
    if form is Format.TEXT:
        emit(
            f"# {found.name}\n" + format_grid(found.alphabet, found.alphabet, found.scores), output
        )
    else:
        emit({"name": found.name, "alphabet": found.alphabet, "scores": found.scores}, output)
