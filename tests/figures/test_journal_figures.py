"""Whole figures of many rows: what they hold, and that other programs draw them alike."""

import io
import math
import re
from collections import Counter
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox
from PIL import Image
from scipy.ndimage import minimum_filter

import pairlens
from pairlens.alignment.styles import STYLE_TITLES
from pairlens.alignment.symbols import SYMBOLS
from pairlens.api.figure_data import rows_data
from pairlens.figures.page_figure import house_style
from pairlens.figures.short_names import short_names
from pairlens.figures.text_batch import TextBatch
from pairlens.figures.tracks.runs import Run
from pairlens.figures.tracks.structure import StructureTrack
from tests.figures.test_figures import as_pixels, svg_texts, tool
from tests.figures.test_styles import Cells
from tests.samples import EXAMPLES, FAU, ODD_NAME
from tests.shared_data import shared_path

pytestmark = pytest.mark.filterwarnings("ignore::pairlens.Notice")

LABEL = r"$\b$ {x}&<b>"
MARKS = f"""id\tstart\tend\tshape\tlabel\trows\tname\tgroup
MYG_PHYCA\t60\t68\tbox\t{LABEL}\tall
HBA_HUMAN\t84\t90\tshade\tshaded
MYG_PHYCA\t1\t77\tbar\tA long bar
MYG_PHYCA\t153\t153\tdot\tThe very last residue
GLB5_PETMA\t1\t1\tstar\tThe very first residue\t\t{ODD_NAME}\t{LABEL}g
"""
EVERYTHING = "tree", "logo", "consensus", "conservation", "confidence", "legend"


@pytest.fixture(scope="module")
def globins():
    return pairlens.msa(EXAMPLES / "globins.fasta")


def annotated():
    return {"annotations": [EXAMPLES / "globins.tsv", io.StringIO(MARKS)]}


def written(result, folder, form, **options):
    return pairlens.write_figure(result, folder / f"figure.{form}", **options).path.read_bytes()


def text_boxes(figure):
    """Return each text with the box of its capitals, in pixels."""
    renderer, found = FigureCanvasAgg(figure).get_renderer(), []
    with house_style():
        for artist in figure.artists:
            if isinstance(artist, Text):
                box = artist.get_window_extent(renderer)
                found.append((artist.get_text(), box.padded(-1, -0.2 * box.height)))
            elif isinstance(artist, TextBatch):
                height = 0.7 * renderer.points_to_pixels(artist.font.get_size())
                points = artist.get_transform().transform(artist.points)
                for text, (x, y) in zip(artist.texts, points, strict=True):
                    width = renderer.get_text_width_height_descent(text, artist.font, False)[0]
                    found.append((text, Bbox.from_bounds(x, y, width, height).padded(-1.5, 0)))
    return found


def assert_nothing_is_clipped_or_overlaps(figure):
    found = text_boxes(figure)
    page = figure.bbox
    assert not [x for x, box in found if not (page.contains(*box.min) and page.contains(*box.max))]
    left, bottom, right, top = np.array([box.extents for _, box in found]).T
    meet = (left[:, None] < right) & (left < right[:, None])
    meet &= (bottom[:, None] < top) & (bottom < top[:, None])
    assert not [(found[i][0], found[j][0]) for i, j in np.argwhere(np.triu(meet, 1))]


@pytest.mark.parametrize(
    "options",
    [
        {"style": "espript"},
        {"style": "boxshade", "width": 85, "font_size": 6},
        {"style": "differences", "show": EVERYTHING, "word": "KAHGKKV", "motifs": ["H-x-x-K"]},
        {"style": "espript", "columns": [(0, 5), (68, 79), (100, 171)], "show": "logo"},
        {"style": "espript", "hide": ["names", "positions"], "show": "logo"},
    ],
    ids=range(5),
)
def test_nothing_is_clipped_or_overlaps(globins, options):
    figure = pairlens.figure(globins, dpi=200, **annotated(), **options)
    assert_nothing_is_clipped_or_overlaps(figure)


