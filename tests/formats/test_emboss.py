import io
import random

import pytest
from Bio import Align, AlignIO

from pairlens import Sequence, align
from pairlens.formats.writing.emboss import format_emboss
from tests.oracles import MODES, random_case
from tests.shared_data import real_sequence, shared_path


@pytest.mark.parametrize(("program", "mode"), [("needle", "semiglobal"), ("water", "local")])
def test_the_output_is_that_of_emboss_line_for_line(program, mode):
    a, b = (Sequence(real_sequence(name), name) for name in ("HBA_HUMAN", "HBB_HUMAN"))
    expected = shared_path(f"reference/emboss/hba-hbb.{program}").read_text()
    expected = expected.replace("EBLOSUM62", "BLOSUM62")
    ours = format_emboss(align(a, b, mode=mode))
    assert ours[ours.index("#====") :] == expected[expected.index("#====") :]


@pytest.mark.parametrize("mode", MODES)
def test_biopython_reads_it_back(mode):
    for seed in range(40):
        case = random_case(seed, [20, 50, 51, 100, 170])
        a, b = Sequence(case.a, "a:very long name|with<marks>"), Sequence(case.b, "b")
        alignment = align(a, b, case.scoring, mode)
        read = AlignIO.read(io.StringIO(format_emboss(alignment)), "emboss")
        assert tuple(str(record.seq) for record in read) == alignment.rows
        for figure in ("score", "identity", "similarity", "gaps"):
            assert read.annotations[figure] == getattr(alignment, figure)


def test_positions_past_a_million_and_on_the_other_strand():
    genome = Sequence("".join(random.Random(1).choices("ACGT", k=1_000_300)), "chromosome_number_1")
    part = genome.part(1_000_100, 1_000_230).reverse_complement()
    text = format_emboss(align(Sequence(part.residues, "read"), part))
    coordinates = Align.read(io.StringIO(text), "emboss").coordinates
    assert coordinates.tolist() == [[0, 130], [1_000_230, 1_000_100]]
