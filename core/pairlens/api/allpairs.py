"""Compares all the pairs of a database into a table on disk, in runs that can be resumed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from pairlens.alignment.modes import Mode
from pairlens.allpairs.blocks import AllPairsSettings
from pairlens.allpairs.population import Populations
from pairlens.allpairs.runner import compare_all, compare_populations, records_to_compare
from pairlens.allpairs.tables import check_table, population_files, shuffled_table_of, table_files
from pairlens.api.arguments import as_kind
from pairlens.api.databases import (
    DatabaseScoring,
    ShufflesArgument,
    as_database,
    as_shuffling,
    database_settings,
)
from pairlens.api.paths import PathArgument, as_path
from pairlens.api.sets import SetArgument
from pairlens.databases.search import kind_of
from pairlens.errors import ModelError
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.kinds import Kind

_HIGHEST_MIN_SCORE = 1e15


@dataclass(frozen=True, slots=True)
class PairTable:
    """What `all_pairs` wrote. The table has the columns a, b and score, and z with shuffles."""

    path: Path
    records: int
    pairs: int
    resumed: int
    """The number of pairs that an earlier run had done."""
    notices: tuple[str, ...]


def all_pairs(
    database: SetArgument,
    table: PathArgument,
    scoring: DatabaseScoring = None,
    mode: Mode | str | None = None,
    *,
    shuffles: ShufflesArgument = None,
    seed: int = 1,
    min_score: float | None = None,
    restart: bool = False,
    scheduler: str | None = None,
    kind: Kind | str | None = None,
    on_notices: Callable[[list[str]], None] | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> PairTable:
    """Score every pair of a database, and write the scores to `table` as TSV.

    With `shuffles`, the pairs that score at least `min_score` also get a Z-score. The same call
    resumes a run that was stopped. Any other existing table is refused, unless `restart` is set.
    `scheduler` is the address of a Dask cluster. A run may take hours, so `on_notices` is told
    about skipped records before it starts.
    """
    path, shuffling = as_path(table), as_shuffling(shuffles, seed)
    if min_score is not None and (shuffling is None or not abs(min_score) < _HIGHEST_MIN_SCORE):
        raise ModelError("The minimum score (--min-score) must be a number, and needs shuffles.")
    check_files(_files_read(database), table_files(FileUse(path, "the table")))
    check_table(path, restart=restart)
    opened = as_database(database)
    nucleotides = (as_kind(kind) or kind_of(opened)).is_nucleotide
    settings = database_settings(scoring, mode, nucleotides=nucleotides)
    how = AllPairsSettings(settings, nucleotides, shuffling, min_score)
    records, notices = records_to_compare(opened, how)
    if on_notices:
        on_notices(notices)
    pairs, resumed = compare_all(records, how, path, threads, progress, scheduler, restart=restart)
    return PairTable(path, len(records), pairs, resumed, tuple(notices))


def population(
    database: SetArgument,
    table: PathArgument,
    scoring: DatabaseScoring = None,
    mode: Mode | str | None = None,
    *,
    shuffles: ShufflesArgument = True,
    seed: int = 1,
    scheduler: str | None = None,
    kind: Kind | str | None = None,
    on_notices: Callable[[list[str]], None] | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> Populations:
    """Compare the Z-scores of all pairs of a database with those of shuffled sequences.

    `table` is that of `all_pairs`, and is made, resumed or reused. The pairs of the shuffled
    sequences go to a second table beside it, whose name ends in `-shuffled`.
    """
    path, shuffling = as_path(table), as_shuffling(shuffles, seed)
    if shuffling is None:
        raise ModelError("A population of Z-scores needs shuffles.")
    check_files(_files_read(database), population_files(FileUse(path, "the table")))
    check_table(path)
    check_table(shuffled_table_of(path))
    opened = as_database(database)
    nucleotides = (as_kind(kind) or kind_of(opened)).is_nucleotide
    settings = database_settings(scoring, mode, nucleotides=nucleotides)
    how = AllPairsSettings(settings, nucleotides, shuffling)
    records, notices = records_to_compare(opened, how)
    if on_notices:
        on_notices(notices)
    found = compare_populations(records, how, path, threads, progress, scheduler)
    return replace(found, notices=tuple(notices))


def _files_read(database: SetArgument) -> list[FileUse]:
    listed = database if isinstance(database, list | tuple) else []
    files = [each for each in listed if isinstance(each, PathLike)]
    if isinstance(database, str | PathLike):
        files.append(as_path(database))
    return [FileUse(as_path(each), "the database") for each in files]
