"""The shading of each style, read back from the coloured text, against Boxshade and the rules."""

import io
import random
import re
import shutil
import subprocess
from collections import Counter
from html.parser import HTMLParser

import pytest

import pairlens
from pairlens.formats.storage.user_styles import user_styles_file
from tests.samples import EXAMPLES
from tests.shared_data import shared_path

BARE = "names", "positions", "ruler", "structure", "consensus"
SHADES = {"#000000": "black", "#c4c4c4": "grey", "#CCCCCC": "grey", None: ""}


class Cells(HTMLParser):
    """The characters of a `pre`, line by line, each with its style."""

    def __init__(self, text):
        super().__init__()
        self.lines, self._style, self._is_inside = [[]], {}, False
        self.feed(text)
        self.lines = [line for line in self.lines if line]

    def handle_starttag(self, tag, attributes):
        self._is_inside |= tag == "pre"
        if tag == "span":
            self._style = dict(x.split(":") for x in dict(attributes)["style"].split(";"))

    def handle_endtag(self, tag):
        self._style, self._is_inside = {}, self._is_inside and tag != "pre"

    def handle_data(self, data):
        for sign in data if self._is_inside else "":
            self.lines.append([]) if sign == "\n" else self.lines[-1].append((sign, self._style))


def cells(rows, folder, **options):
    path = folder / "rows.html"
    alignment = pairlens.score_all_rows(rows, kind=options.pop("kind", "protein"))
    pairlens.write_figure(alignment, path, per_line=1000, hide=BARE, **options)
    return Cells(path.read_text("utf-8")).lines


def shades(rows, folder, **options):
    lines = cells(rows, folder, style="boxshade", **options)
    return [[SHADES[style.get("background-color")] for _, style in line] for line in lines]


def shades_of_boxshade(rows, folder, *options):
    if not shutil.which("boxshade"):
        pytest.skip("needs boxshade")
    width = len(rows[0])
    names = "".join(f" Name: s{k} Len: {width} Check: 0 Weight: 1.00\n" for k in range(len(rows)))
    tens = [re.findall(".{1,10}", row.replace("-", ".")) for row in rows]
    blocks = "\n".join(
        "".join(f"s{k:<9} {' '.join(row[x : x + 5])}\n" for k, row in enumerate(tens))
        for x in range(0, len(tens[0]), 5)
    )
    (folder / "in.msf").write_text(
        f"PileUp\n\n MSF: {width} Check: 0 ..\n\n{names}\n//\n\n{blocks}\n"
    )
    command = ["boxshade", "-def", "-in=in.msf", "-out=out.html", "-dev=e", "-type=1", *options]
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    found = [[] for _ in rows]
    for line in (folder / "out.html").read_text().split("<tr"):
        if name := re.search(r"<td align=left>s(\d+)", line):
            own = re.findall(r'<td(?: BGCOLOR="(#\w+)")?>(?:<FONT[^>]*>)?[A-Z.]<', line)
            found[int(name[1])] += [SHADES[colour or None] for colour in own]
    return found


def random_rows(seed, count, letters):
    """Each column has only a few letters, so that ties and near misses are common."""
    rng = random.Random(seed)
    columns = [rng.choices(rng.sample(letters, rng.randint(1, 4)), k=count) for _ in range(400)]
    return ["".join(row) for row in zip(*(x for x in columns if set(x) != {"-"}), strict=True)]


@pytest.mark.parametrize("count", [3, 4, 5, 6, 9, 10, 21])
def test_boxshade_shades_random_proteins_alike(count, tmp_path):
    rows = random_rows(count, count, "ILVMFYWRKDEGASTNQCHPX--")
    assert shades(rows, tmp_path) == shades_of_boxshade(rows, tmp_path, "-thr=0.5")


@pytest.mark.parametrize(
    ("count", "threshold"), [(10, 0.3), (10, 0.7), (8, 0.75), (5, 1), (9, 0.7), (7, 0.3)]
)
def test_boxshade_shades_alike_at_other_thresholds(count, threshold, tmp_path):
    rows = random_rows(count, count, "ILVFYRKDEC-")
    theirs = shades_of_boxshade(rows, tmp_path, f"-thr={threshold}")
    assert shades(rows, tmp_path, shade_threshold=threshold) == theirs


