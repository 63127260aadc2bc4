"""The events between two maps, and the legend of their units."""

from collections import Counter

from PySide6.QtCore import QObject, QSignalBlocker, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from pairlens.figures.scales import number
from pairlens.figures.units import UnitPainter
from pairlens.scoring.decimals import THOUSAND
from pairlens.sequences.maps import legend_of
from pairlens_workbench.features.minisatellites.controller import MapController
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme


class MapLists(QObject):
    """Fills two lists from the controller: `events` and `units`."""

    def __init__(self, maps: MapController) -> None:
        super().__init__(maps)
        self._maps = maps
        self.events = self._add(tr("History"), "", tr("Event"), tr("Cost"))
        self.units = self._add(tr("Units"), tr("Unit"), tr("In A"), tr("In B"), tr("DNA"))
        self.events.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.events.currentItemChanged.connect(self._go_to)
        maps.changed.connect(self._list)
        maps.stepped.connect(self._follow_step)

    def _add(self, name: str, *titles: str) -> QTreeWidget:
        listing = QTreeWidget()
        listing.setRootIsDecorated(False)
        listing.setUniformRowHeights(True)
        listing.setHeaderLabels(titles)
        listing.setAccessibleName(name)
        listing.setFrameShape(QFrame.Shape.NoFrame)
        listing.header().setStretchLastSection(False)
        listing.header().setMinimumSectionSize(20)
        listing.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

        return listing

    def _list(self) -> None:
        with QSignalBlocker(self.events):
            self.events.clear()
        self.units.clear()
        if (found := self._maps.alignment) is None:
            return
        rows = [["", tr("Start"), ""]] + [
            [str(step), event.describe(), number(event.cost / THOUSAND)]
            for step, event in enumerate(found.events, 1)
        ]
        self.events.addTopLevelItems([QTreeWidgetItem(row) for row in rows])
        counts, legend = [Counter(each.units) for each in found.maps], dict(legend_of(found.maps))
        for name, colour in UnitPainter(found.maps).colours.items():
            item = QTreeWidgetItem([name, *(str(x[name]) for x in counts), legend.get(name, "")])
            item.setData(0, Qt.ItemDataRole.DecorationRole, QColor(colour))
            item.setFont(3, theme.residue_font(self.units.font()))
            self.units.addTopLevelItem(item)
        self.units.setColumnHidden(3, not legend)

    def _go_to(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and (step := self.events.indexOfTopLevelItem(item)) != self._maps.step:
            self._maps.go_to(step)

    def _follow_step(self) -> None:
        if item := self.events.topLevelItem(self._maps.step):
            self.events.setCurrentItem(item)
