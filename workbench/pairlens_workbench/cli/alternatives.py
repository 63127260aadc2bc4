"""The options that ask about other alignments than the one that `align` prints."""

from dataclasses import dataclass
from typing import Annotated, Any

import typer

from pairlens import Comparison, PairlensError
from pairlens.alternatives.counts import digits_of, from_digits
from pairlens.alternatives.local_matches import check_match_count
from pairlens.api.optima import NoSuchOptimum
from pairlens.formats.delimited import DELIMITERS
from pairlens.progress import Progress
from pairlens_workbench.cli.output import notify


def _option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Other alignments", **settings)


POLICY_HELP = "Break ties by this policy of Comet (1998), table 2.2."
PolicyOption = Annotated[int, _option(min=1, max=6, metavar="1..6", help=POLICY_HELP)]
CountOption = Annotated[bool, _option("--count", help="Count the optimal alignments.")]
OptimumOption = Annotated[
    str | None, _option(metavar="K|last|random", help="Use this optimum in place of the first.")
]
OptimaOption = Annotated[int | None, _option(min=0, metavar="N", help="List the first N optima.")]
BestOption = Annotated[
    int | None, _option(metavar="K", help="Add the K best local alignments that share no pair.")
]
MarginsOption = Annotated[
    bool, _option("--margins", help="Say how much score it costs to give up each pair.")
]


@dataclass(frozen=True)
class Extras:
    """The flags that add a list to the alignment that `align` prints."""

    with_table: Annotated[
        bool, typer.Option("--table", help="Also print the DP matrix: each cell's best score.")
    ] = False
    count: CountOption = False
    optima: OptimaOption = None
    best: BestOption = None
    with_margins: MarginsOption = False
    sweep: Annotated[
        bool,
        typer.Option(
            "--sweep",
            help="Add the score and the number of aligned motifs at each weight.",
            rich_help_panel="Motifs",
        ),
    ] = False

    @property
    def asked(self) -> int:
        """The number of lists that were asked for."""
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


def with_optimum(found: Comparison, which: str, seed: int | None, progress: Progress) -> Comparison:
    """Return the comparison with the optimum that --optimum names."""
    count = found.data.analysis.ties.get(progress).count
    if count.exact == 0:  # the empty local alignment is all that there is to show
        return found
    index: int | str = which
    if which == "last":
        index = -1
    elif which.isascii() and which.isdigit() and from_digits(which) > 0:
        index = from_digits(which) - 1
    try:
        found = found.with_optimum(index, seed=seed, progress=progress)
    except NoSuchOptimum:
        message = f"--optimum takes last, random, or 1 to {count}; not {which!r}."
        raise PairlensError(message) from None
    drawn = found.data.displayed
    if drawn.seed is not None and drawn.rank is not None:
        notify([f"Seed {drawn.seed} drew optimum {digits_of(drawn.rank + 1)}."])
    return found
