"""Sets an alignment as lines of coloured text, for a word processor."""

from collections.abc import Iterator
from itertools import groupby

from pairlens.errors import LimitError
from pairlens.figures.canvas import MUTED
from pairlens.figures.data import MsaFigureData
from pairlens.figures.figure_rows import FigureRows, RowsContext, lines_of
from pairlens.figures.short_names import short_names
from pairlens.figures.tracks import marks
from pairlens.figures.tracks.mark_lanes import LABEL_SIZE, MAX_LANES, MarkLayout
from pairlens.figures.tracks.runs import Line
from pairlens.figures.tracks.structure import StructureTrack, shown_tracks
from pairlens.formats.writing.rich_text import Look, TextLine
from pairlens.sequences.annotation import MarkShape
from pairlens.sequences.structure import STEM, STRAND

MAX_LETTERS = 2_000_000
_PER_LINE, _LONGEST_NAME = 60, 30
_SIGNS = {MarkShape.TRIANGLE: "▲", MarkShape.STAR: "*", MarkShape.DOT: "●", MarkShape.BAR: "="}
_NOT_AS_TEXT = (
    "tree",
    "logo",
    "conservation",
    "occupancy",
    "confidence",
    "features",
    "motifs",
    "hits",
)
_PLAIN = Look()

Cells = list[tuple[str, Look]]
"""One character and its look for each place on a line."""


def text_lines(context: RowsContext) -> list[TextLine]:
    """Return the blocks of the alignment, with a blank line between them."""
    figure = FigureRows.of(context)
    rows, columns = len(figure.rows.order), figure.column_count
    if rows * columns > MAX_LETTERS:
        raise LimitError(
            f"As coloured text an alignment may have {MAX_LETTERS:,} letters, and this has "
            f"{rows * columns:,}. {MAX_LETTERS // rows:,} columns of these {rows:,} rows would fit."
        )
    if lost := [x for x in _NOT_AS_TEXT if x in context.layers and x in context.settings.show]:
        context.notices.append(f"Text cannot hold these layers: {', '.join(lost)}.")
    return _Setter(figure).lines()


