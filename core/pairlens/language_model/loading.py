"""Reads a model that is on this computer. Nothing here uses the network."""

import hashlib
from pathlib import Path

import msgspec
import numpy as np

from pairlens.errors import ModelMissing
from pairlens.language_model.catalogue import (
    CONFIGURATION,
    KNOWN_MODELS,
    VOCABULARY,
    WEIGHTS,
    KnownModel,
)
from pairlens.language_model.network import Activations, Architecture, Network

FILES = (CONFIGURATION, VOCABULARY, WEIGHTS)


def folder_of(model: str) -> Path | None:
    """Return the folder of a model, or None if a known one has not been downloaded."""
    if (known := KNOWN_MODELS.get(model)) is None:
        return Path(model)
    from huggingface_hub import try_to_load_from_cache

    paths = [try_to_load_from_cache(known.repository, name) for name in FILES]
    return Path(str(paths[-1])).parent if all(isinstance(path, str) for path in paths) else None


def model_to_download(model: str) -> KnownModel | None:
    """Return what is known of a model, if it has to be downloaded before it can be used."""
    return None if folder_of(model) else KNOWN_MODELS[model]


def load_network(model: str) -> Network:
    """Read a known model, or the one in a folder. ModelMissing says why that cannot be done."""
    known, folder = KNOWN_MODELS.get(model), folder_of(model)
    if folder is None:
        assert known is not None
        raise ModelMissing(
            f"{known.title} ({known.megabytes} MB) has not been downloaded to this computer."
        )
    if not folder.is_dir():
        raise ModelMissing(
            f"The language model is {', '.join(KNOWN_MODELS)} or a folder, and there is no folder "
            f"{folder}."
        )
    if absent := [name for name in FILES if not (folder / name).is_file()]:
        remark = " Weights in other formats can run code, and are not read." * (WEIGHTS in absent)
        raise ModelMissing(f"The folder {folder} has no {' and no '.join(absent)}.{remark}")
    try:
        if known:
            _verify(known, folder / WEIGHTS)
        architecture = _read_architecture(folder / CONFIGURATION)
        tokens = _read_tokens(folder / VOCABULARY, architecture)
        return Network(architecture, _read_weights(folder / WEIGHTS, architecture), tokens)
    except (OSError, ValueError) as error:
        subject = f"The download of {known.title}" if known else f"The model in {folder}"
        cause = getattr(error, "strerror", None) or error
        raise ModelMissing(f"{subject} cannot be used: {cause}.") from None


def _verify(known: KnownModel, path: Path) -> None:
    with path.open("rb") as file:
        if hashlib.file_digest(file, "sha256").hexdigest() != known.checksum:
            raise ValueError("its checksum is wrong, so it is damaged")


def _read_architecture(path: Path) -> Architecture:
    try:
        found = msgspec.json.decode(path.read_bytes(), type=Architecture)
    except msgspec.DecodeError as error:
        raise ValueError(f"{path.name} does not describe ESM-2 ({error})") from None
    sizes = found.hidden_size, found.num_attention_heads, found.num_hidden_layers
    if (found.model_type, found.position_embedding_type) != ("esm", "rotary"):
        raise ValueError(f"{path.name} describes another kind of model than ESM-2")
    if min(sizes) < 1 or sizes[0] % (2 * sizes[1]) or sizes[2] > 1000:
        raise ValueError(f"the sizes in {path.name} do not fit together")
    return found


def _read_tokens(path: Path, architecture: Architecture) -> dict[str, int]:
    listed = path.read_text("utf-8-sig").split()[: architecture.vocab_size]
    if absent := [token for token in ("<cls>", "<eos>", "X") if token not in listed]:
        raise ValueError(f"{path.name} lacks {absent[0]}")
    return {token: number for number, token in enumerate(listed)}


def _read_weights(path: Path, architecture: Architecture) -> dict[str, Activations]:
    from safetensors import SafetensorError, safe_open

    weights = {}
    try:
        with safe_open(path, "numpy") as file:
            # A model that was saved with its head for masked residues has this prefix.
            stored = {key.removeprefix("esm."): key for key in file.keys()}  # noqa: SIM118
            for name, shape in architecture.shapes().items():
                array = file.get_tensor(stored[name]) if name in stored else None
                if array is None or array.shape != shape or not np.isfinite(array).all():
                    raise ValueError(f"{path.name} has no usable {name}")
                weights[name] = array.astype(np.float32, copy=False)
    except (SafetensorError, TypeError) as error:
        raise ValueError(
            f"{path.name} is damaged, or not of 16 or 32-bit floats ({error})"
        ) from None
    return weights
