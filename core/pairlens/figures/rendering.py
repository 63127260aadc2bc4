"""Turns a drawing into the bytes of a file."""

import io
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pairlens.errors import FigureError, LimitError
from pairlens.figures.context import Drawing
from pairlens.progress import Progress
from pairlens.version import __version__

if TYPE_CHECKING:
    from PIL.Image import Image

    from pairlens.figures.page_figure import PageFigure

FORMATS = {
    "pdf": (".pdf",),
    "svg": (".svg",),
    "eps": (".eps",),
    "png": (".png",),
    "tiff": (".tiff", ".tif"),
}
TEXT_FORMATS = {"rtf": (".rtf",), "html": (".html", ".htm")}
"""An alignment can also be written as coloured text."""
PIXEL_FORMATS = ("png", "tiff")
MAX_PIXELS, LONGEST_SIDE = 150_000_000, 60_000

_CREATOR = f"Pairlens {__version__}"
# With no date, the same figure is the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "pdf": {"Creator": _CREATOR, "CreationDate": None},
    "svg": {"Creator": _CREATOR, "Date": None},
    "eps": {"Creator": _CREATOR},
}


def format_of(path: Path) -> str:
    """Return the format that the ending of a file's name stands for."""
    for form, suffixes in (FORMATS | TEXT_FORMATS).items():
        if path.suffix.lower() in suffixes:
            return form
    endings = ", ".join(suffixes[0] for suffixes in (FORMATS | TEXT_FORMATS).values())
    raise FigureError(f"The name of a figure ends in one of {endings}; {path.name} does not.")


def render(drawing: Drawing, form: str, progress: Progress) -> bytes:
    """Return the content of the figure's file. Only a PDF has more than one page."""
    if form != "pdf":
        return render_sheet(drawing.page(0), form, progress)
    from matplotlib.backends.backend_pdf import PdfPages

    from pairlens.figures.page_figure import house_style

    stream = io.BytesIO()
    # Fonts are embedded as the file closes, so the style must last until then.
    with house_style(), PdfPages(stream, metadata=_METADATA[form]) as pdf:
        for number in range(drawing.pages):
            sheet = drawing.page(number)
            sheet.heartbeat = partial(progress, number / drawing.pages)
            pdf.savefig(sheet, dpi=sheet.settings.dpi)
            sheet.clear()  # its artists refer back to it, and would wait for the collector
    return stream.getvalue()


def render_sheet(sheet: "PageFigure", form: str, progress: Progress) -> bytes:
    """Return one page as the content of a file."""
    stream, dpi = io.BytesIO(), sheet.settings.dpi
    if form in PIXEL_FORMATS:
        options = {"compression": "tiff_lzw"} if form == "tiff" else {}
        pixels(sheet, dpi, progress).save(stream, form, dpi=(dpi, dpi), **options)
    else:
        sheet.heartbeat = partial(progress, 0)
        sheet.savefig(stream, format=form, dpi=dpi, metadata=_METADATA[form])
    return stream.getvalue()


def pixel_size(sheet: "PageFigure", dpi: float) -> tuple[int, int]:
    width, height = sheet.get_size_inches() * dpi
    return round(width), round(height)


def check_pixels(sheet: "PageFigure", dpi: float) -> None:
    """Refuse a page that would have too many pixels."""
    width, height = pixel_size(sheet, dpi)
    if width * height > MAX_PIXELS or max(width, height) > LONGEST_SIDE:
        raise LimitError(
            f"At {dpi:g} dpi this figure has {width:,} × {height:,} pixels, and the limit is "
            f"{MAX_PIXELS // 10**6} million, or {LONGEST_SIDE:,} on a side. Lower the resolution, "
            "or choose PDF."
        )


def pixels(sheet: "PageFigure", dpi: float, progress: Progress) -> "Image":
    """Return a page as an image. It has no alpha channel, which journals refuse."""
    from matplotlib.backends.backend_agg import RendererAgg
    from PIL import Image

    check_pixels(sheet, dpi)
    size = pixel_size(sheet, dpi)
    sheet.heartbeat = partial(progress, 0)
    sheet.set_dpi(dpi)
    renderer = RendererAgg(*size, dpi)
    sheet.draw(renderer)
    drawn = Image.frombuffer("RGBA", size, renderer.buffer_rgba(), "raw", "RGBA", 0, 1)
    image = Image.new("L" if sheet.greyscale else "RGB", size, "white")
    image.paste(drawn, mask=drawn)
    return image
