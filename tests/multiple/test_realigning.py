"""Realigning and adding rows: what must stay, what must be met, and what must be found."""

import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import pairlens
from pairlens import Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS
from pairlens.errors import EditError, LimitError, SequenceError
from pairlens.multiple.adding import add_sequences
from pairlens.multiple.multiple_alignment import MsaMethod
from pairlens.multiple.placing import DEFAULT_PLACER, Placer
from pairlens.multiple.realigning import realign_columns, realign_rows
from tests.multiple.test_layouts import aligned, random_rows
from tests.multiple.test_multiple import every_alignment, sum_of_pairs
from tests.multiple.test_row_tools import columns_in
from tests.shared_data import shared_path

GLOBAL = replace(PRESETS["needle"], mode=Mode.GLOBAL)
BY_PROFILES = Placer(MsaMethod.PROFILES)


def among(rows, chosen):
    """Return the alignment of some rows with each other."""
    return [x for x in zip(*(rows[k] for k in sorted(chosen)), strict=True) if set(x) != {"-"}]


def locked_residues(alignment):
    columns = columns_in(alignment.rows)
    return [x for span in alignment.layout.locks for x in columns[slice(*span)]]


def meets(rows, pins):
    return all(any(column >= set(pin) for column in columns_in(rows)) for pin in pins)


def pins_from(rng, rows, count):
    full = [sorted(column) for column in columns_in(rows) if len(column) > 1]
    chosen = rng.sample(full, min(count, len(full)))
    return tuple(tuple(sorted(rng.sample(x, rng.randint(2, len(x))))) for x in chosen)


def shuffled(rng, row):
    """Return the same residues with their gaps elsewhere."""
    residues, places = iter(row.replace("-", "")), rng.sample(row, len(row))
    return "".join("-" if x == "-" else next(residues) for x in places)


@pytest.mark.parametrize("seed", range(150))
def test_pins_that_some_alignment_meets_are_met_and_the_rest_stays(seed):
    rng = random.Random(seed)
    target = random_rows(rng, rng.randint(2, 8), 24)
    everyone, pins = range(len(target)), pins_from(rng, target, rng.choice((0, 2, 8)))
    fixed = set(rng.sample(everyone, rng.randrange(len(target))))
    start, stop = rng.choice(((0, 24), (3, 20))) if seed % 2 else (0, 24)
    cuts = rng.choice(((start, stop), (start, 10, 13, stop)))
    rows = list(target)
    for k in set(everyone) - fixed:
        for first, last in zip(cuts[::2], cuts[1::2], strict=True):
            rows[k] = rows[k][:first] + shuffled(rng, rows[k][first:last]) + rows[k][last:]
    old = aligned(*rows, settings=rng.choice((GLOBAL, PRESETS["needle"])))
    old = old.with_layout(replace(old.layout, locks=((10, 13),) if 10 in cuts else ()))
    placer = rng.choice((BY_PROFILES, DEFAULT_PLACER))
    if seed % 2:
        layout, columns = realign_columns(old, range(start, stop), pins, fixed, placer=placer)
        assert (columns.start, layout.width - columns.stop) == (start, 24 - stop)
    else:
        layout, columns = realign_rows(old, set(everyone) - fixed, pins, placer=placer), range(999)
    new = old.with_layout(layout)
    assert [x.replace("-", "") for x in new.rows] == [x.replace("-", "") for x in rows]
    assert [(x[:start], x[columns.stop :]) for x in new.rows] == [
        (x[:start], x[stop:]) for x in rows
    ]
    assert meets(new.rows, pins)
    assert among(new.rows, fixed) == among(rows, fixed)
    assert locked_residues(new) == locked_residues(old)
    if placer is BY_PROFILES and meets(rows, pins) and layout != old.layout:
        assert sum_of_pairs(new.rows, old.settings) > sum_of_pairs(rows, old.settings)


@pytest.mark.parametrize("seed", range(80))
def test_pins_are_refused_exactly_when_no_alignment_meets_them(seed):
    rng = random.Random(seed)
    rows = [shuffled(rng, "".join(rng.choices("WHK", k=2)) + "-") for _ in range(3)]
    firsts, seconds = (rng.sample(range(2), 2) for _ in range(2))
    pins = (((0, firsts[0]), (2, seconds[0])), ((1, firsts[1]), (2, seconds[1])))
    fixed, old = rng.choice(((0, 1), (0, 2), (0,))), aligned(*rows)
    allowed = [
        each
        for each in every_alignment([row.replace("-", "") for row in rows])
        if meets(each, pins) and among(each, fixed) == among(rows, fixed)
    ]
    if not allowed:
        with pytest.raises(EditError, match="pin"):
            realign_columns(old, range(3), pins, fixed)
        return
    new = old.with_layout(realign_columns(old, range(3), pins, fixed)[0])
    assert among(new.rows, range(3)) in [among(each, range(3)) for each in allowed]


