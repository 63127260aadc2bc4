"""The button that chooses which kinds of feature are shown."""

from functools import partial

from PySide6.QtWidgets import QMenu, QToolButton

from pairlens.figures.lanes import kinds_of_feature
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.controls import describe


class FeaturesButton(QToolButton):
    """A button with a menu of the kinds of feature. It is hidden if A and B have none."""

    def __init__(self, document: Document, annotations: AnnotationController) -> None:
        super().__init__()
        self._document, self._annotations = document, annotations
        self.setText(tr("Features"))
        tip = tr("Which of the records' features run along the alignment and the plots.")
        describe(self, tr("Features"), tip)
        self.kinds = QMenu(self)
        self.setMenu(self.kinds)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.kinds.aboutToShow.connect(self._list_kinds)
        document.table_changed.connect(self._follow_pair)
        annotations.marks_changed.connect(self._follow_pair)
        self.hide()

    @property
    def _sequences(self) -> tuple[Sequence, ...]:
        alignment, result = self._document.alignment, self._document.result
        return alignment.records if alignment else result.alignment.sequences if result else ()

    def _follow_pair(self) -> None:
        self.setVisible(any(each.features for each in self._sequences))

    def _list_kinds(self) -> None:
        annotations = self._annotations
        self.kinds.clear()
        every = self.kinds.addAction(tr("&Show Features"))
        every.setCheckable(True)
        every.setChecked(annotations.shows_features)
        every.triggered.connect(lambda shown: annotations.choose(shown, annotations.hidden))
        self.kinds.addSeparator()
        counts = kinds_of_feature(self._sequences)
        for kind in sorted(counts, key=str.lower):
            action = self.kinds.addAction(f"{kind.replace('&', '&&')} ({counts[kind]:,})")
            action.setCheckable(True)
            action.setChecked(annotations.is_shown(kind))
            action.setEnabled(annotations.shows_features)
            action.toggled.connect(partial(annotations.show_kind, kind))
