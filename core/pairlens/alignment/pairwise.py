"""Aligns two sequences."""

from collections.abc import Iterable
from dataclasses import replace

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.dense import DenseTable, seconds_to_fill
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.table import Table
from pairlens.alignment.tiling import check_size, plan_tiling
from pairlens.alignment.traceback import trace_back
from pairlens.errors import ScoringError, SequenceError
from pairlens.motifs.motif import Motif, Weighting
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.encoding import EncodedPair, encode_pair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

_FILL_SHARE = 0.85


def align(
    a: Sequence | str,
    b: Sequence | str,
    scoring: Scoring | None = None,
    mode: Mode | str = Mode.SEMIGLOBAL,
    *,
    kind: Kind | str | None = None,
    policy: int = 1,
    motifs: Iterable[Motif | str] = (),
    motif_weight: float | None = None,
    motif_bonus: float | None = None,
    trim_motifs: bool = False,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Alignment:
    """Return an optimal alignment (Gotoh, 1982). The defaults are those of EMBOSS needle.

    `mode` is global, semiglobal, fit or local. `kind` (protein, dna or rna) overrides the guess
    from the letters. `policy`, 1 to 6, chooses among equally good alignments.
    Pairing two occurrences of one of the `motifs` multiplies their score by `motif_weight`, 2 by
    default, or else adds `motif_bonus` (Comet, 1998).
    `threads` defaults to all processors and never changes the result.
    `progress` is called with the share done; raise from it to stop.

    >>> alignment = align("HEAGAWGHEE", "PAWHEAE", Scoring("BLOSUM50", 8, 8), mode="local")
    >>> alignment.score, alignment.rows
    (28, ('AWGHE', 'AW-HE'))
    """
    weighting = Weighting.of(motifs, motif_weight, motif_bonus, trim_motifs)
    sequences = as_sequence(a, "A", kind), as_sequence(b, "B", kind)
    pair = prepare_pair(*sequences, scoring or Scoring(), weighting, part_of(progress, 0, 0))
    return solve(pair, Mode.named(mode), TiePolicy.numbered(policy), threads, progress)[1]


def prepare_pair(
    a: Sequence,
    b: Sequence,
    scoring: Scoring,
    weighting: Weighting | None = None,
    progress: Progress = ignore_progress,
) -> EncodedPair:
    if not isinstance(scoring, Scoring):
        raise ScoringError(f"The scoring must be a Scoring, not {scoring!r}.")
    refuse_maps(a, b)
    check_size(a, b)
    pair, in_force = encode_pair(a, b, scoring), weighting and weighting.in_force
    return pair if in_force is None else pair.with_motifs(in_force, progress)


def fill_table(
    pair: EncodedPair,
    mode: Mode,
    threads: int | None,
    progress: Progress,
    *,
    score_only: bool = False,
) -> ScoreTable:
    threads = thread_count(threads)
    if pair.model is not None:
        return DenseTable(pair, mode, progress)
    return Table(pair, mode, threads, progress, score_only=score_only)


def seconds_to_align(pair: EncodedPair) -> float:
    if pair.model is not None:
        return seconds_to_fill(pair)
    return plan_tiling(pair).estimated_seconds(thread_count(None))


def solve(
    pair: EncodedPair,
    mode: Mode,
    policy: TiePolicy = TiePolicy.FIRST,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> tuple[ScoreTable, Alignment]:
    """Align, and keep the table for those who want to look into it."""
    table = fill_table(pair, mode, threads, part_of(progress, 0, _FILL_SHARE))
    alignment = trace_back(table, policy, part_of(progress, _FILL_SHARE, 1))
    progress(1)
    return table, alignment


def as_sequence(given: Sequence | str, name: str, kind: Kind | str | None) -> Sequence:
    if isinstance(given, str):
        given = Sequence(given, name)
    elif not isinstance(given, Sequence):
        raise SequenceError(
            f"Sequence {name} must be a string or a Sequence, not a {type(given).__name__}."
        )
    return given if kind is None else replace(given, stated_kind=Kind.named(kind))
