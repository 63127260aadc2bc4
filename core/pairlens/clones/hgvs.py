"""Names what a change does to a coding sequence and to its protein, in HGVS's notation."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from pairlens.clones.calls import reverse_complement
from pairlens.clones.changes import Change
from pairlens.sequences.features import Feature
from pairlens.sequences.translation import translate_from_every_base

_READ_ON = 6000  # bases after a CDS in which a lost stop is looked for


class Effect(StrEnum):
    """What a change does to a protein."""

    SILENT = "silent"
    MISSENSE = "missense"
    STOP = "stop"
    FRAMESHIFT = "frameshift"
    IN_FRAME = "in-frame indel"
    START_LOST = "start lost"
    STOP_LOST = "stop lost"
    EDGE = "edge of the CDS"
    """It reaches over the end of a CDS or of one of its exons, or changes a splice site."""


class Consequence(NamedTuple):
    """A change as seen from one CDS. What cannot be said is None."""

    coding: str | None
    protein: str | None
    effect: Effect | None


@dataclass(frozen=True, eq=False)
class CodingSequence:
    """A CDS feature of a reference, whose spans are indices into its `bases`."""

    feature: Feature
    bases: str
    code: int
    circular: bool = False

    @property
    def _is_reverse(self) -> bool:
        return self.feature.strand < 0

    @cached_property
    def _positions(self) -> dict[int, int]:
        """The index in the CDS of each of the reference's bases that it holds."""
        step = -1 if self._is_reverse else 1
        places = (place for span in self.feature.spans for place in range(*span)[::step])
        return {place: index for index, place in enumerate(places)}

    @cached_property
    def _coding(self) -> str:
        return "".join(self._oriented(self.bases[slice(*span)]) for span in self.feature.spans)

    @cached_property
    def _following(self) -> str:
        start, stop = self.feature.spans[-1]
        before, after = self.bases[:start], self.bases[stop:]
        if self._is_reverse:
            return reverse_complement((self.bases * self.circular + before)[-_READ_ON:])
        return (after + self.bases * self.circular)[:_READ_ON]

    def _oriented(self, bases: str) -> str:
        return reverse_complement(bases) if self._is_reverse else bases

    def codon_of(self, place: int) -> int | None:
        return None if (index := self._positions.get(place)) is None else index // 3

    def consequence(self, change: Change) -> Consequence | None:
        """Return None if the change leaves this CDS alone. In a repeat it counts as far towards the
        3′ end as it can stand, and never as in the CDS if it can stand outside."""
        ends = change.leftmost(self.bases), change.rightmost(self.bases)
        if not all(map(self._touches, ends)):
            return None
        inside = next(
            filter(None, map(self._inside, ends[::-1] if not self._is_reverse else ends)), None
        )
        if inside is None:
            return Consequence(None, "p.?", Effect.EDGE)
        inside = inside.rightmost(self._coding)
        return Consequence(f"c.{_of_dna(inside, self._coding)}", *self._of_protein(inside))

    def _touches(self, change: Change) -> bool:
        """The two bases at each end of an intron count, since splicing needs them."""
        spans, reach = sorted(self.feature.spans), 2
        for number, (start, stop) in enumerate(spans):
            start -= reach * (number > 0 and start - spans[number - 1][1] > 2 * reach)
            stop += reach * (number + 1 < len(spans) and spans[number + 1][0] - stop > 2 * reach)
            if change.start < stop and start < change.stop:
                return True
        return False

    def _inside(self, change: Change) -> Change | None:
        """Return the change in the positions of the CDS, if it lies within one of its exons."""
        flank = not change.reference
        places = range(change.start - flank, change.stop + flank)
        indices = [self._positions[place] for place in places if place in self._positions]
        if len(indices) < len(places) or max(indices) - min(indices) >= len(places):
            return None
        return Change(min(indices) + flank, *map(self._oriented, change[1:]))

    def _translated(self, bases: str) -> str:
        """Return the protein up to its first stop, with the `*`."""
        residues, stop, _ = translate_from_every_base(bases, self.code, reverse=False)[
            ::3
        ].partition("*")
        return residues + stop

    def _of_protein(self, change: Change) -> tuple[str | None, Effect | None]:
        old = self._translated(self._coding)
        if len(old) < len(self._coding) // 3 or change.start // 3 >= len(old):
            return None, None  # it has inner stops: its frame or its genetic code is another
        following = self._following if old.endswith("*") else ""
        new = self._translated(change.applied_to(self._coding) + following)
        is_shifted = (len(change.alternative) - len(change.reference)) % 3 != 0
        if change.start < 3 and change.applied_to(self._coding)[:3] != "ATG" == self._coding[:3]:
            return "p.(Met1?)", Effect.START_LOST
        text, effect = _compared(old, new, change.start // 3, is_shifted=is_shifted)
        return f"p.({text})", effect


def _of_dna(change: Change, bases: str) -> str:
    start, old, new = change
    if len(old) == len(new) == 1:
        return f"{start + 1}{old}>{new}"
    if old:
        return f"{_span(start + 1, change.stop)}del" + (f"ins{new}" if new else "")
    if bases[:start].endswith(new):
        return f"{_span(start - len(new) + 1, start)}dup"
    return f"{start}_{start + 1}ins{new}"


def _span(first: object, last: object) -> str:
    return f"{first}" if first == last else f"{first}_{last}"


def _three(residues: str) -> str:
    from Bio.SeqUtils import seq3

    return str(seq3(residues))


def _shared(one: str, other: str) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))))


def _compared(old: str, new: str, codon: int, *, is_shifted: bool) -> tuple[str, Effect]:
    def named(index: int) -> str:
        return f"{_three(old[index])}{index + 1}"

    if old == new:
        return f"{named(codon)}=", Effect.SILENT
    first = min(_shared(old, new), len(old) - 1)
    end = len(new) - first if new.endswith("*") else None
    if old[first] == "*":
        return (
            f"{named(first)}{_three(new[first:][:1])}extTer{end - 1 if end else '?'}",
            Effect.STOP_LOST,
        )
    kept = _shared(old[first:][::-1], new[first:][::-1])
    is_cut = not is_shifted and kept <= 1 < len(old) - first - 1 and len(new) < len(old)
    if new[first:] == "*":
        return f"{named(first)}Ter", Effect.FRAMESHIFT if is_shifted else Effect.STOP
    if is_shifted:
        return f"{named(first)}{_three(new[first:][:1])}fsTer{end or '?'}", Effect.FRAMESHIFT
    if is_cut:
        return f"{named(first)}delins{_three(new[first:])}", Effect.STOP
    gone, added = old[first : len(old) - kept], new[first : len(new) - kept]
    if len(gone) == len(added) == 1:
        return f"{named(first)}{_three(added)}", Effect.MISSENSE
    effect = Effect.MISSENSE if len(gone) == len(added) else Effect.IN_FRAME
    if gone:
        where = _span(named(first), named(first + len(gone) - 1))
        return f"{where}del" + (f"ins{_three(added)}" if added else ""), effect
    if old[:first].endswith(added):
        return f"{_span(named(first - len(added)), named(first - 1))}dup", effect
    return f"{named(first - 1)}_{named(first)}ins{_three(added)}", effect