def test_thrombin_and_urokinase_have_their_authors_numbers():
    a, b = (pairlens.read(shared_path(f"data/structures/{x}")) for x in ("1a4w.pdb", "4zhl.cif"))
    figure = pairlens.figure(pairlens.align(a[1], b[0]), style="espript", dpi=200)
    assert_nothing_is_clipped_or_overlaps(figure)
    assert {"16", "240", "247", "η1", "β12", "α4"} <= {text for text, _ in text_boxes(figure)}


@pytest.mark.parametrize("style", STYLE_TITLES)
def test_other_renderers_draw_what_matplotlib_does(globins, style, tmp_path):
    svg, pdf, eps, png = (
        written(
            globins, tmp_path, form, style=style, height=900, dpi=120, show="logo", **annotated()
        )
        for form in ("svg", "pdf", "eps", "png")
    )
    gs = "gs", "-q", "-dSAFER", "-dEPSCrop", "-r120", "-sDEVICE=png16m", "-dTextAlphaBits=4"

    def coarse(data):
        return np.asarray(Image.open(io.BytesIO(data)).convert("RGB").resize((32, 32), Image.BOX))

    for other in (
        tool("rsvg-convert", "-d", "120", "-p", "120", data=svg),
        tool("pdftoppm", "-r", "120", "-png", "-singlefile", data=pdf),
        tool(*gs, "-dGraphicsAlphaBits=4", "-o", "-", "-", data=eps),
    ):
        assert np.abs(coarse(other).astype(int) - coarse(png)).mean() < 6
    assert b"<image" not in svg


def test_the_quick_text_of_a_pdf_is_what_matplotlib_would_write(globins, tmp_path, monkeypatch):
    def page():
        pdf = written(globins, tmp_path, "pdf", style="espript", hide="names")
        picture = tool("pdftoppm", "-r", "300", "-gray", "-png", "-singlefile", data=pdf)
        letters = Counter("".join(tool("pdftotext", "-", "-", data=pdf).decode().split()))
        return as_pixels(picture)[..., 0], letters, len(pdf)

    quick = page()
    monkeypatch.setattr(TextBatch, "_write_to_pdf", lambda self, renderer, context, placed: placed)
    plain = page()
    assert quick[1] == plain[1] and quick[2] != plain[2]
    for one, other in ((quick[0], plain[0]), (plain[0], quick[0])):
        assert (minimum_filter(one, 3) - other).max() < 128  # poppler rounds a glyph to a pixel


def test_labels_stay_literal_in_every_format(globins, tmp_path):
    def text_of(form):
        return written(globins, tmp_path, form, style="espript", **annotated())

    html = Cells(text_of("html").decode()).lines
    texts = (
        " ".join(svg_texts(text_of("svg"))),
        tool("pdftotext", "-", "-", data=text_of("pdf")).decode(),
        "\n".join("".join(sign for sign, _ in line) for line in html),
    )
    for text in texts:
        assert all(x in text for x in (LABEL, f"{LABEL}g", "Homo sapiens", "α1", "proximal His"))
    rtf = text_of("rtf").decode("ascii")
    assert r"$\\b$ \{x\}&<b>" in rtf and r"{\i Homo sapiens} Hb \u945?" in rtf
    braces = Counter(re.sub(r"\\[\\{}]", "", rtf))
    assert braces["{"] == braces["}"]


