"""Lists the least sure stretches of a multiple alignment, each with the realignment proposed."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QPlainTextEdit,
    QSpinBox,
    QTreeView,
    QVBoxLayout,
    QWidget,
)

from pairlens.alignment.colours import colour_schemes
from pairlens.language_model.catalogue import short_title_of
from pairlens.multiple.confidence import SURE, Confidence
from pairlens.multiple.proposals import Proposal
from pairlens_workbench.features.confidence.controller import ConfidenceController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_share, format_span
from pairlens_workbench.model.selection import Selection
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.controls import (
    describe,
    plain_label,
    report_visibility,
    text_button,
)
from pairlens_workbench.widgets.sorted_list import Index, Role, RowsModel

_ROWS_PREVIEWED, _NAME_LENGTH = 60, 10
_CALIBRATION_TIP = translatable(
    "Confidence is calibrated on the cores of protein structures and on RNA families. In a loop "
    "that differs between the structures there may be no right answer, and it is too high there."
)


class _Stretches(RowsModel[tuple[str, str, str]]):
    def data(self, index: Index, role: int = 0) -> Any:
        return self.rows[index.row()][index.column()] if role == Role.DisplayRole else None

    def show_rows(self, rows: Any) -> None:
        """Keep the selection while only the proposals arrive."""
        rows = list(rows)
        if [row[0] for row in rows] != [row[0] for row in self.rows]:
            super().show_rows(rows)
        elif rows != self.rows:
            self.rows = rows
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, 2))


class ConfidencePanel(QWidget):
    """Says how sure the alignment is and where to look, and trims what is not."""

    def __init__(self, document: Document, controller: ConfidenceController) -> None:
        super().__init__()
        self._document, self._controller = document, controller
        self.summary, self.legend = plain_label(wraps=True), QLabel(_legend(), wordWrap=True)
        self.summary.setToolTip(tr(_CALIBRATION_TIP))
        self.start = text_button(tr("Judge Them"), tr("Compare the rows, however long it takes."))
        self.model = _Stretches([tr("Columns"), tr("Sure"), tr("If realigned")])
        self.stretches = QTreeView(rootIsDecorated=False, uniformRowHeights=True)
        self.stretches.setModel(self.model)
        self.stretches.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        describe(
            self.stretches,
            tr("Least sure stretches"),
            tr("The stretch with the most pairs in doubt comes first. Click one to go there."),
        )
        self.preview = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.preview.setFont(theme.residue_font(self.font(), 0.9))
        self.preview.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.preview.setAcceptDrops(False)
        describe(self.preview, tr("Proposal"), tr("The stretch and its flanks, as proposed."))
        self.adopt = text_button(tr("Adopt the Proposal"), tr("Realign this stretch as shown."))
        self.least = QSpinBox(minimum=1, maximum=100, value=round(100 * SURE), suffix=" %")
        describe(self.least, tr("Least confidence"), tr("Columns below this are trimmed away."))
        self.trim = text_button(tr("Trim a Copy"), tr("Open a copy without the unsure columns."))
        self.kept = plain_label(wraps=True)
        self._lay_out()
        self.start.clicked.connect(lambda: controller.start())
        self.stretches.selectionModel().selectionChanged.connect(self._go_to_stretch)
        self.stretches.clicked.connect(self._go_to_stretch)
        self.adopt.clicked.connect(self._adopt)
        self.least.valueChanged.connect(self._refresh)
        self.trim.clicked.connect(lambda: controller.trim_a_copy(self.least.value() / 100))
        controller.changed.connect(self._refresh)
        document.colours_changed.connect(self._refresh)
        report_visibility(self, controller.set_active)
        self._refresh()

    def _lay_out(self) -> None:
        layout, trimming = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(8, 6, 8, 6)
        layout.setSpacing(5)
        for widget in (self.summary, self.start, self.legend):
            layout.addWidget(widget)
        for view in (self.stretches, self.preview):
            view.setMinimumHeight(50)
            layout.addWidget(view, 1)
        layout.addWidget(self.adopt, 0, Qt.AlignmentFlag.AlignLeft)
        for control in (self.trim, QLabel(tr("at")), self.least):
            trimming.addWidget(control)
        trimming.addStretch()
        layout.addLayout(trimming)
        layout.addWidget(self.kept)

    @property
    def _chosen(self) -> int | None:
        rows = [index.row() for index in self.stretches.selectedIndexes()]
        return rows[0] if rows and rows[0] < len(self._controller.stretches) else None

    @property
    def _proposal(self) -> Proposal | None:
        chosen, controller = self._chosen, self._controller
        if chosen is None or chosen >= len(controller.proposals) or not controller.confidence:
            return None
        return controller.proposals[chosen]

    def _refresh(self) -> None:
        controller, found = self._controller, self._document.overlays.confidence
        text, kept, count = controller.note, "", 0
        if found is not None:
            text = " ".join((_summary(found), *found.notices))
            if not controller.stretches:
                text += " " + tr("No stretch is in doubt.")
            stays, filled = ~found.below(self.least.value() / 100), found.alignment.occupancy
            count, share = int(stays.sum()), 100 * filled[stays].sum() / filled.sum()
            kept = tr("That keeps {0:,} of {1:,} columns.\nThey hold {2:.0f} % of the residues.")
            kept = kept.format(count, len(stays), share)
        self.summary.setText(text)
        self.kept.setText(kept)
        self.start.setVisible(controller.can_start)
        self.legend.setVisible(bool(self._document.colour_scheme.by_confidence))
        self.trim.setEnabled(controller.confidence is not None and count > 0)
        self.model.show_rows(
            (format_span(x.columns.start + 1, x.columns.stop), format_share(x.confidence), outcome)
            for x, outcome in zip(controller.stretches, self._outcomes(), strict=True)
        )
        self._show_proposal()

    def _outcomes(self) -> list[str]:
        controller = self._controller
        known = [
            tr("{0:.0f} % surer").format(100 * (round(each.after, 2) - round(each.before, 2)))
            if each
            else tr("no better")
            for each in controller.proposals
        ]
        return known + ["…" * controller.is_proposing] * (len(controller.stretches) - len(known))

    def _show_proposal(self) -> None:
        proposal, edits = self._proposal, self._document.inputs.alignment
        for widget in (self.preview, self.adopt):
            widget.setVisible(proposal is not None)
        if proposal is not None and edits is not None:
            new, part = proposal.alignment, slice(proposal.columns.start, proposal.columns.stop)
            text = "\n".join(
                f"{new.ids[row]:{_NAME_LENGTH}.{_NAME_LENGTH}} {new.rows[row][part]}"
                for row in edits.visible_rows[:_ROWS_PREVIEWED]
            )
            if text != self.preview.toPlainText():
                self.preview.setPlainText(text)

    def _go_to_stretch(self) -> None:
        if (chosen := self._chosen) is not None and (edits := self._document.inputs.alignment):
            columns = self._controller.stretches[chosen].columns
            block = Selection.of_rows(edits.visible_rows, columns)
            self._document.select_block(block.within(len(edits.regions), self._document.width))
        self._show_proposal()

    def _adopt(self) -> None:
        if (proposal := self._proposal) is not None:
            self._controller.adopt(proposal)


def _summary(found: Confidence) -> str:
    model = found.alignment.settings.embeddings
    judge = short_title_of(model) if model else found.alignment.scaled_scoring.matrix.name
    text = tr("Judged by {0}, {1} of the pairs of residues are expected to be right.")
    return text.format(judge, format_share(found.mean))


def _legend() -> str:
    ink = theme.INK.name()
    return " ".join(
        f"<span style='background:{colour}; color:{ink}; white-space:pre'> {span[:-2]} </span>"
        for span, colour in colour_schemes()["Confidence"].confidence_keys()
    )
