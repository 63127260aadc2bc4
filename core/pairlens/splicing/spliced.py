"""Finds the exons of a transcript in its gene, on either strand."""

import re
from dataclasses import dataclass
from itertools import groupby, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import fill_table, prepare_pair
from pairlens.alignment.states import Step
from pairlens.errors import LimitError, SequenceError
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence

MAX_CELLS = 2 * 10**10
_KEPT_CELLS, _CELLS_PER_CALL = 2**28, 2**22
_INTRON, _WEAK_SITE = 26, 18
_DONORS = {"GT": 1, "GTA": 0, "GTG": 0, "GC": 7, "AT": 8}
_ACCEPTORS = {"AG": 1, "CAG": 0, "TAG": 0, "AC": 8}
_KNOWN_SITES = "GT-AG", "GC-AG", "AT-AC"
_TAIL = 10  # a run of A this long at an end is a tail, which no intron may reach for
_LEAST_SCORE = 50
_CODES = bytes.maketrans(b"ACGTU", bytes([0, 1, 2, 3, 3]))
_IN_INTRON = 3


class Exon(NamedTuple):
    """A stretch of the alignment between introns. Its spans index the alignment's sequences."""

    transcript: tuple[int, int]
    gene: tuple[int, int]
    columns: tuple[int, int]
    identity: float


@dataclass(frozen=True, eq=False, repr=False)
class SplicedAlignment:
    """A transcript in its gene."""

    alignment: Alignment
    """The transcript as it was given, against the strand of the gene that it matches."""
    parts: tuple[Exon, ...]
    is_antisense: bool
    """Whether the splice sites show that the transcript is the reverse complement of its mRNA."""

    @property
    def strand(self) -> str:
        """`+` if the transcript matches the gene as both were given, and otherwise `-`."""
        return "-" if self.alignment.sequences[1].reverse else "+"

    @property
    def exons(self) -> list[tuple[int, int]]:
        """The exons in the gene's record, 0-based and half-open, in ascending order."""
        ends = (sorted(self.alignment.sequences[1].positions(*x.gene)) for x in self.parts)
        return sorted((first - 1, last) for first, last in ends)

    @property
    def splice_sites(self) -> list[str]:
        """The ends of each intron, such as `GT-AG`, in the order of the transcript."""
        gene, found = self.alignment.sequences[1], []
        for before, after in zip(self.parts, self.parts[1:], strict=False):
            intron = gene.part(before.gene[1], after.gene[0])
            bases = (intron.reverse_complement() if self.is_antisense else intron).residues
            found.append(f"{bases[:2]}-{bases[-2:]}".replace("U", "T"))
        return found

    @property
    def notices(self) -> tuple[str, ...]:
        transcript, (start, stop) = self.alignment.sequences[0], self.alignment.ranges[0]
        said = [
            f"Intron {number} has the ends {sites}, which are no splice sites. Its place is unsure."
            for number, sites in enumerate(self.splice_sites, 1)
            if sites not in _KNOWN_SITES
        ]
        if self.is_antisense:
            said.append(f"By its splice sites, {transcript.id} is the antisense strand.")
        for first, last in ((0, start), (stop, len(transcript))):
            if last - first > 3:
                where = "{:,} to {:,}".format(*transcript.positions(first, last))
                said.append(f"Bases {where} of {transcript.id} are not in any exon.")
        return tuple(said)

    def __repr__(self) -> str:
        a, b = self.alignment.sequences
        return f"<SplicedAlignment of {a.id} with {b.id}: {len(self.parts)} exons>"


def align_spliced(
    transcript: Sequence, gene: Sequence, threads: int, progress: Progress
) -> SplicedAlignment:
    from pairlens.splicing import kernels

    for each in (transcript, gene):
        if not each.kind.is_nucleotide:
            raise SequenceError(f"Introns are found in DNA or RNA, and {each.id} is a protein.")
    if (cells := len(transcript) * len(gene)) > MAX_CELLS:
        raise LimitError(
            f"A spliced alignment may have {MAX_CELLS:,} cells, and this one has {cells:,}. "
            "Take a range of the gene."
        )
    costs = kernels.GAP_OPEN, kernels.GAP_EXTEND
    scoring = Scoring(None, *costs, match=kernels.MATCH, mismatch=kernels.MISMATCH)
    strands = [prepare_pair(transcript, x, scoring) for x in (gene, gene.reverse_complement())]
    pulse = part_of(progress, 0, 0)
    scores = [fill_table(x, Mode.LOCAL, threads, pulse, score_only=True).score for x in strands]
    # The best single exon tells the strand, unless the other strand comes close.
    likely = [x for x, score in zip(strands, scores, strict=True) if 2 * score > max(scores)]
    found = []
    for number, pair in enumerate(likely):
        share = part_of(progress, number / len(likely), (number + 1) / len(likely))
        found.append(_Filling(pair, is_antisense=False).solved(share))
        if set(found[-1].splice_sites) - {"GT-AG"}:
            found.append(_Filling(pair, is_antisense=True).solved(part_of(share, 1, 1)))
    best = max(found, key=lambda each: each.alignment.score, default=None)
    if best is None or best.alignment.score < min(_LEAST_SCORE, len(transcript)):
        raise SequenceError(f"{transcript.id} does not match {gene.id} on either strand.")
    return best


