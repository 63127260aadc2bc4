"""The manual edits of one pair: its hand-made versions and its pins."""

from dataclasses import dataclass, replace
from itertools import count

from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout


@dataclass(frozen=True, slots=True)
class SequenceRegion:
    """A record, and the part and strand of it that is aligned. The span is on its own strand."""

    record: int
    span: tuple[int, int] | None = None
    reverse: bool = False


@dataclass(frozen=True, slots=True)
class Version:
    """A named alignment that was made by hand."""

    name: str
    gap_layout: GapLayout
    note: str = ""


@dataclass(frozen=True, slots=True)
class AlignmentEdits:
    """The manual edits for one pair, range and strand. They are kept when another is selected."""

    regions: tuple[SequenceRegion, SequenceRegion]
    constraints: Constraints = Constraints()
    versions: tuple[Version, ...] = ()
    current: int | None = None
    """The place of the version on show, or None while a computed alignment is on show."""

    @property
    def version(self) -> Version | None:
        return None if self.current is None else self.versions[self.current]

    @property
    def is_blank(self) -> bool:
        return not self.versions and self.constraints == Constraints()

    def adding(self, gap_layout: GapLayout, name: str = "", note: str = "") -> "AlignmentEdits":
        """Return the edits with a new version, which is put on show."""
        taken = {version.name for version in self.versions}
        name = name or next(new for k in count(1) if (new := f"Version {k}") not in taken)
        versions = (*self.versions, Version(name, gap_layout, note))
        return replace(self, versions=versions, current=len(self.versions))

    def editing(self, gap_layout: GapLayout) -> "AlignmentEdits":
        """Return the edits with the version on show changed. If there is none, start a new one."""
        if self.version is None:
            return self.adding(gap_layout)
        return self.with_version(replace(self.version, gap_layout=gap_layout))

    def with_version(self, version: Version | None) -> "AlignmentEdits":
        """Return the edits with the version on show replaced, or removed if `version` is None."""
        assert self.current is not None
        before, after = self.versions[: self.current], self.versions[self.current + 1 :]
        if version is None:
            return replace(self, versions=before + after, current=None)
        return replace(self, versions=(*before, version, *after))

    def swapped(self) -> "AlignmentEdits":
        versions = tuple(
            replace(each, gap_layout=each.gap_layout.swapped()) for each in self.versions
        )
        return AlignmentEdits(
            self.regions[::-1], self.constraints.swapped(), versions, self.current
        )
