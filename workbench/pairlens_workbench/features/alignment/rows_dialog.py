"""Asks which two rows of a multiple alignment to open."""

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from pairlens_workbench.model.translation import tr


class RowsDialog(QDialog):
    """Two combo boxes, for the rows that become A and B."""

    def __init__(self, names: list[str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Choose two rows"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        form, model = QFormLayout(self), QStringListModel(names, self)
        self.rows = QComboBox(), QComboBox()
        for side, box in enumerate(self.rows):
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.setMinimumContentsLength(32)
            box.setModel(model)
            box.setCurrentIndex(side)
            form.addRow("AB"[side], box)
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        form.addRow(self.buttons)
