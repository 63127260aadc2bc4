"""The options that say how a figure looks, and what it shows."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

import pairlens
from pairlens import FigureFile, Motif
from pairlens.alignment.styles import STYLE_TITLES
from pairlens.api.figure_options import FigureArguments, with_shading
from pairlens.errors import FigureError
from pairlens.figures.data import FigureData, full_ranges
from pairlens.figures.drawing import style_of, with_style
from pairlens.formats.storage.user_styles import SavedStyle, keep_style
from pairlens.progress import Progress
from pairlens.projects.figure_settings import (
    WIDTH_PRESETS,
    FigureSettings,
    to_millimetres,
)
from pairlens.projects.view import LAYERS, ViewState
from pairlens_workbench.cli.alternatives import POLICY_HELP
from pairlens_workbench.cli.inputs import parse_span


def _look(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Look", **settings)


def content_option(*names: str, **settings: Any) -> object:
    return typer.Option(*names, rich_help_panel="Content", **settings)


_Crop = Annotated[
    str | None,
    content_option(
        metavar="START:END", help="Draw only these positions of the sequence in a plot."
    ),
]


@dataclass(frozen=True)
class LookOptions:
    """The flags that set a figure's size, colours and layers, and the part that is drawn."""

    width: Annotated[
        str | None,
        _look(
            metavar="LENGTH",
            help=f"The width, such as 120mm or 7in, or one of {', '.join(WIDTH_PRESETS)}.",
        ),
    ] = None
    height: Annotated[
        str | None, _look(metavar="LENGTH", help="The height of a plot, or of a PDF's pages.")
    ] = None
    dpi: Annotated[
        int | None,
        _look(metavar="N", help="The resolution of PNG, TIFF and heatmaps. The default is 300."),
    ] = None
    font_size: Annotated[
        float | None, _look(metavar="POINTS", help="The size of the text. The default is 7.")
    ] = None
    colours: Annotated[
        str | None,
        _look(
            "--colours",
            "--colors",
            metavar="NAME",
            help="The colour scheme of the residues, or of a heatmap.",
        ),
    ] = None
    greyscale: Annotated[
        bool | None,
        _look("--greyscale/--colour", "--grayscale/--color", help="Draw in grey, or in colour."),
    ] = None
    per_line: Annotated[
        int | None, _look(metavar="N", help="Put N columns on each line of an alignment.")
    ] = None
    show: Annotated[
        list[str] | None,
        content_option(metavar="LAYER", help="Draw this layer. Repeat it, or list with commas."),
    ] = None
    hide: Annotated[
        list[str] | None,
        content_option(metavar="LAYER", help="Leave out this layer, such as ties or legend."),
    ] = None
    columns: Annotated[
        str | None,
        content_option(
            metavar="START:END",
            help="Draw only these columns of an alignment. List several ranges with commas.",
        ),
    ] = None
    crop_a: _Crop = None
    crop_b: _Crop = None

    def over(self, saved: FigureSettings) -> FigureSettings:
        """Return `saved` with these flags laid over it, apart from the ranges."""
        settings = saved.overridden(
            width=to_millimetres(self.width) if self.width else None,
            height=to_millimetres(self.height) if self.height else None,
            dpi=self.dpi,
            font_size=self.font_size,
            colours=self.colours or None,
            greyscale=self.greyscale,
            per_line=self.per_line,
        )
        for listed, on in ((self.show, True), (self.hide, False)):
            for layer in filter(None, ",".join(listed or ()).lower().replace(" ", "").split(",")):
                settings = settings.with_layer(layer, on)
        return settings

    def cropping(self, settings: FigureSettings, data: FigureData) -> FigureSettings:
        """Return the settings with the ranges. An end that is left out is that of the data."""
        return self.within(settings, full_ranges(data))

    def within(self, settings: FigureSettings, ends: dict[str, tuple[int, int]]) -> FigureSettings:
        if self.columns:
            parts = self.columns.split(",")
            settings = settings.with_column_ranges(parse_span(x, ends["columns"]) for x in parts)
        crops = {"crop_a": self.crop_a, "crop_b": self.crop_b}
        return settings.overridden(**{k: parse_span(x, ends[k]) for k, x in crops.items() if x})


