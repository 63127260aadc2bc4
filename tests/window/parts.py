"""Gives the parts of a window short names, for tests and benchmarks that reach into it."""

from pairlens_workbench.app.window import Window
from pairlens_workbench.features.alignment.feature import AlignmentFeature
from pairlens_workbench.features.database.feature import DatabaseFeature
from pairlens_workbench.features.minisatellites.feature import MinisatellitesFeature
from pairlens_workbench.features.multiple_alignment.feature import MultipleAlignmentFeature
from pairlens_workbench.features.significance.feature import SignificanceFeature

PANELS = {
    "sequences": "sequences",
    "scoring": "scoring",
    "alignment": "alignment",
    "table": "table",
    "dots": "dots",
    "significance": "significance",
    "stability": "stability",
    "database": "bank",
    "tree": "family",
    "matrix": "matrix",
    "weights": "weights",
    "patterns": "find",
    "automaton": "automaton",
    "all_pairs": "pairs",
    "map_table": "map-table",
    "map_rows": "maps",
    "map_events": "history",
    "map_units": "units",
    "distance": "distance",
    "score": "score",
    "sum_of_pairs": "sum of pairs",
    "ties": "ties",
    "matches": "local",
    "counts": "counts",
    "edits": "hand",
    "motifs": "motifs",
    "confidence": "confidence",
}


class NamedWindow(Window):
    """The main window, with an attribute for each panel in `PANELS` and for some controllers."""

    def __init__(self):
        super().__init__()
        for name, key in PANELS.items():
            setattr(self, name, self.workspace.panels[key].widget)
        self.tabs, self.docks = self.workspace.tabs, self.workspace.docks
        self.alternatives, self.editing = self.context.alternatives, self.context.editing
        self.colours = self.feature(AlignmentFeature).colours
        self.trees = self.feature(MultipleAlignmentFeature).trees
        self.msa = self.feature(MultipleAlignmentFeature).msa
        self.maps = self.feature(MinisatellitesFeature).controller
        self.shuffles = self.feature(SignificanceFeature).controller
        self.search = self.feature(DatabaseFeature).controller

    def feature(self, kind):
        return next(each for each in self.features if isinstance(each, kind))

    @property
    def plot(self):
        return self.workspace.pair_plot

    def show_tab(self, widget):
        panel = self.panel_of(widget)
        self.workspace.show_panel(panel.key, area=panel.area)

    def panel_of(self, widget):
        (panel,) = (each for each in self.workspace.panels.values() if each.widget is widget)
        return panel
