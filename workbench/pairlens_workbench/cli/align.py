"""The `align` command."""

from dataclasses import replace
from typing import Annotated, Any

import typer

import pairlens
from pairlens import Alignment, Comparison, PairlensError
from pairlens.alignment.alignment import pair_of
from pairlens.api.pairs import Decoding
from pairlens.formats.delimited import DELIMITERS, Rows, format_rows, report_rows
from pairlens.formats.reports import lists
from pairlens.formats.reports.alignments import (
    alignment_report,
    check_printable,
    count_report,
    format_counts,
    format_grid,
    format_margins,
)
from pairlens.formats.reports.motifs import CURVE_KEYS, bonus_report, curve_reports
from pairlens.formats.writing.emboss import format_emboss, format_emboss_list
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.projects.view import ViewState
from pairlens_workbench.cli import alternatives, options
from pairlens_workbench.cli.alternatives import Extras
from pairlens_workbench.cli.genes import exons, rotation_notices
from pairlens_workbench.cli.inputs import SequenceArguments, with_view
from pairlens_workbench.cli.motif_options import MotifOptions
from pairlens_workbench.cli.output import emit, notify, terminal_progress
from pairlens_workbench.cli.pairs import FirstArgument, PairOptions, SecondArgument
from pairlens_workbench.cli.results import Result, SplicedFormatOption, format_alone


def align(
    first: FirstArgument,
    second: SecondArgument = None,
    *,
    circular: Annotated[
        bool,
        typer.Option("--circular", help="Rotate a circular sequence to where it scores best."),
    ] = False,
    spliced: Annotated[
        bool,
        typer.Option("--spliced", help="A is a transcript and B its gene: find the exons."),
    ] = False,
    decode: options.DecodeOption = None,
    embeddings: options.EmbeddingsOption = None,
    scoring: options.ScoringOptions,
    chosen: PairOptions,
    weights: MotifOptions,
    policy: alternatives.PolicyOption = 1,
    optimum: alternatives.OptimumOption = None,
    extras: Extras,
    form: SplicedFormatOption = "text",
    output: options.OutputOption = None,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = None,
) -> None:
    """Align two sequences. A gap of length k costs open + (k - 1) x extend."""
    if spliced:
        is_plain = scoring == options.ScoringOptions() and weights == MotifOptions()
        if extras.asked or circular or decode or embeddings or optimum or not is_plain:
            raise PairlensError("--spliced has a scoring of its own, and takes only ranges.")
        emit(exons(SequenceArguments().pair(first, second), chosen, form, threads), output)
        return
    if form == "gff3":
        raise PairlensError("The format gff3 lists exons, so it goes with --spliced.")
    extras.check(form)
    if chosen.has_constraints and (extras.asked or optimum is not None):
        raise PairlensError(
            "--table, --count, --optimum, --optima, --best, --margins and --sweep describe the "
            "DP matrix without constraints, so they cannot go with --pin or --forbid."
        )
    if decode is Decoding.POSTERIOR and optimum is not None:
        raise PairlensError("--optimum chooses among the best scores, so it takes no --decode.")
    options.announce_download(embeddings)
    pair = chosen.applied_to(SequenceArguments().pair(first, second), scoring.kind)
    # This command aligns a project's pair afresh, whatever alignment the project has on show.
    pair = with_view(replace(pair, edits=None), ViewState())
    settings = scoring.for_pair(pair)
    weighting = weights.weighting(pair, settings.scoring(), needed=extras.sweep)
    if extras.with_table:
        check_printable(pair.a, pair.b)

    with terminal_progress("Aligning") as progress:
        keywords: dict[str, Any] = {
            "scoring": settings,
            "decode": decode or Decoding.OPTIMUM,
            "embeddings": embeddings,
            "policy": policy,
            "circular": circular,
            "motifs": weighting,
            "threads": threads,
            "progress": progress,
            **chosen.constraints(pair),
        }
        if extras.asked or optimum is not None or form == "methods":
            found = pairlens.compare(pair, **keywords)
            if extras.count or extras.optima is not None or optimum is not None:
                notify(found.optima(progress=progress).notices)
            if optimum is not None:
                found = alternatives.with_optimum(found, optimum, seed, progress)
            alignment = found.alignment
            result = _result(found, extras, form, progress, is_chosen=optimum is not None)
        else:
            alignment = pairlens.align(pair, **keywords)
            result = format_alone(alignment, form)
        notify(rotation_notices(alignment, threads, progress, was_asked=circular))
    if weighting is not None:
        result = _with_motifs(result, alignment, weighting)
    chosen.notify_about(alignment)
    emit(result, output)


def _with_motifs(result: Result, alignment: Alignment, weighting: Weighting) -> Result:
    """Add the keys about motifs, so that scripts find them whether or not one earned anything."""
    if weighting.in_force and pair_of(alignment).bonuses is None:
        notify(["The sequences share none of the motifs, so this is the plain alignment."])
    return result if isinstance(result, str) else result | bonus_report(alignment)


def _result(
    found: Comparison, extras: Extras, form: str, progress: Progress, *, is_chosen: bool
) -> Result:
    alignment, analysis = found.alignment, found.data.analysis
    if form == "methods":
        return found.methods(progress=progress)
    if not extras.asked:
        return format_alone(alignment, form)
    if form in DELIMITERS:
        return format_rows(_rows(found, extras, progress), DELIMITERS[form])

    listed = [] if extras.optima is None else found.optima(progress=progress).first(extras.optima)
    matches = [] if extras.best is None else found.local_matches(extras.best, progress=progress)
    added: dict[str, Any] = {}
    if extras.count:
        added |= count_report(analysis.table.get(progress), analysis.ties.get(progress))
    if extras.with_margins:
        added["margins"] = found.margins(progress=progress)
    if extras.sweep:
        added["sweep"] = curve_reports(found.weight_curve(progress=progress))
    if extras.with_table:
        added["table"] = found.dp_matrix(progress=progress)
    if form == "json":
        if extras.optima is not None:
            added["optima"] = [list(each.rows) for each in listed]
        if extras.best is not None:
            added["best"] = [alignment_report(each) for each in matches]
        return alignment_report(alignment) | added
    titled = {f"Optimum {k}": each for k, each in enumerate(listed, 1)}
    if is_chosen or not listed:
        titled = {"The optimum chosen" if is_chosen else "Optimum 1": alignment} | titled
    if alignment.probabilities is not None:
        optima = {title: each for title, each in titled.items() if each is not alignment}
        titled = {"The most accurate": alignment} | optima
    titled |= {f"Local match {k}": each for k, each in enumerate(matches, 1)}
    return _as_text(alignment, titled, added)


def _rows(found: Comparison, extras: Extras, progress: Progress) -> Rows:
    """Return the one list that was asked for, as the rows of a spreadsheet."""
    analysis = found.data.analysis
    if extras.optima is not None:
        return lists.alignment_rows(found.optima(progress=progress).first(extras.optima))
    if extras.best is not None:
        return lists.alignment_rows(found.local_matches(extras.best, progress=progress))
    if extras.with_margins:
        return lists.column_rows(found.alignment, analysis.margins.get(progress))
    if extras.sweep:
        return report_rows(CURVE_KEYS, curve_reports(found.weight_curve(progress=progress)))
    if extras.count:
        return lists.stretch_rows(analysis.table.get(progress), analysis.ties.get(progress))
    return lists.table_rows(analysis.table.get(progress))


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
