from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pairlens.formats.storage.projects import read_project
from pairlens_workbench.features.export.figure_dialog import FigureDialog
from pairlens_workbench.features.export.methods_dialog import MethodsDialog
from pairlens_workbench.features.minisatellites.repeats_dialog import RepeatsDialog
from tests.window.conftest import CONTROL, LEFT, SHIFT


def place(view, x, y):
    view.viewport().repaint()
    return QPoint(round(view.frame.x(x)), round(view.frame.y(y)))


def click_leaf(user, name):
    result, view = user.window.trees.result, user.window.tree.view
    leaf = result.phylogeny.tree.names.index(name)
    point = place(view, result.phylogeny.tree.depths[leaf], result.tree_diagram.rows[leaf] + 0.5)
    user.click(view.viewport(), point + QPoint(20, 0))


def test_any_pair_can_be_taken_as_maps_and_stepped_through(user, window):
    user.paste(">x\nAAABBCBDDBA\n>y\nAEAAA")
    user.choose(window.scoring.mode, "Minisatellite")
    assert "40" in window.distance.text() and not user.score
    assert window.map_table.isVisible() and not window.commands["dots"].isEnabled()
    user.click(window.map_rows.on)
    user.click(window.map_rows.on)
    assert window.map_rows.summary.text() == "2 of 13: Mutation of D to B. Cost so far 11."
    user.click_row(window.map_events, 13)
    assert not window.map_rows.on.isEnabled() and window.map_rows.slider.value() == 13
    QTest.mouseMove(window.map_table.view.viewport(), place(window.map_table.view, 2.5, 10.5))
    user.wait_for(lambda: "Shrink arch 7–10 25 + 13 = 38" in user.inspector)

    user.type_in(window.scoring.events.sliders["indel"].box, "8")
    assert "34" in window.distance.text()
    user.type_in(window.scoring.events.sliders["amplification"].box, "9")
    assert "less than an indel" in user.messages and not window.distance.text()
    for _ in range(3):
        user.press(Qt.Key.Key_Z, CONTROL)
    assert user.score and window.table.isVisible() and not user.messages


def test_dna_becomes_maps_that_are_saved_and_exported(user, window, save_to):
    user.paste(">x\nCGGCGATCGGCGACCGGCGAC\n>y\nCGGCGATCGGCGAC\n>z\nCGGAGATCGGCGAC")
    user.choose_in_menu("cut")
    user.type_in(window.findChild(RepeatsDialog).length, "3")
    user.wait_for(lambda: not window.findChild(RepeatsDialog))
    user.choose_in_menu("cut")
    user.type_in(window.findChild(RepeatsDialog).length, "7")
    assert [each.units for each in window.maps.alignment.maps] == [(*"ABB",), (*"AB",)]
    assert window.map_units.topLevelItem(1).text(3) == "CGGCGAC"
    user.show(window.tree)
    assert window.trees.result.phylogeny.distances.values[0].tolist() == [0, 1, 11]
    user.click(window.map_rows.on)
    path = save_to("maps.pairlens")
    user.press(Qt.Key.Key_S, CONTROL)
    before = window.document.inputs, window.view_state.capture()
    user.press(Qt.Key.Key_N, CONTROL)
    window.loader.open_files([path])
    user.settle()
    assert (window.document.inputs, window.view_state.capture()) == before
    assert window.maps.step == read_project(path).view.event == 1 and window.trees.result
    path = save_to("maps.txt")
    user.choose_in_menu("save_maps")
    assert "# C\tCGGAGAT\n>x\nABB\n" in path.read_text()
    window.loader.open_files([path])
    user.settle()
    assert window.document.inputs.records[6:] == window.document.inputs.records[3:6]


def test_a_word_is_not_sought_in_maps(user, window):
    user.show(window.patterns)
    user.type_in(window.patterns.pattern, "KAHGKKV")
    user.open_example("minisatellite.txt")
    assert window.patterns.summary.text().startswith("Open some sequences")


def test_letters_that_look_like_dna_belong_to_a_family_of_maps(user, window):
    user.paste(">x\nAAABBEEFF\n>y\nAAAAAAAAACCC\n>z\nAABBBEF")
    user.show(window.tree)
    assert "not being of A's type: 1" in user.messages
    user.choose(window.scoring.mode, "Minisatellite")
    assert "of 3 maps" in window.tree.summary.text() and not user.messages


