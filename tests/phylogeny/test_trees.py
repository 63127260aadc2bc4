import io
import random
from itertools import combinations

import numpy as np
import pytest
from Bio import Phylo
from Bio.Phylo import TreeConstruction
from Bio.Phylo.TreeConstruction import DistanceTreeConstructor
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.spatial.distance import squareform

from pairlens.errors import SequenceError
from pairlens.formats.writing.trees import DISTANCE_FORMS
from pairlens.phylogeny.distances import DistanceMatrix
from pairlens.phylogeny.tree_building import TreeMethod, build_tree


def named(values, names=None):
    return DistanceMatrix(
        tuple(names or (f"t{k}" for k in range(len(values)))), np.array(values), ""
    )


def additive(count, rng):
    """Path lengths in a random tree."""
    groups, values = [{k: 0} for k in range(count)], np.zeros((count, count))
    while len(groups) > 1:
        a, b = (groups.pop(rng.randrange(len(groups))) for _ in range(2))
        a, b = ({k: x + up for k, x in g.items()} for g in (a, b) for up in [rng.uniform(0.1, 2)])
        for i in a:
            for j in b:
                values[i, j] = values[j, i] = a[i] + b[j]
        groups.append(a | b)
    return values


def noisy(count, seed):
    rng = random.Random(seed)
    noise = squareform([rng.uniform(0.8, 1.2) for _ in range(count * (count - 1) // 2)])
    return additive(count, rng) * noise


def parsed(tree):
    return Phylo.read(io.StringIO(tree.newick), "newick")


def paths(tree, count):
    return [tree.distance(f"t{i}", f"t{j}") for i, j in combinations(range(count), 2)]


@pytest.mark.parametrize("method", [TreeMethod.NJ, TreeMethod.BIONJ])
@pytest.mark.parametrize("count", [2, 3, 4, 9, 20])
def test_additive_distances_give_back_their_tree(method, count):
    values = additive(count, random.Random(count))
    tree = build_tree(named(values), method)
    assert paths(parsed(tree), count) == pytest.approx(squareform(values))
    assert min(tree.lengths[:-1]) > 0.09


@pytest.mark.parametrize("seed", range(4))
def test_neighbour_joining_is_biopythons_and_upgma_is_scipys(seed):
    found = named(values := noisy(12, seed))
    lower = TreeConstruction.DistanceMatrix(
        list(found.names), [list(row[: k + 1]) for k, row in enumerate(values)]
    )
    theirs = paths(DistanceTreeConstructor().nj(lower), 12)
    assert paths(parsed(build_tree(found, TreeMethod.NJ)), 12) == pytest.approx(theirs)
    theirs = cophenet(linkage(squareform(values), "average"))
    assert paths(parsed(build_tree(found, TreeMethod.UPGMA)), 12) == pytest.approx(theirs)


def plain_bionj(values):
    """Gascuel's formulas, on dictionaries."""
    nodes = [f"t{k}" for k in range(len(values))]
    d = {(x, y): values[i, j] for i, x in enumerate(nodes) for j, y in enumerate(nodes)}
    v = dict(d)
    while (q := len(nodes)) > 3:
        s = {x: sum(d[x, y] for y in nodes) for x in nodes}
        pairs = ((x, y) for k, x in enumerate(nodes) for y in nodes[:k])
        a, b = min(pairs, key=lambda p: round((q - 2) * d[p] - s[p[0]] - s[p[1]], 8))
        to_a = (d[a, b] + (s[a] - s[b]) / (q - 2)) / 2
        others, to_b = [x for x in nodes if x not in (a, b)], d[a, b] - to_a
        w = np.clip(0.5 + sum(v[b, x] - v[a, x] for x in others) / (2 * (q - 2) * v[a, b]), 0, 1)
        u = f"({a}:{to_a},{b}:{to_b})"
        d[u, u] = 0
        for x in others:
            d[u, x] = d[x, u] = w * (d[a, x] - to_a) + (1 - w) * (d[b, x] - to_b)
            v[u, x] = v[x, u] = w * v[a, x] + (1 - w) * v[b, x] - w * (1 - w) * v[a, b]
        nodes = [u if x == a else x for x in nodes if x != b]
    turns = (nodes[k:] + nodes[:k] for k in range(3))
    return "({});".format(",".join(f"{a}:{(d[a, b] + d[a, c] - d[b, c]) / 2}" for a, b, c in turns))


@pytest.mark.parametrize("seed", range(4))
def test_bionj_follows_its_formulas_where_it_differs_from_nj(seed):
    found = named(values := noisy(12, seed))
    ours = paths(parsed(build_tree(found, TreeMethod.BIONJ)), 12)
    assert ours == pytest.approx(paths(Phylo.read(io.StringIO(plain_bionj(values)), "newick"), 12))
    assert ours != pytest.approx(paths(parsed(build_tree(found, TreeMethod.NJ)), 12))


@pytest.mark.parametrize("method", TreeMethod)
def test_any_rooting_keeps_the_paths_and_sets_its_outgroup_apart(method):
    tree = build_tree(named(additive(9, random.Random(5))), method)
    before = paths(parsed(tree), 9)
    for node in range(tree.root):
        inside = {tree.names[leaf] for leaf in tree.leaves_of(node)}
        for outgroup in (inside, set(tree.names) - inside):
            turned = parsed(tree.rooted_on(outgroup))
            assert outgroup in [{x.name for x in side.get_terminals()} for side in turned.root]
            assert paths(turned, 9) == pytest.approx(before)
    middle = parsed(tree.rooted_at_midpoint())
    deepest = [max(map(middle.distance, side.get_terminals())) for side in middle.root]
    assert deepest == pytest.approx([max(before) / 2] * 2)
    with pytest.raises(SequenceError, match="no leaf called yeti"):
        tree.rooted_on(["yeti"])


def test_a_deep_tree_of_identical_sequences_needs_no_recursion():
    tree = build_tree(named(np.zeros((1200, 1200))), TreeMethod.BIONJ).rooted_at_midpoint()
    assert tree.newick.count(",") == 1199 and len(set(tree.weights)) == 1


def test_odd_names_survive_newick_and_phylip():
    names = ["a b", "a_b", "x:(1,2);", "[c]", "=1+1"]
    found = named(additive(5, random.Random(1)), names)
    assert sorted(
        x.name for x in parsed(build_tree(found, TreeMethod.NJ)).get_terminals()
    ) == sorted(names)
    assert (
        "'O''Brien'" in build_tree(named([[0, 1], [1, 0]], ["O'Brien", "b"]), TreeMethod.NJ).newick
    )
    count, *rows = (line.split() for line in DISTANCE_FORMS["phylip"][2](found).text.splitlines())
    assert count == ["5"] and len({row[0] for row in rows}) == 5
    assert np.array([row[1:] for row in rows], float) == pytest.approx(found.values, abs=1e-6)
    assert "\t'=1+1" in DISTANCE_FORMS["tsv"][2](found).text
