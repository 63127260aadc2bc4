"""Edit distance, longest common subsequence and minimum message length.

All three are the alignment recurrence with other costs (Comet, 1998, table 1.4).
"""

import math
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.columns import Similarity
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.presets import PRESETS, Settings
from pairlens.errors import ScoringError
from pairlens.progress import Progress, part_of
from pairlens.scoring.encoding import as_bytes
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence, are_nucleotides


@dataclass(frozen=True, slots=True)
class Probabilities:
    """The probability of each kind of column.

    Insertions and deletions share `indel`, and all letters are equally likely.
    """

    match: float = 0.8
    substitution: float = 0.1
    indel: float = 0.1

    def bits(self, letters: int) -> tuple[float, float, float]:
        """Return the message length, in bits, of a match, a substitution and an indel."""
        given = self.match, self.substitution, self.indel
        if not (min(given) > 0 and abs(sum(given) - 1) < 1e-6):
            raise ScoringError(
                "The probabilities of a match, a substitution and an indel must be above 0 and "
                "add up to 1; not {:g}, {:g} and {:g}.".format(*given)
            )
        ways = letters, letters * (letters - 1), 2 * letters
        match, substitution, indel = (math.log2(n / p) for n, p in zip(ways, given, strict=True))
        return match, substitution, indel

    def settings(self, letters: int, per_bit: int = 1) -> Settings:
        """Return the settings under which a score is minus the message length."""
        match, substitution, indel = (round(per_bit * each, 3) for each in self.bits(letters))
        return Settings(Mode.GLOBAL, indel, indel, match_scores=(-match, -substitution))


@dataclass(frozen=True, slots=True)
class EditDistances:
    """A pair's edit alignment, longest common subsequence and most probable alignment."""

    edit: Alignment
    common: str
    """A longest common subsequence."""
    likeliest: Alignment
    letters: int
    message_bits: float

    @property
    def distance(self) -> int:
        """The least number of substitutions, deletions and insertions that turn A into B."""
        return -int(self.edit.score)

    @property
    def script(self) -> str:
        """The edits from A to B, as runs of M, S, D and I: match, substitute, delete, insert."""
        columns = columns_of(self.edit)
        kinds = as_bytes("SDIM")[
            np.where(columns.similarity == Similarity.IDENTICAL, 3, columns.steps)
        ]
        return "".join(f"{len(list(run))}{kind}" for kind, run in groupby(kinds.tobytes().decode()))

    @property
    def unrelated_bits(self) -> float:
        """The message length, in bits, of the two sequences sent one after the other."""
        return sum(map(len, self.edit.sequences)) * math.log2(self.letters)


def letters_of(a: Sequence, b: Sequence) -> int:
    return 4 if are_nucleotides(a, b) else 20


def find_distances(
    a: Sequence, b: Sequence, probabilities: Probabilities, threads: int | None, progress: Progress
) -> EditDistances:
    letters = letters_of(a, b)
    # The scores are in millionths of a bit, so that rounding does not choose the alignment.
    likely = probabilities.settings(letters, 1000).scoring()
    scorings = PRESETS["edit"].scoring(), Scoring(None, 0, 0, match=1, mismatch=0), likely
    edit, common, likeliest = (
        solve(
            prepare_pair(a, b, each),
            Mode.GLOBAL,
            threads=threads,
            progress=part_of(progress, k / 3, (k + 1) / 3),
        )[1]
        for k, each in enumerate(scorings)
    )
    kept = as_bytes(common.rows[0])[columns_of(common).similarity == Similarity.IDENTICAL]
    counts = (
        likeliest.identity,
        likeliest.length - likeliest.identity - likeliest.gaps,
        likeliest.gaps,
    )
    bits = float(np.dot(counts, probabilities.bits(letters)))
    return EditDistances(edit, kept.tobytes().decode(), likeliest, letters, bits)
