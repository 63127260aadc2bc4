import json
import os
import resource
import subprocess
import sys
from contextlib import suppress
from dataclasses import astuple
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pairlens
from pairlens import PairlensError, Sequence
from pairlens.alignment.pairwise import prepare_pair
from pairlens.editing.gap_layout import GapLayout
from pairlens.editing.hand_score import score_layout
from pairlens.formats.storage.projects import (
    Project,
    format_project,
    is_project,
    parse_project,
    read_project,
    write_project,
)
from pairlens.motifs.motif import Motif, Weighting
from pairlens.projects.edits import AlignmentEdits, SequenceRegion, Version
from pairlens.projects.inputs import ProjectInputs
from pairlens.sequences.features import Feature
from pairlens.significance.shuffles import Shuffling

VERSION_1 = Path(__file__).with_name("version-1.pairlens")
"""As format 1 was first written. Never change it: add a file for each new version."""
VERSION_2 = VERSION_1.with_name("version-2.pairlens")
VERSION_4 = VERSION_1.with_name("version-4.pairlens")
ODD_VALUES = None, 0, 1, 9, -1, 10**30, 1.5, "", "x", [], [9, 1], {}, True
TEXT, LATEST = (each.read_text("utf-8") for each in (VERSION_1, VERSION_2))


def test_a_file_of_version_1_opens_whole():
    project = read_project(VERSION_1)
    inputs, edits, view = project.inputs, project.inputs.edits, project.view
    a, b = inputs.sequence(0), inputs.sequence(1)
    assert [record.id for record in inputs.records] == ["first", "spare", "second"]
    assert (a.residues, b.residues, a.description, inputs.kind) == (
        "ACGTTGCA",
        "ACGTAGCA",
        "β – one",
        "dna",
    )
    scoring = inputs.settings.scoring()
    assert (scoring.matrix.score("T", "G"), scoring.gap_cost(3), inputs.settings.mode) == (
        -0.5,
        4,
        "global",
    )
    assert (edits.constraints.pins, edits.constraints.forbidden) == (((1, 1),), ((8, 7),))
    assert (edits.versions[0].name, edits.version.note) == ("plain", "two\nlines – kept")
    gap_layout = edits.version.gap_layout
    assert (gap_layout.rows(a, b), gap_layout.core, gap_layout.locks) == (
        ("AC-GTTGCA", "ACGTAGC-A"),
        (1, 8),
        ((0, 2),),
    )
    assert (view.plot, view.policy, view.seed, view.selection, view.within) == (
        "dots",
        2,
        7,
        (3, 4),
        12.5,
    )
    assert parse_project(format_project(project), "again") == project


def test_a_file_of_version_3_opens_whole():
    project = read_project(VERSION_1.with_name("version-3.pairlens"))
    inputs, first = project.inputs, project.inputs.records[0]
    assert (first.units, dict(first.legend)["Z2"]) == (("Z1", "Z2", "Z2"), "CGGCGAC")
    assert astuple(inputs.event_costs) == (2, 7.5, 9) and inputs.letters_as_units
    assert astuple(inputs.tree) == ("nj", "consensus", True, (0, 1, 2), ("third",))
    assert (project.view.event, *astuple(project.view.tree)) == (
        1,
        "distances",
        "ir",
        ("first", "third"),
    )
    assert (project.view.hit_filter, project.view.hit_order, project.view.hit) == (
        "x",
        (2, True),
        5,
    )
    assert (project.searched.sequence(0).id, project.searched.settings.gap_open) == ("dna", 7)
    assert parse_project(format_project(project), "again") == project


