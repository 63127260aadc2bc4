"""Lets commands share a group of options, which Typer needs spelled out in each signature."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from typing import Any


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command so that Typer sees, in place of each dataclass parameter, its fields."""
    parameters = inspect.signature(command).parameters
    groups = {
        name: inspect.signature(each.annotation).parameters
        for name, each in parameters.items()
        if isinstance(each.annotation, type) and is_dataclass(each.annotation)
    }
    spelled_out = [
        field.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name, each in parameters.items()
        for field in groups.get(name, {name: each}).values()
    ]

    @wraps(command)
    def run(**given: Any) -> None:
        gathered = {
            name: parameters[name].annotation(**{field: given.pop(field) for field in group})
            for name, group in groups.items()
        }
        command(**given, **gathered)

    run.__signature__ = inspect.Signature(spelled_out)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in spelled_out}
    return run
