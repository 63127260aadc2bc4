"""A pattern to search for, with the number and kind of errors that it may have."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pairlens.automata.rules import NO_FLOOR, AutomatonKind, TransitionRules
from pairlens.batches.letters import encode
from pairlens.batches.scorer import Codes
from pairlens.errors import LimitError, SequenceError
from pairlens.scoring.matrix import RESIDUES
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

LONGEST_WORD = 100_000


def pattern_letters(text: str) -> Sequence:
    if not (letters := "".join(text.split())):
        raise SequenceError("The pattern is empty.")
    if len(letters) > LONGEST_WORD:
        raise LimitError(f"A pattern may have up to {LONGEST_WORD:,} residues.")
    return Sequence(letters, "pattern")


def stands_for(*, nucleotides: bool) -> NDArray[np.bool_]:
    """Return which text letters (columns) each pattern letter (rows) matches.

    An IUPAC code matches its bases, and any code that stands for a subset of them.
    """
    if not nucleotides:
        return np.eye(len(RESIDUES), dtype=bool)
    from Bio.Data.IUPACData import ambiguous_dna_values

    bases = [set(ambiguous_dna_values.get(x.replace("U", "T"), x)) for x in RESIDUES]
    return np.array([[theirs <= ours for theirs in bases] for ours in bases])


@dataclass(frozen=True, slots=True)
class CompiledQuery:
    """A checked pattern with its allowed errors, in the form that the search methods take."""

    letters: str
    errors: int = 0
    edits: bool = True
    """Whether insertions and deletions are allowed, beside substitutions."""
    nucleotides: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.errors < len(self):
            raise SequenceError(
                f"The errors must be fewer than the pattern's length: 0 to {len(self) - 1}, "
                f"not {self.errors}."
            )

    def __len__(self) -> int:
        return len(self.letters)

    @property
    def span(self) -> int:
        """The length of the longest possible hit."""
        return len(self) + self.errors if self.edits else len(self)

    @property
    def gap(self) -> int:
        return 1 if self.edits else self.errors + 1

    @property
    def is_ambiguous(self) -> bool:
        return self.nucleotides and not set(self.letters) <= set("ACGTU")

    @property
    def accepts(self) -> NDArray[np.bool_]:
        """Which letters match where: a row for each text letter, a column for each position."""
        return np.ascontiguousarray(
            stands_for(nucleotides=self.nucleotides)[encode(self.letters)].T
        )

    def spell(self, residues: str, errors: int, accepts: NDArray[np.bool_]) -> str:
        """Return a hit with its substitutions in lower case, if it has no other errors."""
        if len(residues) != len(self):
            return residues
        right = accepts[encode(residues), np.arange(len(self))]
        marked = "".join(x if ok else x.lower() for x, ok in zip(residues, right, strict=True))
        return marked if (~right).sum() == errors else residues

    def reverse_complement(self) -> "CompiledQuery":
        turned = Sequence(self.letters, stated_kind=Kind.DNA).reverse_complement()
        return replace(self, letters=turned.residues)

    def rules(self, *, cuts_off: bool = True) -> tuple[TransitionRules, Codes]:
        """Return the rules of the pattern's automaton, and its letter for each residue.

        Residues that the pattern treats alike share a letter. With `cuts_off`, rows that differ
        only past the allowed errors are one state (Ukkonen, 1985).
        """
        rows, letters = np.unique(self.accepts, axis=0, return_inverse=True)
        floor = -self.errors - 1 if cuts_off else NO_FLOOR
        rules = TransitionRules.of(
            rows.astype(np.int64) - 1, AutomatonKind.ENDING_HERE, self.gap, self.gap, floor
        )
        return rules, letters.ravel().astype(np.uint8)
