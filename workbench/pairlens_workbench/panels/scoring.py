"""The preset, the mode, the matrix and the gap costs."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QFormLayout, QHBoxLayout, QLabel, QWidget

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS, Settings
from pairlens.errors import PairlensError
from pairlens.figures.scales import number
from pairlens.formats.matrix_files import read_matrix
from pairlens.projects.inputs import A, B
from pairlens.scoring.matrix import NUCLEOTIDE_MATRICES, PROTEIN_MATRICES, Matrix
from pairlens.scoring.scoring import Scoring, default_matrix_name
from pairlens_workbench.document import Document, Message, Tone
from pairlens_workbench.jobs import Job, Jobs
from pairlens_workbench.panels.controls import (
    NumberBox,
    NumberSlider,
    add_choice,
    choice_box,
    heading,
    plain_label,
    score_unit,
)

_PRESETS = {
    "needle": "EMBOSS needle: end to end, with free end gaps.",
    "water": "EMBOSS water: the best local match.",
    "blastp": "The scores of protein BLAST, whose 11/1 is 12/1 here.",
    "blastn": "The scores of nucleotide BLAST, whose 5/2 is 7/2 here.",
    "comet": "The scoring of Comet (1998).",
    "edit": "The edit distance, as a negative score.",
}
_MODES = {
    Mode.GLOBAL: ("Global", "Both sequences end to end. Every gap is charged."),
    Mode.SEMIGLOBAL: ("Semiglobal (free end gaps)", "End to end, but gaps at the ends are free."),
    Mode.FIT: ("Fit (all of A inside B)", "For a primer, a read or a domain in a longer sequence."),
    Mode.LOCAL: ("Local (best stretches)", "The best-matching stretch of each sequence."),
}
_AUTOMATIC, _MATCH, _LOADED, _FILE = "automatic", "match", "loaded", "file"
_LARGEST = 1e6
_EXAMPLE_GAP = 5


class ScoringPanel(QWidget):
    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__()
        self._document, self._job = document, Job(jobs)
        self._loaded: Matrix | None = None
        self._pushing: tuple[str, Settings | None, float] = "", None, 0
        self._build_choices()
        self._build_numbers()
        self._form = form = QFormLayout(self)
        form.setContentsMargins(10, 10, 6, 6)
        form.addRow(heading(self.tr("Scoring")))
        form.addRow(self.tr("Preset"), self.preset)
        form.addRow(self.tr("Mode"), self.mode)
        form.addRow(self.tr("Matrix"), self.matrix)
        self._match_row = QHBoxLayout()
        for widget in (self.match, QLabel(self.tr("Mismatch")), self.mismatch):
            self._match_row.addWidget(widget)
        form.addRow(self.tr("Match"), self._match_row)
        form.addRow(self.tr("Gap open"), self.gap_open)
        form.addRow(self.tr("Extend"), self.gap_extend)
        form.addRow(self.gap_cost)

        self.preset.activated.connect(self._choose_preset)
        self.mode.activated.connect(lambda: self._change(mode=Mode(self.mode.currentData())))
        self.matrix.activated.connect(self._choose_matrix)
        self.match.valueChanged.connect(self._use_match_scores)
        self.mismatch.valueChanged.connect(self._use_match_scores)
        self.gap_open.changed.connect(lambda value: self._change(gap_open=value))
        self.gap_extend.changed.connect(lambda value: self._change(gap_extend=value))
        self.gap_open.slid.connect(partial(self._slide, "gap_open", "gap_extend", min))
        self.gap_extend.slid.connect(partial(self._slide, "gap_extend", "gap_open", max))
        self._job.failed.connect(lambda text: document.say("matrix", Message(text, Tone.ERROR)))
        document.inputs_changed.connect(self._refresh)
        document.table_changed.connect(self._fit_sliders_to_matrix)
        self._refresh()
        self._fit_sliders_to_matrix()

    def _build_choices(self) -> None:
        self.preset = choice_box(
            self.tr("Preset"),
            self.tr("The mode and scoring of a well-known program."),
            *((name, name, self.tr(_PRESETS[name])) for name in PRESETS),
        )
        self.preset.setPlaceholderText(self.tr("Custom"))
        self.mode = choice_box(
            self.tr("Mode"),
            self.tr("Which parts of the sequences must be aligned."),
            *((self.tr(text), str(mode), self.tr(tip)) for mode, (text, tip) in _MODES.items()),
        )
        self.matrix = choice_box(
            self.tr("Matrix"),
            self.tr("What each pair of residues scores. Its rows belong to A."),
            ("", _AUTOMATIC, self.tr("BLOSUM62 for proteins, NUC.4.4 for nucleotides.")),
            (
                self.tr("Match and mismatch"),
                _MATCH,
                self.tr("One score for equal letters, one for unequal."),
            ),
            (self.tr("From a file…"), _FILE, self.tr("In the NCBI or EMBOSS layout, or CSV.")),
        )
        for names, use in (
            (PROTEIN_MATRICES, self.tr("For proteins.")),
            (NUCLEOTIDE_MATRICES, self.tr("For nucleotides.")),
        ):
            self.matrix.insertSeparator(self.matrix.count())
            for name in names:
                add_choice(self.matrix, name, name, use)

    def _build_numbers(self) -> None:
        equal, unequal = (
            self.tr("The score of equal letters."),
            self.tr("The score of unequal letters."),
        )
        self.match = NumberBox(self.tr("Match"), equal, -_LARGEST, _LARGEST, 1)
        self.mismatch = NumberBox(self.tr("Mismatch"), unequal, -_LARGEST, _LARGEST, 1)
        self.match.setValue(5)
        self.mismatch.setValue(-4)
        opening = self.tr("The cost of the first position of a gap. Higher gives fewer gaps.")
        extension = self.tr("The cost of each further position. Higher gives shorter gaps.")
        self.gap_open = NumberSlider(NumberBox(self.tr("Gap open"), opening, 0, _LARGEST, 1))
        self.gap_extend = NumberSlider(NumberBox(self.tr("Gap extend"), extension, 0, _LARGEST, 1))
        self.gap_cost = plain_label()

    def _change(self, **changes: Any) -> None:
        self._use(replace(self._document.inputs.settings, **changes))

    def _use(self, settings: Settings) -> None:
        gesture = self.gap_open.gesture or self.gap_extend.gesture
        self._document.set_inputs(replace(self._document.inputs, settings=settings), gesture)

    def _slide(self, moved: str, other: str, push: Callable[..., float], cost: float) -> None:
        """A slider pushes the other cost along, rather than into a scoring that is refused, and
        lets it come back."""
        settings = self._document.inputs.settings
        if self._pushing[:2] != (moved, settings):
            self._pushing = moved, settings, getattr(settings, other)
        resting = self._pushing[2]
        self._change(**{moved: cost, other: push(cost, resting)})
        self._pushing = moved, self._document.inputs.settings, resting

    def _choose_preset(self) -> None:
        self._use(PRESETS[self.preset.currentData()])

    def _use_match_scores(self) -> None:
        self._change(matrix=None, match_scores=(self.match.value(), self.mismatch.value()))

    def _choose_matrix(self) -> None:
        chosen = self.matrix.currentData()
        self._document.say("matrix", None)
        if chosen == _MATCH:
            self._use_match_scores()
        elif chosen == _FILE:
            self._refresh()
            name, _ = QFileDialog.getOpenFileName(self, self.tr("Open a matrix"))
            if name:
                self._job.submit(
                    self.tr("Reading"), lambda _: read_matrix(Path(name)), self._use_file
                )
        else:
            matrix = {_AUTOMATIC: None, _LOADED: self._loaded}.get(chosen, chosen)
            self._change(matrix=matrix, match_scores=None)

    def _use_file(self, matrix: Matrix) -> None:
        self._change(matrix=matrix, match_scores=None)

    def _list_matrix(self, matrix: Matrix) -> None:
        self._loaded = matrix
        self.matrix.removeItem(self.matrix.findData(_LOADED))
        self.matrix.insertItem(self.matrix.findData(_FILE), matrix.name, _LOADED)

    def _refresh(self) -> None:
        inputs = self._document.inputs
        settings = inputs.settings
        preset = next((name for name, each in PRESETS.items() if each == settings), None)
        self.preset.setCurrentIndex(self.preset.findData(preset) if preset else -1)
        self.mode.setCurrentIndex(self.mode.findData(str(settings.mode)))
        sides = [inputs.is_nucleotide(side) for side in (A, B) if inputs.choices[side]]
        automatic = default_matrix_name(nucleotides=bool(sides) and all(sides))
        self.matrix.setItemText(0, self.tr("Automatic ({0})").format(automatic))
        if isinstance(settings.matrix, Matrix) and settings.matrix is not self._loaded:
            self._list_matrix(settings.matrix)
        matrix = _LOADED if isinstance(settings.matrix, Matrix) else settings.matrix or _AUTOMATIC
        if self.matrix.findData(matrix) < 0:  # a project may name any standard matrix
            add_choice(self.matrix, str(matrix), matrix)
        self.matrix.setCurrentIndex(
            self.matrix.findData(_MATCH if settings.match_scores else matrix)
        )
        self._form.setRowVisible(self._match_row, settings.match_scores is not None)
        if settings.match_scores is not None:
            self.match.show_value(settings.match_scores[0])
            self.mismatch.show_value(settings.match_scores[1])
        self.gap_open.show_value(settings.gap_open)
        self.gap_extend.show_value(settings.gap_extend)
        self.gap_cost.setText(self._spell_out(settings))

    def _spell_out(self, settings: Settings) -> str:
        opening, extension = number(settings.gap_open), number(settings.gap_extend)
        formula = self.tr("A gap of length k costs {0} + (k − 1) × {1}").format(opening, extension)
        try:
            cost = Scoring(None, settings.gap_open, settings.gap_extend).gap_cost(_EXAMPLE_GAP)
        except PairlensError:
            return f"{formula}\n" + self.tr("Extend must not exceed open.")
        return f"{formula}\n" + self.tr("so a gap of {0} costs {1}.").format(
            _EXAMPLE_GAP, number(cost)
        )

    def _fit_sliders_to_matrix(self) -> None:
        unit = score_unit(self._document.result)
        self.gap_open.set_usual(0, 30 * unit, 0.5 * unit)
        self.gap_extend.set_usual(0, 5 * unit, 0.1 * unit)
