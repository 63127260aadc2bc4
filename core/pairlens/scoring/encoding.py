"""Turns two sequences and a scoring into the integers that kernels work on."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import LimitError, ModelError, SequenceError
from pairlens.motifs.motif import Weighting
from pairlens.motifs.rules import MotifScoringRules
from pairlens.motifs.shapes import letter_codes
from pairlens.motifs.shared import find_shared_motifs
from pairlens.progress import Progress, ignore_progress
from pairlens.scoring.bonuses import MotifBonuses, finest_unit
from pairlens.scoring.decimals import THOUSAND, Number, to_number, to_thousandths
from pairlens.scoring.matrix import GAP, RESIDUES, Matrix
from pairlens.scoring.model import Model, regular_from
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence, are_nucleotides

Codes = NDArray[Any]
"""A byte for each residue, or with position-specific scores, each position's own number."""
_LEAST_STEPS = 6
"""Position-specific scores are rounded so that the contrast of the matrix has this many steps."""


@dataclass(frozen=True, slots=True, eq=False)
class ScaledScoring:
    """A scoring as the smallest integers, over only the letters that occur, for tight bounds."""

    matrix: Matrix
    nucleotides: bool
    scores: NDArray[np.int64]
    lowest: int
    highest: int
    gap_open: int
    gap_extend: int
    lines: tuple[list[int], list[int]]
    """The row of the matrix for each code of A, and the column for each of B."""
    scale: int
    """Every number here is this many times the user's."""


@dataclass(frozen=True, slots=True, eq=False)
class EncodedPair(ScaledScoring):
    """Two sequences and their scoring, as the integers that the kernels take.

    `scores[codes_a[i], codes_b[j]]` scores a pair of residues.
    """

    a: Sequence
    b: Sequence
    scoring: Scoring
    codes_a: Codes
    codes_b: Codes
    notices: tuple[str, ...]
    bonuses: MotifBonuses | None = None
    """Set if the sequences share a weighted motif. `part` and `backwards` drop it."""
    model: Model | None = None
    """Set if the scoring has gap costs that are not affine, or a context bonus."""
    by_position: str = ""
    """Names what scores each pair of positions, if their two letters alone do not."""
    embeddings: str | None = None
    """The name or the folder of the language model, if that is what scores them."""

    @property
    def plain(self) -> "EncodedPair":
        """The same pair scored by its letters, with affine gaps and no bonus of any kind."""
        if self.model is not None or self.by_position:
            return encode_pair(self.a, self.b, self.scoring.as_affine())
        return self if self.bonuses is None else replace(self, bonuses=None)

    @property
    def beyond_affine_unweighted(self) -> str:
        """Names what the scoring has beyond affine gaps, such as motif weights; or is empty."""
        weighted = self.bonuses is not None and self.bonuses.jumps.get(ignore_progress)
        return "motif weights" if weighted else self.scoring.beyond_affine

    def unavailable_reason(self, what: str) -> str:
        """Return why `what` (a plural noun) is unavailable with this scoring, or else ""."""
        beyond = self.beyond_affine_unweighted
        if self.model is not None:
            return f"{what} are not available with {beyond}. They need affine gaps and no bonus."
        return beyond and f"{what} are not defined with {beyond}. Remove the weights first."

    def require_affine_unweighted(self, what: str) -> None:
        if reason := self.unavailable_reason(what):
            raise ModelError(reason)

    def reason_to_need_letters(self, what: str) -> str:
        """Return why `what` (a plural noun) is unavailable with position-specific scores, or ""."""
        return self.by_position and (
            f"{what} are not defined with the scores of {self.by_position}, which belong to "
            "positions and not to letters. Use the matrix alone."
        )

    def require_letters(self, what: str) -> None:
        if reason := self.reason_to_need_letters(what):
            raise ModelError(reason)

    def with_position_scores(
        self, scores: NDArray[np.floating], source: str, embeddings: str | None = None
    ) -> "EncodedPair":
        """Return the pair in which `scores[i, j]` scores position i of A with j of B.

        They are rounded once, so that ties and margins keep their meaning. Each position then
        serves as a letter of its own, and so the kernels need no change.
        """
        self.require_affine_unweighted(f"The scores of {source}")
        contrast, scale = self.matrix.contrast(nucleotides=self.nucleotides), self.scale
        while contrast * scale < _LEAST_STEPS and scale < THOUSAND:
            scale = math.gcd(10 * scale, THOUSAND)
        rounded = np.rint(scores * scale).astype(np.int64)
        rounded.flags.writeable = False
        codes = (np.arange(size, dtype=np.int32) for size in rounded.shape)
        return replace(
            self,
            scores=rounded,
            lowest=int(rounded.min()),
            highest=int(rounded.max()),
            gap_open=self.gap_open * scale // self.scale,
            gap_extend=self.gap_extend * scale // self.scale,
            scale=scale,
            codes_a=next(codes),
            codes_b=next(codes),
            lines=([], []),
            by_position=source,
            embeddings=embeddings,
        )

    def unscale(self, value: int | np.integer) -> Number:
        return to_number(int(value), self.scale)

    def part(self, start: tuple[int, int], end: tuple[int, int]) -> "EncodedPair":
        """Return the pair of the residues between two cells of the DP matrix."""
        a, b = self.a.part(start[0], end[0]), self.b.part(start[1], end[1])
        codes_a, codes_b = self.codes_a[start[0] : end[0]], self.codes_b[start[1] : end[1]]
        return replace(self, a=a, b=b, codes_a=codes_a, codes_b=codes_b, bonuses=None)

    def backwards(self) -> "EncodedPair":
        """Return the pair with its codes reversed, to fill a DP matrix.

        Nothing else is reversed.
        """
        return replace(
            self, codes_a=self.codes_a[::-1].copy(), codes_b=self.codes_b[::-1].copy(), bonuses=None
        )

    @property
    def rules(self) -> MotifScoringRules:
        a, b = (letter_codes(each.residues) for each in (self.a, self.b))
        return MotifScoringRules(
            letters_a=a,
            letters_b=b,
            codes_a=self.codes_a,
            codes_b=self.codes_b,
            scores=self.scores,
            gap_open=self.gap_open,
            gap_extend=self.gap_extend,
        )

    def with_motifs(
        self, weighting: Weighting, progress: Progress = ignore_progress
    ) -> "EncodedPair":
        """Return the pair with motif bonuses, scaled more finely if the weights have decimals."""
        weighting.check()
        self.require_affine_unweighted("Motif weights")
        self.require_letters("Motif weights")
        families = list(find_shared_motifs(self.a, self.b, weighting, progress))
        if not families:
            return self
        finer = THOUSAND // self.scale // finest_unit(weighting, families, THOUSAND // self.scale)
        numbers = ("scores", "lowest", "highest", "gap_open", "gap_extend", "scale")
        pair = replace(self, **{name: getattr(self, name) * finer for name in numbers if finer > 1})
        pair.scores.flags.writeable = False  # or the kernels would be compiled once more
        return replace(pair, bonuses=MotifBonuses(weighting, families, pair.rules, pair.scale))


