"""A seeded random walk over the window. Most steps do not wait for the work of the one before."""

import random
from unittest.mock import patch

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QScrollBar,
    QTabBar,
)

import pairlens
from pairlens.minisatellites.comparison import align_maps
from pairlens.sequences.maps import as_map
from pairlens_workbench.features.alignment.feature import AlignmentFeature
from pairlens_workbench.features.scoring.feature import ScoringFeature
from pairlens_workbench.model.examples import EXAMPLES
from tests.language_models import write_tiny_model
from tests.samples import write_database

Key, CONTROL, NO_KEY = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.NoModifier
LEFT = Qt.MouseButton.LeftButton
EDITS = [
    (key, NO_KEY)
    for key in (
        Key.Key_Space,
        Key.Key_Backspace,
        Key.Key_L,
        Key.Key_P,
        Key.Key_X,
        Key.Key_Delete,
        Key.Key_Plus,
        Key.Key_Underscore,
        Key.Key_H,
        Key.Key_R,
        Key.Key_Down,
    )
]
EDITS += [
    (key, CONTROL) for key in (Key.Key_Left, Key.Key_Right, Key.Key_Return, Key.Key_Up, Key.Key_D)
]
NEVER = "quit", "fetch", "prosite", "all_pairs", "keep_matrix", "keep_preset", "forget"
NEVER += "model_esm2-35m", "model_esm2-8m"
"""They leave the window, or ask in a dialog that blocks."""


