"""How often a column is right, by its margin: python -m tests.benchmarks.confidence

The truth is BAliBASE 3 (Thompson et al.), whose upper-case columns rest on protein structures.
"""

from itertools import combinations

import numpy as np
from Bio import SeqIO

from pairlens import Scoring, Sequence
from pairlens.alignment.alignment import columns_of
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alternatives.margins import find_margins
from pairlens.alternatives.near import NearOptimal
from tests.benchmarks.timing import need_shared_data
from tests.oracles import paired_residues
from tests.shared_data import SHARED


def judged_pairs(folder):
    """The margin of each pair whose residue of A has a trusted partner, and whether it is that."""
    judged = []
    for path in sorted(folder.glob("*.afa")):
        family = [str(record.seq).replace(".", "-") for record in SeqIO.parse(path, "fasta")]
        for rows in combinations(family[:4], 2):
            columns = zip(paired_residues((0, 0), rows), *rows, strict=True)
            truth = dict(pair for pair, x, y in columns if pair and (x + y).isupper())
            a, b = (Sequence(row.replace("-", "")) for row in rows)
            table, alignment = solve(prepare_pair(a, b, Scoring("BLOSUM62", 11, 1)), Mode.GLOBAL)
            margins = find_margins(NearOptimal(table), alignment).of(alignment)
            found = zip(
                *columns_of(alignment).pairs, (m for m in margins if m is not None), strict=True
            )
            judged += [(margin, truth[i] == j) for i, j, margin in found if i in truth]
    margins, right = np.array(judged).T
    return margins, right.astype(bool)


def area_under_roc(margins, right):
    wrong = np.sort(margins[~right])
    below = (wrong.searchsorted(margins[right], side) for side in ("left", "right"))
    return sum(below).mean() / 2 / len(wrong)


if __name__ == "__main__":
    need_shared_data()
    margins, right = judged_pairs(SHARED / "data/reference-alignments")
    for low, high in [(0, 0), (1, 2), (3, 5), (6, 9), (10, np.inf)]:
        chosen = (margins >= low) & (margins <= high)
        print(
            f"margin {low} to {high}: {right[chosen].mean():.1%} right, of {chosen.sum():,} pairs"
        )
    print(f"area under the ROC curve: {area_under_roc(margins, right):.3f}")