@dataclass(frozen=True)
class RowsOptions:
    """The flags that style and annotate the figure of an alignment."""

    style: Annotated[
        str | None,
        _look(metavar="NAME", help=f"One of {', '.join(STYLE_TITLES)}, or a style that you saved."),
    ] = None
    shade_threshold: Annotated[
        float | None,
        _look(metavar="SHARE", help="In a print style, shade where this share of the rows agree."),
    ] = None
    residue_groups: Annotated[
        str | None,
        _look(
            metavar="GROUPS", help="In a print style, the similar residues, such as FYW,ILVM,RK."
        ),
    ] = None
    shade_colour: Annotated[
        str | None,
        _look(
            "--shade-colour",
            "--shade-color",
            metavar="COLOUR",
            help="In a print style, the background of conserved residues.",
        ),
    ] = None
    save_style: Annotated[
        str | None, _look(metavar="NAME", help="Keep this figure's look as a style of your own.")
    ] = None
    reference: Annotated[
        str | None,
        content_option(
            metavar="ID", help="Number this row's residues, and compare others with it."
        ),
    ] = None
    structure: Annotated[
        list[str] | None,
        content_option(
            metavar="FILE[:CHAIN]",
            help="Draw the helices and strands of a PDB or mmCIF file, as they lie in the row that "
            "it fits best. Repeatable.",
        ),
    ] = None
    annotations: Annotated[
        list[str] | None,
        content_option(
            metavar="FILE",
            help="Add the marks of a GFF3 file, a Jalview features file or a table. Repeatable.",
        ),
    ] = None
    word: Annotated[
        str | None,
        content_option(metavar="LETTERS", help="Mark the hits of this primer or peptide."),
    ] = None
    word_errors: Annotated[
        int | None, content_option(metavar="N", min=0, help="Allow a hit of --word N errors.")
    ] = None

    def styled(self, saved: FigureSettings) -> FigureSettings:
        """Return `saved` in the named style. The other flags are laid over the result."""
        return saved if self.style is None else with_style(saved, self.style)

    def write(
        self,
        data: FigureData,
        path: Path,
        settings: FigureSettings,
        progress: Progress,
        motifs: list[Motif] | None = None,
    ) -> FigureFile:
        keywords = FigureArguments(
            shade_threshold=self.shade_threshold,
            residue_groups=self.residue_groups,
            shade_colour=self.shade_colour,
            reference=self.reference,
            structure=self.structure or (),
            annotations=self.annotations or (),
            word=self.word,
            word_errors=self.word_errors,
            motifs=motifs,
        )
        written = pairlens.write_figure(data, path, settings, progress=progress, **keywords)
        if self.save_style is not None:
            settings = with_shading(settings, data, keywords)
            keep_style(self.save_style, SavedStyle.of(settings, style_of(data, settings)))
        return written


@dataclass(frozen=True)
class ViewOptions:
    """The flags that say what the plots of a pair show."""

    layer: Annotated[
        str | None,
        content_option(metavar="NAME", help=f"What the DP matrix shows: {', '.join(LAYERS)}."),
    ] = None
    within: Annotated[
        float | None,
        content_option(
            metavar="N", min=0, help="With --layer near, show the cells this close to the optimum."
        ),
    ] = None
    window: Annotated[
        int | None, content_option(metavar="N", help="The window length of the dot plot.")
    ] = None
    threshold: Annotated[
        float | None, content_option(metavar="N", help="The score that a window needs for a dot.")
    ] = None
    hide_feature: Annotated[
        list[str] | None,
        content_option(
            metavar="KIND",
            help="Hide features of this kind, such as gene, in place of the default kinds.",
        ),
    ] = None
    policy: Annotated[
        int | None, content_option(min=1, max=6, metavar="1..6", help=POLICY_HELP)
    ] = None

    def over(self, saved: ViewState) -> ViewState:
        """Return `saved` with these flags laid over it."""
        if self.layer is not None and self.layer not in LAYERS:
            raise FigureError(
                f"The layer of the DP matrix is one of {', '.join(LAYERS)}; not {self.layer!r}."
            )
        given: dict[str, Any] = {
            "layer": self.layer and list(LAYERS).index(self.layer),
            "within": self.within,
            "hidden_features": self.hide_feature and tuple(self.hide_feature),
            "policy": self.policy,
        }
        view = saved.with_dots(self.window, self.threshold)
        return replace(view, **{key: value for key, value in given.items() if value is not None})
