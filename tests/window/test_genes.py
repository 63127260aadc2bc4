"""Plasmids, codons and introns in the window."""

from random import Random

from PySide6.QtCore import Qt

from pairlens import read_project
from pairlens.figures.captions import summarise
from tests.clones.simulated import dna, gene, turned
from tests.splicing.test_spliced import simulated

PLASMID = dna(Random(1), 900)


def test_a_plasmid_is_rotated_by_itself_and_after_undo_only_on_request(user, window, save_to):
    user.paste(f">p\n{PLASMID}\n>clone\n{PLASMID[300:]}{PLASMID[:300]}")
    assert "A <b>66.7 %</b>" in window.score.labels["Coverage"].text()
    user.press(Qt.Key.Key_F3)
    assert "Not compared in clone: 300 residues." in window.alignment.summary.text()
    user.choose_in_menu("circular_b")
    user.wait_for(lambda: user.score == "4500")
    assert "clone is circular, and has been rotated to start at 601." in user.messages
    assert (window.sequences.sides[1].start.value(), window.sequences.sides[1].end.value()) == (
        601,
        600,
    )
    path = save_to("circle.pairlens")
    user.choose_in_menu("save")
    assert read_project(path).inputs.sequence(1).residues == PLASMID
    user.choose_in_menu("undo")
    user.wait_for(lambda: "scores higher if it starts at 601" in user.messages)
    assert user.score == "3000"
    user.take_offer("Rotate")
    assert user.score == "4500"
    user.choose_in_menu("circular_b")
    assert (user.score, user.messages) == ("3000", "")


def test_a_reverse_read_is_aligned_across_the_origin(user, window):
    user.paste(f">p\n{PLASMID}\n>read\n{turned(PLASMID[-120:] + PLASMID[:150])}")
    user.choose_in_menu("circular_a")
    user.take_offer("Use the other strand")
    user.wait_for(lambda: user.score == "1350")
    assert window.score.labels["Identity"].text() == "Identity <b>100.0 %</b> (270/270)"


def test_introns_are_folded_and_the_exons_exported(user, window, save_to):
    transcript, bases, exons = simulated(Random(1))
    user.paste(f">gene\n{turned(bases)}\n>mRNA\n{transcript}")
    user.choose_in_menu("spliced")
    assert f"{len(bases) - exons[0][1] + 1:,}–{len(bases) - 50:,}." in user.messages
    assert "<b>100.0 %</b>" in window.score.labels["Identity"].text()
    assert len(window.alignment.view.shown.columns) == len(transcript) + 5 * 12
    path = save_to("exons.gff3")
    user.choose_in_menu("exons")
    assert path.read_text().count("\texon\t") == 4
    user.choose_in_menu("fold")
    assert len(window.alignment.view.shown.columns) == len(bases)


def test_the_introns_of_the_example_lie_at_their_splice_sites(user, window):
    user.open_example("fau.embl")
    assert "774–856, 951–1,095, 1,557–1,612" in window.document.edits.version.note
    caption = summarise(window.context.snapshot.pair_data())
    assert "by hand" not in caption and "identity\u00a098.3" in caption


def test_codons_are_aligned_and_translated(user, window):
    coding = gene(Random(2), 60)
    user.paste(f">a\n{coding}\n>b\n{coding[:30] + coding[33:90] + coding[91:]}")
    user.choose_in_menu("codons")
    assert "b has a frameshift at" in user.messages and user.rows[1][30:33] == "---"
    user.paste(f">x\n{coding}\n>y\n{coding[:30] + coding[33:]}\n>z\n{coding}")
    user.take_offer("Align All")
    user.choose_in_menu("codons")
    user.choose_in_menu("translate_rows")
    rows = window.document.alignment.rows
    assert rows[0].startswith("M") and rows[-2].index("-") == 10


def test_edits_move_whole_codons_until_that_is_switched_off(user, window):
    coding = gene(Random(2), 20)
    user.paste(f">a\n{coding}\n>b\n{coding[:30] + coding[33:]}")
    user.choose_in_menu("codons")
    user.click_residue(28, 1)
    user.press(Qt.Key.Key_Right, Qt.KeyboardModifier.ControlModifier)
    assert user.rows[1] == coding[:27] + "---" + coding[27:30] + coding[33:]
    user.choose_in_menu("codon_edits")
    user.click_residue(3, 1)
    user.press(Qt.Key.Key_Space)
    assert user.rows[1].startswith(f"ATG-{coding[3]}")


def test_a_translation_appears_under_each_row(user, window):
    user.open_example("fau.embl")
    view = window.alignment.view
    before = view.grid.pitch
    user.choose_in_menu("translation_cds")
    assert view.grid.pitch > before
    user.click_residue(column := view.top_column + 5, 1)
    assert (window.document.cursor, window.document.side) == (column, 1)
    assert window.view_state.capture().editor.translation == "cds"