def test_a_print_style_starts_clean_and_numbers_the_reference(globins, tmp_path):
    lines = Cells(
        written(globins, tmp_path, "html", style="espript", reference="GLB5_PETMA").decode()
    )
    lines = ["".join(sign for sign, _ in line) for line in lines.lines]
    for ruler, row in zip(lines[::12], lines[10::12], strict=True):
        first, letters = re.search(r"(\d+) ([A-Z.]+) ", row).groups()
        for number in re.finditer(r"\d+", ruler):
            before = row[row.index(letters) : number.end()].replace(".", "")
            assert int(number[0]) == int(first) + len(before) - 1 and int(number[0]) % 10 == 0
    assert [x for ruler in lines[::12] for x in ruler.split()] == [
        str(x) for x in range(10, 150, 10)
    ]
    svg = written(pairlens.align("HEAGAWGHEE", "PAWHEAE"), tmp_path, "svg", style="boxshade")
    assert not [x for x in svg_texts(svg) if re.search("[a-z]{3}", x)]
    assert all(len(set(x)) == 1 for x in re.findall(rb"#(\w\w)(\w\w)(\w\w)\b", svg))


def test_pages_hold_every_row_and_column_once(tmp_path):
    rng = np.random.default_rng(1)
    rows = ["".join(rng.choice(list("ACDEFGHIK-"), 130)) for _ in range(90)]
    pdf = written(pairlens.score_all_rows(rows), tmp_path, "pdf", height=120, show="logo")
    found, text = {}, tool("pdftotext", "-layout", "-", "-", data=pdf).decode()
    for name, letters in re.findall(r"(seq\d+) +\d+ ([A-Z-]+) +\d+", text):
        found[name] = found.get(name, "") + letters
    assert list(found.values()) == rows and text.count("\f") > 4


def test_ranges_stand_side_by_side_each_with_its_positions(globins, tmp_path):
    html = written(globins, tmp_path, "html", style="boxshade", columns=[(70, 76), (107, 112)])
    line = "".join(sign for sign, _ in Cells(html.decode()).lines[9])
    assert line.split() == ["MYG_PHYCA", "61", "LKKHGV", "90", "AQSHA", "94"]


def test_a_narrow_figure_keeps_group_names_and_accessions(globins, tmp_path):
    svg = written(globins, tmp_path, "svg", style="espript", columns=(70, 76), **annotated())
    assert "Haemoglobins" in svg_texts(svg)
    names = "NC_001451.1/12355-12361", "AC_000192.1/13619-13625", "AC_000192.1/1-7"
    rows = pairlens.read_alignment(io.StringIO("".join(f">{x}\nGATTACA\n" for x in names)))
    texts = svg_texts(written(rows, tmp_path, "svg", width=85))
    assert "NC_001451.1" in texts and "AC_000192.1" not in texts


def test_an_element_runs_over_gaps_and_line_breaks(globins, monkeypatch):
    drawn = []

    def note(track, canvas, run: Run, element, y):
        drawn.append((element.label, run.shared(element.columns)))

    monkeypatch.setattr(StructureTrack, "_draw_element", note)
    pairlens.figure(globins, per_line=25, annotations=EXAMPLES / "globins.tsv")
    row = globins.rows[globins.ids.index("MYG_PHYCA")]
    parts = [row[x.start : x.stop] for label, x in drawn if label == "α3"]
    assert len(parts) > 1 and "-" in "".join(parts)
    assert "".join(parts).replace("-", "") == row.replace("-", "")[50:77]


def test_a_logo_has_the_information_of_its_columns():
    rows = ["AAC"] * 8 + ["ACG"] * 4 + ["AG-"] * 4
    heights = pairlens.score_all_rows(rows, kind="dna").summary.logo(slice(None))
    correction = [3 / (2 * math.log(2) * n) for n in (16, 16, 12)]
    third = (2 + 2 / 3 * math.log2(2 / 3) + 1 / 3 * math.log2(1 / 3) - correction[2]) * 12 / 16
    assert heights.sum(axis=1) == pytest.approx([2 - correction[0], 0.5 - correction[1], third])
    assert heights[1, SYMBOLS.index("A")] == pytest.approx(2 * heights[1, SYMBOLS.index("C")])


