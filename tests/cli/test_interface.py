"""The commands of the release are still accepted, and each command is offered in Python too."""

import json
from pathlib import Path

import pytest
import typer.main

import pairlens as library
from pairlens_workbench.cli import COMMANDS
from pairlens_workbench.cli.app import app
from tests.cli.flags import describe_commands
from tests.samples import EXAMPLES, GLOBINS

RELEASED = json.loads(Path(__file__).with_name("released_flags.json").read_text())
MAPS = str(EXAMPLES / "minisatellite.txt")

# For each command: the public function that does its work, and arguments that reach it.
FUNCTIONS = {
    "align": ("align", GLOBINS),
    "score": ("score_alignment", "rows.fa"),
    "differences": ("differences", "asis:ACGT", "asis:ACGT"),
    "zscore": ("zscore", GLOBINS),
    "stability": ("stability_map", GLOBINS),
    "distance": ("edit_distance", GLOBINS),
    "figure": ("write_figure", "gaps", GLOBINS, "-o", "out.svg"),
    "motifs": ("find_motifs", GLOBINS),
    "survey": ("survey_motifs", GLOBINS),
    "prosite": ("download_prosite",),
    "search": ("search_many", GLOBINS, GLOBINS),
    "rank": ("rank", GLOBINS, GLOBINS),
    "allpairs": ("all_pairs", GLOBINS, "-o", "out.tsv"),
    "population": ("population", GLOBINS, "--table", "out.tsv"),
    "find": ("find_pattern", "HGKK", GLOBINS),
    "automaton": ("automaton", "ATTA"),
    "minisat": ("align_maps", MAPS),
    "maps": ("read_maps", "asis:CGGCGATCGGCGAC", "--unit-length", "7"),
    "tree": ("tree", GLOBINS),
    "msa": ("msa", GLOBINS),
    "confidence": ("confidence", "rows.fa"),
    "place": ("placements", "rows.fa", "--row", "a"),
    "read": ("read", GLOBINS),
    "translate": ("translate", "asis:ATGGCT"),
    "fetch": ("fetch", "P69905"),
    "matrix": ("substitution_matrix", "PAM250"),
    "derive": ("derive_matrix", "dna"),
}
ONLY_FOR_THE_WINDOW = {"desktop"}


@pytest.mark.parametrize("command", RELEASED)
def test_the_arguments_and_flags_of_the_release_are_accepted(command):
    released, present = RELEASED[command], describe_commands(app)[command]
    assert set(released["options"].split()) - set(present["options"].split()) == set()
    assert present["arguments"] == released["arguments"]
    assert present["required"] == released["required"]


@pytest.mark.parametrize("command", sorted(COMMANDS.keys() - ONLY_FOR_THE_WINDOW))
def test_every_command_calls_a_public_function(command, pairlens, monkeypatch):
    function, *arguments = FUNCTIONS[command]

    def refuse(*_, **__):
        raise library.PairlensError(f"{function} was called")

    assert function in library.__all__
    monkeypatch.setattr(library, function, refuse)
    Path("rows.fa").write_text(">a\nAC-T\n>b\nACGT\n")
    assert f"{function} was called" in pairlens(command, *arguments, status=2).err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_argument_and_flag_is_explained(command, pairlens):
    parameters = typer.main.get_command(app).commands[command].params
    assert [each.name for each in parameters if not each.help] == []
    assert "Usage" in pairlens(command, "--help").out
