"""Alignments of codons, against simulated genes, Biopython's translation and pal2nal."""

import re
import shutil
import subprocess
from random import Random

import pytest
from Bio.Seq import Seq

import pairlens
from pairlens.codons.pairing import matching_frames
from pairlens.progress import ignore_progress
from pairlens.sequences.features import Feature
from tests.clones.simulated import SENSE, dna, gene, turned
from tests.shared_data import shared_path

pytestmark = pytest.mark.filterwarnings("ignore::pairlens.Notice")


def family(random, count=4):
    ancestor = re.findall("...", gene(random, 120))
    for _ in range(count):
        own = [random.choice(SENSE) if random.random() < 0.15 else x for x in ancestor[1:-1]]
        own[(k := random.randrange(70, 110)) : k + 3] = random.choices(SENSE, k=random.randrange(6))
        yield "ATG" + "".join(own) + "TAA"


def codons_of(row):
    return re.findall("...", row)


@pytest.mark.parametrize("seed", range(5))
def test_the_rows_spell_the_alignment_of_the_proteins(seed):
    genes = list(family(Random(seed)))
    found, proteins = pairlens.align_codons(genes), [str(Seq(x[:-3]).translate()) for x in genes]
    assert [row.replace("-", "") for row in found.rows] == genes and not found.notices
    spelled = [str(Seq(row).translate(gap="-")).rstrip("*-") for row in found.rows]
    assert spelled == [row.rstrip("-") for row in pairlens.msa(proteins).rows]
    assert spelled == [row.rstrip("-") for row in pairlens.translate_alignment(found).rows]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("gone", "added"), [(1, ""), (2, ""), (0, "C"), (0, "CC")])
def test_a_frameshift_is_reported_and_the_frame_goes_on(seed, gone, added):
    genes = list(family(Random(seed)))
    last = genes[1][-30:]
    genes[1] = genes[1][:120] + added + genes[1][120 + gone :]
    found = pairlens.align_codons(genes)
    (place,) = re.fullmatch(r"seq2 has a frameshift at (\d+)\.", " ".join(found.notices)).groups()
    assert abs(int(place) - 121) <= 12
    assert [x for x in codons_of(found.rows[1]) if x != "---"][-10:] == codons_of(last)


def test_inner_stops_and_flanks_are_reported():
    genes = list(family(random := Random(7)))
    size = len(genes[2])
    genes[1] = genes[1][:90] + "TGA" + genes[1][93:]
    genes[2] = dna(random, 40) + "TAACCC" + genes[2] + dna(random, 50)
    found = pairlens.align_codons(genes)
    assert found.notices == (
        "seq2 has an inner stop at 91.",
        f"seq3 is read from 47 to {46 + size}. The rest of it is not aligned.",
    )
    assert {row[48:51] for row in found.rows} == {"ATG"}
    assert not pairlens.align_codons(genes[:2], code=4).notices


@pytest.mark.parametrize("seed", range(30))
def test_no_base_is_lost_whatever_the_sequences(seed):
    random = Random(seed)
    given = [dna(random, random.choice([3, 4, 5, 8, 100, 200])) for _ in range(3)]
    assert [row.replace("-", "") for row in pairlens.align_codons(given).rows] == given


def test_a_real_pseudogene_has_its_frameshifts_where_pal2nal_is_told_them():
    found = pairlens.align_codons(shared_path("data/coding/dhfr-and-pseudogene.fa"))
    _, one, other = re.split(
        r"\b(?:BC\d+|pseudogene)\n", shared_path("data/coding/pal2nal-expected.txt").read_text()
    )
    expected = list(zip(*(codons_of("".join(x.split())) for x in (one, other)), strict=True))
    ours = list(zip(*map(codons_of, found.rows), strict=True))
    assert sum(pair in ours for pair in expected) >= 0.97 * len(expected)
    assert any(text.startswith("pseudogene has frameshifts") for text in found.notices)


@pytest.mark.skipif(not shutil.which("pal2nal.pl"), reason="needs pal2nal")
def test_pal2nal_threads_the_same_rows(tmp_path):
    genes = [pairlens.Sequence(x[:-3], f"g{k}") for k, x in enumerate(family(Random(9), 6))]
    proteins = [pairlens.Sequence(str(Seq(x.residues).translate()), x.id) for x in genes]
    pairlens.write(genes, tmp_path / "genes.fasta")
    pairlens.write(pairlens.msa(proteins), tmp_path / "proteins.fasta")
    command = ["pal2nal.pl", "proteins.fasta", "genes.fasta", "-output", "fasta"]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    rows = tuple("".join(x.split()[1:]) for x in printed.stdout.split(">")[1:])
    assert pairlens.align_codons(genes).rows == rows


@pytest.mark.parametrize(
    ("rows", "proteins"),
    [
        (["ATGGCTAAAGAA", "ATGGCT---GAA", "--GGCTAAAGAA"], ("MAKE", "MA-E", "XAKE")),
        (["ATGGCTAAAGAA", "ATGGC---TGAA"], ("MAKE", "MA-E")),
        (["ATGGCTAAAGAA", "ATGG-TAAAGAA"], ("MAKE", "MXKE")),
        (["ATGGCT-AAAGAA", "ATGGCTCAAAGAA"], ("MA-KE", "MAXKE")),
    ],
)
def test_a_translated_alignment_keeps_its_frame(rows, proteins):
    assert pairlens.translate_alignment(rows).rows == proteins
    assert pairlens.translate_alignment(["C" + x for x in rows], 2).rows == proteins
    assert pairlens.translate_alignment([turned(x) for x in rows], -1).rows == proteins


def test_the_leaders_of_real_mrnas_show_no_frameshifts():
    notices = " ".join(pairlens.align_codons(shared_path("data/coding/egfr-mrna.fa")).notices)
    assert "frameshift" not in notices and "NM_005228.3| is read from 247 to 3879" in notices


@pytest.mark.parametrize("strand", [1, -1])
def test_a_reverse_read_is_translated_in_the_frame_of_its_plasmids_cds(strand):
    coding = gene(random := Random(3), 150)
    bases = dna(random, 200) + (coding if strand > 0 else turned(coding)) + dna(random, 301)
    plasmid = pairlens.Sequence(bases, features=(Feature("CDS", ((200, 650),), strand),))
    read = pairlens.Sequence(turned(bases[251:550]))
    frames = matching_frames(plasmid, read, 1, ignore_progress)
    whole, part = (
        pairlens.translate(*x).residues for x in zip((plasmid, read), frames, strict=True)
    )
    assert part in (protein := str(Seq(coding).translate())) and protein in whole
