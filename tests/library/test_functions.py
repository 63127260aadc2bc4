"""What the public functions add to the methods: arguments, defaults, reuse and refusals."""

import gzip
import io
import math
from dataclasses import replace
from pathlib import Path

import pytest
from Bio import Align
from Bio.Seq import Seq

import pairlens
from pairlens.alignment.presets import PRESETS
from pairlens.api.arguments import as_settings
from pairlens.databases import chunks
from pairlens.projects.inputs import ProjectInputs
from tests.samples import EXAMPLES, SWISS

GLOBINS, DATABASE = EXAMPLES / "globins.fasta", EXAMPLES / "bank.fasta"
RECORDS, PAIR = pairlens.read(GLOBINS), ("HEAGAWGHEE", "PAWHEAE")


@pytest.mark.parametrize("suffix", [".aln", ".fasta", ".sto", ".phy", ".nex"])
def test_an_alignment_is_written_and_read_back_gap_for_gap(suffix, tmp_path):
    found = pairlens.msa(RECORDS)
    pairlens.write(found, path := tmp_path / f"family{suffix}")
    read = pairlens.read_alignment(str(path))
    assert (read.ids, read.rows, read.score) == (found.ids, found.rows, found.score)
    assert read.consensus == found.consensus


def test_an_alignment_that_is_read_may_have_more_rows_than_can_be_aligned():
    rows = ["HEAGAWGHEE", "--AGA-G---", "ACGTAC----"] * 2000
    with pytest.warns(pairlens.Notice, match="several records are called same"):
        found = pairlens.read_alignment(io.StringIO("".join(f">same\n{row}\n" for row in rows)))
    assert found.rows == tuple(rows) and set(found.ids) == {"same"}


def test_sequences_and_matrices_are_written_and_read_back(tmp_path):
    pairlens.write(RECORDS, path := tmp_path / "set.txt")
    assert pairlens.read(io.BytesIO(gzip.compress(path.read_bytes()))) == RECORDS
    matrix = pairlens.substitution_matrix("PAM250", raise_diagonal=2)
    pairlens.write(matrix, path := tmp_path / "matrix.csv")
    assert pairlens.substitution_matrix(path).score("W", "W") == 17 + 2


def test_what_reading_changes_is_a_warning_that_points_to_the_caller():
    with pytest.warns(pairlens.Notice, match="gaps were removed") as caught:
        assert pairlens.msa(io.StringIO(">a\nAC-GT\n>b\nACGT\n")).rows == ("ACGT", "ACGT")
    assert caught[0].filename == __file__


def test_earlier_distances_are_reused_only_for_the_same_input():
    known = pairlens.distances(RECORDS)
    assert pairlens.tree(GLOBINS, distances=known, max_seconds=0).distances is known
    assert (
        pairlens.msa(RECORDS, method="profiles", distances=known, max_seconds=0).rows
        == pairlens.msa(RECORDS, method="profiles").rows
    )
    for changes in ({"corrected": True}, {"scoring": "edit"}, {"sequences": RECORDS[::-1]}):
        arguments = {"sequences": RECORDS} | changes
        again = pairlens.distances(**arguments, distances=known)
        assert again is not known and (again.values == pairlens.distances(**arguments).values).all()
    with pytest.raises(pairlens.TooSlow):  # a guide tree is not built from corrected distances
        pairlens.msa(RECORDS, distances=pairlens.distances(RECORDS, corrected=True), max_seconds=0)


@pytest.mark.parametrize("function", [pairlens.distances, pairlens.tree, pairlens.msa])
def test_work_that_would_be_too_slow_is_not_started(function):
    shares = []
    with pytest.raises(pairlens.TooSlow) as refusal:
        function(RECORDS, max_seconds=1e-9, progress=shares.append)
    assert refusal.value.seconds > 1e-9 and not any(shares)


@pytest.mark.parametrize(
    "call",
    [
        lambda **more: pairlens.tree(RECORDS, **more),
        lambda **more: pairlens.msa(RECORDS, **more),
        lambda **more: pairlens.search(RECORDS[0], RECORDS, **more),
        lambda **more: pairlens.rank(RECORDS[:2], RECORDS, **more),
        lambda **more: pairlens.optima(*PAIR, **more),
        lambda **more: pairlens.stability_map(*PAIR, **more),
        lambda **more: pairlens.find_pattern("HGKK", RECORDS, **more),
    ],
)
def test_raising_from_progress_stops_the_work(call):
    def stop(share):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        call(threads=1, progress=stop)


