"""Gives each motif the weight that its information suggests, under a pair's scoring."""

from dataclasses import replace

import numpy as np

from pairlens.motifs.chance import suggest_weight
from pairlens.motifs.motif import Motif, Number, Weighting
from pairlens.motifs.shapes import LETTERS
from pairlens.scoring.matrix import Matrix


def suggested_weight(motif: Motif, matrix: Matrix, *, nucleotides: bool, additive: bool) -> Number:
    lines = np.array([matrix.alphabet.find(letter) for letter in LETTERS])
    scores = np.pad(matrix.thousandths / 1000, (0, 1))[np.ix_(lines, lines)]  # 0 for what it lacks
    return suggest_weight(motif, scores, nucleotides, additive=additive)


def with_suggested_weights(
    weighting: Weighting, matrix: Matrix, keys: set[str] | None, *, nucleotides: bool
) -> Weighting:
    """Set suggested weights on the motifs with these keys.

    If `keys` is None, set them on all motifs that are on and have no weight of their own.
    """

    def weighted(motif: Motif) -> Motif:
        if not (motif.on and motif.weight is None if keys is None else motif.key in keys):
            return motif
        weight = suggested_weight(
            motif, matrix, nucleotides=nucleotides, additive=weighting.additive
        )
        return replace(motif, weight=weight)

    return replace(weighting, motifs=tuple(map(weighted, weighting.motifs)))
