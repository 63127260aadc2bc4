"""A paragraph that says how an alignment was made, to paste into a paper."""

from pairlens.alignment.alignment import Alignment, pair_of
from pairlens.alignment.modes import Mode
from pairlens.alternatives.counts import Count, digits_of
from pairlens.editing.constraints import Constraints, describe_cell
from pairlens.language_model.catalogue import CITATION, title_of
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.scoring.decimals import Number
from pairlens.scoring.matrix import Matrix, is_standard
from pairlens.scoring.scoring import describe_gaps
from pairlens.sequences.sequence import Sequence
from pairlens.significance.significance import Significance
from pairlens.significance.verdict import describe_p, describe_shuffles, describe_z
from pairlens.version import __version__

_MODES = {
    Mode.GLOBAL: "global mode, with end gaps charged (Needleman and Wunsch, 1970; Gotoh, 1982)",
    Mode.SEMIGLOBAL: "semiglobal mode, with end gaps free (Gotoh, 1982)",
    Mode.FIT: "fit mode, which places all of the first within the second (Gotoh, 1982)",
    Mode.LOCAL: "local mode (Smith and Waterman, 1981; Gotoh, 1982)",
}


def methods_paragraph(data: PairFigureData, progress: Progress) -> str:
    displayed, analysis, count = data.displayed, data.analysis, None
    if (
        displayed.rank is not None
        and analysis.is_affine_unweighted
        and (analysis.is_quick or analysis.ties.known)
    ):
        count = analysis.ties.get(progress).count
    alignment = displayed.alignment
    a, b = alignment.sequences
    mode = _MODES[alignment.mode]
    if (model := analysis.pair.model) is not None and alignment.scoring.gap_model not in (
        "affine",
        "constant",
    ):
        cited = (
            "Waterman, Smith and Beyer, 1976" if model.regular_from else "Miller and Myers, 1988"
        )
        mode = mode.replace("Gotoh, 1982", cited)
    if data.origin:
        pair = f"{_subject(a)} and {_subject(b)}"
        return f"{pair} were aligned with Pairlens {__version__} {data.origin}.\n"
    sentences = [
        f"{_subject(a)} and {_subject(b)} were aligned with Pairlens {__version__} by exact "
        f"dynamic programming in {mode}.",
        _describe_scoring(alignment),
        _describe_motifs(alignment),
        _describe_choice(displayed, analysis.optimum.score, count)
        if data.has_table_of_shown
        else "It is among the best local matches that share no pair (Waterman and Eggert, 1987).",
        *_describe_constraints(displayed, data.constraints),
        _describe_result(alignment),
        _describe_significance(analysis.studied) if analysis.studied else "",
    ]
    if displayed.seed is None and not analysis.studied:
        sentences.append("No step was random, so no seed applies.")
    return " ".join(filter(None, sentences)) + "\n"


def _describe_significance(found: Significance) -> str:
    if (sample := found.deciding) is None:
        return ""
    return (
        f"The optimal score with affine gaps and no bonus, {found.score}, was set against shuffles "
        f"({describe_shuffles(found)}). The smaller of the two Z-scores (Comet, 1998) was "
        f"{describe_z(sample)}, and a Gumbel distribution fitted by maximum likelihood gave "
        f"{describe_p(sample)}."
    )


def _describe_scoring(alignment: Alignment) -> str:
    scoring = alignment.scoring
    pairs = (
        f"Residue pairs were scored with {_describe_matrix(pair_of(alignment).matrix)}"
        if scoring.match is None
        else f"A match scored {scoring.match} and a mismatch {scoring.mismatch}"
    )
    if model := pair_of(alignment).embeddings:
        pairs = (
            "Residue pairs were scored by the likeness of their embeddings in the protein language "
            f"model {title_of(model)} ({CITATION}), plus a third of their score in "
            f"{_describe_matrix(pair_of(alignment).matrix)}"
        )
    context = (
        f" Each identity earned {scoring.context_bonus} for each side on which another lay within "
        f"{scoring.context_length} columns, with no gap between them (Huang, 1994)."
    )
    gaps = f"a gap of length k cost {describe_gaps(scoring)}"
    return f"{pairs}, and {gaps}.{context if scoring.context_bonus else ''}"


