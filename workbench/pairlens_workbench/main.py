"""The `pairlens` command: a command name runs that command, and anything else opens the window."""

import builtins
import sys
from pathlib import Path

from pairlens_workbench.cli import COMMANDS
from pairlens_workbench.system.requirements import window_obstacle


def main() -> None:
    arguments = sys.argv[1:]
    if wants_window(arguments):
        sys.exit(_open_window([Path(argument) for argument in arguments]))
    from pairlens_workbench.cli.app import run

    run()


def wants_window(arguments: list[str]) -> bool:
    """Return whether these arguments open the window. A first word that is neither a command
    nor like a file name goes to the command line, which can suggest the command that was meant."""
    if not arguments:
        return True
    first = arguments[0]
    if first in COMMANDS or first.startswith("-"):
        return False
    return not first.isalpha() or Path(first).exists()


def import_qt() -> None:
    """PySide would read the source of every module imported after it, for a feature that we do not
    use."""
    import PySide6.QtCore  # noqa: F401

    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def _open_window(files: list[Path]) -> int:
    if obstacle := window_obstacle():
        print(obstacle, file=sys.stderr)
        return 2
    import_qt()
    from pairlens_workbench.app.application import run

    return run(files)
