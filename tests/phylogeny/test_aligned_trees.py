"""Distances, trees and bootstraps from the rows of an alignment, against Biopython."""

import random
from io import StringIO
from itertools import combinations

import numpy as np
import pytest
from Bio import Phylo
from Bio.Align import MultipleSeqAlignment
from Bio.Phylo.TreeConstruction import DistanceCalculator, DistanceTreeConstructor
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import pairlens
from pairlens import MultipleAlignment, Sequence
from pairlens.errors import LimitError, ModelError
from tests.multiple.test_layouts import aligned
from tests.multiple.test_row_tools import relatives


def biopython_distances(rows):
    records = [SeqRecord(Seq(row), f"s{k}") for k, row in enumerate(rows)]
    return DistanceCalculator("identity").get_distance(MultipleSeqAlignment(records))


def sides(tree):
    """Return the inner clades of a Biopython tree, by their side that lacks s0."""
    everyone, found = {leaf.name for leaf in tree.get_terminals()}, {}
    for clade in tree.get_nonterminals():
        if 1 < len(names := {x.name for x in clade.get_terminals()}) < len(everyone) - 1:
            found[frozenset(everyone - names if "s0" in names else names)] = clade
    return found


@pytest.mark.parametrize(("letters", "unknown"), [("ACGT" * 9 + "NR", "NR"), ("WHKNELXB", "XB")])
@pytest.mark.parametrize("width", [40, 128, 700])
def test_distances_are_biopythons_without_gaps_and_unknown_residues(letters, unknown, width):
    rows = relatives(random.Random(width), 9, width, letters)
    kind = "dna" if "T" in letters else "protein"
    values = pairlens.distances(aligned(*rows), kind=kind).values
    for a, b in combinations(range(9), 2):
        known = [x for x in zip(rows[a], rows[b], strict=True) if not set(x) & {"-", *unknown}]
        expected = biopython_distances(map("".join, zip(*known, strict=True)))[0, 1]
        assert values[a, b] == values[b, a] == pytest.approx(expected)


def test_rows_with_nothing_in_common_get_a_notice_and_repeated_names_their_own_leaves():
    rows = "ACGT----", "----ACGU", "ACGAACGT"
    records = tuple(Sequence(row.replace("-", ""), "x") for row in rows)
    found = pairlens.tree(MultipleAlignment.of_rows(records, rows))
    assert found.names == ("x", "x_2", "x_3")
    assert found.distances.values.tolist() == [[0, 1, 0.25], [1, 0, 0], [0.25, 0, 0]]
    assert "1 of the pairs, such as x and x_2" in found.notices[-1]


def diverged(count, width):
    rng = random.Random(5)
    rows = [rng.choices("WHKDEL", k=width)]
    while len(rows) < count:
        parent = rows.pop(rng.randrange(len(rows)))
        rows += [[rng.choice("WHKDEL") if rng.random() < 0.12 else x for x in parent] for _ in "ab"]
    return list(map("".join, rows))


def test_support_is_that_of_biopythons_trees_of_other_samples():
    rows, rng, counts = diverged(7, 50), random.Random(1), {}
    for _ in range(300):
        columns = rng.choices(range(50), k=50)
        sample = ["".join(row[k] for k in columns) for row in rows]
        for side, clade in sides(DistanceTreeConstructor().nj(biopython_distances(sample))).items():
            counts[side] = counts.get(side, 0) + (abs(clade.branch_length) > 1e-9) / 3
    found = pairlens.tree(aligned(*rows), method="nj", bootstrap=1000, outgroup=["s3"])
    assert min(found.support.values()) < 0.9
    for tree in (found.to_biopython(), Phylo.read(StringIO(found.newick), "newick")):
        assert len(sides(tree)) == 4
        for side, clade in sides(tree).items():
            assert clade.confidence == pytest.approx(counts[side], abs=9)


def test_the_seed_decides_the_support_and_threads_and_rooting_do_not():
    rows = aligned(*diverged(12, 60))

    def support(**options):
        tree = pairlens.tree(rows, bootstrap=50, **options).to_biopython()
        return {side: clade.confidence for side, clade in sides(tree).items()}

    assert support(threads=1) == support(threads=3, midpoint=True) != support(seed=2)


@pytest.mark.parametrize("method", ["nj", "bionj", "upgma"])
def test_identical_rows_support_no_branch_among_them(method):
    found = pairlens.tree(aligned(*["WHKDEL"] * 6), method=method, bootstrap=10)
    assert set(found.support.values()) == {0}


def test_the_figure_shows_the_support(tmp_path):
    rows = aligned("WWWWHH", "WWWWHK", "DDDDEE", "DDDDEL", "DDDDLL")
    for replicates in (0, 20):
        found = pairlens.tree(rows, bootstrap=replicates)
        pairlens.write_figure(found, path := tmp_path / f"{replicates}.svg")
        assert (">100<" in path.read_text()) == bool(replicates)


def test_what_does_not_apply_or_is_too_large_is_refused():
    with pytest.raises(ModelError, match="Align the sequences first"):
        pairlens.tree(["ACGT", "ACGA", "AGGA"], bootstrap=10)
    with pytest.raises(ModelError, match="no scoring"):
        pairlens.tree(aligned("WH", "WK"), "blastp")
    with pytest.raises(ModelError, match="replicates"):
        pairlens.tree(aligned("WH", "WK"), bootstrap=-1)
    with pytest.raises(LimitError, match="may have 5,000 rows"):
        pairlens.distances(aligned(*["WH"] * 5001))
    with pytest.raises(LimitError, match="would fit"):
        pairlens.tree(aligned(*["WH"] * 4000), bootstrap=1000)
    assert np.isfinite(pairlens.distances(aligned("W-", "-K"), corrected=True).values).all()
