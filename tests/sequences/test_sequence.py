import pytest
from Bio import Seq

from pairlens import PairlensError, Sequence


@pytest.mark.parametrize(
    ("residues", "kind"),
    [
        ("acgtnnnnnnacgt", "dna"),
        ("ACGUUUGCA", "rna"),
        ("GTGYCAGCMGCCGCGGTAA", "dna"),
        ("ACGTXXXXXXXXACGT", "dna"),
        ("MVHMKDRSWAY", "protein"),
        ("MSELEPKUENEHIG", "protein"),
        ("XXXX", "protein"),
    ],
)
def test_kind_is_told_from_the_letters(residues, kind):
    assert Sequence(residues).kind == kind


def test_reverse_complement_is_biopythons():
    dna = "ACGT" * 9 + "RYSWKMBDHVN"
    assert Sequence(dna).reverse_complement().residues == Seq.reverse_complement(dna)
    assert Sequence("AACGUU" + "A").reverse_complement().residues == "UAACGUU"


def test_parts_and_strands_keep_the_numbering_of_the_record():
    part = Sequence("AACCGGTTAC").part(2, 9).reverse_complement().part(1, 4)
    assert part.residues == "AAC"
    assert [part.position(index) for index in range(3)] == [8, 7, 6]


def test_a_part_of_a_protein_stays_a_protein():
    assert Sequence("MKLWGATTACAFFE").part(4, 11).kind == "protein"


def test_impossible_requests_name_their_cause():
    with pytest.raises(PairlensError, match="runs from 1 to 4"):
        Sequence("ACGT").part(2, 5)
    with pytest.raises(PairlensError, match="is a protein"):
        Sequence("MKLW").reverse_complement()
