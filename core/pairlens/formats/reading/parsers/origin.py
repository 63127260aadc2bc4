"""What every reader yields, and how it reports a change or refuses."""

from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from pairlens.errors import FormatError
from pairlens.sequences.features import Feature
from pairlens.sequences.sequence import Sequence


class RawRecord(NamedTuple):
    """`letters` may still hold gaps, lower case, `?` and a final stop, or be empty."""

    id: str
    description: str
    letters: str
    features: tuple[Feature, ...] = ()


Record = RawRecord | list[Sequence]
"""A reader that finds nothing to mend in a run of records may make their sequences itself."""


@dataclass(slots=True)
class Origin:
    source: str
    """Stands for the content in messages."""
    name: str
    """For a record that has none."""
    notices: dict[str, None] = field(default_factory=dict)

    def note(self, change: str) -> None:
        self.notices[f"{self.source}: {change}."] = None

    def refuse(self, line: int, cause: str) -> NoReturn:
        raise FormatError(f"{self.source}, line {line}: {cause}.")


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def last_line(text: str) -> int:
    return line_at(text, len(text.rstrip()))


def shortened(text: str) -> str:
    """For quoting in a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
