"""Random sessions of edits on an alignment of many rows, against whole states and plain loops."""

import pickle
import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import initialize, invariant, rule

from pairlens import Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.symbols import SYMBOLS
from pairlens.editing.column_edits import hiding, without_empty_columns
from pairlens.editing.constraints import Constraints
from pairlens.editing.edits import Editor
from pairlens.editing.pins import toggling
from pairlens.errors import EditError
from pairlens.multiple.placing import DEFAULT_PLACER
from pairlens.multiple.realigning import realign_columns, realign_rows
from pairlens.projects.row_edits import with_added_rows, with_residues
from pairlens.projects.undo import UndoHistory
from tests.multiple.test_layouts import aligned, random_rows
from tests.multiple.test_multiple import sum_of_pairs
from tests.multiple.test_realigning import BY_PROFILES, among, locked_residues, meets
from tests.multiple.test_row_tools import columns_in
from tests.projects.test_editing_sessions import COUNTS, EDITS, PLACES, UndoableSession
from tests.projects.test_row_edits import opened

ROWS = st.sets(st.integers(0, 8), min_size=1, max_size=4)
PLACERS = st.sampled_from([BY_PROFILES, DEFAULT_PLACER])
SPARE = Sequence("WHKDELWHKDELHE", "long"), Sequence("KDE", "short"), Sequence("LEDKHW", "odd")


