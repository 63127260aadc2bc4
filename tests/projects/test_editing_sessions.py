import pickle
import random
from contextlib import suppress
from dataclasses import replace

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from pairlens import Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.pairwise import prepare_pair, solve
from pairlens.alignment.presets import Settings
from pairlens.editing.edits import Editor
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import differences, score_layout
from pairlens.editing.realign import Realigner
from pairlens.errors import EditError
from pairlens.formats.storage.projects import Project, format_project, parse_project
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.undo import UndoHistory
from tests.alternatives.test_optima import moves_of
from tests.oracles import random_case, rescore

PLACES, COUNTS = st.integers(0, 40), st.integers(1, 4)
EDITS = {
    "insert": Editor.insert_gaps,
    "delete": Editor.delete_gaps,
    "backspace": Editor.delete_gaps_before,
    "right": Editor.slide,
    "left": lambda editor, count: editor.slide(-count),
    "pack": lambda editor, count: editor.pack(left=count % 2 == 0),
    "remove": lambda editor, _: editor.remove_gaps(),
}


def locked_columns(gap_layout, rows):
    real = [column for column in zip(*rows, strict=True) if column != ("-", "-")]
    moves = iter(moves_of((0, 0), tuple(map("".join, zip(*real, strict=True)))))
    listed = [None if column == ("-", "-") else next(moves) for column in zip(*rows, strict=True)]
    return [move for span in gap_layout.locks for move in listed[slice(*span)] if move]


class UndoableSession(RuleBasedStateMachine):
    """Beside the history it keeps every state whole, as the model of undo and redo."""

    def begin(self, inputs):
        self.history, self.states, self.place = UndoHistory(inputs), [inputs], 0

    @property
    def inputs(self):
        return self.history.present

    def change(self, inputs):
        if inputs != self.inputs:
            self.history.record(inputs)
            self.place += 1
            self.states[self.place :] = [inputs]

    @rule(steps=st.integers(-4, 3))
    def undo_or_redo(self, steps):
        for _ in range(abs(steps)):
            self.history.undo() if steps < 0 else self.history.redo()
        self.place = min(max(self.place + steps, 0), len(self.states) - 1)

    @invariant()
    def the_state_is_right_and_survives_saving(self):
        assert self.inputs == self.states[self.place] == self.inputs.swapped().swapped()
        assert parse_project(format_project(Project(self.inputs)), "test") == Project(self.inputs)


