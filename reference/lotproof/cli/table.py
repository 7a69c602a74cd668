"""`lotproof table`."""

import click

from .shared import command, options


@command("table")
@click.argument("name", metavar="[TABLE]", required=False)
@options.repeatable("--set", "settings", metavar="INPUT=VALUES", help="Your own values for an input of the table.")
@options.plot
@options.digits(10)
@options.formats
def table_command() -> None:
    """Regenerate a printed table; with no name, list them.

    \b
      lotproof table sylvester-b2 --digits 50 --format csv
      lotproof table amado-1 --set p1=1%,2% --set ratio=2,3,4
    """
