"""The hits of a pattern search, as bands along a sequence."""

from collections import defaultdict
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from dataclasses import replace
from functools import partial
from itertools import islice

from pairlens.approximate_search.finding import PatternHit, PatternHits, PatternQuery, find_pattern
from pairlens.databases.chunks import chunks_of
from pairlens.figures import palette
from pairlens.figures.lanes import FeatureBand
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence

_MAX_MARKED = 5000
_ON_PAPER = "#6fe3ff"  # the window's yellow is too like the first motif's


def pattern_hit_bands(found: PatternHits, sequence: Sequence) -> Iterator[FeatureBand]:
    """Yield a band for each hit in `sequence`, which may be a range or a strand of a record."""
    forward = sequence.reverse_complement() if sequence.reverse else sequence
    own = forward.offset, forward.offset + len(forward)
    places = {
        place
        for place, record in found.kept.items()
        if record.id == sequence.id and record.between(*own) == forward.residues
    }
    spans = (
        (x, sequence.indices_of(piece))
        for x in found.hits
        if x.place in places
        for piece in [(x.start, min(x.stop, x.record_length)), *[(0, x.end)] * x.crosses_origin]
    )
    for hit, span in islice((each for each in spans if each[1]), _MAX_MARKED):
        yield _band(found, hit, span, -hit.strand if sequence.reverse else hit.strand)


def bands_of_query(
    query: PatternQuery, sequences: Listed[Sequence], progress: Progress
) -> dict[int, list[FeatureBand]]:
    """Search these sequences as they are, and return a figure's bands for those with hits."""
    plain = [Sequence(each.residues, each.id, stated_kind=each.kind) for each in sequences]
    found = find_pattern(query, partial(chunks_of, plain), progress)
    bands: dict[int, list[FeatureBand]] = defaultdict(list)
    for hit in found.hits:
        if len(bands[hit.place]) < _MAX_MARKED:
            band = _band(found, hit, range(hit.start, hit.stop), hit.strand)
            label = f"{band.kind}, {band.label}" if hit.errors else band.kind
            bands[hit.place].append(replace(band, label=label, colour=_ON_PAPER))
    return dict(bands)


def _band(found: PatternHits, hit: PatternHit, span: range, strand: int) -> FeatureBand:
    label = {0: "exact", 1: "1 error"}.get(hit.errors, f"{hit.errors} errors")
    direction, word = strand if found.word.nucleotides else 0, found.word.letters[:60]
    about = f"{word} at {hit.start + 1}-{hit.end}: {label}"
    return FeatureBand(word, label, palette.SELECTION, (span,), direction, about, leads=True)