class EditingSession(UndoableSession):
    """Edits of a pair. Those of many rows are in `test_alignment_sessions`."""

    @initialize(seed=st.integers(0, 999), mode=st.sampled_from(Mode))
    def start(self, seed, mode):
        self.case = case = random_case(seed, [3, 9, 16])
        scoring = Settings(mode, case.gap_open, case.gap_extend, case.scoring.matrix)
        inputs = ProjectInputs(settings=scoring).adding(
            (Sequence(case.a, "a"), Sequence(case.b, "b"))
        )
        self.pair = prepare_pair(inputs.sequence(0), inputs.sequence(1), scoring.scoring())
        gap_layout = GapLayout.of_alignment(solve(self.pair, mode)[1])
        inputs = inputs.with_edits(inputs.edits.adding(gap_layout))
        self.begin(inputs)

    def editor(self, side, start, length):
        gap_layout = self.inputs.edits.version.gap_layout
        rows = gap_layout.rows(self.pair.a, self.pair.b)
        return Editor(
            gap_layout, rows, (side,), range(len(rows[0]))[start % len(rows[0]) :][:length]
        )

    def accept(self, gap_layout):
        self.change(self.inputs.with_edits(self.inputs.edits.editing(gap_layout)))

    @rule(
        name=st.sampled_from(sorted(EDITS)),
        side=st.integers(0, 1),
        start=PLACES,
        length=COUNTS,
        count=COUNTS,
    )
    def edit(self, name, side, start, length, count):
        editor = self.editor(side, start, length)
        with suppress(EditError):
            gap_layout, selection = EDITS[name](editor, count)
            rows = gap_layout.rows(self.pair.a, self.pair.b)
            assert locked_columns(gap_layout, rows) == locked_columns(
                editor.gap_layout, editor.rows
            )
            assert selection and selection.stop <= len(rows[0])
            self.accept(gap_layout)

    @rule(start=PLACES, length=COUNTS)
    def lock(self, start, length):
        self.accept(self.editor(0, start, length).toggle_lock()[0])

    @rule(i=PLACES, j=PLACES, pin=st.booleans())
    def constrain(self, i, j, pin):
        edits, cell = self.inputs.edits, (i % len(self.case.a) + 1, j % len(self.case.b) + 1)
        with suppress(EditError):
            old = edits.constraints
            new = (
                old.toggling_pin(cell, self.pair.a, self.pair.b) if pin else old.toggling_ban(cell)
            )
            self.change(self.inputs.with_edits(replace(edits, constraints=new)))

    @rule(start=PLACES, length=st.integers(0, 8))
    def realign(self, start, length):
        edits, editor = self.inputs.edits, self.editor(0, start, length or 1)
        realigner = Realigner(self.pair, self.inputs.settings.mode, edits.constraints)
        with suppress(EditError):
            gap_layout = (
                realigner.selection_of(editor.gap_layout, editor.selection)[0]
                if length
                else realigner.rest_of(editor.gap_layout)
            )
            rows = gap_layout.rows(self.pair.a, self.pair.b)
            assert locked_columns(gap_layout, rows) == locked_columns(
                editor.gap_layout, editor.rows
            )
            self.accept(gap_layout)

    @rule(note=st.text(max_size=12))
    def copy_version(self, note):
        edits = self.inputs.edits
        self.change(self.inputs.with_edits(edits.adding(edits.version.gap_layout, note=note)))

    @rule(mode=st.sampled_from(Mode))
    def change_mode(self, mode):
        self.change(replace(self.inputs, settings=replace(self.inputs.settings, mode=mode)))

    @invariant()
    def residues_are_kept_and_the_score_is_right(self):
        mode = self.inputs.settings.mode
        scored = score_layout(self.pair, mode, self.inputs.edits.version.gap_layout)
        assert [row.replace("-", "") for row in scored.columns.rows] == [self.case.a, self.case.b]
        assert scored.alignment.score == rescore(self.case, scored.alignment.rows, mode)
        best = score_layout(self.pair, mode, GapLayout.of_alignment(solve(self.pair, mode)[1]))
        found = differences(
            self.pair, (scored.columns, scored.scored_columns), (best.columns, best.scored_columns)
        )
        assert sum(each.gain for each in found) == scored.alignment.score - best.alignment.score
        assert all(each.gain <= 0 for each in found)


TestEditingSession = EditingSession.TestCase
TestEditingSession.settings = settings(max_examples=100, stateful_step_count=30)


def test_the_history_grows_with_the_edits_and_not_with_the_sequences():
    def size_after_edits(length):
        row = "".join(random.Random(1).choices(["ACGTACGT", "AC--GT"], k=length // 7))
        a = Sequence(row.replace("-", ""))
        inputs = ProjectInputs().adding((a, a))
        history = UndoHistory(inputs.with_edits(inputs.edits.adding(GapLayout.of_rows((row, row)))))
        for column in range(5, 205):
            edits = history.present.edits
            editor = Editor(
                gap_layout := edits.version.gap_layout,
                gap_layout.rows(a, a),
                (0,),
                range(column, column + 1),
            )
            history.record(history.present.with_edits(edits.editing(editor.insert_gaps(1)[0])))
        return len(pickle.dumps(history._done))

    assert size_after_edits(50_000) < 1.1 * size_after_edits(500) < 100_000


def test_one_gesture_is_one_step():
    history, drag = UndoHistory(ProjectInputs()), object()
    for cost in (11, 12, 13):
        history.record(ProjectInputs(settings=Settings(Mode.GLOBAL, cost, 1)), drag)
    history.undo()
    assert (history.present, history.can_undo) == (ProjectInputs(), False)
    history.redo()
    assert history.present.settings.gap_open == 13
