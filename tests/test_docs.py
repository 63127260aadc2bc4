import doctest
import re
import shlex
from pathlib import Path

import pytest

from pairlens_workbench.cli.app import run

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = re.findall(r"(?m)^pairlens (.*)", (ROOT / "docs/command-line.md").read_text("utf-8"))


def test_the_library_examples():
    result = doctest.testfile(
        str(ROOT / "docs/library.md"), module_relative=False, encoding="utf-8"
    )
    assert result.attempted and not result.failed


@pytest.mark.parametrize("command", COMMANDS)
def test_the_commands(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit) as stop:
        run([str(ROOT / x) if x.startswith("resources/") else x for x in shlex.split(command)])
    assert stop.value.code == 0 and (capsys.readouterr().out or any(tmp_path.iterdir()))


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
