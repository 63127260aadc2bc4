"""The `matrix` and `derive` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import pairlens
from pairlens.api.matrices import Derivation
from pairlens.api.writing import format_value
from pairlens.derivation.odds import ROUNDINGS
from pairlens.formats.storage.user_scorings import keep_matrix, matrix_name
from pairlens_workbench.cli import options
from pairlens_workbench.cli.output import emit, emit_value, terminal_progress


class Form(StrEnum):
    TEXT = "text"
    JSON = "json"
    NCBI = "ncbi"
    EMBOSS = "emboss"
    CSV = "csv"
    TSV = "tsv"


def _number(about: str, **settings: Any) -> object:
    return typer.Option(metavar="N", help=about, **settings)


FormOption = Annotated[Form, typer.Option("--format", help="The text has the NCBI layout.")]
KeepOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Also save the matrix under this name, for --matrix NAME."),
]


def matrix(
    name: Annotated[
        str, typer.Argument(metavar="NAME|FILE", help="A name such as BLOSUM62, or a file.")
    ],
    times: Annotated[float | None, _number("Multiply every score by this.")] = None,
    add: Annotated[float | None, _number("Add this to every pair's score, after --times.")] = None,
    raise_diagonal: Annotated[
        float | None, _number("Add this to the scores of identical letters, after --times.")
    ] = None,
    gap_row: Annotated[
        float | None, _number("Add a gap row and column of this cost.", min=0)
    ] = None,
    keep: KeepOption = None,
    form: FormOption = Form.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Print, change or convert a substitution matrix. Its rows belong to sequence A."""
    keep = None if keep is None else matrix_name(keep)
    found = pairlens.substitution_matrix(
        name, times=times, add=add, raise_diagonal=raise_diagonal, gap_row=gap_row
    )
    _emit(found, keep, form, output)


def derive(
    method: Annotated[
        Derivation,
        typer.Argument(case_sensitive=False, metavar="|".join(Derivation), help="The method."),
    ],
    files: Annotated[
        list[Path] | None, typer.Argument(help="Trusted alignments, for henikoff and dayhoff.")
    ] = None,
    identity: Annotated[
        float | None,
        _number(
            "Per cent identity. henikoff: the clustering threshold (default 62). dayhoff: the "
            "minimum for a pair (85). dna: the target identity (75)."
        ),
    ] = None,
    pam: Annotated[int, _number("The PAM distance, for dayhoff.")] = 250,
    pseudocount: Annotated[float, _number("Add this to the count of each pair of letters.")] = 1,
    gc: Annotated[float, _number("The GC content in per cent, for dna.")] = 50,
    bias: Annotated[
        float, _number("The rate of a transition over that of each transversion, for dna.")
    ] = 1,
    scale: Annotated[float, _number("The number of score units for each bit.")] = 2,
    rounding: Annotated[
        str, typer.Option(metavar="|".join(ROUNDINGS), help="How the scores are rounded.")
    ] = ROUNDINGS[0],
    kind: options.KindOption = None,
    keep: KeepOption = None,
    form: FormOption = Form.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Derive a matrix of log-odds, from trusted alignments or from a model of DNA."""
    keep = None if keep is None else matrix_name(keep)
    with terminal_progress("Counting") as progress:
        found = pairlens.derive_matrix(
            method,
            files or [],
            identity=identity,
            pam=pam,
            pseudocount=pseudocount,
            gc=gc,
            bias=bias,
            scale=scale,
            rounding=rounding,
            kind=kind,
            progress=progress,
        )
    _emit(found, keep, form, output)


def _emit(found: pairlens.Matrix, keep: str | None, form: Form, output: Path | None) -> None:
    if form is Form.JSON:
        emit({"name": found.name, "alphabet": found.alphabet, "scores": found.scores}, output)
    elif form is Form.TEXT:  # it is for people, so what NCBI's programs would refuse is no matter
        emit(format_value(found, Form.NCBI).text, output)
    else:
        emit_value(found, form, output)
    if keep is not None:
        keep_matrix(keep, found)