def test_the_tree_orders_the_rows(globins, tmp_path):
    texts = svg_texts(written(globins, tmp_path, "svg", show="tree", columns=(0, 20)))
    tree = pairlens.tree(globins, midpoint=True).tree
    assert [x for x in texts if x in globins.ids] == [tree.names[leaf] for leaf in tree.order]


def test_a_read_is_drawn_from_its_aligned_part(tmp_path):
    gene = pairlens.read(FAU)[1]
    read = pairlens.align(gene, gene.residues[1500:1600])
    assert len(svg_texts(written(read, tmp_path, "svg", columns=(0, read.length)))) > 400
    figure = pairlens.write_figure(read, tmp_path / "read.svg")
    texts = svg_texts(figure.path.read_bytes())
    assert "1,501" in texts and "-" * 10 not in texts and "1,501 to 1,600" in figure.notices[0]
    assert "free ends, identity 100.0 %" in " ".join(" ".join(texts).split())


@pytest.mark.parametrize(
    ("form", "options"), [("svg", {}), ("png", {"dpi": 1200}), ("pdf", {"height": 30})]
)
def test_too_large_a_figure_is_refused_at_once_with_what_would_fit(form, options, tmp_path):
    data = rows_data(pairlens.score_all_rows(["ACDEFGHIKL" * 900] * 100))
    with pytest.raises(pairlens.PairlensError, match="would fit") as refusal:
        written(data, tmp_path, form, style="espript", show="tree", **options)
    assert data.tree.known is None and not list(tmp_path.iterdir())
    if form == "svg":
        columns = int(re.search(r"([\d,]+) columns of", str(refusal.value))[1].replace(",", ""))
        assert written(data, tmp_path, form, columns=(0, columns))


@pytest.mark.parametrize("seed", range(20))
def test_shortened_names_fit_and_stay_distinct(seed):
    rng = np.random.default_rng(seed)
    words = ["Fictus", "longissimus", "K12", "B7", "a" * 30, "kinase", "1", "2"]
    names = {"_".join(rng.choice(words, 9)) for _ in range(40)}
    names |= {f"{'x' * 40}{a}{'y' * 40}{b}{'z' * 40}" for a, b in combinations("pqrs", 2)}
    short = short_names(names, len, room := int(rng.integers(10, 40)))
    assert len(set(short.values())) == len(names) and max(map(len, short.values())) <= room


def test_names_that_differ_in_the_middle_keep_that_part(tmp_path):
    strains = "K12", "B7", "W3", "C41"
    names = [f"Fictus_longissimus_strain_{x}_toy_kinase_complete_cds" for x in strains]
    records = [pairlens.Sequence("MKVLW"[k:] + "HEAGAW", name) for k, name in enumerate(names)]
    for result in (pairlens.msa(records), pairlens.tree(records)):
        texts = svg_texts(written(result, tmp_path, "svg", width=85))
        assert all(any(strain in text for text in texts) for strain in strains)


@pytest.mark.parametrize("font_type", [3, 42])
def test_a_figure_is_drawn_into_a_users_own(globins, font_type):
    figure = Figure((7, 6), layout="constrained")
    left, right = figure.subplots(1, 2)
    right.set_title("My plot")
    assert pairlens.figure(globins, ax=left, style="boxshade", columns=(20, 80)) is figure
    with matplotlib.rc_context({"pdf.fonttype": font_type}):
        figure.savefig(stream := io.BytesIO(), format="pdf")
    text = tool("pdftotext", "-", "-", data=stream.getvalue()).decode()
    assert "HBA_HUMAN" in text and "My plot" in text
    right.set_visible(False)
    figure.set_layout_engine("none")
    figure.savefig(stream := io.BytesIO(), format="png", dpi=100)
    y, x = np.nonzero(as_pixels(stream.getvalue()).sum(axis=2) < 100)
    box = left.get_position()
    assert len(x) > 5000 and 700 * box.x0 <= x.min() and x.max() <= 700 * box.x1
    assert 600 * (1 - box.y1) <= y.min() and y.max() <= 600 * (1 - box.y0)
