"""An alignment: two sequences and a path through their DP matrix."""

import re
from functools import cached_property
from typing import TYPE_CHECKING

from pairlens.alignment.columns import (
    Columns,
    Similarity,
    are_alike,
    gapped_rows,
    rewarded_in,
    spell_out,
)
from pairlens.alignment.conversion import biopython_alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.notebook import alignment_html
from pairlens.alignment.states import Step
from pairlens.scoring.bonuses import Pairing
from pairlens.scoring.decimals import Number
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence

if TYPE_CHECKING:
    import Bio.Align

_CIGAR_LETTERS = {Step.PAIR: "M", Step.GAP_IN_B: "D", Step.GAP_IN_A: "I"}


class Alignment:
    """An alignment of two sequences. It never changes, and derives its rows when first read."""

    def __init__(
        self,
        pair: EncodedPair,
        mode: Mode,
        starts: tuple[int, int],
        steps: bytes,
        score: Number,
        probabilities: tuple[float | None, ...] | None = None,
    ) -> None:
        """`steps` holds the `Step` of each column. Only Pairlens makes alignments."""
        self._pair, self._mode, self._score = pair, mode, score
        self._starts, self._steps, self._probabilities = starts, steps, probabilities

    @property
    def score(self) -> Number:
        """The score: an int if it is whole, and otherwise the float nearest to the decimal."""
        return self._score

    @property
    def bonus(self) -> Number:
        """The part of the score that paired motifs earn."""
        return self._pair.unscale(sum(each.bonus for each in self._rewarded))

    @cached_property
    def _rewarded(self) -> list[Pairing]:
        if self._pair.bonuses is None:
            return []
        return rewarded_in(self._pair, self._columns, range(self.length))

    @property
    def probabilities(self) -> list[float | None] | None:
        """For a posterior decoding, the probability that each column is right; None at a gap."""
        return None if self._probabilities is None else list(self._probabilities)

    @property
    def mode(self) -> Mode:
        return self._mode

    @property
    def scoring(self) -> Scoring:
        return self._pair.scoring

    @property
    def sequences(self) -> tuple[Sequence, Sequence]:
        return self._pair.a, self._pair.b

    @property
    def notices(self) -> tuple[str, ...]:
        """What the user should know, such as letters that were scored as X."""
        return self._pair.notices

    @cached_property
    def rows(self) -> tuple[str, str]:
        """A and B with `-` for gaps. In semiglobal and fit mode they include the free ends."""
        return gapped_rows(self._pair, self._starts, self._steps)

    @property
    def ranges(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The residues of A and of B that the rows hold, 0-based and half-open."""
        end_a, end_b = self._columns.path[:, -1].tolist()
        return (self._starts[0], end_a), (self._starts[1], end_b)

    @property
    def length(self) -> int:
        return len(self._steps)

    @property
    def identity(self) -> int:
        """The number of columns with the same residue twice."""
        return self._columns.count(Similarity.IDENTICAL)

    @property
    def similarity(self) -> int:
        """The number of columns whose pair scores above 0, identical or not, as in EMBOSS."""
        return int(are_alike(self._pair, self._columns.pairs - 1).sum())

    @property
    def gaps(self) -> int:
        """The number of columns with a gap."""
        return self._columns.count(Similarity.GAP)

    @property
    def cigar(self) -> str:
        """The CIGAR string, with A as the reference: M is a pair, D only in A, I only in B."""
        runs = re.findall(rb"\x00+|\x01+|\x02+", self._steps)
        return "".join(f"{len(run)}{_CIGAR_LETTERS[run[0]]}" for run in runs)

    @cached_property
    def _columns(self) -> Columns:
        return spell_out(self._pair, self._starts, self.rows)

    def to_biopython(self) -> "Bio.Align.Alignment":
        """Return a `Bio.Align.Alignment` of two `SeqRecord`s, with A as its target."""
        converted = biopython_alignment(self.sequences, self.rows, self._starts)
        converted.score = self.score  # type: ignore[attr-defined]
        return converted

    def _repr_html_(self) -> str:
        caption = (
            f"{self.mode.capitalize()} alignment, score {self.score}. "
            f"{self.identity:,} of {self.length:,} columns are identical."
        )
        names = [each.id for each in self.sequences]
        return alignment_html(names, self.rows, caption, nucleotides=self._pair.nucleotides)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Alignment) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        a, b = self.sequences
        return f"<Alignment of {a.id} with {b.id}: {self.mode}, score {self.score}>"

    def _key(self) -> tuple[object, ...]:
        weighting = self._pair.bonuses and self._pair.bonuses.weighting
        scoring = self.scoring, weighting, self._pair.by_position
        return self.sequences, scoring, self._mode, self._starts, self._steps


# These are functions, not attributes, to keep these types out of the public interface.


def columns_of(alignment: Alignment) -> Columns:
    return alignment._columns


def pair_of(alignment: Alignment) -> EncodedPair:
    return alignment._pair


def rewarded_of(alignment: Alignment) -> list[Pairing]:
    return alignment._rewarded


def why_empty(alignment: Alignment) -> str:
    """Return why a local alignment has no columns."""
    if alignment.probabilities is None:
        return "No pair of residues scores above 0, so the local alignment is empty."
    return (
        "No residue is likely to have a partner, so the most accurate local alignment is empty. "
        "The sequences may be unrelated."
    )
