"""The data that figures are drawn from. Each kind of figure takes one of these types."""

from dataclasses import dataclass, field

from pairlens.allpairs.population import Populations
from pairlens.automata.run import AutomatonRun
from pairlens.cache import Lazy
from pairlens.databases.request import SearchResult
from pairlens.figures.tracks.rows import AnnotatedRows
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.motifs.motif import Weighting
from pairlens.multiple.confidence import Confidence
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.projects.pair_analysis import PairFigureData
from pairlens.projects.view import ViewState
from pairlens.sequences.annotation import Annotations

_LONG_FREE_ENDS = 120


@dataclass(frozen=True, slots=True, eq=False)
class MsaFigureData:
    """A multiple alignment, with all that is displayed with it."""

    alignment: MultipleAlignment
    confidence: Lazy[Confidence]
    tree: Lazy[Phylogeny]
    order: tuple[int, ...] | None = None
    """The rows that are shown, from top to bottom. By default all are, in their own order."""
    view: ViewState = ViewState()
    reference: int | None = None
    annotations: Annotations = field(default_factory=dict)
    motifs: Weighting | None = None

    @property
    def is_clone(self) -> bool:
        first, *others = self.alignment.records
        return (self.reference == 0 or not first.as_read) and all(each.as_read for each in others)


RowsData = PairFigureData | MsaFigureData
"""The data of a figure that is an alignment."""

FigureData = (
    PairFigureData
    | MsaFigureData
    | MapAlignment
    | Phylogeny
    | SearchResult
    | Populations
    | AutomatonRun
)


def annotated_rows(data: RowsData) -> AnnotatedRows:
    if isinstance(data, PairFigureData):
        return AnnotatedRows.of_pair(data.displayed, data.annotations)
    order = data.order or range(len(data.alignment.rows))
    if data.is_clone and 0 not in order:  # the editor shows it as a track
        order = (0, *order)
    return AnnotatedRows.of(data.alignment, order, data.annotations, data.reference)


def default_columns(data: FigureData) -> tuple[int, int]:
    """Return the columns that are drawn unless others are chosen. Where the free ends of a pair
    outweigh the rest, as they do for a read in its gene, they are left out. So is what
    lies beyond the reads of a clone."""
    first, last = full_ranges(data)["columns"]
    if isinstance(data, PairFigureData) and (scored := data.displayed.scored_columns):
        is_lost = last - len(scored) > max(len(scored), _LONG_FREE_ENDS)
        return (scored.start + 1, scored.stop) if is_lost else (first, last)
    if isinstance(data, MsaFigureData) and data.is_clone:
        rows = [data.alignment.rows[row] for row in annotated_rows(data).order if row]
        first = min((last - len(row.lstrip("-")) + 1 for row in rows), default=first)
        last = max((len(row.rstrip("-")) for row in rows), default=last)
    return first, last


def names_in(data: FigureData) -> list[str]:
    """Return the users' names that a figure of this data may print."""
    match data:
        case PairFigureData() | MsaFigureData():
            rows, own = annotated_rows(data), data.annotations.values()
            labels = [*(x.group for x in own), *(mark.label for x in own for mark in x.marks)]
            return [*map(rows.name, rows.order), *labels]
        case MapAlignment():
            return [each.id for each in data.maps]
        case Phylogeny():
            return list(data.tree.names)
        case SearchResult() | Populations():
            return [data.name]
    return []


def full_ranges(data: FigureData) -> dict[str, tuple[int, int]]:
    """Return the most that each range of `FigureSettings` may span, 1-based and inclusive."""
    ranges = {"columns": (1, 1), "crop_a": (1, 1), "crop_b": (1, 1)}
    if isinstance(data, PairFigureData):
        a, b = ((x.offset + 1, x.offset + len(x)) for x in data.displayed.alignment.sequences)
        ranges = {"columns": (1, max(len(data.displayed.columns), 1)), "crop_a": a, "crop_b": b}
    elif isinstance(data, MsaFigureData):
        ranges["columns"] = 1, data.alignment.length
    return ranges
