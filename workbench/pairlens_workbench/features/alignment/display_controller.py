"""Decides which rows the editor shows, and holds the user's choices of how."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from pairlens.alignment.styles import Style
from pairlens.errors import FigureError
from pairlens.figures.tracks.codons import BY_FEATURES
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.projects.edits import AlignmentEdits
from pairlens.projects.inputs import A, B
from pairlens.projects.view import EditorViewState
from pairlens.sequences.translation import FRAMES
from pairlens_workbench.features.alignment.shown_rows import ShownRows
from pairlens_workbench.model.document import Document

LEAST_ZOOM, MOST_ZOOM = -7, 2


class DisplayController(QObject):
    """Holds the `ShownRows` of the document.

    While a large alignment is being spelled out in the background, the earlier rows stay on screen.
    """

    changed = Signal()
    view_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.view = EditorViewState()
        self.shown: ShownRows | None = None
        self._other_zoom = 0
        self._records = document.inputs.records
        document.layout_changed.connect(self._swap_zoom)
        document.inputs_changed.connect(self._reset_for_new_sequences)
        for changed in (
            document.inputs_changed,
            document.result_changed,
            document.alignment_changed,
            document.layout_changed,
            document.alternatives_changed,
            document.overlays.confidence_changed,
        ):
            changed.connect(self._follow)

    @property
    def is_current(self) -> bool:
        """Whether the rows on screen are the document's, so that they can be edited."""
        if self.shown is None:
            return False
        return (
            self._document.inputs.alignment is None
            or self.shown.alignment is self._document.alignment
        )

    def change(self, **changes: Any) -> None:
        self.show_as(replace(self.view, **changes))

    def use_style(self, style: Style) -> None:
        self.show_as(self.view.with_style(style))

    def show_as(self, view: EditorViewState) -> None:
        self.view = view
        self.shown = self.shown and replace(self.shown, view=view)
        self.changed.emit()
        self.view_changed.emit()

    def restore(self, view: EditorViewState) -> None:
        """Take a project's choices. One that makes no sense gives way to the default."""
        self._other_zoom, dots = 0, view.dots if view.dots in ("reference", "consensus") else "none"
        try:
            view.style.check()
        except FigureError:
            view = replace(view, style=Style())
        if view.translation not in (BY_FEATURES, *map(str, FRAMES)):
            view = replace(view, translation="")
        self.show_as(replace(view, zoom=min(max(view.zoom, LEAST_ZOOM), MOST_ZOOM), dots=dots))

    def _swap_zoom(self) -> None:
        """Each layout keeps its own zoom, since a size that suits 1,000 rows is useless for two."""
        self.view, self._other_zoom = replace(self.view, zoom=self._other_zoom), self.view.zoom

    def _reset_for_new_sequences(self) -> None:
        """Show newly opened sequences in full, since dots or missing columns would mislead."""
        inputs, known = self._document.inputs, self._records
        self._records = inputs.records
        if known is inputs.records:
            return
        pair = inputs.record(A), inputs.record(B)
        if not any(record is old for record in pair for old in known):
            plain = EditorViewState()
            self.view = replace(
                plain,
                wrapped=self.view.wrapped,
                zoom=self.view.zoom,
                hidden_tracks=self.view.hidden_tracks,
                style=self.view.style,
                logo=self.view.logo,
            )
            self.view_changed.emit()

    def show_track(self, key: str, is_shown: bool) -> None:
        hidden = set(self.view.hidden_tracks)
        self.change(hidden_tracks=tuple(sorted(hidden - {key} if is_shown else hidden | {key})))

    def _follow(self) -> None:
        document, edits = self._document, self._document.inputs.alignment
        if edits is None or (document.is_previewing and not document.shows_all_rows):
            self.shown = self._of_pair()
        elif (alignment := document.alignment) is not None:
            self.shown = self._of_alignment(alignment, edits)
        else:
            return
        self.changed.emit()

    def _of_pair(self) -> ShownRows | None:
        if (result := self._document.result) is None:
            return None
        sequences, edits = result.alignment.sequences, self._document.edits
        return ShownRows(
            sequences,
            result.columns.rows,
            (A, B),
            self.view,
            edits,
            pair=result,
            probabilities=self._document.probabilities,
            annotations=self._document.inputs.annotations_of(edits.regions if edits else ()),
        )

    def _of_alignment(self, alignment: MultipleAlignment, edits: AlignmentEdits) -> ShownRows:
        annotations = self._document.inputs.annotations_of(edits.regions)
        shown = partial(
            ShownRows,
            alignment.records,
            alignment.rows,
            view=self.view,
            edits=edits,
            annotations=annotations,
        )
        if self._document.shows_all_rows:
            known = self._document.overlays.confidence
            known = known if known and known.alignment.records == alignment.records else None
            return shown(edits.visible_rows, alignment=alignment, is_whole=True, confidence=known)
        focus, result = self._document.inputs.focus_rows, self._document.result
        fits = result and result.columns.rows == tuple(alignment.rows[row] for row in focus)
        if not fits:
            return shown(focus, alignment=alignment)
        chances = self._document.probabilities
        return shown(focus, alignment=alignment, pair=result, probabilities=chances)
