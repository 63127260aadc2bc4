"""A named run of residues that remembers where in its record it came from."""

import re
from copy import copy
from dataclasses import KW_ONLY, dataclass, field, replace

from pairlens.errors import SequenceError
from pairlens.sequences.features import Feature, Span
from pairlens.sequences.kinds import Kind, detect_kind
from pairlens.sequences.reads import Read
from pairlens.sequences.structure import DSSP_LETTERS

_NOT_A_RESIDUE = re.compile(r"[^A-Za-z*]")
_COMPLEMENTS = {
    Kind.DNA: str.maketrans("ACGTURYKMBDHV", "TGCAAYRMKVHDB"),
    Kind.RNA: str.maketrans("ACGTURYKMBDHV", "UGCAAYRMKVHDB"),
}
_set = object.__setattr__


@dataclass(frozen=True)
class Sequence:
    """A named DNA, RNA or protein sequence, or a part of one.

    Residues are the letters A to Z, kept in upper case, and `*` for a stop. A part or a reverse
    complement keeps the numbering of its record: see `position`.

    >>> part = Sequence("gattaca", "demo").part(1, 4).reverse_complement()
    >>> part.residues, part.position(0), part.position(2)
    ('AAT', 4, 2)
    """

    residues: str
    id: str = "sequence"
    _: KW_ONLY
    description: str = ""
    stated_kind: Kind | None = None
    offset: int = 0
    reverse: bool = False
    features: tuple[Feature, ...] = field(default=(), repr=False, hash=False)
    """All the features of the whole record, in the record's positions."""
    beyond: int = field(default=0, repr=False, compare=False)
    """The number of the record's residues after this part; `offset` counts those before it. It is
    negative for a part that runs on across the origin of a circle."""
    circular: bool = field(default=False, repr=False)
    """Whether its last residue is followed by its first, as in a plasmid. A part is linear."""
    numbering: tuple[str, ...] = field(default=(), repr=False, hash=False)
    """For a chain of a structure, its authors' number of each residue, such as `60A`. It is empty
    for a residue that has none."""
    as_read: Read | None = field(default=None, repr=False, hash=False)
    """For a read of a clone, the qualities and the trace of the whole record. Anything with an
    attribute called `read` would be taken for a file."""
    _guess: Kind | None = field(default=None, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not self.residues:
            raise SequenceError(f"Sequence {self.id} is empty.")
        all_letters = self.residues.isascii() and self.residues.encode().isalpha()  # far quicker
        if not all_letters and (stray := _NOT_A_RESIDUE.search(self.residues)):
            raise SequenceError(
                f"Sequence {self.id} has {stray[0]!r} at position {stray.start() + 1}, "
                "which is not a residue."
            )
        _set(self, "residues", self.residues.upper())
        if self.stated_kind is not None:
            _set(self, "stated_kind", Kind.named(self.stated_kind))

    @classmethod
    def of_capitals(cls, residues: str, id: str, description: str) -> "Sequence":
        """Make a sequence from capitals that a reader has checked already.

        Checking them again would double the time to load a database.
        """
        sequence = object.__new__(cls)
        _set(sequence, "residues", residues)
        _set(sequence, "id", id)
        _set(sequence, "description", description)
        return sequence

    def as_row(self, kind: Kind, offset: int = 0, *, reverse: bool = False) -> "Sequence":
        """Return the same residues with an alignment's kind and numbering. Unlike `replace`, this
        does not check them again."""
        row = copy(self)
        _set(row, "stated_kind", kind)
        _set(row, "offset", offset)
        _set(row, "reverse", reverse)
        return row

    def __len__(self) -> int:
        return len(self.residues)

    @property
    def kind(self) -> Kind:
        kind = self.stated_kind or self._guess
        if kind is None:
            kind = detect_kind(self.residues)
            _set(self, "_guess", kind)
        return kind

    def position(self, index: int) -> int:
        """The 1-based position in the record of the residue at this 0-based index."""
        position = self.offset + (len(self) - index if self.reverse else index + 1)
        return (position - 1) % self.record_length + 1 if self.crosses_origin else position

    @property
    def crosses_origin(self) -> bool:
        """Whether it holds the last residue of a circular record, and goes on with the first."""
        return self.beyond < 0

    def number(self, index: int) -> str:
        """The number by which a residue is known: its authors' in a structure, or its position."""
        return self.numbering[index] if self.numbering else f"{self.position(index):,}"

    def index_of_number(self, number: str) -> int | None:
        """The inverse of `number`, or None if no residue has it."""
        if self.numbering:
            wanted = number.upper()
            return self.numbering.index(wanted) if wanted and wanted in self.numbering else None
        is_whole = number.isdecimal() and len(number) < 19
        index = self.index_of(int(number)) if is_whole else -1
        return index if 0 <= index < len(self) else None

    @property
    def secondary_structure(self) -> str:
        """One of `H`, `G`, `I`, `E` and `-` for each residue, from the features."""
        states = ["-"] * len(self)
        for feature in self.features:
            for span in feature.spans if feature.kind in DSSP_LETTERS else ():
                for index in self.indices_of(span):
                    states[index] = DSSP_LETTERS[feature.kind]
        return "".join(states)

    def positions(self, start: int, stop: int) -> list[int]:
        """Return the record positions of the first and the last of these residues."""
        return [self.position(start), self.position(stop - 1)]

    def index_of(self, position: int) -> int:
        """The inverse of `position`. It may lie outside the sequence."""
        index = len(self) + self.offset - position if self.reverse else position - self.offset - 1
        is_on_circle = self.crosses_origin and 0 < position <= self.record_length
        return index % self.record_length if is_on_circle else index

    def indices_of(self, span: Span) -> range:
        """Return the indices of this sequence's residues that lie in a span of the record.

        If the cut of a rotated circle parts them, this is the longer piece.
        """
        if self.crosses_origin:
            size, turn = span[1] - span[0], self.record_length
            first = self.index_of(span[1] if self.reverse else span[0] + 1) % turn
            pieces = (range(max(x, 0), min(x + size, len(self))) for x in (first, first - turn))
            return max(pieces, key=len)
        first, last = sorted((self.index_of(span[0] + 1), self.index_of(span[1])))
        return range(max(first, 0), min(last + 1, len(self)))

    @property
    def record_length(self) -> int:
        return self.offset + len(self) + self.beyond

    def between(self, start: int, stop: int) -> str:
        """Return the residues from `start` to `stop`, which on a circle may lie past the end."""
        return self.residues[start:stop] + self.residues[: max(stop - len(self), 0)]

    def part(self, start: int, end: int) -> "Sequence":
        """Residues `start` to `end`, 0-based and half-open.

        On a circle, `end` may lie beyond the length, up to one whole turn from `start`.
        """
        if start >= end and start < len(self):
            raise SequenceError(
                f"The range {start + 1} to {end} of {self.id} ends before it starts."
            )
        if not 0 <= start < min(end, len(self)) or end > len(self) + start * self.circular:
            raise SequenceError(
                f"The range {start + 1} to {end} does not lie within {self.id}, "
                f"which runs from 1 to {len(self)}."
            )
        size, rest = end - start, max(end - len(self), 0)
        offset = (self.offset + (len(self) - end if self.reverse else start)) % self.record_length
        beyond = self.record_length - offset - size
        return replace(
            self,
            residues=self.between(start, end),
            numbering=self.numbering[start:end] + self.numbering[:rest],
            circular=self.circular and size == len(self),
            stated_kind=self.kind,  # a short part says too little to be judged on its own
            offset=offset,
            beyond=beyond,
            features=tuple(x.cut_at(offset) for x in self.features)
            if beyond < 0
            else self.features,
        )

    def reverse_complement(self) -> "Sequence":
        kind = self.kind
        if not kind.is_nucleotide:
            raise SequenceError(f"{self.id} is a protein, so it has no reverse complement.")
        residues = self.residues.translate(_COMPLEMENTS[kind])[::-1]
        return replace(
            self,
            residues=residues,
            numbering=self.numbering[::-1],
            stated_kind=kind,
            reverse=not self.reverse,
        )


def are_nucleotides(a: Sequence, b: Sequence) -> bool:
    """Return whether both are nucleotides.

    A peptide can look like DNA but not the reverse, so one protein makes it a protein pair.
    """
    return a.kind.is_nucleotide and b.kind.is_nucleotide
