"""The forward pass of ESM-2 (Lin et al., 2023), a transformer with rotary positions, in numpy."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pairlens.progress import Progress, ignore_progress

Activations = NDArray[np.float32]
LONGEST = 1022
"""The most residues that the model saw at once in training."""
_UNMASKED_SHARE = 1 - 0.15 * 0.8  # training masked this much of the input, and scaled up the rest
_ROTARY_BASE = 10_000.0


@dataclass(frozen=True, slots=True)
class Architecture:
    """The sizes of a model, under the names that its `config.json` gives them."""

    hidden_size: int
    intermediate_size: int
    num_attention_heads: int
    num_hidden_layers: int
    vocab_size: int
    model_type: str
    position_embedding_type: str
    layer_norm_eps: float = 1e-5
    token_dropout: bool = True

    def shapes(self) -> dict[str, tuple[int, ...]]:
        """Return the shape of each array of weights that the forward pass reads."""
        width, inner = self.hidden_size, self.intermediate_size
        parts: dict[str, tuple[int, ...]] = {"encoder.emb_layer_norm_after": (width,)}
        for number in range(self.num_hidden_layers):
            layer = f"encoder.layer.{number}"
            for name in ("self.query", "self.key", "self.value", "output.dense"):
                parts[f"{layer}.attention.{name}"] = width, width
            parts[f"{layer}.attention.LayerNorm"] = parts[f"{layer}.LayerNorm"] = (width,)
            parts[f"{layer}.intermediate.dense"] = inner, width
            parts[f"{layer}.output.dense"] = width, inner
        return {
            "embeddings.word_embeddings.weight": (self.vocab_size, width),
            **{f"{name}.weight": shape for name, shape in parts.items()},
            **{f"{name}.bias": shape[:1] for name, shape in parts.items()},
        }


@dataclass(frozen=True, slots=True, eq=False)
class Network:
    """A model whose weights are in memory. Threads may share it."""

    architecture: Architecture
    weights: Mapping[str, Activations]
    tokens: Mapping[str, int]

    def hidden_states(self, residues: str, progress: Progress = ignore_progress) -> Activations:
        """Return the output of every layer, as [layer, residue, dimension]."""
        tokens, layers = self.tokens, self.architecture.num_hidden_layers
        letters = (tokens.get(letter, tokens["X"]) for letter in residues)
        state = self.weights["embeddings.word_embeddings.weight"][
            [tokens["<cls>"], *letters, tokens["<eos>"]]
        ]
        if self.architecture.token_dropout:
            state *= _UNMASKED_SHARE
        states = np.empty((layers, *state.shape), np.float32)
        for number in range(layers):
            progress(number / layers)
            state += self._attention(state, f"encoder.layer.{number}.attention")
            state += self._feed_forward(state, f"encoder.layer.{number}")
            states[number] = state
        states[-1] = self._normalised(state, "encoder.emb_layer_norm_after")
        return states[:, 1:-1]

    def _attention(self, state: Activations, name: str) -> Activations:
        given, heads = self._normalised(state, f"{name}.LayerNorm"), []
        queries, keys, values = (
            self._dense(given, f"{name}.self.{part}")
            .reshape(len(state), self.architecture.num_attention_heads, -1)
            .swapaxes(0, 1)
            for part in ("query", "key", "value")
        )
        queries = _rotated(queries) / np.float32(np.sqrt(queries.shape[-1]))
        # One head at a time, so that its square of weights stays in the processor's cache.
        for query, key, value in zip(queries, _rotated(keys), values, strict=True):
            weights = query @ key.T
            weights -= weights.max(axis=1, keepdims=True)
            np.exp(weights, out=weights)
            heads.append(weights @ value / weights.sum(axis=1, keepdims=True))
        return self._dense(np.hstack(heads), f"{name}.output.dense")

    def _feed_forward(self, state: Activations, name: str) -> Activations:
        from scipy.special import ndtr

        given = self._normalised(state, f"{name}.LayerNorm")
        inner = self._dense(given, f"{name}.intermediate.dense")
        inner *= ndtr(inner)  # the Gaussian error linear unit
        return self._dense(inner, f"{name}.output.dense")

    def _dense(self, given: Activations, name: str) -> Activations:
        result = given @ self.weights[f"{name}.weight"].T
        result += self.weights[f"{name}.bias"]
        return result

    def _normalised(self, given: Activations, name: str) -> Activations:
        result: Activations = given - given.mean(axis=1, keepdims=True)
        variance = np.square(result).mean(axis=1, keepdims=True)
        result /= np.sqrt(variance + np.float32(self.architecture.layer_norm_eps))
        return result * self.weights[f"{name}.weight"] + self.weights[f"{name}.bias"]


def _rotated(vectors: Activations) -> Activations:
    """Turn each head's vectors by angles that grow with their position (Su et al., 2021)."""
    _, length, size = vectors.shape
    angles = np.outer(np.arange(length), _ROTARY_BASE ** -(np.arange(0, size, 2) / size))
    cosines, sines = np.cos(angles).astype(np.float32), np.sin(angles).astype(np.float32)
    low, high = np.split(vectors, 2, axis=2)
    return np.concatenate((low * cosines - high * sines, high * cosines + low * sines), axis=2)
