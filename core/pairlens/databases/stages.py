"""What each stage of a heuristic keeps of one pair, and so what it misses."""

from dataclasses import dataclass

import numpy as np

from pairlens.alignment.alignment import columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import solve
from pairlens.alignment.states import Step, moves_from
from pairlens.batches.letters import encode
from pairlens.batches.scorer import Ints, Joined
from pairlens.databases.heuristics import HEURISTICS, Blast, Fasta
from pairlens.databases.request import scorable_letters
from pairlens.errors import LimitError
from pairlens.progress import Progress
from pairlens.scoring.decimals import to_number
from pairlens.scoring.encoding import EncodedPair

_MAX_SEEDS, _SEGMENTS_SHOWN, _MAX_CELLS = 5000, 10, 10**9


@dataclass(frozen=True, slots=True, eq=False)
class HeuristicStage:
    """The segments of the dot plot that one stage of a heuristic keeps."""

    name: str
    segments: Ints
    """A row for each segment: its first cell (i, j) and its length along the diagonal."""


@dataclass(frozen=True, slots=True, eq=False)
class HeuristicStages:
    """The three stages of BLAST or FASTA on one pair, and a summary of what they miss."""

    stages: tuple[HeuristicStage, HeuristicStage, HeuristicStage]
    """The seeds, what they grew to, and the result."""
    summary: str


def trace_stages(pair: EncodedPair, method: str, progress: Progress) -> HeuristicStages:
    """Run "blast" or "fasta" on a pair, and compare its result with the best local alignment."""
    pair = pair.plain
    if len(pair.a) * len(pair.b) > _MAX_CELLS:
        raise LimitError("The stages are drawn for up to 10^9 cells. Choose shorter ranges.")
    letters = scorable_letters(pair.scoring, nucleotides=pair.nucleotides)
    target = encode(pair.b.residues)
    heuristic = HEURISTICS[method](
        encode(pair.a.residues), pair.scoring, letters, nucleotides=pair.nucleotides
    )
    path = heuristic.path(target)
    if isinstance(heuristic, Blast):
        first, second, said = _of_blast(heuristic, Joined.of_one(target))
    else:
        first, second, said = _of_fasta(heuristic, Joined.of_one(target))
    exact = solve(pair, Mode.LOCAL, progress=progress)[1]
    optimal = set(map(tuple, columns_of(exact).pairs.T.tolist()))
    made = [(i, j) for i, j, step in moves_from(path.start, path.steps) if step == Step.PAIR]
    summary = (
        f"{said} {to_number(path.score)}, where the best local alignment scores {exact.score}. "
        f"It misses {len(optimal.difference(made)):,} of that alignment's {len(optimal):,} pairs."
    )
    last = HeuristicStage(
        "Best segment" if method == "blast" else "Alignment in the band", _runs(made)
    )
    return HeuristicStages((first, second, last), summary)


def _of_blast(blast: Blast, target: Joined) -> tuple[HeuristicStage, HeuristicStage, str]:
    count = blast.segments(target)[1]
    blast.segments(target, log := np.empty((2 * count, 4), np.int64))
    order = np.argsort(-log[1::2, 3], kind="stable")
    seeds, grown = log[::2][order[:_MAX_SEEDS], :3], log[1::2][order[:_SEGMENTS_SHOWN], :3]
    said = f"BLAST extends {count:,} word hits, and its best segment scores"
    return HeuristicStage("Word hits", seeds), HeuristicStage("Ten best segments", grown), said


def _of_fasta(fasta: Fasta, target: Joined) -> tuple[HeuristicStage, HeuristicStage, str]:
    from pairlens.databases.word_kernels import BAND

    found, regions = fasta.regions(target)
    height, width, edges = len(fasta.query), len(target.codes), []
    for shift in (-BAND // 2, BAND // 2) if len(regions) else ():
        diagonal = regions[0, 1] - regions[0, 0] + shift
        i, j = max(-diagonal, 0), max(diagonal, 0)
        if i < height and j < width:
            edges.append((i, j, min(height - i, width - j)))
    init1, initn = map(to_number, found[0].tolist())
    band = HeuristicStage("Edges of the band", np.array(edges, np.int64).reshape(-1, 3))
    return (
        band,
        HeuristicStage("Ten best regions", regions[:, :3]),
        f"FASTA has init1 {init1}, initn {initn} and opt",
    )


def _runs(made: list[tuple[int, int]]) -> Ints:
    pairs = np.array(made, np.int64).reshape(-1, 2) - 1
    firsts = np.flatnonzero((np.diff(pairs, axis=0, prepend=-2) != 1).any(axis=1))
    return np.column_stack((pairs[firsts], np.diff(firsts, append=len(pairs))))
