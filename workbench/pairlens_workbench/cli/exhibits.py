"""The figure that a command about maps or a family draws beside its result."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import FigureError
from pairlens.figures.drawing import draw
from pairlens.figures.kinds import KINDS
from pairlens.figures.rendering import format_of, render
from pairlens.formats.text import write_file
from pairlens.projects.exhibit import Exhibit
from pairlens.projects.figure_settings import FigureSettings
from pairlens_workbench.cli.banks import check_figure
from pairlens_workbench.cli.figure import LookOptions
from pairlens_workbench.cli.output import notify, terminal_progress

FigureOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also draw it: .pdf, .svg, .eps, .png or .tiff.")
]


def kinds_of(command: str) -> list[str]:
    return [name for name, kind in KINDS.items() if kind.command == command]


@dataclass(frozen=True, slots=True)
class Illustration:
    """Checked as it is made, before the work."""

    command: str
    path: Path | None
    kind: str | None
    look: LookOptions

    def __post_init__(self) -> None:
        if self.kind not in (None, *(kinds := kinds_of(self.command))):
            raise FigureError(f"--plot is one of {', '.join(kinds)}; not {self.kind!r}.")
        if self.path is not None:
            check_figure(self.path, self._settings)
        elif self.kind is not None or self.look != LookOptions():
            raise FigureError("Say where the figure goes, with --figure FILE.")

    @property
    def _settings(self) -> FigureSettings:
        return self.look.over(FigureSettings(self.kind or kinds_of(self.command)[0]))

    def write(self, exhibit: Exhibit) -> None:
        if self.path is not None:
            settings, form = self.look.cropping(self._settings, exhibit), format_of(self.path)
            with terminal_progress("Drawing") as progress:
                drawing = draw(exhibit, settings, progress, paged=form == "pdf")
                write_file(self.path, render(drawing, form, progress))
            notify(drawing.notices)
