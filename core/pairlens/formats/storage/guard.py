"""Keeps a run from overwriting a file that it reads, or that it writes for another purpose."""

import os
import stat
import sys
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path

from pairlens.errors import FormatError, PairlensError
from pairlens.formats.storage.projects import refuse_to_overwrite_project


class OverwriteError(PairlensError):
    """A run would destroy a file that the user has not asked to replace."""


@dataclass(frozen=True, slots=True)
class FileUse:
    """A file that a run reads or writes."""

    path: Path
    role: str
    """What messages call the file, such as "--matrix" or "the journal of the table"."""


def check_files(reads: Iterable[FileUse], writes: Iterable[FileUse]) -> None:
    """Refuse a run that writes a file which it also reads or writes in another role.

    Call this before any work, with every file of the run. Links and different spellings of a
    path count as the same file. Devices and pipes, such as /dev/null, may serve several roles.
    A destination is also refused if it is a project or a folder, or if its folder is missing.
    """
    read = {_identity(each.path): each for each in reads}
    written: dict[Hashable, FileUse] = {}
    for use in writes:
        _check_destination(use.path)
        identity = _identity(use.path)
        if identity is None:
            continue
        if identity in read:
            raise OverwriteError(
                f"Writing {use.role} would overwrite {use.path}, which is read as "
                f"{read[identity].role}. Choose another name."
            )
        if identity in written:
            raise OverwriteError(
                f"Writing {use.role} would overwrite {use.path}, which is also written as "
                f"{written[identity].role}. Choose another name."
            )
        written[identity] = use


def _check_destination(path: Path) -> None:
    try:
        refuse_to_overwrite_project(path)
        if path.is_dir():
            raise FormatError(f"Cannot write {path}: it is a folder.")
        if not path.parent.is_dir():
            raise FormatError(f"Cannot write {path}: there is no folder {path.parent}.")
    except OSError as error:  # a name that is too long, say
        raise FormatError(f"Cannot write {path}: {error.strerror}.") from None


def _identity(path: Path) -> Hashable | None:
    """Return a value that is equal for all paths to one file, or None for a device or a pipe."""
    try:
        status = path.stat()
    except OSError:
        status = None
    if status is not None and not stat.S_ISREG(status.st_mode):
        return None
    if status is not None and status.st_ino:  # some network drives number every file 0
        return status.st_dev, status.st_ino
    resolved = os.path.realpath(path)
    # The default file systems of macOS and Windows ignore case.
    return resolved.casefold() if sys.platform in ("darwin", "win32") else resolved
