"""The status bar: the features' summaries, and the work under way with its Stop button."""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QStatusBar, QWidget

from pairlens_workbench.framework.panel import PanelArea
from pairlens_workbench.framework.workspace import Workspace
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import ElidedLabel, describe

_SECONDS_BEFORE_SHOWING = 0.25  # quicker work would only make the bar flicker


class StatusBar(QStatusBar):
    """Shows the progress of long jobs, and greys the summaries while they are out of date."""

    def __init__(self, document: Document, jobs: Jobs, workspace: Workspace) -> None:
        super().__init__()
        self._document, self._jobs, self._workspace = document, jobs, workspace
        self.setSizeGripEnabled(False)
        self.setMinimumWidth(1)  # whatever it says, it never widens the window
        self._summaries = {x: _holding(x.widget) for x in workspace.in_area(PanelArea.STATUS)}
        for summary in self._summaries.values():
            self.addWidget(summary)
        self.activity = ElidedLabel()
        self.activity.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Progress"))
        self.progress.setFixedSize(150, 12)
        self.stop = QPushButton(tr("Stop"))
        describe(self.stop, tr("Stop"), tr("Stop the work and keep the last result (Esc)."))
        self.setMinimumHeight(self.stop.sizeHint().height() + 6)
        for widget in (self.activity, self.progress, self.stop):
            self.addPermanentWidget(widget, int(widget is self.activity))
            widget.hide()
        self._label = ""
        self._poll = QTimer(self, interval=80)
        self._poll.timeout.connect(self._show_activity)
        self.stop.clicked.connect(jobs.stop)
        jobs.activity_changed.connect(self._watch)
        document.result_changed.connect(self._watch)
        workspace.changed.connect(self._show_suitable_summaries)
        self._show_suitable_summaries()

    def _show_suitable_summaries(self) -> None:
        for panel, summary in self._summaries.items():
            summary.setVisible(self._workspace.applies(panel))
        self._watch()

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
        document = self._document
        stale = not (document.shows_all_rows or document.result is None or document.is_current)
        for summary in self._summaries.values():
            summary.setEnabled(not (stale and (displayed or not active)))
        label = ""
        if displayed:
            run = displayed[0]
            compiling = run.compiling and run.share == 0
            label = tr("Compiling, on this first use only") if compiling else run.label
            self.activity.setText(f"{label}…")
            self.progress.setRange(0, 1000 if run.share else 0)
            self.progress.setValue(round(1000 * run.share))
        # The plots' hints say what the bar says. Telling them at every poll would slow the work.
        if label != self._label or not active:
            self._label = label
            self._jobs.activity_changed.emit()
        if not active:
            self._poll.stop()


def _holding(summary: QWidget) -> QWidget:
    """Return a holder that is hidden in other layouts, so that a summary can still hide itself."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(summary)
    return holder
