"""The probability of each pair of residues of two sequences, and their most accurate alignment."""

import math
from dataclasses import dataclass

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import Columns
from pairlens.alignment.modes import Mode
from pairlens.alignment.states import Cell, Step
from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.editing.hand_score import score_steps
from pairlens.errors import LimitError, ModelError
from pairlens.language_model.embedder import embedder_for
from pairlens.pooling import Picture, Viewport
from pairlens.posterior.calibration import calibration_for, evidence_of_kinship
from pairlens.posterior.decoding import STRAY_IN_PAIRS, best_partners, steps_through
from pairlens.posterior.sparse import SparsePairs
from pairlens.posterior.sweeps import Floats
from pairlens.posterior.weigher import Profile, Weigher
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import EncodedPair
from pairlens.sequences.sequence import Sequence
from pairlens.threads import serial_matrix_products

PROBABILITIES = "Probabilities"
MAX_CELLS = 2_500_000_000
_LONGEST_B = 500_000
SECONDS_A_CELL = 2.2e-8


@dataclass(frozen=True, eq=False)
class PairPosterior:
    """How likely each residue of A is to be truly paired with each of B."""

    pair: EncodedPair
    mode: Mode
    summed: SparsePairs
    """Each likely pair's share of the summed weight of all alignments."""
    calibrated: SparsePairs
    """The same pairs, with the probabilities that are shown."""
    kinship: float
    """The probability that A and B are related at all, which no pair's exceeds."""

    def of_columns(self, columns: Columns) -> Floats:
        """Return the probability that each column is right, or NaN at a gap."""
        found = np.full(len(columns), np.nan)
        found[columns.steps == Step.PAIR] = self.calibrated.at(*(columns.pairs - 1))
        return found

    def listed(self, alignment: Alignment) -> list[float | None]:
        """Return `of_columns` as it is reported, with None at a gap."""
        found = self.of_columns(columns_of(alignment)).round(4).tolist()
        return [None if math.isnan(each) else each for each in found]

    def most_accurate(self) -> Alignment:
        """Return the alignment with the most pairs that are expected to be right."""
        start, steps = self._best_path()
        scored = score_steps(self.pair, self.mode, start, steps)
        return Alignment(self.pair, self.mode, start, steps, scored.score, (*self.listed(scored),))

    def _best_path(self) -> tuple[Cell, bytes]:
        """A local path runs between the outermost residues of A that are probably paired."""
        summed, width = self.summed, len(self.pair.b)
        partners = best_partners(summed, width, stray_below=STRAY_IN_PAIRS)
        if self.mode is not Mode.LOCAL:
            return (0, 0), steps_through(partners, width).tobytes()
        is_likely = np.bincount(summed.rows, summed.values, len(partners)) >= 0.5
        if not len(kept := np.flatnonzero(is_likely & (partners >= 0))):
            return (0, 0), b""
        start, inside = (int(kept[0]), int(partners[kept[0]])), partners[kept[0] : kept[-1] + 1]
        inside = np.where(inside < 0, -1, inside - start[1])
        return start, steps_through(inside, int(inside[-1]) + 1).tobytes()

    def picture(self, viewport: Viewport) -> Picture:
        """Return the highest probability in each block of cells that the viewport touches."""
        viewport, pairs = viewport.snapped(len(self.pair.a), len(self.pair.b)), self.calibrated
        rows, columns = viewport.rows, viewport.columns
        starts = pairs.starts[rows.start - 1 : rows.stop]
        part = slice(starts[0], starts[-1])
        down = np.repeat(np.arange(len(rows)), np.diff(starts))
        along = pairs.columns[part] + 1 - columns.start
        shown, values = (along >= 0) & (along < len(columns)), np.zeros(viewport.shape, np.float32)
        blocks = down[shown] // viewport.row_step, along[shown] // viewport.column_step
        np.maximum.at(values, blocks, pairs.values[part][shown])
        return Picture(viewport, values)


def pair_posterior(pair: EncodedPair, mode: Mode, progress: Progress) -> PairPosterior:
    """Run forward and backward over the pair's scoring, and calibrate what they give."""
    check_posterior(pair)
    with serial_matrix_products:
        weigher, a, b = _described(pair, mode, part_of(progress, 0, 0))
        step, is_local = part_of(progress, 0, 0.6), mode is Mode.LOCAL
        summed = weigher.probabilities(a, b, step, alone=True, local=is_local)
        evidence = evidence_of_kinship(weigher, a, b, part_of(progress, 0.6, 1))
    curve = calibration_for(weigher)
    shown = summed._replace(values=curve.applied(summed.values, evidence).astype(np.float32))
    return PairPosterior(pair, mode, summed, shown, curve.kinship(evidence))


def check_posterior(pair: EncodedPair) -> None:
    """Refuse a pair whose scoring has no probabilities, or that is too long for them."""
    pair.require_affine_unweighted(PROBABILITIES)
    if pair.embeddings is None:
        pair.require_letters(PROBABILITIES)
    check_lengths(len(pair.a), len(pair.b))


def posterior_problem(pair: EncodedPair) -> str:
    """Return why `check_posterior` refuses a pair, or else ""."""
    try:
        check_posterior(pair)
    except (LimitError, ModelError) as error:
        return str(error)
    return ""


def check_lengths(height: int, width: int) -> None:
    if height * width > MAX_CELLS or width > _LONGEST_B:
        raise LimitError(
            f"Probabilities are summed over at most 2.5 × 10^9 cells, or 50,000 residues a side, "
            f"and {_LONGEST_B:,} residues of B. {height:,} by {width:,} is past that."
        )


def _described(
    pair: EncodedPair, mode: Mode, progress: Progress
) -> tuple[Weigher, Profile, Profile]:
    a, b = pair.a, pair.b
    letters = letters_in(encode(a.residues)), letters_in(encode(b.residues))
    scorer = Scorer(pair.scoring, letters, (a.id, b.id), nucleotides=pair.nucleotides)
    weigher = Weigher(scorer.pair, embedded=pair.embeddings is not None)

    def profile(sequence: Sequence, frees: bool) -> Profile:
        model, residues = pair.embeddings, sequence.residues
        embedding = embedder_for(model).embedding(residues, progress) if model else None
        return weigher.sequence(encode(residues), (frees, frees), embedding)

    return weigher, profile(a, mode.frees_ends_of_a), profile(b, mode.frees_ends_of_b)
