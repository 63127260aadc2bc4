"""A set of sequences that can be compared with each other, and its scoring."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import Settings
from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.batches.scorer import Codes
from pairlens.errors import LimitError, SequenceError, some_of
from pairlens.scoring.encoding import encode_pair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence

MAX_MEMBERS = 5000
_SHORTEST_SURE_DNA = 6  # a shorter peptide may well be spelled with the letters of DNA


@dataclass(frozen=True, eq=False)
class SequenceSet:
    """The sequences, or the maps, of a tree or a multiple alignment."""

    records: tuple[Sequence, ...]
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: Iterable[Sequence], most: int = MAX_MEMBERS) -> "SequenceSet":
        """Check the size of a set, and rename the records whose names repeat."""
        records, notices = list(given), []
        if len(records) < 2:
            there = "only one" if records else "none"
            raise SequenceError(f"At least two sequences are needed, and there is {there}.")
        if len(records) > most:
            raise LimitError(f"A set may have {most:,} members, not {len(records):,}.")
        taken, seen, renamed = {record.id for record in records}, set(), []
        for place, record in enumerate(records):
            if record.id in seen:
                name = next(x for k in count(2) if (x := f"{record.id}_{k}") not in taken)
                records[place] = replace(record, id=name)
                taken.add(name)
                renamed.append(name)
            seen.add(record.id)
        if renamed:
            notices.append(f"Repeated names are kept apart, as {some_of(renamed, 5)}.")
        return cls(tuple(records), tuple(notices))

    def __len__(self) -> int:
        return len(self.records)

    @cached_property
    def typical_length(self) -> float:
        """The mean length of the members, whose square is the mean size of their DP matrices."""
        return sum(map(len, self.records)) / len(self)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(record.id for record in self.records)


class ScoredSet:
    """A set of sequences of one type, with the scoring under which they are compared.

    They are aligned from end to end. Every mode but global leaves the end gaps free.
    """

    def __init__(self, members: SequenceSet, settings: Settings) -> None:
        refuse_maps(*members.records)
        self.members, self.settings, self.scoring = members, settings, settings.scoring()
        self.mode = Mode.GLOBAL if settings.mode is Mode.GLOBAL else Mode.SEMIGLOBAL
        nucleotides = are_all_nucleotides(members.records)
        self.kind = Kind.DNA if nucleotides else Kind.PROTEIN
        self.letters = letters = letters_in(encode("".join(x.residues for x in members.records)))
        ids, task = ("the set", "the set"), "Trees and multiple alignments"
        try:
            self.scorer = Scorer(
                self.scoring, (letters, letters), ids, nucleotides=nucleotides, task=task
            )
        except SequenceError:  # a letter that the matrix lacks: say where
            for record in members.records:
                encode_pair(record, record, self.scoring)
            raise
        self.pair = self.scorer.pair
        self.notices = (*members.notices, *dict.fromkeys(self.pair.notices))

    @cached_property
    def codes(self) -> list[Codes]:
        """The encoded residues of each member. In nucleotides, U has the code of T."""
        texts = (record.residues for record in self.members.records)
        folds = self.pair.nucleotides and "T" in self.letters
        return [encode(text.replace("U", "T") if folds else text) for text in texts]

    def describe(self) -> str:
        return describe_scoring(self.mode, self.pair.matrix.name, self.scoring)


def describe_scoring(mode: Mode, matrix: str, scoring: Scoring) -> str:
    """Name the scoring of a set, in which every mode but global leaves the end gaps free."""
    costs = f"gap open {scoring.gap_open}, extend {scoring.gap_extend}"
    ends = "Global" if mode is Mode.GLOBAL else "Semiglobal"
    return f"{ends}; {matrix.replace(' -', ' −')}; {costs}"


def are_all_nucleotides(records: tuple[Sequence, ...]) -> bool:
    """Return whether the records are nucleotides, and refuse a mixture with protein."""
    protein = next((each for each in records if not each.kind.is_nucleotide), None)
    for record in records if protein else ():
        if protein and record.kind.is_nucleotide and len(record) >= _SHORTEST_SURE_DNA:
            raise SequenceError(
                f"The set mixes nucleotides and protein: {record.id} is {record.kind.label} and "
                f"{protein.id} is protein. Take one of them out, or state the type."
            )
    return protein is None
