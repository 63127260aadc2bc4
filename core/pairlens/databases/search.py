"""Searches a database with one or more queries, chunk by chunk."""

from collections.abc import Callable, Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass, field

import numpy as np

from pairlens.batches.letters import encode, letters_in
from pairlens.databases.chunks import Chunk, Database, six_frames
from pairlens.databases.query import Query
from pairlens.databases.request import SearchResult, SearchSettings, scorable_letters
from pairlens.errors import FormatError, ModelError
from pairlens.progress import Progress, part_of
from pairlens.scoring.matrix import RESIDUES
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

_QUERIES_AT_ONCE, _REASONS_KEPT = 200, 20


@dataclass(slots=True)
class Skipped:
    """The number of records that were left out, and the reasons for the first few."""

    count: int = 0
    reasons: list[str] = field(default_factory=list)

    def add(self, reasons: Listed[str]) -> None:
        self.count += len(reasons)
        self.reasons = [*self.reasons, *reasons][:_REASONS_KEPT]

    @property
    def notices(self) -> list[str]:
        notices = [f"Skipped: {reason}" for reason in self.reasons]
        if self.count:
            notices.append(f"Records skipped in the database: {self.count:,}.")
        return notices


@dataclass(frozen=True, slots=True)
class SearchOutcome:
    """The result of each query, and the records of the database that were skipped."""

    found: tuple[SearchResult, ...]
    skipped: Skipped


def kind_of(database: Database) -> Kind:
    """Guess the type of a database from its first records."""
    for chunk in database():
        if len(chunk):
            return chunk.kind
    raise FormatError("The database has no record that can be read.")


def usable_chunks(
    database: Database, scoring: Scoring | None, skipped: Skipped, *, nucleotides: bool
) -> Iterator[tuple[Chunk, str]]:
    """Yield each chunk with its letters, leaving out the records that cannot be scored."""
    allowed = RESIDUES if scoring is None else scorable_letters(scoring, nucleotides=nucleotides)
    is_empty = True
    for chunk in database():
        if lacking := "".join(x for x in letters_in(chunk.targets.codes) if x not in allowed):
            places = np.flatnonzero(np.isin(chunk.targets.codes, encode(lacking)))
            bad = np.unique(chunk.targets.starts.searchsorted(places, "right") - 1)
            kept = np.ones(len(chunk), bool)
            kept[bad] = False
            chunk = chunk.keeping(
                kept, [f"{chunk.record(k).id} has a letter that the matrix lacks." for k in bad]
            )
        skipped.add(chunk.skipped)
        if len(chunk):
            is_empty = False
            yield chunk, letters_in(chunk.targets.codes)
    if is_empty:
        raise FormatError(
            " ".join(["The database has no record that can be used.", *skipped.notices[:3]])
        )


def search(
    queries: Listed[Sequence],
    database: Database,
    request: SearchSettings,
    threads: int | None,
    progress: Progress,
    so_far: Callable[[SearchResult], None] | None = None,
) -> SearchOutcome:
    """Search the database with each query. If one side is DNA and the other protein, the DNA is
    translated in six frames. `so_far` is given the first query's hits after each chunk."""
    request.check()
    kind, count = request.kind or kind_of(database), len(queries)
    found, skipped = list[SearchResult](), Skipped()
    for first in range(0, count, _QUERIES_AT_ONCE):
        stop = min(first + _QUERIES_AT_ONCE, count)
        group = [Query(each, kind, request, thread_count(threads)) for each in queries[first:stop]]
        share = part_of(progress, first / count, stop / count)
        listener = so_far if first == 0 else None
        skipped = _scan(group, database, request, part_of(share, 0, 0.9), listener)
        for place, query in enumerate(group):
            step = part_of(part_of(share, 0.9, 1), place / len(group), (place + 1) / len(group))
            found.append(query.found(step, is_final=True))
    return SearchOutcome(tuple(found), skipped)


def _scan(
    group: list[Query],
    database: Database,
    request: SearchSettings,
    progress: Progress,
    so_far: Callable[[SearchResult], None] | None,
) -> Skipped:
    """Take a group of queries through the database in one pass, and return what was skipped."""
    translates = any(each.translates_database for each in group)
    if translates and request.weighting:
        raise ModelError("Motif weights cannot be used on a database that is translated.")
    scoring, skipped, done = None if translates else request.settings.scoring(), Skipped(), 0.0
    chunks = usable_chunks(database, scoring, skipped, nucleotides=group[0].nucleotides)
    for number, (chunk, letters) in enumerate(chunks):
        frames = six_frames(chunk.targets, request.code) if translates else chunk.targets
        decoys = chunk.decoys(request.seed) if number == 0 else None
        share = part_of(progress, done, chunk.share)
        for place, query in enumerate(group):
            step = part_of(share, place / len(group), (place + 1) / len(group))
            if decoys:
                query.calibrate(decoys, part_of(step, 0, 0))
            if query.translates_database:
                query.scan(chunk, frames, letters_in(frames.codes) or "X", step)
            else:
                query.scan(chunk, chunk.targets, letters, step)
        done = chunk.share
        if so_far:
            so_far(group[0].found(part_of(share, 1, 1), is_final=False))
    return skipped
