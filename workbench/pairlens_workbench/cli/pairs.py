"""The options that say what of two sequences is aligned, and under which constraints."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

import typer

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.states import TiePolicy
from pairlens.editing.constraints import Constraints
from pairlens.editing.realign import Realigner
from pairlens.motifs.motif import Weighting
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.cli.inputs import parse_cell, take_range
from pairlens_workbench.cli.output import notify


class Strand(StrEnum):
    FORWARD = "forward"
    REVERSE = "reverse"
    BEST = "best"


FirstArgument = Annotated[
    str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:LETTERS, -, or a project.")
]
SecondArgument = Annotated[
    str | None, typer.Argument(metavar="B", help="Likewise. By default, A's second record.")
]
StrandOption = Annotated[
    Strand, typer.Option(help="Use B, its reverse complement, or whichever scores higher.")
]
RangeOption = Annotated[
    str | None, typer.Option(metavar="START:END", help="Use only these residues, counted from 1.")
]


@dataclass(frozen=True)
class PairOptions:
    range_a: RangeOption = None
    range_b: RangeOption = None
    strand: StrandOption = Strand.FORWARD
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="I:J", help="Pair residue I of A with J of B. Repeatable."),
    ] = None
    forbid: Annotated[list[str] | None, typer.Option(metavar="I:J", help="Never pair them.")] = None

    @property
    def has_constraints(self) -> bool:
        return bool(self.pin or self.forbid)

    def candidates(
        self, a: Sequence, b: Sequence, scoring: Scoring, weighting: Weighting | None
    ) -> list[EncodedPair]:
        """One for each strand that is to be tried."""
        a, b = take_range(a, self.range_a), take_range(b, self.range_b)
        strands = [] if self.strand is Strand.REVERSE else [b]
        if self.strand is not Strand.FORWARD:
            strands.append(b.reverse_complement())
        return [prepare_pair(a, each, scoring, weighting) for each in strands]

    def constraints(self, pair: EncodedPair) -> Constraints:
        pinned, forbidden = (
            tuple(sorted({parse_cell(text, pair.a, pair.b) for text in texts or ()}))
            for texts in (self.pin, self.forbid)
        )
        return Constraints(pinned, forbidden)

    def best_constrained(
        self,
        pairs: list[EncodedPair],
        mode: Mode,
        policy: TiePolicy,
        threads: int | None,
        progress: Progress,
    ) -> Alignment:
        found = (
            Realigner(pair, mode, self.constraints(pair), policy, threads, progress).everything()
            for pair in pairs
        )
        return max(found, key=lambda each: each.score)

    def notify_about(self, alignment: Alignment) -> None:
        b = alignment.sequences[1]
        notify(alignment.notices)
        if self.strand is Strand.BEST and b.reverse:
            notify([f"The reverse complement of {b.id} scores higher, and is the one aligned."])
        if not alignment.length:
            notify(["No pair of residues scores above 0, so the local alignment is empty."])
