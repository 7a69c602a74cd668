"""`lotproof examples`."""

import click

from .shared import command, options


@command("examples")
@click.argument("folder", type=click.Path(file_okay=False))
@options.json
def examples_command() -> None:
    """Write out the sample files, and adapters in five languages.

    No file that differs from its sample is replaced.
    """
