"""The steps of a pairwise alignment: encode the pair, fill its DP matrix and trace back."""

import numpy as np

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.dense import DenseTable, seconds_to_fill
from pairlens.alignment.modes import Mode
from pairlens.alignment.score_table import ScoreTable
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.table import Table
from pairlens.alignment.tiling import check_size, plan_tiling
from pairlens.alignment.traceback import trace_back
from pairlens.language_model.catalogue import title_of
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.encoding import EncodedPair, encode_pair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence
from pairlens.threads import serial_matrix_products, thread_count

_FILL_SHARE = 0.85


def prepare_pair(
    a: Sequence,
    b: Sequence,
    scoring: Scoring,
    weighting: Weighting | None = None,
    progress: Progress = ignore_progress,
    *,
    embeddings: str | None = None,
) -> EncodedPair:
    """Check that the pair can be aligned, and encode it with its scores and motif bonuses.

    `embeddings` names a language model that is on this computer, which then gives the scores.
    """
    refuse_maps(a, b)
    check_size(a, b)
    pair, in_force = encode_pair(a, b, scoring), weighting and weighting.in_force
    if embeddings is not None:
        pair = _scored_by_model(pair, embeddings, progress)
    return pair if in_force is None else pair.with_motifs(in_force, progress)


def _scored_by_model(pair: EncodedPair, model: str, progress: Progress) -> EncodedPair:
    from pairlens.language_model.embedder import check_proteins, embedder_for
    from pairlens.language_model.scores import position_scores

    pair.require_affine_unweighted("Scores from a language model")
    check_proteins((pair.a, pair.b), nucleotides=pair.nucleotides)
    embedder = embedder_for(model)
    a = embedder.embedding(pair.a.residues, part_of(progress, 0, 0.5))
    b = embedder.embedding(pair.b.residues, part_of(progress, 0.5, 1))
    by_matrix = (pair.scores / pair.scale).astype(np.float32)[np.ix_(pair.codes_a, pair.codes_b)]
    with serial_matrix_products:
        scores = position_scores(a, b, by_matrix, pair.matrix.contrast(nucleotides=False))
    return pair.with_position_scores(scores, title_of(model), model)


def fill_table(
    pair: EncodedPair,
    mode: Mode,
    threads: int | None,
    progress: Progress,
    *,
    score_only: bool = False,
) -> ScoreTable:
    """Fill the DP matrix. With `score_only`, nothing is kept for a traceback."""
    threads = thread_count(threads)
    if pair.model is not None:
        return DenseTable(pair, mode, progress)
    return Table(pair, mode, threads, progress, score_only=score_only)


def seconds_to_align(pair: EncodedPair) -> float:
    """Estimate roughly how long `solve` would take on all processors."""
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
    """Return the filled DP matrix and the optimal alignment that the policy picks."""
    table = fill_table(pair, mode, threads, part_of(progress, 0, _FILL_SHARE))
    alignment = trace_back(table, policy, part_of(progress, _FILL_SHARE, 1))
    progress(1)
    return table, alignment
