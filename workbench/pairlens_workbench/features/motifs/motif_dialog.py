"""A dialog for writing or changing one motif."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from pairlens.errors import PatternError
from pairlens.figures.motif_marks import motif_colours, unused_colour
from pairlens.motifs.chance import information
from pairlens.motifs.motif import LARGEST_BONUS, LARGEST_FACTOR, Motif, Number, Weighting
from pairlens.motifs.scan import count_sequences_with
from pairlens.progress import Progress
from pairlens.scoring.encoding import EncodedPair
from pairlens.weighting.occurrences import find_occurrences
from pairlens.weighting.suggestions import suggested_weight
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.labels import format_expected
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.colour_button import ColourButton
from pairlens_workbench.widgets.controls import NumberBox, describe, plain_label
from pairlens_workbench.widgets.job_dialog import JobDialog

_SYNTAX = translatable(
    "x is any residue, [ST] one of those, and {P} any but that. (3) or (2,4) repeats. < and > are "
    "the ends of the sequence. In DNA and RNA, letters are IUPAC codes, sought on both strands."
)


class MotifDialog(JobDialog):
    """Edits a motif. An error in its pattern is reported as it is typed, and so are its hits."""

    def __init__(
        self,
        document: Document,
        controller: MotifController,
        jobs: Jobs,
        motif: Motif | None,
        parent: QWidget,
    ) -> None:
        title = tr("Edit a motif") if motif else tr("Add a motif")
        super().__init__(title, tr("OK"), jobs, parent)
        self._document, self._controller, self._motif = document, controller, motif
        self._suggested: Number | None = None
        found, weighting = document.overlays.occurrences, controller.weighting
        known = motif and (motif.colour or (found and motif_colours(found).get(motif.key)))
        self.pattern = QLineEdit(motif.pattern if motif else "", maxLength=100_000)
        self.pattern.setPlaceholderText(tr("Such as C-x(2,4)-C-x(3)-[LIVM]"))
        self.pattern.setFont(theme.residue_font(self.font()))
        self.pattern.setMinimumWidth(self.fontMetrics().averageCharWidth() * 70)
        self.name = QLineEdit(motif.name if motif else "")
        self.colour = ColourButton(tr("The colour in which the motif is marked."))
        self.colour.show_colour(known or unused_colour(found))
        self.has_weight, self.suggest = (
            QCheckBox(tr("Its &own")),
            QPushButton(tr("&Suggest")),
        )
        most = LARGEST_BONUS if weighting.additive else LARGEST_FACTOR
        self.weight = NumberBox(
            tr("Weight"),
            tr("This motif's own weight, in place of the slider's."),
            weighting.neutral,
            most,
            0.5,
        )
        self.weight.setValue(weighting.weight_of(motif) if motif else weighting.weight)
        self.has_weight.setChecked(bool(motif and motif.weight is not None))
        self.pattern.setAccessibleName(tr("Pattern"))
        self.name.setAccessibleName(tr("Name"))
        describe(
            self.suggest,
            tr("Suggest"),
            tr("Set a weight that is worth the pattern's information content."),
        )
        self.analysis = plain_label(wraps=True)
        self.analysis.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self._lay_out(tr("Plus") if weighting.additive else tr("Times"))
        self.pattern.textChanged.connect(self._check)
        self.weight.valueChanged.connect(lambda: self.has_weight.setChecked(True))
        self.suggest.clicked.connect(self._take_suggestion)
        self._check()
        self.pattern.setFocus()

    def _lay_out(self, verb: str) -> None:
        form, weights, colours = QFormLayout(), QHBoxLayout(), QHBoxLayout()
        for widget in (self.has_weight, plain_label(verb), self.weight, self.suggest):
            weights.addWidget(widget)
        colours.addWidget(self.colour)
        for row in (weights, colours):
            row.addStretch()
        for button in (self.colour, self.suggest):
            button.setAutoDefault(False)
        form.addRow(tr("&Pattern"), self.pattern)
        form.addRow("", self.analysis)
        form.addRow(tr("&Name"), self.name)
        form.addRow(tr("Colour"), colours)
        form.addRow(tr("Weight"), weights)
        self.body.addLayout(form)
        self.body.addWidget(plain_label(tr(_SYNTAX), wraps=True))

    def _written(self) -> Motif:
        pattern, old = self.pattern.text().strip(), self._motif
        weight = self.weight.value() if self.has_weight.isChecked() else None
        motif = replace(old, pattern=pattern) if old else Motif(pattern)
        return replace(
            motif, name=self.name.text().strip(), colour=self.colour.colour, weight=weight
        )

    def _check(self) -> None:
        self.job.cancel()
        self.show_error("")
        self.suggest.setEnabled(False)
        molecule = self._motif.molecule if self._motif else None
        try:
            motif = Motif(self.pattern.text(), molecule=molecule)
        except PatternError as error:
            self.analysis.setText(str(error) if self.pattern.text().strip() else "")
            self.analysis.setStyleSheet("font-weight: bold")
            self.go.setEnabled(False)
            return
        self.go.setEnabled(True)
        self.analysis.setStyleSheet("")
        self.analysis.clear()
        if self._document.shows_all_rows and (alignment := self._document.alignment):
            text = tr("It occurs in {0:,} of the {1:,} rows.")
            self.job.submit(
                tr("Counting motifs"),
                partial(count_sequences_with, alignment.records, [motif]),
                lambda counts: self.analysis.setText(text.format(*counts, len(alignment.rows))),
            )
        elif result := self._document.result:
            work = partial(_try_out, motif, result.table.pair, self._controller.weighting.additive)
            self.job.submit(tr("Finding motifs"), work, self._show_findings)

    def _show_findings(self, analysis: tuple[tuple[object, ...], Number]) -> None:
        text = tr(
            "Hits: {0:,} in A and {1:,} in B, where chance gives {2} and {3}. "
            "It carries {4:.1f} bits."
        )
        self.analysis.setText(text.format(*analysis[0]))
        self._suggested = analysis[1]
        self.suggest.setEnabled(True)

    def _take_suggestion(self) -> None:
        self.has_weight.setChecked(True)
        self.weight.setValue(self._suggested or 0)

    def start(self) -> None:
        self.weight.interpretText()
        motif, old_key = self._written(), self._motif.key if self._motif else None
        if motif.key != old_key and any(
            each.key == motif.key for each in self._controller.weighting.motifs
        ):
            self.show_error(tr("There is a motif called {0} already.").format(motif.key))
            return
        self._controller.replace_motif(old_key, motif)
        self._document.typed.emit()
        self.accept()


def _try_out(
    motif: Motif, pair: EncodedPair, additive: bool, progress: Progress
) -> tuple[tuple[object, ...], Number]:
    found = find_occurrences(pair.a, pair.b, Weighting((replace(motif, on=False),)), progress)
    counts = map(len, found.hits.get(motif.key, ([], [])))
    facts = (
        *counts,
        *map(format_expected, found.expected(motif)),
        information(motif, pair.nucleotides),
    )
    return facts, suggested_weight(
        motif, pair.matrix, nucleotides=pair.nucleotides, additive=additive
    )
