import heapq
import json
import random
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pairlens.errors import LimitError, ScoringError
from pairlens.minisatellites.comparison import align_maps
from pairlens.minisatellites.costs import EventCosts
from pairlens.minisatellites.many import map_distances
from pairlens.progress import ignore_progress
from pairlens.sequences.maps import Map
from tests.shared_data import SHARED, needs_shared

COSTS = [(1, 10, 20), (1, 10, 8), (2, 3, 7), (0.5, 1.25, 1.75), (3, 9, 4)]
maps = st.lists(st.tuples(st.sampled_from("ABCD"), st.integers(1, 4)), max_size=9).map(
    lambda runs: "".join(unit * count for unit, count in runs)
)


def compare(a, b, costs=COSTS[0]):
    return align_maps(Map.of(a), Map.of(b), EventCosts(*costs))


def one_event_away(text, letters="ABCD"):
    for k, unit in enumerate(text):
        yield "amplification", text[:k] + unit + text[k:]
        yield "deletion", text[:k] + text[k + 1 :]
        yield from [("contraction", text[:k] + text[k + 1 :])] * (text[k + 1 : k + 2] == unit)
        yield from (("mutation", text[:k] + x + text[k + 1 :]) for x in letters if x != unit)
    for k, unit in product(range(len(text) + 1), letters):
        yield "insertion", text[:k] + unit + text[k:]


def prices(costs):
    kinds = "amplification", "contraction", "mutation", "insertion", "deletion"
    return dict(zip(kinds, (costs[0], *costs, costs[2]), strict=True))


@pytest.mark.parametrize("costs", COSTS)
def test_the_distance_is_that_of_the_cheapest_series_of_events(costs):
    price = prices(costs)
    for start in ("", "A", "ABCA", "ABABC", "CAABC"):
        best, waiting = {}, [(0, start)]
        while waiting:
            spent, text = heapq.heappop(waiting)
            if text not in best:
                best[text] = spent
                for kind, after in one_event_away(text, "ABC"):
                    if len(after) <= 6 and after not in best:
                        heapq.heappush(waiting, (spent + price[kind], after))
        for end in (text for text in best if len(text) <= 5):
            assert compare(start, end, costs).distance == best[end], (start, end)


@needs_shared
def test_the_reference_values():
    for case in json.loads((SHARED / "reference/minisatellites.json").read_text())["cases"]:
        costs = case["amplification"], case["mutation"], case["indel"]
        assert compare(case["a"], case["b"], costs).distance == case["distance"], case


@pytest.mark.parametrize(
    ("a", "b", "costs", "distance"),
    [
        ("AAABBCBDDBA", "AEAAA", (1, 10, 20), 40),
        ("AAABBCBDDBA", "AEAAA", (1, 10, 8), 34),
        ("AAABBCBDDBA", "AEAAA", (2, 3, 7), 24),
        ("A", "ACACDEFDA", (1, 10, 20), 58),
        ("AB", "A", (1, 10, 20), 11),
        ("A" * 3000 + "B" * 2000, "A" * 10 + "B" * 4000, (1, 10, 20), 4990),
    ],
    ids=range(6),
)
def test_the_examples_of_the_slides_and_long_runs(a, b, costs, distance):
    assert compare(a, b, costs).distance == distance


@settings(max_examples=150)
@given(maps, maps, maps, st.sampled_from(COSTS))
def test_it_is_a_metric(a, b, c, costs):
    direct = compare(a, b, costs).distance
    assert direct == compare(b, a, costs).distance and (direct == 0) == (a == b)
    assert direct <= compare(a, c, costs).distance + compare(c, b, costs).distance


@settings(max_examples=200)
@given(maps, maps, st.sampled_from(COSTS))
def test_the_events_lead_from_one_map_to_the_other_at_that_cost(a, b, costs):
    found, now, price = compare(a, b, costs), a, prices(costs)
    for event, after in found.spelled_history():
        assert (event.kind, after) in set(one_event_away(now))
        assert event.cost == 1000 * price[event.kind]
        now = after
    assert now == b and sum(price[event.kind] for event in found.events) == found.distance
    for units, arches in zip((a, b), found.arches, strict=True):
        assert all(units[first - 1] == units[last - 1] for first, last in arches)
        assert not any(p < r < q < s for (p, q), (r, s) in combinations(sorted(arches), 2))


def test_all_pairs_are_the_distances_of_each_pair():
    rng, texts = random.Random(1), ["ABCABBA"]
    for _ in range(40):
        text = rng.choice(texts)
        texts.append(rng.choice([text, *(after for _, after in one_event_away(text) if after)]))
    texts += ["".join(pair) for pair in pairwise(texts[:8])] + ["A", texts[3]]
    found = map_distances([Map.of(x) for x in texts], EventCosts(), 2, ignore_progress)
    assert np.array_equal(found, [[compare(a, b).distance for b in texts] for a in texts])


def test_any_number_of_variants():
    names = [f"Z{k}" for k in range(300)]
    assert compare(names, [*names[:150], "Z149", *names[150:299], "new"]).distance == 11


@pytest.mark.parametrize(
    ("costs", "reason"),
    [((0, 10, 20), "more than 0"), ((10, 10, 20), "less than a mutation"), ((3, 9, 2), "an indel")],
)
def test_costs_outside_the_model_are_refused(costs, reason):
    with pytest.raises(ScoringError, match=reason):
        compare("AB", "A", costs)


@pytest.mark.parametrize("text", ["A" * 5001, "AB" * 1001], ids=["units", "runs"])
def test_a_map_past_the_limits_is_refused(text):
    with pytest.raises(LimitError, match="may have"):
        compare(text, "A")
