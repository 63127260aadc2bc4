"""The table of an all-pairs run on disk, and the journal that lets the run be resumed.

The journal lies beside the table, and is replaced only after a block is on the disk. On resuming,
whatever the table holds beyond the size in the journal is cut off.
"""

import hashlib
import os
import zlib
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

import msgspec

from pairlens.allpairs.blocks import AllPairsSettings
from pairlens.errors import FormatError
from pairlens.formats.storage.guard import FileUse, OverwriteError, check_files
from pairlens.formats.storage.scoring import stored_settings
from pairlens.formats.text import read_file, write_file
from pairlens.sequences.sequence import Sequence

_FORMAT, _VERSION = "pairlens-allpairs", 1
_WAY_OUT = (
    "Choose another name for the table. To start afresh, delete it and any journal, or run "
    "allpairs with --restart."
)


class Journal(msgspec.Struct):
    """What a run compares, and how much of its table is written. The fields are stored keys."""

    format: str
    version: int
    sequences: str
    options: str
    blocks: int = 0
    size: int = 0
    checksum: int = 0


def journal_of(table: Path) -> Path:
    return table.with_name(table.name + ".run")


def shuffled_table_of(table: Path) -> Path:
    return table.with_stem(table.stem + "-shuffled")


def table_files(table: FileUse) -> list[FileUse]:
    """Return the files that a comparison of all pairs writes: the table and its journal."""
    if not table.path.name:  # a folder such as ".", which `check_files` refuses
        return [table]
    return [table, FileUse(journal_of(table.path), f"the journal of {table.role}")]


def population_files(table: FileUse) -> list[FileUse]:
    """Return the files that a population study writes: two tables and their journals."""
    if not table.path.name:
        return [table]
    shuffled = FileUse(shuffled_table_of(table.path), f"the shuffled copy of {table.role}")
    return table_files(table) + table_files(shuffled)


def check_table(table: Path, *, restart: bool = False) -> None:
    """Refuse a table that cannot be written, or that holds something no journal accounts for."""
    check_files([], table_files(FileUse(table, "the table")))
    if table.exists() and not table.is_file():
        raise FormatError(f"{table} is not a regular file, so a run could not be resumed there.")
    if not restart:
        _stored_journal(table)


def new_journal(records: Listed[Sequence], how: AllPairsSettings) -> Journal:
    """Return the journal of a run that has written nothing yet."""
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
    # Whole floats become integers, so that a cost of 11 and one of 11.0 are the same option.
    plain = msgspec.json.Decoder(
        float_hook=lambda text: int(x) if (x := float(text)).is_integer() else x
    )
    digest = hashlib.sha256(msgspec.json.encode(plain.decode(msgspec.json.encode(options))))
    return Journal(_FORMAT, _VERSION, sequences.hexdigest(), digest.hexdigest())


def journal_to_resume(table: Path, new: Journal) -> Journal:
    """Return the table's journal, or `new` if nothing is written yet. Refuse a table that
    another comparison began, or that has been changed since."""
    journal = _stored_journal(table)
    if journal is None:
        return new
    for key, what in (
        ("version", "another version"),
        ("sequences", "other sequences"),
        ("options", "other options"),
    ):
        if getattr(journal, key) != getattr(new, key):
            raise FormatError(f"{table} was begun with {what}, so it cannot be resumed. {_WAY_OUT}")
    checksum, left = 0, journal.size
    try:
        with table.open("rb") as stream:
            while left > 0 and (piece := stream.read(min(left, 2**24))):
                checksum, left = zlib.crc32(piece, checksum), left - len(piece)
    except OSError as error:
        raise FormatError(f"Cannot read {table}: {error.strerror}.") from None
    if left or checksum != journal.checksum:
        raise FormatError(f"{table} has changed since it was written. {_WAY_OUT}")
    return journal


def _stored_journal(table: Path) -> Journal | None:
    """Return the journal of a table that holds anything, and None for a missing or empty one."""
    path, has_content = journal_of(table), table.exists() and table.stat().st_size > 0
    if not path.exists():
        if has_content:
            raise OverwriteError(
                f"{table} exists and has no journal ({path.name}), so a run would overwrite it "
                f"instead of resuming it. {_WAY_OUT}"
            )
        return None
    try:
        journal = msgspec.json.decode(read_file(path), type=Journal)
    except (msgspec.MsgspecError, UnicodeError):
        raise OverwriteError(f"{path} is damaged, or is not a journal. {_WAY_OUT}") from None
    return journal if has_content else None


class TableWriter:
    """Appends blocks to an open table, and keeps its journal up to date."""

    def __init__(self, stream: BinaryIO, table: Path, journal: Journal, header: bytes) -> None:
        self._stream, self._table, self._journal = stream, table, journal
        if not journal.size:
            self._save_journal()
        stream.truncate(journal.size)
        if not journal.size:
            self._write(header)
            self._save_journal()

    @property
    def blocks(self) -> int:
        """The number of blocks that are on the disk."""
        return self._journal.blocks

    def append_block(self, content: bytes) -> None:
        self._write(content)
        self._journal.blocks += 1
        self._save_journal()

    def _write(self, content: bytes) -> None:
        self._stream.write(content)
        self._stream.flush()
        os.fsync(self._stream.fileno())
        self._journal.size += len(content)
        self._journal.checksum = zlib.crc32(content, self._journal.checksum)

    def _save_journal(self) -> None:
        write_file(journal_of(self._table), msgspec.json.encode(self._journal) + b"\n")


@contextmanager
def open_table(table: Path, new: Journal, header: bytes, *, restart: bool) -> Iterator[TableWriter]:
    """Lock the table and resume it. `restart` discards whatever it holds."""
    check_table(table, restart=restart)
    try:
        with table.open("a+b") as stream:
            _lock(stream, table)
            journal = new if restart else journal_to_resume(table, new)
            yield TableWriter(stream, table, journal, header)
    except OSError as error:
        raise FormatError(f"Cannot write {table}: {error.strerror}. Run again to resume.") from None


def _lock(stream: BinaryIO, table: Path) -> None:
    """Lock the table against other runs, where the system can. The lock ends with the process."""
    with suppress(ImportError):
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise FormatError(f"Another run is writing {table}.") from None
        except OSError:
            return  # some network file systems have no locks