class AlignmentSession(UndoableSession):
    """It carries one `MultipleAlignment` from edit to edit, as the window does."""

    @initialize(seed=st.integers(0, 999), mode=st.sampled_from([Mode.GLOBAL, Mode.SEMIGLOBAL]))
    def start(self, seed, mode):
        rng = random.Random(seed)
        rows = random_rows(rng, rng.randint(2, 7), 12, "WHKEL")
        inputs = opened(aligned(*rows, tracks=[("RF", "abcdefghijkl")] * (seed % 2)), *SPARE)
        self.begin(replace(inputs, settings=replace(inputs.settings, mode=mode)))
        self.known = None

    @property
    def edits(self):
        return self.inputs.alignment

    @property
    def alignment(self):
        if self.known is None or self.known.records != self.inputs.sequences_of(self.edits):
            self.known = self.inputs.multiple_alignment(self.edits)
        self.known = self.known.with_layout(self.edits.version.gap_layout)
        return self.known

    def rows(self, numbers):
        return tuple(sorted({number % len(self.edits.regions) for number in numbers}))

    def columns(self, start, length):
        width = self.edits.version.gap_layout.width
        return range(width)[start % width :][:length]

    def editor(self, rows, start, length):
        now, columns = self.alignment, self.columns(start, length)
        return Editor(now.layout, now.rows, self.rows(rows), columns, self.edits.rows.locked)

    def accept(self, layout):
        """Take a layout that must keep the locked columns and the locked rows as they are."""
        old, locked = self.alignment, self.edits.rows.locked
        self.change(self.inputs.with_alignment(self.edits.editing(layout)))
        assert locked_residues(self.alignment) == locked_residues(old)
        assert among(self.alignment.rows, locked) == among(old.rows, locked)

    @rule(
        name=st.sampled_from(sorted(EDITS)),
        rows=ROWS,
        others=st.booleans(),
        start=PLACES,
        length=COUNTS,
        count=COUNTS,
    )
    def edit(self, name, rows, others, start, length, count):
        editor = self.editor(rows, start, length)
        with suppress(EditError):
            editor = editor.others() if others else editor
            layout, selection = EDITS[name](editor, count)
            self.accept(layout)
            assert selection and selection.stop <= layout.width
            if name not in ("pack", "remove"):
                assert among(self.alignment.rows, editor.chosen) == among(
                    editor.rows, editor.chosen
                )
            rest = set(range(len(editor.rows))) - set(editor.chosen)
            assert among(self.alignment.rows, rest) == among(editor.rows, rest)

    @rule(start=PLACES, length=COUNTS)
    def lock_columns(self, start, length):
        layout = self.editor([0], start, length).toggle_lock()[0]
        self.change(self.inputs.with_alignment(self.edits.editing(layout)))

    @rule(rows=ROWS, name=st.sampled_from(["locked", "hidden", "reference", "order"]))
    def arrange_rows(self, rows, name):
        chosen, order = self.rows(rows), self.edits.row_order
        value = {
            "reference": chosen[0],
            "order": tuple(sorted(order, key=chosen.__contains__)),
        }.get(name, frozenset(chosen[1:]))
        self.change(self.inputs.with_alignment(self.edits.with_row_settings(**{name: value})))

    @rule(rows=ROWS, places=st.lists(PLACES, min_size=4, max_size=4))
    def pin(self, rows, places):
        chosen = zip(self.rows(rows), places, strict=False)
        residues = [(row, place % len(self.alignment.records[row])) for row, place in chosen]
        with suppress(EditError):
            pins = Constraints(groups=toggling(self.edits.constraints.groups, residues))
            self.change(self.inputs.with_alignment(replace(self.edits, constraints=pins)))

    @rule(start=PLACES, length=st.integers(1, 20))
    def hide_columns(self, start, length):
        chosen = np.isin(np.arange(self.alignment.length), self.columns(start, length))
        with suppress(EditError):
            self.accept(hiding(self.alignment.layout, chosen))

    @rule()
    def drop_empty_columns(self):
        old = self.alignment
        with suppress(EditError):
            self.accept(without_empty_columns(old.layout, old.rows, old.occupancy == 0))
            assert [*filter(None, columns_in(self.alignment.rows))] == [
                *filter(None, columns_in(old.rows))
            ]

    @rule(rows=ROWS | st.none(), start=PLACES, length=st.integers(1, 30), placer=PLACERS)
    def realign(self, rows, start, length, placer):
        old, pins, locked = self.alignment, self.edits.constraints.groups, self.edits.rows.locked
        with suppress(EditError):
            if rows is None:
                columns = self.columns(start, length)
                self.accept(realign_columns(old, columns, pins, locked, placer=placer)[0])
                inside = set().union(*columns_in(old.rows)[columns.start : columns.stop])
                asked = [pin for pin in pins if inside.intersection(pin)]
            else:
                self.accept(realign_rows(old, self.rows(rows), pins, locked, placer=placer))
                free = set(self.rows(rows)) - locked
                asked = [pin for pin in pins if free.intersection(dict(pin))]
            assert meets(self.alignment.rows, asked)
            if placer is BY_PROFILES:
                assert self.alignment.score >= old.score or not meets(old.rows, asked)

    @rule(record=PLACES)
    def add_row(self, record):
        old = self.alignment.rows
        with suppress(EditError):
            self.change(with_added_rows(self.inputs, (record % len(self.inputs.records),)))
            assert among(self.alignment.rows, range(len(old))) == among(old, range(len(old)))

    @rule(rows=ROWS, closes=st.booleans())
    def remove_rows(self, rows, closes):
        old, removed = self.alignment.rows, self.rows(rows)
        if len(old) - len(removed) > 1:
            if closes:
                self.change(self.inputs.removing({self.edits.regions[k].record for k in removed}))
            else:
                self.change(self.inputs.with_alignment(self.edits.without_rows(removed)))
            assert self.alignment.rows == tuple(x for k, x in enumerate(old) if k not in removed)

    @rule(row=PLACES, start=PLACES, text=st.text("WHE-", min_size=1, max_size=4))
    def change_residues(self, row, start, text):
        (row,), columns, rows = (
            self.rows([row]),
            self.columns(start, len(text)),
            [*self.alignment.rows],
        )
        text = text[: len(columns)]
        rows[row] = rows[row][: columns.start] + text + rows[row][columns.stop :]
        with suppress(EditError):
            self.change(with_residues(self.inputs, row, columns, text))
            assert list(self.alignment.rows) == rows

    @rule(number=PLACES)
    def copy_or_choose_version(self, number):
        edits = self.edits
        if number % 2:
            edits = edits.adding(edits.version.gap_layout)
        else:
            edits = replace(edits, current=number // 2 % len(edits.versions))
        self.change(self.inputs.with_alignment(edits))

    @invariant()
    def residues_are_kept_and_the_summaries_are_right(self):
        now, residues = self.alignment, [x.residues for x in self.inputs.sequences_of(self.edits)]
        for version in self.edits.versions:
            rows = version.gap_layout.rows(*now.records)
            assert [row.replace("-", "") for row in rows] == residues
            assert set(map(len, rows)) == {version.gap_layout.width}
        assert now.rows == now.layout.rows(*now.records)
        assert now.score == sum_of_pairs(now.rows, self.inputs.settings)
        counts = map(Counter, zip(*now.rows, strict=True))
        assert now.counts().tolist() == [[each[x] for x in SYMBOLS] for each in counts]


TestAlignmentSession = AlignmentSession.TestCase
TestAlignmentSession.settings = settings(
    max_examples=50, stateful_step_count=30, derandomize=True, deadline=None
)


def test_the_history_grows_with_the_edits_and_not_with_the_rows():
    def size_after_edits(count):
        now = aligned(*random_rows(random.Random(1), count, 60))
        history = UndoHistory(opened(now))
        for step in range(90):
            inputs, edits = history.present, history.present.alignment
            editor = Editor(now.layout, now.rows, (1, 2), range(5 + step // 3, 6 + step // 3))
            now = now.with_layout(editor.insert_gaps(1)[0] if step % 3 else editor.slide(1)[0])
            history.record(inputs.with_alignment(edits.editing(now.layout)))
        inputs = history.present
        history.record(with_residues(inputs, 1, range(3), "WW-"))
        return len(pickle.dumps(history._done))

    assert size_after_edits(2000) < 1.1 * size_after_edits(20) < 100_000


def test_an_edit_that_moves_every_row_costs_a_few_bytes_a_row():
    now = aligned(*random_rows(random.Random(1), 2000, 60))
    now = now.with_layout(replace(now.layout, locks=((40, 45),)))
    history = UndoHistory(before := opened(now))
    layout, _ = Editor(now.layout, now.rows, (1,), range(5, 6)).insert_gaps(30)
    assert len(now.changed_rows(layout)) > 1900
    history.record(after := before.with_alignment(before.alignment.editing(layout)))
    assert len(pickle.dumps(history._done)) < 10 * 2000
    history.undo()
    assert history.present == before
    history.redo()
    assert history.present == after


def test_no_edit_leaves_only_hidden_columns():
    now = aligned("WH-", "WK-")
    now = now.with_layout(replace(now.layout, hidden=((0, 2),)))
    assert without_empty_columns(now.layout, now.rows, now.occupancy == 0).hidden == ()
    assert Editor(now.layout, now.rows, (0, 1), range(2, 3)).delete_gaps(1)[0].hidden == ()
