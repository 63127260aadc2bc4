"""The `align` command."""

from dataclasses import replace
from enum import StrEnum
from typing import Annotated

import typer

from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.presets import DEFAULT_PRESET
from pairlens.formats.emboss import format_emboss
from pairlens.formats.reports import alignment_report, check_printable, format_grid, table_scores
from pairlens_workbench.cli import options
from pairlens_workbench.cli.inputs import SequenceArguments, take_range
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress


class Strand(StrEnum):
    FORWARD = "forward"
    REVERSE = "reverse"
    BEST = "best"


RangeOption = Annotated[
    str | None, typer.Option(metavar="START:END", help="Use only these residues, counted from 1.")
]


def align(
    first: Annotated[str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:LETTERS or -.")],
    second: Annotated[
        str | None, typer.Argument(metavar="B", help="Likewise. By default, A's second record.")
    ] = None,
    preset: options.PresetOption = DEFAULT_PRESET,
    mode: options.ModeOption = None,
    matrix: options.MatrixOption = None,
    match: options.MatchOption = None,
    mismatch: options.MismatchOption = None,
    gap_open: options.GapOpenOption = None,
    gap_extend: options.GapExtendOption = None,
    kind: options.KindOption = None,
    range_a: RangeOption = None,
    range_b: RangeOption = None,
    strand: Annotated[
        Strand, typer.Option(help="Use B, its reverse complement, or whichever scores higher.")
    ] = Strand.FORWARD,
    with_table: Annotated[
        bool, typer.Option("--table", help="Also print the best score of every cell.")
    ] = False,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align two sequences. A gap of length k costs open + (k - 1) x extend."""
    settings = options.override_preset(preset, mode, matrix, match, mismatch, gap_open, gap_extend)
    scoring = settings.scoring()
    check_destination(output)
    a, b = (replace(each, stated_kind=kind) for each in SequenceArguments().pair(first, second))
    a, b = take_range(a, range_a), take_range(b, range_b)
    if with_table:
        check_printable(a, b)
    strands = [] if strand is Strand.REVERSE else [b]
    if strand is not Strand.FORWARD:
        strands.append(b.reverse_complement())
    pairs = [prepare_pair(a, each, scoring) for each in strands]

    with terminal_progress("Aligning") as progress:
        solutions = (solve(pair, settings.mode, threads, progress) for pair in pairs)
        table, alignment = max(solutions, key=lambda solution: solution[1].score)
    b = alignment.sequences[1]
    notify(alignment.notices)
    if strand is Strand.BEST and b.reverse:
        notify([f"The reverse complement of {b.id} scores higher, and is the one aligned."])
    if not alignment.length:
        notify(["No pair of residues scores above 0, so the local alignment is empty."])

    if form is options.Format.JSON:
        extra = {"table": table_scores(table)} if with_table else {}
        emit(alignment_report(alignment) | extra, output)
        return
    text = format_emboss(alignment)
    if with_table:
        text += "\n" + format_grid("-" + a.residues, "-" + b.residues, table_scores(table))
    emit(text, output)
