"""Draws the results of the other functions, as the window exports them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack, cast

from pairlens.api.annotations import StructureArgument
from pairlens.api.figure_data import Drawable
from pairlens.api.figure_options import FigureArguments, Ranges, prepare
from pairlens.api.notices import warn
from pairlens.api.paths import PathArgument, as_path
from pairlens.api.reading import FileArgument
from pairlens.errors import FigureError
from pairlens.figures.context import Drawing
from pairlens.figures.data import FigureData
from pairlens.figures.drawing import draw, set_as_text
from pairlens.figures.kinds import figure_kind
from pairlens.figures.rendering import FORMATS, format_of, render
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.text import write_file
from pairlens.formats.writing.rich_text import TEXT_WRITERS
from pairlens.motifs.motif import Motif
from pairlens.progress import Progress, ignore_progress
from pairlens.projects.figure_settings import WIDTHS, FigureSettings

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from pairlens.figures.page_figure import PageFigure

_NOTICEABLY_SMALLER = 0.9
_WIDENINGS = 1.15, 1.3, 1.5, 1.8, 2.2, 3


@dataclass(frozen=True, slots=True)
class FigureFile:
    """What `write_figure` wrote."""

    path: Path
    pages: int
    notices: tuple[str, ...]


def figure(
    alignment: Drawable,
    kind: str | FigureSettings | None = None,
    *,
    width: float | str | None = None,
    height: float | str | None = None,
    dpi: int | None = None,
    font_size: float | None = None,
    colours: str | None = None,
    greyscale: bool | None = None,
    show: Iterable[str] = (),
    hide: Iterable[str] = (),
    per_line: int | None = None,
    columns: Ranges | None = None,
    crop_a: tuple[int, int] | None = None,
    crop_b: tuple[int, int] | None = None,
    window: int | None = None,
    threshold: float | None = None,
    shuffles: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    style: str | None = None,
    shade_threshold: float | None = None,
    residue_groups: str | Iterable[str] | None = None,
    shade_colour: str | None = None,
    reference: str | None = None,
    structure: StructureArgument | Iterable[StructureArgument] = (),
    annotations: "FileArgument | Iterable[FileArgument]" = (),
    motifs: Iterable[Motif | str] | Motif | None = None,
    word: str | None = None,
    word_errors: int | None = None,
    ax: "Axes | None" = None,
    progress: Progress = ignore_progress,
) -> "Figure":
    """Draw an alignment, or any other result, on one matplotlib figure.

    The default `kind` is the result's main one. Lengths are in mm, or strings such as "7in" and
    "one-column". `show` and `hide` name layers. `columns` is a part of an alignment, and `crop_a`
    and `crop_b` are parts of a plot's records; all are 0-based and half-open. `window` and
    `threshold` belong to the dot plot, and `shuffles` and `seed` to the histogram and the QQ plot.

    An alignment is drawn in a `style`, and may have several ranges of `columns`. A `structure` is
    attached to the row that it fits best, and `annotations` are files of marks and names. `motifs`
    and the hits of a `word` are marked on its rows.

    With `ax`, the drawing takes the place of those axes in your own figure, which is returned.
    Notices come as warnings.
    """
    options = FigureArguments(
        width=width,
        height=height,
        dpi=dpi,
        font_size=font_size,
        colours=colours,
        greyscale=greyscale,
        show=show,
        hide=hide,
        per_line=per_line,
        columns=columns,
        crop_a=crop_a,
        crop_b=crop_b,
        window=window,
        threshold=threshold,
        shuffles=shuffles,
        seed=seed,
        threads=threads,
        style=style,
        shade_threshold=shade_threshold,
        residue_groups=residue_groups,
        shade_colour=shade_colour,
        reference=reference,
        structure=structure,
        annotations=annotations,
        motifs=motifs,
        word=word,
        word_errors=word_errors,
    )
    data, settings, notices = prepare(alignment, kind, options, progress)
    if ax is not None:
        return _draw_in(ax, data, settings, options, notices, progress)
    drawing = draw(data, replace(settings, format="pdf"), progress, paged=False)
    warn([*notices, *drawing.notices])
    return drawing.page(0)


def _draw_in(
    axes: "Axes",
    data: FigureData,
    settings: FigureSettings,
    options: FigureArguments,
    notices: list[str],
    progress: Progress,
) -> "Figure":
    """An alignment that is too tall for the axes gets longer lines, so that it shrinks less."""
    from pairlens.figures.embedding import embed, scale_in, width_in_mm

    def laid_out(widening: float) -> tuple[Drawing, "PageFigure"]:
        width = min(max(widening * width_in_mm(axes), WIDTHS[0]), WIDTHS[1])
        own = replace(settings, format="pdf", width=settings.width if is_fixed else width)
        drawing = draw(data, own, progress, paged=False)
        return drawing, drawing.page(0)

    is_fixed = options.get("width") is not None
    tried = [laid_out(1)]
    for widening in _WIDENINGS if figure_kind(settings.kind).is_wrapped and not is_fixed else ():
        if max(scale_in(page, axes) for _, page in tried) < 1 / widening:
            tried.append(laid_out(widening))
    drawing, page = max(tried, key=lambda each: scale_in(each[1], axes))
    if (scale := embed(page, axes)) < _NOTICEABLY_SMALLER:
        size = scale * settings.font_size
        notices.append(f"The drawing is scaled to fit its axes, so its text has {size:.1f} points.")
    warn([*notices, *drawing.notices])
    return axes.figure.figure


def write_figure(
    result: Drawable,
    file: PathArgument,
    kind: str | FigureSettings | None = None,
    *,
    format: str | None = None,
    progress: Progress = ignore_progress,
    **options: Unpack[FigureArguments],
) -> FigureFile:
    """Draw a result as `figure` does, into a PDF, SVG, EPS, PNG or TIFF file.

    The format is by default the one that the file's name ends in. In a PDF a long alignment runs
    over several pages. An alignment can also be written as coloured text, in RTF or HTML.
    """
    if unknown := options.keys() - FigureArguments.__optional_keys__:
        raise TypeError(f"write_figure() got an unexpected keyword argument {min(unknown)!r}")
    path = as_path(file)
    form = format_of(path) if format is None else str(format).lower()
    if form not in (known := [*FORMATS, *TEXT_WRITERS]):
        raise FigureError(f"The format of a figure is one of {', '.join(known)}; not {format!r}.")
    check_files([], [FileUse(path, "the figure")])
    data, settings, notices = prepare(result, kind, options, progress)
    if form in TEXT_WRITERS:
        lines, own = set_as_text(data, settings, progress)
        write_file(path, TEXT_WRITERS[form](lines, settings.font_size))
        return FigureFile(path, 1, (*notices, *own))
    drawing = draw(data, replace(settings, format=cast(Any, form)), progress, paged=form == "pdf")
    write_file(path, render(drawing, form, progress))
    return FigureFile(path, drawing.pages, (*notices, *drawing.notices))
