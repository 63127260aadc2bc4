"""Transcripts in their genes: simulated, annotated, and against the plain recurrence."""

import json
from itertools import pairwise
from random import Random

import pytest

import pairlens
from pairlens.splicing import kernels, spliced
from tests.clones.simulated import dna, mutated, turned
from tests.shared_data import shared_path


def simulated(random, sites=("GTAAG", "CAG"), sizes=(60, 200), count=4):
    gene, exons = dna(random, 50), []
    for _ in range(count):
        exons.append((len(gene), len(gene) + (size := random.randint(*sizes))))
        gene += dna(random, size) + sites[0] + dna(random, random.randint(*sizes)) + sites[1]
    return "".join(gene[slice(*x)] for x in exons), gene, exons


@pytest.mark.parametrize("sites", [("GTAAG", "CAG"), ("GCAAG", "CAG"), ("ATATC", "CAC")])
@pytest.mark.parametrize("turn_gene", [False, True])
@pytest.mark.parametrize("turn_transcript", [False, True])
def test_exons_are_found_on_either_strand_of_either(sites, turn_gene, turn_transcript):
    transcript, gene, exons = simulated(Random(1), sites)
    if turn_gene:
        gene, exons = turned(gene), [(len(gene) - y, len(gene) - x) for x, y in exons[::-1]]
    found = pairlens.align_spliced(turned(transcript) if turn_transcript else transcript, gene)
    assert (found.exons, found.is_antisense) == (exons, turn_transcript)
    assert found.strand == "+-"[turn_gene != turn_transcript]
    assert found.splice_sites == [f"{sites[0][:2]}-{sites[1][1:]}"] * 3


def plain_score(a, b):
    """Every gap and every intron is tried by itself."""
    donors, acceptors = spliced.site_costs(pairlens.Sequence(b)).tolist()
    best = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i, row in enumerate(best[1:], 1):
        for j in range(1, len(b) + 1):
            row[j] = max(
                0,
                best[i - 1][j - 1] + (2 if a[i - 1] == b[j - 1] else -4),
                *(best[i - k][j] - 6 - 2 * k for k in range(1, i + 1)),
                *(row[j - k] - 6 - 2 * k for k in range(1, j + 1)),
                *(
                    row[k] - donors[k] - acceptors[j]
                    for k in range(j - kernels.SHORTEST_INTRON + 1)
                ),
            )
    return max(map(max, best))


@pytest.mark.parametrize("seed", range(4))
def test_the_score_is_that_of_the_plain_recurrence(seed):
    transcript, gene, _ = simulated(random := Random(seed), sizes=(40, 50), count=2)
    transcript = mutated(random, transcript, [22])
    assert pairlens.align_spliced(transcript, gene).alignment.score == plain_score(transcript, gene)


def test_rows_that_are_filled_again_give_the_same_alignment(monkeypatch):
    transcript, gene, exons = simulated(random := Random(2), count=8)
    transcript = mutated(random, transcript, [30, len(transcript) - 30])
    whole = pairlens.align_spliced(transcript, gene)
    monkeypatch.setattr(spliced, "_KEPT_CELLS", 1)
    assert pairlens.align_spliced(transcript, gene).alignment == whole.alignment
    assert whole.exons == exons and whole.alignment.rows[0].replace("-", "") == transcript


def test_a_tail_makes_no_exon():
    transcript, gene, exons = simulated(Random(3))
    found = pairlens.align_spliced(transcript + "A" * 40, gene + "A" * 40)
    assert found.exons == exons and "are not in any exon" in found.notices[0]


def test_what_has_no_exons_is_refused(monkeypatch):
    with pytest.raises(pairlens.PairlensError, match="does not match"):
        pairlens.align_spliced(dna(Random(1), 300), dna(Random(2), 3000))
    with pytest.raises(pairlens.PairlensError, match="is a protein"):
        pairlens.align_spliced("MKVLEEQFP", "ACGT")
    monkeypatch.setattr(spliced, "MAX_CELLS", 10)
    with pytest.raises(pairlens.PairlensError, match="Take a range"):
        pairlens.align_spliced("ACGT", "ACGT")


def annotated(most=None):
    """Yield the transcript, the gene and the exons of each annotated feature."""
    folder = shared_path("data/spliced")
    for name, record in json.loads((folder / "expected.json").read_text()).items():
        for feature in record.get("features", [])[:most] if isinstance(record, dict) else ():
            gene = pairlens.read(folder / name)[0]
            ends = (x.split("..") for x in feature["exons"].split())
            exons = sorted((int(x[0]) - 1, int(x[-1])) for x in ends)
            bases = "".join(gene.residues[slice(*x)] for x in exons)
            yield turned(bases) if feature["strand"] == "-" else bases, gene, exons


@pytest.mark.filterwarnings("ignore::pairlens.Notice")
def test_annotated_exons_are_found():
    for transcript, gene, exons in annotated(most=2):
        found = pairlens.align_spliced(transcript, gene)
        assert set(found.splice_sites) <= {"GT-AG"} and len(found.exons) == len(exons)
        ends = {
            gene.residues[x:][:2] + gene.residues[:y][-2:] for (_, x), (y, _) in pairwise(exons)
        }
        assert found.exons == exons or ends - {"GTAG", "CTAC"}  # one record is a base off its sites