def encode_pair(a: Sequence, b: Sequence, scoring: Scoring) -> EncodedPair:
    letters = _letters_in(a), _letters_in(b)
    scaled, lacking = _scale(scoring, are_nucleotides(a, b), letters)
    notices = [] if scoring.match is not None else _kind_notices(a, b, scaled.matrix)
    if (
        scoring.match is not None
        and scoring.mismatch is not None
        and scoring.mismatch >= scoring.match
    ):
        notices.append(
            f"A mismatch ({scoring.mismatch}) scores no less than a match: is a minus missing?"
        )
    for sequence, missing in zip((a, b), lacking, strict=True):
        if missing:
            notices.append(_wildcard_notice(sequence, missing, scaled.matrix))
    pair = EncodedPair(
        **{name: getattr(scaled, name) for name in ScaledScoring.__slots__},
        a=a,
        b=b,
        scoring=scoring,
        codes_a=_codes(a, letters[0]),
        codes_b=_codes(b, letters[1]),
        notices=tuple(notices),
    )
    return _with_model(pair, letters) if scoring.beyond_affine else pair


def _with_model(pair: EncodedPair, letters: tuple[str, str]) -> EncodedPair:
    scoring, function, matrix = pair.scoring, pair.scoring.gap_function, pair.matrix
    largest = max(
        function.largest_number,
        2 * (scoring.context_bonus or 0),
        abs(matrix.thousandths).max() / THOUSAND,
    )
    if 4 * (len(pair.a) + len(pair.b)) * float(largest) * function.scale >= 2**60:
        raise LimitError(
            "These scores are too large for sequences of this length. Divide them by one number."
        )
    finer, gap = function.scale // THOUSAND, matrix.alphabet.find(GAP)
    by_length = function.costs(max(len(pair.a), len(pair.b)))
    if gap < 0:
        down, across = (np.zeros(len(lines), np.int64) for lines in pair.lines)
    else:  # the matrix's gap row and column replace the costs by length
        by_length = np.zeros_like(by_length)
        down = -matrix.thousandths[pair.lines[0], gap]
        across = -matrix.thousandths[gap, pair.lines[1]]
    scores = pair.scores * (function.scale // pair.scale)
    bonus = 2 * to_thousandths(scoring.context_bonus or 0, "The bonus") * finer
    divisors = (int(np.gcd.reduce(each, axis=None)) for each in (by_length, down, across, scores))
    unit = math.gcd(function.scale, bonus, *divisors)
    (scores := scores // unit).flags.writeable = False
    a, b = (as_bytes(each.replace("U", "T") if pair.nucleotides else each) for each in letters)
    model = Model(
        by_length=by_length // unit,
        letters_a=np.append(0, down[pair.codes_a].cumsum()) // unit,
        letters_b=np.append(0, across[pair.codes_b].cumsum()) // unit,
        regular_from=regular_from(by_length),
        identical=a[:, None] == b,
        context_length=int(scoring.context_length or 0),
        context_bonus=bonus // unit,
    )
    opening = int(max(by_length[1], down.max(), across.max())) // unit
    return replace(
        pair,
        scores=scores,
        lowest=int(scores.min()),
        highest=int(scores.max()),
        gap_open=opening,
        gap_extend=0,
        scale=function.scale // unit,
        model=model,
    )


def as_bytes(text: str) -> NDArray[np.uint8]:
    return np.frombuffer(text.encode("ascii"), np.uint8)


def _letters_in(sequence: Sequence) -> str:
    return "".join(filter(sequence.residues.__contains__, RESIDUES))


def _codes(sequence: Sequence, letters: str) -> NDArray[np.uint8]:
    numbering = bytes.maketrans(letters.encode(), bytes(range(len(letters))))
    return np.frombuffer(bytearray(sequence.residues, "ascii").translate(numbering), np.uint8)


@lru_cache(maxsize=64)  # most pairs of one kind have the same letters
def _scale(
    scoring: Scoring, nucleotides: bool, letters: tuple[str, str]
) -> tuple[ScaledScoring, list[str]]:
    """Return the scaled scoring and, for each sequence, its letters that the matrix lacks."""
    matrix = scoring.matrix_for(nucleotides=nucleotides)
    nucleotides = nucleotides or matrix.is_nucleotide
    line_of = {letter: line for line, letter in enumerate(matrix.alphabet)}
    if nucleotides and (line := line_of.get("T", line_of.get("U"))) is not None:
        line_of["T"] = line_of["U"] = line
    wildcard = line_of.get(_wildcard(matrix), 0)
    rows, columns = ([line_of.get(letter, wildcard) for letter in each] for each in letters)
    scores = matrix.thousandths[np.ix_(rows, columns)]
    gap_open, gap_extend = scoring.gap_thousandths
    unit = math.gcd(THOUSAND, gap_open, gap_extend, int(np.gcd.reduce(scores, axis=None)))
    scores //= unit
    scores.flags.writeable = False
    scaled = ScaledScoring(
        matrix=matrix,
        nucleotides=nucleotides,
        scores=scores,
        lowest=int(scores.min()),
        highest=int(scores.max()),
        gap_open=gap_open // unit,
        gap_extend=gap_extend // unit,
        lines=(rows, columns),
        scale=THOUSAND // unit,
    )
    return scaled, ["".join(x for x in each if x not in line_of) for each in letters]


def _wildcard(matrix: Matrix) -> str:
    candidates = "NX" if matrix.is_nucleotide else "X"  # in a protein matrix N is asparagine
    return next((letter for letter in candidates if letter in matrix.alphabet), "")


def _wildcard_notice(sequence: Sequence, lacking: str, matrix: Matrix) -> str:
    if wildcard := _wildcard(matrix):
        return f"{matrix.name} has no {', '.join(lacking)}: scored as {wildcard} in {sequence.id}."
    index = min(map(sequence.residues.index, lacking))
    raise SequenceError(
        f"{sequence.id} has {sequence.residues[index]} at position {sequence.position(index)}, "
        f"but matrix {matrix.name} has no such letter, and no wildcard to score it as. "
        "Choose another matrix."
    )


def _kind_notices(a: Sequence, b: Sequence, matrix: Matrix) -> list[str]:
    for_nucleotides = matrix.is_nucleotide
    meant_for = "nucleotides" if for_nucleotides else "proteins"
    return [
        f"{sequence.id} looks like {sequence.kind.label}, but {matrix.name} is for {meant_for}."
        for sequence in (a, b)
        if sequence.kind.is_nucleotide != for_nucleotides
    ]
