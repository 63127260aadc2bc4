import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"

import pytest
from hypothesis import settings

from pairlens.remote import downloads
from tests.language_models import Hub, write_tiny_model
from tests.services import Service
from tests.shared_data import NoNeedlessSkips

SERVICES = "UNIPROT", "NCBI", "PROSITE"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.pluginmanager.register(NoNeedlessSkips(config.rootpath))


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own settings."""
    monkeypatch.setenv("PAIRLENS_STATE_DIR", str(folder := tmp_path_factory.mktemp("state")))
    return folder


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """An address that is not http is refused before any socket is opened."""
    for name in SERVICES:
        monkeypatch.setenv(f"PAIRLENS_{name}_URL", "offline:")


@pytest.fixture
def service(no_network, monkeypatch):
    server = Service()
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloads, "SECONDS_BETWEEN_REQUESTS", 0)
    for name in SERVICES:
        monkeypatch.setenv(f"PAIRLENS_{name}_URL", f"{server.root}/{name.lower()}")
    yield server
    server.stop()


@pytest.fixture(scope="session")
def tiny_model(tmp_path_factory):
    """The folder of a language model with random weights."""
    return write_tiny_model(tmp_path_factory.mktemp("tiny"))


@pytest.fixture
def hub(service, tiny_model, tmp_path, monkeypatch):
    """A model hub on loopback, at which both known names stand for the tiny model."""
    return Hub(service, tiny_model, tmp_path / "hub", monkeypatch)