def test_a_file_of_version_2_opens_whole():
    project, older = read_project(VERSION_2), read_project(VERSION_1)
    first, spare, _ = project.inputs.records
    assert first.features[0] == Feature("CDS", ((5, 9), (1, 3)), -1, "site", "a note")
    assert spare.stated_kind == "protein" and project.view.hidden_features == ("gene",)
    assert project.view.shuffling == Shuffling(500, "windows", 12, 9)
    kept = project.inputs.settings
    assert (kept.gap_model, kept.long_gap, kept.gap_costs, kept.context) == (
        "two-piece",
        (9, 0.1),
        (3, 4.5),
        (2, 0.5),
    )
    table, alignment = project.view.figures
    assert (table.dpi, table.crop_a, table.hide, table.greyscale) == (600, (3, 8), ("ties",), True)
    assert (alignment.width, alignment.unit, alignment.columns) == (88.9, "in", (2, 8))
    site = Motif(
        "A-C-x(1,2)-T",
        "site",
        accession="XX1",
        description="a <note>",
        molecule="nucleotide",
        colour="#5fe0b7",
        weight=2.5,
    )
    frequent = Motif("N-{P}", frequent=True, on=False)
    assert project.inputs.motifs == Weighting((site, frequent), 4, additive=True, trim=True)
    assert project.inputs.all_edits == older.inputs.all_edits
    assert parse_project(format_project(project), "again") == project
    for old, new, cause in (
        ('"dpi"', '"ppi"', "unknown key ppi"),
        ("[6, 9]", "[6, 99]", "outside"),
    ):
        with pytest.raises(PairlensError, match=cause):
            parse_project(LATEST.replace(old, new), "test")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_project_saved_again_by_an_editor(tmp_path, encoding):
    (path := tmp_path / "x.PAIRLENS").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert is_project(path) and read_project(path) == read_project(VERSION_1)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 99, "new": 1', "newer Pairlens, in format 99"),
        ("pairlens-project", "other", "not a Pairlens project"),
        (TEXT[900:], "", "damaged"),
        ('"sequence": 2', '"sequence": 3', "no sequence 3"),
        ('"current": 1', '"current": 2', "no version 2"),
        ("[2, 1]", "[8, 1]", "gaps of moved"),
        ("[2, 1]", "[2, 2000000]", "columns"),
        ("[8, 7]", "[9, 7]", "outside"),
        ("[2, 9]", "[2, 11]", "past the end of first"),
        ('"MKW"', '"MK1"', "not a residue"),
        ('"note"', '"nose"', "unknown field `nose`"),
        ('"layer"', '"later"', "unknown key later"),
    ],
    ids=range(12),
)
def test_a_bad_file_is_refused_with_the_reason(old, new, cause):
    assert old in TEXT
    with pytest.raises(PairlensError, match=cause):
        parse_project(TEXT.replace(old, new), "test")


def places_in(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places_in(value[key], (*path, key))


def changed(text, path, value):
    parent = stored = json.loads(text)
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    return json.dumps(stored)


@settings(max_examples=500)
@given(
    st.sampled_from(list(places_in(json.loads(LATEST)))[1:]),
    st.sampled_from(ODD_VALUES),
)
def test_any_changed_value_gives_our_error_or_a_project_that_can_be_scored(path, value):
    try:
        inputs = parse_project(changed(LATEST, path, value), "test").inputs
        versions = inputs.edits.versions if inputs.has_pair else ()
        for version in versions:
            a, b = inputs.sequence(0), inputs.sequence(1)
            pair = prepare_pair(a, b, inputs.settings.scoring())
            rows = score_layout(pair, inputs.settings.mode, version.gap_layout).columns.rows
            assert rows[0].replace("-", "") == pair.a.residues
    except PairlensError as error:
        assert str(error)


def test_a_file_of_version_4_opens_whole():
    project = read_project(VERSION_4)
    edits, found = project.inputs.alignment, pairlens.read_alignment(VERSION_4)
    assert found.rows == ("AC-GUAGU-", "ACAGUAGU-", "-C-GUAG--")
    assert [each.position(0) for each in found.records] == [8, 30, 3]
    assert found.column_annotations == {"SS_cons": "<<.___>>."}
    assert (found.layout.locks, found.layout.hidden) == (((3, 5),), ((0, 1), (8, 9)))
    assert astuple(edits.rows) == ((2, 0, 1), {1}, {0}, 2, ((0, "SS", "<<___>>"),))
    assert edits.constraints.groups == (((0, 2), (1, 3), (2, 1)),)
    assert project.inputs.multiple_alignment(edits, 0).rows[0] == f"AC{'-' * 300}GUAGU"
    assert (edits.version.note, project.view.editor.dots) == ("a note", "consensus")
    assert parse_project(format_project(project), "again") == project


@given(st.lists(st.lists(st.sampled_from([1, 2, 254, 255, 256, 510, 700]), min_size=2), min_size=2))
def test_gaps_of_any_length_are_stored_gap_for_gap(lengths):
    rows = [
        "".join("-A"[(k + first) % 2] * n for k, n in enumerate(row))
        for first, row in enumerate(lengths)
    ]
    rows = tuple(row.ljust(max(map(len, rows)) + 3, "-") for row in rows)
    records = tuple(Sequence(row.replace("-", "")) for row in rows)
    version = Version("rows", GapLayout.of_all_columns(rows))
    regions = tuple(map(SequenceRegion, range(len(rows))))
    edits = AlignmentEdits(regions, versions=(version,), current=0)
    text = format_project(Project(ProjectInputs(records).adding_alignment(edits)))
    assert pairlens.read_alignment(parse_project(text, "test")).rows == rows


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (("rows", 1), 0, "a sequence twice"),
        (("current",), 2, "no version 2"),
        (("order",), [0, 0, 1], "order of the rows"),
        (("hidden",), [0, 1, 2], "hides all its rows"),
        (("reference",), 3, "no row 3"),
        (("pins",), [[[0, 8], [1, 1]]], "pin lies outside"),
        (("pins",), [[[0, 1], [0, 2]]], "different rows"),
        (("pins",), [[[0, 1], [1, 2]], [[0, 2], [1, 1]]], "cross"),
        (("tracks", 0, 2), "<<", "SS does not fit"),
        (("versions", 1, "columns"), 7, "runs past its last column"),
        (("versions", 1, "gaps"), ["", ""], "gaps of other rows"),
        (("versions", 1, "gaps", 0), "Ag==", "cut off"),
        (("versions", 1, "gaps", 0), "BwE=", "gaps of as opened are out of place"),
        (("versions", 1, "hidden"), [[1, 9]], "hides all its columns"),
        (("versions", 1, "tracks", 0, 1), "<>", "SS_cons does not fit"),
    ],
)
def test_a_damaged_alignment_is_refused_with_the_reason(path, value, cause):
    with pytest.raises(PairlensError, match=cause):
        parse_project(changed(VERSION_4.read_text(), ("alignments", 0, *path), value), "test")


