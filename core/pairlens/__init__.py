"""Exact pairwise sequence alignment. The names in `__all__` are the public interface."""

from pairlens.alignment.alignment import Alignment
from pairlens.alignment.pairwise import align
from pairlens.batches.many import score_many
from pairlens.errors import PairlensError
from pairlens.figures.library import figure
from pairlens.motifs.motif import Motif
from pairlens.scoring.matrix import Matrix
from pairlens.scoring.scoring import Scoring
from pairlens.sequences.sequence import Sequence
from pairlens.significance.significance import Significance
from pairlens.significance.zscore import zscore
from pairlens.version import __version__

__all__ = [
    "Alignment",
    "Matrix",
    "Motif",
    "PairlensError",
    "Scoring",
    "Sequence",
    "Significance",
    "__version__",
    "align",
    "figure",
    "score_many",
    "zscore",
]


def __getattr__(name: str) -> object:
    """Load a function of `pairlens.api` when it is first used, to keep the import light."""
    from importlib import import_module
    from pkgutil import iter_modules

    if not name.startswith("_") and name not in {each.name for each in iter_modules(__path__)}:
        for each in iter_modules(import_module("pairlens.api").__path__):
            module = import_module(f"pairlens.api.{each.name}")
            if name in getattr(module, "__all__", ()):
                return getattr(module, name)
    raise AttributeError(f"module 'pairlens' has no attribute {name!r}")
