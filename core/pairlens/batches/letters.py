"""Scores many sequences under one scoring, with a fixed code for each letter."""

from dataclasses import replace

import numpy as np

from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.tiling import check_size
from pairlens.batches.scorer import Codes, Ints, Targets, score_targets, stand_in
from pairlens.errors import LimitError
from pairlens.progress import Progress
from pairlens.scoring.decimals import THOUSAND
from pairlens.scoring.matrix import RESIDUES
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

STRAY = 255
CODES = bytes(RESIDUES.find(chr(k).upper()) % 256 if k < 128 else STRAY for k in range(256))
_LETTERS = RESIDUES.encode().ljust(256)


def encode(text: str) -> Codes:
    """Return the code of each character. Anything that is not a residue becomes `STRAY`."""
    return np.frombuffer(bytearray(text, "ascii", "replace").translate(CODES), np.uint8)


def decode(codes: Codes) -> str:
    return codes.tobytes().translate(_LETTERS).decode()


def letters_in(codes: Codes) -> str:
    content = codes.tobytes()  # searching bytes is far quicker than counting
    return "".join(letter for code, letter in enumerate(RESIDUES) if code in content)


class Scorer:
    """Scores queries against targets, all encoded by `encode`.

    The sequences may hold only the given `letters`, which `letters_in` returns. This lets the
    scores be scaled to the smallest integers that serve.
    """

    def __init__(
        self,
        scoring: Scoring,
        letters: tuple[str, str],
        ids: tuple[str, str],
        *,
        nucleotides: bool,
        task: str = "Searches and comparisons of sets",
    ) -> None:
        kind = Kind.DNA if nucleotides else Kind.PROTEIN
        a, b = (Sequence(x, id, stated_kind=kind) for x, id in zip(letters, ids, strict=True))
        pair = prepare_pair(a, b, scoring)
        pair.require_affine_unweighted(task)
        scores = np.zeros((len(RESIDUES),) * 2, np.int64)
        scores[np.ix_(*map(encode, letters))] = pair.scores
        scores.flags.writeable = False
        self.pair = replace(
            pair, scores=scores, lowest=int(scores.min()), highest=int(scores.max())
        )

    @property
    def thousandths(self) -> int:
        """The number of thousandths in one unit of the scaled scores."""
        return THOUSAND // self.pair.scale

    def scores(
        self,
        query: Codes,
        side: int,
        targets: Targets,
        mode: Mode,
        threads: int,
        progress: Progress,
    ) -> Ints:
        """Return each target's score in thousandths. `side` is the targets' side, 0 for A."""
        ours, longest = (
            stand_in(len(query), "the query"),
            stand_in(int(targets.lengths.max(initial=1)), "a target"),
        )
        if side:
            pair = replace(self.pair, a=ours, codes_a=query, b=longest)
        else:
            pair = replace(self.pair, b=ours, codes_b=query, a=longest)
        check_size(pair.a, pair.b)
        steepest = max(pair.highest, -pair.lowest, pair.gap_open) * self.thousandths
        if (len(pair.a) + len(pair.b) + 8192) * steepest >= 2**60 * min(self.thousandths, 7):
            raise LimitError("These scores are too large for sequences of this length.")
        return score_targets(pair, side, targets, mode, threads, progress) * self.thousandths
