"""Finds the files among a command's parameters, and has the library check them before it runs.

A parameter's declaration says what it does with a file, so a command needs no check of its own:

- An option of type `Path` is written. `DerivedFiles` names what is written beside it.
- An option of type `str` is read if its metavar mentions FILE.
- An argument is read, unless its metavar is one of `_NEVER_FILES`.
"""

import inspect
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any, get_args

from typer.models import ArgumentInfo, ParameterInfo

from pairlens.errors import PairlensError
from pairlens.formats.storage.guard import FileUse, check_files
from pairlens.formats.storage.user_scorings import user_scorings_file
from pairlens.formats.storage.user_styles import user_styles_file
from pairlens.remote.prosite import kept_file
from pairlens_workbench.cli.inputs import split_argument

_NEVER_FILES = "ACCESSION...", "KIND", "PATTERN"


@dataclass(frozen=True, slots=True)
class DerivedFiles:
    """Annotates an option whose file is written together with others, such as a journal."""

    expand: Callable[[FileUse], list[FileUse]]
    """Returns all the files that are written, the option's own included."""


def with_file_check(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command, whose groups of options are already spelled out, in the check."""
    parameters = inspect.signature(command).parameters

    @wraps(command)
    def run(**given: Any) -> None:
        reads = [
            FileUse(user_scorings_file(), "your saved matrices and presets"),
            FileUse(user_styles_file(), "your saved styles"),
            FileUse(kept_file(), "the downloaded PROSITE"),
        ]
        writes: list[FileUse] = []
        for name, parameter in parameters.items():
            values = given[name] if isinstance(given[name], list | tuple) else [given[name]]
            for value in values:
                reads += _files_read(parameter, value)
                writes += _files_written(parameter, value)
        check_files(reads, writes)
        command(**given)

    return run


def _files_read(parameter: inspect.Parameter, value: object) -> Iterator[FileUse]:
    declared = _declaration(parameter)
    if isinstance(declared, ArgumentInfo):
        is_read = isinstance(value, str | Path) and declared.metavar not in _NEVER_FILES
    else:
        is_read = isinstance(value, str) and "FILE" in (declared.metavar or "")
    if not is_read or str(value).startswith("asis:"):
        return
    with suppress(PairlensError):  # the command itself explains an argument that names no file
        file = split_argument(str(value))[0]
        # Standard input may be redirected from a file.
        path = Path("/dev/stdin" if file == "-" else file)
        with suppress(OSError):
            if path.is_file():
                yield FileUse(path, _role(parameter))


def _files_written(parameter: inspect.Parameter, value: object) -> list[FileUse]:
    if not isinstance(value, Path) or isinstance(_declaration(parameter), ArgumentInfo):
        return []
    use = FileUse(value, _role(parameter))
    for each in get_args(parameter.annotation):
        if isinstance(each, DerivedFiles):
            return each.expand(use)
    return [] if str(value) == "-" else [use]


def _declaration(parameter: inspect.Parameter) -> ParameterInfo:
    return next(each for each in get_args(parameter.annotation) if isinstance(each, ParameterInfo))


def _role(parameter: inspect.Parameter) -> str:
    declared = _declaration(parameter)
    if isinstance(declared, ArgumentInfo):
        return f"the argument {(declared.metavar or parameter.name).strip('[]').upper()}"
    # Within Annotated, Typer keeps an option's first flag in the place of its default.
    is_named = isinstance(declared.default, str)
    return str(declared.default) if is_named else "--" + parameter.name.replace("_", "-")
