"""The bonuses that an alignment earns by pairing occurrences of motifs, as scaled integers."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.cache import Lazy
from pairlens.errors import LimitError
from pairlens.motifs.motif import Motif, Weighting
from pairlens.motifs.rules import NONE, MotifScoringRules
from pairlens.motifs.shared import Boxes, SharedMotif
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.scoring.decimals import THOUSAND, to_thousandths

MAX_JUMPS = 5_000_000
Cells = tuple[tuple[int, int], ...]


class Pairing(NamedTuple):
    """Two occurrences that an alignment pairs from end to end, with gaps only in variable zones."""

    motif: Motif
    box: tuple[int, int, int, int]
    columns: range
    score: int
    bonus: int


@dataclass(frozen=True, slots=True, eq=False)
class MotifJumps:
    """Jumps across the DP matrix: each pairs two occurrences of a motif, and earns a bonus."""

    boxes: Boxes
    scores: NDArray[np.int64]
    bonuses: NDArray[np.int64]
    origins: NDArray[np.int64]
    """[jump]: its index in `families`, or -1 for a pin; then its box in the whole DP matrix."""
    families: tuple[SharedMotif, ...]
    rules: MotifScoringRules
    backwards: bool = False

    def __len__(self) -> int:
        return len(self.boxes)

    def steps(self, jump: int) -> bytes:
        family, box = self.origins[jump, 0], self.origins[jump, 1:]
        steps = b"\0" if family < 0 else self.families[family].steps(self.rules, box)
        return steps[::-1] if self.backwards else steps

    def between(
        self, start: tuple[int, int], end: tuple[int, int], *, backwards: bool
    ) -> "MotifJumps":
        """Return the jumps within a rectangle of the DP matrix, in that rectangle's own cells."""
        lows, highs = np.repeat(start, 2), np.repeat(end, 2)
        kept = ((self.boxes >= lows) & (self.boxes <= highs)).all(axis=1)
        boxes = (
            (highs - self.boxes[kept])[:, [1, 0, 3, 2]] if backwards else self.boxes[kept] - lows
        )
        return MotifJumps(
            boxes=boxes,
            scores=self.scores[kept],
            bonuses=self.bonuses[kept],
            origins=self.origins[kept],
            families=self.families,
            rules=self.rules,
            backwards=backwards,
        )


def finest_unit(weighting: Weighting, families: list[SharedMotif], unit: int) -> int:
    """Return the unit, in thousandths, in which the bonuses are whole numbers.

    All scores must be multiples of `unit`. A bonus with more than three decimal places is rounded
    down.
    """
    finest = unit
    for weight in {weighting.weight_of(family.motif) for family in families}:
        thousandths = to_thousandths(weight, "A motif's weight")
        step, rest = (
            (thousandths, 0) if weighting.additive else divmod(unit * thousandths, THOUSAND)
        )
        finest = 1 if rest else math.gcd(finest, step)
    return finest


