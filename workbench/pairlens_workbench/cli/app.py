"""Gathers the commands, and turns bad input into a message and exit status 2."""

import sys
from typing import Annotated

import typer

from pairlens import PairlensError
from pairlens_workbench.cli.align import align
from pairlens_workbench.cli.allpairs import allpairs, population
from pairlens_workbench.cli.costs import distance, stability
from pairlens_workbench.cli.databases import rank, search
from pairlens_workbench.cli.desktop import desktop
from pairlens_workbench.cli.figure import figure
from pairlens_workbench.cli.groups import with_groups
from pairlens_workbench.cli.matrix import derive, matrix
from pairlens_workbench.cli.minisatellites import maps, minisat
from pairlens_workbench.cli.motifs import motifs, prosite, survey
from pairlens_workbench.cli.patterns import automaton, find
from pairlens_workbench.cli.records import fetch, read, translate
from pairlens_workbench.cli.score import score
from pairlens_workbench.cli.trees import msa, tree
from pairlens_workbench.cli.zscore import zscore
from pairlens_workbench.system.error_log import log_error, versions

_COMMANDS = (
    *(align, score, zscore, stability, distance, figure, motifs, survey, prosite),
    *(search, rank, allpairs, population, find, automaton),
    *(minisat, maps, tree, msa),
    *(read, translate, fetch, matrix, derive, desktop),
)

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in _COMMANDS:
    app.command()(with_groups(command))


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
            help="Show the versions, and the vector width.",
        ),
    ] = False,
) -> None:
    """Align pairs of sequences. With no command, or with files, open the window."""


def run(arguments: list[str] | None = None) -> None:
    try:
        app(arguments, prog_name="pairlens")
    except PairlensError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("Error: There is not enough memory. Choose shorter ranges.", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        report, log = log_error(error)
        kept = f" This report is also in {log}." if log else ""
        print(f"{report}\nPairlens met an error of its own.{kept}", file=sys.stderr)
        sys.exit(1)
