"""The `align` command."""

from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import Policy
from pairlens.alternatives.local_matches import check_match_count
from pairlens.editing.constraints import Constraints
from pairlens.editing.realign import Realigner
from pairlens.errors import PairlensError
from pairlens.formats.emboss import format_emboss, format_emboss_list
from pairlens.formats.reports import (
    alignment_report,
    check_printable,
    count_report,
    format_counts,
    format_grid,
    format_margins,
    table_scores,
)
from pairlens.scoring.encoding import EncodedPair
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.inputs import SequenceArguments, parse_cell, take_range
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress


class Strand(StrEnum):
    FORWARD = "forward"
    REVERSE = "reverse"
    BEST = "best"


RangeOption = Annotated[
    str | None, typer.Option(metavar="START:END", help="Use only these residues, counted from 1.")
]


def align(
    first: Annotated[
        str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:LETTERS, -, or a project.")
    ],
    second: Annotated[
        str | None, typer.Argument(metavar="B", help="Likewise. By default, A's second record.")
    ] = None,
    preset: options.PresetOption = None,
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
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="I:J", help="Pair residue I of A with J of B. Repeatable."),
    ] = None,
    forbid: Annotated[
        list[str] | None, typer.Option(metavar="I:J", help="Never pair them.")
    ] = None,
    with_table: Annotated[
        bool, typer.Option("--table", help="Also print the best score of every cell.")
    ] = False,
    policy: alternatives.PolicyOption = 1,
    count: alternatives.CountOption = False,
    optimum: alternatives.OptimumOption = None,
    optima: alternatives.OptimaOption = None,
    best: alternatives.BestOption = None,
    with_margins: alternatives.MarginsOption = False,
    form: options.FormatOption = options.Format.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align two sequences. A gap of length k costs open + (k - 1) x extend."""
    check_destination(output)
    arguments = SequenceArguments(output)
    a, b = (replace(s, stated_kind=kind or s.stated_kind) for s in arguments.pair(first, second))
    settings = options.override_preset(
        preset, arguments.saved_settings, mode, matrix, match, mismatch, gap_open, gap_extend
    )
    scoring = settings.scoring()
    a, b = take_range(a, range_a), take_range(b, range_b)
    if with_table:
        check_printable(a, b)
    if best is not None:
        check_match_count(best)
    strands = [] if strand is Strand.REVERSE else [b]
    if strand is not Strand.FORWARD:
        strands.append(b.reverse_complement())
    pairs = [prepare_pair(a, each, scoring) for each in strands]

    if pin or forbid:
        if with_table or count or with_margins or (optimum, optima, best) != (None, None, None):
            raise PairlensError(
                "--table, --count, --optimum, --optima, --best and --margins describe the table "
                "without constraints, so they cannot go with --pin or --forbid."
            )
        found = (_constrained(each, settings.mode, pin, forbid, policy, threads) for each in pairs)
        alignment = max(found, key=lambda each: each.score)
        _notify_about(alignment, strand)
        emit(
            alignment_report(alignment)
            if form is options.Format.JSON
            else format_emboss(alignment),
            output,
        )
        return

    with terminal_progress("Aligning") as progress:
        solutions = (
            solve(pair, settings.mode, Policy(policy), threads, progress) for pair in pairs
        )
        table, alignment = max(solutions, key=lambda solution: solution[1].score)
        others = alternatives.Alternatives(table, Policy(policy), threads, progress)
        if optimum is not None:
            alignment = others.optimum(optimum, seed)
        listed = [] if optima is None else others.optima(optima)
        matches = [] if best is None else others.best(best)
        added: dict[str, Any] = count_report(table, others.ties) if count else {}
        if with_margins:
            added["margins"] = others.margins(alignment)
    _notify_about(alignment, strand)
    if with_table:
        added["table"] = table_scores(table)

    if form is options.Format.JSON:
        if optima is not None:
            added["optima"] = [list(each.rows) for each in listed]
        if best is not None:
            added["best"] = [alignment_report(each) for each in matches]
        emit(alignment_report(alignment) | added, output)
    else:
        titled = {f"Optimum {k}": each for k, each in enumerate(listed, 1)}
        if optimum is not None or not listed:
            titled = {"The optimum chosen" if optimum else "Optimum 1": alignment} | titled
        titled |= {f"Local match {k}": each for k, each in enumerate(matches, 1)}
        emit(_as_text(alignment, titled, added), output)


def _constrained(
    pair: EncodedPair,
    mode: Mode,
    pins: list[str] | None,
    bans: list[str] | None,
    policy: int,
    threads: int | None,
) -> Alignment:
    pinned, forbidden = (
        tuple(sorted({parse_cell(text, pair.a, pair.b) for text in texts or ()}))
        for texts in (pins, bans)
    )
    with terminal_progress("Aligning") as progress:
        constraints = Constraints(pinned, forbidden)
        return Realigner(pair, mode, constraints, Policy(policy), threads, progress).everything()


def _notify_about(alignment: Alignment, strand: Strand) -> None:
    b = alignment.sequences[1]
    notify(alignment.notices)
    if strand is Strand.BEST and b.reverse:
        notify([f"The reverse complement of {b.id} scores higher, and is the one aligned."])
    if not alignment.length:
        notify(["No pair of residues scores above 0, so the local alignment is empty."])


def _as_text(alignment: Alignment, titled: dict[str, Alignment], added: dict[str, Any]) -> str:
    parts = [format_emboss_list(titled) if len(titled) > 1 else format_emboss(alignment)]
    if "optimal_count" in added:
        parts.append(format_counts(added))
    if "margins" in added:
        parts.append(format_margins(alignment, added["margins"]))
    if "table" in added:
        a, b = ("-" + each.residues for each in alignment.sequences)
        parts.append(format_grid(a, b, added["table"]))
    return "\n".join(parts)