def test_any_changed_value_gives_our_error_or_a_whole_alignment():
    text = VERSION_4.read_text()
    paths = [x for x in places_in(json.loads(text)) if x and x[0] not in ("view", "scoring")]
    for path, value in product(paths, ODD_VALUES):
        with suppress(PairlensError):
            inputs = parse_project(changed(text, path, value), "test").inputs
            for edits in inputs.alignments:
                found = inputs.multiple_alignment(edits)
                assert {len(row) for row in found.rows} == {found.layout.width}
                residues = [row.replace("-", "") for row in found.rows]
                assert residues == [each.residues for each in found.records]


@pytest.fixture
def saved(tmp_path):
    (path := tmp_path / "work.pairlens").write_text(TEXT.replace("plain", "older"), "utf-8")
    yield path
    assert read_project(path).inputs.edits.versions[0].name == "older"


def test_a_full_disk_leaves_the_old_file_whole(saved):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    project = read_project(VERSION_1)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500, limits[1]))
    try:
        with pytest.raises(PairlensError, match=r"Cannot write .*too large"):
            write_project(saved, project)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert list(saved.parent.iterdir()) == [saved]


def save_in_a_process(path, before):
    code = f"""
import os, signal
from dataclasses import astuple
from pathlib import Path
from pairlens.formats.storage.projects import read_project, write_project
project, path = read_project(Path({str(VERSION_1)!r})), Path({str(path)!r})
os.chdir(path.parent)
{before}
write_project(path, project)
"""
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)


def test_a_process_killed_while_saving_leaves_the_old_file_whole(saved):
    killed = save_in_a_process(saved, "os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL)")
    assert killed.returncode == -9


def test_a_read_only_folder_leaves_the_old_file_whole(saved):
    saved.parent.chmod(0o555)
    # Nothing is read-only to root, so the child becomes the unprivileged user.
    refused = save_in_a_process(saved, "os.setuid(65534)" * (os.geteuid() == 0))
    saved.parent.chmod(0o755)
    assert "FormatError: Cannot write" in refused.stderr


def test_saving_keeps_a_link_and_the_permissions(tmp_path):
    (real := tmp_path / "real").touch(0o640)
    (link := tmp_path / "link").symlink_to(real)
    write_project(link, read_project(VERSION_1))
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640 and is_project(real)


def test_the_view_is_stored_under_the_released_keys():
    text = VERSION_1.with_name("version-3.pairlens").read_text("utf-8")
    saved_again = format_project(parse_project(text, "released"))
    stored, released = json.loads(saved_again)["view"], json.loads(text)["view"]
    added = {"top_column": None, "margins": False, "most_accurate": False, "model_path": None}
    assert stored == released | added | {"editor": stored["editor"]}
