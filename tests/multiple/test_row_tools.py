"""Sorting, filtering and comparing, against plain loops over the letters."""

import random

import pytest

from pairlens import Sequence
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import EditError
from pairlens.multiple.comparison import differing_columns
from pairlens.multiple.filters import RowFilter, gappy_columns, rows_failing
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.multiple.row_order import RowKey, sorted_rows
from tests.multiple.test_layouts import aligned, random_rows


def size(row):
    return len(row) - row.count("-")


def identity(one, other):
    same = sum(x == y != "-" for x, y in zip(one, other, strict=True))
    return same / min(size(one), size(other))


def columns_in(rows):
    """Return each column as the set of its residues."""
    return [
        frozenset((k, size(row[:column])) for k, row in enumerate(rows) if row[column] != "-")
        for column in range(len(rows[0]))
    ]


def relatives(rng, count, width, letters="WHKDEL"):
    """Return rows that descend from each other, with changed letters and gaps."""
    rows = ["".join(rng.choices(letters, k=width))]
    while len(rows) < count:
        rate = rng.choice((0, 0.05, 0.3))
        row = (rng.choice(letters + "---") if rng.random() < rate else x for x in rng.choice(rows))
        if size(row := "".join(row)):
            rows.append(row)
    return rows


def test_names_are_sorted_naturally():
    names = ["seq10", "Seq2", "b", "seq02x", "10", "9", "seq2"]
    records = tuple(Sequence("W", name) for name in names)
    order = sorted_rows(MultipleAlignment.of_rows(records, ("W",) * 7), RowKey.NAME)
    assert [names[k] for k in order] == ["9", "10", "b", "Seq2", "seq2", "seq02x", "seq10"]


def test_rows_are_sorted_by_length_and_by_identity():
    found = aligned("WDDDD", "WHK--", "WHKLE", "WHKLD", "EHKLD")
    assert sorted_rows(found, RowKey.LENGTH) == (0, 2, 3, 4, 1)
    assert sorted_rows(found, RowKey.IDENTITY, 2) == (2, 1, 3, 4, 0)
    assert sorted_rows(found, RowKey.IDENTITY) == (1, 3, 2, 4, 0)
    assert sorted_rows(aligned("ACGT", "ACGA", "ACGU"), RowKey.IDENTITY, 0) == (0, 2, 1)


@pytest.mark.parametrize("seed", range(40))
def test_the_row_filter_against_plain_loops(seed):
    rng = random.Random(seed)
    rows = relatives(rng, 14, width := rng.choice((10, 128, 400)))
    wanted = RowFilter(
        rng.choice((0, int(0.85 * width))), rng.choice((0, 0.9)), rng.choice((1, 0.9, 0.7, 0))
    )
    reference = rng.choice((None, 5))
    if reference is None:
        core = [k for k in range(width) if sum(row[k] != "-" for row in rows) > 7]
    else:
        core = [k for k in range(width) if rows[reference][k] != "-"]
    kept = []
    for k in sorted(range(14), key=lambda k: (k != reference, -size(rows[k]))):
        if k == reference or (
            size(rows[k]) >= wanted.min_length
            and sum(rows[k][x] != "-" for x in core) / len(core) >= wanted.min_coverage
            and all(identity(rows[k], rows[x]) <= wanted.max_identity for x in kept)
        ):
            kept.append(k)
    assert rows_failing(aligned(*rows), wanted, reference) == set(range(14)) - set(kept)


def test_columns_are_gappy_past_the_share_and_not_at_it():
    found = aligned("WWW-", "WW--", "WW--", "W---")
    assert gappy_columns(found, 0.25).tolist() == [False, False, True, True]
    with pytest.raises(EditError, match="from 0 to 1"):
        RowFilter(max_identity=90)


@pytest.mark.parametrize("seed", range(60))
def test_differing_columns_against_sets_of_residues(seed):
    rng = random.Random(seed)
    rows = random_rows(rng, rng.randint(2, 4), 12)
    other, place = list(rows), rng.randrange(12)
    for k in rng.sample(range(len(rows)), rng.randint(0, len(rows))):
        other[k] = rows[k][:place] + "-" + rows[k][place:].replace("-", "", rng.randrange(3))
    other = tuple(row.ljust(13, "-") for row in other)
    expected = [bool(x) and x not in columns_in(other) for x in columns_in(rows)]
    assert differing_columns(aligned(*rows), GapLayout.of_all_columns(other)).tolist() == expected
