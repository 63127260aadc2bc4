"""The base of the dialogs that work in the background."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QVBoxLayout, QWidget

from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.widgets.controls import plain_label


class JobDialog(QDialog):
    """A dialog whose button starts a job. On an error it stays open, so that the input can be
    corrected."""

    def __init__(self, title: str, verb: str, jobs: Jobs, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.job, self.body = Job(jobs), QVBoxLayout()
        self.error = plain_label(wraps=True)
        self.error.setStyleSheet("font-weight: bold")
        self.error.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go: QPushButton = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        layout = QVBoxLayout(self)
        layout.addLayout(self.body)
        layout.addWidget(self.error)
        layout.addWidget(buttons)
        self.go.setDefault(True)
        buttons.accepted.connect(self.start)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.job.discard)
        self.job.failed.connect(self.show_error)

    def start(self) -> None:
        raise NotImplementedError

    def show_error(self, text: str) -> None:
        self.error.setText(text[:1000])
        self.error.setVisible(bool(text))
