"""What every reader yields, and how it reports a change or refuses."""

from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from pairlens.errors import FormatError
from pairlens.sequences.features import Feature
from pairlens.sequences.sequence import Sequence


class RawRecord(NamedTuple):
    """A record as a parser finds it.

    `letters` may be empty, or still hold gaps, lower case, `?` and a final stop.
    """

    id: str
    description: str
    letters: str
    features: tuple[Feature, ...] = ()


Record = RawRecord | list[Sequence]
"""What a parser yields: a raw record, or finished sequences that needed no repair."""


@dataclass(slots=True)
class Origin:
    """The file or text that is being read. It collects notices, and names itself in errors."""

    source: str
    """The name of the content in messages."""
    name: str
    """The name to give a record that has none."""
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
    """Quote a text for a message, cut to 40 characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
