"""A target's score as a product of one matrix for each letter (Comet, 1998, 3.2, 3.8 to 3.10)."""

from dataclasses import dataclass

import numpy as np

from pairlens.automata.maxplus import ZERO, product, star
from pairlens.automata.rules import TransitionRules
from pairlens.errors import LimitError, ModelError
from pairlens.progress import Progress
from pairlens.significance.gumbel import Floats

LONGEST_WORD, MAX_ENTRIES = 200, 2**25
_AT_ONCE = 2**18


@dataclass(frozen=True, slots=True, eq=False)
class Transfer:
    """The (max, +) transfer matrix of each letter, and the row from which a product starts."""

    rules: TransitionRules
    start: Floats
    matrices: tuple[Floats, ...]

    @classmethod
    def of(cls, rules: TransitionRules) -> "Transfer":
        """Build the matrices.

        Each is the product of the steps down from the previous row and the star of the steps within
        the new row.
        """
        if rules.columns > LONGEST_WORD + 1:
            raise LimitError(f"Transfer matrices allow patterns of up to {LONGEST_WORD} residues.")
        down, within = np.full((2, rules.width, rules.width), ZERO)
        cells = np.arange(rules.columns)
        gaps = cells + rules.columns * rules.is_affine
        down[gaps, gaps], down[cells, gaps], within[gaps, cells] = -rules.extends, -rules.opens, 0
        i, j = np.triu_indices(rules.columns, 1)
        within[i, j] = -rules.gap_open - (j - i - 1) * rules.gap_extend
        if rules.is_local:  # the first cell is always 0, so it serves as the constant
            within[0, cells] = within[cells, -1] = down[-1, -1] = 0
        closure, matrices = star(within), []
        for gains in rules.gains:
            down[cells[:-1], cells[1:]] = gains
            matrices.append(product(down, closure))
        return cls(rules, closure[0], tuple(matrices))

    def semigroup_size(self, progress: Progress) -> int:
        """Count the distinct products of the matrices, up to an added constant (3.3, 3.4)."""
        if self.rules.is_affine or not self.rules.opens[0]:
            raise ModelError("The semigroup is counted only for global scores with linear gaps.")
        size, seen, waiting = self.rules.width**2, set[bytes](), list[Floats]()

        def note(stack: Floats) -> None:
            for each in stack - stack[:, :1, :1] + 0.0:  # the addition turns -0 into 0
                if (key := each.tobytes()) not in seen:
                    seen.add(key)
                    waiting.append(np.frombuffer(key).reshape(each.shape))
            if len(seen) > MAX_ENTRIES // size:
                raise LimitError(f"The semigroup has over {MAX_ENTRIES // size:,} matrices.")

        note(np.stack(self.matrices))
        while waiting:
            progress(len(seen) * size / MAX_ENTRIES)
            stack = np.stack(
                [waiting.pop() for _ in range(min(len(waiting), _AT_ONCE // size + 1))]
            )
            for matrix in self.matrices:
                note(product(stack, matrix))
        return len(seen)
