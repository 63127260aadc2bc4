"""Ranks a database by similarity to a family of sequences (Comet, 1998, eq. 5.9 and 5.10)."""

from collections.abc import Sequence as Listed
from dataclasses import replace

import numpy as np

from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.databases.chunks import Database
from pairlens.databases.request import AlignedFrame, DatabaseHit, SearchResult, SearchSettings
from pairlens.databases.search import SearchOutcome, Skipped, kind_of, usable_chunks
from pairlens.errors import SequenceError
from pairlens.progress import Progress, part_of
from pairlens.scoring.decimals import THOUSAND, to_number
from pairlens.sequences.sequence import Sequence
from pairlens.significance.many import z_scores
from pairlens.threads import thread_count

_PAIRS_AT_ONCE = 2**16


def rank_by_family(
    family: Listed[Sequence],
    database: Database,
    request: SearchSettings,
    threads: int | None,
    progress: Progress,
    *,
    by_best: bool,
) -> SearchOutcome:
    """Rank the records by the mean or the best of their scores with the members.

    If the request has shuffles, Z-scores take the place of scores. That measure is a hit's `score`,
    and its query is the member that it is most similar to.
    """
    request.check()
    kind, mode = request.kind or kind_of(database), request.settings.mode
    threads = thread_count(threads)
    if other := next(
        (each for each in family if each.kind.is_nucleotide != kind.is_nucleotide), None
    ):
        raise SequenceError(f"{other.id} is {other.kind.label}, but the database is {kind.label}.")
    members, scoring = [encode(each.residues) for each in family], request.settings.scoring()
    hits, skipped, done, count = list[DatabaseHit](), Skipped(), 0.0, 0
    for chunk, letters in usable_chunks(database, scoring, skipped, nucleotides=kind.is_nucleotide):
        both = letters_in(np.concatenate(members)), letters
        scorer = Scorer(
            scoring, both, ("the family", "the database"), nucleotides=kind.is_nucleotide
        )
        of_chunk = part_of(progress, done, chunk.share)
        step = max(_PAIRS_AT_ONCE // len(family), 256)
        for first in range(0, len(chunk), step):
            places = range(first, min(first + step, len(chunk)))
            share = part_of(of_chunk, first / len(chunk), places.stop / len(chunk))
            targets, pulse = chunk.targets.only(slice(first, places.stop)), part_of(share, 0, 0)
            scores = np.stack(
                [scorer.scores(each, 1, targets, mode, threads, pulse) for each in members]
            )
            values = scores / THOUSAND
            if request.shuffling is not None:
                sequences = members, list(map(chunk.codes, places))
                wanted = np.ones(scores.shape, bool)
                values = np.nan_to_num(
                    z_scores(
                        scorer, sequences, scores, wanted, mode, request.shuffling, threads, share
                    )
                )
            similarity = values.max(axis=0) if by_best else values.mean(axis=0)
            for k in np.argsort(-similarity, kind="stable")[: request.top].tolist():
                member, record = family[int(values[:, k].argmax())], chunk.record(first + k, kind)
                hits.append(
                    DatabaseHit(
                        AlignedFrame(member, member),
                        AlignedFrame(record, record),
                        to_number(round(similarity[k] * THOUSAND)),
                    )
                )
            hits = sorted(hits, key=lambda hit: -hit.score)[: request.top]
        done, count = chunk.share, count + len(chunk)
    for k, hit in enumerate(hits if request.aligns else ()):
        pair = prepare_pair(hit.query.aligned, hit.target.aligned, scoring)
        hits[k] = replace(
            hit, alignment=solve(pair, mode, threads=threads, progress=part_of(progress, 1, 1))[1]
        )
    name = f"A family of {len(family):,}"
    found = SearchResult(name, tuple(hits), count, settings=request.settings)
    return SearchOutcome((found,), skipped)
