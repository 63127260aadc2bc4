"""Downloading, verifying and reading a language model, and its forward pass."""

import json
import random
import shutil

import numpy as np
import pytest

import pairlens
from pairlens.errors import DownloadError, ModelError, ModelMissing
from pairlens.language_model import embedder as embedding
from pairlens.language_model.catalogue import KNOWN_MODELS, WEIGHTS
from pairlens.language_model.embedder import Embedder, embedder_for
from pairlens.language_model.loading import load_network
from pairlens.language_model.network import Network
from pairlens.progress import ignore_progress
from pairlens.remote.language_models import fetch_model
from tests.language_models import real_model
from tests.samples import random_protein
from tests.services import stay_silent
from tests.shared_data import shared_path

PAIR = "MKVLWHEDAGQ", "MKVWHEDAQ"


@pytest.mark.parametrize("name", KNOWN_MODELS)
def test_the_forward_pass_is_that_of_transformers(name):
    reference = json.loads(shared_path("reference/esm2.json").read_text())
    states = load_network(real_model(name)).hidden_states(reference["sequence"])[-1]
    for position, numbers in reference["models"][KNOWN_MODELS[name].repository].items():
        assert states[int(position) - 1, :8] == pytest.approx(numbers, abs=3e-4)


def test_a_model_is_downloaded_once_and_only_when_it_is_named(hub, tiny_model):
    with pytest.raises(ModelMissing, match="has not been downloaded"):
        embedder_for("esm2-8m")
    assert not hub.was_asked
    shares = []
    found = pairlens.align(*PAIR, embeddings="ESM2-8M", progress=shares.append)
    assert found.score == pairlens.align(*PAIR, embeddings=tiny_model).score
    assert found.score != pairlens.align(*PAIR).score and 0 <= min(shares) <= max(shares) == 1
    hub.service.asked.clear()
    hub.forget_loaded()
    assert pairlens.align(*PAIR, embeddings="esm2-8m") == found and not hub.was_asked


def test_nucleotides_are_refused_before_anything_is_downloaded(hub):
    for call in (pairlens.align, pairlens.msa, pairlens.confidence, pairlens.realign):
        with pytest.raises(ModelError, match=r"learnt proteins only, and .* is DNA"):
            call(["GATTACAGATTACA", "GATTACAGATTACA"], embeddings="esm2-8m")
    assert not hub.was_asked


def test_wrong_weights_are_refused_and_a_damaged_copy_is_replaced(hub):
    good = hub.files[WEIGHTS]
    hub.files[WEIGHTS] = good[:-4] + bytes(4)
    with pytest.raises(DownloadError, match="checksum is wrong"):
        fetch_model("esm2-8m", ignore_progress)
    with pytest.raises(ModelMissing, match="checksum is wrong"):
        embedder_for("esm2-8m")
    hub.files[WEIGHTS] = good
    fetch_model("esm2-8m", ignore_progress)
    assert embedder_for("esm2-8m").embedding("MKV", ignore_progress).shape == (3, 64)


def test_a_server_that_refuses_is_named_as_the_cause(hub):
    hub.service.answers["/resolve/"] = lambda handler: handler.reply(403)
    with pytest.raises(DownloadError, match=r"ESM-2 8M could not be downloaded.*HTTP 403"):
        fetch_model("esm2-8m", ignore_progress)


def test_no_connection_is_named_as_the_cause(hub):
    hub.service.stop()
    with pytest.raises(DownloadError, match=r"could not be downloaded: .*refused. Check your conn"):
        fetch_model("esm2-8m", lambda _: None)


def test_a_download_that_hangs_can_be_stopped(hub):
    def stop(share):
        if hub.was_asked:
            raise KeyboardInterrupt

    hub.service.answers["/resolve/"] = lambda handler: (stay_silent(handler), handler.reply(403))
    with pytest.raises(KeyboardInterrupt):
        fetch_model("esm2-8m", stop)
    with pytest.raises(ModelMissing):
        embedder_for("esm2-8m")


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        (WEIGHTS, None, "has no model.safetensors. Weights in other formats"),
        (WEIGHTS, lambda data: data[:500], "model.safetensors is damaged"),
        (WEIGHTS, lambda data: data[:-4] + b"\xff" * 4, "has no usable"),
        ("config.json", lambda data: data[:9], "does not describe ESM-2"),
        ("config.json", lambda data: data.replace(b"rotary", b"absolute"), "another kind of model"),
        ("config.json", lambda data: data.replace(b"48", b"64"), "no usable encoder.layer.0"),
        ("config.json", lambda data: data.replace(b'heads": 4', b'heads": 0'), "do not fit"),
        ("vocab.txt", lambda data: data.replace(b"<eos>", b"?"), "lacks <eos>"),
    ],
)
def test_a_folder_that_is_not_a_model_says_why(name, change, cause, tiny_model, tmp_path):
    path = shutil.copytree(tiny_model, tmp_path / "model") / name
    path.write_bytes(change(path.read_bytes())) if change else path.rename(path.with_suffix(".bin"))
    with pytest.raises(ModelMissing, match=cause):
        pairlens.align(*PAIR, embeddings=path.parent)


def test_a_long_protein_is_read_in_overlapping_windows(tiny_model, monkeypatch):
    network, read = load_network(str(tiny_model)), []
    protein, original = random_protein(random.Random(1), 2100), Network.hidden_states

    def spy(self, residues, progress):
        read.append((protein.index(residues), len(residues)))
        return original(self, residues, progress)

    monkeypatch.setattr(Network, "hidden_states", spy)
    vectors = Embedder(network).embedding(protein, ignore_progress)
    assert read == [(0, 1022), (359, 1022), (719, 1022), (1078, 1022)]
    assert np.linalg.norm(vectors, axis=1) == pytest.approx(1, abs=1e-4)
    alone = Embedder(network).embedding(protein[-1022:], ignore_progress)
    assert vectors[-200:] == pytest.approx(alone[-200:], abs=1e-4)


def test_embeddings_are_cached_within_a_size(tiny_model, monkeypatch):
    monkeypatch.setattr(embedding, "CACHE_BYTES", 25 * 64 * 4)
    embedder = Embedder(load_network(str(tiny_model)))
    first = embedder.embedding(PAIR[0], ignore_progress)
    assert embedder.embedding(PAIR[0], ignore_progress) is first and not embedder.seconds(PAIR[:1])
    embedder.embedding("W" * 20, ignore_progress)
    assert embedder.embedding(PAIR[0], ignore_progress) is not first
