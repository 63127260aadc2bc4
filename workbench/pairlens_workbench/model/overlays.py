"""What one feature computes for the others to draw."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Signal

from pairlens.alignment.columns import Columns
from pairlens.approximate_search.finding import PatternHits
from pairlens.clones.check import CloneCheck
from pairlens.figures.lanes import FeatureLanes
from pairlens.multiple.confidence import Confidence
from pairlens.weighting.occurrences import Match, Occurrences


class Overlays(QObject):
    """Sequence features, motifs, pattern hits and how sure the columns are. None is stored."""

    lanes_changed = Signal()
    occurrences_changed = Signal()
    motif_matches_changed = Signal()
    survival_changed = Signal()
    pattern_hits_changed = Signal()
    confidence_changed = Signal()
    clone_changed = Signal()
    difference_chosen = Signal(object)
    """The user wants to see this difference of the clone."""
    trim_dragged = Signal(int, bool, int)
    """The row of a read, whether the end is its left one, and the columns that it moved by."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.lanes = FeatureLanes(), FeatureLanes()
        """The features, motifs and pattern hits that are marked along A and along B."""
        self.occurrences: Occurrences | None = None
        self.motif_matches: dict[str, list[Match]] = {}
        """How the displayed alignment pairs the occurrences of each shared motif, by its key."""
        self.survival: tuple[Columns, NDArray[np.float64]] | None = None
        """The displayed columns, and for each the share of the stability map in which it is
        kept."""
        self.pattern_hits: PatternHits | None = None
        self.confidence: Confidence | None = None
        """The confidence of the open multiple alignment. It may be that of the edit before."""
        self.clone: CloneCheck | None = None

    def set_clone(self, check: CloneCheck | None) -> None:
        self.clone = check
        self.clone_changed.emit()

    def set_lanes(self, lanes: tuple[FeatureLanes, FeatureLanes]) -> None:
        if any(each.count for each in (*lanes, *self.lanes)):
            self.lanes = lanes
            self.lanes_changed.emit()

    def set_occurrences(self, found: Occurrences | None) -> None:
        self.occurrences = found
        self.occurrences_changed.emit()

    def set_motif_matches(self, matches: dict[str, list[Match]]) -> None:
        if matches != self.motif_matches:
            self.motif_matches = matches
            self.motif_matches_changed.emit()

    def set_survival(self, survival: tuple[Columns, NDArray[np.float64]] | None) -> None:
        if survival is not self.survival:
            self.survival = survival
            self.survival_changed.emit()

    def set_pattern_hits(self, hits: PatternHits | None) -> None:
        if hits is not self.pattern_hits:
            self.pattern_hits = hits
            self.pattern_hits_changed.emit()

    def set_confidence(self, confidence: Confidence | None) -> None:
        if confidence is not self.confidence:
            self.confidence = confidence
            self.confidence_changed.emit()
