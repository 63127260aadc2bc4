"""The constants that turn a scoring into weights. `tests/benchmarks/accuracy.py` names the families
that they were fitted on."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Tuning:
    """How the scores of one kind of sequence become log weights.

    A sum over alignments needs dearer gaps than an optimum does, since a gap can go in many places.
    """

    sharpness: float
    """The contrast of the matrix, as a log weight. It sets the temperature."""
    bias: float
    """What every pair gains."""
    short_opening: float
    short_extension: float
    long_opening: float
    """These three are shares of the opening cost. Both kinds of gap also pay the extension cost."""
    overhang_opening: float
    overhang_extension: float
    """What a free end still loses, once and for each residue."""
    loop_effect: float = 0.0
    """What a gap's flank gains among hydrophilic residues, over one among none."""
    transition: float = 0.0
    """What a transition gains over a transversion, if the matrix scores them alike."""
    close: tuple[float, float] = (0.38, 0.8)
    """Between these identities, the share of residues that count as never changed grows from 0 to
    `MOST_UNCHANGED`."""


PROTEINS = Tuning(1.95, 0.01, 1.45, 0.16, 2.5, 1.8, 0.15, loop_effect=2.0)
NUCLEOTIDES = Tuning(1.18, -0.1, 2.0, 0.47, 7.0, 13.0, 0.04, transition=0.35, close=(0.88, 1.0))
EMBEDDINGS = Tuning(1.8, -0.4, 1.35, 0.28, 2.5, 1.4, 0.06, loop_effect=0.3)
DEAREST_OVERHANG = 12.0
"""The most that the residues of a free end lose together. Related sequences tend to overlap widely,
but a short overlap with good evidence must still win."""
GAP_EDGE_EFFECT = 2.0
"""A flank is cheaper by this times the share of a profile's rows that have a gap's edge there."""
MOST_UNCHANGED = 0.9
MATRIX_SHARE_IN_PAIRS = (0.4, 0.8), (0.03, 0.85)
MATRIX_SHARE_IN_SETS = (0.3, 0.7), (0.4, 0.9)
"""Beside a language model the matrix has a share, which grows between two mean probabilities that
the matrix gives its own pairs. A set gains even from a weak second opinion, since its other members
outvote what is wrong in it."""