class MotifBonuses:
    """The weighted motifs that a pair shares. It computes their jumps, and finds their pairings."""

    def __init__(
        self,
        weighting: Weighting,
        families: list[SharedMotif],
        rules: MotifScoringRules,
        scale: int,
    ) -> None:
        self.weighting, self.families, self.rules, self._scale = (
            weighting,
            tuple(families),
            rules,
            scale,
        )
        self.jumps = Lazy(lambda progress: self.constrained_jumps((), (), progress))
        steepest = max(int(np.abs(rules.scores).max()), rules.gap_open)
        longest = max(int(family.shape.arrays.blocks[-1, 2]) for family in families)
        self._largest = 2 * longest * steepest
        if self._largest * max(8 * longest, THOUSAND**2) >= 2**61:
            raise LimitError(
                "These scores are too large to be weighted. Divide them by one number."
            )

    def bonus(self, motif: Motif, scores: Any) -> Any:
        weight = to_thousandths(self.weighting.weight_of(motif), "A motif's weight")
        if self.weighting.additive:
            return scores * 0 + weight * self._scale // THOUSAND
        return scores * (weight - THOUSAND) // THOUSAND

    def constrained_jumps(self, pins: Cells, forbidden: Cells, progress: Progress) -> MotifJumps:
        """Return the jumps under pins and forbidden pairs.

        A pin is a jump of one pair, with a bonus so large that every optimum takes it. A motif's
        jump also earns that bonus for each pin on its way.
        """
        if (count := sum(map(len, self.families))) > MAX_JUMPS:
            most = max(self.families, key=len).motif.label
            raise LimitError(
                f"The motifs' occurrences make {count:,} pairs, and the limit is {MAX_JUMPS:,}. "
                f"Switch off {most}, which makes the most."
            )
        rules, pinned = self.rules, np.array(pins, np.int64).reshape(-1, 2) - 1
        if pins or forbidden:
            banned = np.array(forbidden, np.int64).reshape(-1, 2) - 1
            rules = self._rewarding(*pinned.T)._replace(
                forbidden=np.sort(banned @ (len(rules.codes_b), 1))
            )
        tables = [np.empty((0, 8), np.int64)]
        for number, family in enumerate(self.families):
            share = part_of(
                progress, number / len(self.families), (number + 1) / len(self.families)
            )
            totals = family.scores(rules, boxes := family.boxes(), share)
            boxes, totals = boxes[totals != NONE], totals[totals != NONE]
            scores, passed = _without_rewards(totals, rules)
            bonuses = self.bonus(family.motif, scores)
            table = np.column_stack((np.full(len(boxes), number), boxes, scores, bonuses, passed))
            tables.append(table[bonuses > 0])
        table = np.concatenate(tables)
        if pins:
            i, j = pinned.T
            box, own = (i, i + 1, j, j + 1), rules.scores[rules.codes_a[i], rules.codes_b[j]]
            # The same columns as above: family, box, score, bonus and pins passed.
            columns = np.broadcast_arrays(-1, *box, own, 0, 1)
            lengths = len(rules.codes_a) + len(rules.codes_b)
            irresistible = lengths * (self._largest + int(table[:, 6].max(initial=0))) + 1
            if irresistible * len(pins) >= 2**58:
                raise LimitError("There are too many pins to realign with motif weights.")
            table = np.concatenate((table, np.column_stack(columns)))
            table[:, 6] += table[:, 7] * irresistible
        return MotifJumps(
            table[:, 1:5], table[:, 5], table[:, 6], table[:, :5], self.families, rules
        )

    def _rewarding(self, i: NDArray[np.int64], j: NDArray[np.int64]) -> MotifScoringRules:
        partners = np.full(len(self.rules.codes_a), -1, np.int64)
        partners[i] = j
        return self.rules._replace(partners=partners, reward=4 * self._largest + 2)

    def pairings(
        self, pairs: NDArray[np.int64], columns: NDArray[np.intp], running: NDArray[np.int64]
    ) -> list[Pairing]:
        """Return all the pairings that an alignment makes, sorted by their last columns.

        The alignment is given by its `pairs` of residues from 0, their `columns`, and its `running`
        score before each column.
        """
        rules = self._rewarding(*pairs)._replace(only_partners=True)
        place_of = np.zeros(len(rules.partners), np.intp)
        place_of[pairs[0]] = np.arange(len(columns))
        found = []
        for family in self.families:
            boxes = self._on_the_path(family, rules.partners)
            if not len(boxes):
                continue
            totals = family.scores(rules, boxes, ignore_progress)
            first, last = place_of[boxes[:, 0]], place_of[boxes[:, 1] - 1]
            whole = (totals != NONE) & (_without_rewards(totals, rules)[1] == last - first + 1)
            for box, start, end in zip(
                boxes[whole].tolist(),
                columns[first[whole]].tolist(),
                columns[last[whole]].tolist(),
                strict=True,
            ):
                score = int(running[end + 1] - running[start])
                bonus = max(self.bonus(family.motif, score), 0)
                found.append(Pairing(family.motif, tuple(box), range(start, end + 1), score, bonus))
        return sorted(found, key=lambda each: each.columns.stop)

    @staticmethod
    def _on_the_path(family: SharedMotif, partners: NDArray[np.int64]) -> Boxes:
        ends = partners[family.in_a - (0, 1)] + (0, 1)
        keys, wanted = (spans @ (2**32, 1) for spans in (family.in_b, ends))
        occurs = keys[keys.searchsorted(wanted).clip(max=len(keys) - 1)] == wanted
        return np.hstack((family.in_a, ends)).compress(occurs, axis=0)


def _without_rewards(
    totals: NDArray[np.int64], rules: MotifScoringRules
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    rewards = (
        (totals + rules.reward // 2) // rules.reward if rules.reward else np.zeros_like(totals)
    )
    return totals - rewards * rules.reward, rewards


def best_chain(pairings: list[Pairing]) -> list[Pairing]:
    """Choose the pairings that count, since two that share a column cannot both count.

    Of the sets that share no column, this returns the one with the largest bonus, and then the most
    members. `pairings` must be sorted by their last columns.
    """
    stops = [each.columns.stop for each in pairings]
    worth, before = [(0, 0)], []
    for each in pairings:
        before.append(earlier := bisect_right(stops, each.columns.start))
        worth.append(max(worth[-1], (worth[earlier][0] + each.bonus, worth[earlier][1] + 1)))
    chain, left = [], len(pairings)
    while left:
        if worth[left] == worth[left - 1]:
            left -= 1
        else:
            chain.append(pairings[left - 1])
            left = before[left - 1]
    return chain[::-1]
