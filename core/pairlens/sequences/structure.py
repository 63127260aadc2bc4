"""Secondary structure: which features hold it, and how its notations are read."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from pairlens.sequences.features import Feature, Span

HELIX, HELIX_310, HELIX_PI, STRAND = "HELIX", "HELIX_310", "HELIX_PI", "STRAND"
STEM = "STEM"
"""A stem of an RNA. The first half of its spans pairs with the second half."""
UNMODELLED = "UNMODELLED"
"""Residues of a chain that have no coordinates."""
STRUCTURE = "STRUCTURE"
"""The residues that a structure covers. Its name is that of the chain."""

DSSP_LETTERS = {HELIX: "H", HELIX_310: "G", HELIX_PI: "I", STRAND: "E"}
"""The letters of Kabsch and Sander (1983)."""
ELEMENT_KINDS = (*DSSP_LETTERS, STEM)
STRUCTURE_KINDS = (*ELEMENT_KINDS, UNMODELLED, STRUCTURE)
ONTOLOGY_TERMS = {
    HELIX: "alpha_helix",
    HELIX_310: "three_ten_helix",
    HELIX_PI: "pi_helix",
    STRAND: "beta_strand",
    STEM: "stem",
    UNMODELLED: "unmodelled_region",
    STRUCTURE: "structure",
}
"""The type of each kind in GFF3 and in tables."""

_PREFIXES = {HELIX: "α", HELIX_310: "η", HELIX_PI: "π", STRAND: "β", STEM: "S"}
_SHORTEST = {HELIX: 3, HELIX_310: 3, HELIX_PI: 3, STRAND: 2}
_CLOSING = dict(zip("<([{", ">)]}", strict=True))
_NO_STATE = "._~"
"""In a protein's annotation these stand in columns that its residues pass over."""


def has_elements(features: Iterable[Feature]) -> bool:
    return any(feature.kind in ELEMENT_KINDS for feature in features)


def labelled(features: Iterable[Feature]) -> tuple[Feature, ...]:
    """Return the features of a structure in order, with the elements called α1, β1, η1 and so on.

    An element that has such a label keeps it. A strand of one residue is only a bridge, and has
    none.
    """
    counts, found = Counter[str](), []
    for feature in sorted((x for x in features if x.kind in STRUCTURE_KINDS), key=_first_span):
        if (prefix := _PREFIXES.get(feature.kind)) is not None:
            if sum(stop - start for start, stop in feature.spans) < 2:
                feature = replace(feature, name="")
            elif not feature.name.startswith(prefix):
                counts[prefix] += 1
                feature = replace(feature, name=f"{prefix}{counts[prefix]}")
        found.append(feature)
    return tuple(found)


def _first_span(feature: Feature) -> Span:
    return min(feature.spans)


def features_of_notation(text: str) -> tuple[Feature, ...]:
    """Return the elements in a line of DSSP's letters or of RNA brackets, with spans in the line.

    Brackets follow WUSS, in which `A` pairs with `a` in a pseudoknot.
    """
    is_rna = any(bracket in text for bracket in _CLOSING)
    return labelled(_stems(text) if is_rna else _dssp_elements(text.upper()))


def _dssp_elements(text: str) -> Iterator[Feature]:
    """Elements that are too short to be real, as a consensus has them, are left out."""
    kinds = {letter: kind for kind, letter in DSSP_LETTERS.items()}
    stated = (place for place, letter in enumerate(text) if letter not in _NO_STATE)
    for letter, group in groupby(stated, text.__getitem__):
        if (kind := kinds.get(letter)) and len(places := list(group)) >= _SHORTEST[kind]:
            yield Feature(kind, runs_of(places))


def _stems(text: str) -> Iterator[Feature]:
    """Yield each run of nested pairs. A bulge or an inner loop does not end one; a fork does."""
    partners = _partners(text)
    paired = sorted(partners)
    rank = {place: k for k, place in enumerate(paired)}
    stem: list[int] = []
    for place in (each for each in paired if partners[each] > each):
        if stem and not _is_stacked_on(text, paired, rank, partners, stem[-1], place):
            yield _stem(stem, partners)
            stem = []
        stem.append(place)
    if stem:
        yield _stem(stem, partners)


def _is_stacked_on(
    text: str,
    paired: list[int],
    rank: dict[int, int],
    partners: dict[int, int],
    outer: int,
    inner: int,
) -> bool:
    is_next = paired[rank[outer] + 1] == inner
    closes_next = rank[partners[inner]] + 1 == rank[partners[outer]]
    return is_next and closes_next and text[outer] == text[inner]


def _stem(opening: list[int], partners: dict[int, int]) -> Feature:
    """Each side is one span, bulges included."""
    first, last = opening[0], opening[-1]
    return Feature(STEM, ((first, last + 1), (partners[last], partners[first] + 1)))


def _partners(text: str) -> dict[int, int]:
    """Return the partner of each paired place. A bracket that finds none is unpaired."""
    waiting: dict[str, list[int]] = defaultdict(list)
    partners = {}
    for place, sign in enumerate(text):
        if sign in _CLOSING or sign.isupper():
            waiting[_CLOSING.get(sign, sign.lower())].append(place)
        elif waiting.get(sign):
            partners[place] = other = waiting[sign].pop()
            partners[other] = place
    return partners


def runs_of(places: Iterable[int]) -> tuple[Span, ...]:
    """Return ascending places as spans."""
    runs: list[Span] = []
    for place in places:
        if runs and runs[-1][1] == place:
            runs[-1] = runs[-1][0], place + 1
        else:
            runs.append((place, place + 1))
    return tuple(runs)
