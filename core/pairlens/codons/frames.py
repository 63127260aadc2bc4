"""Finds how each of a set of coding sequences is read: its codons, frameshifts and flanks."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pairlens.errors import LimitError, SequenceError, some_of
from pairlens.progress import Progress
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.matrix import standard_matrix
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.sequences.translation import translate_from_every_base

MAX_BASES = 30_000
_SHIFT, _SHIFT_IF_INTACT = 20, 40  # the cost of a frameshift, beside the scores of BLOSUM62
_RELATED, _WORD, _LISTED = 40, 4, 8


@dataclass(frozen=True)
class Reading:
    """A sequence cut into codons. One or two bases by themselves are a broken codon."""

    sequence: Sequence
    cuts: tuple[int, ...]
    residues: str
    """A letter for each piece: `*` for a stop, and `X` for a broken codon."""

    @property
    def protein(self) -> Sequence:
        """The pieces that are aligned, which leave out a final stop."""
        letters = (self.residues.removesuffix("*") or "X").replace("*", "X")
        return Sequence(letters, self.sequence.id, stated_kind=Kind.PROTEIN)

    @property
    def pieces(self) -> list[str]:
        return [self.sequence.residues[start:stop] for start, stop in pairwise(self.cuts)]

    @property
    def notices(self) -> Iterator[str]:
        sequence, spans = self.sequence, list(pairwise(self.cuts))
        broken = [start for start, stop in spans if stop - start < 3]
        stops = [x for (x, _), y in zip(spans[:-1], self.residues, strict=False) if y == "*"]
        ends = spans[0][0], spans[-1][0]
        for starts, one, many in (
            ([x for x in broken if x not in ends], "a frameshift", "frameshifts"),
            (stops, "an inner stop", "inner stops"),
            ([x for x in broken if x in ends], "an incomplete codon", "incomplete codons"),
        ):
            if starts:
                places = some_of([str(sequence.position(x)) for x in starts], _LISTED)
                yield f"{sequence.id} has {many if starts[1:] else one} at {places}."
        if (self.cuts[0], self.cuts[-1]) != (0, len(sequence)):
            first, last = sequence.positions(self.cuts[0], self.cuts[-1])
            yield f"{sequence.id} is read from {first} to {last}. The rest of it is not aligned."


def readings(sequences: list[Sequence], code: int, progress: Progress) -> list[Reading]:
    """Read each sequence in the frames in which it matches the set's most typical protein."""
    from pairlens.codons.kernels import cut_into_codons

    for each in sequences:
        if not each.kind.is_nucleotide:
            raise SequenceError(f"Codons are aligned in DNA or RNA, and {each.id} is a protein.")
        if not 3 <= len(each) <= MAX_BASES:
            raise LimitError(
                f"A coding sequence has 3 to {MAX_BASES:,} bases, and {each.id} has {len(each):,}."
            )
    codons = [translate_from_every_base(x.residues, code, reverse=False) for x in sequences]
    matrix, found = standard_matrix("BLOSUM62"), []
    rows = np.full(256, matrix.alphabet.index("X"), np.uint8)
    rows[as_bytes(matrix.alphabet)] = range(len(matrix.alphabet))
    scores = matrix.thousandths[:, rows[as_bytes(_guide(codons))]] // 1000
    profile = np.ascontiguousarray(scores, np.int32)
    for number, (sequence, own) in enumerate(zip(sequences, codons, strict=True)):
        progress(number / len(sequences))
        marks, cost = np.zeros(len(sequence) + 1, np.bool_), _SHIFT
        if is_intact := _is_intact(own):
            cost = _SHIFT_IF_INTACT
        score = cut_into_codons(rows[as_bytes(own)], profile, cost, marks)
        cuts = np.flatnonzero(marks).tolist()
        if score < _RELATED or (is_intact and (cuts[0] % 3 or cuts[-1] % 3)):
            cuts = [*range(0, len(sequence) + 1, 3)]
        bases = sequence.residues.replace("U", "T")
        cuts = _without_leader(_extended(cuts, bases, own), bases)
        residues = "".join(own[x] if y - x == 3 else "X" for x, y in pairwise(cuts))
        found.append(Reading(sequence, tuple(cuts), residues))
    return found


def _is_intact(codons: str) -> bool:
    return len(codons) % 3 == 1 and "*" not in codons[:-1:3]


def _guide(codons: list[str]) -> str:
    """Return the open frame that shares most words with those of the others."""
    frames = [
        max(
            (x for shift in range(1 if _is_intact(own) else 3) for x in own[shift::3].split("*")),
            key=len,
        )
        for own in codons
    ]
    words = [{own[k : k + _WORD] for k in range(len(own))} for own in frames]
    counts = Counter(word for own in words for word in own)

    def merit(index: int) -> tuple[bool, int]:
        is_gene = _is_intact(codons[index]) and codons[index].startswith("M")
        return is_gene, sum(counts[word] for word in words[index])

    return frames[max(range(len(frames)), key=merit)] or "X"


def _extended(cuts: list[int], bases: str, codons: str) -> list[int]:
    """Go on in frame from both ends of the match. What lies beyond a stop is untranslated, unless
    the sequence runs from a start codon to a stop."""
    before = list(range(cuts[0] % 3, cuts[0], 3))
    after = list(range(cuts[-1] + 3, len(bases) + 1, 3))
    has_start = cuts[0] % 3 == 0 and bases.startswith("ATG")
    if stops := [x for x in before if codons[x] == "*" and not has_start]:
        starts = (x for x in before if x > stops[-1] and bases.startswith("ATG", x))
        before = list(range(next(starts, cuts[0]), cuts[0], 3))
    elif cuts[0] % 3:
        before.insert(0, 0)
    is_whole = has_start and after[-1:] == [len(bases)] and codons[-1] == "*"
    if ends := [x for x in after if codons[x - 3] == "*" and not is_whole]:
        after = after[: after.index(ends[0]) + 1]
    elif (len(bases) - cuts[-1]) % 3:
        after.append(len(bases))
    return before + cuts + after


def _without_leader(cuts: list[int], bases: str) -> list[int]:
    """A sequence that goes on after its stop is an mRNA, so it is read from its first start codon.
    Its leader may match another's, and would show frameshifts that mean nothing."""
    early = cuts[: len(cuts) // 5] if cuts[-1] < len(bases) else []
    starts = (k for k, x in enumerate(early) if bases[x : cuts[k + 1]] == "ATG")
    first = next(starts, 0)
    return cuts[first:]
