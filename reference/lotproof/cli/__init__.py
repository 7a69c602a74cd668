"""The command line. Its commands, options and help are all made from the declarations in `questions.commands`."""

import gc
import io
import os
import sys

import click

from lotproof.cli import progress
from lotproof.cli.commands import lotproof
from lotproof.cli.terminal import Terminal
from lotproof.exact.errors import LotproofError


def run(arguments: list[str]) -> int:
    """Run a command and give its exit status. An error is one line on standard error."""
    terminal = Terminal(arguments)
    try:
        with progress.shown():
            status = lotproof.main(arguments or ["--help"], "lotproof", standalone_mode=False, obj=terminal)
        return int(status or 0)
    except click.Abort:
        return 130
    except click.ClickException as error:
        message = " ".join(error.format_message().split())
    except LotproofError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    terminal.show_cautions(terminal.cautions)
    terminal.status(f"Error: {message}")
    return 2


def main() -> None:
    gc.set_threshold(50_000)  # imports and long tables make many objects, and few cycles
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here multiplies matrices
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    status = run(sys.argv[1:])
    gc.freeze()  # or Python searches every object for cycles once more as it ends
    sys.exit(status)
