"""The preset, the mode, the matrix and the gap costs."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLabel, QWidget

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS, Settings
from pairlens.language_model.catalogue import short_title_of
from pairlens.scoring.matrix import NUCLEOTIDE_MATRICES, PROTEIN_MATRICES, Matrix
from pairlens.scoring.scoring import default_matrix_name
from pairlens_workbench.features.scoring.controller import ScoringController
from pairlens_workbench.features.scoring.event_costs import EventCostsForm
from pairlens_workbench.features.scoring.gap_costs import LARGEST, GapCostsForm, beside
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import (
    NumberBox,
    add_choice,
    choice_box,
    describe,
)

_PRESETS = {
    "needle": translatable("EMBOSS needle: end to end, with free end gaps."),
    "water": translatable("EMBOSS water: the best local match."),
    "blastp": translatable(
        "The scoring of protein BLAST. Its gap costs of 11 and 1 are written as 12 and 1 here, "
        "because the cost of opening a gap includes its first position."
    ),
    "blastn": translatable(
        "The scoring of nucleotide BLAST. Its gap costs of 5 and 2 are written as 7 and 2 here, "
        "because the cost of opening a gap includes its first position."
    ),
    "comet": translatable("The scoring of Comet (1998)."),
    "edit": translatable("The edit distance, as a negative score."),
}
_MODES = {
    Mode.GLOBAL: (
        translatable("Global"),
        translatable("Both sequences end to end. Every gap is charged."),
    ),
    Mode.SEMIGLOBAL: (
        translatable("Semiglobal (free end gaps)"),
        translatable("End to end, but gaps at the ends are free."),
    ),
    Mode.FIT: (
        translatable("Fit (all of A inside B)"),
        translatable("For a primer, a read or a domain in a longer sequence."),
    ),
    Mode.LOCAL: (
        translatable("Local (best stretches)"),
        translatable("The best-matching stretch of each sequence."),
    ),
}
_AUTOMATIC, _MATCH, _LOADED, _FILE = "automatic", "match", "loaded", "file"
_OWN, _MAPS = "own:", "maps"
_MAPS_TIP = translatable(
    "Each letter is a repeat unit, which can be duplicated or lost next to an equal one."
)
_MODEL_TIP = translatable(
    "Score each pair of positions by what the protein language model ESM-2 makes of them in their "
    "whole sequences. Distant proteins align far better. You are asked before it is downloaded."
)


class ScoringPanel(QWidget):
    """The form of the Scoring dock. For minisatellite maps it shows the costs of events instead."""

    def __init__(
        self, document: Document, controller: ScoringController, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._document, self._controller = document, controller
        self._commands = commands
        self._loaded: Matrix | None = None
        self._build_choices()
        self._build_numbers()
        self.of_residues, self.events = QWidget(), EventCostsForm(document)
        self._form = form = QFormLayout(self.of_residues)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Matrix"), self.matrix)
        self.language_model = QCheckBox()
        form.addRow(self.language_model)
        self._match_row = beside(self.match, tr("Mismatch"), self.mismatch)
        form.addRow(tr("Match"), self._match_row)
        self.gaps = GapCostsForm(document, form)
        self._top = top = QFormLayout(self)
        top.setContentsMargins(8, 4, 6, 4)
        top.addRow(tr("Preset"), self.preset)
        top.addRow(tr("Mode"), self.mode)
        top.addRow(self.of_residues)
        top.addRow(self.events)
        for label in self.findChildren(QLabel):  # so that the three forms line up
            if label.buddy():
                label.setMinimumWidth(self.fontMetrics().horizontalAdvance(tr("Gap open")))

        self.preset.activated.connect(self._choose_preset)
        self.mode.activated.connect(self._choose_mode)
        self.matrix.activated.connect(self._choose_matrix)
        self.match.valueChanged.connect(self._use_match_scores)
        self.mismatch.valueChanged.connect(self._use_match_scores)
        self.language_model.clicked.connect(commands["model"].trigger)
        self.language_model.clicked.connect(self._show_model)  # it stays off until it is ready
        commands["model"].changed.connect(self._show_model)
        controller.kept_changed.connect(self._list_kept)
        document.inputs_changed.connect(self._refresh)
        self._refresh()

    def _build_choices(self) -> None:
        self.preset = choice_box(
            tr("Preset"),
            tr("The mode and scoring of a well-known program."),
            *((name, name, tr(_PRESETS[name])) for name in PRESETS),
        )
        self.preset.setPlaceholderText(tr("Custom"))
        self.mode = choice_box(
            tr("Mode"),
            tr("Which parts of the sequences must be aligned."),
            *((tr(text), str(mode), tr(tip)) for mode, (text, tip) in _MODES.items()),
            (tr("Minisatellite maps"), _MAPS, tr(_MAPS_TIP)),
        )
        self.matrix = choice_box(
            tr("Matrix"),
            tr("What each pair of residues scores. Its rows belong to A."),
            ("", _AUTOMATIC, tr("BLOSUM62 for proteins, NUC.4.4 for nucleotides.")),
            (
                tr("Match and mismatch"),
                _MATCH,
                tr("One score for equal letters, one for unequal."),
            ),
            (tr("From a file…"), _FILE, tr("In the NCBI or EMBOSS layout, or CSV.")),
        )
        for names, use in (
            (PROTEIN_MATRICES, tr("For proteins.")),
            (NUCLEOTIDE_MATRICES, tr("For nucleotides.")),
        ):
            self.matrix.insertSeparator(self.matrix.count())
            for name in names:
                add_choice(self.matrix, name, name, use)

    def _build_numbers(self) -> None:
        equal, unequal = (
            tr("The score of equal letters."),
            tr("The score of unequal letters."),
        )
        self.match = NumberBox(tr("Match"), equal, -LARGEST, LARGEST, 1)
        self.mismatch = NumberBox(tr("Mismatch"), unequal, -LARGEST, LARGEST, 1)
        self.match.setValue(5)
        self.mismatch.setValue(-4)

    @property
    def _presets(self) -> dict[str, Settings]:
        return PRESETS | {_OWN + name: each for name, each in self._controller.kept.presets.items()}

    def _choose_preset(self) -> None:
        inputs, preset = self._document.inputs, self._presets[self.preset.currentData()]
        settings = replace(preset, embeddings=inputs.settings.embeddings)
        self._document.set_inputs(replace(inputs, settings=settings))

    def _choose_mode(self) -> None:
        chosen, inputs = self.mode.currentData(), self._document.inputs
        settings = (
            inputs.settings if chosen == _MAPS else replace(inputs.settings, mode=Mode(chosen))
        )
        self._document.set_inputs(
            replace(inputs, settings=settings, letters_as_units=chosen == _MAPS)
        )

    def _use_match_scores(self) -> None:
        self._document.change_settings(
            matrix=None, match_scores=(self.match.value(), self.mismatch.value())
        )

    def _choose_matrix(self) -> None:
        chosen = self.matrix.currentData()
        self._document.say("matrix", None)
        if chosen == _MATCH:
            self._use_match_scores()
        elif chosen == _FILE:
            self._refresh()
            self._commands["open_matrix"].trigger()
        elif chosen.startswith(_OWN):
            self._document.use_matrix(self._controller.kept.matrices[chosen.removeprefix(_OWN)])
        else:
            self._document.use_matrix({_AUTOMATIC: None, _LOADED: self._loaded}.get(chosen, chosen))

    def _list_kept(self) -> None:
        kept = self._controller.kept
        _list_own(self.preset, list(kept.presets), len(PRESETS))
        _list_own(self.matrix, list(kept.matrices), self.matrix.findData(_MATCH) + 1)
        self._refresh()

    def _key_of(self, matrix: Matrix | str | None) -> str:
        """Return a matrix's key in the combo box, adding an item for it if there is none."""
        if not isinstance(matrix, Matrix):
            if matrix and self.matrix.findData(matrix) < 0:  # a project may name any standard one
                add_choice(self.matrix, matrix, matrix)
            return matrix or _AUTOMATIC
        if self._controller.kept.matrices.get(matrix.name) == matrix:
            return _OWN + matrix.name
        if matrix is not self._loaded:
            self._loaded = matrix
            self.matrix.removeItem(self.matrix.findData(_LOADED))
            self.matrix.insertItem(self.matrix.findData(_FILE), matrix.name, _LOADED)
        return _LOADED

    def _show_model(self) -> None:
        model, command = self._document.inputs.settings.embeddings, self._commands["model"]
        self.language_model.setText(tr("Language model ({0})").format(short_title_of(model or "")))
        describe(self.language_model, tr("Language model"), tr(_MODEL_TIP))
        self.language_model.setChecked(model is not None)
        self.language_model.setEnabled(command.isEnabled())
        if not command.isEnabled():
            self.language_model.setToolTip(command.toolTip())

    def _refresh(self) -> None:
        self._show_model()
        inputs = self._document.inputs
        settings = replace(inputs.settings, embeddings=None)
        preset = next((name for name, each in self._presets.items() if each == settings), None)
        self.preset.setCurrentIndex(self.preset.findData(preset) if preset else -1)
        of_maps = inputs.is_of_maps
        self.mode.setCurrentIndex(self.mode.findData(_MAPS if of_maps else str(settings.mode)))
        self.mode.setEnabled(not inputs.has_map)
        for row in (self.preset, self.of_residues, self.events):
            self._top.setRowVisible(row, of_maps == (row is self.events))
        automatic = default_matrix_name(nucleotides=inputs.has_nucleotides)
        self.matrix.setItemText(0, tr("Automatic ({0})").format(automatic))
        key = _MATCH if settings.match_scores else self._key_of(settings.matrix)
        self.matrix.setCurrentIndex(self.matrix.findData(key))
        self._form.setRowVisible(self._match_row, settings.match_scores is not None)
        if settings.match_scores is not None:
            self.match.show_value(settings.match_scores[0])
            self.mismatch.show_value(settings.match_scores[1])


def _list_own(box: QComboBox, names: list[str], place: int) -> None:
    for row in reversed(range(box.count())):
        if str(box.itemData(row)).startswith(_OWN):
            box.removeItem(row)
    for row, name in enumerate(sorted(names), place):
        box.insertItem(row, name, _OWN + name)
