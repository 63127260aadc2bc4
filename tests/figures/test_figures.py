import io
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import pairlens
from pairlens.figures import palette
from pairlens.figures.drawing import draw
from pairlens.figures.kinds import kinds_for
from pairlens.figures.rendering import render
from pairlens.formats.reading.sequences import read_sequences
from pairlens.progress import ignore_progress
from pairlens.projects.figure_settings import FigureSettings
from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
from pairlens.projects.view import ViewState
from tests.samples import FAU, GLOBINS, ODD_NAME

LONG_NAMES = ODD_NAME + "W" * 49 + "1", "sp|P68871|" + "β_globin_" * 5 + "clone"


def pair(file, names=None):
    records = read_sequences(Path(file)).records[:2]
    return (
        [replace(r, id=name) for r, name in zip(records, names, strict=True)] if names else records
    )


def with_motif(kind, a, b):
    motif, weight = pairlens.Motif("H-G-x-K-V", "<i>$x$"), 1 if kind == "stability" else 2
    return pairlens.align(a, b, mode="local", motifs=motif, motif_weight=weight)


def rendered(alignment, kind, form, view=None, **settings):
    scene = PairFigureData.of(PairAnalysis(alignment), view or ViewState())
    drawing = draw(scene, FigureSettings(kind, **settings), ignore_progress, paged=form == "pdf")
    return render(drawing, form, ignore_progress)


def svg_texts(data):
    return [each.text for each in ElementTree.fromstring(data).findall(".//{*}text")]


def tool(*command, data):
    if not shutil.which(command[0]):
        pytest.skip(f"needs {command[0]}")
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def as_pixels(data):
    return np.asarray(Image.open(io.BytesIO(data)).convert("RGB")).astype(int)


@pytest.fixture(scope="module")
def globins():
    return pairlens.align(*pair(GLOBINS, (ODD_NAME, "HBB\x01")))


@pytest.fixture(scope="module")
def textbook():
    return pairlens.align("HEAGAWGHEE", "PAWHEAE", pairlens.Scoring("BLOSUM50", 8, 8), "global")


@pytest.mark.parametrize("kind", kinds_for(PairFigureData))
def test_names_stay_literal_text_and_only_a_large_heatmap_is_an_image(kind):
    globins = with_motif(kind, *pair(GLOBINS, (ODD_NAME, "HBB\x01")))
    svg, pdf = (rendered(globins, kind, form) for form in ("svg", "pdf"))
    assert any(ODD_NAME in text for text in svg_texts(svg))
    assert (b"<image" in svg) == (kind == "table")
    assert ODD_NAME in tool("pdftotext", "-", "-", data=pdf).decode()
    fonts = tool("pdffonts", "-", data=pdf).decode().splitlines()[2:]
    assert fonts and all(re.search(r"TrueType .* yes yes yes", font) for font in fonts)


@pytest.mark.parametrize("kind", kinds_for(PairFigureData))
def test_other_renderers_draw_what_matplotlib_does(kind):
    alignment = with_motif(kind, *pair(GLOBINS, LONG_NAMES))
    svg, pdf, eps, png = (
        rendered(alignment, kind, form, width=101.6, dpi=200)
        for form in ("svg", "pdf", "eps", "png")
    )
    gs = "gs", "-q", "-dSAFER", "-dEPSCrop", "-r200", "-sDEVICE=png16m", "-o", "-", "-"
    others = (
        tool("rsvg-convert", "-d", "200", "-p", "200", data=svg),
        tool("pdftoppm", "-r", "200", "-png", "-singlefile", data=pdf),
        tool(*gs, data=eps),
    )

    def coarse(data):
        return np.asarray(Image.open(io.BytesIO(data)).convert("RGB").resize((32, 32), Image.BOX))

    for other in others:
        pixels = as_pixels(other)
        assert abs(pixels.shape[1] - 800) <= 2
        assert (pixels[[1, -2], 1:-1] == 255).all() and (pixels[1:-1, [1, -2]] == 255).all()
        assert np.abs(coarse(other).astype(int) - coarse(png)).mean() < 5


@pytest.mark.filterwarnings("ignore:The numbers", "ignore:The score tested", "ignore:Long random")
@pytest.mark.parametrize(("width", "size"), [(85, 6), (180, 11)])
@pytest.mark.parametrize(
    ("kind", "subject"),
    [
        *product(["alignment", "table", "dotplot"], ["long names", "features", "small"]),
        *product(kinds_for(PairFigureData), ["motifs"]),
    ],
)
def test_no_text_is_clipped_or_overlaps(kind, width, size, subject, textbook):
    if subject == "features":
        mrna, gene = pair(FAU)
        alignment = pairlens.align(
            mrna.part(0, 130), gene.part(400, 900), pairlens.Scoring(None, 20, 0.1), "fit"
        )
    elif subject == "motifs":
        alignment = with_motif(kind, *pair(GLOBINS, LONG_NAMES))
    else:
        alignment = textbook if subject == "small" else pairlens.align(*pair(GLOBINS, LONG_NAMES))
    figure = pairlens.figure(alignment, kind, width=width, font_size=size, dpi=100)
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    texts = [each for each in figure.artists if isinstance(each, Text)]
    boxes = [each.get_window_extent(renderer) for each in texts]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    inked = [
        (text.get_text(), box.shrunk(0.98, 0.8).padded(-0.5))
        for text, box in zip(texts, boxes, strict=True)
    ]
    assert not [(x, y) for (x, one), (y, other) in combinations(inked, 2) if one.overlaps(other)]
    if subject == "long names":
        assert all(name in "".join(text for text, _ in inked) for name in LONG_NAMES)


