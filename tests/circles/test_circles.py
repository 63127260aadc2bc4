"""Circular sequences, against brute force over all their rotations."""

from random import Random

import pytest
from Bio.Align import PairwiseAligner

import pairlens
from pairlens import Scoring, Sequence
from pairlens.circles import rotation
from pairlens.editing.finding import find
from pairlens.figures.motif_marks import motif_bands
from pairlens.motifs.motif import Weighting
from pairlens.progress import ignore_progress
from pairlens.sequences.features import Feature
from pairlens.weighting.occurrences import find_occurrences
from tests.clones.simulated import dna, mutated, turned
from tests.shared_data import real_sequence

SCORING, MODES = (
    Scoring(None, 10, 1, match=5, mismatch=-4),
    ["global", "semiglobal", "fit", "local"],
)


def rotations(text):
    return [text[k:] + text[:k] for k in range(len(text))]


def biopython(mode):
    aligner = PairwiseAligner(
        match_score=5, mismatch_score=-4, open_gap_score=-10, extend_gap_score=-1
    )
    aligner.mode = "local" if mode == "local" else "global"
    if mode == "semiglobal":
        aligner.end_gap_score = 0
    if mode == "fit":
        aligner.end_insertion_score = 0
    return aligner


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(8))
def test_a_short_pair_has_the_best_score_of_all_rotations(mode, seed):
    random, aligner = Random(seed), biopython(mode)
    a, b = (dna(random, random.randint(1, 40)) for _ in "ab")
    pairs = [(a, x) for x in rotations(b)] + [(x, b) for x in rotations(a)]
    found = pairlens.align(a, b, SCORING, mode, kind="dna", circular=True)
    assert found.score == max(aligner.score(*pair) for pair in pairs)
    assert tuple(each.residues for each in found.sequences) in pairs


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("seed", range(3))
def test_a_long_related_pair_has_it_too(mode, seed):
    random = Random(seed)
    a = dna(random, 750)
    b = random.choice(rotations(mutated(random, a, [1, *range(20, 730, 25), 740])))
    assert len(a) ** 2 * len(b) > rotation._CELLS
    found = pairlens.align(a, Sequence(b, circular=True), SCORING, mode, circular=True)
    assert found.score == pairlens.score_many(a, rotations(b), SCORING, mode).max()


@pytest.mark.parametrize("strand", [str, turned])
@pytest.mark.parametrize("mode", ["semiglobal", "local"])
def test_a_read_crosses_the_origin_of_its_plasmid(strand, mode):
    plasmid = dna(Random(1), 9000)
    read = strand(plasmid[-200:] + plasmid[:300])
    found = pairlens.align(plasmid, read, SCORING, mode, circular=True, strand="best")
    assert (found.score, found.sequences[1].crosses_origin) == (2500, False)
    if mode == "local":
        assert found.sequences[0].positions(*found.ranges[0]) == [8801, 300]


def test_a_pair_that_needs_no_rotation_gets_none():
    plasmid = dna(Random(2), 9000)
    for other in (plasmid, plasmid[100:600], plasmid[4000:4600], dna(Random(3), 900)):
        found = pairlens.align(plasmid, other, SCORING, "local", circular=True)
        assert not any(each.crosses_origin for each in found.sequences)


def test_the_mitochondria_of_human_and_orangutan_align_end_to_end():
    found = pairlens.align(
        *(real_sequence(f"dna/MT-{x}.fa") for x in ("human", "orang")), circular=True
    )
    assert all(len(row) - len(row.strip("-")) < 30 for row in found.rows)
    assert found.identity > 0.84 * found.length


@pytest.mark.parametrize("seed", range(40))
def test_any_part_of_a_circle_keeps_the_positions_of_its_record(seed):
    random = Random(seed)
    features = (Feature("CDS", ((5, 25),), -1),)
    whole = part = Sequence(dna(random, 30), circular=True, features=features)
    for size in (30, random.choice([30, 20])):
        start = random.randrange(30)
        part = part.part(start, start + size)
        part = part.reverse_complement() if random.random() < 0.5 else part
    positions = [part.position(k) for k in range(len(part))]
    letters = "".join(whole.residues[x - 1] for x in positions)
    assert part.residues == (turned(letters)[::-1] if part.reverse else letters)
    assert [part.index_of(x) for x in positions] == list(range(len(part)))
    held = {positions[k] for span in part.features[0].spans for k in part.indices_of(span)}
    assert held == set(range(6, 26)) & set(positions)


@pytest.mark.parametrize("start", range(0, 14))
@pytest.mark.parametrize("errors", [0, 1])
def test_a_site_is_found_once_wherever_the_origin_lies(start, errors):
    text = "GAATTCGGATCA" + dna(Random(4), 100)
    circle = Sequence(text[start:] + text[:start], circular=True)
    (hit,) = pairlens.find_pattern("GAATTCGGATCA", [circle], errors=errors, best=True).hits
    (site,) = pairlens.find_motifs([circle], "G-A-A-T-x(3,5)-A-T-C-A")
    for each in (hit, site):
        assert (each.start, each.residues) == (-start % 112, "GAATTCGGATCA")
        assert each.crosses_origin == (0 < start < 12)
    assert hit.end == (11 - start) % 112 + 1


def test_find_in_the_editor_goes_on_across_the_cut():
    circle = Sequence("TTCAAAAGAA", circular=True)
    assert find([circle], ["TTCAAAA-GAA"], [0], "GAATTC", 0, -1, nucleotides=True) == (
        0,
        range(8, 11),
    )


def test_a_motif_across_the_cut_is_marked_at_both_ends_and_counted_once():
    circle = Sequence("TTC" + "AC" * 10 + "GAA", circular=True)
    weighting = Weighting((motif := pairlens.Motif("G-A-A-T-T-C", "EcoRI"),))
    found = find_occurrences(circle, Sequence("CCCCGAATTCCCCC"), weighting, ignore_progress)
    assert [len(each) for each in found.hits[motif.key]] == [1, 1] and not found.shared_motifs
    assert [band.spans for band in motif_bands(found, 0)] == [(range(23, 26),), (range(3),)]
