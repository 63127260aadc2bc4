from random import Random

import pairlens
from pairlens.alignment.alignment import pair_of
from pairlens.progress import ignore_progress
from pairlens.significance.e_values import e_values


def test_unrelated_pairs_have_about_as_many_matches_as_their_e_values_say():
    random, count = Random(1), 0
    for _ in range(30):
        a, b = ("".join(random.choices("ACDEFGHIKLMNPQRSTVWY", k=200)) for _ in "ab")
        matches = pairlens.compare(
            a, b, pairlens.Scoring("BLOSUM62", 11, 1.5), "local"
        ).local_matches(12)
        values = e_values(pair_of(matches[0]), [x.score for x in matches], ignore_progress)
        count += sum(value <= 2 for value in values)
    assert 30 < count < 100