def test_a_tree_is_searched_rerooted_and_exported(user, window, save_to):
    user.open_example("globins.fasta")
    family = window.tree
    user.type_in(family.search, "hbg")
    assert family.summary.text().startswith("Names found: 1.")
    user.click(family.root)
    path = save_to("tree.nwk")
    user.choose_in_menu("newick")
    assert path.read_text().startswith("(HBG_HUMAN:") and "on HBG_HUMAN" in family.summary.text()

    tree = window.trees.result.phylogeny.tree
    myoglobins = tree.parents[tree.names.index("MYG_HUMAN")]
    middle = window.trees.result.tree_diagram.rows[tree.leaves_of(myoglobins)].mean() + 0.5
    user.click(family.view.viewport(), place(family.view, tree.depths[myoglobins] - 0.05, middle))
    user.click(family.root)
    assert sorted(window.trees.settings.outgroup) == ["MYG_HUMAN", "MYG_PHYCA"]

    at, no = QPointF(200, 60), QPoint()
    wheel = QWheelEvent(
        at, at, no, QPoint(0, 120), LEFT, SHIFT, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(family.view.viewport(), wheel)
    assert family.view.levels(1)[1] < 10
    user.press(Qt.Key.Key_0, CONTROL)
    assert family.view.levels(1) == (0, 11)

    user.press(Qt.Key.Key_P, CONTROL | SHIFT)
    dialog = window.findChild(FigureDialog)
    user.wait_for(lambda: dialog.is_settled)

    path = save_to("family.svg")
    user.click(dialog.save)
    assert "MYG_PHYCA" in path.read_text()


def test_two_leaves_or_a_cell_open_as_a_pair(user, window):
    user.open_example("globins.fasta")
    for name in ("HBA_CHICK", "MYG_PHYCA", "HBB_HORSE"):
        click_leaf(user, name)
    user.click(window.tree.open)
    assert user.names == ["MYG_PHYCA", "HBB_HORSE"] and window.table.isVisible()
    user.show(window.tree)
    user.choose(window.tree.plot, "Distances")
    view, tree = window.tree.view, window.trees.result.phylogeny.tree
    point = view.viewport().mapTo(window, place(view, 3.5, 0.5))
    QTest.mouseDClick(window.windowHandle(), LEFT, pos=point)
    user.settle()
    assert user.names == [tree.names[tree.order[k]] for k in (0, 3)]


def test_unaligned_sequences_are_aligned_on_request_and_each_result_is_a_version(user, window):
    user.paste(">x\nMKVLAAGIWHEY\n>y\nMKVAAGIWHY\n>z\nKVLAAGWHEY\n>w\nMKVLGIWHEY")
    assert not window.document.shows_all_rows
    user.take_offer("Align All")
    assert list(user.shown) == ["x", "y", "z", "w"] and user.shown["z"] == "-KVLAAG-WHEY"
    user.click_residue(3, 0)
    user.press(Qt.Key.Key_Space)
    user.click(window.tool_bar.buttons["align_all"])
    edited, fresh = window.document.inputs.alignment.versions
    assert (edited.gap_layout.width, fresh.gap_layout.width) == (13, 12)
    assert edited.is_edited and not fresh.is_edited
    user.choose(window.alignment.bar.versions, edited.name)
    user.choose_in_menu("sort_tree")
    user.choose_in_menu("methods")
    dialog = window.findChild(MethodsDialog)
    said = dialog.text.toPlainText()
    assert "consisten" in said and "then edited" in said and "as they are aligned" in said
    dialog.close()
    while window.document.alignment:
        user.press(Qt.Key.Key_Z, CONTROL)
    assert window.table.isVisible() and user.names == ["x", "y"]


def test_a_method_says_what_it_cannot_do_and_choosing_it_can_be_undone(user, window):
    user.open_example("globins.fasta")
    user.choose_in_menu("msa_exact")
    user.press(Qt.Key.Key_8, CONTROL)
    assert window.document.alignment is None and "three sequences, not 11" in user.messages
    listing = window.sequences.list
    for row, key in ((0, Qt.KeyboardModifier.NoModifier), (2, SHIFT)):
        user.click(
            listing.viewport(), listing.visualRect(listing.model().index(row, 2)).center(), key
        )
    user.choose_in_menu("align_selected")
    assert window.sum_of_pairs.text().startswith("3 rows") and "not 11" not in user.messages
    for _ in range(2):
        user.press(Qt.Key.Key_Z, CONTROL)
    assert not window.commands["msa_exact"].isChecked()
