"""The hits of a pattern search, as bands along a sequence."""

from collections.abc import Iterator
from itertools import islice

from pairlens.approximate_search.finding import PatternHits
from pairlens.figures import palette
from pairlens.figures.lanes import FeatureBand
from pairlens.sequences.sequence import Sequence

_MAX_MARKED = 5000


def pattern_hit_bands(found: PatternHits, sequence: Sequence) -> Iterator[FeatureBand]:
    """Yield a band for each hit in `sequence`, which may be a range or a strand of a record."""
    forward = sequence.reverse_complement() if sequence.reverse else sequence
    places = {
        place
        for place, record in found.kept.items()
        if record.id == sequence.id and record.residues.startswith(forward.residues, forward.offset)
    }
    spans = ((x, sequence.indices_of((x.start, x.stop))) for x in found.hits if x.place in places)
    for hit, span in islice((each for each in spans if each[1]), _MAX_MARKED):
        label = {0: "exact", 1: "1 error"}.get(hit.errors, f"{hit.errors} errors")
        strand = -hit.strand if sequence.reverse else hit.strand
        direction = strand if found.word.nucleotides else 0
        about = f"{found.word.letters[:60]} at {hit.start + 1}-{hit.stop}: {label}"
        yield FeatureBand(
            "pattern", label, palette.SELECTION, (span,), direction, about, leads=True
        )
