"""Draws the results of the other functions, as the window exports them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict, Unpack

from pairlens.api.figure_data import Drawable, as_figure_data
from pairlens.api.notices import warn
from pairlens.api.paths import PathArgument, as_path
from pairlens.errors import FigureError
from pairlens.figures.context import Drawing
from pairlens.figures.drawing import draw
from pairlens.figures.rendering import FORMATS, format_of, render
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.text import write_file
from pairlens.progress import Progress, ignore_progress
from pairlens.projects.figure_settings import FigureSettings, to_millimetres
from pairlens.projects.pair_analysis import PairFigureData

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class FigureArguments(TypedDict, total=False):
    """The keywords that `write_figure` shares with `figure`, which explains them."""

    width: float | str | None
    height: float | str | None
    dpi: int | None
    font_size: float | None
    colours: str | None
    greyscale: bool | None
    show: Iterable[str]
    hide: Iterable[str]
    per_line: int | None
    columns: tuple[int, int] | None
    crop_a: tuple[int, int] | None
    crop_b: tuple[int, int] | None
    window: int | None
    threshold: float | None
    shuffles: int | None
    seed: int | None
    threads: int | None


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
    columns: tuple[int, int] | None = None,
    crop_a: tuple[int, int] | None = None,
    crop_b: tuple[int, int] | None = None,
    window: int | None = None,
    threshold: float | None = None,
    shuffles: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> "Figure":
    """Draw an alignment, or any other result, on one matplotlib figure.

    The default `kind` is the result's main one. Lengths are in mm, or strings such as "7in" and
    "one-column". `show` and `hide` name layers. `columns` is a part of an alignment, and `crop_a`
    and `crop_b` are parts of a plot's records; all are 0-based and half-open. `window` and
    `threshold` belong to the dot plot, and `shuffles` and `seed` to the histogram and the QQ plot.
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
    )
    drawing = _draw(alignment, kind, options, progress, paged=False)
    warn(drawing.notices)
    return drawing.page(0)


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
    over several pages.
    """
    if unknown := options.keys() - FigureArguments.__optional_keys__:
        raise TypeError(f"write_figure() got an unexpected keyword argument {min(unknown)!r}")
    path = as_path(file)
    form = format_of(path) if format is None else str(format).lower()
    if form not in FORMATS:
        raise FigureError(f"The format of a figure is one of {', '.join(FORMATS)}; not {format!r}.")
    check_files([], [FileUse(path, "the figure")])
    drawing = _draw(result, kind, options, progress, paged=form == "pdf")
    write_file(path, render(drawing, form, progress))
    return FigureFile(path, drawing.pages, tuple(drawing.notices))


def _draw(
    result: Drawable,
    kind: str | FigureSettings | None,
    options: FigureArguments,
    progress: Progress,
    *,
    paged: bool,
) -> Drawing:
    data, settings = as_figure_data(result, kind, options.get("threads"), progress)
    if isinstance(data, PairFigureData):
        data = _with_view(data, options)
    return draw(data, _with_look(settings, options), progress, paged=paged)


def _with_look(settings: FigureSettings, options: FigureArguments) -> FigureSettings:
    width, height = options.get("width"), options.get("height")
    settings = settings.overridden(
        width=None if width is None else to_millimetres(width),
        height=None if height is None else to_millimetres(height),
        dpi=options.get("dpi"),
        font_size=options.get("font_size"),
        colours=options.get("colours"),
        greyscale=options.get("greyscale"),
        per_line=options.get("per_line"),
        columns=_from_one(options.get("columns")),
        crop_a=_from_one(options.get("crop_a")),
        crop_b=_from_one(options.get("crop_b")),
    )
    for layers, on in ((options.get("show", ()), True), (options.get("hide", ()), False)):
        for layer in [layers] if isinstance(layers, str) else layers:
            settings = settings.with_layer(layer, on)
    return settings


def _from_one(span: tuple[int, int] | None) -> tuple[int, int] | None:
    match span:
        case None:
            return None
        case (Integral() as start, Integral() as end):
            return int(start) + 1, int(end)
    raise FigureError(f"A range is a start and an end, such as (0, 50); not {span!r}.")


def _with_view(data: PairFigureData, options: FigureArguments) -> PairFigureData:
    view = data.view.with_dots(options.get("window"), options.get("threshold"))
    if (shuffles := options.get("shuffles")) is not None:
        view = replace(view, shuffling=replace(view.shuffling, shuffles=shuffles))
    if (seed := options.get("seed")) is not None:
        view = replace(view, shuffling=replace(view.shuffling, seed=seed))
    return replace(data, view=view)
