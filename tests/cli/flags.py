"""Describes what the commands accept. released_flags.json is this description of release 0.1.0."""

from enum import Enum
from typing import get_args

import typer.main


def _choices(parameter):
    annotation = parameter.type_descriptor.annotation
    enums = [x for x in (annotation, *get_args(annotation)) if isinstance(x, type(Enum))]
    return [member.value for enum in enums for member in enum]


def _spellings(parameter):
    """Return each spelling of an option, with each choice or a mark that it takes a value."""
    values = [""] if parameter.is_flag else [f"={x}" for x in _choices(parameter) or ["VALUE"]]
    repeated = "..." if parameter.multiple else ""
    flags = parameter.opts + parameter.secondary_opts
    return [flag + value + repeated for flag in flags for value in values]


def describe_commands(app):
    described = {}
    for name, command in typer.main.get_command(app).commands.items():
        options = [each for each in command.params if each.param_type_name == "option"]
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        described[name] = {
            "arguments": " ".join("required" if x.required else "optional" for x in arguments),
            "required": " ".join(each.opts[0] for each in options if each.required),
            "options": " ".join(flag for each in options for flag in _spellings(each)),
        }
    return described
