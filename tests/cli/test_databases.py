from pathlib import Path

import pytest
from Bio import SearchIO

from pairlens.figures.database_charts import POPULATION_CHARTS
from tests.figures.test_figures import svg_texts
from tests.samples import FAU, GLOBINS, write_database


@pytest.fixture(autouse=True)
def database(pairlens):
    return write_database(Path("bank.fa"), 40)


@pytest.mark.parametrize("method", ["exact", "blast", "fasta"])
def test_a_file_is_all_its_queries_and_each_finds_its_family(as_json, method):
    hits = as_json("search", "bank.fa", "bank.fa", "--top", "4", "--method", method)["hits"]
    assert [hit["id"] for hit in hits if hit["rank"] == 1] == [f"p{k}" for k in range(40)]
    assert {hit["id"] for hit in hits[:4]} == {"p0", "p10", "p20", "p30"} and hits[1][
        "e_value"
    ] < 1e-3


def test_blasts_columns_and_the_histogram(pairlens, as_json):
    Path("q.fa").write_text(
        ">q\n" + as_json("align", FAU, "--strand", "reverse")["rows"][1].replace("-", "")[100:400]
    )
    pairlens("search", "q.fa", FAU, "--format", "blast", "-o", "hits.tsv", "--histogram", "x.svg")
    (best,) = SearchIO.read("hits.tsv", "blast-tab")[0]
    assert (best.hit_id, best.ident_pct, best.query_range, best.hit_range) == (
        "fau_gene",
        100,
        (0, 300),
        (1616, 1916),
    )
    assert "\t1\t300\t1916\t1617\t" in Path("hits.tsv").read_text() and "Records" in svg_texts(
        Path("x.svg").read_bytes()
    )
    assert "overwrite" in pairlens("search", "q.fa", "bank.fa", "-o", "bank.fa", status=2).err


def test_ranking_and_the_stages_of_a_pair(pairlens, as_json):
    hits = as_json("rank", "bank.fa:p10", "bank.fa", "--shuffles", "30", "--top", "4")["hits"]
    assert {hit["id"] for hit in hits} == {"p0", "p10", "p20", "p30"}
    assert "no E-values" in pairlens("rank", "bank.fa", "bank.fa", "--format=blast", status=2).err
    pairlens(
        "figure", "dotplot", GLOBINS, "--preset", "blastp", "--show", "blast,fasta", "-o", "x.svg"
    )
    text = " ".join(svg_texts(Path("x.svg").read_bytes()))
    assert "Word hits" in text and "opt 285" in text and "misses 0 of" in text


def test_all_pairs_and_their_statistics(pairlens, as_json):
    assert as_json("allpairs", "bank.fa", "-o", "x.tsv", "--shuffles", "100")["pairs"] == 780
    assert "other options" in pairlens("allpairs", "bank.fa", "-o", "x.tsv", status=2).err
    found = as_json("population", "bank.fa", "--table", "x.tsv")
    assert (
        found["real"]["pairs"] == 780 and abs(found["shuffled"]["gumbel"]["location"] + 0.5) < 0.2
    )
    for kind in POPULATION_CHARTS:
        pairlens("population", "bank.fa", "--table", "x.tsv", "--plot", kind, "-o", "x.svg")
        assert "780 pairs, of which 6 have" in " ".join(svg_texts(Path("x.svg").read_bytes()))
    assert "two or more" in pairlens("allpairs", "bank.fa:p1", "-o", "y.tsv", status=2).err
