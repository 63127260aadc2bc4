import configparser
import shlex
import subprocess
import sys
from importlib import metadata

import pytest

from pairlens_workbench.cli import align


def test_the_version_names_the_libraries_and_the_vector_width(pairlens, monkeypatch):
    monkeypatch.setenv("PAIRLENS_VECTOR_BITS", "128")
    lines = pairlens("--version").out.splitlines()
    assert lines[:2] == [f"pairlens {metadata.version('pairlens')}", "128-bit vectors"]
    assert f"numba {metadata.version('numba')}" in lines


def test_a_fault_is_logged_and_is_not_blamed_on_the_input(pairlens, monkeypatch, state_folder):
    monkeypatch.setattr(align, "SequenceArguments", lambda: 1 / 0)
    assert "an internal error" in pairlens("align", "asis:A", "asis:A", status=1).err
    assert "ZeroDivisionError" in (state_folder / "errors.log").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="writes the files of a Linux desktop")
def test_the_desktop_entry_starts_this_pairlens_and_can_be_removed(pairlens, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_DATA_HOME", str(home := tmp_path / "share"))
    pairlens("desktop")
    (entry := configparser.RawConfigParser()).read(home / "applications/pairlens.desktop")
    *command, files = shlex.split(entry["Desktop Entry"]["Exec"])
    assert files == "%F" and subprocess.check_output([*command, "--version"]).startswith(
        b"pairlens"
    )
    kind = entry["Desktop Entry"]["MimeType"].rstrip(";")
    assert f'type="{kind}"' in (home / "mime/packages/pairlens.xml").read_text()
    pairlens("desktop", "--remove")
    assert not list(home.rglob("pairlens.*"))
