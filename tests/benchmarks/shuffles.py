"""Z-scores beside pyopal: python -m tests.benchmarks.shuffles"""

import random
import tracemalloc

import pyopal

import pairlens
from pairlens.simd.layout import vector_bits
from tests.benchmarks.timing import medians, need_shared_data, report
from tests.shared_data import real_sequence

SCORING = pairlens.Scoring("BLOSUM62", 11, 1)


def speed(a, b, shuffles):
    rng = random.Random(1)
    ready = [["".join(rng.sample(each, len(each))) for _ in range(shuffles)] for each in (a, b)]
    databases, aligner = list(map(pyopal.Database, ready)), pyopal.Aligner("BLOSUM62", 11, 1)

    def ours(threads):
        return lambda: pairlens.zscore(a, b, SCORING, shuffles=shuffles, threads=threads).p_value

    def with_pyopal():
        return [
            aligner.align(*each, algorithm="sw") for each in zip((b, a), databases, strict=True)
        ]

    one, two, peer = medians([ours(1), ours(2), with_pyopal], 21)
    report(
        f"{shuffles:,} shuffles of each",
        one,
        peer,
        "pyopal",
        1 / 4 if vector_bits() == 512 else 1 / 2,
    )
    report("  on two threads", two, one, "one thread", 1 / 1.7)
    print(f"  {2 * shuffles * len(a) * len(b) / one / 1e9:.0f} billion cells a second")
    assert pairlens.score_many(a, ready[1], SCORING).tolist() == [r.score for r in with_pyopal()[1]]


def memory(a, b):
    for shuffles in (10**5, 10**6):
        tracemalloc.start()
        pairlens.zscore(a, b, SCORING, shuffles=shuffles, threads=1)
        beyond = tracemalloc.get_traced_memory()[1] - 2 * 8 * shuffles
        tracemalloc.stop()
        print(f"{shuffles:,} shuffles of each: {beyond / 1e6:.1f} MB beyond their scores")


if __name__ == "__main__":
    need_shared_data()
    pair = real_sequence("FA12_HUMAN")[:350], real_sequence("FINC_HUMAN")[1000:1350]
    speed(*pair, 1000)
    speed(*pair, 10_000)
    memory(*pair)
