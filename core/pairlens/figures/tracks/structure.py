"""The track of secondary structure: coils for helices, and arrows for strands and stems."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pairlens.editing.gap_layout import spans_of
from pairlens.figures import palette
from pairlens.figures.canvas import MUTED, Canvas, Pen
from pairlens.figures.diagram import corners_of
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.figures.tracks.runs import Line, Run
from pairlens.sequences.features import Feature, name_of_kind
from pairlens.sequences.structure import (
    ELEMENT_KINDS,
    HELIX,
    STEM,
    STRAND,
    STRUCTURE,
    UNMODELLED,
    features_of_notation,
    has_elements,
    labelled,
)

HEIGHT = 2.05
"""In font sizes: the labels, and the elements under them."""
MIDDLE = 1.5
COLUMN_TRACKS = "SS_cons", "ss_dssp", "ss_pred"
"""The annotation of columns that is secondary structure, in Stockholm and in HH-suite's A3M."""
MAX_TRACKS = 6

_STEM_COLOURS = "#2f68ae", "#e07b16", "#129a7b", "#a64fb5", "#7d8798", "#b8962e"
_LABEL_SIZE = 0.9
_POINTS_A_TURN = 14
_COIL_INSET = 0.22  # columns


class Element(NamedTuple):
    """A helix, a strand or one side of a stem, from its first column to its last."""

    kind: str
    label: str
    columns: range
    direction: int = 1
    colour: str = palette.INK

    def describe(self) -> str:
        return f"{self.label} {name_of_kind(self.kind)}".strip()


@dataclass(frozen=True, eq=False)
class StructureTrack:
    """The secondary structure of one row, or of the columns."""

    title: str
    elements: tuple[Element, ...]
    covered: range
    """The columns whose structure is known. Outside the elements they are loops."""
    missing: tuple[range, ...]
    """The columns of residues that have no coordinates."""
    has_residue: NDArray[np.bool_]
    """An element is drawn paler over the other columns."""
    row: int | None = None

    def draw(self, canvas: Canvas, line: Line, y: float) -> None:
        middle, free = y + MIDDLE * canvas.size, -np.inf
        for run in line:
            self._draw_loops(canvas, run, middle)
        for element in self.elements:
            if not (runs := [run for run in line if run.shared(element.columns)]):
                continue
            for run in runs:
                self._draw_element(canvas, run, element, middle)
            widest = max(runs, key=lambda run: len(run.shared(element.columns)))
            box = widest.box(element.columns, y, 0)
            width = _LABEL_SIZE * canvas.width_of(element.label)
            x = min(
                max(box.x + (box.width - width) / 2, free, line[0].left), line[-1].right - width
            )
            if element.label and free <= x < box.right:
                size = _LABEL_SIZE * canvas.size
                canvas.write(element.label, x, y + 0.5 * canvas.size, size=size)
                free = x + width + 0.25 * canvas.size

    def _draw_loops(self, canvas: Canvas, run: Run, y: float) -> None:
        state = np.zeros(len(run.columns), np.uint8)
        parts = [(self.covered, 1), *((each, 2) for each in self.missing)]
        for columns, value in (*parts, *((each.columns, 0) for each in self.elements)):
            if shared := run.shared(columns):
                state[shared.start - run.columns.start : shared.stop - run.columns.start] = value
        for value, pen in ((1, Pen(MUTED, 0.4)), (2, Pen(MUTED, 0.8, (1, 2)))):
            ends = run.left + np.array(spans_of(state == value)) * run.cell
            canvas.stroke([[(left, y), (right, y)] for left, right in ends], pen)

    def _draw_element(self, canvas: Canvas, run: Run, element: Element, y: float) -> None:
        shared = run.shared(element.columns)
        filled = self.has_residue[shared.start : shared.stop]
        pale = palette.NO_ALIGNMENT
        for mask, colour in ((~filled, pale), (filled, element.colour)):
            for start, stop in spans_of(mask):
                piece = shared[start:stop]
                if element.kind in (STRAND, STEM):
                    _draw_arrow(canvas, run, element, piece, y, colour)
                else:
                    _draw_coil(canvas, run, element, piece, y, colour)

    def describe(self, column: int) -> str:
        if any(column in columns for columns in self.missing):
            return f"{self.title}: {name_of_kind(UNMODELLED)}"
        found = [each.describe() for each in self.elements if column in each.columns]
        return f"{self.title}: {', '.join(found)}" if found else ""


def _draw_arrow(
    canvas: Canvas, run: Run, element: Element, piece: range, y: float, colour: str
) -> None:
    """Only the piece that ends the element has the head."""
    size, way = canvas.size, element.direction
    back, front = (run.x(piece.start), run.x(piece.stop))[::way]
    shaft = 0.15 * size
    if element.columns[-1 if way > 0 else 0] not in piece:
        box = min(back, front), y - shaft, abs(front - back), 2 * shaft
        canvas.polygons(corners_of(box), colour)
        return
    neck, barb = front - way * min(0.6 * size, abs(front - back)), 0.4 * size
    upper = [(back, y - shaft), (neck, y - shaft), (neck, y - barb)]
    lower = [(x, 2 * y - height) for x, height in reversed(upper)]
    canvas.polygons([[*upper, (front, y), *lower]], colour)


