import random
import re

import pytest

from pairlens import Sequence
from pairlens.editing.finding import find
from pairlens.errors import EditError
from tests.multiple.test_layouts import random_rows


def found_in(named, query, row=0, after=-1, order=None):
    rows = list(named.values())
    sequences = [Sequence(text.replace("-", ""), name) for name, text in named.items()]
    order = order or range(len(rows))
    return find(sequences, rows, order, query, row, after, nucleotides=True)


@pytest.mark.parametrize(
    ("query", "after", "found"),
    [
        ("aca", -1, (0, range(0, 5))),
        ("ACA", 0, (1, range(4, 7))),
        ("ACA", 5, (0, range(0, 5))),
        ("uua", 5, (1, range(2, 5))),
        ("B 2", 0, (1, range(2, 3))),
        ("b2", 0, (1, range(2, 3))),
        ("3", 0, (0, range(4, 5))),
        ("column 7", 0, (0, range(6, 7))),
    ],
)
def test_finding_in_a_pair_skips_gaps_and_wraps_round(query, after, found):
    pair = {"x": "AC--AGG", "y": "G-TTACA"}
    assert found_in(pair, query, after=after) == found
    for absent in ("WW", "A 6", "column 8", " ", "z 1"):
        with pytest.raises(EditError):
            found_in(pair, absent, after=after)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("HBA_human", (1, range(1, 5))),
        ("hba_human 2", (1, range(3, 4))),
        ("mouse", (3, range(0, 4))),
        ("mouse:4", (3, range(3, 4))),
        ("hba", (1, range(1, 5))),
        ("C2", (2, range(0, 5))),
        ("c 2", (0, range(1, 2))),
        ("cat", (0, range(0, 3))),
        ("cat 4", (0, range(4, 5))),
    ],
)
def test_rows_are_found_by_name(query, found):
    rows = {"cat": "CAT-G", "HBA_human": "-G-GG", "C2": "TTTTT", "HBA_mouse": "AAAA-"}
    assert found_in(rows, query) == found


@pytest.mark.parametrize("seed", range(20))
def test_finding_again_visits_every_occurrence_in_the_listed_rows(seed):
    rng = random.Random(seed)
    rows = [row + "AC" for row in random_rows(rng, 6, 30, "AC")]
    order = rng.sample(range(6), 4)
    expected = sorted(
        (hit.start(), place, hit.end(1))
        for place, row in enumerate(order)
        for hit in re.finditer("(?=(A-*C))", rows[row])
    )
    named, row, after = {f"s{k}": text for k, text in enumerate(rows)}, order[0], -1
    for start, place, stop in expected * 2:
        row, columns = found_in(named, "AC", row, after, order)
        assert (row, columns) == (order[place], range(start, stop))
        after = start


def test_a_local_alignment_is_searched_in_the_numbering_of_its_records():
    sequences = Sequence("AAGGCTGCAA").part(1, 10), Sequence("GCT")

    def found(query):
        return find(
            sequences, ("GC-T", "GCT-"), (0, 1), query, 0, -1, starts=(2, 0), nucleotides=True
        )

    assert found("A 6") == (0, range(3, 4))
    assert found("CT") == (0, range(1, 4))
    for outside in ("A 3", "A 7", "TG", "GG"):
        with pytest.raises(EditError):
            found(outside)
