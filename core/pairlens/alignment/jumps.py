"""Motif jumps in a tiled DP matrix (Comet, 1998, equation 4.2).

A jump crosses two paired occurrences of a motif in one step. A jump that wins its last cell is
entered as a larger gain for that cell's pair. From then on the DP matrix is an ordinary one, whose
tiles can be filled and replayed without looking back.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.borders import Borders
from pairlens.alignment.tiling import Tiling
from pairlens.scoring.bonuses import MotifJumps
from pairlens.scoring.encoding import EncodedPair


class Route(NamedTuple):
    """The motif jumps of a DP matrix, in the form that the kernels take."""

    boxes: NDArray[np.int64]
    worth: NDArray[np.int64]
    departures: NDArray[np.int64]
    """[jump]: the best score of its first cell, once that is known."""
    overrides: NDArray[np.int64]
    """[jump]: the index of its last cell among the overridden pairs of the borders."""
    leaving: NDArray[np.int64]
    arriving: NDArray[np.int64]
    """The jumps sorted by the row of their first cell (`leaving`) and their last (`arriving`)."""
    leaving_before: NDArray[np.int64]
    arriving_before: NDArray[np.int64]
    """[row]: how many jumps leave from, or arrive in, earlier rows."""


def overridden_keys(borders: Borders) -> NDArray[np.int64]:
    counts = np.diff(borders.overridden_before)
    return np.repeat(np.arange(len(counts)), counts) * borders.width + borders.overridden


def with_overrides(borders: Borders, keys: NDArray[np.int64], gains: NDArray[np.int64]) -> Borders:
    """Return borders in which some pairs add `gains` in place of their scores.

    `keys` are i * width + j for residues counted from 0, in ascending order.
    """
    rows, columns = np.divmod(keys, borders.width)
    return borders._replace(
        overridden=columns,
        overridden_before=rows.searchsorted(np.arange(len(borders.letters) + 1)),
        gains=gains,
        winners=np.full(len(keys), -1, np.int64),
    )


def plan_route(
    borders: Borders,
    pair: EncodedPair,
    jumps: MotifJumps,
    edges: tuple[NDArray[np.int64], NDArray[np.int64]],
) -> tuple[Borders, Route]:
    """Index the jumps by row, and override the pair at which each one ends.

    `edges` are the scores of column 0 and row 0. No jump may end at a pair that the borders forbid.
    """
    boxes, height = np.ascontiguousarray(jumps.boxes), len(borders.letters)
    ends = (boxes[:, 1] - 1) * borders.width + boxes[:, 3] - 1
    keys, places = np.unique(np.append(ends, overridden_keys(borders)), return_inverse=True)
    i, j = np.divmod(keys, borders.width)
    gains = pair.scores[pair.codes_a[i], pair.codes_b[j]] + 2 * borders.extend
    gains[places[len(ends) :]] = borders.gains
    leaving, arriving = boxes[:, 0].argsort(kind="stable"), boxes[:, 1].argsort(kind="stable")
    route = Route(
        boxes=boxes,
        worth=jumps.scores + jumps.bonuses,
        departures=np.where(boxes[:, 0] == 0, edges[1][boxes[:, 2]], edges[0][boxes[:, 0]]),
        overrides=places[: len(ends)],
        leaving=leaving,
        arriving=arriving,
        leaving_before=boxes[leaving, 0].searchsorted(np.arange(height + 2)),
        arriving_before=boxes[arriving, 1].searchsorted(np.arange(height + 2)),
    )
    return with_overrides(borders, keys, gains), route


def rows_to_resolve(route: Route, tiling: Tiling) -> NDArray[np.int64]:
    """Count, for each tile, its rows down to the last one in which a jump starts or ends."""
    i, j = route.boxes[:, :2].ravel() - 1, route.boxes[:, 2:].ravel() - 1
    i, j = (each[(i >= 0) & (j >= 0)] for each in (i, j))
    rows = np.zeros(tiling.grid[0] * tiling.grid[1], np.int64)
    np.maximum.at(rows, i // tiling.side * tiling.grid[1] + j // tiling.side, i % tiling.side + 1)
    return rows


def largest_bonuses(jumps: MotifJumps, height: int) -> NDArray[np.int64]:
    """Return the largest bonus that a path can earn in each row, in descending order."""
    most = np.zeros(height + 1, np.int64)
    np.maximum.at(most, jumps.boxes[:, 1], jumps.bonuses)
    return np.sort(most)[::-1]
