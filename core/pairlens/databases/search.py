"""Takes queries through a bank."""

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
    count: int = 0
    reasons: list[str] = field(default_factory=list)

    def add(self, reasons: Listed[str]) -> None:
        self.count += len(reasons)
        self.reasons = [*self.reasons, *reasons][:_REASONS_KEPT]

    @property
    def notices(self) -> list[str]:
        total = [f"Records skipped in the bank: {self.count:,}."] * bool(self.count)
        return [f"Skipped: {reason}" for reason in self.reasons] + total


@dataclass(frozen=True, slots=True)
class SearchOutcome:
    found: tuple[SearchResult, ...]
    skipped: Skipped


def kind_of(database: Database) -> Kind:
    for chunk in database():
        if len(chunk):
            return chunk.kind
    raise FormatError("The bank has no record that can be read.")


def usable_chunks(
    database: Database, scoring: Scoring | None, skipped: Skipped, *, nucleotides: bool
) -> Iterator[tuple[Chunk, str]]:
    """Each with its letters, and without the records that this scoring cannot take."""
    allowed = RESIDUES if scoring is None else scorable_letters(scoring, nucleotides=nucleotides)
    is_empty = True
    for chunk in database():
        if lacking := "".join(x for x in letters_in(chunk.targets.codes) if x not in allowed):
            places = np.flatnonzero(np.isin(chunk.targets.codes, encode(lacking)))
            bad, kept = (
                np.unique(chunk.targets.starts.searchsorted(places, "right") - 1),
                np.ones(len(chunk), bool),
            )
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
            " ".join(["The bank has no record that can be used.", *skipped.notices[:3]])
        )


def search(
    queries: Listed[Sequence],
    database: Database,
    request: SearchSettings,
    threads: int | None,
    progress: Progress,
    so_far: Callable[[SearchResult], None] | None = None,
) -> SearchOutcome:
    """`so_far` hears of the first query's hits after each chunk. Where one side is DNA and the
    other protein, the DNA is translated in six frames."""
    request.check()
    kind, scoring, found, skipped = (
        request.kind or kind_of(database),
        request.settings.scoring(),
        [],
        Skipped(),
    )
    for first in range(0, len(queries), _QUERIES_AT_ONCE):
        group = [
            Query(each, kind, request, thread_count(threads))
            for each in queries[first : first + _QUERIES_AT_ONCE]
        ]
        share, done, skipped = (
            part_of(progress, first / len(queries), (first + len(group)) / len(queries)),
            0.0,
            Skipped(),
        )
        translates = any(each.translates_database for each in group)
        if translates and request.weighting:
            raise ModelError("Motif weights cannot be used on a bank that is translated.")
        for chunk, letters in usable_chunks(
            database, None if translates else scoring, skipped, nucleotides=group[0].nucleotides
        ):
            frames = six_frames(chunk.targets, request.code) if translates else chunk.targets
            decoys = None if done else chunk.decoys(request.seed)
            for place, query in enumerate(group):
                start, end = (
                    0.9 * (done + (chunk.share - done) * k / len(group)) for k in (place, place + 1)
                )
                if decoys:
                    query.calibrate(decoys, part_of(share, start, start))
                given = (
                    (frames, letters_in(frames.codes) or "X")
                    if query.translates_database
                    else (chunk.targets, letters)
                )
                query.scan(chunk, *given, part_of(share, start, end))
            done = max(chunk.share, 1e-9)
            if so_far and not first:
                so_far(group[0].found(part_of(share, 0.9 * done, 0.9 * done), is_final=False))
        for place, query in enumerate(group):
            found.append(
                query.found(
                    part_of(share, *(0.9 + 0.1 * k / len(group) for k in (place, place + 1))),
                    is_final=True,
                )
            )
    return SearchOutcome(tuple(found), skipped)
