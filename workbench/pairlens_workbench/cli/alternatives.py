"""What the `align` command can add about the alignments other than the one it prints."""

import secrets
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.states import Policy
from pairlens.alignment.table import Table
from pairlens.alignment.traceback import trace_back
from pairlens.alternatives.counts import digits_of, from_digits
from pairlens.alternatives.local_matches import best_local_matches
from pairlens.alternatives.margins import find_margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import Ties, find_ties, first_optima
from pairlens.errors import LimitError, PairlensError
from pairlens.progress import Progress
from pairlens.scoring.decimals import Number
from pairlens_workbench.cli.output import notify

MOST_PRINTED_COLUMNS = 200_000_000


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Other alignments", **settings)


PolicyOption = Annotated[
    int, _option(min=1, max=6, metavar="1..6", help="How ties are broken, after Comet (1998).")
]
CountOption = Annotated[bool, _option("--count", help="Count the optimal alignments.")]
OptimumOption = Annotated[
    str | None, _option(metavar="K|last|random", help="Print this optimum in place of the first.")
]
OptimaOption = Annotated[int | None, _option(min=0, metavar="N", help="List the first N optima.")]
BestOption = Annotated[
    int | None, _option(metavar="K", help="List the K best local alignments that share no pair.")
]
MarginsOption = Annotated[
    bool, _option("--margins", help="Say how much score it costs to give up each pair.")
]


@dataclass
class Alternatives:
    table: Table
    policy: Policy
    threads: int | None
    progress: Progress

    @cached_property
    def ties(self) -> Ties:
        ties = find_ties(self.table, self.progress)
        if ties.count.exact is None:
            notify([f"There are {ties.count} optima, over too many cells to count exactly."])
        return ties

    def optimum(self, which: str, seed: int | None) -> Alignment:
        if (optima := self.ties.optima) is None:
            if which == "1" or self.ties.count.exact in (0, 1):
                return trace_back(self.table, self.policy)
            raise LimitError(f"The {self.ties.count} optima cover too many cells to be numbered.")
        if which == "random":
            seed = secrets.randbelow(10**6) if seed is None else seed
            rank = optima.random_rank(seed)
            notify([f"Seed {seed} drew optimum {digits_of(rank + 1)}."])
        elif which == "last":
            rank = optima.count - 1
        elif which.isascii() and which.isdigit() and 1 <= from_digits(which) <= optima.count:
            rank = from_digits(which) - 1
        else:
            raise PairlensError(
                f"--optimum takes last, random, or 1 to {self.ties.count}; not {which!r}."
            )
        return optima.alignment(optima.choices_at(rank), self.policy)

    def optima(self, most: int) -> list[Alignment]:
        fitting = min(MOST_PRINTED_COLUMNS // sum(self.table.shape), 10**6)
        if self.ties.optima and min(most, self.ties.optima.count) > fitting:
            raise LimitError(f"At most {fitting:,} optima of this length can be listed.")
        if self.ties.optima is None and self.ties.count.exact not in (0, 1):
            notify(["They cover too many cells to rank, so those of the six policies are listed."])
        return list(first_optima(self.table, self.ties, self.policy, most))

    def best(self, most: int) -> list[Alignment]:
        return best_local_matches(self.table.pair, most, self.policy, self.threads, self.progress)

    def margins(self, optimum: Alignment) -> list[Number | None]:
        near = NearOptimal(self.table, self.threads, self.progress)
        return find_margins(near, optimum, self.progress).of(optimum)
