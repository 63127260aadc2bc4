"""Biopython's objects go in and come out, and alignments show as HTML."""

import io
import random
from html.parser import HTMLParser

import numpy as np
import pytest
from Bio import Align, AlignIO, Phylo, SeqIO
from Bio.Align import substitution_matrices
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import pairlens
from tests.samples import EXAMPLES, ODD_NAME, mutated, random_protein

GLOBINS = EXAMPLES / "globins.fasta"


def text_of(value, form):
    pairlens.write(value, stream := io.StringIO(), form)
    return io.StringIO(stream.getvalue())


@pytest.mark.parametrize("mode", ["global", "local"])
@pytest.mark.parametrize("seed", range(10))
def test_a_converted_alignment_is_one_of_biopythons_own_optima(mode, seed):
    rng = random.Random(seed)
    a = random_protein(rng, 90)
    b = random_protein(rng, 7) + mutated(rng, a[10:], 0.5)
    blosum = substitution_matrices.load("BLOSUM62")
    aligner = Align.PairwiseAligner(
        mode=mode, substitution_matrix=blosum, open_gap_score=-6, extend_gap_score=-1
    )
    ours = pairlens.align(a, b, pairlens.Scoring("BLOSUM62", 6, 1), mode)
    converted, theirs = ours.to_biopython(), aligner.align(a, b)
    assert converted.score == theirs.score and tuple(converted) == ours.rows
    assert any(np.array_equal(converted.coordinates, each.coordinates) for each in theirs)
    assert converted.counts().identities == ours.identity
    assert pairlens.score_alignment(theirs[0], ours.scoring, mode).score == theirs.score


def test_an_empty_alignment_converts():
    assert pairlens.align("AAAA", "CCCC", mode="local").to_biopython().shape == (2, 0)


def test_a_multiple_alignment_converts_as_biopython_reads_it():
    found = pairlens.msa(GLOBINS)
    converted, read = found.to_biopython(), Align.read(text_of(found, "clustal"), "clustal")
    assert np.array_equal(converted.coordinates, read.coordinates)
    assert [x.id for x in converted.sequences] == [x.id for x in read.sequences] == [*found.ids]
    assert tuple(converted) == found.rows


def test_a_column_of_gaps_is_kept_until_it_goes_to_biopython():
    found = pairlens.read_alignment(io.StringIO(">a\nAC--T\n>b\nA.-GT\n"))
    assert found.rows == ("AC--T", "A--GT") and tuple(found.to_biopython()) == ("AC-T", "A-GT")


@pytest.mark.parametrize(
    ("options", "rooted"), [({}, False), ({"method": "upgma"}, True), ({"midpoint": True}, True)]
)
def test_a_tree_converts_as_biopython_reads_it(options, rooted):
    found = pairlens.tree(GLOBINS, **options)
    converted, read = found.to_biopython(), Phylo.read(io.StringIO(found.newick), "newick")
    assert converted.rooted == rooted
    for ours, theirs in zip(converted.find_clades(), read.find_clades(), strict=True):
        assert (ours.name, len(ours)) == (theirs.name, len(theirs))
        assert (ours.branch_length or 0) == pytest.approx(theirs.branch_length or 0, abs=1e-9)


def test_biopythons_records_are_taken_wherever_sequences_are():
    with GLOBINS.open() as stream:
        records = list(SeqIO.parse(stream, "fasta"))
    ours = pairlens.read(GLOBINS)
    assert pairlens.align(*records[:2]) == pairlens.align(*ours[:2])
    assert pairlens.align(records[0].seq, MutableSeq(ours[1].residues)).score == 290.5
    assert pairlens.tree(iter(records)).newick == pairlens.tree(ours).newick
    assert pairlens.score_many(records[0], records).tolist() == (
        pairlens.score_many(ours[0], GLOBINS).tolist()
    )
    assert pairlens.zscore(*records[:2], shuffles=9).z == pairlens.zscore(*ours[:2], shuffles=9).z
    assert pairlens.search(records[1], records)[0].id == ours[1].id
    assert pairlens.find_motifs(records[0], "V-L-S-P")[0].id == ours[0].id
    assert pairlens.msa([SeqRecord(Seq("ACGT")), Seq("ACT")]).ids == ("seq1", "seq2")


def test_biopythons_alignments_are_taken_as_they_are():
    found = pairlens.msa(GLOBINS)
    expected = pairlens.score_alignment(found, row_a="HBB_HUMAN", row_b="LGB2_LUPLU").alignment
    for given in (found.to_biopython(), AlignIO.read(text_of(found, "fasta"), "fasta")):
        scored = pairlens.score_alignment(given, row_a="HBB_HUMAN", row_b="LGB2_LUPLU")
        assert (scored.score, scored.alignment.rows) == (expected.score, expected.rows)


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("make", [pairlens.align, pairlens.msa, pairlens.compare])
def test_html_has_the_rows_in_colour_and_the_names_as_text(make):
    names = ODD_NAME, "<script>alert(1)</script>"
    found = make([*map(pairlens.Sequence, ("HEAGAWGHEE", "PAWHEAE"), names)])
    page = Page(html := found._repr_html_())
    assert page.tags == {"div", "p", "pre", "span"} and "background:#" in html
    for name, row in zip(names, getattr(found, "alignment", found).rows, strict=True):
        assert f"{name} {row}" in " ".join(page.text.split())


def test_html_of_a_large_alignment_is_cut_short_and_says_so():
    row = random_protein(random.Random(1), 5000)
    file = io.StringIO("".join(f">{'n' * 999}{k}\n{row}\n" for k in range(200)))
    html = pairlens.read_alignment(file)._repr_html_()
    assert len(html) < 10**6 and "Only the first 50 rows and 240 columns" in html
