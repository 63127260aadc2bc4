"""Ties and margins on two mitochondrial genomes: python -m tests.benchmarks.alternatives

Each time includes the alignment that it builds on, and is compared with that alignment alone.
"""

import resource

from pairlens import Scoring, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.states import TiePolicy
from pairlens.alternatives.margins import find_margins
from pairlens.alternatives.near import NearOptimal
from pairlens.alternatives.optima import find_ties
from tests.benchmarks.timing import medians, need_shared_data, report
from tests.shared_data import real_sequence


def measure(name, scoring, mode):
    a, b = (Sequence(real_sequence(f"dna/MT-{species}.fa")) for species in ("human", "orang"))

    def align():
        return solve(prepare_pair(a, b, scoring), mode, threads=1)

    def count():
        return find_ties(align()[0])

    def margins():
        table, alignment = align()
        return find_margins(NearOptimal(table, threads=1), alignment).of(alignment)

    optima = count().optima
    seeds = iter(range(1000))

    def step():
        return optima.alignment(
            optima.choices_at(optima.random_rank(next(seeds))), TiePolicy.FIRST
        ).rows

    alone, *others = medians([lambda: align()[1].rows, count, margins, step], 15)
    for what, time, most in zip(
        ("count", "margins", "random optimum"), others, (3, 6, 1), strict=True
    ):
        report(f"{what}, {name}", time, alone, "one alignment", most)
    print(f"  {count().count} optima in {len(optima.stretches)} stretches")


if __name__ == "__main__":
    need_shared_data()
    measure("needle defaults", Scoring(), Mode.SEMIGLOBAL)
    measure("global 16/4", Scoring(None, 16, 4), Mode.GLOBAL)
    measure("water defaults", Scoring(), Mode.LOCAL)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(f"{'peak memory':34} {megabytes:9.0f} MB   target 500 MB")