def _draw_coil(
    canvas: Canvas, run: Run, element: Element, piece: range, y: float, colour: str
) -> None:
    """Draw a loop for each column, or a bar where the columns are too narrow for loops."""
    reach = (0.38 if element.kind == HELIX else 0.27) * canvas.size
    if run.cell < 0.4 * canvas.size:
        canvas.polygons(corners_of(run.box(piece, y - reach, 2 * reach)), colour)
        return
    turns = np.linspace(0, len(piece), _POINTS_A_TURN * len(piece) + 1)
    # The ends stand back, so that two helices that meet can be told apart.
    start = piece.start + _COIL_INSET * (piece.start == element.columns.start)
    stop = piece.stop - _COIL_INSET * (piece.stop == element.columns.stop)
    pitch = run.cell * (stop - start) / len(piece)
    x = run.x(start) + pitch * (turns + 0.42 * np.sin(2 * np.pi * turns))
    points = np.column_stack((x, y + reach * np.cos(2 * np.pi * turns)))
    canvas.stroke([points], Pen(colour, max(0.09 * run.cell, 0.55) if run.cell < 9 else 0.7))


def structure_tracks(rows: AnnotatedRows) -> Iterator[StructureTrack]:
    """Yield the structures that were attached, those of the columns, and then the rows' own.

    Of the rows of a Stockholm file that have a structure, only the reference shows it if the
    columns have one.
    """
    order = list(rows.order)
    if rows.reference in order:
        order.insert(0, order.pop(order.index(rows.reference)))
    for row in (attached := rows.attached_rows):
        yield _of_row(rows, row, rows.annotation(row).structure)
    notations = [(name, text) for name, text in rows.column_tracks if name in COLUMN_TRACKS]
    for name, text in notations:
        if features := features_of_notation(text):
            yield _of_columns(name, text, features)
    texts = {row: text for row, name, text in rows.residue_tracks if name == "SS"}
    for row in (each for each in order if each not in attached):
        sequence = rows.sequences[row]
        if has_elements(sequence.features):
            yield _of_row(rows, row, sequence.features)
        elif row in texts and (row == rows.reference or not notations):
            yield _of_row(rows, row, features_of_notation(texts[row]), in_record=False)


def shown_tracks(rows: AnnotatedRows, most: int = MAX_TRACKS) -> list[StructureTrack]:
    return list(islice(structure_tracks(rows), most))


def _of_columns(name: str, text: str, features: tuple[Feature, ...]) -> StructureTrack:
    spans = [[range(*span) for span in feature.spans] for feature in features]
    is_rna = features[0].kind == STEM
    fillers = ".,:_-~" if is_rna else "._~"
    is_stated = np.array([sign not in fillers for sign in text])
    return StructureTrack(name, _elements(features, spans), range(len(text)), (), is_stated)


def _of_row(
    rows: AnnotatedRows, row: int, features: tuple[Feature, ...], *, in_record: bool = True
) -> StructureTrack:
    """The spans are positions `in_record`, or else indices of the row's residues."""
    sequence, locate, features = rows.sequences[row], rows.locator(row), labelled(features)

    def extent(indices: range) -> range:
        columns = locate(indices)
        return range(columns[0], columns[-1] + 1) if len(columns) else range(0)

    spans = [
        [extent(sequence.indices_of(x) if in_record else range(*x)) for x in feature.spans]
        for feature in features
    ]
    title, covered, missing = rows.name(row), extent(range(len(sequence))), []
    for feature, own in zip(features, spans, strict=True):
        if feature.kind == STRUCTURE:
            title, covered = title if feature.name in ("", sequence.id) else feature.name, own[0]
        elif feature.kind == UNMODELLED:
            missing += own
    elements = _elements(features, spans)
    return StructureTrack(title, elements, covered, tuple(missing), rows.has_residue(row), row)


def _elements(features: tuple[Feature, ...], spans: list[list[range]]) -> tuple[Element, ...]:
    found, colours = [], cycle(_STEM_COLOURS)
    for feature, own in zip(features, spans, strict=True):
        own = sorted(filter(None, own), key=lambda columns: columns.start)
        if feature.kind == STEM:
            colour = next(colours)
            for columns, prime, way in zip(own, ("", "′"), (1, -1), strict=False):
                found.append(
                    Element(STEM, feature.name and feature.name + prime, columns, way, colour)
                )
        elif own and feature.kind in ELEMENT_KINDS and feature.name:
            found.append(Element(feature.kind, feature.name, range(own[0].start, own[-1].stop)))
    return tuple(sorted(found, key=lambda each: each.columns.start))