def test_pages_hold_every_column_once(globins):
    pdf = rendered(globins, "alignment", "pdf", width=60, height=70, columns=(11, 130))
    assert int(re.search(r"Pages: +(\d+)", tool("pdfinfo", "-", data=pdf).decode())[1]) > 1
    text = tool("pdftotext", "-layout", "-", "-", data=pdf).decode()
    rows = re.findall(r"(?m)^\s*\S+ +\d+ ([A-Z-]{5,}) +\d+$", text)
    assert ("".join(rows[::2]), "".join(rows[1::2])) == tuple(row[10:130] for row in globins.rows)


def test_a_small_table_has_its_numbers_in_reading_order(textbook):
    svg = rendered(textbook, "table", "svg")
    # Durbin and others (1998), figure 2.5, turned: its first two columns are these rows.
    known = "0 -8 -16 -24 -32 -40 -48 -56 -8 -2 -10 -18 -14 -22 -30 -38".replace("-", "−").split()
    assert svg_texts(svg)[:16] == known and b"<image" not in svg
    assert "−56" not in svg_texts(rendered(textbook, "table", "svg", hide=("numbers",)))


def test_the_heatmap_and_the_dots_lie_the_right_way_up(globins):
    plain = "legend", "summary", "path", "ties"
    heat = as_pixels(rendered(globins, "table", "png", dpi=60, hide=plain)).sum(axis=2)
    height, width = heat.shape
    assert heat[height * 9 // 10, width * 3 // 4] > heat[height // 5, width * 3 // 4] + 300
    late = pairlens.align("W" * 5 + "L" * 20, "P" * 20 + "W" * 5)
    dots = as_pixels(
        rendered(
            late, "dotplot", "png", ViewState(dot_window=1, dot_threshold=5), dpi=60, hide=plain[:3]
        )
    )
    y, x = np.nonzero((dots == palette.rgb(palette.DOT)).all(axis=2))
    assert len(y) and y.max() < len(dots) / 3 and x.min() > dots.shape[1] * 0.75


def test_pixel_formats_have_their_size_and_no_alpha(globins):
    for form, grey in (("png", False), ("tiff", True)):
        image = Image.open(
            io.BytesIO(rendered(globins, "dotplot", form, width=50.8, dpi=150, greyscale=grey))
        )
        assert (image.width, image.mode, round(image.info["dpi"][0])) == (
            300,
            "L" if grey else "RGB",
            150,
        )
    colours = set(
        re.findall(rb"#(\w\w)(\w\w)(\w\w)\b", rendered(globins, "alignment", "svg", greyscale=True))
    )
    assert len(colours) > 3 and all(len(set(colour)) == 1 for colour in colours)


def test_the_library_gives_the_same_drawing_whatever_the_users_settings(globins):
    usual = rendered(globins, "alignment", "svg", columns=(3, 40))
    with matplotlib.rc_context({"text.usetex": True, "savefig.bbox": "tight", "font.size": 30}):
        figure = pairlens.figure(globins, columns=(2, 40))
        figure.savefig(stream := io.BytesIO(), format="svg")
        assert matplotlib.rcParams["font.size"] == 30
    assert isinstance(figure, Figure)
    assert stream.getvalue().partition(b"</metadata>")[2] == usual.partition(b"</metadata>")[2]


@pytest.mark.parametrize(
    ("kind", "settings", "cause"),
    [
        ("pie", {}, "kind of figure"),
        ("alignment", {"width": 5}, "width must be"),
        ("alignment", {"font_size": float("nan")}, "font size"),
        ("alignment", {"columns": (1, 999)}, "1 to 148"),
        ("alignment", {"per_line": 200}, "needs a width"),
        ("alignment", {"colours": "Night"}, "Zappo"),
        ("alignment", {"hide": ("arrows",)}, "layers of this figure"),
        ("table", {"crop_a": (5, 500)}, "do not lie within"),
        ("table", {"width": 40, "font_size": 30}, "no room"),
        ("dotplot", {"width": 1000, "dpi": 2400}, "pixels"),
    ],
    ids=range(10),
)
def test_a_refusal_names_its_cause(globins, kind, settings, cause):
    with pytest.raises(pairlens.PairlensError, match=cause):
        rendered(globins, kind, "png", **settings)
