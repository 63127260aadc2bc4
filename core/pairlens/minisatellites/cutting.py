"""Turns tandem-repeat DNA into maps. Units may differ in length, so it is cut by alignment."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, pairwise, product
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from pairlens.errors import LimitError, SequenceError, some_of
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import as_bytes
from pairlens.sequences import sequence
from pairlens.sequences.maps import Legend, Map

_MAX_CELLS, _CELLS_PER_CALL = 10**11, 2**23
_UNLIKE = 0.5
"""The cost per base above which a notice says that the DNA is unlike the units."""


class Cut(NamedTuple):
    """The maps that were cut from DNA, and any notices about them."""

    maps: tuple[Map, ...]
    notices: tuple[str, ...]


def cut_into_maps(
    records: Sequence[sequence.Sequence],
    units: Legend | int,
    progress: Progress,
    known: Legend = (),
) -> Cut:
    """Cut DNA into repeat units, given either the units or their typical length.

    Each distinct piece is a variant. One that has no name among the units or in `known` gets the
    next free letter.
    """
    for record in records:
        if not record.kind.is_nucleotide:
            raise SequenceError(f"{record.id} is not DNA, so it cannot be cut into repeat units.")
    texts = [record.residues.replace("U", "T") for record in records]
    if isinstance(units, int):
        shortest = min(records, key=len)
        if not 1 <= units <= len(shortest):
            raise SequenceError(
                f"The length of a unit must be 1 to {len(shortest):,}, that of {shortest.id}; "
                f"not {units}."
            )
        # The first unit sets the phase, but is often a rare variant.
        rough = _cut_all(texts, [texts[0][:units]], units, part_of(progress, 0, 0.5))
        models = [Counter(x for pieces, _ in rough for x in pieces).most_common(1)[0][0]]
        cuts, given = _cut_all(texts, models, units, part_of(progress, 0.5, 1)), known
    else:
        models, given = [dna for _, dna in units], units
        cuts = _cut_all(texts, models, 0, progress)
    names, notices = {dna: name for name, dna in reversed(given)}, []
    taken, least = {name for name, _ in (*given, *known)}, min(map(len, models)) / 2
    fresh = (name for name in _letters() if name not in taken)
    trimmed, unlike, rows = [], [], []
    for record, (pieces, cost) in zip(records, cuts, strict=True):
        last = len(pieces) - 1
        kept = [x for k, x in enumerate(pieces) if len(x) >= least or 0 < k < last] or pieces
        if len(kept) < len(pieces):
            trimmed.append(record.id)
        if cost > _UNLIKE * len(record):
            unlike.append(record.id)
        rows.append([names.get(x) or names.setdefault(x, next(fresh)) for x in kept])
    if trimmed:
        notices.append(f"Less than half a unit was left out at an end of {some_of(trimmed, 3)}.")
    if unlike:
        notices.append(
            f"The pieces of {some_of(unlike, 3)} are unlike the units. Is the unit right, and "
            "are the flanks cut off?"
        )
    if not isinstance(units, int) and (new := [x for x in names.values() if x not in taken]):
        notices.append(f"Pieces that are none of the units were named {some_of(new, 3)}.")
    legend = tuple((name, dna) for dna, name in names.items())
    maps = (Map.of(row, x.id, x.description, legend) for x, row in zip(records, rows, strict=True))
    return Cut(tuple(maps), tuple(notices))


def likely_length(dna: str) -> int:
    """Guess the unit length: the smallest shift at which the DNA nearly best matches itself."""
    bases = as_bytes(dna[:5000])
    shares = [np.mean(bases[k:] == bases[:-k]) for k in range(1, min(len(bases) // 2, 500) + 1)]
    least = 0.25 + 0.75 * (max(shares, default=0) - 0.25)  # chance gives a quarter
    return next((shift for shift, share in enumerate(shares, 1) if share >= least), 1)


def _cut_all(
    texts: list[str], models: list[str], length: int, progress: Progress
) -> list[tuple[list[str], int]]:
    distinct = list(dict.fromkeys(texts))
    if sum(map(len, distinct)) * sum(map(len, models)) > _MAX_CELLS:
        raise LimitError("The DNA's length times that of all the units may be 10^11 at most.")
    cuts = {
        text: _cut(text, models, length, part_of(progress, k / len(distinct), k / len(distinct)))
        for k, text in enumerate(distinct)
    }
    return [cuts[text] for text in texts]


def _cut(text: str, models: list[str], length: int, progress: Progress) -> tuple[list[str], int]:
    """Return the pieces, and the cost of their differences from the models.

    The last piece may be partial, and so may the first unless `length` says that the text starts in
    phase.
    """
    from pairlens.minisatellites.cut_kernels import INDEL, MISMATCH, advance

    dna, units = as_bytes(text), as_bytes("".join(models))
    edges = np.cumsum([0, *map(len, models)])
    costs = np.concatenate([np.arange(1, len(each) + 1) * INDEL for each in models])
    if not length:
        costs = costs.clip(max=1)
    origins, ends = np.zeros(len(units), np.int64), np.zeros((len(dna) + 1, 2), np.int64)
    for start in range(0, len(dna), rows := max(_CELLS_PER_CALL // len(units), 1)):
        progress(0)
        stop = min(start + rows, len(dna))
        advance(dna, start, stop, units, edges=edges, costs=costs, origins=origins, ends=ends)
    cost, origin = ends[-1].tolist()
    if costs.min() + INDEL <= cost:
        cost, origin = int(costs.min()), int(origins[costs.argmin()])
    places = [len(dna), origin]
    while places[-1]:
        places.append(int(ends[places[-1], 1]))
    if length == len(units) and len(dna) % length == 0:
        # An even cut is what was asked for, unless indels have clearly moved the phase.
        even = MISMATCH * int((dna.reshape(-1, length) != units).sum())
        if even <= 1.5 * cost:
            places, cost = list(range(len(dna), -1, -length)), even
    return [text[start:stop] for start, stop in pairwise(reversed(places))], cost


def _letters() -> Iterator[str]:
    return ("".join(x) for size in count(1) for x in product(ascii_uppercase, repeat=size))
