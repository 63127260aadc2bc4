"""A feature is one folder and one line in the list: the window works without any one of them."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from pairlens.formats.storage.projects import read_project
from pairlens_workbench import features
from pairlens_workbench.app.feature_list import FEATURES
from pairlens_workbench.app.window import Window
from pairlens_workbench.features.automaton.feature import AutomatonFeature
from pairlens_workbench.features.stability.feature import StabilityFeature
from pairlens_workbench.framework.panel import PanelArea


@pytest.fixture
def window_class(removed):
    return partial(Window, [each for each in FEATURES if each is not removed])


def test_every_folder_of_features_has_one_line_in_the_list():
    folders = [each.parent.name for each in Path(features.__file__).parent.glob("*/__init__.py")]
    assert sorted(each.__module__.split(".")[-2] for each in FEATURES) == sorted(folders)


@pytest.mark.parametrize("removed", FEATURES, ids=lambda each: each.__name__)
def test_the_window_works_without_any_one_feature(user, window, removed, save_to):
    faults = []
    window.jobs.faulted.connect(faults.append)
    assert not any(isinstance(each, removed) for each in window.features)
    assert window.document.result.alignment.score == 290.5
    for panel in window.workspace.in_area(PanelArea.PLOTS):
        window.workspace.show_panel(panel.key)
        user.settle()
    window.workspace.show_pair()
    before = window.view_state.capture()
    path = save_to("without.pairlens")
    user.choose_in_menu("save")
    assert read_project(path).view == before
    for example in ("minisatellite.txt", "globins.fasta"):
        window.commands[example].trigger()
        user.settle()
    assert not faults and len(window.document.inputs.records) == 11


@pytest.mark.parametrize("removed", [StabilityFeature])
def test_a_removed_feature_takes_its_tab_commands_and_example_along(user, window, removed):
    tabs = window.workspace.tabs
    assert "Stability" not in [tabs.tabText(k) for k in range(tabs.count())]
    assert not {"stability", "list_regions"} & set(window.commands)
    assert not window.commands["stable"].isVisible() and window.commands["by_hand"].isVisible()
    window.view_state.restore(replace(window.view_state.capture(), plot="stability"))
    assert window.workspace.current.key == "table"
    user.choose_in_menu("significance")
    assert window.workspace.current.key == "significance" and window.commands["figure"].isEnabled()


@pytest.mark.parametrize("removed", [AutomatonFeature])
def test_the_saved_state_of_a_removed_feature_is_kept(user, window, removed):
    view = window.view_state.capture()
    saved = replace(view, automaton=replace(view.automaton, word="GATT"))
    window.view_state.restore(saved)
    window.document.start_over(window.document.inputs)
    user.settle()
    assert window.view_state.capture().automaton.word == "GATT"
