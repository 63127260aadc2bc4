"""Compiles a pattern for the kernels: one shape for each strand and each reading of `[G>]`."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise, product
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.motifs.pattern import Element, parse_pattern

LETTERS = ascii_uppercase + "*"
ANY = (1 << len(LETTERS)) - 1
FAR = 2**40
_CODES = bytes.maketrans(LETTERS.encode(), bytes(range(len(LETTERS))))

_BASES = {"A": 1, "C": 2, "G": 4, "T": 8, "U": 8, "R": 5, "Y": 10, "S": 6, "W": 9, "K": 12}
_BASES |= {"M": 3, "B": 14, "D": 13, "H": 11, "V": 7, "N": 15}
_AMBIGUOUS_RESIDUES = {"B": "DN", "Z": "EQ", "J": "IL"}
_WORD = 63


def letter_codes(residues: str) -> NDArray[np.uint8]:
    return np.frombuffer(residues.encode().translate(_CODES), np.uint8)


class ElementRun(NamedTuple):
    """A pattern element as a bit mask of residues, repeated `least` to `most` times."""

    mask: int
    """One bit for each of `LETTERS`."""
    least: int
    most: int


class Arrays(NamedTuple):
    """A `PatternShape` in the form that the kernels take."""

    runs: NDArray[np.int64]
    """[run]: its mask, and its least and greatest number of repeats."""
    blocks: NDArray[np.int64]
    """[block]: its first run, and the least and the most residues before it. Fixed blocks and
    variable zones take turns, and a last row stands for the end."""
    sieve: NDArray[np.int64]
    """[letter]: where it fits in the most selective fixed stretch, one bit for each position."""
    sieve_reach: tuple[int, int, int]
    """That stretch's length, and the least and the most residues before it."""
    room: tuple[int, int, int, int]
    """The least and the most residues before a match, and after it."""


@dataclass(frozen=True)
class PatternShape:
    """One reading of a pattern on one strand."""

    runs: tuple[ElementRun, ...]
    room: tuple[int, int, int, int]
    strand: int = 0
    """1 or -1; 0 in a protein, and for a pattern that is its own reverse complement."""
    optional: tuple[bool, bool] = (False, False)
    """Whether its first residue, and its last, is one that an end of the sequence may replace."""

    @property
    def is_fixed(self) -> bool:
        return all(run.least == run.most for run in self.runs)

    def without(self, first: bool, last: bool) -> "PatternShape":
        return PatternShape(self.runs[first : len(self.runs) - last], (0, FAR, 0, FAR), self.strand)

    @cached_property
    def arrays(self) -> Arrays:
        blocks, least, most, was_variable = [], 0, 0, None
        for place, run in enumerate(self.runs):
            if (run.least < run.most) is not was_variable:
                blocks.append((place, least, most))
            least, most, was_variable = least + run.least, most + run.most, run.least < run.most
        blocks.append((len(self.runs), least, most))
        masks, before = self._most_selective_stretch(blocks)
        fits = np.array(masks, np.int64)[:, None] >> np.arange(len(LETTERS)) & 1
        sieve = (fits << np.arange(len(masks))[:, None]).sum(axis=0)
        runs = np.array(self.runs, np.int64)
        return Arrays(runs, np.array(blocks, np.int64), sieve, (len(masks), *before), self.room)

    def _most_selective_stretch(
        self, blocks: list[tuple[int, int, int]]
    ) -> tuple[list[int], tuple[int, int]]:
        """Return the masks of the most selective fixed block, and how many residues precede it.

        If no block is fixed, return one mask that passes anything.
        """
        best: tuple[float, list[int], tuple[int, int]] = 2.0, [ANY], (0, 0)
        for (first, least, most), (stop, _, _) in pairwise(blocks):
            runs = self.runs[first:stop]
            if runs[0].least == runs[0].most:
                masks = [run.mask for run in runs for _ in range(min(run.least, _WORD))][:_WORD]
                share = float(np.prod([mask.bit_count() / len(LETTERS) for mask in masks]))
                best = min(best, (share, masks, (least, most)))
        return best[1:]


@lru_cache(maxsize=8192)
def shapes_of(text: str, nucleotides: bool, trim: bool = False) -> tuple[PatternShape, ...]:
    """Compile a pattern.

    There are no shapes if `nucleotides` is set and the pattern has letters that are not IUPAC
    codes.
    """
    pattern = parse_pattern(text)
    if nucleotides and any(set(each.letters) - _BASES.keys() for each in pattern.elements):
        return ()
    forwards = []
    for keeps in product(
        *((True, False) if each else (True,) for each in (pattern.or_start, pattern.or_end))
    ):
        elements = pattern.elements[not keeps[0] : len(pattern.elements) - (not keeps[1])]
        ends = pattern.at_start or not keeps[0], pattern.at_end or not keeps[1]
        optional = pattern.or_start and keeps[0], pattern.or_end and keeps[1]
        forwards.append((elements, ends, optional))

    def shapes(strand: int) -> tuple[PatternShape, ...]:
        way = -1 if strand < 0 else 1
        return tuple(
            _shape(
                [
                    ElementRun(_mask(each, nucleotides, strand), each.least, each.most)
                    for each in elements[::way]
                ],
                ends[::way],
                optional[::way],
                strand,
                trim,
            )
            for elements, ends, optional in forwards
        )

    if not nucleotides:
        return shapes(0)
    both = shapes(1), shapes(-1)
    is_palindrome = (
        len({frozenset((each.runs, each.room) for each in strand) for strand in both}) == 1
    )
    return shapes(0) if is_palindrome else both[0] + both[1]


def _shape(
    runs: list[ElementRun],
    ends: tuple[bool, ...],
    optional: tuple[bool, ...],
    strand: int,
    trim: bool,
) -> PatternShape:
    room = [[0, 0 if at_end else FAR] for at_end in ends]
    if trim and any(run.mask != ANY and run.least for run in runs):
        for side, edge in enumerate((0, -1)):
            while runs[edge].mask == ANY and not optional[side]:
                cut = runs.pop(edge)
                room[side] = [room[side][0] + cut.least, room[side][1] + cut.most]
    (least_before, most_before), (least_after, most_after) = room
    return PatternShape(
        tuple(runs),
        (least_before, most_before, least_after, most_after),
        strand,
        (optional[0], optional[1]),
    )


def _mask(element: Element, nucleotides: bool, strand: int) -> int:
    """Return the letters that match an element, as bits.

    An ambiguous base matches only if every base that it stands for does.
    """
    if nucleotides:
        bases = 0
        for letter in element.letters:
            bases |= _BASES[letter]
        if element.excluded:
            bases ^= 15
        if strand < 0:
            bases = int(f"{bases:04b}"[::-1], 2)
        letters = [x for x in LETTERS if _BASES.get(x, 15) | bases == bases]
    else:
        named = element.letters + "".join(_AMBIGUOUS_RESIDUES.get(x, "") for x in element.letters)
        letters = [x for x in LETTERS if (x in named) != element.excluded]
    return sum(1 << LETTERS.index(letter) for letter in letters)
