"""Tells DNA, RNA and protein apart."""

from enum import StrEnum

from pairlens.errors import SequenceError, member_named

NUCLEOTIDE_CODES = frozenset("ACGTURYSWKMBDHVN")
_SAMPLE = 10_000


class Kind(StrEnum):
    """The kind of molecule: protein, DNA or RNA."""

    PROTEIN = "protein"
    DNA = "dna"
    RNA = "rna"

    @classmethod
    def named(cls, name: str) -> "Kind":
        return member_named(cls, name, "type", SequenceError)

    @property
    def is_nucleotide(self) -> bool:
        return self is not Kind.PROTEIN

    @property
    def label(self) -> str:
        return "protein" if self is Kind.PROTEIN else self.upper()


def detect_kind(residues: str) -> Kind:
    """Guess from a sample of upper-case residues, taken evenly along the sequence.

    Every nucleotide code is also an amino acid, so shares decide. Nucleotides are 90 % A, C, G, T,
    U or N, or 70 % if all the rest are ambiguity codes, as in a degenerate primer. X is left
    out of the count, since it masks both kinds.
    """
    sample = residues[:: len(residues) // _SAMPLE + 1].replace("X", "")
    plain = sum(map(sample.count, "ACGTUN"))
    needed = 0.7 if NUCLEOTIDE_CODES.issuperset(sample) else 0.9
    if not sample or plain < needed * len(sample):
        return Kind.PROTEIN
    return Kind.RNA if sample.count("U") > sample.count("T") else Kind.DNA
