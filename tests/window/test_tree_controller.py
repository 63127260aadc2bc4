"""The tree follows undo, and the rows of the open alignment."""

from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens_workbench.features.multiple_alignment.tree_controller import TreeController
from tests.multiple.test_layouts import aligned
from tests.window.test_controllers import bench as bench


def test_a_change_of_method_or_root_is_undone(bench):
    bench.open("globins.fasta")
    (trees := bench.make(TreeController)).set_active(True)
    bench.settle()
    first = trees.result.phylogeny.newick
    trees.change(tree_method="upgma", outgroup=("MYG_HUMAN",))
    bench.settle()
    assert trees.result.phylogeny.newick.startswith("(MYG_HUMAN:")
    bench.document.undo()
    bench.settle()
    assert trees.result.phylogeny.newick == first


def test_the_tree_follows_the_gaps_of_the_open_alignment(bench):
    old, new = aligned("WHKD-", "WHKE-", "-WHKD"), aligned("WHKD-", "WHKE-", "WHKD-")
    edits = AlignmentEdits(tuple(map(SequenceRegion, range(3)))).adding(old.layout)
    document = bench.document
    document.set_inputs(document.inputs.adding(old.records).adding_alignment(edits))
    (trees := bench.make(TreeController)).set_active(True)
    for alignment, distance in ((old, 1), (new, 0)):
        document.set_inputs(document.inputs.with_alignment(edits.editing(alignment.layout)))
        bench.settle()
        assert trees.result.phylogeny.distances.values[0, 2] == distance
