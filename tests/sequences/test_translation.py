import random
import re

import pytest
from Bio.Seq import Seq

from pairlens import PairlensError, Sequence
from pairlens.sequences.features import Feature
from pairlens.sequences.translation import FRAMES, find_code, genetic_codes, translate


@pytest.mark.filterwarnings("ignore::Bio.BiopythonWarning")
@pytest.mark.parametrize("code", genetic_codes())
def test_every_frame_and_code_against_biopython(code):
    bases = "".join(random.Random(code).choices("ACGT" * 12 + "NRY", k=601))
    for frame in FRAMES:
        strand = Seq(bases) if frame > 0 else Seq(bases).reverse_complement()
        expected = str(strand[abs(frame) - 1 :].translate(code)).removesuffix("*")
        ours = translate(Sequence(bases.replace("T", "U")), frame, code).residues
        # Biopython has letters for some pairs of residues, where Pairlens says X.
        assert re.fullmatch(ours.replace("*", r"\*").replace("X", "[XBZJ*]"), expected)


def test_features_and_positions_follow_a_part_on_the_other_strand():
    features = Feature("CDS", ((5, 11),), -1), Feature("far", ((0, 2),))
    gene = Sequence("AAAAAGGCCATCCA", "gene", features=features).part(2, 13)
    protein = translate(gene, -3)
    assert (protein.residues, protein.kind) == ("MAF", "protein")
    assert protein.features == (Feature("CDS", ((0, 2),), 1),)
    assert "gene 11-3 " in protein.description


def test_codes_by_number_or_name_and_refusals():
    assert (find_code("11"), find_code("vertebrate"), find_code("1")) == (11, 2, 1)
    for refused, cause in (
        (lambda: find_code("7"), "1 Standard"),
        (lambda: translate(Sequence("MKVLW"), 1), "protein"),
        (lambda: translate(Sequence("ACGT"), 3), "no residue"),
    ):
        with pytest.raises(PairlensError, match=cause):
            refused()
