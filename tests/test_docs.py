"""The manual's examples run and print what they should, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from pairlens_workbench.cli.app import run

ROOT = Path(__file__).resolve().parents[1]
MANUAL = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(MANUAL.glob("*.md"))]

# What each example of command-line.md prints, with any run of white space as one space.
PRINTS = {
    "align asis:HEAGAWGHEE asis:PAWHEAE --preset water": ["Score: 26.0", "5 AWGHE 9", "2 AW-HE 5"],
    "align asis:CTTG asis:ACTG": ["Score: 4.0", "- 0 -4 -8 -12 -16", "G -16 -16 -12 -4 4"],
    "align asis:TTGATTACAGG": ['"score": 45', '"ranges": [[1, 9], [13, 5]]'],
    "align asis:AAAC asis:AGC": ["-AGC", "A-GC", "AG-C", "Optimal alignments: 3", "margin"],
    "align asis:HEAGAWGHEE asis:PAWHEAE --pin": ["HEAGAWGHEE-", "----PAWHEAE"],
    "align asis:HEAGAWGHEE asis:PAWHEAE --format clustal": ["CLUSTAL W", "B ---PAWHEAE"],
    "align asis:HEAGAWGHEE asis:PAWHEAE --pattern": ["Score: 41.0", "scores 13 and earns 26"],
    "align asis:AAAACCCCCCGGGG": ["Score: 33.416", "AAAA------GGGG"],  # 8 * 5 - (3 + 2 ln 6)
    "align asis:MKVLAAGIWHEY": ["-KVLAAG-WHEY", "Posterior decoding expects 10 of 10"],
    "figure table": [],
    "motifs": ["GGATCC 10 15 0 GGATCC"],
    "differences": ["1 confident difference (11 T>A) in all 24 bases."],
    "zscore": ["500 shuffles", "seed 7", "Score 17", "Not significant"],
    "stability": ["4 regions", "100.0 15 0 0 10 0; 30 0; 30 5; 10 5"],
    "search": ["query asis 100.0 3 0 0 1 3 4 6"],
    "find": ["asis 3 9 1 1 GATTTCA"],
    "automaton": ["29 states", "0 0.0117188"],  # ATTA fits in 3 places of 6: 3 / 4 ** 4
    "minisat": ["Distance 34", "Mutation of B to E"],
    "maps": [">map ABCA"],
    "tree": ["(LGB2_LUPLU:", "(MYG_HUMAN:", ");"],
    "msa": [">HBA_HUMAN -", "VLSPADKTNVKAAWGKV", ">LGB2_LUPLU"],
    "distance": ["Edit distance: 2", "Longest common subsequence: 5"],
    "derive": ["A 3 -7 -4 -7 -3"],
    "translate": ["(Vertebrate Mitochondrial) MAWK", "(Vertebrate Mitochondrial) FSSH"],
    "read": [">asis GATTACA"],
    "matrix": [],
}
# A part of each file that those examples write.
WRITES = {"table.pdf": b"%PDF", "maps.svg": b"<svg", "pam250.txt": b"# PAM250\n"}


def commands_in(page):
    return re.findall(r"(?m)^pairlens (.*)", (MANUAL / page).read_text("utf-8"))


def run_example(command):
    with pytest.raises(SystemExit) as stop:
        run([str(ROOT / x) if x.startswith("resources/") else x for x in shlex.split(command)])
    assert stop.value.code == 0


def test_the_library_examples():
    result = doctest.testfile(str(MANUAL / "library.md"), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


@pytest.mark.parametrize("command", commands_in("command-line.md"))
def test_the_commands(command, tmp_path, monkeypatch, capsys):
    starts = [start for start in PRINTS if f"{command} ".startswith(f"{start} ")]
    assert len(starts) == 1, "Say in PRINTS what this example prints."
    monkeypatch.chdir(tmp_path)
    run_example(command)
    printed = " ".join(capsys.readouterr().out.split())
    assert [part for part in PRINTS[starts[0]] if part not in printed] == []
    written = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert set(written) == WRITES.keys() & command.split()
    assert all(WRITES[name] in content for name, content in written.items())


def test_the_commands_for_a_proteome(tmp_path, monkeypatch):
    records = (ROOT / "resources/pairlens_resources/examples/bank.fasta").read_text().split(">")
    shortest = sorted(records[1:], key=len)[:30]
    (tmp_path / "proteome.fasta").write_text("".join(f">{record}" for record in shortest))
    monkeypatch.chdir(tmp_path)
    for command in commands_in("databases.md"):
        if "--scheduler" not in command:
            run_example(command)
    for table in ("pairs.tsv", "pairs-shuffled.tsv"):
        heading, *pairs = (tmp_path / table).read_text().splitlines()
        assert heading.split() == ["a", "b", "score", "z"] and len(pairs) == 30 * 29 // 2
    assert (tmp_path / "qq.pdf").read_bytes().startswith(b"%PDF")


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))


def anchors_of(page):
    """The anchors that GitHub gives to the headings."""
    headings = re.findall(r"(?m)^#+ +(.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page, shipped):
    """The links to a missing file or heading, or to a file outside the folder `shipped`."""
    broken = []
    for link in re.findall(r"\]\((?!https?://)([^)]+)\)", prose_of(page)):
        name, _, anchor = link.partition("#")
        target = (page.parent / name).resolve() if name else page
        is_there = target.is_file() and target.is_relative_to(shipped)
        if not is_there or (anchor and anchor not in anchors_of(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings_that_are_shipped(page):
    # The wheel holds the manual's folder whole. The README is read in the repository.
    assert broken_links(page, shipped=page.parent) == []


def test_the_check_of_links_finds_each_kind_of_fault(tmp_path):
    (manual := tmp_path.resolve() / "docs").mkdir()
    (tmp_path / "outside.md").touch()
    (manual / "other.md").write_text("## `align A B`, again\n```sh\n# comment\n```\n")
    sound = ["other.md", "other.md#align-a-b-again", "#title", "https://example.org"]
    broken = ["absent.md", "other.md#absent", "other.md#comment", "#absent", "../outside.md"]
    (page := manual / "page.md").write_text(
        "# Title\n" + " ".join(f"[text]({link})" for link in sound + broken)
    )
    assert broken_links(page, shipped=manual) == broken


def test_the_readme_lists_every_page():
    listed = re.findall(r"(?m)^\| \[.*?\]\(docs/(.*?)\)", prose_of(ROOT / "README.md"))
    assert sorted(listed) == sorted(page.name for page in MANUAL.glob("*.md"))
