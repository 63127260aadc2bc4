"""Translates nucleotides in one of six frames, with any of NCBI's genetic codes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from pairlens.errors import SequenceError
from pairlens.sequences.features import Feature
from pairlens.sequences.kinds import Kind
from pairlens.sequences.sequence import Sequence

FRAMES = (1, 2, 3, -1, -2, -3)
STANDARD_CODE = 1

_LETTERS = "ACGTRYSWKMBDHVN"


@cache
def genetic_codes() -> dict[int, str]:
    """Return the names of NCBI's genetic codes, by number."""
    from Bio.Data.CodonTable import unambiguous_dna_by_id

    return {number: table.names[0] for number, table in sorted(unambiguous_dna_by_id.items())}


def find_code(wanted: str) -> int:
    """Return the number of a genetic code, given that number or the start of its name."""
    codes, start = genetic_codes(), wanted.strip().lower()
    found = [n for n, name in codes.items() if str(n) == start or name.lower().startswith(start)]
    if len(found) != 1:
        listed = "; ".join(f"{number} {codes[number]}" for number in found or codes)
        raise SequenceError(f"{wanted!r} names no single genetic code. Choose from: {listed}.")
    return found[0]


def translate(sequence: Sequence, frame: int, code: int = STANDARD_CODE) -> Sequence:
    """Translate a sequence in one frame.

    Frames 1 to 3 start at that base, and -1 to -3 at that base of the reverse complement.
    A stop is `*`, but a final one is dropped. A codon that could mean several residues is X.

    >>> translate(Sequence("GATGAAATAAGGNTGA"), 2).residues
    'MK*G'
    """
    if frame not in FRAMES:
        raise SequenceError(f"The frame is 1, 2, 3, -1, -2 or -3; not {frame}.")
    if not sequence.kind.is_nucleotide:
        raise SequenceError(f"{sequence.id} is a protein, so it cannot be translated.")
    strand, skipped = sequence if frame > 0 else sequence.reverse_complement(), abs(frame) - 1
    codons = max(len(strand) - skipped, 0) // 3
    bases = np.frombuffer(strand.residues.encode(), np.uint8)[skipped : skipped + 3 * codons]
    first, second, third = _base_numbers()[bases].reshape(-1, 3).T
    residues = _meanings(code)[first, second, third].tobytes().decode().removesuffix("*")
    if not residues:
        raise SequenceError(f"{sequence.id} codes for no residue in frame {frame}.")
    coding = strand.part(skipped, skipped + 3 * len(residues))
    return Sequence(
        residues,
        f"{sequence.id}_frame{frame}",
        description=(
            f"Translation of {sequence.id} {coding.position(0)}-{coding.position(len(coding) - 1)}"
            f" with genetic code {code} ({genetic_codes()[code]})"
        ),
        stated_kind=Kind.PROTEIN,
        features=tuple(_in_codons(coding)),
    )


def translate_from_every_base(bases: str, code: int, *, reverse: bool) -> str:
    """Translate the codon that starts at each base, on this strand or on the other."""
    if reverse and bases:
        bases = Sequence(bases, stated_kind=Kind.DNA).reverse_complement().residues
    numbers, count = _base_numbers()[np.frombuffer(bases.encode(), np.uint8)], len(_LETTERS)
    codons = (numbers[:-2].astype(np.int16) * count + numbers[1:-1]) * count + numbers[2:]
    return _meanings(code).ravel()[codons].tobytes().decode()


def _in_codons(coding: Sequence) -> Iterator[Feature]:
    for feature in coding.features:
        spans = (coding.indices_of(span) for span in feature.spans)
        if kept := tuple((span.start // 3, (span.stop + 2) // 3) for span in spans if span):
            strand = -feature.strand if coding.reverse else feature.strand
            yield replace(feature, spans=kept, strand=strand)


@cache
def _base_numbers() -> NDArray[np.uint8]:
    numbers = np.full(256, _LETTERS.index("N"), np.uint8)
    numbers[list(_LETTERS.encode())] = range(len(_LETTERS))
    numbers[ord("U")] = _LETTERS.index("T")
    return numbers


@cache
def _meanings(code: int) -> NDArray[np.uint8]:
    """Return the residue of each codon, indexed by its three letters.

    A codon that may be either a stop or a residue is the residue.
    """
    from Bio.Data.CodonTable import unambiguous_dna_by_id
    from Bio.Data.IUPACData import ambiguous_dna_values

    if code not in genetic_codes():
        raise SequenceError(f"There is no genetic code {code}.")
    table, residues = unambiguous_dna_by_id[code].forward_table, []
    for codon in product(_LETTERS, repeat=3):
        readings = product(*(ambiguous_dna_values[letter] for letter in codon))
        meant = {table.get("".join(reading), "*") for reading in readings}
        residues.append(meant.pop() if len(meant) == 1 else "X")
    return np.frombuffer("".join(residues).encode(), np.uint8).reshape((len(_LETTERS),) * 3)
