"""Motifs, and the bonus that an alignment earns by pairing their occurrences."""

import re
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Literal

from pairlens.errors import PatternError, ScoringError
from pairlens.motifs.pattern import parse_pattern

Number = int | float
DEFAULT_FACTOR = 2
LARGEST_FACTOR, LARGEST_BONUS = 1000, 10**6


@dataclass(frozen=True, slots=True)
class Motif:
    """A PROSITE pattern. In DNA and RNA its letters are IUPAC codes, sought on both strands."""

    pattern: str
    name: str = ""
    _: KW_ONLY
    weight: Number | None = None
    """The motif's own weight, which replaces the overall one."""
    accession: str = ""
    description: str = ""
    molecule: Literal["protein", "nucleotide"] | None = None
    """None means either kind of molecule, as far as the pattern's letters allow."""
    frequent: bool = False
    on: bool = True
    colour: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.pattern, str):
            raise PatternError(f"A pattern is a string, not {self.pattern!r}.")
        parse_pattern(self.pattern)
        if self.colour is not None and not re.fullmatch("#[0-9a-fA-F]{6}", self.colour):
            raise PatternError(f"A motif's colour is written as #rrggbb, not {self.colour!r}.")

    @property
    def key(self) -> str:
        return self.accession or self.label

    @property
    def label(self) -> str:
        return self.name or self.accession or self.pattern


@dataclass(frozen=True)
class Weighting:
    """Motifs and their weights (Comet, 1998, equation 4.2).

    The score of two paired occurrences is multiplied by the weight or, if `additive`, has the
    weight added to it.
    """

    motifs: tuple[Motif, ...] = ()
    weight: Number = 1
    additive: bool = False
    trim: bool = False
    """Whether runs of x at the ends of a pattern go unweighted (section 4.5)."""

    @property
    def neutral(self) -> int:
        return 0 if self.additive else 1

    def weight_of(self, motif: Motif) -> Number:
        return self.weight if motif.weight is None else motif.weight

    def check(self) -> None:
        most = LARGEST_BONUS if self.additive else LARGEST_FACTOR
        for weight in {self.weight, *map(self.weight_of, self.motifs)}:
            if not (isinstance(weight, int | float) and self.neutral <= weight <= most):
                what = "bonus" if self.additive else "weight"
                raise ScoringError(
                    f"A motif's {what} must be {self.neutral} to {most:,}, not {weight!r}."
                )

    @cached_property
    def in_force(self) -> "Weighting | None":
        """The part of this weighting that affects scores, or None.

        Colours and motifs of neutral weight are left out, so that changing them causes no
        realignment.
        """
        weighted = (m for m in self.motifs if m.on and self.weight_of(m) != self.neutral)
        motifs = tuple(m if m.colour is None else replace(m, colour=None) for m in weighted)
        return replace(self, motifs=motifs) if motifs else None

    def as_additive(self, additive: bool) -> "Weighting":
        """Switch between factors and bonuses.

        All weights are reset, since a factor makes no sense as a bonus.
        """
        if additive == self.additive:
            return self
        return replace(self, additive=additive).without_weights()

    def with_one_weight(self) -> "Weighting":
        motifs = tuple(m if m.weight is None else replace(m, weight=None) for m in self.motifs)
        return replace(self, motifs=motifs)

    def without_weights(self) -> "Weighting":
        return replace(self.with_one_weight(), weight=self.neutral)

    def with_motif(self, place: int, motif: Motif | None) -> "Weighting":
        changed = () if motif is None else (motif,)
        return replace(self, motifs=(*self.motifs[:place], *changed, *self.motifs[place + 1 :]))

    def adding(self, added: tuple[Motif, ...]) -> "Weighting":
        """Return this weighting with more motifs.

        A motif that is already present, by accession or else by name, takes the new pattern and
        keeps the user's switch, colour and weight.
        """
        known = {motif.key: motif for motif in self.motifs}
        named = {motif.label: motif for motif in self.motifs}
        for motif in added:
            old = known.get(motif.key) or named.get(motif.label, motif)
            if old.accession and motif.accession and old.accession != motif.accession:
                old = motif
            new = replace(motif, on=old.on, colour=old.colour, weight=old.weight)
            known[old.key] = replace(new, accession=motif.accession or old.accession)
        return replace(self, motifs=tuple(known.values()))
