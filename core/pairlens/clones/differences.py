"""Weighs what the reads show against each other, into one list of differences."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pairlens.clones.calls import GOOD, SURE
from pairlens.clones.changes import Change
from pairlens.clones.hgvs import CodingSequence, Effect
from pairlens.clones.placing import Observation, PlacedRead
from pairlens.sequences.features import Feature

_SURE_TOGETHER = 45
"""Reads that each have a good quality make a difference confident if their qualities reach this."""
_UNINFORMATIVE = "source", "gene", "mRNA", "variation"


@dataclass(frozen=True, slots=True)
class Difference:
    """One way in which a clone differs from its reference, on the reference's strand."""

    start: int
    """The index of the first changed base, or for an insertion of the base that follows it. In a
    repeat, an insertion or a deletion stands as far left as it can."""
    reference: str
    alternative: str
    quality: int
    """The best Phred quality among the reads that show it."""
    confident: bool
    reads: tuple[str, ...]
    contradicting: tuple[str, ...]
    """The reads that show the reference here, with good quality."""
    share: float | None = None
    """For a mixed signal, the share of it that has the alternative."""
    feature: str | None = None
    coding: str | None = None
    protein: str | None = None
    effect: Effect | None = None

    @property
    def mixed(self) -> bool:
        return self.share is not None

    @property
    def position(self) -> int:
        """The first changed base, from 1. An insertion follows its position."""
        return self.start + bool(self.reference)

    @property
    def change(self) -> Change:
        return Change(self.start, self.reference, self.alternative)


def weigh(reads: list[PlacedRead], bases: str) -> tuple[list[Difference], int]:
    """Return the differences from left to right, and how many poor calls a sure read overrules."""
    seen: dict[Change, list[tuple[PlacedRead, Observation]]] = defaultdict(list)
    for read in reads:
        for observation in read.observations:
            seen[observation.change].append((read, observation))
    found, overruled = [], 0
    for change, own in sorted(
        seen.items(), key=lambda item: (item[0].start, item[0].stop, item[0])
    ):
        qualities, showing = [x.quality for _, x in own], [read for read, _ in own]
        against = {x: _agreement(x, change, bases) for x in reads if x not in showing}
        objection = max(against.values(), default=0)
        if max(qualities) < GOOD and objection >= SURE:
            overruled += 1
            continue
        is_sure = max(qualities) >= SURE or sum(x for x in qualities if x >= GOOD) >= _SURE_TOGETHER
        shares = [x.share for _, x in own if x.share is not None]
        found.append(
            Difference(
                *change,
                quality=max(qualities),
                confident=is_sure and objection < min(SURE, max(qualities)),
                reads=tuple(read.name for read in showing),
                contradicting=tuple(x.name for x, quality in against.items() if quality >= GOOD),
                share=sum(shares) / len(shares) if shares else None,
            )
        )
    return found, overruled


def _agreement(read: PlacedRead, change: Change, bases: str) -> int:
    """Return the quality with which a read shows the reference along a change and its repeat."""
    flank = change.is_indel
    first = (change.start - flank - read.span[0]) % len(bases)
    last = first + change.rightmost(bases).stop - change.start + 2 * flank
    return int(read.agreement[first:last].min()) if last <= len(read.agreement) else 0


def joined(
    found: list[Difference], bases: str, genes: list[CodingSequence]
) -> Iterator[Difference]:
    """Join confident differences that touch or share a codon, since each alone would name the wrong
    amino acid."""
    pending: Difference | None = None
    for each in found:
        if not each.confident or each.mixed:
            yield each
        elif pending is not None and _belong_together(pending.change, each.change, genes):
            between = bases[pending.change.stop : each.start]
            pending = replace(
                pending,
                reference=pending.reference + between + each.reference,
                alternative=pending.alternative + between + each.alternative,
                quality=min(pending.quality, each.quality),
                reads=tuple(dict.fromkeys(pending.reads + each.reads)),
            )
        else:
            yield from [pending] if pending else ()
            pending = each
    yield from [pending] if pending else ()


def _belong_together(left: Change, right: Change, genes: list[CodingSequence]) -> bool:
    if right.start - left.stop != 1 or left.is_indel or right.is_indel:
        return right.start == left.stop
    codons = ((gene.codon_of(left.stop - 1), gene.codon_of(right.start)) for gene in genes)
    return any(one is not None and one == other for one, other in codons)


def annotated(each: Difference, features: list[Feature], genes: list[CodingSequence]) -> Difference:
    """Add the first CDS that a difference changes, or else the shortest feature that it lies in."""
    for gene in genes:
        if (found := gene.consequence(each.change)) is not None:
            return replace(each, feature=gene.feature.label, **found._asdict())
    start, stop = each.change.start, each.change.stop
    holding = [
        (last - first, feature.label)
        for feature in features
        for first, last in feature.spans
        if feature.kind not in _UNINFORMATIVE and start < last and first < stop
    ]
    return replace(each, feature=min(holding)[1]) if holding else each
