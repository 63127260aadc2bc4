"""A minisatellite map: a record of named repeat units."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, replace

from pairlens.errors import SequenceError
from pairlens.sequences.kinds import detect_kind
from pairlens.sequences.sequence import Sequence

_LONG_FOR_A_MAP = 100
Legend = tuple[tuple[str, str], ...]
"""The name and the DNA of each variant."""


@dataclass(frozen=True)
class Map(Sequence):
    """A minisatellite map: a record whose elements are named repeat units.

    There may be more variants than letters, so `residues` holds only an X for each unit.
    """

    _: KW_ONLY
    units: tuple[str, ...] = ()
    legend: Legend = field(default=(), repr=False)
    separator: str = field(default="", compare=False)
    """The separator with which the units were written."""

    def __post_init__(self) -> None:
        """Skip the checks of `Sequence`: a map may be empty, and still has a distance."""

    @classmethod
    def of(
        cls,
        units: Iterable[str],
        id: str = "map",
        description: str = "",
        legend: Legend = (),
        separator: str = "",
    ) -> "Map":
        names = tuple(units)
        used = set(names)
        return cls(
            "X" * len(names),
            id,
            description=description,
            units=names,
            legend=tuple(entry for entry in legend if entry[0] in used),
            separator=separator or (" " if any(len(name) > 1 for name in used) else ""),
        )

    def part(self, start: int, end: int) -> "Map":
        cut = super().part(start, end)
        assert isinstance(cut, Map)
        return replace(cut, units=self.units[start:end])


def as_map(record: Sequence) -> Map:
    """Return a record as a map. Each letter of an ordinary record becomes a unit."""
    if isinstance(record, Map):
        return record
    whole = Map.of(record.residues, record.id, record.description)
    return replace(whole, offset=record.offset, beyond=record.beyond)


def may_be_uncut_dna(record: Map) -> bool:
    return (
        len(record) > _LONG_FOR_A_MAP and detect_kind("".join(record.units).upper()).is_nucleotide
    )


def separator_of(maps: Iterable[Map]) -> str:
    """Return a separator with which all of these maps can be written."""
    return next((each.separator for each in maps if each.separator), "")


def legend_of(records: Iterable[Sequence]) -> Legend:
    entries = {entry for each in records if isinstance(each, Map) for entry in each.legend}
    return tuple(sorted(entries, key=lambda entry: (len(entry[0]), entry)))


def without_maps(records: Iterable[Sequence]) -> tuple[Sequence, ...]:
    return tuple(record for record in records if not isinstance(record, Map))


def refuse_maps(*records: Sequence) -> None:
    for record in records:
        if isinstance(record, Map):
            raise SequenceError(f"{record.id} is a minisatellite map, and has no residues.")
