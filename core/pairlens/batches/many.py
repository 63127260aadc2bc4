"""Scores a query against many targets, which may be bare strings of letters."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, prepare_pair
from pairlens.alignment.tiling import check_size
from pairlens.batches.letters import STRAY, Scorer, encode, letters_in
from pairlens.batches.scorer import Joined
from pairlens.errors import SequenceError
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import THOUSAND
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind, detect_kind
from pairlens.sequences.sequence import Sequence

_LETTERS_SAMPLED = 10_000


def score_each(
    query: Sequence,
    targets: list[Sequence | str],
    scoring: Scoring,
    mode: Mode,
    *,
    kind: Kind | None,
    threads: int,
    progress: Progress,
) -> NDArray[Any]:
    """Return the optimal score of the query with each target. `kind` is that of the strings."""
    if not targets:
        return np.empty(0, np.int64)
    if scoring.beyond_affine:
        return _one_by_one(query, targets, scoring, mode, kind, progress)
    scorer, joined = _encode(query, targets, scoring, kind)
    scores = scorer.scores(encode(query.residues), 1, joined, mode, threads, progress)
    progress(1)
    return scores // THOUSAND if scorer.pair.scale == 1 else scores / THOUSAND


def _target(targets: list[Sequence | str], place: int, kind: Kind | None) -> Sequence:
    """Return one target as a `Sequence`. Making it checks its letters."""
    given = targets[place]
    if isinstance(given, Sequence):
        return given
    return Sequence(given, f"target {place + 1}", stated_kind=kind)


def _one_by_one(
    query: Sequence,
    targets: list[Sequence | str],
    scoring: Scoring,
    mode: Mode,
    kind: Kind | None,
    progress: Progress,
) -> NDArray[Any]:
    """Align each target in turn, since the SIMD kernel for many targets has only affine gaps."""
    scores = []
    for place in range(len(targets)):
        pair = prepare_pair(query, _target(targets, place, kind), scoring)
        share = part_of(progress, place / len(targets), (place + 1) / len(targets))
        scores.append(pair.unscale(fill_table(pair, mode, 1, share).score))
    return np.array(scores)


def _encode(
    query: Sequence, targets: list[Sequence | str], scoring: Scoring, kind: Kind | None
) -> tuple[Scorer, Joined]:
    """Check and encode all targets at once: a step for each would take longer than aligning it."""
    texts = [each if isinstance(each, str) else each.residues for each in targets]
    lengths, text = np.fromiter(map(len, texts), np.int64, len(texts)), "".join(texts)
    codes = encode(text)
    _target(targets, int(lengths.argmin()), kind)  # refuses an empty one
    if codes.max() == STRAY:  # refuses the first that has a stray character
        _target(targets, int(lengths.cumsum().searchsorted(codes.argmax(), "right")), kind)
    check_size(query, longest := _target(targets, int(lengths.argmax()), kind))
    guess = longest.stated_kind or detect_kind(text[:: len(text) // _LETTERS_SAMPLED + 1].upper())
    letters = letters_in(encode(query.residues)), letters_in(codes)
    try:
        nucleotides = query.kind.is_nucleotide and guess.is_nucleotide
        scorer = Scorer(scoring, letters, (query.id, "a target"), nucleotides=nucleotides)
    except SequenceError:  # a letter that the matrix lacks: say where
        for place in range(len(targets)):
            prepare_pair(query, replace(_target(targets, place, kind), stated_kind=guess), scoring)
        raise
    return scorer, Joined.of(codes, lengths)
