"""`lotproof sample`."""

import click

from .shared import command, options


@command("sample")
@options.number("--n", required=True, help="The number of items to pick.")
@options.number("--lot-size", required=True, help="The number of items in the lot.")
@click.option(
    "--seed", type=click.IntRange(0), help="Repeats an earlier sample.  [default: a fresh one, which is shown]"
)
@options.formats
def sample_command() -> None:
    """Pick a stratified sample, with equal chances for all items.

    \b
      lotproof sample --n 5 --lot-size 37
    """