class Walk:
    def __init__(self, user, folder, seed):
        self.user, self.window, self.rng = user, user.window, random.Random(seed)
        self.project, self.output, self.database = (
            folder / x for x in ("x.pairlens", "out", "bank.fa")
        )
        write_database(self.database, 40)
        self.model = str(write_tiny_model(folder))
        self.window.feature(ScoringFeature).models._last = self.model  # nothing is downloaded
        self.faults, self.checks, self.steps = [], 0, []
        self.window.jobs.faulted.connect(self.faults.append)
        self.moves = {
            self.edit: 14, self.choose: 10, self.slide: 10, self.switch_tab: 12,
            self.click_view: 10,
            self.press_button: 8, self.command: 10, self.undo: 8, self.stop: 4, self.example: 3,
            self.paste: 2, self.save: 2, self.reopen: 2, self.drag: 6, self.paste_rows: 2,
        }  # fmt: skip

    def stay_with_rows(self):
        """Spend most steps on a multiple alignment, which few of the other moves would."""
        self.moves |= {
            self.edit: 30,
            self.drag: 20,
            self.row_command: 30,
            self.example: 0,
            self.paste: 1,
        }
        self.paste_rows()

    def go(self, steps):
        def chosen(dialog):
            return [str(self.project if "pairlens" in dialog.nameFilters()[0] else self.output)]

        with (
            patch.multiple(
                QFileDialog,
                exec=lambda _: 1,
                selectedFiles=chosen,
                getOpenFileName=lambda *_: (str(self.database), ""),
                getExistingDirectory=lambda *_: self.model,
                getOpenFileNames=lambda *_: ([], ""),
                getSaveFileName=lambda *_, **__: ("", ""),
            ),
            patch.object(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Yes),
            patch.object(
                QInputDialog,
                "getText",
                lambda *_, **__: (self.rng.choice(["A", "-", "GT", "a b"]), True),
            ),
        ):
            for _ in range(steps):
                (move,) = self.rng.choices(list(self.moves), list(self.moves.values()))
                self.steps.append(move.__name__)
                move()
                QTest.qWait(self.rng.choice([0, 0, 5, 25]))
                self.answer_dialogs()
                if self.rng.random() < 0.12:
                    self.check()
            self.check()

    def answer_dialogs(self):
        for dialog in self.window.findChildren(QDialog):
            if dialog.isVisible() and isinstance(dialog, QMessageBox):
                QTest.mouseClick(self.rng.choice(dialog.buttons()), LEFT)
            elif dialog.isVisible():
                QTest.keyClick(dialog, Key.Key_Escape)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def check(self):
        """What is on show must be what these inputs give afresh, unless a message says why not."""
        window, document = self.window, self.window.document
        self.user.wait_for(lambda: self.is_aligned() or not window.jobs.active)
        inputs, self.checks = document.inputs, self.checks + 1
        if not inputs.has_pair:
            assert document.result is None and window.maps.found is None
        elif not self.is_aligned():
            assert {"alignment", "maps"} & set(document.messages), self.steps[-9:]
        elif inputs.is_of_maps:
            fresh = align_maps(*(as_map(inputs.sequence(k)) for k in (0, 1)), inputs.event_costs)
            assert document.result is None and fresh.events == window.maps.alignment.events
        else:
            rows, pair = document.result.alignment.rows, [inputs.sequence(k) for k in (0, 1)]
            assert all(
                row.replace("-", "") in x.residues for row, x in zip(rows, pair, strict=True)
            )
            if not (inputs.motifs and inputs.motifs.in_force):
                fresh = pairlens.align(*pair, inputs.settings)
                assert fresh.score == document.result.optimal_score, self.steps[-9:]
        if (alignment := document.alignment) is not None:
            self.check_rows(inputs, alignment)

    def check_rows(self, inputs, alignment):
        fresh = inputs.multiple_alignment(inputs.alignment)
        residues = [inputs.records[each.record].residues for each in inputs.alignment.regions]
        assert [row.replace("-", "") for row in alignment.rows] == residues
        assert alignment.rows == fresh.rows, self.steps[-9:]
        if (score := self.window.context.alignment.score) is not None:
            assert score == fresh.score, self.steps[-9:]
        if self.window.document.shows_all_rows:
            shown = self.window.alignment.view.shown
            assert (shown.rows, shown.order) == (fresh.rows, inputs.alignment.visible_rows)
            if (judged := shown.confidence) and judged.alignment is alignment:
                assert judged.mean == pairlens.confidence(fresh).mean, self.steps[-9:]

    def is_aligned(self):
        document, found = self.window.document, self.window.maps.found
        return document.is_current or bool(
            found and found.inputs.problem == document.inputs.problem
        )

    def any(self, kind, but=()):
        found = [x for x in self.window.findChildren(kind) if x.window() is self.window]
        shown = [x for x in found if x.isVisible() and x.mapTo(self.window, QPoint()).x() >= 0]
        usable = [x for x in shown if x.isEnabled() and not isinstance(x, but)]
        return self.rng.choice(usable) if usable else None

    def point_in(self, widget):
        return QPoint(*(self.rng.randrange(max(x, 1)) for x in (widget.width(), widget.height())))

    def press(self, key, modifier=NO_KEY):
        def has_the_keys():
            self.answer_dialogs()  # an earlier step's question may come only now
            self.window.activateWindow()
            return self.window.isActiveWindow()

        self.user.wait_for(has_the_keys)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def edit(self):
        if (view := self.window.alignment.view).isVisible():
            QTest.mouseClick(view.viewport(), LEFT, NO_KEY, self.point_in_rows())
            view.setFocus()
            self.press(*self.rng.choice(EDITS))

    def drag(self):
        if (view := self.window.alignment.view).isVisible():
            start = self.point_in_rows()
            for _ in range(self.rng.randint(1, 2)):  # the second drag slides what the first chose
                QTest.mousePress(
                    view.viewport(), LEFT, self.rng.choice([NO_KEY] * 5 + [CONTROL]), start
                )
                for _ in range(2):
                    QTest.mouseMove(view.viewport(), end := self.point_in_rows())
                QTest.mouseRelease(view.viewport(), LEFT, NO_KEY, end)

    def point_in_rows(self):
        """Return a point on or near the rows, which may fill only a corner of their view."""
        grid = self.window.alignment.view.grid
        width = min(grid.left + (grid.places + 2) * grid.cell_width, grid.size.width())
        height = min(grid.block_height, grid.size.height())
        return QPoint(*(self.rng.randrange(max(x, 1)) for x in (width, height)))

    def row_command(self):
        commands, feature = self.window.commands, self.window.feature(AlignmentFeature)
        names = [action.name for section in feature.sections() for action in section.actions]
        self.steps[-1] = name = self.rng.choice(
            [x for x in (*names, "alignment_layout") if commands[x].isEnabled()]
        )
        commands[name].trigger()

    def paste_rows(self):
        letters, width = (
            self.rng.choice(["ACGT--", "ACDEFGHIKLMNPQ---"]),
            self.rng.choice([3, 40, 150]),
        )
        rows = (
            letters[0] + "".join(self.rng.choices(letters, k=width)) + "-"
            for _ in range(self.rng.choice([3, 6, 30]))
        )
        QGuiApplication.clipboard().setText(
            "".join(f">r{k}\n{row}\n" for k, row in enumerate(rows))
        )
        self.window.commands["paste"].trigger()

    def choose(self):
        if box := self.any(QComboBox):
            QTest.keyClick(
                box, self.rng.choice([Key.Key_Up, Key.Key_Up, Key.Key_Down, Key.Key_Home])
            )

    def slide(self):
        if slider := self.any(QAbstractSlider, but=QScrollBar):
            key = self.rng.choice([Key.Key_Left, Key.Key_Right, Key.Key_PageUp, Key.Key_PageDown])
            for _ in range(self.rng.randint(1, 3)):
                QTest.keyClick(slider, key)

    def switch_tab(self):
        bar = self.any(QTabBar)
        if places := [k for k in range(bar.count() if bar else 0) if bar.isTabVisible(k)]:
            QTest.mouseClick(bar, LEFT, NO_KEY, bar.tabRect(self.rng.choice(places)).center())

    def click_view(self):
        view = self.any(QAbstractScrollArea).viewport()
        QTest.mouseMove(view, point := self.point_in(view))
        self.rng.choice([QTest.mouseClick, QTest.mouseClick, QTest.mouseDClick])(
            view, LEFT, NO_KEY, point
        )

    def press_button(self):
        button = self.any(QAbstractButton)
        has_menu = hasattr(button, "menu") and button.menu()
        if not has_menu and button is not self.window.sequences.buttons["fetch"]:
            QTest.keyClick(button, Key.Key_Space)

    def command(self):
        commands = self.window.commands
        name = self.rng.choice([x for x in commands if x not in NEVER and commands[x].isEnabled()])
        self.steps[-1] = name
        commands[name].trigger()

    def undo(self):
        self.press(self.rng.choice([Key.Key_Z, Key.Key_Z, Key.Key_Y]), CONTROL)

    def stop(self):
        self.press(Key.Key_Escape)

    def example(self):
        example = self.rng.choice(EXAMPLES)
        self.window.commands[example.name or example.file].trigger()

    def paste(self):
        letters = self.rng.choice(["ACGT", "ACDEFGHIKLMNPQRSTVWY"])
        texts = (
            "".join(self.rng.choices(letters, k=self.rng.choice([1, 9, 80, 400]))) for _ in "ab"
        )
        QGuiApplication.clipboard().setText(">a\n{}\n>b\n{}".format(*texts))
        self.window.commands["paste"].trigger()

    def save(self):
        self.press(Key.Key_S, CONTROL)

    def reopen(self):
        if self.project.exists():
            self.window.loader.open_files([self.project])
