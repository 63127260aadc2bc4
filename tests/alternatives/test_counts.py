from dataclasses import astuple
from itertools import combinations, product

import pytest

from pairlens.alternatives import counts
from pairlens.alternatives.counts import Count, digits_of, from_digits, possible_alignments
from tests.alignment.test_reference_values import WORKED
from tests.oracles import all_alignments, column_kinds, paired_residues
from tests.shared_data import shared_cases


def exact(n, m, local):
    return [exact for _, exact in astuple(possible_alignments(n, m, local=local))]


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize(("n", "m"), [(1, 1), (1, 4), (3, 2), (4, 5)])
def test_possible_alignments_by_listing_them(n, m, local):
    spans = [list(combinations(range(k + 1), 2)) if local else [(0, k)] for k in (n, m)]
    found = [
        (frozenset(paired_residues((i, j), rows)) - {None}, "".join(map(str, column_kinds(rows))))
        for (i, i_end), (j, j_end) in product(*spans)
        for rows in all_alignments("A" * (i_end - i), "B" * (j_end - j))
    ]
    found = [(pairs, steps) for pairs, steps in found if not local or steps[0] == steps[-1] == "0"]
    apart = sum("12" not in steps and "21" not in steps for _, steps in found)
    assert exact(n, m, local) == [len({pairs for pairs, _ in found}), len(found), apart]


@pytest.mark.parametrize(
    "case", shared_cases(WORKED, lambda all: [c for c in all["counts"] if "n" in c])
)
def test_reference_counts(case):
    values = case.get("starting_and_ending_on_a_pair", case)
    expected = [int(values[key]) for key in ("binomial", "delannoy", "no_adjacent_indels")]
    assert exact(case["n"], case["m"], case["id"].startswith("local")) == expected


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize(("n", "m"), [(500, 500), (400, 900), (300, 1_000_000)])
def test_estimates_are_within_a_part_in_200(monkeypatch, n, m, local):
    true = astuple(possible_alignments(n, m, local=local))
    monkeypatch.setattr(counts, "_EXACT_UP_TO", 0)
    for (log10, exact), (expected, _) in zip(
        astuple(possible_alignments(n, m, local=local)), true, strict=True
    ):
        assert exact is None and log10 == pytest.approx(expected, abs=0.002)


def test_numbers_as_text():
    assert from_digits(digits_of(7**9000)) == 7**9000
    assert (str(Count.of(1200)), str(Count(2.9999))) == ("1200", "about 1.0e3")