def site_costs(gene: Sequence) -> NDArray[np.int32]:
    """Return the cost of an intron that starts after each number of bases, and of one that ends
    there."""
    bases = gene.residues.replace("U", "T")
    costs = np.full((2, len(bases) + 1), _WEAK_SITE, np.int32)
    for end, sites in enumerate((_DONORS, _ACCEPTORS)):
        for site, cost in sites.items():
            costs[end, [x.start() + end * len(site) for x in re.finditer(f"(?={site})", bases)]] = (
                cost
            )
    return costs + np.int32(_INTRON // 2)


class _Filling:
    """One DP matrix. Its moves are kept for one block of rows, and found again for the others."""

    def __init__(self, pair: EncodedPair, *, is_antisense: bool) -> None:
        self._pair, self._is_antisense = pair, is_antisense
        a, b = (
            np.frombuffer(x.residues.encode().translate(_CODES), np.uint8) for x in (pair.a, pair.b)
        )
        self._transcript, self._gene = a.clip(max=4), b.clip(max=5)  # N matches nothing
        self._costs = site_costs(pair.b)
        if is_antisense:
            self._costs = site_costs(pair.b.reverse_complement())[::-1, ::-1].copy()
        text = pair.a.residues
        if (tail := len(text) - len(text.rstrip("A"))) >= _TAIL:
            self._transcript[-tail:] = 4
        if (tail := len(text) - len(text.lstrip("TU"))) >= _TAIL:
            self._transcript[:tail] = 4
        self._height = min(max(_KEPT_CELLS // len(b), 200), len(a))
        self._moves = np.zeros((self._height, len(b) + 1), np.uint8)
        self._tops, self._kept = np.zeros((len(a), 2), np.int32), -1
        self._checkpoints = [np.zeros((2, len(b) + 1), np.int32)]

    def _fill(self, block: int, progress: Progress) -> NDArray[np.int32]:
        from pairlens.splicing.kernels import fill_rows

        rows, first = self._checkpoints[block].copy(), block * self._height
        stop = min(first + self._height, len(self._transcript))
        step = _CELLS_PER_CALL // len(self._gene) + 1
        for start in range(first, stop, step):
            progress(start / len(self._transcript))
            own, moves = slice(start, min(start + step, stop)), self._moves[start - first :]
            fill_rows(self._transcript[own], self._gene, self._costs, rows, moves, self._tops[own])
        self._kept = block
        return rows

    def solved(self, progress: Progress) -> SplicedAlignment:
        for block in range(-(-len(self._transcript) // self._height)):
            self._checkpoints.append(self._fill(block, progress))
        score, j = self._tops[i := int(self._tops[:, 0].argmax())].tolist()
        (first, start), steps = self._traced(i + 1, j, part_of(progress, 1, 1))
        a, b = self._pair.a.residues, self._pair.b.residues  # the gene may encode some of a tail
        before = _shared(a[:first][::-1], b[:start][::-1])
        after = _shared(a[i + 1 :], b[j:])
        starts, score = (first - before, start - before), score + 2 * (before + after)
        steps = bytes([Step.PAIR] * before) + steps + bytes([Step.PAIR] * after)
        plain = steps.replace(bytes([_IN_INTRON]), bytes([Step.GAP_IN_A]))
        alignment = Alignment(self._pair, Mode.LOCAL, starts, plain, score)
        return SplicedAlignment(alignment, _exons(alignment, steps), self._is_antisense)

    def _traced(self, i: int, j: int, progress: Progress) -> tuple[tuple[int, int], bytes]:
        from pairlens.splicing import kernels

        steps, state = bytearray(), None
        while i and j:
            block, row = divmod(i - 1, self._height)
            if block != self._kept:
                self._fill(block, progress)
            move = int(self._moves[row, j])
            state = state or move & kernels.SOURCE
            if state == kernels.START:
                break
            if state == kernels.INTRON:
                last = np.flatnonzero(self._moves[row, : j + 1] & kernels.BEST_DONOR)[-1]
                steps += bytes([_IN_INTRON]) * (length := j - int(last) + kernels.SHORTEST_INTRON)
                j, state = j - length, None
            elif state == kernels.PAIR:
                steps.append(Step.PAIR)
                i, j, state = i - 1, j - 1, None
            elif state == kernels.INSERTION:
                steps.append(Step.GAP_IN_B)
                i, state = i - 1, state if move & kernels.INSERTION_GOES_ON else None
            else:
                steps.append(Step.GAP_IN_A)
                j, state = j - 1, state if move & kernels.DELETION_GOES_ON else None
        return (i, j), bytes(steps[::-1])


def _exons(alignment: Alignment, steps: bytes) -> tuple[Exon, ...]:
    ((i, _), (j, _)), column, found = alignment.ranges, 0, []
    rows = [row.replace("U", "T") for row in alignment.rows]
    for is_intron, run in groupby(steps, lambda step: step == _IN_INTRON):
        stop = column + len(list(run))
        top, bottom = (row[column:stop] for row in rows)
        next_i, next_j = i + len(top.replace("-", "")), j + len(bottom.replace("-", ""))
        if not is_intron and next_j > j:
            identity = sum(map(str.__eq__, top, bottom)) / len(top)
            found.append(Exon((i, next_i), (j, next_j), (column, stop), identity))
        i, j, column = next_i, next_j, stop
    return tuple(found)


def _shared(one: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))
