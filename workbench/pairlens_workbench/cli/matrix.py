"""The `matrix` command."""

from typing import Annotated

import typer

from pairlens.formats.reports import format_grid
from pairlens_workbench.cli.options import (
    Format,
    FormatOption,
    OutputOption,
    SeedOption,
    ThreadsOption,
    find_matrix,
)
from pairlens_workbench.cli.output import emit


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
