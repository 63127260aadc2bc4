"""The `matrix` and `derive` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from pairlens.derivation.dna import dna_matrix
from pairlens.derivation.odds import ROUNDINGS, LogOddsUnits
from pairlens.derivation.trusted import DEFAULT_IDENTITIES, dayhoff_matrix, henikoff_matrix
from pairlens.errors import ScoringError
from pairlens.formats.reading.trusted_alignments import read_trusted_alignments
from pairlens.formats.storage.user_scorings import keep_matrix
from pairlens.formats.writing.matrices import MATRIX_FORMS, format_matrix
from pairlens.scoring.matrix import Matrix
from pairlens.scoring.matrix_edits import scaled, shifted, with_gap_row
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import guard_input
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress


class Form(StrEnum):
    TEXT = "text"
    JSON = "json"
    NCBI = "ncbi"
    EMBOSS = "emboss"
    CSV = "csv"
    TSV = "tsv"


class Method(StrEnum):
    HENIKOFF = "henikoff"
    DAYHOFF = "dayhoff"
    DNA = "dna"


def _number(about: str, **settings: Any) -> object:
    return typer.Option(metavar="N", help=about, **settings)


FormOption = Annotated[Form, typer.Option("--format", help="Text is the NCBI layout.")]
KeepOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="Also keep it as your own, for --matrix NAME.")
]


def matrix(
    name: Annotated[str, typer.Argument(metavar="NAME|FILE", help="Such as BLOSUM62, or a file.")],
    times: Annotated[float | None, _number("Multiply every score.")] = None,
    add: Annotated[float | None, _number("Then add this to every pair's score.")] = None,
    raise_diagonal: Annotated[float | None, _number("Then add this to the diagonal.")] = None,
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
    check_destination(output)
    guard_input(name, output)
    found = options.find_matrix(name)
    found = found if times is None else scaled(found, times)
    found = found if add is None else shifted(found, add)
    found = found if raise_diagonal is None else shifted(found, raise_diagonal, diagonal_only=True)
    _emit(found if gap_row is None else with_gap_row(found, gap_row), keep, form, output)


def derive(
    method: Annotated[Method, typer.Argument(case_sensitive=False, metavar="|".join(Method))],
    files: Annotated[list[Path] | None, typer.Argument(help="Trusted alignments.")] = None,
    identity: Annotated[
        float | None,
        _number("Per cent. To cluster at, 62; of the pairs that count, 85; or of the DNA, 75."),
    ] = None,
    pam: Annotated[int, _number("The distance, for dayhoff.")] = 250,
    pseudocount: Annotated[float, _number("Added to the count of each pair of letters.")] = 1,
    gc: Annotated[float, _number("Per cent, for dna.")] = 50,
    bias: Annotated[float, _number("A transition's rate over each transversion's, for dna.")] = 1,
    scale: Annotated[float, _number("LogOddsUnits for each bit.")] = 2,
    rounding: Annotated[str, typer.Option(metavar="|".join(ROUNDINGS))] = ROUNDINGS[0],
    kind: options.KindOption = None,
    keep: KeepOption = None,
    form: FormOption = Form.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Derive a matrix of log-odds, from trusted alignments or from a model of DNA."""
    check_destination(output)
    (units := LogOddsUnits(scale, rounding)).check()
    identity = DEFAULT_IDENTITIES[method] if identity is None else identity
    if method is Method.DNA:
        if files:
            raise ScoringError("dna takes no files: give --identity, --gc and --bias.")
        _emit(dna_matrix(identity, gc, bias, units), keep, form, output)
        return
    for file in files or ():
        guard_input(str(file), output)
    families, nucleotides = read_trusted_alignments(files or [], kind)
    with terminal_progress("Counting") as progress:
        shared = identity, pseudocount, units, progress
        if method is Method.HENIKOFF:
            found = henikoff_matrix(families, *shared, nucleotides=nucleotides)
        else:
            found = dayhoff_matrix(families, pam, *shared, nucleotides=nucleotides)
    _emit(found, keep, form, output)


def _emit(found: Matrix, keep: str | None, form: Form, output: Path | None) -> None:
    if keep is not None:
        keep_matrix(keep, found)
    if form is Form.JSON:
        emit({"name": found.name, "alphabet": found.alphabet, "scores": found.scores}, output)
        return
    text, notices = format_matrix(found, form if form in MATRIX_FORMS else Form.NCBI)
    notify(notices * (form is not Form.TEXT))
    emit(text, output)
