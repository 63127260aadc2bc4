"""The figure that a command about maps or a family draws beside its result."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import FigureError
from pairlens.figures.data import FigureData
from pairlens.figures.kinds import kinds_for
from pairlens.figures.rendering import write_figure
from pairlens.projects.figure_settings import FigureSettings
from pairlens_workbench.cli.databases import check_figure
from pairlens_workbench.cli.figure_options import LookOptions
from pairlens_workbench.cli.output import notify, terminal_progress

FigureOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also draw it: .pdf, .svg, .eps, .png or .tiff.")
]


@dataclass(frozen=True, slots=True)
class SideFigure:
    """Checked as it is made, before the work."""

    data: type[FigureData]
    path: Path | None
    kind: str | None
    look: LookOptions

    def __post_init__(self) -> None:
        if self.kind not in (None, *(kinds := kinds_for(self.data))):
            raise FigureError(f"--plot is one of {', '.join(kinds)}; not {self.kind!r}.")
        if self.path is not None:
            check_figure(self.path, self._settings)
        elif self.kind is not None or self.look != LookOptions():
            raise FigureError("Say where the figure goes, with --figure FILE.")

    @property
    def _settings(self) -> FigureSettings:
        return self.look.over(FigureSettings(self.kind or kinds_for(self.data)[0]))

    def write(self, data: FigureData) -> None:
        if self.path is not None:
            settings = self.look.cropping(self._settings, data)
            with terminal_progress("Drawing") as progress:
                notify(write_figure(data, settings, self.path, progress).notices)
