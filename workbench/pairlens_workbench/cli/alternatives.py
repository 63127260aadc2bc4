"""What the `align` command can add about the alignments other than the one it prints."""

import secrets
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.alternatives.counts import digits_of, from_digits
from pairlens.alternatives.local_matches import best_local_matches, check_match_count
from pairlens.alternatives.margins import Margins
from pairlens.alternatives.optima import Ties, first_optima
from pairlens.errors import LimitError, PairlensError
from pairlens.formats.delimited import DELIMITERS, Rows, report_rows
from pairlens.formats.reports import lists
from pairlens.formats.reports.motifs import CURVE_KEYS, curve_reports
from pairlens.progress import Progress
from pairlens.projects.displayed import DisplayedAlignment
from pairlens.projects.pair_analysis import PairFigureData
from pairlens_workbench.cli.output import notify

MAX_PRINTED_COLUMNS = 200_000_000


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


@dataclass(frozen=True)
class Extras:
    with_table: Annotated[
        bool, typer.Option("--table", help="Also print the best score of every cell.")
    ] = False
    count: CountOption = False
    optima: OptimaOption = None
    best: BestOption = None
    with_margins: MarginsOption = False
    sweep: Annotated[
        bool,
        typer.Option(
            "--sweep",
            help="Add the score and the aligned motifs at each weight.",
            rich_help_panel="Motifs",
        ),
    ] = False

    @property
    def asked(self) -> int:
        listed = self.optima is not None, self.best is not None
        return sum((self.with_table, self.count, self.with_margins, self.sweep, *listed))

    def check(self, form: str) -> None:
        names = "--table, --count, --optima, --best, --margins and --sweep"
        if self.best is not None:
            check_match_count(self.best)
        if form in DELIMITERS and self.asked > 1:
            raise PairlensError(f"--format {form} holds one list, so give only one of {names}.")
        if form not in ("text", "json", *DELIMITERS) and self.asked:
            raise PairlensError(
                f"--format {form} holds one alignment, so it goes with none of {names}."
            )


class Alternatives:
    def __init__(self, scene: PairFigureData, progress: Progress) -> None:
        self._findings, self.policy, self.progress = (
            scene.analysis,
            scene.displayed.policy,
            progress,
        )
        self.table = self._findings.table.get(progress)

    @cached_property
    def ties(self) -> Ties:
        ties = self._findings.ties.get(self.progress)
        if ties.count.exact is None:
            notify([f"There are {ties.count} optima, over too many cells to count exactly."])
        return ties

    @property
    def margins(self) -> Margins:
        return self._findings.margins.get(self.progress)

    def optimum(self, which: str, seed: int | None) -> DisplayedAlignment:
        if (optima := self.ties.optima) is None:
            if which == "1" or self.ties.count.exact in (0, 1):
                return DisplayedAlignment.of(self._findings.optimum, self.policy, 0)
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
        return DisplayedAlignment.of_rank(
            optima, rank, self.policy, seed if which == "random" else None
        )

    def optima(self, most: int) -> list[Alignment]:
        fitting = min(MAX_PRINTED_COLUMNS // sum(self.table.shape), 10**6)
        if self.ties.optima and min(most, self.ties.optima.count) > fitting:
            raise LimitError(f"At most {fitting:,} optima of this length can be listed.")
        if self.ties.optima is None and self.ties.count.exact not in (0, 1):
            notify(["They cover too many cells to rank, so those of the six policies are listed."])
        return list(first_optima(self.table, self.ties, self.policy, most))

    def best(self, most: int) -> list[Alignment]:
        threads = self._findings.threads
        return best_local_matches(self.table.pair, most, self.policy, threads, self.progress)

    def rows(self, extras: Extras, alignment: Alignment) -> Rows:
        """Of the one list that was asked for."""
        if extras.optima is not None:
            return lists.alignment_rows(self.optima(extras.optima))
        if extras.best is not None:
            return lists.alignment_rows(self.best(extras.best))
        if extras.with_margins:
            return lists.column_rows(alignment, self.margins)
        if extras.sweep:
            return report_rows(CURVE_KEYS, curve_reports(self._findings.curve.get(self.progress)))
        if extras.count:
            return lists.stretch_rows(self.table, self.ties)
        return lists.table_rows(self.table)
