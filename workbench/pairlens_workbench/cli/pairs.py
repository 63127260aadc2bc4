"""The options that say which parts of two sequences are aligned, and under which constraints."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, TypedDict

import typer

from pairlens import Alignment, Sequence
from pairlens.alignment.alignment import why_empty
from pairlens.api.pairs import PairInput, Strand, as_pair
from pairlens.errors import SequenceError
from pairlens.sequences.kinds import Kind
from pairlens_workbench.cli.inputs import take_range, with_view
from pairlens_workbench.cli.output import notify

FirstArgument = Annotated[
    str, typer.Argument(metavar="A", help="FILE, FILE:ID, asis:LETTERS, -, or a project.")
]
SecondArgument = Annotated[
    str | None,
    typer.Argument(metavar="B", help="Given like A. The default is the second record of A's file."),
]
StrandOption = Annotated[
    Strand, typer.Option(help="Use B, its reverse complement, or whichever scores higher.")
]
RangeOption = Annotated[
    str | None, typer.Option(metavar="START:END", help="Use only these residues, counted from 1.")
]


class Constraints(TypedDict):
    """The library's keywords for --strand, --pin and --forbid."""

    strand: Strand
    pins: list[tuple[int, int]]
    forbid: list[tuple[int, int]]


@dataclass(frozen=True)
class PairOptions:
    """The flags that choose ranges, a strand, and pairs of residues to keep together or apart."""

    range_a: RangeOption = None
    range_b: RangeOption = None
    strand: StrandOption = Strand.FORWARD
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="I:J", help="Pair residue I of A with residue J of B. Repeatable."),
    ] = None
    forbid: Annotated[
        list[str] | None,
        typer.Option(metavar="I:J", help="Never pair residue I of A with J of B. Repeatable."),
    ] = None

    @property
    def has_constraints(self) -> bool:
        return bool(self.pin or self.forbid)

    def applied_to(self, pair: PairInput, kind: Kind | None) -> PairInput:
        """Return the pair with its type and its ranges. Any of these flags makes it another pair
        than a project's, so the project's hand work and saved places no longer apply."""
        pair = as_pair(pair, None, kind)
        if self == PairOptions():
            return pair
        if pair.project:
            pair = with_view(pair, pair.project.view.for_another_pair())
        a, b = take_range(pair.a, self.range_a), take_range(pair.b, self.range_b)
        return replace(pair, a=a, b=b, edits=None)

    def constraints(self, pair: PairInput) -> Constraints:
        return Constraints(
            strand=self.strand,
            pins=[_indices(text, pair) for text in self.pin or ()],
            forbid=[_indices(text, pair) for text in self.forbid or ()],
        )

    def notify_about(self, alignment: Alignment) -> None:
        b = alignment.sequences[1]
        notify(alignment.notices)
        if self.strand is Strand.BEST and b.reverse:
            notify([f"The reverse complement of {b.id} scores higher, and is the one aligned."])
        if not alignment.length:
            notify([why_empty(alignment)])


def _indices(text: str, pair: PairInput) -> tuple[int, int]:
    """Turn I:J, which are positions in the records, into indices of the sequences."""
    if not (found := re.fullmatch(r"(\d{1,18}):(\d{1,18})", text.strip())):
        raise SequenceError(f"A pair of residues is written I:J, such as 12:15; not {text!r}.")

    def index(sequence: Sequence, position: str) -> int:
        if not 0 <= (place := sequence.index_of(int(position))) < len(sequence):
            first, last = sorted(sequence.positions(0, len(sequence)))
            raise SequenceError(
                f"{text} lies outside {sequence.id}, which runs from {first} to {last}."
            )
        return place

    return index(pair.a, found[1]), index(pair.b, found[2])
