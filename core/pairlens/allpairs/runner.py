"""Writes a comparison of all pairs block by block, so that it can be stopped and resumed.

Beside the table lies a journal, which is replaced only after a block is on the disk. On resuming,
whatever the table has beyond the journal's count is cut off.
"""

import hashlib
import os
import zlib
from collections import Counter
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import msgspec
import numpy as np

from pairlens.alignment.pairwise import prepare_pair
from pairlens.allpairs.blocks import AllPairsSettings, PairBlock, Place, compute_block, pairs_in
from pairlens.allpairs.cluster import on_cluster
from pairlens.allpairs.population import Population, Populations
from pairlens.databases.chunks import Database
from pairlens.databases.search import Skipped, usable_chunks
from pairlens.errors import FormatError, LimitError, SequenceError
from pairlens.formats.delimited import format_rows
from pairlens.formats.storage.projects import refuse_to_overwrite_project
from pairlens.formats.storage.scoring import stored_settings
from pairlens.formats.text import read_file, write_file
from pairlens.progress import Progress, part_of
from pairlens.sequences.sequence import Sequence
from pairlens.threads import thread_count

MAX_RECORDS, MAX_FOR_STATISTICS, MAX_SHUFFLED = 200_000, 10_000, 1000
_FORMAT, _VERSION = "pairlens-allpairs", 1


class _Journal(msgspec.Struct):
    format: str
    version: int
    sequences: str
    options: str
    blocks: int = 0
    size: int = 0
    checksum: int = 0


def journal_of(table: Path) -> Path:
    return table.with_name(table.name + ".run")


def records_to_compare(
    database: Database, how: AllPairsSettings
) -> tuple[list[Sequence], list[str]]:
    """With notices."""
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
    _check(records, how, table)
    fresh = _fresh_journal(records, how)
    try:
        with table.open("a+b") as stream:
            _lock(stream, table)
            journal = fresh if restart else _resumed(stream, table, fresh)
            if not journal.size:
                _record(table, journal)
            stream.truncate(journal.size)
            if not journal.size:
                _append(stream, table, journal, how.header, blocks=0)
            earlier = sum(
                int(pairs_in(x).sum()) for x in islice(how.places(len(records)), journal.blocks)
            )
            for content in _computed(records, how, journal.blocks, threads, progress, scheduler):
                _append(stream, table, journal, content, blocks=1)
    except OSError as error:
        raise FormatError(f"Cannot write {table}: {error.strerror}. Run again to resume.") from None
    return len(records) * (len(records) - 1) // 2, earlier


def _check(records: Listed[Sequence], how: AllPairsSettings, table: Path) -> None:
    if len(records) < 2:
        raise SequenceError("Comparing all pairs takes two or more sequences.")
    if how.shuffling is not None:
        how.shuffling.check()
    first = records[0].part(0, 1)
    prepare_pair(first, first, how.settings.scoring()).require_affine_unweighted(
        "Comparisons of sets"
    )
    if table.exists() and not table.is_file():
        raise FormatError(f"{table} is no ordinary file, so a run could not be resumed there.")
    refuse_to_overwrite_project(table)


def _fresh_journal(records: Listed[Sequence], how: AllPairsSettings) -> _Journal:
    sequences = hashlib.sha256()
    for record in records:
        sequences.update(f">{record.id}\n{record.residues}\n".encode("utf-8", "replace"))
    # The keys are spelled out because their hash is part of the journal's format.
    shuffling = how.shuffling and {
        "shuffles": how.shuffling.shuffles,
        "keep": how.shuffling.keep,
        "window": how.shuffling.window,
        "seed": how.shuffling.seed,
    }
    options = stored_settings(how.settings), how.nucleotides, shuffling, how.least_score
    # As floats, so that a cost of 11 and one of 11.0 are the same option.
    plain = msgspec.json.Decoder(
        float_hook=lambda text: int(x) if (x := float(text)).is_integer() else x
    )
    digest = hashlib.sha256(msgspec.json.encode(plain.decode(msgspec.json.encode(options))))
    return _Journal(_FORMAT, _VERSION, sequences.hexdigest(), digest.hexdigest())


def _lock(stream: BinaryIO, table: Path) -> None:
    """Where the system has such locks. They end with the process."""
    with suppress(ImportError):
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise FormatError(f"Another run is writing {table}.") from None
        except OSError:
            return  # some network file systems have none


def _resumed(stream: BinaryIO, table: Path, fresh: _Journal) -> _Journal:
    if not journal_of(table).exists() or not table.stat().st_size:
        return fresh
    way_out = "Choose another file, or start afresh with --restart."
    try:
        journal = msgspec.json.decode(read_file(journal_of(table)), type=_Journal)
    except (msgspec.MsgspecError, UnicodeError):
        raise FormatError(f"{journal_of(table)} is damaged. {way_out}") from None
    for key, what in (
        ("version", "another version"),
        ("sequences", "other sequences"),
        ("options", "other options"),
    ):
        if getattr(journal, key) != getattr(fresh, key):
            raise FormatError(f"{table} was begun with {what}, so it cannot be resumed. {way_out}")
    stream.seek(0)
    checksum, left = 0, journal.size
    while left > 0 and (piece := stream.read(min(left, 2**24))):
        checksum, left = zlib.crc32(piece, checksum), left - len(piece)
    if left or checksum != journal.checksum:
        raise FormatError(f"{table} has changed since it was written. {way_out}")
    return journal


def _append(stream: BinaryIO, table: Path, journal: _Journal, content: bytes, blocks: int) -> None:
    stream.write(content)
    stream.flush()
    os.fsync(stream.fileno())
    journal.blocks, journal.size = journal.blocks + blocks, journal.size + len(content)
    journal.checksum = zlib.crc32(content, journal.checksum)
    _record(table, journal)


def _record(table: Path, journal: _Journal) -> None:
    write_file(journal_of(table), msgspec.json.encode(journal) + b"\n")


def _computed(
    records: Listed[Sequence],
    how: AllPairsSettings,
    first: int,
    threads: int | None,
    progress: Progress,
    scheduler: str | None,
) -> Iterator[bytes]:
    """Progress is by cells, of the work that is left."""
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
    rng = np.random.default_rng(how.shuffling.seed % 2**64)
    places = np.linspace(0, len(records), min(len(records), MAX_SHUFFLED), endpoint=False).astype(
        int
    )
    shuffled = [
        replace(
            each,
            residues=rng.permutation(np.frombuffer(each.residues.encode(), np.uint8))
            .tobytes()
            .decode(),
        )
        for each in map(records.__getitem__, places.tolist())
    ]
    middle, found = len(records) ** 2 / (len(records) ** 2 + len(shuffled) ** 2 or 1), []
    for chosen, path, span in (
        (records, table, (0, middle)),
        (shuffled, table.with_stem(table.stem + "-shuffled"), (middle, 1)),
    ):
        compare_all(chosen, how, path, threads, part_of(progress, *span), scheduler)
        found.append(_read_population(chosen, how, path, part_of(progress, span[1], span[1])))
    return Populations(f"The pairs of {table.name}", *found)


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
