"""The settings of a database search, and its results."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from numbers import Integral
from typing import overload

from pairlens.alignment.alignment import Alignment, columns_of
from pairlens.alignment.presets import Settings
from pairlens.databases.length_distribution import LengthDistribution
from pairlens.errors import LimitError, ModelError
from pairlens.motifs.motif import Weighting
from pairlens.scoring.decimals import Number
from pairlens.scoring.matrix import RESIDUES
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence
from pairlens.significance.gumbel import Floats
from pairlens.significance.shuffles import Shuffling

METHODS = "exact", "blast", "fasta"
MAX_HITS = 1_000_000
DATABASE_SHUFFLES = 100
"""The default number of shuffles for each Z-score, where many pairs are tested."""


@dataclass(frozen=True, slots=True)
class SearchSettings:
    """Everything that decides a search, apart from the queries and the database."""

    settings: Settings
    method: str = METHODS[0]
    top: int = 50
    masks: bool = False
    both_strands: bool = True
    code: int = 1
    """The genetic code, where one side is translated."""
    kind: Kind | None = None
    """The type of the database. None leaves it to be guessed from the letters."""
    weighting: Weighting | None = None
    shuffling: Shuffling | None = None
    """How the hits are shuffled for their Z-scores. With None they get none."""
    seed: int = 1
    max_z_scores: int = MAX_HITS
    """How many of the best hits get a Z-score."""
    aligns: bool = True
    """Whether hits come with their alignments."""

    def check(self) -> None:
        if self.method not in METHODS:
            raise ModelError(f"The method is one of {', '.join(METHODS)}; not {self.method!r}.")
        if not (isinstance(self.top, Integral) and 1 <= self.top <= MAX_HITS):
            raise LimitError(f"The number of hits must be 1 to {MAX_HITS:,}, not {self.top}.")
        if self.method != "exact" and (self.settings.mode != "local" or self.weighting):
            raise ModelError("BLAST and FASTA are for local mode, with no motif weights.")
        if self.shuffling is not None:
            self.shuffling.check()


@dataclass(frozen=True, slots=True)
class AlignedFrame:
    """A record as it was aligned: a strand or a frame of it."""

    record: Sequence
    aligned: Sequence
    frame: int = 0

    def span(self, start: int, stop: int) -> list[int]:
        """Return the record's first and last positions. They run downwards on the other strand."""
        if not self.frame:
            return self.aligned.positions(start, stop)
        first, last = abs(self.frame) + 3 * start, abs(self.frame) - 1 + 3 * stop
        indices = (
            (first - 1, last - 1)
            if self.frame > 0
            else (len(self.record) - first, len(self.record) - last)
        )
        return list(map(self.record.position, indices))


@dataclass(frozen=True, slots=True)
class DatabaseHit:
    """A record that a search found, with its score, E-value and alignment."""

    query: AlignedFrame
    target: AlignedFrame
    score: Number
    e_value: float | None = None
    bits: float | None = None
    alignment: Alignment | None = None
    z: float | None = None
    plain: tuple[Number, int] | None = None
    """The score and the rank that the hit has without motif weights, if any are in use."""
    initial: tuple[Number, Number] | None = None
    """FASTA's init1 and initn scores."""

    @property
    def id(self) -> str:
        return self.target.record.id

    @property
    def description(self) -> str:
        return self.target.record.description

    def __repr__(self) -> str:
        return f"<DatabaseHit {self.id}: score {self.score}, E-value {self.e_value}>"

    @property
    def spans(self) -> tuple[list[int], list[int]]:
        """The first and last aligned positions in the query and in the record, counted from 1."""
        assert self.alignment is not None
        ranges = self.alignment.ranges
        if self.alignment.mode != "local":
            columns = columns_of(self.alignment)
            scored_columns = columns.without_free_ends(self.alignment.mode)
            (top, bottom), (left, right) = columns.path[
                :, [scored_columns.start, scored_columns.stop]
            ].tolist()
            ranges = (top, bottom), (left, right)
        return self.query.span(*ranges[0]), self.target.span(*ranges[1])


@dataclass(frozen=True, slots=True, eq=False)
class SearchResult:
    """The hits of one query or one family, best first. It can be used like a list of them."""

    name: str
    hits: tuple[DatabaseHit, ...]
    records: int
    """The number of records that were searched."""
    distribution: LengthDistribution | None = field(default=None, repr=False)
    sample: tuple[Floats, Floats] | None = field(default=None, repr=False)
    """The scores and lengths of records from all over the database."""
    settings: Settings | None = field(default=None, repr=False)
    """The mode and the scoring that were used."""
    skipped: int = 0
    """The number of records that could not be read or scored."""
    translated: bool = False
    """Whether the query or the database was translated in six frames."""
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.hits)

    def __iter__(self) -> Iterator[DatabaseHit]:
        return iter(self.hits)

    @overload
    def __getitem__(self, index: int) -> DatabaseHit: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[DatabaseHit, ...]: ...
    def __getitem__(self, index: int | slice) -> DatabaseHit | tuple[DatabaseHit, ...]:
        return self.hits[index]


def scorable_letters(scoring: Scoring, *, nucleotides: bool) -> str:
    """Return the letters that the matrix can score. With X or N in it, it can score them all."""
    matrix = scoring.matrix_for(nucleotides=nucleotides)
    known = matrix.alphabet
    if matrix.is_nucleotide and ("T" in known or "U" in known):
        known += "TU"
    has_wildcard = "X" in known or ("N" in known and matrix.is_nucleotide)
    return "".join(letter for letter in RESIDUES if has_wildcard or letter in known)
