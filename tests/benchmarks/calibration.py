"""How often unrelated pairs get a small P-value: python -m tests.benchmarks.calibration"""

import random

import numpy as np

import pairlens
from pairlens.formats.reading.sequences import read_sequences
from tests.benchmarks.timing import SHARED, need_shared_data

PAIRS = 2000


def calibrate(what, pairs):
    found = [pairlens.zscore(a, b, seed=seed, kind="protein") for seed, (a, b) in enumerate(pairs)]
    kinds = {
        "p_value": [each.p_value for each in found],
        "fitted, B shuffled": [10 ** each.samples[1].log_p for each in found],
        "empirical_p_value": [each.empirical_p_value for each in found],
    }
    print(f"{what}; Z of 8 or more: {sum(each.z >= 8 for each in found)}")
    for name, values in kinds.items():
        shares = (f"{100 * np.mean(np.array(values) < p):.2f} % below {p}" for p in (0.05, 0.01))
        print(f"  {name:20} {', '.join(shares)}")


if __name__ == "__main__":
    need_shared_data()
    rng = random.Random(1)
    database = read_sequences(SHARED / "data/proteins/swissprot34.fasta.gz").records
    drawn = rng.sample([each.residues for each in database if 100 <= len(each) <= 500], 2 * PAIRS)
    shuffled = ["".join(rng.sample(each, len(each))) for each in drawn]
    calibrate(
        "Shuffled proteins (target: 3 to 7 % below 0.05)",
        zip(shuffled[::2], shuffled[1::2], strict=True),
    )
    calibrate("Real proteins paired at random", zip(drawn[::2], drawn[1::2], strict=True))
