"""Cuts all the pairs of a set into blocks. Each gives the same bytes wherever it is computed."""

import math
from collections.abc import Iterator
from collections.abc import Sequence as Listed
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.alignment.presets import Settings
from pairlens.batches.letters import Scorer, encode, letters_in
from pairlens.batches.scorer import Ints
from pairlens.databases.chunks import joined
from pairlens.errors import PairlensError
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import THOUSAND, Number, to_number
from pairlens.significance.many import z_scores
from pairlens.significance.shuffles import Shuffling
from pairlens.threads import run_stoppable
from pairlens.version import __version__

Place = tuple[range, range]
"""Where a block lies: the places of its sequences A, and those of its sequences B."""


@dataclass(frozen=True, slots=True)
class AllPairsSettings:
    """How the pairs are scored, and which of them get a Z-score."""

    settings: Settings
    nucleotides: bool
    shuffling: Shuffling | None = None
    least_score: Number | None = None
    """The score that a pair needs to get a Z-score. With None, every pair gets one."""

    @property
    def header(self) -> bytes:
        return b"a\tb\tscore\n" if self.shuffling is None else b"a\tb\tscore\tz\n"

    def places(self, count: int) -> Iterator[Place]:
        """Yield the blocks in order. With typical proteins, each takes about a second."""
        rows, columns = 128, 1024
        if self.shuffling is not None:
            rows = max(round(32 * math.sqrt(100 / self.shuffling.shuffles)), 1)
            columns = 2 * rows
        for top in range(0, count - 1, rows):
            for left in range(top + 1, count, columns):
                yield (
                    range(top, min(top + rows, count - 1)),
                    range(left, min(left + columns, count)),
                )


def pairs_in(place: Place) -> NDArray[np.bool_]:
    """Return which cells of a block are pairs to compare: those whose A comes before their B."""
    return np.less.outer(*place)


@dataclass(frozen=True, slots=True)
class PairBlock:
    """One block of pairs, with all that a worker on another machine needs to compute it."""

    comparison: AllPairsSettings
    place: Place
    names: tuple[Listed[str], Listed[str]]
    residues: tuple[Listed[str], Listed[str]]
    version: str = __version__


def compute_block(
    block: PairBlock, threads: int = 1, progress: Progress = ignore_progress
) -> bytes:
    """Return the lines of the table for one block."""
    if block.version != __version__:
        raise PairlensError(f"A worker has Pairlens {__version__}, and not {block.version}.")
    how, wanted = block.comparison, pairs_in(block.place)
    mode, (rows, columns) = how.settings.mode, (list(map(encode, each)) for each in block.residues)
    targets, names = joined(columns), ("the database", "the database")
    letters = letters_in(np.concatenate(rows)), letters_in(targets.codes)
    scorer = Scorer(how.settings.scoring(), letters, names, nucleotides=how.nucleotides)
    scores: Ints = np.zeros(wanted.shape, np.int64)

    def score(row: int, pulse: Progress) -> None:
        scores[row, wanted[row]] = scorer.scores(
            rows[row], 1, targets.only(wanted[row]), mode, 1, pulse
        )

    run_stoppable(score, len(rows), threads, part_of(progress, 0, 0.01 if how.shuffling else 1))
    spelled = {value: str(to_number(value)) for value in np.unique(scores).tolist()}
    ends = [spelled[value] for value in scores[wanted].tolist()]
    if how.shuffling is not None:
        tested = wanted & (how.least_score is None or scores >= round(how.least_score * THOUSAND))
        share = part_of(progress, 0.01, 1)
        z = z_scores(scorer, (rows, columns), scores, tested, mode, how.shuffling, threads, share)
        ends = [
            f"{end}\t{'' if math.isnan(x) else f'{x:z.4f}'}"
            for end, x in zip(ends, z[wanted].tolist(), strict=True)
        ]
    a, b = block.names
    lines = (
        f"{a[i]}\t{b[j]}\t{end}\n"
        for i, j, end in zip(*(x.tolist() for x in np.nonzero(wanted)), ends, strict=True)
    )
    return "".join(lines).encode("utf-8", "replace")
