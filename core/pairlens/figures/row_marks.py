"""The features, motifs and pattern hits of every row of an alignment, as coloured ranges."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass, replace
from itertools import groupby

from pairlens.approximate_search.finding import PatternHit, PatternHits
from pairlens.errors import LimitError
from pairlens.figures.lanes import FeatureBand, feature_bands
from pairlens.figures.motif_marks import bands_of_motif, colours_of_motifs, motif_colours
from pairlens.figures.pattern_marks import pattern_hit_bands
from pairlens.motifs.motif import Weighting
from pairlens.motifs.scan import MotifHit, find_hits, in_batches
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.sequences.sequence import Sequence
from pairlens.weighting.occurrences import Occurrences

MAX_SCANNED, MAX_MARKS = 10**11, 10**6
"""The most residues times motifs that are searched, and the most motifs that are marked."""


@dataclass(frozen=True, slots=True)
class RowMark:
    """A coloured range of one row's residues, 0-based and half-open, with its description."""

    start: int
    stop: int
    colour: str
    about: str


def marks_of_rows(
    sequences: Listed[Sequence],
    weighting: Weighting | None,
    hidden_features: Collection[str] | None,
    shows_features: bool,
    hits: PatternHits | None,
    progress: Progress = ignore_progress,
    *,
    in_pair: Occurrences | None = None,
) -> dict[int, list[RowMark]]:
    """Return `bands_of_rows` as coloured ranges."""
    found = bands_of_rows(
        sequences, weighting, hidden_features, shows_features, hits, progress, in_pair=in_pair
    )
    return {
        row: [
            RowMark(x.start, x.stop, band.colour, band.about) for band in bands for x in band.spans
        ]
        for row, bands in found.items()
    }


def bands_of_rows(
    sequences: Listed[Sequence],
    weighting: Weighting | None,
    hidden_features: Collection[str] | None,
    shows_features: bool,
    hits: PatternHits | None,
    progress: Progress = ignore_progress,
    *,
    in_pair: Occurrences | None = None,
) -> dict[int, list[FeatureBand]]:
    """Return the bands of each row that has any, in the order in which to draw them.

    Long features come first, and motifs and pattern hits last, so that they lie on top. Without a
    weighting no motif is marked. The motifs that occur `in_pair` keep the colours they have there.
    """
    bands: dict[int, list[FeatureBand]] = defaultdict(list)
    if weighting is not None:
        for row, band in _motif_bands(sequences, weighting, in_pair, part_of(progress, 0, 0.8)):
            bands[row].append(band)
    hits_by_id, marks = _by_id(hits) if hits else {}, {}
    for row, sequence in enumerate(sequences):
        progress(0.8 + 0.2 * row / len(sequences))
        if shows_features:
            bands[row] += feature_bands(sequence, hidden_features)
        if sequence.id in hits_by_id:
            bands[row] += pattern_hit_bands(hits_by_id[sequence.id], sequence)
        if found := sorted(bands.pop(row, []), key=lambda x: (x.leads, x.start - x.stop)):
            marks[row] = found
    return marks


def _motif_bands(
    sequences: Listed[Sequence],
    weighting: Weighting,
    in_pair: Occurrences | None,
    progress: Progress,
) -> Iterator[tuple[int, FeatureBand]]:
    if not (ticked := [motif for motif in weighting.motifs if motif.on]):
        return
    if (residues := sum(map(len, sequences))) * len(ticked) > MAX_SCANNED:
        raise LimitError(
            f"At most {MAX_SCANNED // residues:,} motifs can be marked on these "
            f"{residues:,} residues, and {len(ticked):,} are ticked."
        )
    hits: list[MotifHit] = []
    for first, batch, share in in_batches(sequences, progress):
        found = find_hits(batch, ticked, share)
        if len(hits) + len(found) > MAX_MARKS:
            raise LimitError(
                f"The ticked motifs occur over {MAX_MARKS:,} times in these rows, which is too "
                "often to mark. Untick the frequent ones."
            )
        hits += [hit._replace(record=hit.record + first) for hit in found]
    hits.sort(key=lambda hit: (hit.record, hit.motif))
    known = motif_colours(in_pair) if in_pair else {}
    colours = colours_of_motifs(weighting, {ticked[hit.motif].key for hit in hits}, known)
    for (row, index), group in groupby(hits, lambda hit: (hit.record, hit.motif)):
        progress(1)
        motif = ticked[index]
        for band in bands_of_motif(motif, colours[motif.key], list(group), sequences[row]):
            yield row, band


def _by_id(found: PatternHits) -> dict[str, PatternHits]:
    """Sort the hits by the name of their record, so that a row looks only through its own."""
    grouped: dict[str, list[PatternHit]] = defaultdict(list)
    for hit in found.hits:
        if hit.place in found.kept:
            grouped[found.kept[hit.place].id].append(hit)
    return {
        name: replace(found, hits=hits, kept={hit.place: found.kept[hit.place] for hit in hits})
        for name, hits in grouped.items()
    }
