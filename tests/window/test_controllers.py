"""The controllers own the jobs and the results. These tests run them with no widget at all."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from Bio import Align
from PySide6.QtWidgets import QApplication

import pairlens_workbench
from pairlens.alignment.presets import PRESETS
from pairlens.approximate_search.finding import PatternQuery
from pairlens.projects.inputs import ProjectInputs
from pairlens_workbench.features.automaton.controller import AutomatonController
from pairlens_workbench.features.database.controller import DatabaseController, SearchRequest
from pairlens_workbench.features.dot_plot.controller import DotPlotController
from pairlens_workbench.features.multiple_alignment.msa_controller import MsaController
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from pairlens_workbench.features.pattern_search.controller import PatternSearchController
from pairlens_workbench.features.significance.controller import SignificanceController
from pairlens_workbench.features.stability.controller import StabilityController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.examples import DATABASE, EXAMPLES
from pairlens_workbench.model.jobs import Jobs
from pairlens_workbench.model.pairwise_controller import PairwiseController
from tests.window.conftest import PATIENCE_MS

ROOT = Path(pairlens_workbench.__file__).parent


class Bench:
    """A document with its jobs and its aligner."""

    def __init__(self, qtbot):
        self.qtbot, self.document, self.jobs = qtbot, Document(), Jobs()
        self.aligner = PairwiseController(self.document, self.jobs)

    def make(self, controller, *more):
        return controller(self.document, self.jobs, *more)

    def open(self, command):
        (example,) = (each for each in EXAMPLES if each.command == command)
        inputs = ProjectInputs().showing_example(
            example.records(), example.settings, example.motifs()
        )
        self.document.start_over(inputs)
        self.settle()

    def settle(self):
        self.qtbot.waitUntil(lambda: not self.jobs.active, timeout=PATIENCE_MS)


@pytest.fixture
def bench(qtbot):
    widgets, bench = set(QApplication.allWidgets()), Bench(qtbot)
    bench.open("haemoglobin.fasta")
    yield bench
    bench.jobs.close()
    bench.jobs.join()
    assert set(QApplication.allWidgets()) <= widgets


def test_the_model_and_the_controllers_import_only_qt_core():
    files = [*ROOT.glob("model/*.py"), *ROOT.glob("features/*/*controller.py")]
    modules = [".".join(each.relative_to(ROOT.parent).with_suffix("").parts) for each in files]
    code = f"import sys, {', '.join(modules)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert len(modules) > 25
    assert [name for name in loaded if name.startswith("PySide6.Qt")] == ["PySide6.QtCore"]


def test_no_panel_owns_a_job():
    panels = list(ROOT.glob("features/*/*panel*.py"))
    assert len(panels) > 15
    assert not [each.name for each in panels if "Job(" in each.read_text("utf-8")]


def test_the_pair_is_aligned_again_when_the_scoring_changes(bench):
    bench.document.change_settings(gap_open=4, gap_extend=2)
    bench.settle()
    peer = Align.PairwiseAligner(open_gap_score=-4, extend_gap_score=-2, end_gap_score=0)
    peer.substitution_matrix = Align.substitution_matrices.load("BLOSUM62")
    a, b = (each.residues for each in bench.document.inputs.records[:2])
    assert bench.document.result.alignment.score == peer.score(a, b)


def test_stability_is_mapped_only_while_active_and_a_region_can_be_adopted(bench):
    stability = bench.make(StabilityController)
    bench.document.change_settings(gap_open=11)
    bench.settle()
    assert stability.current_map is None
    stability.set_active(True)
    bench.settle()
    found, before = stability.current_map, bench.document.result.alignment.rows
    stability.adopt((2, 0.2))
    bench.settle()
    assert bench.document.result.alignment.rows != before and stability.current_map is found
    stability.set_active(False)
    assert bench.document.overlays.survival is None


def test_a_search_holds_its_hits_and_opens_one(bench):
    search = bench.make(DatabaseController)
    search.choose_database(DATABASE)
    search.search(SearchRequest("exact"))
    bench.settle()
    hit = search.found.hits[3]
    search.open_hit(hit)
    bench.settle()
    assert bench.document.result.alignment.score == hit.score
    assert bench.document.inputs.settings == PRESETS["blastp"]
    bench.document.change_settings(gap_open=20)
    assert search.summary.startswith("A or the scoring has changed")


def test_another_tree_method_reuses_the_distances(bench):
    bench.open("globins.fasta")
    trees = bench.make(TreeController)
    trees.set_active(True)
    bench.settle()
    first = trees.result.phylogeny
    trees.change(tree_method="upgma")
    bench.settle()
    second = trees.result.phylogeny
    assert second is not first and second.distances is first.distances
    bench.document.change_settings(gap_open=3)
    bench.settle()
    assert trees.result.phylogeny.distances is not first.distances


def test_an_alignment_is_dropped_if_its_records_change_meanwhile(bench):
    bench.open("globins.fasta")
    msa, document = bench.make(MsaController), bench.document
    msa.align()
    document.set_inputs(document.inputs.removing({0}))
    bench.settle()
    assert document.inputs.alignment is None
    msa.align()
    bench.settle()
    rows = document.inputs.multiple_alignment(document.inputs.alignment).rows
    assert [row.replace("-", "") for row in rows] == [x.residues for x in document.inputs.records]


def test_a_pattern_is_found_again_when_the_records_change(bench):
    patterns = bench.make(PatternSearchController)
    patterns.set_query(PatternQuery("KAHGKKV", 0), None)
    for example in ("haemoglobin.fasta", "globins.fasta"):
        bench.open(example)
        expected = [each.id for each in bench.document.inputs.records if "KAHGKKV" in each.residues]
        assert [listed.hit.id for listed in patterns.listed] == expected != []


def test_the_dot_plot_takes_a_saved_window_once(bench):
    dots = bench.make(DotPlotController)
    dots.use_for_next_pair(17, 30)
    dots.set_active(True)
    bench.settle()
    assert dots.window_and_threshold == (17, 30) and len(dots.strands) == 1
    bench.open("fau.embl")
    assert dots.window_and_threshold != (17, 30) and len(dots.strands) == 2


def test_the_automaton_waits_until_it_is_active_and_reports_a_bad_pattern(bench):
    automaton = bench.make(AutomatonController)
    automaton.set_view(replace(automaton.view, target="AT"))
    assert not bench.jobs.active
    automaton.set_active(True)
    bench.settle()
    assert "15 states" in automaton.found.describe()
    automaton.set_view(replace(automaton.view, word=""))
    bench.settle()
    assert automaton.found is None and automaton.error


def test_shuffles_are_extended_and_not_repeated(bench):
    shuffles = bench.make(SignificanceController)
    shuffles.choose(replace(shuffles.shuffling, shuffles=100))
    shuffles.set_active(True)
    bench.settle()
    assert len(shuffles.current.samples[0]) == 100
    shuffles.choose(replace(shuffles.shuffling, shuffles=300))
    assert len(shuffles.current.samples[0]) == 100 and shuffles.busy
    bench.settle()
    assert len(shuffles.current.samples[0]) == 300
