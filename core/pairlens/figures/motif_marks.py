"""The colours, bands and boxes of motifs, the same in the window and in figures."""

from collections.abc import Collection, Iterator, Mapping
from itertools import cycle, islice, takewhile

import numpy as np

from pairlens.figures.lanes import FeatureBand
from pairlens.motifs.motif import Motif, Weighting
from pairlens.motifs.scan import MotifHit
from pairlens.motifs.shared import Boxes
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.occurrences import Occurrences

_COLOURS = ("#ffd93b", "#5fe0b7", "#d9a3ff", "#ff9db8", "#b6e35c", "#7fd4ff", "#ffb86b", "#d6c29a")
_MAX_BOXES = 1500
_SPANS_LISTED = 5


def motif_colours(found: Occurrences) -> dict[str, str]:
    """Return the colour of each motif that occurs in a pair, by its key.

    Motifs that are off get one too, so that switching them on changes no other colour.
    """
    return colours_of_motifs(found.weighting, found.hits, {})


def colours_of_motifs(
    weighting: Weighting, keys: Collection[str], known: Mapping[str, str]
) -> dict[str, str]:
    """Add a colour for each of these motifs to the known ones. Rare motifs come first, and get the
    boldest colours. Those that were typed in, which end the list and bring their own colours, come
    last, so that adding one changes no other colour."""
    last = takewhile(lambda motif: motif.colour and not motif.accession, reversed(weighting.motifs))
    typed = {motif.key for motif in last}
    new = (motif for motif in weighting.motifs if motif.key in keys and motif.key not in known)
    ordered = sorted(new, key=lambda motif: (motif.key in typed, motif.frequent))
    defaults = islice(cycle(_COLOURS), len(known), None)
    return {
        **known,
        **{motif.key: motif.colour or x for motif, x in zip(ordered, defaults, strict=False)},
    }


def unused_colour(found: Occurrences | None) -> str:
    used = list(motif_colours(found).values()) if found else []
    return min(_COLOURS, key=used.count)


def motif_bands(found: Occurrences, side: int) -> Iterator[FeatureBand]:
    """Yield the bands of the ticked motifs in one sequence of a pair."""
    colours, sequence = motif_colours(found), found.sequences[side]
    for motif in found.weighting.motifs:
        if motif.on and motif.key in found.hits:
            hits = found.hits[motif.key][side]
            yield from bands_of_motif(motif, colours[motif.key], hits, sequence)


def bands_of_motif(
    motif: Motif, colour: str, hits: list[MotifHit], sequence: Sequence
) -> Iterator[FeatureBand]:
    """Yield a motif's bands in a sequence. Overlapping hits on one strand make one band."""
    for group, stop in _overlapping(hits):
        spans = (
            "{}-{}".format(*sequence.positions(hit.start, (hit.stop - 1) % len(sequence) + 1))
            for hit in group[:_SPANS_LISTED]
        )
        where = ", ".join(spans) + (", …" if len(group) > _SPANS_LISTED else "")
        about = "\n".join(
            filter(None, (f"{motif.label} {where}", motif.description, motif.pattern[:300]))
        )
        pieces = range(group[0].start, min(stop, len(sequence))), range(stop - len(sequence))
        for span in filter(None, pieces):  # a hit may go on after the cut of a circle
            strand = group[0].strand
            yield FeatureBand(motif.label, motif.label, colour, (span,), strand, about, leads=True)


def _overlapping(hits: list[MotifHit]) -> Iterator[tuple[list[MotifHit], int]]:
    for strand in (0, 1, -1):
        group: list[MotifHit] = []
        stop = 0
        for hit in (each for each in hits if each.strand == strand):
            if group and hit.start >= stop:
                yield group, stop
                group = []
            group.append(hit)
            stop = max(stop, hit.stop)
        if group:
            yield group, stop


def motif_boxes(found: Occurrences, rows: range, columns: range) -> Iterator[tuple[str, Boxes]]:
    """Yield each shared motif's colour and its boxes among these cells.

    A motif with so many boxes that they would hide the plot is left out.
    """
    colours = motif_colours(found)
    for shared in found.shared_motifs:
        in_a, in_b = (
            spans[(spans[:, 1] >= cells.start) & (spans[:, 0] < cells.stop - 1)]
            for spans, cells in ((shared.in_a, rows), (shared.in_b, columns))
        )
        if 0 < len(in_a) * len(in_b) <= _MAX_BOXES:
            yield (
                colours[shared.motif.key],
                np.hstack((in_a.repeat(len(in_b), 0), np.tile(in_b, (len(in_a), 1)))),
            )
