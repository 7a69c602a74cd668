"""`lotproof examples`."""

import click

from .shared import options
from .shared.command import command


@command("examples")
@click.argument("folder", type=click.Path(file_okay=False))
@options.json
def examples_command() -> None:
    """Write out the sample files, and adapters in five languages.

    No file that differs from its sample is replaced.
    """
