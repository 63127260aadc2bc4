"""A pair's significance as plain data, as a table for people, and as rows of shuffled scores."""

import math
import textwrap
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from pairlens.alignment.modes import Mode
from pairlens.formats.delimited import Rows
from pairlens.significance.clumps import Clumps
from pairlens.significance.fit_checks import FitChecks
from pairlens.significance.gumbel import Gumbel
from pairlens.significance.karlin import at_least
from pairlens.significance.sample import Sample
from pairlens.significance.significance import Significance
from pairlens.significance.theory import Theory
from pairlens.significance.verdict import (
    REASON,
    REMINDER,
    describe_p,
    describe_shuffles,
    from_log,
    verdict,
)

Report = dict[str, Any]
Section = list[tuple[str, ...]]
"""Rows of a label and two values. The first row heads the columns."""

_OF_A_SIDE = (
    *("z", "z_error", "p_value", "log10_p_value", "p_value_interval", "extrapolated"),
    *("gumbel", "gumbel_by_moments", "fit"),
)


def significance_report(found: Significance, theory: Theory, warnings: list[str]) -> Report:
    sides, pair = [_side_report(each) for each in found.samples], found.pair
    ungapped = None
    if (fit := theory.ungapped) is not None:
        expected = 10 ** fit.log_expected(theory.ungapped_score, len(pair.a) * len(pair.b))
        ungapped = {"lambda": fit.decay, "k": fit.k, "h": fit.entropy}
        ungapped |= {
            "score": theory.ungapped_score,
            "bits": fit.bits(theory.ungapped_score),
        }
        ungapped |= {"e_value": expected, "p_value": at_least(1, expected)}
    return {
        "score": found.score,
        "z_a": found.z_a,
        "z_b": found.z_b,
        **sides[found.side],
        "side": "ab"[found.side],
        "verdict": verdict(found)[0].lower(),
        "warnings": warnings,
        "sides": sides,
        "ungapped": ungapped,
        "direct": _clump_report(theory.direct, found.score),
        "declumping": _clump_report(theory.declumped, found.score),
        "ids": [pair.a.id, pair.b.id],
        "mode": str(found.mode),
        **asdict(found.shuffling),
    }


def _side_report(sample: Sample) -> Report:
    always = {"mean": sample.mean, "deviation": sample.deviation}
    always["empirical_p_value"] = sample.empirical_p
    if not sample.varies:
        return dict.fromkeys(_OF_A_SIDE) | always
    values = (
        *(sample.z, sample.z_error, 10**sample.log_p, sample.log_p),
        *([10**each for each in sample.log_p_interval], not sample.as_high),
        *(asdict(sample.gumbel), asdict(sample.gumbel_by_moments)),
        sample.checks and asdict(sample.checks),
    )
    return dict(zip(_OF_A_SIDE, values, strict=True)) | always


def _clump_report(clumps: Clumps | None, score: float) -> Report | None:
    if clumps is None:
        return None
    # In the linear regime gamma can pass the largest float.
    gamma = math.exp(clumps.log_gamma) if clumps.log_gamma < 700 else None
    return {"gamma": gamma, "p": math.exp(clumps.log_decay), "p_value": 10 ** clumps.log_p(score)}


def significance_sections(found: Significance, theory: Theory) -> list[Section]:
    sections, cells = [_shuffle_section(found)], len(found.pair.a) * len(found.pair.b)
    if found.mode is not Mode.LOCAL:
        sections.append([("E-values", "in local mode only", "")])
    if (fit := theory.ungapped) is not None:
        score = theory.ungapped_score
        sections.append([
            ("Without gaps (Karlin-Altschul)", "", ""),
            ("λ, K, H in nats", f"{fit.decay:.4g}, {fit.k:.4g}, {fit.entropy:.4g}", ""),
            ("Best score, in bits", f"{score}, {fit.bits(score):.1f}", ""),
            ("E-value", from_log(fit.log_expected(score, cells)), "blind to low complexity"),
        ])  # fmt: skip
    if any(both := (theory.direct, theory.declumped)):

        def row(label: str, text: Callable[[Clumps], str]) -> tuple[str, ...]:
            return label, *("none" if each is None else text(each) for each in both)

        sections.append([
            ("With gaps (Waterman-Vingron)", "Direct", "By declumping"),
            ("From the shuffles of", *"AB"[found.side] * 2),
            row("Gamma", lambda each: from_log(each.log_gamma / math.log(10))),
            row("p", lambda each: f"{math.exp(each.log_decay):.4g}"),
            row("P-value", lambda each: from_log(each.log_p(found.score))),
        ])  # fmt: skip
    return sections


def _shuffle_section(found: Significance) -> Section:
    def row(label: str, text: Callable[[Sample], str]) -> tuple[str, ...]:
        return label, *(text(each) if each.varies else "none" for each in found.samples)

    def distribution(fit: Gumbel) -> str:
        return f"{fit.location:.2f}, {fit.scale:.3f}"

    def check(label: str, text: Callable[[FitChecks], str]) -> tuple[str, ...]:
        return row(label, lambda each: text(each.checks) if each.checks else "too few scores")

    return [
        (f"Score {found.score}", "A shuffled", "B shuffled"),
        ("Mean, deviation", *(f"{s.mean:.2f}, {s.deviation:.2f}" for s in found.samples)),
        row("Z-score ± its error", lambda each: f"{each.z:z.2f} ± {each.z_error:.2f}"),
        row("P-value", lambda s: from_log(s.log_p) + ("" if s.as_high else " (extrapolated)")),
        row("Its 95 % interval", lambda each: " to ".join(map(from_log, each.log_p_interval))),
        (
            "Empirical P-value",
            *(f"{s.empirical_p:.2g} ({s.as_high:,} as high)" for s in found.samples),
        ),
        row("Gumbel location, scale", lambda each: distribution(each.gumbel)),
        row("The same, by moments", lambda each: distribution(each.gumbel_by_moments)),
        check("Kolmogorov-Smirnov", lambda c: f"D {c.distance:.3f}, P {c.distance_p:.2g}"),
        check(
            "Chi-squared", lambda c: f"{c.chi_squared:.1f} on {c.degrees}, P {c.chi_squared_p:.2g}"
        ),
    ]


def format_significance(found: Significance, theory: Theory, warnings: list[str]) -> str:
    pair, (word, sentence) = found.pair, verdict(found)
    costs = f"gap open {pair.scoring.gap_open}, extend {pair.scoring.gap_extend}"
    head = f"A: {pair.a.id}\nB: {pair.b.id}\n{found.mode.capitalize()}; {pair.matrix.name}; {costs}"
    sections = significance_sections(found, theory)
    first, second = (max(len(row[k]) for each in sections for row in each) + 3 for k in (0, 1))
    tables = (
        "\n".join(f"{label:{first}}{one:{second}}{other}".rstrip() for label, one, other in each)
        for each in sections
    )
    p = f" {describe_p(found.deciding)}." if found.deciding else ""
    said = f"{word}. {sentence}{p}", *(f"Warning: {each}" for each in warnings), REASON, REMINDER
    parts = f"{head}\n{describe_shuffles(found)}", *tables, *(textwrap.fill(x, 88) for x in said)
    return "\n\n".join(parts) + "\n"


def sample_rows(found: Significance) -> Rows:
    yield ["shuffle", "a_shuffled", "b_shuffled"]
    both = (map(found.pair.unscale, each.scaled) for each in found.samples)
    for number, scores in enumerate(zip(*both, strict=True), 1):
        yield [number, *scores]
