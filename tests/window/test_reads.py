"""The Reads layout, with simulated traces."""

import json
from random import Random

import pytest
from PySide6.QtCore import QPoint, Qt

import pairlens
from tests.clones.simulated import abi, dna, gene, turned

CODING = gene(Random(1), 40)[:-3] + "CCC" + gene(Random(2), 60)[3:]
PLASMID = dna(Random(3), 100) + CODING + dna(Random(4), 303)
CLONE = PLASMID[:218] + "G" + PLASMID[219:500] + "TTGCA" + PLASMID[500:]


@pytest.fixture
def files(tmp_path):
    (tmp_path / "p.gb").write_text(
        "LOCUS       pTest                    700 bp    DNA     circular SYN 01-JAN-2020\n"
        f"FEATURES             Location/Qualifiers\n     CDS             101..{100 + len(CODING)}\n"
        f"ORIGIN\n        1 {PLASMID}\n//\n"
    )
    traces = {
        "one": abi([CLONE[180:450]]),
        "two": abi([turned(CLONE[400:] + CLONE[:60])]),
        "other": abi([dna(Random(5), 300)]),
        "cut": abi([CLONE])[:500],
    }
    for name, content in traces.items():
        (tmp_path / f"{name}.ab1").write_bytes(content)
    return [tmp_path / "p.gb", *(tmp_path / f"{name}.ab1" for name in traces)]


@pytest.fixture
def panel(user, window, files):
    window.loader.open_files(files)
    user.settle()
    return window.workspace.panels["differences"].widget


def letters_at_cursor(window):
    document = window.document
    part = slice(document.selection.start, document.selection.stop)
    return [document.alignment.rows[row][part] for row in (0, document.block.row)]


def test_reads_open_on_their_reference_and_f3_steps_through_the_differences(user, window, panel):
    assert panel.isVisible() and "cut.ab1 is an ABI file that is cut off" in user.messages
    assert panel.verdict.text().startswith("2 confident differences (p.(Pro40Arg)")
    assert panel.verdict.text().endswith("Reads set aside: 1.")
    rows = window.document.alignment.rows
    assert [row.replace("-", "") for row in rows[1:3]] == [CLONE[180:450], CLONE[400:] + CLONE[:60]]
    user.press(Qt.Key.Key_F3)
    assert letters_at_cursor(window) == ["C", "G"] and "c.119C>G" in panel.details.text()
    user.press(Qt.Key.Key_F3)
    assert "-----" in letters_at_cursor(window)[0] and "in two" in panel.details.text()
    user.press(Qt.Key.Key_Space)
    assert window.document.alignment.rows == rows


def test_a_call_is_corrected_and_that_is_saved_and_undone(user, window, panel, save_to):
    user.press(Qt.Key.Key_F3)
    user.choose_in_menu("call_C")
    assert panel.verdict.text().startswith("1 confident difference")
    assert panel.verdict.text().endswith("Calls corrected by hand: 1.")
    path = save_to("clone.pairlens")
    user.choose_in_menu("save")
    before = window.document.inputs.records[1].as_read
    user.choose_in_menu("undo")
    assert panel.verdict.text().startswith("2 confident")
    saved = pairlens.read_project(path).inputs.records[1].as_read
    assert saved.corrected == (38,) and (saved.trace.channels == before.trace.channels).all()
    content = json.loads(path.read_text())
    content["sequences"][1]["read"]["peaks"] = content["sequences"][2]["read"]["peaks"]
    (damaged := path.with_name("damaged.pairlens")).write_text(json.dumps(content))
    with pytest.raises(pairlens.PairlensError, match="trace of one does not fit"):
        pairlens.read_project(damaged)


@pytest.mark.parametrize(("row", "span"), [(1, (20, 270)), (2, (0, 345))])
def test_a_trim_is_dragged(user, window, panel, row, span):
    view = window.alignment.view
    first = window.document.alignment.layout.column_of(row, 0)
    view.scroll_to(max(first - 3, 0))
    start, end = (
        view.rect_of(column, row).bottomLeft() + QPoint(0, 10) for column in (first, first + 20)
    )
    user.drag_in_rows(start, end)
    user.settle()
    assert window.document.inputs.alignment.regions[row].span == span
    assert len(window.document.inputs.alignments) == 1


def test_each_peak_stands_under_its_base_on_both_strands(user, window, panel):
    view, colours = window.alignment.view, {"A": 1, "C": 2, "T": 0}
    column = window.document.alignment.layout.column_of(2, 5)
    view.scroll_to(column)
    image = view.viewport().grab().toImage()
    for row in (1, 2):
        for k in range(column + 1, column + 25):
            if (channel := colours.get(window.document.alignment.rows[row][k])) is not None:
                box = view.rect_of(k, row)
                above = (
                    image.pixelColor(box.center().x(), box.bottom() + y).getRgb()[:3]
                    for y in range(2, 22)
                )
                darkest = min(above, key=min)
                assert darkest.index(max(darkest)) == channel


def test_the_differences_and_the_traces_are_exported(user, window, panel, save_to):
    path = save_to("changes.vcf")
    user.choose_in_menu("clone_differences")
    assert "pTest\t219\t.\tC\tG\t50\tPASS" in path.read_text()
    project = save_to("clone.pairlens")
    user.choose_in_menu("save")
    sizes = []
    for layers in ([], ["traces"]):
        pairlens.write_figure(
            pairlens.read_project(project), svg := path.with_name("a.svg"), "msa", hide=layers
        )
        sizes.append(svg.read_text().count("#2166c8"))
    assert sizes[0] > 5 and not sizes[1]


def test_any_pair_of_dna_has_the_same_list(user, window):
    user.paste(f">a\n{PLASMID}\n>b\n{turned(CLONE)}")
    user.choose_in_menu("pair_differences")
    assert (
        "2 confident differences (219 C>G"
        in window.workspace.panels["differences"].widget.verdict.text()
    )


def test_a_trace_counts_once_and_other_versions_outlast_a_new_layout(user, window, panel, files):
    window.context.editing.copy_version()
    window.loader.open_files(files[1:2])
    user.settle()
    assert "one is open already" in user.messages and len(window.document.inputs.records) == 4
    assert [len(each.versions) for each in window.document.inputs.alignments] == [2, 1]