def test_every_best_alignment_is_kept_as_it_is():
    scored = [(sum_of_pairs(x, GLOBAL), x) for x in every_alignment(["WKKK", "WKK", "WK"])]
    best = max(scored)[0]
    ties = [rows for score, rows in scored if score == best]
    assert len(ties) > 1
    for rows in ties:
        old = aligned(*rows, settings=GLOBAL)
        assert realign_columns(old, range(old.length), placer=BY_PROFILES)[0] is old.layout
        assert realign_rows(old, [2], placer=BY_PROFILES) is old.layout


def test_a_pin_that_cannot_be_met_is_named_with_the_reason():
    old, pins = aligned("WHKDEL", "WHKDEL", "WHKDEL"), (((0, 0), (1, 4)),)
    with pytest.raises(EditError, match=r"s0 1, s1 5 reaches outside.*columns 1 to 5"):
        realign_columns(old, range(3), pins)
    with pytest.raises(EditError, match="columns 3 to 3 are locked"):
        realign_rows(old.with_layout(replace(old.layout, locks=((2, 3),))), [1], pins)
    assert realign_rows(old, [2], pins) is realign_columns(old, range(5, 6), pins)[0] is old.layout


def test_tracks_and_hidden_columns_follow_the_residues():
    rows = "--WHKDELCY", "--WHKDELCY", "WHKDELCY--"
    old = aligned(*rows, tracks=[("RF", "..abcdefgh")])
    old = old.with_layout(replace(old.layout, hidden=((4, 6),)))
    for layout in (realign_columns(old, range(10))[0], realign_rows(old, [2])):
        assert old.with_layout(layout).rows == ("WHKDELCY",) * 3
        assert (layout.tracks, layout.hidden) == ((("RF", "abcdefgh"),), ((2, 4),))


@pytest.mark.parametrize("seed", range(40))
def test_adding_only_inserts_columns_of_gaps_into_the_old_rows(seed):
    rng = random.Random(seed)
    rows, marks = random_rows(rng, rng.randint(2, 5), 20), "abcdefghijklmnopqrst"
    old = aligned(*rows, tracks=[("RF", marks)])
    old = old.with_layout(replace(old.layout, locks=((5, 8),)))
    texts = ["".join(rng.choices("WHKDELC", k=rng.randint(6, 30))) for _ in range(3)]
    texts += [texts[0], old.records[1].residues]
    new = add_sequences(old, [Sequence(text, stated_kind="protein") for text in texts])
    assert [row.replace("-", "") for row in new.rows[len(rows) :]] == texts
    assert new.rows == new.layout.rows(*new.records)
    kept = [new.column_annotations["RF"].index(mark) for mark in marks]
    assert ["".join(row[k] for k in kept) for row in new.rows[: len(rows)]] == rows
    assert among(new.rows, range(len(rows))) == among(rows, range(len(rows)))
    assert [k for span in new.layout.locks for k in range(*span)] == kept[5:8]
    assert new.rows[-2] == new.rows[-5] and new.rows[-1] in new.rows[:2]


def test_rows_that_are_taken_out_of_a_pfam_seed_return_to_their_columns():
    seed = pairlens.read_alignment(shared_path("data/alignment-files/pfam-PF00111-seed.stk"))
    out = range(0, len(seed.rows), 20)
    rest = [row for k, row in enumerate(seed.rows) if k not in out]
    new = add_sequences(aligned(*rest), [seed.records[k] for k in out])

    def partners(rows):
        found = (combinations(sorted(column), 2) for column in columns_in(rows))
        return {x for pairs in found for x in pairs if x[0][0] < 20 <= x[1][0]}

    curated = partners(rest[:20] + [seed.rows[k] for k in out])
    assert len(curated & partners(new.rows[:20] + new.rows[len(rest) :])) > 0.7 * len(curated)


def test_what_cannot_be_added_or_realigned_is_refused_at_once():
    with pytest.raises(SequenceError, match="mixes"):
        add_sequences(aligned("WHKDEL", "WHKDEL"), [Sequence("ACGTACGTAA")])
    with pytest.raises(LimitError, match="10\\^9"):
        add_sequences(aligned("W" * 40_000, "H" * 40_000), [Sequence("K" * 40_000)])
    letters = np.random.default_rng(1).choice(list("WHKDEL"), (300, 6000))
    with pytest.raises(LimitError, match="minutes"):
        realign_columns(aligned(*(row * 2 for row in map("".join, letters))), range(12_000))


def test_more_rows_than_a_guide_tree_takes_are_realigned():
    rng = random.Random(1)
    texts = ["WCHY{}{}{}CWPF".format(*rng.choices("ADEGIKLMNQRSTV", k=3)) for _ in range(1200)]
    old = aligned(*(shuffled(rng, text + "--") for text in texts), settings=GLOBAL)
    assert old.with_layout(realign_columns(old, range(13))[0]).rows == tuple(texts)
