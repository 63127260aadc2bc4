"""The button that chooses which kinds of feature are shown."""

from functools import partial

from PySide6.QtWidgets import QMenu, QToolButton

from pairlens.figures.lanes import kinds_of_feature
from pairlens_workbench.annotator import Annotator
from pairlens_workbench.document import Document
from pairlens_workbench.panels.controls import describe


class FeaturesButton(QToolButton):
    def __init__(self, document: Document, annotator: Annotator) -> None:
        super().__init__()
        self._document, self._annotator = document, annotator
        self.setText(self.tr("Features"))
        tip = self.tr("Which of the records' features run along the alignment and the plots.")
        describe(self, self.tr("Features"), tip)
        self.kinds = QMenu(self)
        self.setMenu(self.kinds)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.kinds.aboutToShow.connect(self._list_kinds)
        document.table_changed.connect(self._follow_pair)
        self.hide()

    def _follow_pair(self) -> None:
        result = self._document.result
        self.setVisible(bool(result and any(each.features for each in result.alignment.sequences)))

    def _list_kinds(self) -> None:
        annotator, result = self._annotator, self._document.result
        self.kinds.clear()
        every = self.kinds.addAction(self.tr("&Show Features"))
        every.setCheckable(True)
        every.setChecked(annotator.shows_features)
        every.triggered.connect(lambda shown: annotator.choose(shown, annotator.hidden))
        self.kinds.addSeparator()
        counts = kinds_of_feature(result.alignment.sequences if result else ())
        for kind in sorted(counts, key=str.lower):
            action = self.kinds.addAction(f"{kind.replace('&', '&&')} ({counts[kind]:,})")
            action.setCheckable(True)
            action.setChecked(annotator.is_shown(kind))
            action.setEnabled(annotator.shows_features)
            action.toggled.connect(partial(annotator.show_kind, kind))
