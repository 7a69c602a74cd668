"""Each command's options as plain data, so that another front end can take the same words."""

from collections.abc import Iterator
from typing import Any

import click


def commands_of(group: click.Group, path: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    context = click.Context(group)
    for name in group.list_commands(context):
        if isinstance(command := group.get_command(context, name), click.Group):
            yield from commands_of(command, f"{path}{name} ")
        elif command:
            options = [_described(each) for each in command.params]
            yield f"{path}{name}", {"about": command.get_short_help_str(200), "options": options}


def _described(parameter: click.Parameter) -> dict[str, Any]:
    """A key is a flag without its dashes, or the name of an argument."""
    kind, is_option = parameter.type, isinstance(parameter, click.Option)
    return {
        "name": parameter.name,
        "keys": [flag[2:] for flag in parameter.opts if flag.startswith("--")] if is_option else [parameter.name],
        "is_argument": not is_option,
        "is_flag": getattr(parameter, "is_flag", False),
        "is_repeatable": parameter.multiple or parameter.nargs < 0,
        "is_path": isinstance(kind, click.Path),
        "choices": list(kind.choices) if isinstance(kind, click.Choice) else None,
        "range": [getattr(kind, end, None) for end in ("min", "max")]
        if isinstance(kind, click.types.IntParamType)
        else None,
        "default": parameter.default if isinstance(parameter.default, str | int) else None,
        "help": getattr(parameter, "help", None) or "",
    }