def test_hits_have_the_scores_of_align_and_come_as_the_search_goes(monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_RESIDUES", 10_000)
    partial = []
    hits = pairlens.search(RECORDS[0].residues, str(DATABASE), top=10, on_partial=partial.append)
    records = {each.id: each for each in pairlens.read(DATABASE)}
    scores = pairlens.score_many(RECORDS[0], records.values(), "blastp")
    assert [hit.score for hit in hits] == sorted(scores, reverse=True)[:10]
    assert hits[0].alignment.rows == pairlens.align(RECORDS[0], records[hits[0].id], "blastp").rows
    assert hits[0].e_value < 1e-50 and len(hits[:3]) == 3
    counts = [each.records for each in partial]
    assert counts == sorted(set(counts)) and counts[0] < counts[-1] == len(records)


@pytest.mark.parametrize(
    ("own", "used"), [("comet", "comet"), ("needle", "blastp"), ("blastn", "blastp")]
)
def test_a_database_takes_a_projects_scoring_only_if_it_suits(own, used):
    inputs = replace(ProjectInputs().adding(tuple(RECORDS[:2])), settings=PRESETS[own])
    for function in (pairlens.search, pairlens.rank):
        assert function(pairlens.Project(inputs), RECORDS).settings == PRESETS[used]


def test_a_table_of_all_pairs_is_reused(tmp_path):
    first = pairlens.all_pairs(RECORDS, tmp_path / "pairs.tsv")
    again = pairlens.all_pairs(GLOBINS, str(first.path), "blastp")
    assert (first.pairs, first.resumed, again.resumed) == (55, 0, 55)
    score = pairlens.align(*RECORDS[:2], "blastp").score
    assert first.path.read_text().splitlines()[1] == f"HBA_HUMAN\tHBB_HUMAN\t{score}"


def test_the_optima_are_those_of_biopython():
    a, b = "AAAACGGT", "AGCGT"
    aligner = Align.PairwiseAligner(match_score=0, mismatch_score=-1, gap_score=-1)
    ties = pairlens.optima(a, b, "edit")
    assert sorted(each.rows for each in ties) == sorted(map(tuple, aligner.align(a, b)))
    assert ties[0] == pairlens.align(a, b, "edit") and ties[-1] == ties[ties.count - 1]
    assert ties.first(2) == [ties[0], ties[1]]
    assert {ties.random(seed) for seed in range(200)} == set(ties)
    with pytest.raises(IndexError):
        ties[ties.count]


def test_optima_beyond_64_bits_are_counted_and_indexed():
    ties = pairlens.optima("A" * 200, "A" * 100, "edit")
    assert ties.count == math.comb(200, 100)
    assert ties[ties.count // 3].score == -100


def test_a_pin_follows_its_residue_to_the_other_strand():
    found = pairlens.align("GATTACA", "CCTGTAATC", mode="global", strand="reverse", pins=[(0, 6)])
    assert found.rows[0].index("G") == 2 and found.rows[1].startswith("GAT")


@pytest.mark.parametrize(
    "scoring",
    [
        pairlens.Scoring("PAM250", 9, 2),
        pairlens.Scoring(match=1, mismatch=-2, gap_model="constant"),
        pairlens.Scoring(long_gap=(20, 0.1), context_length=2, context_bonus=1),
        pairlens.Scoring(gap_costs=[5, 6, 6.5]),
        pairlens.Scoring(pairlens.substitution_matrix("BLOSUM62", gap_row=4)),
    ],
)
def test_a_scoring_survives_being_turned_into_settings(scoring):
    assert as_settings(scoring, None, PRESETS["water"]).scoring() == scoring


def test_maps_are_compared_as_maps():
    maps = pairlens.read_maps(EXAMPLES / "minisatellite.txt")
    costs = pairlens.EventCosts(mutation=4)
    distances = pairlens.tree(maps, costs=costs).distances.values
    assert distances[0, 1] == pairlens.align_maps(*maps[:2], costs).distance
    assert distances[0, 1] != pairlens.distances(maps).values[0, 1]
    assert pairlens.align_maps("Z1_Z2_Z2", "Z1").maps[1].units == ("Z1",)
    cut = pairlens.read_maps(["CGGCGATCGGCGAC"], units={"X": "CGGCGAC", "Y": "CGGCGAT"})
    assert cut[0].units == ("Y", "X")


def test_a_failed_accession_raises_unless_the_others_are_wanted(service):
    service.answers["/uniprot/uniprotkb/Q00001.txt"] = SWISS.encode()
    with pytest.raises(pairlens.PairlensError, match="no entry Q99999"):
        pairlens.fetch(["Q00001", "Q99999"])
    fetched = pairlens.fetch(["Q99999", "Q00001"], keep_going=True)
    assert [each.id for each in fetched] == ["Q00001"] and "Q99999" in fetched.failures[0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: pairlens.read("absent.fa"), "no file absent.fa"),
        (lambda: pairlens.read(7), "path of a file"),
        (lambda: pairlens.read_alignment(GLOBINS), "not an alignment"),
        (lambda: pairlens.align("query.fasta", "ACGT"), "pathlib.Path"),
        (lambda: pairlens.align(Seq(None, 4), "ACGT"), "not defined"),
        (lambda: pairlens.align(["ACGT"]), "Two sequences are needed"),
        (lambda: pairlens.align(*PAIR, pins=[(10, 0)]), "outside A"),
        (lambda: pairlens.align(*PAIR, pins=(1, 2)), "pairs of indices"),
        (lambda: pairlens.align(*PAIR, strand="both"), "forward, reverse, best"),
        (lambda: pairlens.score_many("AC", Seq("ACGT")), "must be a list"),
        (lambda: pairlens.score_alignment(7), "Expected an alignment"),
        (lambda: pairlens.msa([]), "No sequence"),
        (lambda: pairlens.msa(["ACGT"]), "At least two"),
        (lambda: pairlens.msa(["ACGT", None]), "seq2 must be a string"),
        (lambda: pairlens.msa(RECORDS, method="muscle"), "profiles, consensus, exact"),
        (lambda: pairlens.msa(RECORDS, 7), "must be a Scoring"),
        (lambda: pairlens.tree(RECORDS, method="ml"), "bionj, nj, upgma"),
        (lambda: pairlens.tree(RECORDS, outgroup="nobody"), "no leaf called nobody"),
        (lambda: pairlens.tree(RECORDS, outgroup="HBA_HUMAN", midpoint=True), "not both"),
        (lambda: pairlens.tree(RECORDS, costs=(1, 2, 3)), "EventCosts"),
        (lambda: pairlens.tree(RECORDS, distances=[[0]]), "DistanceMatrix"),
        (lambda: pairlens.search("HEAG", "absent.fa"), "no file absent.fa"),
        (lambda: pairlens.search("HEAG", RECORDS, top=2.5), "number of hits"),
        (lambda: pairlens.search("HEAG", RECORDS, method="hmm"), "exact, blast, fasta"),
        (lambda: pairlens.search("HEAG", RECORDS, shuffles="many"), "whole number"),
        (lambda: pairlens.optima(*PAIR)["first"], "by its index"),
        (lambda: pairlens.optima("AA", "CC", mode="local")[0], "no optimum"),
        (lambda: pairlens.score_alignment(["AC-T", "ACT"]), "not an alignment"),
        (lambda: pairlens.write(RECORDS, io.StringIO(), "newick"), "one of fasta"),
        (lambda: pairlens.write(pairlens.msa(PAIR), io.StringIO(), "sam"), "not 'sam'"),
        (lambda: pairlens.write(pairlens.msa(PAIR), Path("x.doc")), "does not tell the format"),
        (lambda: pairlens.automaton("AT", goal="best"), "goal is one of"),
        (lambda: pairlens.find_pattern("AT", RECORDS, errors="1"), "whole number"),
        (lambda: pairlens.derive_matrix("henikoff"), "trusted alignments"),
        (lambda: pairlens.download_prosite(), "CC BY-NC-ND"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(pairlens.PairlensError, match=cause):
        call()


def test_a_misspelt_keyword_is_not_ignored(tmp_path):
    with pytest.raises(TypeError, match="tops"):
        pairlens.search("HEAG", RECORDS, tops=3)
    with pytest.raises(TypeError, match="colors"):
        pairlens.write_figure(pairlens.align(*PAIR), tmp_path / "x.svg", colors="light")
