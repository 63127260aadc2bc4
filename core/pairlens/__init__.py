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
    from pairlens.api.annotations import write_annotations
    from pairlens.api.clones import differences
    from pairlens.api.codons import align_codons, translate_alignment
    from pairlens.api.comparison import Comparison, compare, optima
    from pairlens.api.confidence import confidence
    from pairlens.api.costs import Stability, edit_distance, stability_map
    from pairlens.api.databases import rank, search, search_many
    from pairlens.api.figures import FigureFile, figure, write_figure
    from pairlens.api.given import ScoredAlignment, score_alignment, score_all_rows
    from pairlens.api.maps import align_maps, read_maps
    from pairlens.api.matrices import derive_matrix, substitution_matrix
    from pairlens.api.motifs import (
        MotifOccurrence,
        MotifOccurrences,
        download_prosite,
        find_motifs,
        read_motifs,
        survey_motifs,
    )
    from pairlens.api.optima import OptimalAlignments
    from pairlens.api.pairwise import align, score_many
    from pairlens.api.patterns import PatternAutomaton, automaton, find_pattern
    from pairlens.api.placements import Placements, placements
    from pairlens.api.reading import read, read_alignment, read_project
    from pairlens.api.realigning import add_to_alignment, realign
    from pairlens.api.records import FetchedRecords, fetch, translate
    from pairlens.api.significance import zscore
    from pairlens.api.splicing import align_spliced
    from pairlens.api.trees import distances, msa, tree
    from pairlens.api.writing import write
    from pairlens.approximate_search.finding import PatternHit, PatternHits
    from pairlens.clones.check import CloneCheck
    from pairlens.databases.request import DatabaseHit, SearchResult
    from pairlens.derivation.distances import EditDistances
    from pairlens.formats.storage.projects import Project
    from pairlens.minisatellites.comparison import MapAlignment
    from pairlens.minisatellites.costs import EventCosts
    from pairlens.motifs.motif import Motif
    from pairlens.multiple.confidence import Confidence
    from pairlens.multiple.multiple_alignment import MultipleAlignment
    from pairlens.phylogeny.distances import DistanceMatrix
    from pairlens.phylogeny.phylogeny import Phylogeny
    from pairlens.scoring.matrix import Matrix
    from pairlens.scoring.scoring import Scoring
    from pairlens.sequences.maps import Map
    from pairlens.sequences.sequence import Sequence
    from pairlens.significance.shuffles import Shuffling
    from pairlens.significance.significance import Significance
    from pairlens.splicing.spliced import SplicedAlignment
    from pairlens.weighting.survey import Surveyed

__all__ = [
    "Alignment",
    "CloneCheck",
    "Comparison",
    "Confidence",
    "DatabaseHit",
    "DistanceMatrix",
    "EditDistances",
    "EventCosts",
    "FetchedRecords",
    "FigureFile",
    "Map",
    "MapAlignment",
    "Matrix",
    "Motif",
    "MotifOccurrence",
    "MotifOccurrences",
    "MultipleAlignment",
    "Notice",
    "OptimalAlignments",
    "PairTable",
    "PairlensError",
    "PatternAutomaton",
    "PatternHit",
    "PatternHits",
    "Phylogeny",
    "Placements",
    "Populations",
    "Project",
    "ScoredAlignment",
    "Scoring",
    "SearchResult",
    "Sequence",
    "Shuffling",
    "Significance",
    "SplicedAlignment",
    "Stability",
    "Surveyed",
    "TooSlow",
    "__version__",
    "add_to_alignment",
    "align",
    "align_codons",
    "align_maps",
    "align_spliced",
    "all_pairs",
    "automaton",
    "compare",
    "confidence",
    "derive_matrix",
    "differences",
    "distances",
    "download_prosite",
    "edit_distance",
    "fetch",
    "figure",
    "find_motifs",
    "find_pattern",
    "msa",
    "optima",
    "placements",
    "population",
    "rank",
    "read",
    "read_alignment",
    "read_maps",
    "read_motifs",
    "read_project",
    "realign",
    "score_alignment",
    "score_all_rows",
    "score_many",
    "search",
    "search_many",
    "stability_map",
    "substitution_matrix",
    "survey_motifs",
    "translate",
    "translate_alignment",
    "tree",
    "write",
    "write_annotations",
    "write_figure",
    "zscore",
]

_MODULES = {
    "alignment.alignment": ("Alignment",),
    "allpairs.population": ("Populations",),
    "api.allpairs": ("PairTable", "all_pairs", "population"),
    "api.annotations": ("write_annotations",),
    "api.clones": ("differences",),
    "api.codons": ("align_codons", "translate_alignment"),
    "api.splicing": ("align_spliced",),
    "splicing.spliced": ("SplicedAlignment",),
    "api.comparison": ("Comparison", "compare", "optima"),
    "api.confidence": ("confidence",),
    "api.costs": ("Stability", "edit_distance", "stability_map"),
    "api.databases": ("rank", "search", "search_many"),
    "api.figures": ("FigureFile", "figure", "write_figure"),
    "api.given": ("ScoredAlignment", "score_alignment", "score_all_rows"),
    "api.maps": ("align_maps", "read_maps"),
    "api.matrices": ("derive_matrix", "substitution_matrix"),
    "api.motifs": (
        "MotifOccurrence",
        "MotifOccurrences",
        "download_prosite",
        "find_motifs",
        "read_motifs",
        "survey_motifs",
    ),
    "api.optima": ("OptimalAlignments",),
    "api.pairwise": ("align", "score_many"),
    "api.patterns": ("PatternAutomaton", "automaton", "find_pattern"),
    "api.placements": ("Placements", "placements"),
    "api.reading": ("read", "read_alignment", "read_project"),
    "api.realigning": ("add_to_alignment", "realign"),
    "api.records": ("FetchedRecords", "fetch", "translate"),
    "api.significance": ("zscore",),
    "api.trees": ("distances", "msa", "tree"),
    "api.writing": ("write",),
    "approximate_search.finding": ("PatternHit", "PatternHits"),
    "clones.check": ("CloneCheck",),
    "databases.request": ("DatabaseHit", "SearchResult"),
    "derivation.distances": ("EditDistances",),
    "formats.storage.projects": ("Project",),
    "minisatellites.comparison": ("MapAlignment",),
    "minisatellites.costs": ("EventCosts",),
    "motifs.motif": ("Motif",),
    "multiple.confidence": ("Confidence",),
    "multiple.multiple_alignment": ("MultipleAlignment",),
    "phylogeny.distances": ("DistanceMatrix",),
    "phylogeny.phylogeny": ("Phylogeny",),
    "scoring.matrix": ("Matrix",),
    "scoring.scoring": ("Scoring",),
    "sequences.maps": ("Map",),
    "sequences.sequence": ("Sequence",),
    "significance.shuffles": ("Shuffling",),
    "significance.significance": ("Significance",),
    "weighting.survey": ("Surveyed",),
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
