"""What is attached to the columns stays with the majority of the rows."""

import random

import pytest

from pairlens.editing.edits import Editor
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import EditError
from pairlens.sequences.sequence import Sequence

MARKS = "abcdefghijkl"
EDITS = [
    lambda editor: editor.insert_gaps(2),
    lambda editor: editor.delete_gaps(1),
    lambda editor: editor.delete_gaps_before(2),
    lambda editor: editor.slide(2),
    lambda editor: editor.slide(-3),
]


def marks_on(row, track):
    return [mark for letter, mark in zip(row, track, strict=True) if letter != "-"]


@pytest.mark.parametrize("moved", [1, 2, 3, 4, 5])
def test_every_residue_of_the_majority_keeps_its_mark(moved):
    rng, checked = random.Random(moved), 0
    for _ in range(200):
        empty = rng.randrange(1, len(MARKS))
        rows = tuple(
            "".join("-" if k == empty or (k and rng.random() < 0.4) else "A" for k in range(12))
            for _ in range(5)
        )
        layout, start = GapLayout.of_all_columns(rows, [("RF", MARKS)]), rng.randrange(12)
        editor = Editor(layout, rows, tuple(range(moved)), range(start, start + 1))
        try:
            edited, _ = rng.choice(EDITS)(editor)
        except EditError:
            continue
        new = edited.rows(*(Sequence(row.replace("-", "")) for row in rows))
        for row in range(moved) if moved > 2 else range(moved, 5):
            assert marks_on(new[row], edited.tracks[0][1]) == marks_on(rows[row], MARKS)
        checked += 1
    assert checked > 100
