"""Every command, with the module that declares it as `COMMAND`.

A small command is one module. A larger one is a folder, with its `options`, its `command`, and a module for each
question or family of questions. A module is imported only when its command is run, which keeps the start short.
"""

import importlib
from collections.abc import Iterator

from lotproof.questions.command import Command

# In the order of `lotproof --help`, under its headings.
COMMANDS_BY_TASK = {
    "Choose a plan": {
        "plan": "plan.command",
        "standard": "standard.command",
        "oc": "oc",
        "chart": "chart.command",
        "csp": "csp.command",
        "three-class": "three_class",
    },
    "Use a sample": {
        "sample": "sample",
        "bound": "bound.command",
        "estimate": "estimate.command",
    },
    "Check a plan's proof": {
        "verify": "verify",
        "prove": "prove",
    },
    "Check your software": {
        "validate": "validate.command",
        "golden": "golden",
        "eval": "evaluate",
        "examples": "examples",
    },
    "Check the papers": {
        "theorem": "theorem.command",
        "table": "table",
        "audit": "audit",
        "report": "report",
        "simulate": "simulate",
    },
}
MODULES = {name: module for commands in COMMANDS_BY_TASK.values() for name, module in commands.items()}


def load_command(name: str) -> Command:
    """The command with these words, such as "plan" or "golden export". Raises a KeyError if there is none."""
    first_word = name.partition(" ")[0]
    command: Command = importlib.import_module(f"{__name__}.{MODULES[first_word]}").COMMAND
    return {each.name: each for each in (command, *command.subcommands)}[name]


def all_commands() -> Iterator[Command]:
    """Each command and subcommand that asks a question."""
    for name in MODULES:
        command = load_command(name)
        yield from (each for each in (command, *command.subcommands) if each.choose)
