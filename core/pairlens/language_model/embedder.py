"""Keeps a model in memory, and the embeddings that it has computed."""

import threading
from collections.abc import Sequence as Listed

from pairlens.cache import ArrayCache
from pairlens.errors import LimitError, ModelError
from pairlens.language_model.network import LONGEST, Network
from pairlens.language_model.scores import Embedding, embedding_of
from pairlens.progress import Progress
from pairlens.sequences.sequence import Sequence
from pairlens.threads import serial_matrix_products

CACHE_BYTES = 512 * 2**20
LONGEST_PROTEIN = 6000
_LONGEST_LOOKALIKE = 20  # a peptide this short may have only the letters of DNA
_OPERATIONS_A_SECOND = 4e10

_loading = threading.Lock()
_loaded: dict[str, "Embedder"] = {}


class Embedder:
    """Computes the embeddings of proteins with one model. Threads may share it."""

    def __init__(self, network: Network) -> None:
        self._network, self._cache = network, ArrayCache(CACHE_BYTES)

    def embedding(self, residues: str, progress: Progress) -> Embedding:
        with serial_matrix_products:
            return self._cache.get(
                residues, lambda: embedding_of(self._network, residues, progress)
            )

    def seconds(self, proteins: Listed[str]) -> float:
        """Estimate roughly how long the proteins that are not in the cache take on one thread."""
        lengths = [len(each) for each in set(proteins) if each not in self._cache]
        residues = sum(length * (2 if length > LONGEST else 1) for length in lengths)
        weights = sum(array.size for array in self._network.weights.values())
        return 2 * weights * residues / _OPERATIONS_A_SECOND


def embedder_for(model: str) -> Embedder:
    """Return the embedder of a model that is on this computer. Only the last model is kept."""
    from pairlens.language_model.loading import load_network

    with _loading:
        if model not in _loaded:
            embedder = Embedder(load_network(model))
            _loaded.clear()
            _loaded[model] = embedder
        return _loaded[model]


def check_proteins(records: Listed[Sequence], *, nucleotides: bool) -> None:
    """Refuse what a protein language model cannot read."""
    for record in records:
        if record.kind.is_nucleotide and (nucleotides or len(record) > _LONGEST_LOOKALIKE):
            raise ModelError(
                f"The language model has learnt proteins only, and {record.id} is "
                f"{record.kind.label}. Translate it, or align without the model."
            )
    if nucleotides:
        raise ModelError("The language model needs a matrix for proteins, not one for nucleotides.")
    if len(longest := max(records, key=len)) > LONGEST_PROTEIN:
        raise LimitError(
            f"{longest.id} has {len(longest):,} residues, and the limit with a language model is "
            f"{LONGEST_PROTEIN:,}. Choose a range of it."
        )
