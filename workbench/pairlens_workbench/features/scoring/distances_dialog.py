"""The pair's edit distance, longest common subsequence and shortest message."""

from dataclasses import replace

from PySide6.QtGui import QTextOption
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPlainTextEdit, QPushButton, QWidget

from pairlens.derivation.distances import Probabilities, find_distances, letters_of
from pairlens.formats.reports.distances import format_distances
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import NumberBox, describe, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog

_LONGEST_LINE = 5000


class DistancesDialog(JobDialog):
    """Shows the distances, for probabilities of a match and an indel that the user can set."""

    def __init__(
        self, document: Document, pair: tuple[Sequence, Sequence], jobs: Jobs, parent: QWidget
    ) -> None:
        super().__init__(tr("Distances"), tr("Align with These Costs"), jobs, parent)
        self._document, self._pair = document, pair
        default, row = Probabilities(), QHBoxLayout()
        self.match = NumberBox(
            tr("Match"), tr("The probability that a column is a match."), 0.001, 0.998, 0.05
        )
        self.indel = NumberBox(
            tr("Indel"),
            tr("The probability that a column is an insertion or a deletion."),
            0.001,
            0.998,
            0.01,
        )
        self.rest, self.text = plain_label(), QPlainTextEdit(readOnly=True)
        self.text.setAccessibleName(self.windowTitle())
        self.text.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        tip = tr("Set the scoring so that the score is minus the message length, in bits.")
        describe(self.go, self.go.text(), tip)
        row.addWidget(QLabel(tr("Probability of:")))
        for box, value in ((self.match, default.match), (self.indel, default.indel)):
            box.setValue(value)
            box.valueChanged.connect(self._measure)
            row.addWidget(QLabel(box.accessibleName()))
            row.addWidget(box)
        row.addWidget(self.rest, 1)
        self.body.addWidget(self.text)
        self.body.addLayout(row)
        self.go.setDefault(False)  # Enter belongs to the number being typed
        for button in self.findChildren(QPushButton):
            button.setAutoDefault(False)
        self.resize(640, 400)
        self._measure()

    @property
    def _probabilities(self) -> Probabilities:
        match, indel = self.match.value(), self.indel.value()
        return Probabilities(match, round(1 - match - indel, 3), indel)

    def _measure(self) -> None:
        pair, given = self._pair, self._probabilities

        def work(progress: Progress) -> str:
            lines = format_distances(find_distances(*pair, given, None, progress)).splitlines()
            return "\n".join(
                x if len(x) <= _LONGEST_LINE else x[:_LONGEST_LINE] + "…" for x in lines
            )

        self.rest.setText(tr("Substitution {0:g}").format(given.substitution))
        self.show_error("")
        self.text.clear()
        self.go.setEnabled(given.substitution > 0)
        self.job.submit(tr("Aligning"), work, self.text.setPlainText)

    def start(self) -> None:
        settings = self._probabilities.settings(letters_of(*self._pair))
        self._document.set_inputs(replace(self._document.inputs, settings=settings))
        self.accept()
