"""The `find` and `automaton` commands."""

from enum import StrEnum
from typing import Annotated, Any

import typer

import pairlens
from pairlens import PatternAutomaton
from pairlens.approximate_search.methods import METHODS
from pairlens.automata.rules import AutomatonKind
from pairlens.automata.run import AutomatonRun
from pairlens.errors import ModelError
from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.pattern_hits import pattern_hit_reports, pattern_hit_rows
from pairlens_workbench.cli import options
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.options import ListFormat
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.side_figure import FigureOption, SideFigure


class GraphFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    DOT = "dot"


_Pattern = Annotated[str, typer.Argument(metavar="PATTERN", help="The letters of the pattern.")]


def _flag(name: str, help: str) -> Any:
    return typer.Option(name, help=help)


def _option(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


def find(
    pattern: _Pattern,
    database: options.DatabaseArgument,
    *,
    errors: Annotated[
        int, typer.Option("--errors", "-k", metavar="K", help="Allow up to K errors.")
    ] = 0,
    substitutions: Annotated[
        bool, _flag("--substitutions", "Allow only substitutions, and no gaps.")
    ] = False,
    both_strands: Annotated[
        bool | None,
        _flag("--both-strands/--forward-only", "Which strands of DNA to search. By default, one."),
    ] = None,
    best: Annotated[bool, _flag("--best", "Keep only the best of overlapping hits.")] = False,
    markov: Annotated[
        bool, _flag("--markov", "Let P-values allow for the frequencies of neighbouring letters.")
    ] = False,
    method: Annotated[str, _option("NAME", f"One of {', '.join(METHODS)}.")] = METHODS[0],
    kind: options.KindOption = None,
    form: Annotated[ListFormat, _flag("--format", "The text is TSV.")] = ListFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Find a primer or a peptide with errors, and say how likely each hit is by chance."""
    records = SequenceArguments().database(database)
    with terminal_progress("Finding") as progress:
        found = pairlens.find_pattern(
            pattern.removeprefix("asis:"),
            records,
            errors=errors,
            substitutions_only=substitutions,
            both_strands=bool(both_strands),
            best=best,
            markov=markov,
            method=method,
            kind=kind,
            threads=threads,
            progress=progress,
        )
    notify(found.notices)
    if found.word.nucleotides and both_strands is None:
        notify(["Only the strand given was searched. --both-strands adds the other."])
    if form is ListFormat.JSON:
        hits = pattern_hit_reports(found)
        emit({"hits": hits, "method": found.method, "records": found.records}, output)
    else:
        emit(format_rows(pattern_hit_rows(found), DELIMITERS.get(form, "\t")), output)


def automaton(
    pattern: _Pattern,
    *,
    goal: Annotated[
        AutomatonKind, _flag("--kind", "The score that the automaton computes.")
    ] = AutomatonKind.GLOBAL,
    alphabet: Annotated[str | None, _option("LETTERS", "The letters that targets have.")] = None,
    target: Annotated[str, _option("LETTERS", "Walk the automaton through this target.")] = "",
    semigroup: Annotated[
        bool, _flag("--semigroup", "Count the products of the transfer matrices.")
    ] = False,
    matrices: Annotated[bool, _flag("--matrices", "Give the transfer matrices.")] = False,
    length: Annotated[
        int | None, _option("N", "Give the distribution of scores in random targets this long.")
    ] = None,
    frequencies: Annotated[
        str | None, _option("LIST", "The letter frequencies of those targets. By default, equal.")
    ] = None,
    transitions: Annotated[
        str | None, _option("LIST", "The transitions of their Markov chain, row by row.")
    ] = None,
    figure: FigureOption = None,
    scoring: options.ScoringOptions,
    look: LookOptions,
    form: Annotated[GraphFormat, _flag("--format", "dot is for Graphviz.")] = GraphFormat.TEXT,
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Build the (max, +) automaton of a pattern. By default its scores count errors."""
    illustration = SideFigure(AutomatonRun, figure, look=look if figure else LookOptions())
    if scoring.mode is not None:
        raise ModelError("An automaton takes --kind in place of --mode.")
    if length is None and (frequencies or transitions):
        raise ModelError("--frequencies and --transitions go with --length.")
    with terminal_progress("Building") as progress:
        found = pairlens.automaton(
            pattern.removeprefix("asis:"),
            scoring.over,
            goal,
            alphabet=alphabet,
            target=target,
            kind=scoring.kind,
            progress=progress,
        )
        report = _report(found)
        if semigroup:
            report["semigroup"] = found.semigroup_size(progress=progress)
        if matrices:
            report["start"], report["matrices"] = found.transfer_matrices()
        if length is not None:
            chances = found.score_distribution(
                length,
                frequencies=_numbers(frequencies, "--frequencies"),
                transitions=_numbers(transitions, "--transitions"),
                progress=progress,
            )
            report["distribution"] = [{"score": s, "probability": p} for s, p in chances.items()]
    if form is GraphFormat.JSON:
        emit(report, output)
    else:
        emit(found.to_dot() if form is GraphFormat.DOT else _text(found, report), output)
    illustration.write(found.run)


def _numbers(text: str | None, option: str) -> list[float] | None:
    if not text:
        return None
    try:
        return [float(each) for each in text.replace(",", " ").replace(";", " ").split()]
    except ValueError:
        raise ModelError(f"{option} takes a list of numbers, in the alphabet's order.") from None


def _report(found: PatternAutomaton) -> dict[str, Any]:
    report = {"states": found.states, "depth": found.depth, "alphabet": found.alphabet}
    if not found.run.target:
        return report
    return {**report, "score": found.score, "walk": found.walk, "weights": found.weights}


def _text(found: PatternAutomaton, report: dict[str, Any]) -> str:
    lines = [found.describe()]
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
