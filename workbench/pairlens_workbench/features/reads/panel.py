"""The verdict on a clone, and the list of its differences."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from pairlens.clones.differences import Difference
from pairlens.formats.reports.clones import difference_in_words
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import plain_label

_MOST_LISTED, _KEY = 2000, Qt.ItemDataRole.UserRole


class DifferencesPanel(QWidget):
    """Confident differences stand above the doubtful ones, and those above the notices."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._listed = document, dict[int, Difference]()
        self.verdict, self.details = plain_label(wraps=True), plain_label(wraps=True)
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.list = QTreeWidget()
        self.list.setHeaderHidden(True)
        self.list.setIndentation(10)
        self.list.setAccessibleName(tr("Differences"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 4)
        for widget in (self.verdict, self.list, self.details):
            layout.addWidget(widget, int(widget is self.list))
        self.list.currentItemChanged.connect(self._choose)
        self.list.itemClicked.connect(self._choose)
        document.overlays.clone_changed.connect(self._refresh)
        document.overlays.difference_chosen.connect(self._describe)

    def _refresh(self) -> None:
        check, self._listed = self._document.overlays.clone, {}
        self.list.clear()
        self.details.clear()
        self.verdict.setText(check.verdict if check else "")
        if check is None:
            return
        for title, is_confident in ((tr("Confident"), True), (tr("Doubtful"), False)):
            if own := [each for each in check.differences if each.confident == is_confident]:
                group = QTreeWidgetItem(self.list, [f"{title} ({len(own):,})"])
                for each in own[:_MOST_LISTED]:
                    position, change, mixed, _, _, protein, *_ = difference_in_words(each)
                    item = QTreeWidgetItem(
                        group, ["  ".join(filter(None, (position, change, protein, mixed)))]
                    )
                    item.setData(0, _KEY, len(self._listed))
                    self._listed[len(self._listed)] = each
        if check.notices:
            group = QTreeWidgetItem(self.list, [tr("Notices")])
            for text in check.notices:
                QTreeWidgetItem(group, [text]).setToolTip(0, plain_tooltip(text))
        self.list.expandAll()

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and (each := self._listed.get(item.data(0, _KEY))):
            self._document.overlays.difference_chosen.emit(each)
        elif item is not None:
            self.details.setText(item.text(0) if item.parent() else "")

    def _describe(self, each: Difference) -> None:
        self.details.setText(", ".join(filter(None, difference_in_words(each))))