class _Setter:
    """Sets the lines of one figure."""

    def __init__(self, figure: FigureRows) -> None:
        self._figure, self._layers, rows = figure, figure.context.layers, figure.rows
        self._structures = shown_tracks(rows) if "structure" in self._layers else []
        self._has_consensus = isinstance(figure.context.data, MsaFigureData) and (
            "consensus" in self._layers
        )
        names = [*map(rows.name, rows.order), *(each.title for each in self._structures)]
        names += ["Consensus"] if self._has_consensus else []
        self._short = short_names(names, len, _LONGEST_NAME) if "names" in self._layers else {}
        self._name_width = max(map(len, self._short.values()), default=-1) + 1
        sequences = [rows.sequences[row] for row in rows.order]
        numbers = (y for x in sequences for y in (*x.numbering, f"{x.offset + len(x):,}"))
        self._number_width = max(map(len, numbers)) + 1 if "positions" in self._layers else 0

    def lines(self) -> list[TextLine]:
        figure, found = self._figure, list[TextLine]()
        per_line = figure.context.settings.per_line or _PER_LINE
        left, between = self._name_width + self._number_width, self._number_width + 2
        for line in lines_of(figure.stretches, per_line, between, left, 1):
            figure.pulse(0)
            found += [*map(_joined, self._block(line)), []]
        return found[:-1]

    def _block(self, line: Line) -> Iterator[Cells]:
        for track in self._structures:
            yield self._structure(track, line)
        if "ruler" in self._layers:
            yield self._ruler(line)
        yield from self._rows(line)
        yield from self._marks(line)
        if self._has_consensus:
            cells = self._titled("Consensus")
            for run in line:
                _put(cells, run.left, self._figure.summary.consensus[run.part])
            yield cells

    def _titled(self, name: str, italic: int = 0) -> Cells:
        text = self._short.get(name, "")
        return [(x, Look(italic=True) if k < italic else _PLAIN) for k, x in enumerate(text)]

    def _ruler(self, line: Line) -> Cells:
        """Each number ends over its column."""
        cells, numbers = Cells(), self._figure.ruler_numbers
        for run in line:
            for column in (each for each in run.columns if each in numbers):
                if (start := run.x(column + 1) - len(numbers[column])) > len(cells):
                    _put(cells, start, numbers[column], Look(ink=MUTED))
        return cells

    def _structure(self, track: StructureTrack, line: Line) -> Cells:
        """A helix is a row of ~ and a strand an arrow of =, with the label inside if it fits."""
        cells = self._titled(track.title)
        for run in line:
            for element in (each for each in track.elements if run.shared(each.columns)):
                shared, is_arrow = run.shared(element.columns), element.kind in (STRAND, STEM)
                text = ("=" if is_arrow else "~") * len(shared)
                if is_arrow and element.columns[-1 if element.direction > 0 else 0] in shared:
                    text = text[:-1] + ">" if element.direction > 0 else "<" + text[1:]
                if (spare := len(text) - len(element.label)) > 0:
                    start = (spare + (element.direction < 0)) // 2
                    text = text[:start] + element.label + text[start + len(element.label) :]
                _put(cells, run.x(shared.start), text)
        return cells

    def _rows(self, line: Line) -> Iterator[Cells]:
        figure, order = self._figure, list(self._figure.rows.order)
        lines = []
        for row in order:
            name = figure.rows.name(row)
            italic = figure.rows.annotation(row).italic_length(self._short.get(name, ""))
            lines.append(self._titled(name, italic))
        for place, run in enumerate(line):
            is_numbered = not place or run.left - line[place - 1].right > 1
            for row, cells, own in zip(
                order, lines, self._residues(order, run.columns), strict=True
            ):
                first, last = figure.numbers(row, run.columns) if self._number_width else ("", "")
                if is_numbered:
                    _put(cells, run.left - 1 - len(first), first, Look(ink=MUTED))
                _put(cells, run.left, "")
                cells += own
                if last and run is line[-1]:
                    _put(cells, run.right + 1, last, Look(ink=MUTED))
        for name, places in figure.rows.groups(order) if "groups" in self._layers else ():
            for place in places:
                text = f"| {name}" if place == (places[0] + places[-1]) // 2 else "|"
                _put(lines[place], line[-1].right + self._number_width + 1, text)
        yield from lines

    def _residues(self, order: list[int], columns: range) -> list[Cells]:
        """Text has no boxes, so boxed residues are underlined."""
        figure, scheme = self._figure, self._figure.scheme
        looks = [
            Look(ground, ink, bold=index == scheme.bold_index)
            for index, (ground, ink) in enumerate(zip(scheme.palette, scheme.inks, strict=True))
        ]
        (signs, colours), on_a_shade = figure.cells(order, columns), scheme.inks_on_a_shade
        found = [
            [(chr(sign), looks[index]) for sign, index in zip(*own, strict=True)]
            for own in zip(signs.tolist(), colours.tolist(), strict=True)
        ]
        for shape in (MarkShape.SHADE, MarkShape.BOX):
            for colour, cells in marks.cells_of(figure.marks, shape, order, columns).items():
                for line, place in zip(*cells.nonzero(), strict=True):
                    sign, look = found[line][place]
                    if shape is MarkShape.BOX:
                        look = look._replace(underlined=True)
                    else:
                        ink, is_bold = on_a_shade[colours[line, place]]
                        look = Look(marks.shade_colour(colour), ink, is_bold)
                    found[line][place] = sign, look
        return found

    def _marks(self, line: Line) -> Iterator[Cells]:
        def measure(text: str) -> float:
            return (len(text) + 1) / LABEL_SIZE

        layout = MarkLayout.of(self._figure.marks, line, measure, MAX_LANES)
        lanes = [Cells() for _ in range(layout.lanes)]
        for item in layout.items:
            mark, is_symbol = item.placed.mark, item.placed.mark.shape.is_symbol
            look = Look(ink=mark.colour, bold=True) if is_symbol else _PLAIN
            for run in line:
                for column in item.placed.residues.tolist() if is_symbol else item.placed.columns:
                    if column in run.columns:
                        _put(lanes[item.lane], run.x(column), _SIGNS.get(mark.shape, "-"), look)
            if item.label:
                _put(lanes[item.label_lane], item.middle - len(item.label) / 2 + 0.5, item.label)
        yield from lanes


def _put(cells: Cells, place: float, text: str, look: Look = _PLAIN) -> None:
    """Write a text over a line from a place, which may lie beyond its end."""
    start = max(int(place), 0)
    cells += [(" ", _PLAIN)] * (start - len(cells))
    cells[start : start + len(text)] = [(sign, look) for sign in text]


def _joined(cells: Cells) -> TextLine:
    runs = groupby(cells, lambda cell: cell[1])
    return [("".join(sign for sign, _ in run), look) for look, run in runs]
