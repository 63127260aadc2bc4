"""The figures of the alignment, and the work under way with its Stop button."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QLabel, QProgressBar, QPushButton, QStatusBar

from pairlens.figures.scales import number
from pairlens_workbench.document import Document
from pairlens_workbench.jobs import Jobs
from pairlens_workbench.map_aligner import MapAligner
from pairlens_workbench.panels.controls import describe, plain_label
from pairlens_workbench.results import PairResult
from pairlens_workbench.words import literal_tip

_SECONDS_BEFORE_SHOWING = 0.25  # quicker work would only make the bar flicker
_FIGURES = {
    "Score": "The sum of the pairs' scores, less the cost of the gaps.",
    "Identity": "Columns with the same residue twice, out of all columns, as in EMBOSS.",
    "Similarity": "Columns whose pair scores above 0, out of all columns.",
    "Gaps": "Columns with a gap, out of all columns. Free end gaps count too.",
}


class StatusBar(QStatusBar):
    def __init__(self, document: Document, jobs: Jobs, maps: MapAligner) -> None:
        super().__init__()
        self._document, self._jobs, self._maps = document, jobs, maps
        self.setSizeGripEnabled(False)
        self.figures = {name: QLabel() for name in _FIGURES}
        for name, label in self.figures.items():
            label.setToolTip(literal_tip(self.tr(_FIGURES[name])))
            label.setContentsMargins(8, 0, 12, 0)
            self.addWidget(label)
        self.distance = QLabel()
        self.insertWidget(0, self.distance)
        maps.changed.connect(self._show_distance)
        self.activity = plain_label()
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(self.tr("Progress"))
        self.progress.setFixedSize(150, 12)
        self.stop = QPushButton(self.tr("Stop"))
        describe(
            self.stop, self.tr("Stop"), self.tr("Stop the work and keep the last result (Esc).")
        )
        self.setMinimumHeight(self.stop.sizeHint().height() + 6)
        for widget in (self.activity, self.progress, self.stop):
            self.addPermanentWidget(widget)
            widget.hide()
        self._poll = QTimer(self, interval=80)
        self._poll.timeout.connect(self._show_activity)
        self.stop.clicked.connect(jobs.stop)
        jobs.activity_changed.connect(self._watch)
        document.result_changed.connect(self._show_figures)

    def _show_figures(self) -> None:
        texts = [""] * len(self.figures)
        if (result := self._document.result) is not None:
            alignment, length = result.alignment, result.alignment.length
            texts = [f"<b>{number(alignment.score)}</b>{self._standing(result)}"] + [
                f"<b>{100 * count / max(length, 1):.1f} %</b> ({count:,}/{length:,})"
                for count in (alignment.identity, alignment.similarity, alignment.gaps)
            ]
        for (name, label), text in zip(self.figures.items(), texts, strict=True):
            label.setText(text and f"{self.tr(name)} {text}")
        self._watch()

    def _show_distance(self) -> None:
        found, text = self._maps.alignment, self.tr("Distance <b>{0}</b>")
        self.distance.setText(text.format(number(found.distance)) if found else "")
        self.distance.setContentsMargins(8 * bool(found), 0, 0, 0)

    def _standing(self, result: PairResult) -> str:
        alignment, parts = result.alignment, []
        if result.plain is not None:
            plain, bonus = number(alignment.score - alignment.bonus), number(alignment.bonus)
            parts.append(self.tr("{0} + {1} for motifs").format(plain, bonus))
        if result.displayed.gap_layout is not None:
            shortfall = result.optimal_score - alignment.score
            below = self.tr("{0} below the optimum").format(number(shortfall))
            parts.append(below if shortfall else self.tr("optimal"))
        return f" ({', '.join(parts)})" if parts else ""

    def _watch(self) -> None:
        if not self._poll.isActive():
            self._poll.start()

    def _show_activity(self) -> None:
        active = self._jobs.active
        now = time.monotonic()
        long = [run for run in active if now - run.submitted > _SECONDS_BEFORE_SHOWING]
        # Once shown it stays through a change of run, so that Stop does not slip from the pointer.
        displayed = long or (active if self.stop.isVisible() else [])
        for widget in (self.activity, self.progress, self.stop):
            widget.setVisible(bool(displayed))
        stale = self._document.result is not None and not self._document.is_current
        for figure in self.figures.values():
            figure.setEnabled(not (stale and (displayed or not active)))
        if displayed:
            run = displayed[0]
            compiling = run.compiling and run.share == 0
            label = (
                self.tr("Compiling, on this first use only") if compiling else self.tr(run.label)
            )
            self.activity.setText(f"{label}…")
            self.progress.setRange(0, 1000 if run.share else 0)
            self.progress.setValue(round(1000 * run.share))
        if displayed or not active:
            self._jobs.activity_changed.emit()  # the plots' hints say what the bar says
        if not active:
            self._poll.stop()