def test_boxshade_shades_dna_alike_and_u_is_t(tmp_path):
    rows = random_rows(1, 7, "ACGT-")
    theirs = shades_of_boxshade(rows, tmp_path, "-dna", "-thr=0.5")
    assert shades(rows, tmp_path, kind="dna") == theirs
    mixed = [row.replace("T", "U") if k % 2 else row for k, row in enumerate(rows)]
    assert shades(mixed, tmp_path, kind="rna") == theirs
    grouped = shades(["CA", "TG", "UC", "AT"], tmp_path, kind="rna", residue_groups="CU")
    assert [row[0] for row in grouped] == ["grey", "black", "black", ""]


@pytest.mark.filterwarnings("ignore::pairlens.Notice")
@pytest.mark.parametrize("file", [None, "globins50.msf", "pfam-PF00111-seed.stk"])
def test_boxshade_shades_real_families_alike(file, tmp_path):
    if file is None:
        rows = pairlens.msa(EXAMPLES / "globins.fasta").rows
    else:
        rows = pairlens.read_alignment(shared_path(f"data/alignment-files/{file}")).rows
    rows = rows[:90]  # Boxshade crashes on a hundred
    assert shades(rows, tmp_path) == shades_of_boxshade(rows, tmp_path, "-thr=0.5")


def test_a_residue_opposite_a_gap_is_not_shaded(tmp_path):
    assert shades(["WWIK", "W-LC"], tmp_path)[0] == ["black", "", "grey", ""]


@pytest.mark.parametrize(
    ("count", "options"),
    [(2, {}), (10, {}), (7, {"shade_threshold": 0.4, "residue_groups": "ic, dek"})],
)
def test_espript_follows_its_rule(count, options, tmp_path):
    rows = random_rows(count, count, "ILVHKDEC-")
    groups = ["IC", "DEK"] if options else ["HKR", "DE", "STNQ", "AVLIM", "FYW", "PG"]
    least = max(options.get("shade_threshold", 0.7) * count - 1e-9, 2)
    lines = cells(rows, tmp_path, style="espript", **options)
    for column, drawn in zip(zip(*rows, strict=True), zip(*lines, strict=True), strict=True):
        classes = [next((g for g in groups if letter in g), letter) for letter in column]
        for letter, own, (sign, style) in zip(column, classes, drawn, strict=True):
            assert sign == letter.replace("-", ".")
            if len(set(column)) == 1:
                assert (style["background-color"], style["color"]) == ("#e3141c", "#ffffff")
            else:
                is_similar = letter != "-" and Counter(classes)[own] >= least
                assert style == ({"color": "#e3141c"} if is_similar else {})


def test_a_shade_shows_on_conserved_residues_and_a_threshold_may_be_a_percentage(tmp_path):
    marks = io.StringIO("seq1,1,2,,shade,#ffff00")
    first = cells(["WK", "WC"], tmp_path, style="espript", annotations=marks, shade_threshold=70)[0]
    assert first[0][1] == {"background-color": "#ffff00", "color": "#e3141c", "font-weight": "bold"}
    assert first[1][1] == {"background-color": "#ffff00"}


def test_differences_are_from_the_reference(tmp_path):
    def signs(**options):
        lines = cells(["MKV-W", "MRV-W", "MKVAF"], tmp_path, style="differences", **options)
        return ["".join(sign for sign, _ in line) for line in lines]

    assert signs() == ["MKV-W", ".R.-.", "...AF"]
    assert signs(reference="seq3") == ["...-W", ".R.-W", "MKVAF"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"style": "texshade"}, "one of coloured, espript"),
        ({"style": "espript", "shade_threshold": 170}, "up to 1"),
        ({"style": "espript", "residue_groups": "FYW FL"}, "F is listed twice"),
        ({"style": "espript", "residue_groups": "F1"}, "letters only"),
        ({"style": "boxshade", "shade_colour": "dusk"}, "colour is written"),
        ({"shade_threshold": 0.5}, "belong to the styles"),
        ({"reference": "absent"}, "no record 'absent'"),
    ],
)
def test_a_bad_style_names_its_cause(options, cause, tmp_path):
    with pytest.raises(pairlens.PairlensError, match=cause):
        cells(["MKV", "MRV"], tmp_path, **options)


def test_a_damaged_file_of_styles_costs_only_the_saved_ones(tmp_path):
    user_styles_file().write_text("{")
    assert shades(["MK", "MR", "MW"], tmp_path)[0][0] == "black"
    with pytest.raises(pairlens.PairlensError, match="styles cannot be read"):
        cells(["MK", "MR"], tmp_path, style="mine")
