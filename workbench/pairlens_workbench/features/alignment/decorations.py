"""Gathers the tracks, the marks and the tree that suit the rows on screen."""

from collections.abc import Callable, Mapping

from pairlens.figures.row_marks import RowMark
from pairlens_workbench.features.alignment.alignment_tree_controller import AlignmentTreeController
from pairlens_workbench.features.alignment.annotation_controller import AnnotationController
from pairlens_workbench.features.alignment.cells import CellSize
from pairlens_workbench.features.alignment.column_tracks import column_tracks, ruler_track
from pairlens_workbench.features.alignment.comparison_controller import ComparisonController
from pairlens_workbench.features.alignment.pair_tracks import pair_tracks
from pairlens_workbench.features.alignment.read_tracks import clone_tracks, trace_track
from pairlens_workbench.features.alignment.shared_tracks import marks_track, structure_tracks
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.features.alignment.tracks import RowTrack, TrackSet, spacer
from pairlens_workbench.features.alignment.translation_track import translation_track
from pairlens_workbench.features.alignment.tree_lines import TreeLines
from pairlens_workbench.framework.context import Context


class RowDecorations:
    """The `Decorations` of the editor, from the controllers that compute them."""

    def __init__(
        self,
        context: Context,
        annotations: AnnotationController,
        comparison: ComparisonController,
        trees: AlignmentTreeController,
    ) -> None:
        self._document, self._alternatives = context.document, context.alternatives
        self._annotations, self._comparison, self._trees = annotations, comparison, trees
        self._tree: tuple[object, TreeLines | None] = None, None

    def connect(self, lay_out: Callable[[], None]) -> None:
        """Call `lay_out` whenever any of the decorations changes."""
        document = self._document
        for changed in (
            document.overlays.lanes_changed,
            document.overlays.survival_changed,
            self._annotations.marks_changed,
            self._comparison.changed,
            self._trees.changed,
            document.overlays.clone_changed,
        ):
            changed.connect(lay_out)

    def tracks(self, shown: ShownRows, cell: CellSize, text_height: int) -> TrackSet:
        if self._is_clone(shown):
            ruler = ruler_track(shown, text_height)
            return clone_tracks(shown, self._document.overlays.clone, ruler, cell, text_height)
        if shown.is_whole:
            found = self._comparison.found
            return column_tracks(
                shown,
                self._document.block.row,
                found.differing if found else None,
                cell,
                text_height,
            )
        own = self._pair_tracks(shown, cell, text_height)
        structures = structure_tracks(shown, text_height)
        between_blocks = spacer(text_height // 2 if structures else 0)
        return own._replace(
            above=(*structures, *own.above),
            below=(marks_track(shown, cell, text_height), *own.below, between_blocks),
        )

    def _is_clone(self, shown: ShownRows) -> bool:
        document = self._document
        return shown.is_whole and document.shows_reads and shown.alignment is document.alignment

    def row_track(self, shown: ShownRows, cell: CellSize, text_height: int) -> RowTrack | None:
        if self._is_clone(shown):
            return trace_track(shown, cell, text_height)
        is_wanted = shown.view.translation and shown.nucleotides and cell.font and shown.width
        return translation_track(shown, text_height) if is_wanted else None

    def _pair_tracks(self, shown: ShownRows, cell: CellSize, text_height: int) -> TrackSet:
        if shown.pair is None:
            return TrackSet(above=(spacer(text_height),), below=(spacer(text_height),))
        return pair_tracks(
            self._document,
            shown.pair,
            shown.probabilities,
            cell,
            has_margins=self._alternatives.has_track,
            has_probabilities=self._alternatives.shows_probabilities,
        )

    def row_marks(self, shown: ShownRows) -> Mapping[int, list[RowMark]]:
        is_current = shown.is_whole and shown.alignment is self._document.alignment
        return self._annotations.row_marks if is_current else {}

    def tree(self, shown: ShownRows) -> TreeLines | None:
        phylogeny = self._trees.phylogeny if shown.view.shows_tree else None
        if (subject := (phylogeny, shown.order, shown.is_whole)) != self._tree[0]:
            self._tree = subject, TreeLines.beside(phylogeny, shown)
        return self._tree[1]
