"""The options that say how a figure looks, and what it shows."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import typer

from pairlens.errors import FigureError
from pairlens.figures.data import FigureData, full_ranges
from pairlens.projects.figure_settings import (
    WIDTH_PRESETS,
    FigureSettings,
    to_millimetres,
)
from pairlens.projects.view import LAYERS, ViewState
from pairlens_workbench.cli.inputs import parse_span


def _look(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Look", **settings)


def content_option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Content", **settings)


_Span = Annotated[
    str | None, content_option(metavar="START:END", help="Of a plot: only these positions.")
]


@dataclass(frozen=True)
class LookOptions:
    width: Annotated[
        str | None,
        _look(metavar="LENGTH", help=f"Such as 120mm or 7in; or {', '.join(WIDTH_PRESETS)}."),
    ] = None
    height: Annotated[
        str | None, _look(metavar="LENGTH", help="Of a plot, or of a PDF's pages.")
    ] = None
    dpi: Annotated[
        int | None, _look(metavar="N", help="Of PNG, TIFF and heatmaps. By default 300.")
    ] = None
    font_size: Annotated[float | None, _look(metavar="POINTS", help="By default 7.")] = None
    colours: Annotated[
        str | None,
        _look("--colours", "--colors", metavar="NAME", help="A scheme of residues or of heat."),
    ] = None
    greyscale: Annotated[
        bool | None, _look("--greyscale/--colour", "--grayscale/--color", help="For print.")
    ] = None
    per_line: Annotated[
        int | None, _look(metavar="N", help="Columns on each line of an alignment.")
    ] = None
    show: Annotated[
        list[str] | None, content_option(metavar="LAYER", help="Repeatable, or apart by commas.")
    ] = None
    hide: Annotated[
        list[str] | None,
        content_option(metavar="LAYER", help="Such as ties, margins, legend or summary."),
    ] = None
    columns: Annotated[
        str | None, content_option(metavar="START:END", help="Of an alignment: only these.")
    ] = None
    crop_a: _Span = None
    crop_b: _Span = None

    def over(self, saved: FigureSettings) -> FigureSettings:
        given = {
            "width": self.width and to_millimetres(self.width),
            "height": self.height and to_millimetres(self.height),
            **{
                k: getattr(self, k)
                for k in ("dpi", "font_size", "colours", "greyscale", "per_line")
            },
        }
        settings = replace(
            saved, **{key: value for key, value in given.items() if value not in (None, "")}
        )
        for listed, on in ((self.show, True), (self.hide, False)):
            for layer in filter(None, ",".join(listed or ()).lower().replace(" ", "").split(",")):
                settings = settings.with_layer(layer, on)
        return settings

    def cropping(self, settings: FigureSettings, data: FigureData) -> FigureSettings:
        """An end that is left out is that of the whole."""
        spans: dict[str, Any] = {
            key: parse_span(text, whole)
            for key, whole in full_ranges(data).items()
            if (text := getattr(self, key))
        }
        return replace(settings, **spans)


@dataclass(frozen=True)
class ViewOptions:
    layer: Annotated[
        str | None, content_option(metavar="NAME", help=f"Of the table: {', '.join(LAYERS)}.")
    ] = None
    within: Annotated[
        float | None, content_option(metavar="N", min=0, help="For the layer near.")
    ] = None
    window: Annotated[int | None, content_option(metavar="N", help="Of the dot plot.")] = None
    threshold: Annotated[float | None, content_option(metavar="N", help="Of the dot plot.")] = None
    hide_feature: Annotated[
        list[str] | None,
        content_option(metavar="KIND", help="Such as gene, in place of the usual ones."),
    ] = None
    policy: Annotated[
        int | None, content_option(min=1, max=6, metavar="1..6", help="How ties are broken.")
    ] = None

    def over(self, saved: ViewState) -> ViewState:
        if self.layer is not None and self.layer not in LAYERS:
            raise FigureError(
                f"The table's layer is one of {', '.join(LAYERS)}; not {self.layer!r}."
            )
        given: dict[str, Any] = {
            "layer": self.layer and list(LAYERS).index(self.layer),
            "within": self.within,
            "dot_window": self.window,
            "dot_threshold": self.threshold,
            "hidden_features": self.hide_feature and tuple(self.hide_feature),
            "policy": self.policy,
        }
        if self.window is not None:  # a saved threshold belongs to the saved window
            saved = replace(saved, dot_threshold=None)
        return replace(saved, **{key: value for key, value in given.items() if value is not None})
