"""Turns the states of a language model into a score for each pair of positions."""

import numpy as np
from numpy.typing import NDArray

from pairlens.language_model.network import LONGEST, Activations, Network
from pairlens.progress import Progress, part_of

Embedding = Activations
"""A vector of length 1 for each residue."""
_LAYERS = 2
_NEIGHBOURHOODS = ((20.0, 1.0), (3.0, 0.75))
"""The width, in residues, of each mean that is taken off a state, and the share that is taken off.
What neighbours have in common tells the domain or the helix, and not the place within it."""
_COSINE_GAIN, _MATRIX_SHARE = 4.0, 1 / 3


def embedding_of(network: Network, residues: str, progress: Progress) -> Embedding:
    """Return the last layers' states, each relative to its neighbours'."""
    from scipy.ndimage import gaussian_filter1d

    states = _windowed_states(network, residues, progress)
    for width, share in _NEIGHBOURHOODS:
        states -= share * gaussian_filter1d(states, width, axis=1)
    states /= np.linalg.norm(states, axis=2, keepdims=True).clip(min=1e-4) * np.sqrt(len(states))
    return np.hstack(list(states))


def _windowed_states(network: Network, residues: str, progress: Progress) -> Activations:
    """Read a long protein in windows that overlap by half or more. A window counts for most in its
    middle, where it sees the most on both sides."""
    size = min(len(residues), LONGEST)
    count = 1 + -(-(len(residues) - size) // (LONGEST // 2))
    starts = np.linspace(0, len(residues) - size, count).round().astype(int).tolist()
    taper = np.minimum(np.arange(1, size + 1), np.arange(size, 0, -1)).astype(np.float32)[:, None]
    layers = min(_LAYERS, network.architecture.num_hidden_layers)
    sums = np.zeros((layers, len(residues), network.architecture.hidden_size), np.float32)
    shares = np.zeros((len(residues), 1), np.float32)
    for done, start in enumerate(starts):
        step = part_of(progress, done / count, (done + 1) / count)
        window = slice(start, start + size)
        sums[:, window] += taper * network.hidden_states(residues[window], step)[-layers:]
        shares[window] += taper
    return sums / shares


def position_scores(
    a: Embedding, b: Embedding, by_matrix: NDArray[np.floating], contrast: float
) -> NDArray[np.float32]:
    """Return the score of each position of A with each of B.

    `by_matrix` has their scores in a substitution matrix of this `contrast`. The result is on the
    scale of that matrix, so that the same gap costs suit both.
    """
    scores = a @ b.T
    scores *= _COSINE_GAIN * contrast
    scores += _MATRIX_SHARE * by_matrix
    return scores
