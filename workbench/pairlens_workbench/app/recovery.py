"""Autosaved copies of unsaved work. Each window locks its own, so an unlocked copy is left from a
crash."""

import threading
import uuid
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile

from pairlens.errors import FormatError
from pairlens.folders import state_folder
from pairlens.formats.storage.projects import SUFFIX, Project, write_project
from pairlens.formats.text import write_file


@dataclass(frozen=True, slots=True)
class ProjectFile:
    """The path of a project, with its time and size when this window last read or wrote it."""

    path: Path
    stamp: str

    @classmethod
    def as_it_is(cls, path: Path) -> "ProjectFile":
        try:
            status = path.stat()
        except OSError:
            return cls(path.absolute(), "")
        return cls(path.absolute(), f"{status.st_mtime_ns} {status.st_size}")

    @property
    def has_changed(self) -> bool:
        """Whether another program has written the file since. A deleted file counts as
        unchanged."""
        return ProjectFile.as_it_is(self.path).stamp not in (self.stamp, "")


class Autosave:
    """One window's recovery copy, with its lock and a note of the project that it belongs to."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or state_folder() / "recovery" / f"{uuid.uuid4().hex}{SUFFIX}"
        self._origin_file = self.path.with_suffix(".origin")
        self._lock = QLockFile(str(self.path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # stale when its process is gone, and never by age
        self._writing = threading.Lock()
        self.edition = 0
        """A counter that rises when the copy is discarded, so that a pending write cannot revive
        it."""

    @classmethod
    def orphans(cls) -> list["Autosave"]:
        """Return the copies that no window holds. They are locked, so that no other window offers
        them too."""
        try:
            paths = sorted((state_folder() / "recovery").glob(f"*{SUFFIX}"))
        except OSError:
            return []
        return [copy for path in paths if (copy := cls(path))._lock.tryLock(0) and path.exists()]

    @property
    def origin(self) -> ProjectFile | None:
        """The project file that the copy belongs to, if the work had been saved before."""
        with suppress(OSError, UnicodeError):
            stamp, _, name = self._origin_file.read_text("utf-8").partition("\n")
            if name:
                return ProjectFile(Path(name), stamp)
        return None

    @property
    def saved_at(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def write(self, project: Project, origin: ProjectFile | None, edition: int) -> None:
        with self._writing:
            if edition != self.edition:
                return
            try:
                self.path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            except OSError as error:
                raise FormatError(f"Cannot make {self.path.parent}: {error.strerror}.") from None
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_file(self._origin_file, f"{origin.stamp}\n{origin.path}" if origin else "")
            write_project(self.path, project)

    def discard(self) -> None:
        with self._writing:
            self.edition += 1
            for file in (self.path, self._origin_file):
                with suppress(OSError):
                    file.unlink()
            self._lock.unlock()

    def release(self) -> None:
        self._lock.unlock()
