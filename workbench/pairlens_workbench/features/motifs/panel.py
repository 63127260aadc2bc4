"""The motifs, and the weight that pairing their occurrences earns."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QToolButton, QVBoxLayout, QWidget

from pairlens.figures.scales import number
from pairlens.motifs.motif import LARGEST_BONUS, LARGEST_FACTOR
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.features.motifs.motif_list import MotifList
from pairlens_workbench.features.motifs.row_counts_controller import RowCountsController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.results import score_unit
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import (
    NumberBox,
    NumberSlider,
    choice_box,
    describe,
    on_rename_key,
    plain_label,
    report_visibility,
)

_IN_THE_MENU = ("add_motif", "open_motifs", "prosite", "", "suggest", "same_weight", "", "survey")


class MotifsPanel(QWidget):
    """The list of motifs, with a search field and the slider for their weight."""

    def __init__(
        self,
        document: Document,
        controller: MotifController,
        realigning: RealignController,
        rows: RowCountsController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document, self._controller = document, controller
        self.search = QLineEdit(placeholderText=tr("Search all motifs"), clearButtonEnabled=True)
        self.search.setAccessibleName(self.search.placeholderText())
        self.list, self.more, self.menu = (
            MotifList(document, controller, realigning, rows),
            QToolButton(),
            QMenu(self),
        )
        self.model = choice_box(
            tr("Kind of bonus"),
            tr("What pairing two occurrences of a motif does to their score."),
            (
                tr("Times"),
                False,
                tr("Multiplies their score, which favours occurrences that are alike."),
            ),
            (
                tr("Plus"),
                True,
                tr("Adds to their score, which also helps those that score below 0."),
            ),
        )
        self.model.setMinimumWidth(self.fontMetrics().horizontalAdvance("Times") + 30)
        tip = tr(
            "The weight of all ticked motifs that have none of their own. Times 1 changes nothing."
        )
        self.weight = NumberSlider(NumberBox(tr("Motif weight"), tip, 0, 1, 1))
        self.note = plain_label(wraps=True)
        self.note.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self._fill_menu(commands)
        self._lay_out()

        report_visibility(self, rows.set_active)
        on_rename_key(self.list, self._edit_selected)
        self.search.textChanged.connect(self.list.search)
        self.model.activated.connect(
            lambda: controller.change(controller.weighting.as_additive(self.model.currentData()))
        )
        self.weight.changed.connect(self._choose_weight)
        controller.list_changed.connect(self._refresh)
        for changed in (
            document.result_changed,
            document.overlays.occurrences_changed,
            document.layout_changed,
        ):
            changed.connect(self._refresh)
        self._refresh()

    def _fill_menu(self, commands: Mapping[str, QAction]) -> None:
        controller, menu = self._controller, self.menu
        self.more.setText(tr("More"))
        describe(self.more, tr("More"), tr("Add motifs, or change their weights."))
        self.more.setMenu(menu)
        self.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        edit = menu.addAction(tr("&Edit the Selected Motif…"), self._edit_selected)
        menu.aboutToShow.connect(lambda: edit.setEnabled(self.list.current_motif is not None))
        menu.addAction(tr("&Tick All Listed"), lambda: controller.switch(self.list.listed, True))
        menu.addAction(tr("&Untick All Listed"), lambda: controller.switch(self.list.listed, False))
        self.trim = menu.addAction(tr("&Leave x at the Ends Unweighted"))
        self.trim.setCheckable(True)
        self.trim.triggered.connect(
            lambda on: controller.change(replace(controller.weighting, trim=on))
        )
        for name in ("", *_IN_THE_MENU):
            if name:
                menu.addAction(commands[name])
            else:
                menu.addSeparator()

    def _edit_selected(self) -> None:
        if (motif := self.list.current_motif) is not None:
            self.list.edit_asked.emit(motif)

    def _lay_out(self) -> None:
        above, below, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        above.addWidget(self.search, 1)
        above.addWidget(self.more)
        below.addWidget(self.model)
        below.addWidget(self.weight, 1)
        layout.setContentsMargins(6, 6, 6, 2)
        layout.setSpacing(4)
        layout.addLayout(above)
        layout.addWidget(self.list, 1)
        layout.addLayout(below)
        layout.addWidget(self.note)

    def _choose_weight(self, weight: float) -> None:
        self._controller.change(
            replace(self._controller.weighting, weight=weight), self.weight.gesture
        )

    def _refresh(self) -> None:
        weighting, unit = self._controller.weighting, score_unit(self._document.result)
        self.model.setCurrentIndex(weighting.additive)
        self.trim.setChecked(weighting.trim)
        with QSignalBlocker(self.weight.box):
            self.weight.box.setRange(
                weighting.neutral, LARGEST_BONUS if weighting.additive else LARGEST_FACTOR
            )
        self.weight.set_slider_range(
            *((0, 100 * unit, unit) if weighting.additive else (1, 10, 0.1))
        )
        self.weight.show_value(weighting.weight)
        result = self._document.result
        pair, what = result and result.table.pair, tr("Motif weights")
        reason = pair.reason_to_need_letters(what) if pair else ""
        if pair and pair.model:
            reason = pair.unavailable_reason(what)
        for widget in (self.model, self.weight):
            widget.setEnabled(not reason)
            widget.setVisible(not self._document.shows_all_rows)
        if self._document.shows_all_rows:
            self.note.setText(tr("The ticked motifs are underlined in every row."))
        else:
            self.note.setText(reason or self._describe())

    def _describe(self) -> str:
        result, found = self._document.result, self._document.overlays.occurrences
        if result is None or found is None:
            return ""
        if found.shared_motifs and all(
            each.motif.weight is not None for each in found.shared_motifs
        ):
            return tr("Each shared motif has its own weight, so the slider changes nothing.")
        if result.plain is not None:
            text = tr(
                "The dashed path is the best alignment without weights, and scores {0}. Ties and "
                "margins are not available with weights."
            )
            return text.format(number(result.plain.alignment.score))
        if not found.shared_motifs:
            return tr("A and B share no ticked motif, so no weight changes the score.")
        if self._controller.weighting.in_force and self._document.is_current:
            return tr(
                "No shared motif scores above 0, so multiplying its score gains nothing. Change "
                "Times to Plus to add a bonus instead."
            )
        return tr("Raise the weight to favour pairing the shared motifs.")
