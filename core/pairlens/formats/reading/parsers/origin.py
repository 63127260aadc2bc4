"""What every reader yields, and how it reports a change or refuses."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple, NoReturn

from pairlens.editing.gap_layout import check_size
from pairlens.errors import FormatError, LimitError
from pairlens.sequences.features import Feature
from pairlens.sequences.sequence import Sequence


class RawTrack(NamedTuple):
    """Annotation with a character for each column, of a whole alignment or of one row."""

    name: str
    text: str


class RawRecord(NamedTuple):
    """A record as a parser finds it.

    `letters` may be empty, or still hold gaps, lower case, `?` and a final stop.
    """

    id: str
    description: str
    letters: str
    features: tuple[Feature, ...] = ()
    tracks: tuple[RawTrack, ...] = ()
    circular: bool = False


class EndOfAlignment:
    """Follows the rows of each alignment, in a format that holds only alignments."""


END_OF_ALIGNMENT = EndOfAlignment()
Record = RawRecord | list[Sequence] | RawTrack | EndOfAlignment
"""What a parser yields. A list holds finished sequences that needed no repair."""


class Purpose(Enum):
    """What a file is being read for."""

    SEQUENCES = auto()
    """Its sequences, without their gaps."""
    ROWS = auto()
    """The gapped rows of all its alignments, to choose from or to count in."""
    ALIGNMENT = auto()
    """Its first alignment, whole: with annotation and numbering, even if some rows are short."""


@dataclass(slots=True)
class Origin:
    """The file or text that is being read. It collects notices, and names itself in errors."""

    source: str
    """The name of the content in messages."""
    name: str
    """The name to give a record that has none."""
    purpose: Purpose = Purpose.SEQUENCES
    notices: dict[str, None] = field(default_factory=dict)

    def note(self, change: str) -> None:
        self.notices[f"{self.source}: {change}."] = None

    def withdraw(self, change: str) -> None:
        self.notices.pop(f"{self.source}: {change}.", None)

    def refuse(self, line: int, cause: str) -> NoReturn:
        raise FormatError(f"{self.source}, line {line}: {cause}.")

    def check_size(self, rows: int, columns: int) -> None:
        """Refuse an alignment that is too large to open. Parsers call this as early as they can."""
        if self.purpose is Purpose.ALIGNMENT:
            try:
                check_size(rows, columns)
            except LimitError as error:
                raise LimitError(f"{self.source} cannot be opened. {error}") from None


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def last_line(text: str) -> int:
    return line_at(text, len(text.rstrip()))


def shortened(text: str) -> str:
    """Quote a text for a message, cut to 40 characters."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
