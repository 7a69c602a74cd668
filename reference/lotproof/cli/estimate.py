"""`lotproof estimate`."""

import click

from ..variables.estimate import FREEDOMS
from .shared import command, options

freedom_option = options.choice(FREEDOMS, "--freedom", default="printed", help="Of S_n in equation 5.")


@command("estimate")
@options.table(required=True)
@options.by
@options.choice(
    ["tests", "pieces"],
    "--repeats",
    help="What several values under one sample's label are: tests of one piece, or different pieces.",
)
@options.number("--lower", "--lsl", "lower", help="The lower specification limit.")
@options.number("--upper", "--usl", "upper", help="The upper specification limit.")
@options.number("--aql", help="Judge each estimate against this, such as 10%.")
@options.flag("--round-q", help="Round Q to two decimals, as the printed tables do.")
@click.option("--tests", metavar="COLUMNS", help="The columns of tests, if they are not named test1, test2, ...")
@options.flag("--all-methods", help="Add the paper's four other estimates, from the unrounded Q.")
@freedom_option
@options.digits(6)
@options.formats
def estimate_command() -> None:
    """Estimate percent defective, with and without testing error.

    \b
      lotproof estimate tests.csv --lower 100 --aql 10%
      lotproof estimate widths.csv --lower 9.95 --upper 10.05 --repeats pieces --by supplier

    FILE has one column of values; or a row for each sample and columns test1, test2, ...; or a row for each test, with
    columns `sample` and `value`; or a row for each lot and columns piece1, piece2, ...
    A column `lot` separates lots, and columns `lower` and `upper` may give their limits.
    """
