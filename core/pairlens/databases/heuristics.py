"""BLAST and FASTA as Comet (1998, 1.3) gives them, for one query. Scores are in thousandths."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from pairlens.alignment.states import Cell
from pairlens.batches.letters import Scorer, encode
from pairlens.batches.scorer import Codes, Ints, Joined
from pairlens.derivation.odds import AMINO_ACIDS, BASES
from pairlens.errors import LimitError, ModelError
from pairlens.motifs.chance import background
from pairlens.progress import Progress
from pairlens.scoring.decimals import THOUSAND
from pairlens.scoring.matrix import RESIDUES
from pairlens.scoring.scoring import Scoring
from pairlens.significance.karlin import karlin_altschul
from pairlens.threads import run_each

if TYPE_CHECKING:
    from pairlens.databases.word_kernels import Words

LONGEST_QUERY = 200_000
_WORD_BITS, _DROP_BITS, _CUT_OFF_BITS, _JOINING_BITS = 5, 7.3, 12, 9.2
"""In BLOSUM62's units these are the customary thresholds 11, 16, 26 and 20."""
_IDENTITY_WORTH = 4
_CELLS_PER_CALL = 2**28


@dataclass(frozen=True, slots=True)
class Path:
    """An alignment that a heuristic found: its score, its first cell and its steps."""

    score: int
    start: Cell
    steps: bytes


class Heuristic(ABC):
    """A fast search with one query, which starts from the words that it shares with a target."""

    def __init__(self, query: Codes, scoring: Scoring, letters: str, *, nucleotides: bool) -> None:
        """`letters` are all the letters that the query and the targets may have."""
        if len(query) > LONGEST_QUERY:
            raise LimitError(f"The heuristics take a query of up to {LONGEST_QUERY:,} residues.")
        self.query, self.alphabet = query, BASES if nucleotides else AMINO_ACIDS
        names = "the query", "the database"
        scorer = Scorer(scoring, (letters, letters), names, nucleotides=nucleotides)
        self.scores, self.costs = scorer.pair.scores * scorer.thousandths, scoring.gap_thousandths
        shares = background(nucleotides)
        if (distribution := karlin_altschul(self.scores, THOUSAND, shares, shares)) is None:
            raise ModelError("The heuristics need a matrix whose expected score is negative.")
        self._per_bit = THOUSAND * math.log(2) / distribution.decay
        self._digits = np.array(
            [self.alphabet.find(x.replace("U", "T") if nucleotides else x) for x in RESIDUES]
        )

    def _in_units(self, bits: float) -> int:
        step = int(np.gcd.reduce(self.scores, axis=None))
        return round(bits * self._per_bit / step) * step

    def _own_words(self, length: int) -> tuple[Ints, Ints]:
        """Return the number of each word of the query, and where the word starts."""
        digits = np.pad(self._digits[self.query], (0, length), constant_values=-1)
        windows = np.lib.stride_tricks.sliding_window_view(digits, length)
        places = np.flatnonzero((windows >= 0).all(axis=1))
        return windows[places] @ len(self.alphabet) ** np.arange(length)[::-1], places

    def _index(self, length: int, words: Ints, places: Ints) -> "Words":
        from pairlens.databases.word_kernels import Words

        base, order = len(self.alphabet), np.argsort(words, kind="stable")
        runs = np.diff(words[order], prepend=-1, append=base**length)
        firsts = np.arange(len(words) + 1, dtype=np.int32).repeat(runs)
        return Words(length, base, self._digits, firsts, places[order].astype(np.int32))

    def first_scores(self, targets: Joined, threads: int, progress: Progress) -> Ints:
        """Return the scores that rank the targets: BLAST's best segment, or FASTA's initn."""
        calls = targets.lengths.cumsum() * max(len(self.query), 256) // _CELLS_PER_CALL
        firsts = np.flatnonzero(np.diff(calls, prepend=-1)).tolist()
        parts, scores = list(map(slice, firsts, [*firsts[1:], None])), np.empty_like(calls)

        def work(call: int) -> None:
            scores[parts[call]] = self._scores(targets.only(parts[call]))

        run_each(work, len(parts), threads, progress)
        return np.asarray(scores)

    @abstractmethod
    def _scores(self, targets: Joined) -> Ints: ...

    @abstractmethod
    def path(self, target: Codes) -> Path:
        """Return the alignment that the heuristic's last stage gives for one target."""


