"""The costs of amplification, contraction, mutation, insertion and deletion."""

from dataclasses import dataclass
from typing import NamedTuple

from pairlens.errors import ScoringError
from pairlens.scoring.decimals import Number, to_number, to_thousandths

_DEAREST = 10**9  # so that no sum of thousandths nears 64 bits


class Thousandths(NamedTuple):
    """Checked event costs, as whole numbers of thousandths."""

    amplification: int
    mutation: int
    indel: int
    lone: int
    """The cost of a unit unlike its neighbours: an indel, or a mutation and a contraction."""


@dataclass(frozen=True, slots=True)
class EventCosts:
    """The event costs as the user sets them. They are checked when `checked` is called.

    A contraction costs as much as an amplification, and a deletion as much as an insertion.
    """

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
                "different maps would be at distance 0."
            )
        for name, cost in (("a mutation", mutation), ("an indel", indel)):
            if cost <= copy:
                raise ScoringError(
                    f"An amplification ({to_number(copy)}) must cost less than {name} "
                    f"({to_number(cost)}): the model assumes that it is the commonest event."
                )
            if cost > 1000 * _DEAREST:
                raise ScoringError(f"The cost of {name} may be {_DEAREST:,} at most.")
        return Thousandths(copy, mutation, indel, min(indel, copy + mutation))

    def describe(self) -> str:
        costs = self.checked()
        return (
            f"Amplification {to_number(costs.amplification)}, "
            f"mutation {to_number(costs.mutation)}, indel {to_number(costs.indel)}"
        )
