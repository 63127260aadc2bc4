import random

import pytest
from Bio.Seq import reverse_complement

from pairlens import Sequence
from pairlens.alignment.pairwise import prepare_pair
from pairlens.alignment.presets import PRESETS
from pairlens.alignment.strand import far_better_on_other_strand
from pairlens.alignment.table import Table


def other_strand(a, b, preset):
    settings = PRESETS[preset]
    pair = prepare_pair(Sequence(a), Sequence(b), settings.scoring())
    return far_better_on_other_strand(Table(pair, settings.mode))


@pytest.mark.parametrize("preset", ["needle", "water", "blastn", "edit"])
@pytest.mark.parametrize("seed", range(5))
def test_only_a_read_of_the_other_strand_is_reported(seed, preset):
    rng = random.Random(seed)
    plasmid, unrelated = ("".join(rng.choices("ACGT", k=k)) for k in (700, 500))
    read = "".join(x if rng.random() > 0.1 else "A" for x in plasmid[100:600])
    assert other_strand(plasmid, reverse_complement(read), preset) is not None
    assert other_strand(plasmid, read, preset) is None
    assert other_strand(plasmid, unrelated, preset) is None


def test_proteins_have_no_other_strand():
    assert other_strand("MVLSPADKTNVKAAW", "MVHLTPEEKSAVTAL", "needle") is None
