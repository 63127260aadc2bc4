import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pairlens import PairlensError
from pairlens.formats.reading.motifs import parse_motifs, read_motifs, shipped_motifs
from pairlens.motifs.motif import Weighting
from pairlens.progress import ignore_progress
from pairlens.remote.prosite import default_motifs, download_prosite, kept_file
from tests.samples import PROSITE
from tests.shared_data import shared_path


def named(text):
    return [(each.name, each.pattern) for each in parse_motifs(text.encode(), "test").motifs]


@pytest.mark.parametrize(
    "dress", [str.encode, lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-16"))]
)
def test_prosite_gives_its_patterns_and_says_what_it_skipped(dress, tmp_path):
    (path := tmp_path / "prosite.dat").write_bytes(dress(PROSITE))
    reading = read_motifs(path)
    assert [(m.accession, m.pattern, m.on) for m in reading.motifs] == [
        ("PS99001", "H-G-x-K-V-x(2,3)-[AF]", True),
        ("PS99004", "L-x-[ST]", False),
    ]
    assert "1 profile and 1 rule" in " ".join(reading.notices)


@pytest.mark.parametrize(
    "text",
    [
        "one C-x(2,4)-C\ntwo <M-{P}.\n",
        "# mine\n\none\tC-x(2,4)-C\tfirst\ntwo: <M-{P} # note",
        "one,C-x(2,4)-C\ntwo,<M-{P}\n",
        'Pattern;Name\n"C-x(2,4)-C";one\n<M-{P};two\n;\n',
        'My motifs\nname,pattern,description\none,C-x(2,4)-C,"two\nlines"\ntwo,<M-{P},a\tb\n',
        "name pattern\none C-x(2,4)-C\ntwo <M-{P}\n",
        ">one first\nC-x(2,4)-\nC\n>two\n<M-{P}\n",
    ],
    ids=range(7),
)
def test_lists_as_people_write_them(text):
    assert named(text) == [("one", "C-x(2,4)-C"), ("two", "<M-{P}")]


def test_bare_patterns_and_repeated_names():
    assert named("C-x(2,4)-C\nGAATTC") == [("", "C-x(2,4)-C"), ("", "GAATTC")]
    assert named("site C-C\nsite W-W") == [("site", "C-C"), ("site_2", "W-W")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty|no pattern"),
        ("one C-C\ntwo C-[ST\n", "line 2.*not closed"),
        (PROSITE.replace("x(2,3)", "x(3,2)"), "line 6"),
        (PROSITE[: PROSITE.index("PA   x(2")], "cut off"),
    ],
    ids=range(4),
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(PairlensError, match=cause):
        named(text)


@settings(max_examples=200)
@given(st.integers(0, len(PROSITE)), st.integers(0, 400), st.text('\n\t"(,->xC\x00', max_size=4))
def test_a_mangled_file_gives_motifs_or_our_error(start, lost, gained):
    try:
        assert named(PROSITE[:start] + gained + PROSITE[start + lost :])
    except PairlensError as error:
        assert "test" in str(error)


def test_a_list_without_accessions_replaces_motifs_by_name():
    added = parse_motifs(b"XPG_1 W-W\nnew C-C", "test").motifs
    merged = Weighting(shipped_motifs()).adding(added).motifs
    assert len(merged) == len(shipped_motifs()) + 1
    assert [(m.accession, m.pattern) for m in merged if m.name == "XPG_1"] == [("PS00841", "W-W")]


def test_the_real_lists():
    assert len(read_motifs(shared_path("data/prosite/prosite-1995-patterns.tsv")).motifs) == 1149
    printed = read_motifs(shared_path("data/prosite/thesis-patterns.dat")).motifs
    shipped = {each.accession: each.pattern for each in shipped_motifs()}
    agreeing = [shipped[m.accession] == m.pattern for m in printed if m.accession in shipped]
    assert agreeing == [True] * 10


def test_a_download_is_remembered_and_a_bad_one_replaces_nothing(service):
    assert default_motifs().motifs == shipped_motifs()
    service.answers["/prosite.dat"] = PROSITE.encode()
    assert download_prosite(ignore_progress).motifs == default_motifs().motifs != shipped_motifs()
    for answer in (b"<html>Moved (</html>", PROSITE[:-3].encode(), None):
        service.answers["/prosite.dat"] = answer
        with pytest.raises(PairlensError):
            download_prosite(ignore_progress)
        assert kept_file().read_text() == PROSITE
    kept_file().write_text("[")
    assert default_motifs().motifs == shipped_motifs() and "again" in default_motifs().notices[0]
