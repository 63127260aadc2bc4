from random import Random

import pytest
from Bio.Seq import Seq

import pairlens
from pairlens.figures.tracks.codons import Codons
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.sequences.features import Feature
from tests.clones.simulated import gene, turned

CODING = gene(Random(1), 12)
PROTEIN = str(Seq(CODING).translate())


def translated(records, reading):
    alignment = MultipleAlignment.of_rows(records, tuple(each.residues for each in records))
    codons = Codons.of(AnnotatedRows.of(alignment, (0, 1), {}, None), reading)
    return "".join(codons.residues(alignment.rows[0]))


@pytest.mark.parametrize("strand", [1, -1])
@pytest.mark.parametrize("is_turned", [False, True])
def test_a_row_without_features_is_read_by_the_exons_of_the_other(strand, is_turned):
    bases, spans = f"CC{CODING[:10]}GTAAG{CODING[10:]}C", ((2, 12), (17, 43))
    if strand < 0:
        bases, spans = turned(bases), tuple((44 - y, 44 - x) for x, y in spans)
    record = pairlens.Sequence(bases, features=(Feature("CDS", spans, strand),))
    record = record.reverse_complement() if is_turned else record
    found = translated((pairlens.Sequence(record.residues), record), "cds")
    assert found == PROTEIN[:: -strand if is_turned else strand]


def test_a_frame_may_be_on_either_strand():
    forward, reverse = (pairlens.Sequence(x) for x in (f"C{CODING}", turned(f"CC{CODING}")))
    assert translated((forward, forward), "2") == PROTEIN
    assert translated((reverse, reverse), "-3") == PROTEIN[::-1]
