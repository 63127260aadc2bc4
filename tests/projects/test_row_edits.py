"""New residues and new rows, and all that must follow them."""

import random
from dataclasses import replace

import pytest

from pairlens import Sequence
from pairlens.editing.constraints import Constraints
from pairlens.editing.gap_layout import GapLayout
from pairlens.errors import EditError
from pairlens.formats.storage.projects import Project, format_project, parse_project
from pairlens.projects.edits import AlignmentEdits, SequenceRegion
from pairlens.projects.inputs import ProjectInputs
from pairlens.projects.row_edits import with_added_rows, with_residues
from pairlens.projects.tree_settings import TreeSettings
from pairlens.sequences.features import Feature
from tests.multiple.test_layouts import aligned
from tests.multiple.test_realigning import shuffled


def opened(alignment, *more):
    edits = AlignmentEdits(tuple(map(SequenceRegion, range(len(alignment.rows)))))
    inputs = ProjectInputs().adding(alignment.records + more)
    return inputs.adding_alignment(edits.adding(alignment.layout))


def rows_of(inputs, edits, version):
    return edits.versions[version].gap_layout.rows(*inputs.sequences_of(edits))


@pytest.mark.parametrize("seed", range(150))
def test_whatever_was_tied_to_a_residue_still_is(seed):
    """Every letter occurs once in the edited row, so it identifies its residue."""
    rng, old, new = random.Random(seed), "DEFHIKLM", iter("PQRSVWYBZJOU")
    rows = [shuffled(rng, x) for x in (old + "----", "ACGTNX------", "GAXTCN*-----")]
    features = tuple(Feature("SITE", ((k + 7, k + 8),), name=x) for k, x in enumerate(old))
    record = Sequence(old, "a/8-15", offset=7, features=features)
    inputs = opened(aligned(*rows))
    inputs = replace(inputs, records=(record, *inputs.records[1:]))
    other = GapLayout.of_all_columns([shuffled(rng, x) for x in rows], [("RF", "abcdefghijkl")])
    pins = (((0, 2), (1, 1)), ((0, 5), (1, 3), (2, 3)))
    edits = replace(inputs.alignment.adding(other), current=0, constraints=Constraints(groups=pins))
    span = rng.choice((None, (1, 7)))
    top = old[slice(*span or (8,))]
    layout = GapLayout.of_rows([shuffled(rng, x.ljust(10, "-")) for x in ("ACGTNX", top)])
    pair = AlignmentEdits((SequenceRegion(1), SequenceRegion(0, span)), Constraints(((2, 3),)))
    inputs = inputs.with_alignment(edits.with_row_settings(tracks=((0, "SS", old.lower()),)))
    before = replace(inputs, all_edits=(pair.adding(layout),))
    columns = range(start := rng.randrange(9), start + 4)
    text = "".join(rng.choice(("-", next(new), rows[0][k])) for k in columns)
    after = with_residues(before, 0, columns, text.lower())

    typed = rows[0][:start] + text + rows[0][start + 4 :]
    assert rows_of(after, after.alignment, 0) == (typed, *rows[1:])
    became = {x: y for x, y in zip(rows[0], typed, strict=True) if "-" not in (x, y)}
    record = after.records[0]
    assert record.id == f"a/8-{7 + len(record)}"
    assert {x.name: record.residues[x.spans[0][0] - 7] for x in record.features} == became
    marked = zip(after.alignment.rows.tracks[0][2].upper(), record.residues, strict=True)
    assert {x: y for x, y in marked if x != "."} == became
    groups = after.alignment.constraints.groups
    pinned = [record.residues[k] for pin in groups for row, k in pin if row == 0]
    assert pinned == [became[x] for x in "FK" if x in became]
    part = after.sequences_of(after.all_edits[0])[1].residues
    cells = after.all_edits[0].constraints.pins
    assert [part[j - 1] for _, j in cells] == [became[x] for x in top[2] if x in became]

    def columns_with(rows, row, letters):
        changed = (*rows[:row], [letters.get(x, "-") for x in rows[row]], *rows[row + 1 :])
        return [x for x in zip(*changed, strict=True) if set(x) - {"-", "."}]

    same = {y: y for y in became.values()}
    was, now = (
        (*rows_of(x, x.alignment, 1), x.alignment.versions[1].gap_layout.tracks[0][1])
        for x in (before, after)
    )
    assert columns_with(was, 0, became) == columns_with(now, 0, same)
    was, now = (rows_of(x, x.all_edits[0], 0) for x in (before, after))
    assert columns_with(was, 1, became) == columns_with(now, 1, same)
    assert parse_project(format_project(Project(after)), "test").inputs == after


