"""On a project, the window, the commands and the library give the same results."""

import json

import pytest

import pairlens
from pairlens.projects.tree_settings import TreeSettings
from pairlens_workbench.cli.app import run
from pairlens_workbench.model.examples import EXAMPLES
from tests.shared_data import needs_shared, shared_path


@pytest.fixture
def command(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            run([*map(str, arguments), "--format", "json"])
        printed = capsys.readouterr()
        assert stop.value.code == 0, printed.err
        return json.loads(printed.out)

    return call


def assert_all_three_agree(user, path, command):
    window = user.window
    if window.trees.result is None:  # the gap costs are not affine
        with pytest.raises(pairlens.PairlensError) as refusal:
            pairlens.tree(path)
        assert str(refusal.value) == window.trees.status and "logarithmic" in window.trees.status
        return
    newick = window.trees.result.phylogeny.newick
    assert command("tree", path)["newick"] == pairlens.tree(path).newick == newick
    if window.document.inputs.is_of_maps:
        assert command("minisat", path)["distance"] == window.maps.alignment.distance
        return
    pair, printed = window.document.result.optimum.alignment, command("align", path)
    assert (tuple(printed["rows"]), printed["score"]) == (pair.rows, pair.score)
    assert pairlens.compare(path).alignment.rows == user.rows
    if len(window.trees.result.members) > 2:
        user.choose_in_menu("align_all")
        rows = window.document.alignment.rows
        assert tuple(each["row"] for each in command("msa", path)["records"]) == rows
        assert pairlens.msa(path).rows == rows


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda each: each.command)
def test_they_agree_on_every_example(user, window, save_to, command, example):
    user.open_example(example.command)
    user.choose_in_menu("pair_layout")
    user.show(window.tree)
    path = save_to("example.pairlens")
    user.choose_in_menu("save")
    assert_all_three_agree(user, path, command)


def test_they_agree_on_a_saved_method_correction_and_root(user, window, save_to, command):
    user.open_example("globins.fasta")
    before = window.trees.result.phylogeny.newick, pairlens.msa(window.document.inputs.records).rows
    user.choose(window.tree.tree_method, "Neighbour")
    user.choose_in_menu("msa_consensus")
    window.tree.corrected.trigger()
    user.settle()
    user.type_in(window.tree.search, "MYG_HUMAN")
    user.click(window.tree.root)
    assert window.trees.settings.outgroup == ("MYG_HUMAN",) and window.trees.settings.corrected
    assert window.trees.result.phylogeny.newick != before[0]
    path = save_to("changed.pairlens")
    user.choose_in_menu("save")
    assert_all_three_agree(user, path, command)
    assert window.document.alignment.rows != before[1]


@needs_shared
def test_they_agree_on_a_project_of_the_last_release(user, window, command):
    path = shared_path("inputs/reported/family.pairlens")
    window.loader.open_files([path])
    user.settle()
    user.show(window.tree)
    assert window.trees.settings != TreeSettings()
    assert_all_three_agree(user, path, command)
