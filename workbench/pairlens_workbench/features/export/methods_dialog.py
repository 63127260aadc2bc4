"""Shows the methods paragraph, to be read, changed and copied."""

from collections.abc import Callable

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from pairlens.progress import Progress
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.job_dialog import JobDialog


class MethodsDialog(JobDialog):
    """Shows a paragraph that is written in the background. Its button copies the text."""

    def __init__(self, write: Callable[[Progress], str], jobs: Jobs, parent: QWidget) -> None:
        super().__init__(tr("Methods paragraph"), tr("Copy"), jobs, parent)
        self.resize(600, 260)
        self.text = QPlainTextEdit(tabChangesFocus=True)
        self.text.setAccessibleName(self.windowTitle())
        self.body.addWidget(self.text)
        self.go.setEnabled(False)
        self.job.submit(tr("Describing"), write, self._show)

    def _show(self, paragraph: str) -> None:
        self.text.setPlainText(paragraph.strip())
        self.go.setEnabled(True)
        self.go.setFocus()

    def start(self) -> None:
        QGuiApplication.clipboard().setText(self.text.toPlainText())
        self.accept()
