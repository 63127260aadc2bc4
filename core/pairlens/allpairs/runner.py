"""Compares all pairs of a set block by block, so that a run can be stopped and resumed."""

from collections import Counter
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np

from pairlens.alignment.pairwise import prepare_pair
from pairlens.allpairs.blocks import AllPairsSettings, PairBlock, Place, compute_block, pairs_in
from pairlens.allpairs.cluster import on_cluster
from pairlens.allpairs.population import Population, Populations
from pairlens.allpairs.tables import (
    journal_to_resume,
    new_journal,
    open_table,
    shuffled_table_of,
)
from pairlens.databases.chunks import Database
from pairlens.databases.search import Skipped, usable_chunks
from pairlens.errors import LimitError, SequenceError
from pairlens.formats.delimited import format_rows
from pairlens.progress import Progress, part_of
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

MAX_RECORDS, MAX_FOR_STATISTICS, MAX_SHUFFLED = 200_000, 10_000, 1000


def records_to_compare(
    database: Database, how: AllPairsSettings
) -> tuple[list[Sequence], list[str]]:
    """Return the records that can be scored, and notices about the others."""
    records, skipped = list[Sequence](), Skipped()
    for chunk, _ in usable_chunks(
        database, how.settings.scoring(), skipped, nucleotides=how.nucleotides
    ):
        records += map(chunk.record, range(len(chunk)))
        if len(records) > MAX_RECORDS:
            raise LimitError(f"All pairs can be compared for up to {MAX_RECORDS:,} records.")
    names = Counter(each.id for each in records).most_common(1)
    shared = [f"Names repeat, so rows look alike: {n} are {name}." for name, n in names if n > 1]
    return records, skipped.notices + shared


def compare_all(
    records: Listed[Sequence],
    how: AllPairsSettings,
    table: Path,
    threads: int | None,
    progress: Progress,
    scheduler: str | None = None,
    *,
    restart: bool = False,
) -> tuple[int, int]:
    """Return the number of pairs, and how many of them an earlier run had done."""
    _check(records, how)
    with open_table(table, new_journal(records, how), how.header, restart=restart) as writer:
        done = islice(how.places(len(records)), writer.blocks)
        earlier = sum(int(pairs_in(place).sum()) for place in done)
        for content in _computed(records, how, writer.blocks, threads, progress, scheduler):
            writer.append_block(content)
    return len(records) * (len(records) - 1) // 2, earlier


def _check(records: Listed[Sequence], how: AllPairsSettings) -> None:
    if len(records) < 2:
        raise SequenceError("Comparing all pairs takes two or more sequences.")
    if how.shuffling is not None:
        how.shuffling.check()
    first = records[0].part(0, 1)
    prepare_pair(first, first, how.settings.scoring()).require_affine_unweighted(
        "Comparisons of sets"
    )


def _computed(
    records: Listed[Sequence],
    how: AllPairsSettings,
    first: int,
    threads: int | None,
    progress: Progress,
    scheduler: str | None,
) -> Iterator[bytes]:
    """Yield the lines of each block from `first` on. Progress counts the cells that are left."""
    names = [format_rows(iter([[each.id]]), "\t").rstrip("\n") for each in records]
    texts, lengths = [each.residues for each in records], np.fromiter(map(len, records), float)

    def places() -> Iterator[Place]:
        return islice(how.places(len(records)), first, None)

    def block(place: Place) -> PairBlock:
        a, b = (slice(each.start, each.stop) for each in place)
        return PairBlock(how, place, (names[a], names[b]), (texts[a], texts[b]))

    before = np.append(0, lengths.cumsum())
    cells = [
        np.prod([before[each.stop] - before[each.start] for each in place]) for place in places()
    ]
    shares = (np.append(0, np.cumsum(cells)) / max(sum(cells), 1)).tolist()
    if scheduler is None:
        for k, place in enumerate(places()):
            yield compute_block(
                block(place), thread_count(threads), part_of(progress, *shares[k : k + 2])
            )
    elif cells:
        done = 0
        for content in on_cluster(
            map(block, places()), scheduler, lambda _: progress(shares[done])
        ):
            yield content
            progress(shares[done := done + 1])


def compare_populations(
    records: Listed[Sequence],
    how: AllPairsSettings,
    table: Path,
    threads: int | None,
    progress: Progress,
    scheduler: str | None = None,
) -> Populations:
    """Run or resume all the pairs, and those of shuffled copies of up to a thousand records."""
    if len(records) > MAX_FOR_STATISTICS:
        raise LimitError(
            f"The statistics are for up to {MAX_FOR_STATISTICS:,} records. Take a sample."
        )
    assert how.shuffling is not None
    shuffled = _shuffled_copies(records, how.shuffling.seed)
    shuffled_table = shuffled_table_of(table)
    # The second table is checked now, and not once the first has taken hours.
    journal_to_resume(shuffled_table, new_journal(shuffled, how))

    def study(chosen: Listed[Sequence], path: Path, share: Progress) -> Population:
        compare_all(chosen, how, path, threads, share, scheduler)
        return _read_population(chosen, how, path, part_of(share, 1, 1))

    middle = len(records) ** 2 / (len(records) ** 2 + len(shuffled) ** 2 or 1)
    return Populations(
        f"The pairs of {table.name}",
        real=study(records, table, part_of(progress, 0, middle)),
        shuffled=study(shuffled, shuffled_table, part_of(progress, middle, 1)),
    )


def _shuffled_copies(records: Listed[Sequence], seed: int) -> list[Sequence]:
    """Return shuffled copies of up to `MAX_SHUFFLED` records, taken at even intervals."""
    rng = np.random.default_rng(seed % 2**64)
    count, copies = min(len(records), MAX_SHUFFLED), []
    for place in np.linspace(0, len(records), count, endpoint=False).astype(int).tolist():
        letters = rng.permutation(np.frombuffer(records[place].residues.encode(), np.uint8))
        copies.append(replace(records[place], residues=letters.tobytes().decode()))
    return copies


def _read_population(
    records: Listed[Sequence], how: AllPairsSettings, table: Path, progress: Progress
) -> Population:
    lengths, parts = np.fromiter(map(len, records), float), []
    with table.open("rb") as stream:
        next(stream)
        for place in how.places(len(records)):
            progress(0)
            cells = np.outer(*(lengths[each.start : each.stop] for each in place))[pairs_in(place)]
            ends = (line.rsplit(b"\t", 2) for line in islice(stream, len(cells)))
            numbers = np.array([(float(score), float(z.strip() or "nan")) for _, score, z in ends])
            parts.append(np.column_stack((numbers.reshape(-1, 2), cells)))
    return Population.of(*np.vstack(parts).T)
