"""Gathers the commands, and turns bad input into a message and exit status 2."""

import sys
from importlib import import_module
from typing import Annotated

import typer

from pairlens.errors import ModelMissing, PairlensError
from pairlens_workbench.cli import COMMANDS
from pairlens_workbench.cli.files import with_file_check
from pairlens_workbench.cli.groups import with_groups
from pairlens_workbench.cli.output import printed_notices
from pairlens_workbench.system.error_log import log_error, versions

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for name, module in COMMANDS.items():
    command = getattr(import_module(f"pairlens_workbench.cli.{module}"), name)
    app.command(name)(with_file_check(with_groups(command)))


def _print_version(wanted: bool) -> None:
    if wanted:
        print(versions())
        raise typer.Exit


@app.callback()
def _pairlens(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the versions of Pairlens and its libraries, and the SIMD width.",
        ),
    ] = False,
) -> None:
    """Align two or many sequences, search databases and build trees.

    With no command, or with files, open the window.
    """


def run(arguments: list[str] | None = None) -> None:
    """Run a command line, by default that of this process, and exit with its status."""
    try:
        with printed_notices():
            app(arguments, prog_name="pairlens")
    except PairlensError as error:
        advice = " --embeddings names a model, and downloads it." * isinstance(error, ModelMissing)
        print(f"Error: {error}{advice}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("Error: There is not enough memory. Choose shorter ranges.", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        report, log = log_error(error)
        kept = f" This report is also in {log}." if log else ""
        print(f"{report}\nThis is an internal error of Pairlens.{kept}", file=sys.stderr)
        sys.exit(1)
