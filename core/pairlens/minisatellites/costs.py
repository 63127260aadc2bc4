"""What the five events cost."""

from dataclasses import dataclass
from typing import NamedTuple

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number, to_number, to_thousandths

_DEAREST = 10**9  # so that no sum of thousandths nears 64 bits


class Thousandths(NamedTuple):
    amplification: int
    mutation: int
    indel: int
    lone: int
    """To gain or lose a unit unlike its neighbours: an indel, or a mutation and a contraction."""


@dataclass(frozen=True, slots=True)
class EventCosts:
    """As a person sets them: not checked until `checked` is called. A contraction costs what an
    amplification does, and a deletion what an insertion does."""

    amplification: Number = 1
    mutation: Number = 10
    indel: Number = 20

    def checked(self) -> Thousandths:
        copy = to_thousandths(self.amplification, "The cost of an amplification")
        mutation = to_thousandths(self.mutation, "The cost of a mutation")
        indel = to_thousandths(self.indel, "The cost of an indel")
        if copy <= 0:
            raise ScoringError(
                f"An amplification must cost more than 0, not {to_number(copy)}: otherwise "
                "different maps would be at no distance."
            )
        for name, cost in (("a mutation", mutation), ("an indel", indel)):
            if cost <= copy:
                raise ScoringError(
                    f"An amplification ({to_number(copy)}) must cost less than {name} "
                    f"({to_number(cost)}): the model takes it for the commonest event."
                )
            if cost > 1000 * _DEAREST:
                raise ScoringError(f"The cost of {name} may be {_DEAREST:,} at most.")
        return Thousandths(copy, mutation, indel, min(indel, copy + mutation))

    def describe(self) -> str:
        return "Amplification {}, mutation {}, indel {}".format(*map(to_number, self.checked()[:3]))
