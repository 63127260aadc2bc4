"""The N-row value: its incremental summaries and score, and its colours."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from pairlens import Matrix, Sequence
from pairlens.alignment.colours import colour_schemes
from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS
from pairlens.editing.column_edits import without_empty_columns
from pairlens.editing.edits import Editor
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.pins import in_column_order, is_met, toggling
from pairlens.errors import EditError, LimitError
from pairlens.multiple.multiple_alignment import MultipleAlignment
from tests.multiple.test_multiple import sum_of_pairs


def aligned(*rows, settings=PRESETS["needle"], tracks=()):
    records = tuple(Sequence(row.replace("-", ""), f"s{k}") for k, row in enumerate(rows))
    return MultipleAlignment.of_rows(records, rows, settings, tracks=tracks)


def random_rows(rng, count, width, letters="WHKDEL"):
    def row():
        text = "".join(rng.choice(letters + "-" * rng.choice((1, 8))) for _ in range(width))
        return text if text.strip("-") else row()

    return [row() for _ in range(count)]


@pytest.mark.parametrize("seed", range(60))
def test_the_score_is_the_sum_over_all_pairs(seed):
    rng = random.Random(seed)
    settings = replace(PRESETS["needle"], mode=rng.choice((Mode.GLOBAL, Mode.SEMIGLOBAL)))
    rows = random_rows(rng, rng.randint(2, 7), rng.choice((3, 12, 150)))
    assert aligned(*rows, settings=settings).score == sum_of_pairs(rows, settings)
    assert GapLayout.of_all_columns(rows).rows(*aligned(*rows).records) == tuple(rows)


def test_the_rows_of_an_asymmetric_matrix_belong_to_the_upper_sequence():
    scores = {"WW": 5, "WH": 1, "HW": -7, "HH": 2}
    settings = replace(PRESETS["needle"], matrix=Matrix("WH", [[5, 1], [-7, 2]]))
    rows = "WHW", "HHW", "HWH"
    expected = sum(
        scores[x + y] for a, b in combinations(rows, 2) for x, y in zip(a, b, strict=True)
    )
    assert aligned(*rows, settings=settings).score == expected


def edited(alignment, chosen, selection, edit):
    layout, _ = edit(Editor(alignment.layout, alignment.rows, chosen, selection))
    return alignment.with_layout(layout)


def test_a_group_moves_as_one_and_keeps_its_own_alignment():
    start = aligned("WH-K-DE", "W-HK-DE", "WHKLLDE")
    assert edited(start, (0, 1), range(1, 3), lambda e: e.slide(1)).rows == (
        "W-H-KDE",
        "W--HKDE",
        "WHKLLDE",
    )
    with pytest.raises(EditError, match="all these 2 rows"):
        edited(start, (0, 1), range(2, 3), lambda e: e.delete_gaps(1))
    others = edited(start, (2,), range(1, 2), lambda e: e.others().insert_gaps(2))
    assert others.rows == ("W--H-K-DE", "W---HK-DE", "WHKLLDE--")


def test_tracks_locks_and_hidden_columns_follow_their_columns():
    start = aligned("GC-AGC", "GC-AGC", "-CUAG-", tracks=[("SS_cons", "((..))")])
    start = start.with_layout(replace(start.layout, locks=((4, 6),), hidden=((3, 4),)))
    moved = edited(start, (0,), range(1, 2), lambda e: e.insert_gaps(2))
    assert moved.rows == ("G--C-AGC", "GC-A--GC", "-CUA--G-")
    assert moved.column_annotations == {"SS_cons": "((....))"}
    assert (moved.layout.locks, moved.layout.hidden) == (((6, 8),), ((3, 4),))
    dropped = without_empty_columns(moved.layout, moved.rows, moved.occupancy == 0)
    assert moved.with_layout(dropped).rows == ("G--CAGC", "GC-A-GC", "-CUA-G-")
    assert dropped.locks == ((5, 7),) and dropped.tracks == (("SS_cons", "((...))"),)


def test_dropping_one_column_of_a_base_pair_frees_its_partner():
    start = aligned("G-AGC", "G-AGC", tracks=[("SS_cons", "<(.)>")])
    assert without_empty_columns(start.layout, start.rows, start.occupancy == 0).tracks == (
        ("SS_cons", "<..>"),
    )


def test_pins_join_and_may_not_cross():
    pins = toggling(toggling((), [(0, 1), (1, 2)]), [(1, 2), (2, 0)])
    assert pins == (((0, 1), (1, 2), (2, 0)),)
    assert is_met(pins[0], aligned("-WH", "WHK", "--K").layout)
    assert not is_met(pins[0], aligned("WH-", "WHK", "--K").layout)
    assert in_column_order(toggling(pins, [(0, 0), (1, 0)]))[0] == ((0, 0), (1, 0))
    with pytest.raises(EditError, match="cross"):
        toggling(pins, [(0, 0), (2, 1)])
    with pytest.raises(EditError, match="two residues of one row"):
        toggling(pins, [(0, 0), (2, 0)])
    assert toggling(pins, [(0, 1), (1, 2)]) == ()


def coloured(alignment, name):
    scheme = colour_schemes()[name]
    indices = alignment.summary.colours(scheme, alignment.codes(), slice(None))
    return [
        "".join(x if k else "." for x, k in zip(row, ks, strict=True))
        for row, ks in zip(alignment.rows, indices, strict=True)
    ]


def test_clustal_x_colours_a_residue_only_where_its_kind_is_conserved():
    found = aligned("LKGDE", "IRWDQ", "VKPNW", "KEEWW", "DEWWW")
    assert coloured(found, "Clustal X") == ["LKG..", "IRW..", "VKP.W", "....W", "..W.W"]
    assert coloured(found, "Per cent identity") == [".....", ".....", "....W", "....W", "....W"]


def test_a_size_past_the_limit_is_refused_before_any_work():
    with pytest.raises(LimitError, match="20,000 such rows would fit"):
        GapLayout.of_rows(("A" * 10_000,) * 20_001)
