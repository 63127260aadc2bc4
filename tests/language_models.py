"""A tiny random language model, and a hub on loopback that serves it."""

import hashlib
import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from pairlens.errors import DownloadError
from pairlens.language_model import embedder
from pairlens.language_model.catalogue import KNOWN_MODELS, WEIGHTS
from pairlens.language_model.network import Architecture
from pairlens.progress import ignore_progress
from pairlens.remote.language_models import fetch_model

TOKENS = ["<cls>", "<pad>", "<eos>", *"ACDEFGHIKLMNPQRSTVWYX"]
TINY = Architecture(32, 48, 4, 2, len(TOKENS), "esm", "rotary")


def write_tiny_model(folder):
    from safetensors.numpy import save_file

    rng, weights = np.random.default_rng(1), {}
    for name, shape in TINY.shapes().items():
        spread = 1 if "word" in name else 0.1
        mean = "norm" in name.lower() and name.endswith("weight")
        weights[f"esm.{name}"] = rng.normal(mean, spread, shape).astype(np.float32)
    save_file(weights, folder / WEIGHTS)
    (folder / "config.json").write_text(json.dumps(asdict(TINY)))
    (folder / "vocab.txt").write_text("\n".join(TOKENS))
    return folder


def real_model(name):
    """Download a real model, or skip the test if that cannot be done."""
    try:
        fetch_model(name, ignore_progress)
    except DownloadError as error:
        pytest.skip(str(error))
    return name


class Hub:
    """Serves `files` as huggingface.co does. The user's own cache is neither read nor written."""

    def __init__(self, service, folder, cache, monkeypatch):
        from huggingface_hub import constants

        self.service, self.cache = service, cache
        self.files = {path.name: path.read_bytes() for path in folder.iterdir()}
        address = service.root + "/{repo_id}/resolve/{revision}/{filename}"
        monkeypatch.setattr(constants, "ENDPOINT", service.root)
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", address)
        monkeypatch.setattr(constants, "HF_HUB_CACHE", str(cache))
        monkeypatch.setattr(embedder, "_loaded", {})
        size, checksum = len(self.files[WEIGHTS]), hashlib.sha256(self.files[WEIGHTS]).hexdigest()
        for name, known in KNOWN_MODELS.items():
            monkeypatch.setitem(KNOWN_MODELS, name, replace(known, size=size, checksum=checksum))
        service.answers["/resolve/"] = self.answer

    def answer(self, handler):
        name = handler.path.rpartition("/")[2]
        tag = hashlib.sha256(name.encode()).hexdigest()
        handler.reply(200, self.files[name], ETag=tag, X_Repo_Commit="0" * 40)

    @property
    def was_asked(self):
        return any("/resolve/" in path for path in self.service.asked)

    def forget_loaded(self):
        """Act as a new start of the program."""
        embedder._loaded.clear()
