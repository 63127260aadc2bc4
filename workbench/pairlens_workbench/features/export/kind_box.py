"""The box that chooses the kind of figure, with the kinds grouped by what they are drawn from."""

from collections.abc import Collection

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox

from pairlens.allpairs.population import Populations
from pairlens.automata.run import AutomatonRun
from pairlens.databases.request import SearchResult
from pairlens.figures.data import FigureData, MsaFigureData
from pairlens.figures.kinds import KINDS
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.projects.pair_analysis import PairFigureData
from pairlens_workbench.model.translation import tr, translatable
from pairlens_workbench.widgets.controls import choice_box

HEADINGS: dict[type[FigureData], str] = {
    PairFigureData: translatable("Of the pair"),
    MapAlignment: translatable("Of the two maps"),
    MsaFigureData: translatable("Of the multiple alignment"),
    Phylogeny: translatable("Of the tree"),
    SearchResult: translatable("Of the database search"),
    Populations: translatable("Of all pairs of a database"),
    AutomatonRun: translatable("Of the pattern"),
}


def kind_box(offered: Collection[str], asked: str) -> QComboBox:
    """Return a box of the kinds on offer. The group of the one that was asked for comes first."""
    box = choice_box(tr("Figure"), tr("Each kind keeps its own settings."))
    model = box.model()
    assert isinstance(model, QStandardItemModel)
    for data in sorted(HEADINGS, key=lambda each: each is not KINDS[asked].data):
        if names := [name for name in KINDS if name in offered and KINDS[name].data is data]:
            model.appendRow(heading := QStandardItem(tr(HEADINGS[data])))
            (font := heading.font()).setBold(True)
            heading.setFont(font)
            heading.setEnabled(False)
            for name in names:
                box.addItem(KINDS[name].title, name)
    return box
