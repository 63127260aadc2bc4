import pytest

from pairlens import PairlensError, Scoring, Sequence, align
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair
from pairlens.editing.edits import Editor
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import differences, score_layout


def sequences_of(rows):
    return [Sequence(row.replace("-", ""), name) for row, name in zip(rows, "AB", strict=True)]


def edited(text, selection, edit, locks=()):
    """The edit is made in the first row."""
    rows = tuple(text.split())
    gap_layout, chosen = edit(Editor(GapLayout.of_rows(rows, locks=locks), rows, (0,), selection))
    return " ".join(gap_layout.rows(*sequences_of(rows))), chosen, gap_layout.locks


@pytest.mark.parametrize(
    ("before", "selection", "edit", "after", "then"),
    [
        ("ACDE WXYZ", (1, 2), lambda e: e.insert_gaps(2), "A--CDE WXYZ--", (3, 4)),
        ("AC-DE WXY-Z", (1, 2), lambda e: e.insert_gaps(1), "A-C-DE WXY-Z-", (2, 3)),
        ("A--CDE WXYZ--", (1, 2), lambda e: e.delete_gaps(9), "ACDE WXYZ", (1, 2)),
        ("A--CDE WXYZ--", (3, 4), lambda e: e.delete_gaps_before(1), "A-CDE WXYZ-", (2, 3)),
        ("ACD-E VWXYZ", (1, 2), lambda e: e.slide(1), "A-CDE VWXYZ", (2, 3)),
        ("ACD-E VWXYZ", (1, 3), lambda e: e.slide(2), "A--CDE VWXYZ-", (3, 5)),
        ("A-CDE VWXYZ", (3, 4), lambda e: e.slide(-1), "ACD-E VWXYZ", (2, 3)),
        ("ACDE WXYZ", (1, 2), lambda e: e.slide(-1), "AC-DE -WXYZ", (1, 2)),
        ("ACDE -XYZ", (0, 4), lambda e: e.slide(1), "ACDE XYZ-", (0, 4)),
        ("A-C-DE UVWXYZ", (1, 5), lambda e: e.pack(left=True), "ACD--E UVWXYZ", (1, 5)),
        ("A-C-DE UVWXYZ", (0, 4), lambda e: e.pack(left=False), "--ACDE UVWXYZ", (0, 4)),
        ("A-C-D-E TUVWXYZ", (0, 4), lambda e: e.remove_gaps(), "ACD-E-- TUVWXYZ", (0, 2)),
    ],
)
def test_each_edit(before, selection, edit, after, then):
    assert edited(before, range(*selection), edit)[:2] == (after, range(*then))


def test_an_edit_stops_at_a_lock_and_none_is_made_inside_it():
    outcome = edited("ACDEF VWXYZ", range(1, 2), lambda e: e.insert_gaps(1), ((3, 5),))
    assert (outcome[0], outcome[2]) == ("A-CDEF VWX-YZ", ((4, 6),))
    with pytest.raises(PairlensError, match="4 to 5 are locked"):
        edited("ACDEF VWXYZ", range(2, 4), lambda e: e.slide(1), ((3, 5),))
    assert edited("ACDEF VWXYZ", range(1, 3), Editor.toggle_lock, ((3, 5),))[2] == ((1, 5),)
    assert edited("ACDEF VWXYZ", range(3, 4), Editor.toggle_lock, ((3, 5),))[2] == ()


@pytest.mark.parametrize("edit", [Editor.delete_gaps, Editor.delete_gaps_before])
def test_a_residue_cannot_be_deleted(edit):
    with pytest.raises(PairlensError, match="residues cannot be changed"):
        edited("ACDE WXYZ", range(1, 2), lambda e: edit(e, 1))


def test_the_flanks_of_a_local_alignment_lie_against_it():
    alignment = align("PPPWWHWWP", "DWWHWWDDD", mode="local")
    gap_layout = GapLayout.of_alignment(alignment)
    assert (gap_layout.rows(*alignment.sequences), gap_layout.core) == (
        ("PPPWWHWWP--", "--DWWHWWDDD"),
        (3, 8),
    )


def test_differences_say_where_and_how_much():
    best, worse = ("WWAAHHCCYY", "WWAAHHCCYY"), ("WWAA-HHCC-YY", "WW-AAHH-CCYY")
    pair = prepare_pair(*sequences_of(best), Scoring("BLOSUM62", 10, 1))
    this, other = (
        score_layout(pair, Mode.GLOBAL, GapLayout.of_rows(rows)) for rows in (worse, best)
    )
    found = differences(
        pair, (this.columns, this.scored_columns), (other.columns, other.scored_columns)
    )
    assert [(each.columns, each.gain) for each in found] == [
        (range(2, 5), -24),
        (range(7, 10), -29),
    ]
