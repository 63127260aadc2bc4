"""The `desktop` command."""

from typing import Annotated

import typer

from pairlens_workbench.cli.output import emit
from pairlens_workbench.system.desktop import register


def desktop(
    remove: Annotated[
        bool, typer.Option("--remove", help="Remove Pairlens from your applications.")
    ] = False,
) -> None:
    """Add Pairlens to your applications, and have it open .pairlens files."""
    verb = "Removed" if remove else "Wrote"
    emit("".join(f"{verb} {place}\n" for place in register(remove=remove)), None)
