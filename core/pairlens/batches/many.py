"""Scores a query against many targets, from strings."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import as_sequence, fill_table, prepare_pair
from pairlens.alignment.tiling import check_size
from pairlens.batches.letters import STRAY, Scorer, encode, letters_in
from pairlens.batches.scorer import Joined
from pairlens.errors import SequenceError
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import THOUSAND
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind, detect_kind
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count


def score_many(
    query: Sequence | str,
    targets: Iterable[Sequence | str],
    scoring: Scoring | None = None,
    mode: Mode | str = Mode.LOCAL,
    *,
    kind: Kind | str | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> NDArray[Any]:
    """The score that `align` gives the query, as A, with each target, as B.

    The array is of integers if the costs and the matrix entries in use are whole, and otherwise of
    floats. The targets count as nucleotides or as proteins all together.

    >>> score_many("HEAGAWGHEE", ["PAWHEAE", "WW"], Scoring("BLOSUM50", 8, 8)).tolist()
    [28, 15]
    """
    if isinstance(targets, str | Sequence) or not isinstance(targets, Iterable):
        raise SequenceError("The targets must be a list of sequences, even if there is only one.")
    query, listed = as_sequence(query, "query", kind), list(targets)
    mode, threads = Mode.named(mode), thread_count(threads)
    if not listed:
        return np.empty(0, np.int64)
    if isinstance(scoring, Scoring) and scoring.beyond_affine:
        return _one_by_one(query, listed, scoring, mode, kind, progress)
    scorer, joined = _encode(query, listed, scoring or Scoring(), kind)
    scores = scorer.scores(encode(query.residues), 1, joined, mode, threads, progress)
    progress(1)
    return scores // THOUSAND if scorer.pair.scale == 1 else scores / THOUSAND


def _one_by_one(
    query: Sequence,
    targets: list[Sequence | str],
    scoring: Scoring,
    mode: Mode,
    kind: Kind | str | None,
    progress: Progress,
) -> NDArray[Any]:
    """Lanes hold only affine gaps."""
    scores = []
    for place, target in enumerate(targets):
        pair = prepare_pair(query, as_sequence(target, f"target {place + 1}", kind), scoring)
        share = part_of(progress, place / len(targets), (place + 1) / len(targets))
        scores.append(pair.unscale(fill_table(pair, mode, 1, share).score))
    return np.array(scores)


def _encode(
    query: Sequence, targets: list[Sequence | str], scoring: Scoring, kind: Kind | str | None
) -> tuple[Scorer, Joined]:
    """All at once, since a step for each target would take longer than aligning it."""

    def target(place: int) -> Sequence:
        return as_sequence(targets[place], f"target {place + 1}", kind)

    texts = [each if type(each) is str else target(k).residues for k, each in enumerate(targets)]
    lengths, text = np.fromiter(map(len, texts), np.int64, len(texts)), "".join(texts)
    codes = encode(text)
    target(int(lengths.argmin()))
    if codes.max() == STRAY:
        target(int(lengths.cumsum().searchsorted(codes.argmax(), "right")))
    check_size(query, longest := target(int(lengths.argmax())))
    guess = longest.stated_kind or detect_kind(text[:: len(text) // 10_000 + 1].upper())
    letters = letters_in(encode(query.residues)), letters_in(codes)
    try:
        nucleotides = query.kind.is_nucleotide and guess.is_nucleotide
        scorer = Scorer(scoring, letters, (query.id, "a target"), nucleotides=nucleotides)
    except SequenceError:  # a letter that the matrix lacks: say where
        for place in range(len(targets)):
            prepare_pair(query, replace(target(place), stated_kind=guess), scoring)
        raise
    return scorer, Joined.of(codes, lengths)
