"""Sequence alignment, database search and trees. The names in `__all__` are the public interface.

Each name is imported when it is first used, so that a script loads only what it needs. A new name
goes in three places: the imports for type checkers, `__all__` and `_MODULES`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pairlens.errors import Notice, PairlensError, TooSlow
from pairlens.version import __version__

if TYPE_CHECKING:
    from pairlens.alignment.alignment import Alignment
    from pairlens.allpairs.population import Populations
    from pairlens.api.allpairs import PairTable, all_pairs, population
    from pairlens.api.comparison import Comparison, compare, optima
    from pairlens.api.databases import rank, search, search_many
    from pairlens.api.figures import FigureFile, figure, write_figure
    from pairlens.api.optima import OptimalAlignments
    from pairlens.api.pairwise import align, score_many
    from pairlens.api.reading import read, read_alignment, read_project
    from pairlens.api.significance import zscore
    from pairlens.api.trees import distances, msa, tree
    from pairlens.api.writing import write
    from pairlens.databases.request import DatabaseHit, SearchResult
    from pairlens.formats.storage.projects import Project
    from pairlens.minisatellites.costs import EventCosts
    from pairlens.motifs.motif import Motif
    from pairlens.multiple.multiple_alignment import MultipleAlignment
    from pairlens.phylogeny.distances import DistanceMatrix
    from pairlens.phylogeny.phylogeny import Phylogeny
    from pairlens.scoring.matrix import Matrix
    from pairlens.scoring.scoring import Scoring
    from pairlens.sequences.sequence import Sequence
    from pairlens.significance.shuffles import Shuffling
    from pairlens.significance.significance import Significance

__all__ = [
    "Alignment",
    "Comparison",
    "DatabaseHit",
    "DistanceMatrix",
    "EventCosts",
    "FigureFile",
    "Matrix",
    "Motif",
    "MultipleAlignment",
    "Notice",
    "OptimalAlignments",
    "PairTable",
    "PairlensError",
    "Phylogeny",
    "Populations",
    "Project",
    "Scoring",
    "SearchResult",
    "Sequence",
    "Shuffling",
    "Significance",
    "TooSlow",
    "__version__",
    "align",
    "all_pairs",
    "compare",
    "distances",
    "figure",
    "msa",
    "optima",
    "population",
    "rank",
    "read",
    "read_alignment",
    "read_project",
    "score_many",
    "search",
    "search_many",
    "tree",
    "write",
    "write_figure",
    "zscore",
]

_MODULES = {
    "alignment.alignment": ("Alignment",),
    "allpairs.population": ("Populations",),
    "api.allpairs": ("PairTable", "all_pairs", "population"),
    "api.comparison": ("Comparison", "compare", "optima"),
    "api.databases": ("rank", "search", "search_many"),
    "api.figures": ("FigureFile", "figure", "write_figure"),
    "api.optima": ("OptimalAlignments",),
    "api.pairwise": ("align", "score_many"),
    "api.reading": ("read", "read_alignment", "read_project"),
    "api.significance": ("zscore",),
    "api.trees": ("distances", "msa", "tree"),
    "api.writing": ("write",),
    "databases.request": ("DatabaseHit", "SearchResult"),
    "formats.storage.projects": ("Project",),
    "minisatellites.costs": ("EventCosts",),
    "motifs.motif": ("Motif",),
    "multiple.multiple_alignment": ("MultipleAlignment",),
    "phylogeny.distances": ("DistanceMatrix",),
    "phylogeny.phylogeny": ("Phylogeny",),
    "scoring.matrix": ("Matrix",),
    "scoring.scoring": ("Scoring",),
    "sequences.sequence": ("Sequence",),
    "significance.shuffles": ("Shuffling",),
    "significance.significance": ("Significance",),
}

if not TYPE_CHECKING:  # otherwise a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = value = getattr(import_module(f"pairlens.{module}"), name)
                return value
        raise AttributeError(f"module 'pairlens' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
