"""The hand work on one pair."""

from dataclasses import dataclass, replace
from itertools import count

from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import Draft


@dataclass(frozen=True, slots=True)
class Choice:
    """A record, and what of it is aligned. The span is on the record's own strand."""

    record: int
    span: tuple[int, int] | None = None
    reverse: bool = False


@dataclass(frozen=True, slots=True)
class Version:
    name: str
    draft: Draft
    note: str = ""


@dataclass(frozen=True, slots=True)
class Worksheet:
    """It waits while another pair, range or strand is aligned, and comes back with its own."""

    choices: tuple[Choice, Choice]
    constraints: Constraints = Constraints()
    versions: tuple[Version, ...] = ()
    current: int | None = None
    """The version on show; None while an alignment that Pairlens found is."""

    @property
    def version(self) -> Version | None:
        return None if self.current is None else self.versions[self.current]

    @property
    def is_blank(self) -> bool:
        return not self.versions and self.constraints == Constraints()

    def adding(self, draft: Draft, name: str = "", note: str = "") -> "Worksheet":
        taken = {version.name for version in self.versions}
        name = name or next(new for k in count(1) if (new := f"Version {k}") not in taken)
        versions = (*self.versions, Version(name, draft, note))
        return replace(self, versions=versions, current=len(self.versions))

    def editing(self, draft: Draft) -> "Worksheet":
        """With no version on show, an edit starts a new one."""
        if self.version is None:
            return self.adding(draft)
        return self.with_version(replace(self.version, draft=draft))

    def with_version(self, version: Version | None) -> "Worksheet":
        """Replace the one on show, or remove it."""
        assert self.current is not None
        before, after = self.versions[: self.current], self.versions[self.current + 1 :]
        if version is None:
            return replace(self, versions=before + after, current=None)
        return replace(self, versions=(*before, version, *after))

    def swapped(self) -> "Worksheet":
        versions = tuple(replace(each, draft=each.draft.swapped()) for each in self.versions)
        return Worksheet(self.choices[::-1], self.constraints.swapped(), versions, self.current)
