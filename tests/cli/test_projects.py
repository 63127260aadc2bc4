"""`tree` and `msa` give the same on a project, as commands and as functions."""

from dataclasses import replace
from pathlib import Path

import pytest

import pairlens as library
from pairlens.formats.storage.projects import write_project
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.tree_settings import TreeSettings
from pairlens.projects.view import ViewState
from pairlens_workbench.model.examples import EXAMPLES
from tests.shared_data import shared_path

GLOBINS = next(each for each in EXAMPLES if each.file == "globins.fasta")


def saved(example, **choices):
    """Save an example as the window would, and return the file's name."""
    inputs = ProjectInputs().showing_example(example.records(), example.settings, example.motifs())
    project = library.Project(replace(inputs, tree=TreeSettings(**choices)))
    write_project(Path("saved.pairlens"), project)
    return "saved.pairlens"


def rows_of(report):
    return tuple(record["row"] for record in report["records"])


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda each: each.command)
@pytest.mark.parametrize("choices", [{}, {"tree_method": "upgma", "msa_method": "consensus"}])
def test_the_commands_and_the_library_agree_on_every_example(example, choices, as_json, pairlens):
    file, records = saved(example, **choices), example.records()
    of_maps = isinstance(records[0], library.Map)
    if example.settings.scoring().beyond_affine:
        for function in (library.tree, library.msa):
            with pytest.raises(library.PairlensError, match="affine") as refusal:
                function(file)
            assert str(refusal.value) in pairlens(function.__name__, file, status=2).err
        return
    method = choices.get("tree_method", "bionj")
    spelled_out = library.tree(
        records, None if of_maps else example.settings, method=method, midpoint=method != "upgma"
    )
    assert as_json("tree", file)["newick"] == library.tree(file).newick == spelled_out.newick
    if of_maps:
        assert "minisatellite map" in pairlens("msa", file, status=2).err
    else:
        rows = library.msa(records, example.settings, method=choices.get("msa_method")).rows
        assert rows_of(as_json("msa", file)) == library.msa(file).rows == rows


def test_the_reported_project_keeps_its_method_correction_and_outgroup(as_json):
    file = str(shared_path("inputs/reported/family.pairlens"))
    records = library.read(file)
    tree = library.tree(records, method="upgma", corrected=True, outgroup=["MYG_PHYCA"])
    assert as_json("tree", file)["newick"] == library.tree(file).newick == tree.newick
    assert tree.newick.startswith("(MYG_PHYCA:")
    rows = library.msa(records, method="consensus").rows
    assert rows_of(as_json("msa", file)) == library.msa(file).rows == rows
    assert rows != library.msa(records).rows


@pytest.mark.parametrize(
    ("flags", "changes"),
    [
        ("", {}),
        ("--method nj", {"method": "nj"}),
        ("--no-correct", {"corrected": False}),
        ("--outgroup LGB2_LUPLU", {"outgroup": ["LGB2_LUPLU"]}),
        ("--midpoint", {"outgroup": None, "midpoint": True}),
        ("--preset edit", {"scoring": "edit"}),
    ],
)
def test_a_flag_overrides_only_its_own_saved_choice(flags, changes, as_json):
    file = saved(GLOBINS, tree_method="upgma", corrected=True, outgroup=("MYG_PHYCA", "gone"))
    choices = {"scoring": GLOBINS.settings, "method": "upgma", "corrected": True}
    expected = library.tree(GLOBINS.records(), **choices | {"outgroup": ["MYG_PHYCA"]} | changes)
    assert as_json("tree", file, *flags.split())["newick"] == expected.newick


def test_saved_members_apply_and_stale_choices_give_way(as_json):
    file = saved(GLOBINS, members=(0, 2, 4, 99), outgroup=("gone",), tree_method="?", msa_method="")
    members = GLOBINS.records()[0:5:2]
    assert as_json("tree", file)["newick"] == (
        library.tree(members, GLOBINS.settings, midpoint=True).newick
    )
    assert as_json("tree", file, "--no-midpoint")["newick"] == (
        library.tree(members, GLOBINS.settings).newick
    )
    assert rows_of(as_json("msa", file)) == library.msa(members, GLOBINS.settings).rows


def test_the_command_and_the_library_draw_a_project_alike(pairlens):
    project = library.read_project(saved(next(x for x in EXAMPLES if x.file == "repeats.fasta")))
    view = ViewState(optimum="3", policy=2, side_panel="local", local_matches=2)
    write_project(Path("saved.pairlens"), replace(project, view=view))
    for kind in ("alignment", "table"):
        pairlens("figure", kind, "saved.pairlens", "-o", "command.png", "--dpi", "60")
        library.write_figure("saved.pairlens", "library.png", kind, dpi=60)
        library.write_figure(project, "first.png", kind, dpi=60)
        drawn = [Path(f"{name}.png").read_bytes() for name in ("command", "library", "first")]
        assert drawn[0] == drawn[1] != drawn[2]
