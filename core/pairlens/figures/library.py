"""Figures for programs."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from pairlens.alignment.alignment import Alignment
from pairlens.errors import FigureError
from pairlens.progress import Progress, ignore_progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def figure(
    alignment: Alignment,
    kind: str = "alignment",
    *,
    width: float | str | None = None,
    height: float | str | None = None,
    dpi: int = 300,
    font_size: float = 7,
    colours: str | None = None,
    greyscale: bool = False,
    show: Iterable[str] = (),
    hide: Iterable[str] = (),
    columns: tuple[int, int] | None = None,
    window: int | None = None,
    threshold: float | None = None,
    shuffles: int = 1000,
    seed: int = 1,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> "Figure":
    """Draw the alignment or one of its plots, as the window exports them.

    Lengths are in mm, or strings such as "7in" and "one-column". `columns` is 0-based and
    half-open. `window` and `threshold` are the dot plot's, and `shuffles` and `seed` those of
    the histogram and the QQ plot. Notices come as warnings.
    """
    from pairlens.figures.drawing import draw
    from pairlens.projects.figure_settings import FigureSettings, to_millimetres
    from pairlens.projects.pair_analysis import PairAnalysis, PairFigureData
    from pairlens.projects.view import ViewState
    from pairlens.significance.shuffles import Shuffling

    if not isinstance(alignment, Alignment):
        raise FigureError(f"A figure is of an Alignment, not of a {type(alignment).__name__}.")
    show, hide = ((each,) if isinstance(each, str) else tuple(each) for each in (show, hide))
    settings = FigureSettings(
        kind,
        width=None if width is None else to_millimetres(width),
        height=None if height is None else to_millimetres(height),
        dpi=dpi,
        font_size=font_size,
        colours=colours,
        greyscale=greyscale,
        show=show,
        hide=hide,
        columns=columns and (columns[0] + 1, columns[1]),
    )
    view = ViewState(
        dot_window=window, dot_threshold=threshold, shuffling=Shuffling(shuffles, seed=seed)
    )
    data = PairFigureData.of(PairAnalysis(alignment, threads), view)
    drawing = draw(data, settings, progress, paged=False)
    for notice in drawing.notices:
        warnings.warn(notice, stacklevel=2)
    return drawing.page(0)
