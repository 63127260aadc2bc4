import json

import pytest

from pairlens_workbench.cli.app import run


@pytest.fixture
def pairlens(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments, status=0):
        with pytest.raises(SystemExit) as stop:
            run(list(arguments))
        printed = capsys.readouterr()
        assert stop.value.code == status, printed.err
        return printed

    return call


@pytest.fixture
def as_json(pairlens):
    return lambda *arguments: json.loads(pairlens(*arguments, "--format", "json").out)
