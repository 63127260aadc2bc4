"""The `find` and `automaton` commands."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

import pairlens
from pairlens.alignment.presets import PRESETS
from pairlens.approximate_search.finding import PatternQuery, find_pattern
from pairlens.approximate_search.methods import METHODS
from pairlens.approximate_search.query import pattern_letters
from pairlens.automata.chance import RandomSource, score_distribution
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.automata.transfer import Transfer
from pairlens.errors import ModelError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.pattern_hits import pattern_hit_reports, pattern_hit_rows
from pairlens.formats.writing.automata import format_dot
from pairlens.projects.figure_settings import FigureSettings
from pairlens.significance.gumbel import Floats
from pairlens_workbench.cli import databases, options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.records import ListFormat


class GraphFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    DOT = "dot"


_Word = Annotated[str, typer.Argument(metavar="PATTERN", help="The letters of the pattern.")]


def _flag(name: str, help: str) -> Any:
    return typer.Option(name, help=help)


def find(
    word: _Word,
    database: databases.DatabaseArgument,
    *,
    errors: Annotated[int, typer.Option("--errors", "-k", metavar="K", help="At most.")] = 0,
    substitutions: Annotated[bool, _flag("--substitutions", "Allow no gaps.")] = False,
    both_strands: Annotated[
        bool | None, _flag("--both-strands/--forward-only", "Of DNA. By default, forward only.")
    ] = None,
    best: Annotated[bool, _flag("--best", "Keep the best of overlapping hits.")] = False,
    markov: Annotated[bool, _flag("--markov", "P-values allow for neighbours.")] = False,
    method: Annotated[str, typer.Option(metavar="NAME", help=", ".join(METHODS))] = METHODS[0],
    kind: options.KindOption = None,
    form: Annotated[ListFormat, _flag("--format", "Text is TSV.")] = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Find a primer or a peptide with errors, and say how likely each hit is by chance."""
    letters = word.removeprefix("asis:")
    pattern_query = PatternQuery(
        letters, errors, not substitutions, bool(both_strands), not best, markov
    )
    opened = databases.database_of(database, output)
    with terminal_progress("Finding") as progress:
        found = find_pattern(
            pattern_query, opened, progress, kind=kind, method=method.lower(), threads=threads
        )
    notify(found.notices)
    if found.word.nucleotides and both_strands is None:
        notify(["Only the strand given was searched. --both-strands adds the other."])
    if form is ListFormat.JSON:
        emit(
            {"hits": pattern_hit_reports(found), "method": found.method, "records": found.records},
            output,
        )
    else:
        emit(format_rows(pattern_hit_rows(found), DELIMITERS.get(form, "\t")), output)


def automaton(
    word: _Word,
    *,
    goal: Annotated[
        AutomatonKind, _flag("--kind", "The score that it computes.")
    ] = AutomatonKind.GLOBAL,
    alphabet: Annotated[str | None, typer.Option(metavar="LETTERS", help="Of targets.")] = None,
    target: Annotated[str, typer.Option(metavar="LETTERS", help="Walk through these.")] = "",
    semigroup: Annotated[bool, _flag("--semigroup", "Count the matrices' products.")] = False,
    matrices: Annotated[bool, _flag("--matrices", "Give the transfer matrices.")] = False,
    length: Annotated[
        int | None,
        typer.Option(metavar="N", help="Give the distribution of a random target's score."),
    ] = None,
    frequencies: Annotated[
        str | None, typer.Option(metavar="LIST", help="Of its letters. By default, equal.")
    ] = None,
    transitions: Annotated[
        str | None, typer.Option(metavar="LIST", help="Of its Markov chain, row by row.")
    ] = None,
    figure: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw it here.")] = None,
    scoring: options.ScoringOptions,
    look: LookOptions,
    form: Annotated[GraphFormat, _flag("--format", "dot is Graphviz's.")] = GraphFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Build the (max, +) automaton of a word. By default its scores count errors."""
    drawn = look.over(FigureSettings("automaton"))
    if figure is not None:
        databases.check_figure(figure, drawn)
    if scoring.mode is not None:
        raise ModelError("An automaton takes --kind in place of --mode.")
    if length is None and (frequencies or transitions):
        raise ModelError("--frequencies and --transitions go with --length.")
    query = scoring.typed(pattern_letters(word.removeprefix("asis:")))
    scores = scoring.settings(PRESETS["edit"]).scoring()
    with terminal_progress("Building") as progress:
        automaton_run = AutomatonRun.of(query, alphabet, scores, goal, target, progress)
        report, size = _report(automaton_run), len(automaton_run.alphabet)
        if semigroup:
            report["semigroup"] = Transfer.of(automaton_run.automaton.rules).semigroup_size(
                progress
            )
        if matrices:
            report |= _matrices(automaton_run)
        if length is not None:
            source = RandomSource.of(
                _numbers(frequencies, size, "--frequencies") if frequencies else np.ones(size),
                _numbers(transitions, size**2, "--transitions").reshape(size, size)
                if transitions
                else None,
            )
            distribution = score_distribution(
                automaton_run.automaton, source, length, progress
            ).items()
            report["distribution"] = [
                {"score": automaton_run.number(s), "probability": p} for s, p in distribution
            ]
    if figure is not None:
        pairlens.write_figure(automaton_run, figure, drawn)
    if form is GraphFormat.JSON:
        emit(report, output)
    else:
        emit(
            format_dot(automaton_run) if form is GraphFormat.DOT else _text(automaton_run, report),
            output,
        )


def _numbers(text: str, count: int, option: str) -> Floats:
    try:
        return np.array(text.replace(",", " ").replace(";", " ").split(), float).reshape(count)
    except ValueError:
        raise ModelError(f"{option} takes {count} numbers, in the alphabet's order.") from None


def _report(automaton_run: AutomatonRun) -> dict[str, Any]:
    report = {
        "states": len(automaton_run.automaton),
        "depth": automaton_run.depth,
        "alphabet": automaton_run.alphabet,
    }
    if not automaton_run.target:
        return report
    weights = list(map(automaton_run.number, automaton_run.weights))
    return {**report, "score": automaton_run.score, "walk": automaton_run.walk, "weights": weights}


def _matrices(automaton_run: AutomatonRun) -> dict[str, Any]:
    def spelled(row: Floats) -> list[Any]:
        return [automaton_run.number(int(x)) if np.isfinite(x) else None for x in row]

    transfer = Transfer.of(automaton_run.automaton.rules)
    pairs = zip(automaton_run.alphabet, transfer.matrices, strict=True)
    return {"start": spelled(transfer.start), "matrices": {x: [*map(spelled, m)] for x, m in pairs}}


def _text(automaton_run: AutomatonRun, report: dict[str, Any]) -> str:
    lines = [automaton_run.describe()]
    if "semigroup" in report:
        lines.append(f"Its semigroup has {report['semigroup']:,} matrices.")
    if "matrices" in report:
        for title, rows in {"Start": [report["start"]], **report["matrices"]}.items():
            lines += [
                "",
                title,
                *("\t".join("." if x is None else str(x) for x in r) for r in rows),
            ]
    if "distribution" in report:
        lines += ["", "score\tprobability"]
        lines += [f"{each['score']}\t{each['probability']:.6g}" for each in report["distribution"]]
    return "\n".join(lines) + "\n"
