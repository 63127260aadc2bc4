"""What a user adds to a record for a figure: marks, a display name, a group and a structure."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum

from pairlens.sequences.features import Feature, Span


class MarkShape(StrEnum):
    """How a mark is drawn. A triangle, a star or a dot stands under each of its residues."""

    TRIANGLE = "triangle"
    STAR = "star"
    DOT = "dot"
    BOX = "box"
    SHADE = "shade"
    BAR = "bar"

    @property
    def is_symbol(self) -> bool:
        return self in (MarkShape.TRIANGLE, MarkShape.STAR, MarkShape.DOT)

    @property
    def default_colour(self) -> str:
        own = {MarkShape.SHADE: "#ffe97a", MarkShape.BAR: "#a9cdf0", MarkShape.BOX: "#00875f"}
        return own.get(self, "#2f68ae")


class Italics(StrEnum):
    """Which part of a display name is set in italics."""

    NONE = "none"
    SPECIES = "species"
    """The first two words."""
    ALL = "all"


@dataclass(frozen=True, slots=True)
class Mark:
    """A mark on some residues of a record."""

    shape: MarkShape
    span: Span
    """0-based and half-open, in the positions of the record."""
    colour: str
    label: str = ""
    all_rows: bool = False
    """Whether it marks the columns that hold these residues, in every row."""


@dataclass(frozen=True, slots=True)
class Annotation:
    """All that the user has added to one record."""

    display_name: str = ""
    italics: Italics = Italics.NONE
    group: str = ""
    """Neighbouring rows of one group get a bracket with its name."""
    marks: tuple[Mark, ...] = ()
    structure: tuple[Feature, ...] = ()
    """The secondary structure that was attached, in place of any among the record's features."""

    def __bool__(self) -> bool:
        return self != Annotation()

    def joined(self, added: "Annotation") -> "Annotation":
        """Return this with the other's marks added, and with whatever else the other sets."""
        is_named = bool(added.display_name) or added.italics is not Italics.NONE
        return Annotation(
            added.display_name or self.display_name,
            added.italics if is_named else self.italics,
            added.group or self.group,
            tuple(dict.fromkeys(self.marks + added.marks)),
            added.structure or self.structure,
        )

    def moved(self, move: Callable[[Span], Span | None]) -> "Annotation":
        """Return this after residues were inserted or deleted. `move` gives a span's new place,
        or None if nothing is left of it."""
        marks = (replace(x, span=span) for x in self.marks if (span := move(x.span)))
        elements = (
            replace(each, spans=tuple(filter(None, map(move, each.spans))))
            for each in self.structure
        )
        return replace(self, marks=tuple(marks), structure=tuple(x for x in elements if x.spans))

    def italic_length(self, name: str) -> int:
        """Return how many characters at the start of a name are in italics."""
        if self.italics is Italics.SPECIES:
            return len(" ".join(name.replace("_", " ").split(" ")[:2]))
        return len(name) if self.italics is Italics.ALL else 0


Annotations = dict[int, Annotation]
"""The annotation of those rows or records that have any, by their indices."""


def joined(annotations: Annotations, added: Annotations) -> Annotations:
    return annotations | {k: annotations.get(k, Annotation()).joined(x) for k, x in added.items()}
