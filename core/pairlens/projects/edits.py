"""The versions of one alignment, of a pair or of many rows, and the manual work on it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout
from pairlens.multiple.multiple_alignment import ResidueTrack


@dataclass(frozen=True, slots=True)
class SequenceRegion:
    """A record, and the part and strand of it that is aligned. The span is on its own strand."""

    record: int
    span: tuple[int, int] | None = None
    reverse: bool = False


@dataclass(frozen=True, slots=True)
class Version:
    """One named alignment of the rows, stored gap for gap."""

    name: str
    gap_layout: GapLayout
    note: str = ""
    origin: str = ""
    """How Pairlens computed it, in words that follow "aligned" in a methods paragraph."""
    is_edited: bool = False
    """Whether its gaps have been moved since it was computed or opened."""

    @property
    def unedited_origin(self) -> str:
        return "" if self.is_edited else self.origin


@dataclass(frozen=True, slots=True)
class RowSettings:
    """How the rows of a multiple alignment are arranged. Rows are indices into its regions."""

    order: tuple[int, ...] = ()
    """All the rows from top to bottom, or none for their original order."""
    hidden: frozenset[int] = frozenset()
    locked: frozenset[int] = frozenset()
    reference: int | None = None
    """The row whose residues the ruler numbers, and that the others are compared with."""
    tracks: tuple[ResidueTrack, ...] = ()


@dataclass(frozen=True)
class AlignmentEdits:
    """The versions and the constraints of one set of rows. They are kept while others are shown."""

    regions: tuple[SequenceRegion, ...]
    constraints: Constraints = Constraints()
    versions: tuple[Version, ...] = ()
    current: int | None = None
    """The displayed version. For a pair it is None while a computed alignment is displayed."""
    rows: RowSettings = RowSettings()

    @property
    def version(self) -> Version | None:
        return None if self.current is None else self.versions[self.current]

    @property
    def is_blank(self) -> bool:
        return not self.versions and self.constraints == Constraints()

    @cached_property
    def _row_of_record(self) -> dict[int, int]:
        return {region.record: row for row, region in enumerate(self.regions)}

    def row_of(self, region: SequenceRegion | None) -> int | None:
        """Return the row of a multiple alignment that holds exactly this region, if one does."""
        row = None if region is None else self._row_of_record.get(region.record)
        return row if row is not None and self.regions[row] == region else None

    @property
    def row_order(self) -> tuple[int, ...]:
        return self.rows.order or tuple(range(len(self.regions)))

    @property
    def visible_rows(self) -> tuple[int, ...]:
        order, hidden = self.row_order, self.rows.hidden
        return tuple(row for row in order if row not in hidden) if hidden else order

    def adding(
        self,
        gap_layout: GapLayout,
        name: str = "",
        note: str = "",
        *,
        origin: str = "",
        is_edited: bool = False,
    ) -> "AlignmentEdits":
        """Add a version and display it. Its name is made distinct from the others'."""
        taken = {version.name for version in self.versions}
        if not name or name in taken:
            names = (f"{name or 'Version'} {k}" for k in count(2 if name else 1))
            name = next(new for new in names if new not in taken)
        versions = (*self.versions, Version(name, gap_layout, note, origin, is_edited))
        return replace(self, versions=versions, current=len(self.versions))

    def editing(self, gap_layout: GapLayout) -> "AlignmentEdits":
        """Give the displayed version this layout. If none is displayed, start a new one."""
        if self.version is None:
            return self.adding(gap_layout)
        is_edited = self.version.is_edited or gap_layout.gaps != self.version.gap_layout.gaps
        return self.with_version(replace(self.version, gap_layout=gap_layout, is_edited=is_edited))

    def with_version_copied(self, name: str = "") -> "AlignmentEdits":
        """Keep the displayed version as it is, and display a copy of it."""
        assert self.version is not None
        old = self.version
        return self.adding(old.gap_layout, name, origin=old.origin, is_edited=old.is_edited)

    def with_version(self, version: Version | None) -> "AlignmentEdits":
        """Replace the displayed version, or with None remove it."""
        assert self.current is not None
        before, after = self.versions[: self.current], self.versions[self.current + 1 :]
        if version is None:
            return replace(self, versions=before + after, current=None)
        return replace(self, versions=(*before, version, *after))

    def with_row_settings(self, **changes: object) -> "AlignmentEdits":
        return replace(self, rows=replace(self.rows, **changes))  # type: ignore[arg-type]

    def swapped(self) -> "AlignmentEdits":
        """Return the edits of a pair, for the pair the other way round."""
        return AlignmentEdits(
            self.regions[::-1], self.constraints.swapped(), self._versions_of((1, 0)), self.current
        )

    def of_two_rows(self, a: int, b: int) -> "AlignmentEdits":
        """Return a multiple alignment as the edits of two of its rows. All its columns stay, so a
        column has the same number in both."""
        regions, constraints = (
            (self.regions[a], self.regions[b]),
            self.constraints.of_two_rows(a, b),
        )
        # An origin says how all the rows were aligned, which is not how these two were.
        versions = tuple(replace(each, origin="") for each in self._versions_of((a, b)))
        return AlignmentEdits(regions, constraints, versions, self.current)

    def without_rows(self, removed: Collection[int]) -> "AlignmentEdits":
        """Remove rows from every version of a multiple alignment. The columns stay."""
        kept = [row for row in range(len(self.regions)) if row not in removed]
        new, old = {row: index for index, row in enumerate(kept)}, self.rows
        groups = (
            tuple((new[row], k) for row, k in pin if row in new) for pin in self.constraints.groups
        )
        settings = RowSettings(
            order=tuple(new[row] for row in old.order if row in new),
            hidden=frozenset(new[row] for row in old.hidden if row in new),
            locked=frozenset(new[row] for row in old.locked if row in new),
            reference=None if old.reference is None else new.get(old.reference),
            tracks=tuple((new[row], name, text) for row, name, text in old.tracks if row in new),
        )
        if len(settings.hidden) == len(kept):
            settings = replace(settings, hidden=frozenset())
        return AlignmentEdits(
            tuple(self.regions[row] for row in kept),
            Constraints(groups=tuple(sorted(pin for pin in groups if len(pin) > 1))),
            self._versions_of(kept),
            self.current,
            settings,
        )

    def with_rows(
        self, added: tuple[SequenceRegion, ...], layouts: list[GapLayout]
    ) -> "AlignmentEdits":
        """Add rows at the bottom. `layouts` has the new layout of each version."""
        new_rows = range(len(self.regions), len(self.regions) + len(added))
        versions = (
            replace(each, gap_layout=layout)
            for each, layout in zip(self.versions, layouts, strict=True)
        )
        grown = replace(self, regions=self.regions + added, versions=tuple(versions))
        return grown.with_row_settings(
            order=(*self.rows.order, *new_rows) if self.rows.order else ()
        )

    def _versions_of(self, rows: Collection[int]) -> tuple[Version, ...]:
        return tuple(
            replace(each, gap_layout=each.gap_layout.only_rows(rows)) for each in self.versions
        )
