"""Stacks a sequence's features in lanes, and computes their outlines for any range of it."""

from bisect import bisect
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from pairlens.sequences.features import Feature, name_of_kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.structure import STRUCTURE_KINDS

HIDDEN_BY_DEFAULT = (
    *("source", "variation", "misc_difference", "STS"),
    *("VARIANT", "VAR_SEQ", "VARSPLIC", "CONFLICT", "MUTAGEN", "COMPBIAS"),
    *STRUCTURE_KINDS,
    "TURN",
)
"""These kinds of feature cover the whole sequence, come by the hundred, or have the track of
secondary structure."""
_FAMILIES = {
    "#f6c667": "CDS DOMAIN",
    "#a9cdf0": "exon REGION Region HELIX",
    "#c9d4e4": "gene mRNA CHAIN Protein mat_peptide PEPTIDE prim_transcript",
    "#8fd6c2": "promoter regulatory enhancer RBS terminator MOTIF STRAND",
    "#cdb3ea": "sig_peptide transit_peptide SIGNAL TRANSIT PROPEP TRANSMEM tRNA rRNA ncRNA TURN",
    "#f2a07b": "ACT_SITE BINDING METAL SITE Site protein_bind primer_bind DNA_BIND ZN_FING",
    "#e9a6c9": "MOD_RES CARBOHYD LIPID DISULFID CROSSLNK Bond rep_origin",
    "#c4dd8f": "REPEAT COILED repeat_region LTR",
}
_COLOURS = {kind: colour for colour, kinds in _FAMILIES.items() for kind in kinds.split()}
_OTHER = "#dcd8cf"

Extent = tuple[float, float]


@dataclass(frozen=True, slots=True)
class FeatureBand:
    """A feature, motif or hit that is marked along the residues of an aligned sequence."""

    kind: str
    label: str
    colour: str
    spans: tuple[range, ...]
    """Indices of residues, in ascending order."""
    direction: int = 0
    """1 if its arrow points at its last residue, -1 at its first, and 0 if it has no arrow here."""
    about: str = ""
    leads: bool = False
    """Whether it is placed before the others, and so nearest the residues."""
    lane: int = 0
    overlaps: bool = False
    """Whether it found no room, and lies under others."""

    @property
    def start(self) -> int:
        return self.spans[0].start

    @property
    def stop(self) -> int:
        return max(span.stop for span in self.spans)


@dataclass(frozen=True, slots=True)
class BandShape:
    """The outline and label of a band. Across the axis, 0 and 1 are the two edges of its lane."""

    band: FeatureBand
    line: Extent | None
    """The extent of the line that joins the band's parts, if it has several."""
    outlines: list[list[tuple[float, float]]]
    label: str
    label_middle: float
    label_is_inside: bool


class FeatureLanes:
    """Bands stacked in at most `most` lanes.

    Short bands lie nearest the residues, and those that find no room share the last lane.
    """

    def __init__(self, bands: Iterable[FeatureBand] = (), most: int = 1) -> None:
        edges: list[list[int]] = [[] for _ in range(most)]
        placed = []
        for band in sorted(bands, key=lambda each: (not each.leads, each.stop - each.start)):
            lane, start, stop = None, band.start, band.stop
            for candidate, taken in enumerate(edges):
                place = bisect(taken, start)
                if place % 2 == 0 and (place == len(taken) or taken[place] >= stop):
                    taken[place:place], lane = (start, stop), candidate
                    break
            placed.append(
                replace(band, lane=most - 1 if lane is None else lane, overlaps=lane is None)
            )
        self.bands = placed[::-1]
        """The bands in drawing order: the last placed comes first, so the others cover it."""
        self.count = sum(map(bool, edges))
        self._starts, self._stops = np.array([(b.start, b.stop) for b in self.bands] or [(0, 0)]).T

    def within(self, start: int, stop: int, most: int | None = None) -> list[FeatureBand]:
        found = np.flatnonzero((self._starts < stop) & (self._stops > start) & (self._stops > 0))
        return [self.bands[place] for place in found[:most].tolist()]


def kinds_of_feature(sequences: Iterable[Sequence]) -> Counter[str]:
    return Counter(feature.kind for sequence in sequences for feature in sequence.features)


def feature_bands(sequence: Sequence, hidden: Collection[str] | None) -> Iterator[FeatureBand]:
    hidden = HIDDEN_BY_DEFAULT if hidden is None else hidden
    displayed = [feature for feature in sequence.features if feature.kind not in hidden]
    products = {feature.spans for feature in displayed if feature.kind != "gene"}
    for feature in displayed:
        if feature.kind != "gene" or feature.spans not in products:  # or it would show twice
            yield from _bands(sequence, feature)


