"""Applies the keywords of `figure` and `write_figure` to the data and the settings of a figure."""

from collections.abc import Iterable
from dataclasses import replace
from numbers import Integral
from typing import Any, TypeAlias, TypedDict

from pairlens.alignment.styles import parse_groups
from pairlens.api.annotations import StructureArgument, with_annotations
from pairlens.api.figure_data import Drawable, as_figure_data
from pairlens.api.reading import FileArgument, find_record
from pairlens.api.weights import as_motifs
from pairlens.approximate_search.finding import PatternQuery
from pairlens.errors import FigureError
from pairlens.figures.data import FigureData, MsaFigureData, RowsData, annotated_rows
from pairlens.figures.drawing import style_of, with_style
from pairlens.figures.kinds import check_settings, figure_kind
from pairlens.formats.reading.parsers.annotation_lines import parse_colour
from pairlens.motifs.motif import Motif, Weighting
from pairlens.progress import Progress
from pairlens.projects.figure_settings import FigureSettings, to_millimetres
from pairlens.projects.pair_analysis import PairFigureData

Ranges: TypeAlias = tuple[int, int] | Iterable[tuple[int, int]]
_FOR_ROWS = "reference", "structure", "annotations", "motifs", "word"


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
    columns: Ranges | None
    crop_a: tuple[int, int] | None
    crop_b: tuple[int, int] | None
    window: int | None
    threshold: float | None
    shuffles: int | None
    seed: int | None
    threads: int | None
    style: str | None
    shade_threshold: float | None
    residue_groups: str | Iterable[str] | None
    shade_colour: str | None
    reference: str | None
    structure: StructureArgument | Iterable[StructureArgument]
    annotations: "FileArgument | Iterable[FileArgument]"
    motifs: Iterable[Motif | str] | Motif | None
    word: str | None
    word_errors: int | None


def prepare(
    result: Drawable,
    kind: str | FigureSettings | None,
    options: FigureArguments,
    progress: Progress,
) -> tuple[FigureData, FigureSettings, list[str]]:
    """Return the data and the settings of a figure with the keywords applied, and any notices."""
    data, settings = as_figure_data(result, kind, options.get("threads"), progress)
    if (name := options.get("style")) is not None:
        settings = with_style(settings, str(name))
    settings = with_shading(_with_look(settings, options), data, options)
    if isinstance(data, PairFigureData):
        data = _with_view(data, options)
    if figure_kind(settings.kind).is_wrapped and isinstance(data, RowsData):
        return _with_row_options(data, settings, options, progress)
    if given := [key for key in _FOR_ROWS if options.get(key)]:
        raise FigureError(f"The option {given[0]} applies only to the figure of an alignment.")
    return data, settings, []


def with_shading(
    settings: FigureSettings, data: FigureData, options: FigureArguments
) -> FigureSettings:
    """Return the settings with the threshold, the groups and the colour that are given."""
    groups, colour = options.get("residue_groups"), options.get("shade_colour")
    if groups is not None:
        groups = parse_groups(groups if isinstance(groups, str) else " ".join(groups))
    share = options.get("shade_threshold")
    is_percentage = isinstance(share, int | float) and 1 < share <= 100
    given: dict[str, Any] = {
        "threshold": share / 100 if share and is_percentage else share,
        "groups": groups,
        "colour": colour and (parse_colour(colour) or colour),
    }
    changes = {key: value for key, value in given.items() if value is not None}
    if changes:
        settings = replace(settings, style=replace(style_of(data, settings), **changes))
    check_settings(settings)
    return settings


def _with_row_options(
    data: RowsData, settings: FigureSettings, options: FigureArguments, progress: Progress
) -> tuple[FigureData, FigureSettings, list[str]]:
    """Motifs and a word that are asked for are drawn in any style, unless their layer is hidden."""
    if (name := options.get("reference")) is not None:
        found = find_record(annotated_rows(data).sequences, str(name), "The alignment")
        settings = replace(settings, reference=found.id)
    if (motifs := options.get("motifs")) is not None:
        if not isinstance(data, MsaFigureData):
            raise FigureError("A pair is drawn with the motifs that it was aligned with.")
        data = replace(data, motifs=Weighting(as_motifs(motifs)))
        settings = replace(settings, show=(*settings.show, "motifs"))
    if word := options.get("word"):
        query = PatternQuery(word, errors=options.get("word_errors") or 0)
        data = replace(data, view=replace(data.view, pattern_query=query, pattern_database=None))
        settings = replace(settings, show=(*settings.show, "hits"))
    files, structures = options.get("annotations") or (), options.get("structure") or ()
    data, notices = with_annotations(data, files, structures, settings.reference, progress)
    return data, settings, notices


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
        crop_a=_from_one(options.get("crop_a")),
        crop_b=_from_one(options.get("crop_b")),
    )
    if (columns := options.get("columns")) is not None:
        listed = list(columns) if isinstance(columns, Iterable) else []
        ranges: list[Any] = listed if listed and isinstance(listed[0], Iterable) else [columns]
        settings = settings.with_column_ranges(filter(None, map(_from_one, ranges)))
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
