import re

from pairlens import Motif, Sequence
from pairlens.approximate_search.finding import PatternQuery, find_pattern
from pairlens.databases.chunks import chunks_of
from pairlens.figures.lanes import feature_bands
from pairlens.figures.motif_marks import motif_bands
from pairlens.figures.row_marks import marks_of_rows
from pairlens.motifs.motif import Weighting
from pairlens.progress import ignore_progress
from pairlens.sequences.features import Feature
from pairlens.weighting.occurrences import find_occurrences

FEATURES = Feature("DOMAIN", ((2, 4), (6, 9)), name="Fer2"), Feature("VARIANT", ((3, 4),))
ROWS = (
    Sequence("MKWCHELLWCHD", "one"),
    Sequence("LLLLLLLL", "two"),
    Sequence("MMPYPEEWCHFF", "three", features=FEATURES).part(1, 12),
)
MOTIFS = Weighting((Motif("P-Y-P"), Motif("L-L", on=False), Motif("W-C-H")))


def spans(marks):
    return {row: [(x.start, x.stop) for x in each] for row, each in marks.items()}


def test_ticked_motifs_are_marked_on_every_row_in_the_colours_of_the_pair():
    in_pair = find_occurrences(ROWS[0], ROWS[1], MOTIFS, ignore_progress)
    marks = marks_of_rows(ROWS, MOTIFS, None, False, None, in_pair=in_pair)
    assert spans(marks) == {
        row: [hit.span() for hit in re.finditer("PYP|WCH", ROWS[row].residues)] for row in (0, 2)
    }
    assert marks[2][1].colour == next(motif_bands(in_pair, 0)).colour != marks[2][0].colour
    assert marks[2][1].about.startswith("W-C-H 8-10")


def test_features_are_marked_in_the_residues_of_a_part():
    marks = marks_of_rows(ROWS, None, None, True, None)
    assert spans(marks) == {2: [(1, 3), (5, 8)]}
    assert marks[2][0].colour == next(feature_bands(ROWS[2], None)).colour
    assert spans(marks_of_rows(ROWS, None, ["DOMAIN"], True, None)) == {2: [(2, 3)]}


def test_pattern_hits_are_marked_in_their_own_rows():
    hits = find_pattern(
        PatternQuery("HEL", 0), lambda: chunks_of(ROWS), ignore_progress, keeps_records=True
    )
    assert spans(marks_of_rows(ROWS, None, None, False, hits)) == {0: [(4, 7)]}
