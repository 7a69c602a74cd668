"""`lotproof verify`."""

import click

from .shared import command, options


@command("verify")
@click.argument("file", type=options.FILE)
@options.json
def verify_command() -> None:
    """Check a certificate from `lotproof plan --certificate`.

    Each of its statements is recomputed; nothing is searched for. Exits 1 if one is false.
    """