def _describe_motifs(alignment: Alignment) -> str:
    if (bonuses := pair_of(alignment).bonuses) is None:
        return ""
    weighting, motifs = bonuses.weighting, dict.fromkeys(each.motif for each in bonuses.families)
    effect = "added a bonus to their score" if weighting.additive else "multiplied their score"
    sign = "+" if weighting.additive else "×"
    names = (f"{m.name} ({m.accession or m.pattern})" if m.name else m.label for m in motifs)
    weights = (f"{sign} {weighting.weight_of(each):g}" for each in motifs)
    listed = ", ".join(map(" ".join, zip(names, weights, strict=True)))
    trimmed = ", leaving out runs of x at their ends" if weighting.trim else ""
    return (
        f"Pairing two occurrences of a motif {effect}{trimmed} (Comet, 1998): {listed}. "
        f"Motifs earned {alignment.bonus} of the score."
    )


def _describe_matrix(matrix: Matrix) -> str:
    return (
        f"the {matrix.name} matrix" if is_standard(matrix) else f"a custom matrix ({matrix.name})"
    )


def _subject(sequence: Sequence) -> str:
    details = []
    if len(sequence) < sequence.record_length or sequence.crosses_origin:
        ends = sequence.positions(0, len(sequence))[:: -1 if sequence.reverse else 1]
        details.append(
            "residues {}–{}".format(*ends) + " across the origin" * sequence.crosses_origin
        )
    if sequence.reverse:
        details.append("reverse complement")
    return sequence.id + (f" ({', '.join(details)})" if details else "")


def _describe_constraints(displayed: DisplayedAlignment, constraints: Constraints) -> list[str]:
    """Describe the constraints that the alignment satisfies, since only they may have shaped it."""
    if displayed.rank is not None:
        return []
    a, b = displayed.alignment.sequences
    kept = (
        (
            "It keeps these pinned pairs",
            [cell for cell in constraints.pins if displayed.pairs(cell)],
        ),
        (
            "It avoids these forbidden pairs",
            [cell for cell in constraints.forbidden if not displayed.pairs(cell)],
        ),
    )
    return [
        f"{lead} (A, {a.id}; B, {b.id}): {', '.join(describe_cell(c, a, b) for c in cells)}."
        for lead, cells in kept
        if cells
    ]


def _describe_choice(
    displayed: DisplayedAlignment, optimal_score: Number, count: Count | None
) -> str:
    shortfall = round(optimal_score - displayed.alignment.score, 3)
    standing = f"scores {shortfall:.15g} below the optimum" if shortfall else "is optimal"
    if displayed.gap_layout is not None:
        return f"The alignment was then adjusted by hand, and {standing}."
    if displayed.alignment.probabilities is not None:
        return (
            "The alignment shown has the most pairs that are expected to be right (Holmes and "
            "Durbin, 1998), by posterior probabilities that were derived from this scoring (after "
            f"Miyazawa, 1995). It {standing}."
        )
    if displayed.rank is None:
        return f"The alignment shown {standing}."
    if count is not None and count.exact == 1:
        seed = "" if displayed.seed is None else f" The seed was {displayed.seed}."
        return f"The optimal alignment is unique.{seed}"
    if count is None and displayed.seed is None and not displayed.rank:
        return f"Any ties were broken by policy {int(displayed.policy)} of Comet (1998)."
    if count is not None and count.exact == 0:
        return ""
    among = "equally optimal alignments"
    if count is not None:
        small = count.exact is not None and count.exact < 10**9
        among = (
            f"{count.exact:,} " if small else "about {} × 10^{} ".format(*count.scientific())
        ) + among
    if displayed.seed is not None:
        return f"Among {among}, one was drawn at random, with seed {displayed.seed}."
    place = f"number {digits_of(displayed.rank + 1)}" if displayed.rank else "the first"
    return (
        f"Among {among}, {place} under tie policy {int(displayed.policy)} (Comet, 1998) was taken."
    )


def _describe_result(alignment: Alignment) -> str:
    if not (length := alignment.length):
        return (
            "No pair of residues scored above 0."
            if alignment.probabilities is None
            else "It is empty."
        )
    identity, similarity, gaps = (
        f"{100 * n / length:.1f} %"
        for n in (alignment.identity, alignment.similarity, alignment.gaps)
    )
    return (
        f"The score is {alignment.score}, with {identity} identity, {similarity} similarity and "
        f"{gaps} gaps over {length:,} columns."
    )