def _bands(sequence: Sequence, feature: Feature) -> Iterator[FeatureBand]:
    """Yield a feature's bands. One that runs over the origin of a circle has one at each end."""
    spans, forwards = feature.spans, feature.strand >= 0
    turns = [k for k, (x, y) in enumerate(pairwise(spans), 1) if (y > x) != forwards]
    about = f"{feature.kind} {feature.location[:80]}"
    if not forwards:
        about += " (other strand)"
    about = "\n".join(filter(None, (about, feature.name, feature.note[:300])))
    tip = spans[-1][1] - 1 if forwards else spans[-1][0]
    for first, stop in pairwise([0, *turns, len(spans)]):
        held = sorted(
            filter(None, map(sequence.indices_of, spans[first:stop])), key=lambda r: r.start
        )
        if held:
            points = stop == len(spans) and bool(sequence.indices_of((tip, tip + 1)))
            strand = -feature.strand if sequence.reverse else feature.strand
            direction = strand if points else 0
            colour = _COLOURS.get(feature.kind, _OTHER)
            yield FeatureBand(
                name_of_kind(feature.kind), feature.label, colour, tuple(held), direction, about
            )


def shapes(
    bands: list[FeatureBand],
    place: Callable[[range], Extent],
    view: Extent,
    thickness: float,
    measure: Callable[[str], float],
) -> Iterator[BandShape]:
    """Yield the shapes of the bands in view.

    `place` says where some residues start and end, and `measure` how long a label is. A label goes
    inside its band, else after it, else inside and cut short.
    """
    reaches = [_clipped(place(range(band.start, band.stop)), view) for band in bands]
    starts: dict[int, list[float]] = {}
    for band, reach in sorted(zip(bands, reaches, strict=True), key=lambda each: each[1]):
        starts.setdefault(band.lane, []).append(reach[0])
    crowded = {band.lane for band in bands if band.overlaps}
    for number, (band, (left, right)) in enumerate(zip(bands, reaches, strict=True)):
        if left >= right:
            continue
        parts = [place(span) for span in band.spans]
        tips = [0] * len(parts)
        if band.direction:
            tips[-1 if band.direction > 0 else 0] = band.direction
        seen = [(_clipped(part, view), part, tip) for part, tip in zip(parts, tips, strict=True)]
        seen = [each for each in seen if each[0][0] < each[0][1]]
        outlines = [
            _outline(box, tip if tip and box[tip > 0] == whole[tip > 0] else 0, thickness)
            for box, whole, tip in seen
        ]
        widest = max((box for box, _, _ in seen), key=lambda b: b[1] - b[0], default=(left, left))
        following = starts[band.lane][bisect(starts[band.lane], left) :][:1] or [view[1]]
        if band.lane in crowded and max(widest[1] - widest[0], following[0] - right) >= thickness:
            others = [
                (k, r)
                for k, (b, r) in enumerate(zip(bands, reaches, strict=True))
                if b.lane == band.lane and k != number
            ]
            widest = _widest_gap(widest, [reach for k, reach in others if k > number])
            following = [
                min((max(r[0], right) for _, r in others if r[1] >= right), default=view[1])
            ]
        inside = widest[0] + thickness / 4, widest[1] - thickness / 4
        after = right + thickness / 4, following[0] - thickness / 2
        label = _label(band.label, inside, after, thickness, measure)
        yield BandShape(band, (left, right) if len(parts) > 1 else None, outlines, *label)


def _widest_gap(whole: Extent, covered: list[Extent]) -> Extent:
    gaps, free = [], whole[0]
    for start, stop in sorted(covered):
        gaps.append((free, min(start, whole[1])))
        free = max(free, stop)
    return max([*gaps, (free, whole[1])], key=lambda gap: gap[1] - gap[0])


def _clipped(extent: Extent, view: Extent) -> Extent:
    return max(extent[0], view[0]), min(extent[1], view[1])


def _outline(box: Extent, tip: int, thickness: float) -> list[tuple[float, float]]:
    left, right = box[0], max(box[1], box[0] + thickness / 8)
    back, front = (right, left) if tip < 0 else (left, right)
    neck = front - tip * min(thickness / 2, (right - left) / 2)
    return [(back, 0), (neck, 0), (front, 0.5), (neck, 1), (back, 1)]


def _label(
    text: str, inside: Extent, after: Extent, thickness: float, measure: Callable[[str], float]
) -> tuple[str, float, bool]:
    room, middle = inside[1] - inside[0], sum(inside) / 2
    if max(room, after[1] - after[0]) < thickness:
        return "", middle, True
    if (length := measure(text := text[:80])) <= room:
        return text, middle, True
    if length <= after[1] - after[0] and room < 6 * thickness:
        return text, after[0] + length / 2, False
    kept = int(len(text) * room / length)
    while kept >= 4 and measure(text[:kept].rstrip() + "…") > room:
        kept -= 1
    return (text[:kept].rstrip() + "…" if kept >= 4 else ""), middle, True
