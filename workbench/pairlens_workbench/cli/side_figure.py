"""The figure that a command draws beside its result."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

from pairlens.errors import FigureError, PairlensError
from pairlens.figures.data import FigureData
from pairlens.figures.kinds import check_settings, kinds_for
from pairlens.figures.rendering import format_of
from pairlens.projects.figure_settings import FigureSettings
from pairlens_workbench.cli.figure_options import LookOptions, RowsOptions
from pairlens_workbench.cli.output import notify, terminal_progress

FigureOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Also draw the result, as .pdf, .svg, .eps, .png or .tiff."),
]


@dataclass(frozen=True, slots=True)
class SideFigure:
    """A figure that may have been asked for, of a result that has yet to be computed.

    A command makes it before the work, which checks all that does not depend on the result. It
    calls `write` last, after it has written the result, so that a figure that cannot be drawn
    never costs the result.
    """

    data: type[FigureData]
    path: Path | None
    """Where the figure goes, or None if no figure was asked for."""
    kind: str | None = None
    """The value of --plot. The default is the first kind of figure that takes `data`."""
    look: LookOptions = LookOptions()
    rows: RowsOptions = RowsOptions()

    def __post_init__(self) -> None:
        kinds = kinds_for(self.data)
        if self.kind is not None and self.kind not in kinds:
            raise FigureError(f"--plot is one of {', '.join(kinds)}; not {self.kind!r}.")
        if self.path is not None:
            format_of(self.path)
            self._check_settings()
        elif self.kind is not None or (self.look, self.rows) != (LookOptions(), RowsOptions()):
            raise FigureError("Say where the figure goes, with --figure FILE.")

    def _check_settings(self) -> None:
        """Check the settings. Only the ends of a range have to wait for the result."""
        any_range = dict.fromkeys(("columns", "crop_a", "crop_b"), (1, sys.maxsize))
        check_settings(self.look.within(self._settings, any_range))

    @property
    def _settings(self) -> FigureSettings:
        plain = FigureSettings(self.kind or kinds_for(self.data)[0])
        return self.look.over(self.rows.styled(plain))

    def write(self, data: FigureData) -> None:
        """Draw the figure, if one was asked for. Call this after the result has been written."""
        if self.path is None:
            return
        try:
            settings = self.look.cropping(self._settings, data)
            with terminal_progress("Drawing") as progress:
                written = self.rows.write(data, self.path, settings, progress)
        except PairlensError as error:
            raise FigureError(f"The result was written, but the figure was not. {error}") from None
        notify(written.notices)