class Blast(Heuristic):
    """Ungapped BLAST. It extends words of 3 residues and their neighbours, or exact words of 11
    bases."""

    def __init__(self, query: Codes, scoring: Scoring, letters: str, *, nucleotides: bool) -> None:
        super().__init__(query, scoring, letters, nucleotides=nucleotides)
        length = 11 if nucleotides else 3
        words, places = self._own_words(length)
        if not nucleotides:
            rows = self.scores[:, encode(self.alphabet)]
            least, found = self._in_units(_WORD_BITS), [words[:0]]
            for word, place in zip(words.tolist(), places.tolist(), strict=True):
                totals = reduce(np.add.outer, rows[query[place : place + length]]).ravel()
                totals[word] = least
                found.append(np.flatnonzero(totals >= least))
            words, places = np.concatenate(found), places.repeat(list(map(len, found[1:])))
        self.words, self._drop = self._index(length, words, places), self._in_units(_DROP_BITS)

    def segments(self, targets: Joined, log: Ints | None = None) -> tuple[Ints, int]:
        """Return each target's best segment, and the number of word hits that were extended."""
        from pairlens.databases.word_kernels import extend_hits

        best = np.zeros((len(targets.lengths), 4), np.int64)
        given = self.query, self.words, self.scores, self._drop, targets.codes, targets.starts
        return best, extend_hits(*given, targets.lengths, best, best[:0] if log is None else log)

    def _scores(self, targets: Joined) -> Ints:
        return self.segments(targets)[0][:, 3]

    def path(self, target: Codes) -> Path:
        i, j, length, score = self.segments(Joined.of_one(target))[0][0].tolist()
        return Path(score, (i, j), bytes(length))


class Fasta(Heuristic):
    """FASTA. It finds runs of identical words of 2 residues or 6 bases, rescores and joins the best
    ten, and aligns in a band around the best one."""

    def __init__(self, query: Codes, scoring: Scoring, letters: str, *, nucleotides: bool) -> None:
        super().__init__(query, scoring, letters, nucleotides=nucleotides)
        length = 6 if nucleotides else 2
        self.words = self._index(length, *self._own_words(length))

    def regions(self, targets: Joined) -> tuple[Ints, Ints]:
        """Return the init1 and initn scores of each target, and the regions of the last target."""
        from pairlens.databases.word_kernels import REGIONS, join_regions

        found, regions = (
            np.empty((len(targets.lengths), 2), np.int64),
            np.empty((REGIONS, 4), np.int64),
        )
        costs = _IDENTITY_WORTH, self._in_units(_CUT_OFF_BITS), self._in_units(_JOINING_BITS)
        given = self.query, self.words, self.scores, costs, targets.codes, targets.starts
        join_regions(*given, targets.lengths, found, regions)
        return found, regions[regions[:, 3] > 0]

    def _scores(self, targets: Joined) -> Ints:
        return self.regions(targets)[0][:, 1]

    def path(self, target: Codes) -> Path:
        from pairlens.databases.word_kernels import align_in_band

        regions = self.regions(Joined.of_one(target))[1]
        if not len(regions):
            return Path(0, (0, 0), b"")
        diagonal = int(regions[0, 1] - regions[0, 0])
        score, i, j, steps = align_in_band(self.query, target, self.scores, *self.costs, diagonal)
        return Path(score, (i, j), steps.tobytes())


HEURISTICS: dict[str, type[Blast | Fasta]] = {"blast": Blast, "fasta": Fasta}
