"""Handles unexpected exceptions: keeps the work, writes the log and shows a report to copy."""

import sys
import threading
import traceback
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from pairlens_workbench.model.translation import tr
from pairlens_workbench.system.error_log import log_error
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import plain_label


class CrashHandler(QObject):
    """Receives the exceptions that nothing else caught, from any thread."""

    _met = Signal(object)

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window, self._keep_work = window, keep_work
        self._seen: set[object] = set()
        self._dialog: ErrorReportDialog | None = None
        # Queued, since it may come from any thread, or from the middle of painting.
        self._met.connect(self._deal_with, Qt.ConnectionType.QueuedConnection)

    def watch_the_process(self) -> None:
        sys.excepthook = lambda kind, error, trace: self.report(error)
        threading.excepthook = lambda given: self.report(given.exc_value or given.exc_type())

    def report(self, error: BaseException) -> None:
        """Log and show an error, once for each traceback: a bug in painting would recur with every
        frame."""
        places = tuple((x.filename, x.lineno) for x in traceback.extract_tb(error.__traceback__))
        if (key := (type(error), places)) not in self._seen:
            self._seen.add(key)
            if sys.stderr:
                traceback.print_exception(error)
            self._met.emit(log_error(error))

    def _deal_with(self, logged: tuple[str, object]) -> None:
        report, log = logged
        said = [
            tr("Pairlens met an error of its own. What you last asked for may not have been done."),
            tr("A copy of your work is kept, in case Pairlens does not close properly.")
            if self._keep_work()
            else tr("No copy of your work could be kept, so save it now."),
            tr("This report is also in {0}.").format(log) if log else "",
        ]
        self._dialog = self._dialog or ErrorReportDialog(self._window)
        self._dialog.label.setText(" ".join(said).strip())
        self._dialog.report.appendPlainText(report)
        self._dialog.show()


class ErrorReportDialog(QDialog):
    """Shows the reports of unexpected errors, with a button that copies them."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Unexpected error"))
        self.label, self.report = plain_label(wraps=True), QPlainTextEdit(readOnly=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.report.setAccessibleName(tr("Report"))
        self.report.setFont(theme.residue_font(self.font(), 0.9))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton(tr("&Copy the Report"), buttons.ButtonRole.ActionRole)
        self.copy.clicked.connect(
            lambda: QGuiApplication.clipboard().setText(self.report.toPlainText())
        )
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self.label, self.report, buttons):
            layout.addWidget(widget)
        self.resize(720, 420)
