import csv
import statistics
from pathlib import Path

import pytest
from scipy import stats

from tests.figures.test_figures import svg_texts
from tests.samples import FAU, GLOBINS, SERINE_RICH


def test_json_follows_from_the_samples(pairlens, as_json):
    options = SERINE_RICH, "--preset", "comet", "--shuffles", "400", "--seed", "7"
    found = as_json("zscore", *options)
    rows = list(
        csv.reader(pairlens("zscore", *options, "--format", "tsv").out.splitlines(), "excel-tab")
    )
    a, b = ([int(row[k]) for row in rows[1:]] for k in (1, 2))
    z = [(78 - statistics.mean(each)) / statistics.stdev(each) for each in (a, b)]
    assert [found[key] for key in ("score", "z_a", "z_b", "z")] == pytest.approx([78, *z, z[0]])
    fit = stats.gumbel_r.fit(a)
    assert (found["gumbel"]["location"], found["gumbel"]["scale"]) == pytest.approx(fit)
    assert found["p_value"] == pytest.approx(stats.gumbel_r.sf(77.5, *fit))
    assert found["empirical_p_value"] == (1 + sum(x >= 78 for x in a)) / 401
    assert (len(a), found["seed"], found["verdict"], found["extrapolated"]) == (
        400,
        7,
        "not significant",
        False,
    )
    assert "SR40_YEAST" in found["warnings"][0] and found["declumping"]["p_value"] > 0.5


def test_the_default_presets_and_a_p_value_too_small_for_a_float(pairlens, as_json):
    for file, preset in ((GLOBINS, "blastp"), (FAU, "blastn")):
        found = as_json("zscore", file, "--shuffles", "200", "--no-declump")
        assert found["score"] == as_json("align", file, "--preset", preset)["score"]
        assert found["extrapolated"] and found["verdict"] == "significant"
    text = pairlens("zscore", FAU, FAU, "--match", "1", "--shuffles", "200", "--keep", "pairs").out
    assert "dinucleotide" in text and "extrapolated" in text and "not homology" in text
    found = as_json("zscore", *[f"{FAU}:fau_gene"] * 2, "--shuffles", "100", "--no-declump")
    assert found["p_value"] == 0 and -1500 < found["log10_p_value"] < -700


@pytest.mark.parametrize(
    "pair", [("asis:WWWW", "asis:WW"), ("asis:WWWW", "asis:PAWWHEW"), ("asis:W", "asis:P")]
)
def test_shuffles_that_all_score_the_same(pairlens, as_json, pair):
    assert as_json("zscore", *pair)["z"] is None
    assert "score the same" in pairlens("zscore", *pair).out
    for kind in ("histogram", "qq"):
        assert "score the same" in pairlens("figure", kind, *pair, "-o", "x.png").err


def test_the_figures_say_how_they_were_made(pairlens):
    options = "--preset", "comet", "--shuffles", "300", "--shuffle-window", "10", "--seed", "4"
    for kind, words in (("histogram", "Observed score"), ("qq", "95 % band")):
        pairlens("figure", kind, GLOBINS, *options, "-o", "x.svg")
        text = " ".join(svg_texts(Path("x.svg").read_bytes()))
        assert all(each in text for each in (words, "300 shuffles", "windows of 10", "seed 4"))
    assert "2 to" in pairlens("zscore", GLOBINS, "--shuffles", "0", status=2).err
