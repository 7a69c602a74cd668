"""The command line: one file a command, which is imported only when it is run."""

import gc
import importlib
import io
import os
import sys

import click

from ..exact.errors import LotproofError
from ..version import __version__
from .shared import progress
from .shared.terminal import Terminal

_BY_TASK = {
    "Choose a plan": ("plan", "standard", "oc", "chart", "csp", "three-class"),
    "Use a sample": ("sample", "bound", "estimate"),
    "Check a plan's proof": ("verify", "prove"),
    "Check your software": ("validate", "golden", "eval", "examples"),
    "Check the papers": ("theorem", "table", "audit", "report", "simulate"),
}
_MODULES = [name for names in _BY_TASK.values() for name in names]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _MODULES))
        for task, names in _BY_TASK.items():
            commands = {name: command for name in names if (command := self.get_command(ctx, name))}
            with formatter.section(task):
                formatter.write_dl(
                    [(name.ljust(width), each.get_short_help_str(80)) for name, each in commands.items()]
                )

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        name = cmd_name.replace("-", "_")
        command: click.Command = getattr(importlib.import_module(f".{name}", __name__), f"{name}_command")
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(__version__, prog_name="lotproof")
def lotproof() -> None:
    """Acceptance sampling with every digit correctly rounded, and every comparison exact.

    Write a number as 0.05, 5%, 1/20, 5e-2 or 50000ppm. The exit status is 0 when done, 1 when a check
    found a disagreement, and 2 for bad input or a request past a limit.
    """


def run(arguments: list[str]) -> int:
    """Run a command and give its exit status. An error is one line on standard error."""
    asker = Terminal()
    try:
        with progress.shown():
            return int(lotproof.main(arguments or ["--help"], "lotproof", standalone_mode=False, obj=asker) or 0)
    except click.Abort:
        return 130
    except click.ClickException as error:
        message = " ".join(error.format_message().split())
    except LotproofError as error:
        message = asker.reworded(str(error))
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    asker.tell(f"Error: {message}")
    return 2


def main() -> None:
    gc.set_threshold(50_000)  # imports and long tables make many objects, and few cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here multiplies matrices
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    status = run(sys.argv[1:])
    gc.freeze()  # or Python searches them all once more as it ends
    sys.exit(status)
