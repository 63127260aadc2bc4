"""(max, +) matrices: addition is the maximum, and multiplication is the ordinary sum."""

import numpy as np

from pairlens.errors import ModelError
from pairlens.significance.gumbel import Floats

ZERO = -np.inf


def product(left: Floats, right: Floats) -> Floats:
    """Return the (max, +) product. `left` may be a row, a matrix or a stack of matrices."""
    result = np.full((*left.shape[:-1], right.shape[1]), ZERO)
    for k, row in enumerate(right):
        np.maximum(result, left[..., k, None] + row, out=result)
    return result


def star(matrix: Floats) -> Floats:
    """Return the (max, +) sum of all powers of a matrix: the heaviest path between any nodes."""
    paths = np.maximum(matrix, np.where(np.eye(len(matrix)), 0, ZERO))
    for k in range(len(paths)):
        paths = np.maximum(paths, paths[:, k, None] + paths[k])
    if (paths.diagonal() > 0).any():
        raise ModelError("A matrix with a circuit of positive weight has no star.")
    return paths
