"""The `align` command."""

from dataclasses import replace
from typing import Any

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.errors import PairlensError
from pairlens.formats.delimited import DELIMITERS, format_rows, report_rows
from pairlens.formats.reports.alignments import (
    alignment_report,
    check_printable,
    count_report,
    format_counts,
    format_grid,
    format_margins,
    table_scores,
)
from pairlens.formats.reports.methods import methods_paragraph
from pairlens.formats.reports.motifs import CURVE_KEYS, bonus_report, curve_reports
from pairlens.formats.writing.emboss import format_emboss, format_emboss_list
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.projects.view import ViewState
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.alternatives import Alternatives, Extras
from pairlens_workbench.cli.inputs import SequenceArguments
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import check_destination, emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, SecondArgument
from pairlens_workbench.cli.results import AlignmentFormatOption, Result, format_alone
from pairlens_workbench.cli.scenes import constrained_scene, optimal_scene


def align(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    scoring: options.ScoringOptions,
    chosen: PairOptions,
    weights: MotifOptions,
    policy: alternatives.PolicyOption = 1,
    optimum: alternatives.OptimumOption = None,
    extras: Extras,
    form: AlignmentFormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align two sequences. A gap of length k costs open + (k - 1) x extend."""
    check_destination(output)
    arguments = SequenceArguments(output)
    a, b = map(scoring.typed, arguments.pair(first, second))
    settings, view = scoring.settings(arguments.saved_settings), ViewState(policy=policy)
    extras.check(form)
    weighting = weights.weighting(
        arguments.saved_motifs,
        settings.scoring(),
        output,
        nucleotides=are_nucleotides(a, b),
        needed=extras.sweep,
    )
    pairs = chosen.candidates(a, b, settings.scoring(), weighting)
    if extras.with_table:
        check_printable(pairs[0].a, pairs[0].b)
    if chosen.has_constraints and (extras.asked or optimum is not None):
        raise PairlensError(
            "--table, --count, --optimum, --optima, --best, --margins and --sweep describe the "
            "table without constraints, so they cannot go with --pin or --forbid."
        )

    with terminal_progress("Aligning") as progress:
        if chosen.has_constraints and form != "methods":  # only that needs the free optimum too
            alignment = chosen.best_constrained(
                pairs, settings.mode, view.tie_policy, threads, progress
            )
            result = format_alone(alignment, form)
        else:
            scene = (
                constrained_scene(pairs, settings.mode, chosen, view, threads, progress)
                if chosen.has_constraints
                else optimal_scene(pairs, settings.mode, view, threads, progress, weighting)
            )
            others = Alternatives(scene, progress)
            if optimum is not None:
                scene = replace(scene, displayed=others.optimum(optimum, seed))
            alignment = scene.displayed.alignment
            result = _result(scene, others, extras, form, optimum is not None, progress)
    if weighting is not None:
        result = _with_motifs(result, alignment, weighting)
    chosen.notify_about(alignment)
    emit(result, output)


def _with_motifs(result: Result, alignment: Alignment, weighting: Weighting) -> Result:
    """Scripts find the same keys whether or not a motif earned anything."""
    if weighting.in_force and pair_of(alignment).bonuses is None:
        notify(["The sequences share none of the motifs, so this is the plain alignment."])
    return result if isinstance(result, str) else result | bonus_report(alignment)


def _result(
    scene: PairFigureData,
    others: Alternatives,
    extras: Extras,
    form: str,
    is_chosen: bool,
    progress: Progress,
) -> Result:
    alignment = scene.displayed.alignment
    if form == "methods":
        return methods_paragraph(scene, progress)
    if not extras.asked:
        return format_alone(alignment, form)
    if form in DELIMITERS:
        return format_rows(others.rows(extras, alignment), DELIMITERS[form])

    listed = [] if extras.optima is None else others.optima(extras.optima)
    matches = [] if extras.best is None else others.best(extras.best)
    added: dict[str, Any] = count_report(others.table, others.ties) if extras.count else {}
    if extras.with_margins:
        added["margins"] = others.margins.of(alignment)
    if extras.sweep:
        added["sweep"] = curve_reports(scene.analysis.curve.get(progress))
    if extras.with_table:
        added["table"] = table_scores(others.table)
    if form == "json":
        if extras.optima is not None:
            added["optima"] = [list(each.rows) for each in listed]
        if extras.best is not None:
            added["best"] = [alignment_report(each) for each in matches]
        return alignment_report(alignment) | added
    titled = {f"Optimum {k}": each for k, each in enumerate(listed, 1)}
    if is_chosen or not listed:
        titled = {"The optimum chosen" if is_chosen else "Optimum 1": alignment} | titled
    titled |= {f"Local match {k}": each for k, each in enumerate(matches, 1)}
    return _as_text(alignment, titled, added)


def _as_text(alignment: Alignment, titled: dict[str, Alignment], added: dict[str, Any]) -> str:
    parts = [format_emboss_list(titled) if len(titled) > 1 else format_emboss(alignment)]
    if "optimal_count" in added:
        parts.append(format_counts(added))
    if "margins" in added:
        parts.append(format_margins(alignment, added["margins"]))
    if "sweep" in added:
        parts.append(format_rows(report_rows(CURVE_KEYS, added["sweep"]), "\t"))
    if "table" in added:
        a, b = ("-" + each.residues for each in alignment.sequences)
        parts.append(format_grid(a, b, added["table"]))
    return "\n".join(parts)