def test_a_reversed_range_changes_its_record_on_the_other_strand():
    gene = Sequence("GGGAACCTTTGGG", "gene", features=(Feature("CDS", ((5, 13),), 1),))
    regions = SequenceRegion(0, (3, 10), reverse=True), SequenceRegion(1)
    edits = AlignmentEdits(regions).adding(GapLayout.of_all_columns(("AAAGGTT--", "AAAGGTTCC")))
    inputs = ProjectInputs().adding((gene, Sequence("AAAGGTTCC"))).adding_alignment(edits)
    after = with_residues(inputs, 0, range(6, 9), "AGC")
    assert rows_of(after, after.alignment, 0) == ("AAAGGTAGC", "AAAGGTTCC")
    assert after.records[0].residues == "GGGGCTACCTTTGGG"
    assert after.records[0].features[0].spans == ((7, 15),)
    assert after.regions[0] == SequenceRegion(0, (3, 12), reverse=True)


@pytest.mark.parametrize(
    ("row", "columns", "text", "reason"),
    [
        (0, range(2), "A", "each of the 2 columns"),
        (0, range(2), "AE", "'E' is neither a nucleotide"),
        (0, range(3), "---", "no residue"),
        (0, range(3, 5), "AA", "Columns 5 to 5 are locked"),
        (0, range(5, 7), "AA", "from 1 to 6"),
        (1, range(1), "C", "locked row"),
    ],
)
def test_a_bad_change_of_residues_is_refused(row, columns, text, reason):
    alignment = aligned("ACG---", "ACGTAC")
    inputs = opened(alignment.with_layout(replace(alignment.layout, locks=((4, 5),))))
    inputs = inputs.with_alignment(inputs.alignment.with_row_settings(locked=frozenset({1})))
    with pytest.raises(EditError, match=reason):
        with_residues(inputs, row, columns, text)


def test_added_rows_join_every_version():
    inputs = opened(aligned("WHKDELCY", "WHK-ELCY"), Sequence("PWHKDELCY"))
    other = aligned("WHKDELCY", "WHKE-LCY").layout
    inputs = with_added_rows(inputs.with_alignment(inputs.alignment.adding(other)), (2, 0, 2))
    assert rows_of(inputs, inputs.alignment, 0) == ("-WHKDELCY", "-WHK-ELCY", "PWHKDELCY")
    assert rows_of(inputs, inputs.alignment, 1) == ("-WHKDELCY", "-WHKE-LCY", "PWHKDELCY")
    with pytest.raises(EditError, match="not rows"):
        with_added_rows(inputs, (2,))


def test_the_members_of_the_tree_follow_their_records():
    records = tuple(Sequence("WHKD", name) for name in "abcde")
    inputs = replace(ProjectInputs().adding(records), tree=TreeSettings("nj", members=(1, 3, 4)))
    smaller = inputs.removing({0, 3}).adding((Sequence("WHKE"),))
    assert [smaller.records[k].id for k in smaller.tree.members] == ["b", "e"]
    assert smaller.removing({0}).tree == TreeSettings("nj")
    assert replace(inputs, own_records=0).adding(records).tree == TreeSettings("nj")
