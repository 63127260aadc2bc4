"""A verdict on whether chance could give the pair's score, above the plots or the statistics."""

from dataclasses import replace
from html import escape

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QSpinBox,
    QStackedWidget,
    QTextBrowser,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.modes import Mode
from pairlens.formats.reports.significance import Section
from pairlens.significance.shuffles import MAX_SHUFFLES
from pairlens.significance.verdict import REASON, REMINDER, describe_p, verdict
from pairlens_workbench.features.significance.controller import SignificanceController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.plots.charts import ChartView
from pairlens_workbench.widgets.controls import choice_box, describe, report_visibility
from pairlens_workbench.widgets.inspector import Inspector

_ABOUT_QQ = translatable(
    "In the middle plot, dots within the grey 95 % band agree with the fitted Gumbel distribution."
)
_LARGEST_SEED = 2**31 - 1


class SignificancePanel(QWidget):
    """The controls of the shuffles, and their results."""

    def __init__(
        self, document: Document, controller: SignificanceController, inspector: Inspector
    ) -> None:
        super().__init__()
        self._document, self._controller, self._inspector = document, controller, inspector
        self._add_controls()
        self.verdict = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.verdict.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.verdict.setMinimumSize(100, 2 * self.fontMetrics().lineSpacing())
        self.charts = ChartView(tr("Shuffled scores"), (0.36, 0.29, 0.35))
        self.table = QTextBrowser(openLinks=False)
        self.table.setAccessibleName(tr("Statistics"))
        self.table.setFrameShape(QFrame.Shape.NoFrame)
        self.table.setAcceptDrops(False)
        self._pages, self._markup = QStackedWidget(), ""
        self._lay_out()

        for box in (self.count, self.window_length, self.seed):
            box.valueChanged.connect(self._choose)
        self.keep.activated.connect(self._choose)
        self.more.clicked.connect(self._go_or_stop)
        self.go_local.clicked.connect(lambda: document.change_settings(mode=Mode.LOCAL))
        self.numbers.toggled.connect(self._pages.setCurrentIndex)
        report_visibility(self, controller.set_active)
        controller.changed.connect(self._refresh)
        document.inputs_changed.connect(self._refresh)
        self._refresh()

    def _add_controls(self) -> None:
        self.count = _whole_box(
            tr("Shuffles"), tr("How many times each sequence is shuffled."), 2, MAX_SHUFFLES
        )
        self.count.setGroupSeparatorShown(True)
        self.count.setSingleStep(1000)
        self.keep = choice_box(
            tr("Keep"), tr("What a shuffle has in common with its sequence."),
            (tr("Composition"), "composition", tr("Only the number of each residue.")),
            (tr("Windows"), "windows", tr("Keeps biased regions, by shuffling within windows.")),
            (tr("Pairs"), "pairs", tr("The number of each dinucleotide or dipeptide.")),
        )  # fmt: skip
        self.window_length = _whole_box(
            tr("Window"), tr("The length of a window, in residues."), 2, 100_000
        )
        self.seed = _whole_box(
            tr("Seed"), tr("The same seed gives the same shuffles."), 0, _LARGEST_SEED
        )
        for box in (self.window_length, self.seed):
            box.setFixedWidth(self.fontMetrics().horizontalAdvance("00000") + 24)
        self.more, self.numbers, self.go_local = QToolButton(), QToolButton(), QToolButton()
        self.more.setMinimumWidth(self.fontMetrics().horizontalAdvance("More") + 24)
        self.numbers.setText(tr("Numbers"))
        self.numbers.setCheckable(True)
        describe(self.numbers, tr("Numbers"), tr("The fits, their checks, and E-values."))
        self.go_local.setText(tr("Use local mode"))
        describe(
            self.go_local,
            self.go_local.text(),
            tr("The theory is for local alignments. The matrix and the gap costs stay."),
        )

    def _lay_out(self) -> None:
        controls, words, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for widget in (
            *(QLabel(tr("Shuffles")), self.count, self.more),
            *(QLabel(tr("Keep")), self.keep, self.window_length),
            *(QLabel(tr("Seed")), self.seed),
        ):
            controls.addWidget(widget)
        controls.addStretch()
        controls.addWidget(self.numbers)
        words.addWidget(self.verdict, 1)
        words.addWidget(self.go_local)
        for row in (controls, words):
            row.setContentsMargins(8, 4 if row is controls else 0, 8, 4)
            row.setSpacing(6)
            layout.addLayout(row)
        self._pages.addWidget(self.charts)
        self._pages.addWidget(self.table)
        layout.addWidget(self._pages, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setFocusProxy(self.more)

    def _choose(self) -> None:
        given = {self.count: "shuffles", self.window_length: "window", self.seed: "seed"}
        changed = {key: box.value() for box, key in given.items() if box is self.sender()}
        shuffling = replace(self._controller.shuffling, keep=self.keep.currentData())
        self._controller.choose(replace(shuffling, **changed))  # type: ignore[arg-type]

    def _go_or_stop(self) -> None:
        controller, shuffling = self._controller, self._controller.shuffling
        if controller.busy:
            controller.stop()
        elif controller.seconds_left:
            controller.choose(shuffling, however_long=True)
        else:  # four times as many halve the errors
            controller.choose(
                replace(shuffling, shuffles=min(4 * shuffling.shuffles, MAX_SHUFFLES))
            )

    def _refresh(self) -> None:
        controller, result, study = self._controller, self._document.result, self._controller.study
        shuffling = controller.shuffling
        for box, value in (
            (self.count, shuffling.shuffles),
            (self.window_length, shuffling.window),
            (self.seed, shuffling.seed),
        ):
            if box.value() != (displayed := min(max(value, box.minimum()), box.maximum())):
                with QSignalBlocker(box):
                    box.setValue(displayed)
        self.keep.setCurrentIndex(self.keep.findData(shuffling.keep))
        self.window_length.setVisible(shuffling.keep == "windows")
        table = result.table if result and not result.table.pair.by_position else None
        self.go_local.setVisible(table is not None and table.mode is not Mode.LOCAL)
        start = tr("Start") if controller.seconds_left else tr("More")
        self.more.setText(tr("Stop") if controller.busy else start)
        self.more.setEnabled(result is not None)
        self.verdict.setText(self._describe() if result else "")
        self.verdict.setEnabled(
            self._document.is_current and (not study or bool(controller.current))
        )
        self.charts.hint = controller.hint
        self.charts.show_stacks(*study.stacks if study else ())
        if (markup := _as_table(study.sections) if study else "") != self._markup:
            self._markup, scrolled = markup, self.table.verticalScrollBar().value()
            self.table.setHtml(markup)
            self.table.verticalScrollBar().setValue(scrolled)
        if self.isVisible():
            hint = "\n\n".join((REASON, REMINDER, tr(_ABOUT_QQ)))
            self._inspector.explain(None, hint, study.cautions if study else ())

    def _describe(self) -> str:
        controller = self._controller
        if controller.error:
            return escape(controller.error)
        if controller.study is None:
            wait = tr("Press Start to shuffle both sequences. It takes about {0}.")
            return (
                tr("Shuffling…")
                if controller.busy
                else wait.format(format_duration(controller.seconds_left))
            )
        found = controller.study.found
        word, sentence = verdict(found)
        said = [sentence, f"{describe_p(found.deciding)}."] if found.deciding else [sentence]
        if (done := len(found.samples[0])) < controller.shuffling.shuffles:
            said.append(tr("So far, {0:,} shuffles.").format(done))
        elif controller.study.cautions:
            said.append(tr("See the warning in the Inspector."))
        return f"<b>{escape(word)}.</b> {escape(' '.join(said))}"


def _whole_box(name: str, tip: str, low: int, high: int) -> QSpinBox:
    box = QSpinBox(minimum=low, maximum=high)
    box.setKeyboardTracking(False)
    describe(box, name, tip)
    return box


def _as_table(sections: list[Section]) -> str:
    def row(cells: tuple[str, ...], tag: str) -> str:
        style = f"padding: {6 if tag == 'th' else 0}px 24px 0 4px"
        tagged = (f'<{tag} align=left style="{style}">{escape(cell)}</{tag}>' for cell in cells)
        return f"<tr>{''.join(tagged)}</tr>"

    rows = (row(cells, "td" if k else "th") for each in sections for k, cells in enumerate(each))
    return f"<table cellspacing=0>{''.join(rows)}</table>"
