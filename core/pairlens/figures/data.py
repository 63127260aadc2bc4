"""The data that figures are drawn from. Each kind of figure takes one of these types."""

from dataclasses import dataclass

from pairlens.allpairs.population import Populations
from pairlens.automata.run import AutomatonRun
from pairlens.databases.request import SearchResult
from pairlens.minisatellites.comparison import MapAlignment
from pairlens.multiple.confidence import Confidence
from pairlens.multiple.multiple_alignment import MultipleAlignment
from pairlens.phylogeny.phylogeny import Phylogeny
from pairlens.projects.pair_analysis import PairFigureData


@dataclass(frozen=True, slots=True, eq=False)
class MsaFigureData:
    """A multiple alignment, with the order and the colours in which it is displayed."""

    alignment: MultipleAlignment
    order: tuple[int, ...] | None = None
    """The rows from top to bottom. By default they are in the alignment's own order."""
    colours: str | None = None
    """The name of the colour scheme on screen, which a figure uses unless it names another."""
    confidence: Confidence | None = None
    """The confidence of the alignment, if it is known already."""

    @property
    def row_order(self) -> list[int]:
        return list(self.order or range(len(self.alignment.rows)))


FigureData = (
    PairFigureData
    | MsaFigureData
    | MapAlignment
    | Phylogeny
    | SearchResult
    | Populations
    | AutomatonRun
)


def names_in(data: FigureData) -> list[str]:
    """Return the users' names that a figure of this data may print."""
    match data:
        case PairFigureData():
            return [each.id for each in data.displayed.alignment.sequences]
        case MsaFigureData():
            return [each.id for each in data.alignment.records]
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
