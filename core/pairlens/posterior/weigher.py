"""Turns a scoring into the weights of the alignments of two sequences, or of two profiles."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.symbols import GAP_CODE, SYMBOLS
from pairlens.batches.letters import encode
from pairlens.language_model.scores import Embedding, position_scores
from pairlens.posterior import tuning
from pairlens.posterior.closeness import Closeness, Outline
from pairlens.posterior.decoding import Corridor
from pairlens.posterior.forward_backward import pair_probabilities
from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import STEEPEST, Floats, GapWeights, PathWeights
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import ScaledScoring

FreeEnds = tuple[bool, bool]
"""Whether residues may stay unpaired at no charge before the first pair, and after the last."""
_LEAST_ALONE, _LEAST_IN_SETS = 0.002, 0.01
_IS_HYDROPHILIC = np.array([symbol in "DEGKNPQRS" for symbol in SYMBOLS], float)
_LOOP_WINDOW = 4
_PURINES, _PYRIMIDINES = "AG", "CTU"


@dataclass(frozen=True, eq=False)
class Profile:
    """The columns of some aligned rows, or the residues of one sequence, ready to be weighed."""

    gaps: GapWeights
    codes: NDArray[np.uint8] | None = None
    """The residues, if it is one sequence."""
    mixture: Floats | None = None
    """Otherwise the share of each of `SYMBOLS` in each column."""
    embedding: Embedding | None = None
    plain: "Profile | None" = None
    """If there is an embedding, the same columns as the matrix alone weighs them."""
    taken_from: tuple[NDArray[np.intp], int] | None = None
    """If only some columns of the rows are described: which they are, and how many there are."""

    def __len__(self) -> int:
        return self.taken_from[1] if self.taken_from else len(self.gaps)

    @property
    def columns(self) -> NDArray[np.intp]:
        return self.taken_from[0] if self.taken_from else np.arange(len(self))

    @cached_property
    def shares(self) -> Floats:
        return np.eye(len(SYMBOLS))[self.codes] if self.mixture is None else self.mixture

    @cached_property
    def outline(self) -> Outline:
        return Outline.of(self.shares) if self.codes is None else Outline(self.codes)


class Weigher:
    """Gives each alignment a weight that grows exponentially with its score (Miyazawa, 1995)."""

    def __init__(self, scoring: ScaledScoring, *, embedded: bool = False) -> None:
        """`scoring` is indexed by `SYMBOLS`. If `embedded`, every profile has an embedding."""
        self.nucleotides, self.embedded = scoring.nucleotides, embedded
        self._plain = Weigher(scoring) if embedded else None
        plain = tuning.NUCLEOTIDES if scoring.nucleotides else tuning.PROTEINS
        self._tuning = fitted = tuning.EMBEDDINGS if embedded else plain
        self._closeness = Closeness(nucleotides=scoring.nucleotides)
        self._contrast = scoring.matrix.contrast(nucleotides=scoring.nucleotides)
        self._temperature = self._contrast / fitted.sharpness
        self._scores = np.pad(scoring.scores / scoring.scale, (0, 1))
        logs = self._scores / self._temperature + fitted.bias
        if scoring.nucleotides and scoring.matrix.scores_mismatches_alike:
            logs += fitted.transition * _transitions()
        logs[GAP_CODE] = logs[:, GAP_CODE] = 0
        self._odds = np.exp(logs.clip(-STEEPEST, STEEPEST))
        opening, extension = (
            cost / scoring.scale / self._temperature
            for cost in (scoring.gap_open, scoring.gap_extend)
        )
        self._flanks = opening / 2 * np.array([[fitted.short_opening], [fitted.long_opening]])
        self._extensions = extension + opening * np.array([[fitted.short_extension], [0]])

    def sequence(
        self, codes: NDArray[np.uint8], free_ends: FreeEnds, embedding: Embedding | None = None
    ) -> Profile:
        loose = _IS_HYDROPHILIC[codes]
        gaps = self._gaps(np.ones(len(codes)), loose, np.zeros(len(codes) + 1), free_ends)
        plain = self._plain.sequence(codes, free_ends) if self._plain else None
        return Profile(gaps, codes=codes, embedding=embedding, plain=plain)

    def profile(
        self,
        shares: Floats,
        gap_edges: Floats,
        free_ends: FreeEnds,
        embedding: Embedding | None = None,
    ) -> Profile:
        """`gap_edges[k]` is the share of rows in which a gap starts or stops after k columns."""
        empty = shares[:, GAP_CODE]
        loose = shares @ _IS_HYDROPHILIC + empty / 2
        gaps = self._gaps((1 - empty).clip(min=0), loose, gap_edges, free_ends)
        plain = self._plain.profile(shares, gap_edges, free_ends) if self._plain else None
        return Profile(gaps, mixture=shares, embedding=embedding, plain=plain)

    def probabilities(
        self,
        a: Profile,
        b: Profile,
        progress: Progress,
        corridor: Corridor | None = None,
        *,
        alone: bool = False,
        local: bool = False,
    ) -> SparsePairs:
        """Return the likely pairs of columns, among the alignments that keep to the corridor.

        A pair that stands `alone`, and not in a set, keeps less likely pairs too.

        A language model's probabilities are blended with those of the matrix alone. The two err in
        different places, and the closer the sequences are, the more the matrix is to be trusted.
        """

        def summed(weights: PathWeights, step: Progress) -> SparsePairs:
            within = weights if corridor is None else _within(weights, corridor, a, b)
            return pair_probabilities(within, _LEAST_ALONE if alone else _LEAST_IN_SETS, step)

        if self._plain and a.plain and b.plain:
            found = summed(self.weights(a, b, local=local), part_of(progress, 0, 0.5))
            plain = self._plain.weights(a.plain, b.plain, local=local, adapted=True)
            by_matrix = summed(plain, part_of(progress, 0.5, 1))
            sureness = float(np.square(by_matrix.values).sum()) / min(plain.shape)
            curve = tuning.MATRIX_SHARE_IN_PAIRS if alone else tuning.MATRIX_SHARE_IN_SETS
            found = found.blended(by_matrix, float(np.interp(sureness, *curve)))
        else:
            found = summed(self.weights(a, b, local=local, adapted=True), progress)
        if not (a.taken_from or b.taken_from):
            return found
        starts = found.starts[a.columns.searchsorted(np.arange(len(a) + 1))]
        return SparsePairs(starts, b.columns[found.columns].astype(np.int32), found.values)

    def weights(
        self, a: Profile, b: Profile, *, local: bool = False, adapted: bool = False
    ) -> PathWeights:
        """Two columns weigh the mean of the odds of their letters (Edgar, 2004). If `adapted`, the
        odds allow for how close the two are."""
        letters = np.arange(len(a.gaps))
        if self.embedded:
            logs = self.scores(a, b) / self._temperature + self._tuning.bias
            pairs = np.exp(logs.clip(-STEEPEST, STEEPEST))
        else:
            odds = self._odds
            if adapted:
                identity = self._closeness.identity(a.outline, b.outline)
                unchanged = np.interp(identity, self._tuning.close, (0, tuning.MOST_UNCHANGED))
                odds = self._closeness.adapted(odds, float(unchanged))
            pairs = odds @ b.shares.T if b.codes is None else odds[:, b.codes]
            if a.codes is None:
                pairs = a.shares @ pairs
            else:
                letters = a.codes.astype(np.intp)
        return PathWeights(pairs, letters, a.gaps, b.gaps, local)

    def scores(self, a: Profile, b: Profile) -> NDArray[np.floating]:
        """Return the score of each position of A with each of B, in the units of the matrix."""
        if not self.embedded:
            weights = self.weights(a, b)
            return (np.log(weights.pairs)[weights.letters] - self._tuning.bias) * self._temperature
        assert a.embedding is not None and b.embedding is not None
        by_matrix = a.shares @ self._scores @ b.shares.T
        return position_scores(a.embedding, b.embedding, by_matrix, self._contrast)

    def _gaps(
        self, filled: Floats, loose: Floats, edges: Floats, free_ends: FreeEnds
    ) -> GapWeights:
        margin = np.full(_LOOP_WINDOW // 2, 0.5)
        sums = np.concatenate(([0], margin, loose, margin)).cumsum()
        in_loop = (sums[_LOOP_WINDOW:] - sums[:-_LOOP_WINDOW]) / _LOOP_WINDOW - 0.5
        flanks = np.minimum(self._tuning.loop_effect * in_loop - self._flanks, 0)
        flanks *= (1 - tuning.GAP_EDGE_EFFECT * edges).clip(min=0)
        extensions = -self._extensions * filled
        heads = self._end(flanks, extensions, filled, free_ends[0])
        tails = self._end(flanks[:, ::-1], extensions[:, ::-1], filled[::-1], free_ends[1])
        return GapWeights(flanks, extensions, heads, tails)

    def _end(self, flanks: Floats, extensions: Floats, filled: Floats, is_free: bool) -> Floats:
        """Return the log weight of leaving the first k columns unpaired, for each k."""
        lengths = extensions.clip(min=-STEEPEST).cumsum(axis=1)
        flanks = flanks.clip(min=-2 * STEEPEST)
        if not is_free:
            return np.append(0, np.logaddexp(*(flanks[:, :1] + lengths + flanks[:, 1:])))
        fitted, most, opened = self._tuning, tuning.DEAREST_OVERHANG, np.maximum.accumulate(filled)
        logs = most * np.expm1(-fitted.overhang_extension * filled.cumsum() / most)
        logs -= fitted.overhang_opening * opened
        # If an overhang cost more than a gap, a fragment's last residues would jump to the end.
        half_a_gap = (flanks[:, :1] * opened + lengths).max(axis=0)
        return np.append(0, np.maximum(logs, half_a_gap))


def _within(weights: PathWeights, corridor: Corridor, a: Profile, b: Profile) -> PathWeights:
    """Return weights that make the pairs outside the corridor, and missing a pin, very unlikely."""
    first, last = (bound[a.columns, None] for bound in corridor.bounds())
    is_inside = (first <= b.columns) & (b.columns < last)
    pairs = np.where(is_inside, weights.pairs[weights.letters], np.exp(-STEEPEST))
    pairs[is_inside & corridor.is_paired[1:][a.columns, None]] = np.exp(STEEPEST)
    return replace(weights, pairs=pairs, letters=np.arange(len(pairs)))


def _transitions() -> Floats:
    marks = np.zeros((len(SYMBOLS),) * 2)
    for kind in (_PURINES, _PYRIMIDINES):
        marks[np.ix_(encode(kind), encode(kind))] = 1
    for same in ("A", "G", "C", "TU"):
        marks[np.ix_(encode(same), encode(same))] = 0
    return marks
