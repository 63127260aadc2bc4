"""The map's runs, and logarithmic gaps beside Biopython: python -m tests.benchmarks.gap_costs"""

import math
from functools import partial

from Bio.Align import PairwiseAligner, substitution_matrices

import pairlens
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.states import TiePolicy
from pairlens.progress import ignore_progress
from pairlens.stability.regions import map_stability
from tests.benchmarks.timing import medians, need_shared_data, report, seconds
from tests.shared_data import real_sequence

LOGARITHMIC = pairlens.Scoring("BLOSUM62", 11, 3, gap_model="logarithmic")


def maps():
    for names in (
        ("HBA_HUMAN", "HBB_HUMAN"),
        ("XPG_XENLA", "EXO1_SCHPO"),
        ("FA12_HUMAN", "FINC_HUMAN"),
    ):
        pair = prepare_pair(
            *(pairlens.Sequence(real_sequence(x)) for x in names), pairlens.Scoring()
        )
        for mode in (Mode.SEMIGLOBAL, Mode.LOCAL):
            run = partial(map_stability, pair, mode, (30, 5), TiePolicy.FIRST, 1, ignore_progress)
            found = run()
            print(
                f"{' '.join(names):22} {mode:10} {len(found.regions):4} regions, "
                f"{found.runs / len(found.regions):.1f} runs each (target 10), {seconds(run):.2f} s"
            )


def logarithmic():
    titin, scores = real_sequence("TITIN_HUMAN"), []
    aligner = PairwiseAligner(substitution_matrix=substitution_matrices.load("BLOSUM62"))
    aligner.gap_score = lambda _, length: -11 - 3 * math.log(length)

    def ours(length):
        found = pairlens.align(
            titin[14_000:][:length], titin[21_000:][:length], LOGARITHMIC, "global"
        )
        scores.append(found.score)
        return found.rows

    small, large = medians([partial(ours, 3200), partial(ours, 400)], 3)[::-1]
    peer = seconds(
        lambda: scores.append(aligner.align(titin[14_000:][:400], titin[21_000:][:400])[0].score)
    )
    assert abs(scores[-1] - scores[-2]) < 1e-5
    report("Logarithmic gaps, 400 residues", small, peer, "Biopython", 1 / 50)
    print(f"64 times the cells take {large / small:.0f} times as long")


if __name__ == "__main__":
    need_shared_data()
    maps()
    logarithmic()
