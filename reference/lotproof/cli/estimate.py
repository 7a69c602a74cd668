"""`lotproof estimate`."""

import click

from ..standards.tables import SEVERITIES
from ..variables.estimate import FREEDOMS
from .shared import command, options

freedom_option = options.choice(FREEDOMS, "--freedom", default="printed", help="Of S_n in equation 5.")


@command("estimate")
@options.table()
@options.by
@options.choice(
    ["tests", "pieces"],
    "--repeats",
    help="What several values under one sample's label are: tests of one piece, or different pieces.",
)
@options.number("--n", help="In place of FILE: the sample size. With FILE and --k or --m: the plan's.")
@options.number("--mean", help="In place of FILE: the sample's mean.")
@options.number("--sd", "--s", "sd", help="In place of FILE: its standard deviation, divided by n - 1.")
@options.number("--lower", "--lsl", "lower", help="The lower specification limit.")
@options.number("--upper", "--usl", "upper", help="The upper specification limit.")
@options.number("--aql", help="Such as 1%. With --lot-size it chooses a plan; alone, the estimate is held against it.")
@options.number("--lot-size", help="Decide by the plan of MIL-STD-414 for this lot and --aql.")
@click.option("--level", metavar="LEVEL", help="That standard's inspection level: I to V.  [default: IV]")
@click.option("--letter", metavar="LETTER", help="Its code letter, in place of the lot size and level.")
@options.choice(SEVERITIES, "--severity", help="[default: normal]")
@options.number("--k", help="Decide by your own plan: the least Q allowed.")
@options.number(
    "--m",
    "--M",
    "--max-percent-defective",
    "max_percent_defective",
    help="Or the greatest estimate allowed, in percent.",
)
@options.choice("12", "--form", "rule", help="By k or by M, where one limit has both and they disagree.")
@options.number("--confidence", help="Give a tolerance interval, at this confidence, such as 95%.")
@options.number("--reliability", "--coverage", "reliability", help="The share of the lot that it holds, such as 99%.")
@options.sides("Of that interval.  [default: those of the limits, else both]")
@options.flag("--round-q", help="Round Q to two decimals, as the printed tables do.")
@click.option("--tests", metavar="COLUMNS", help="The columns of tests, if they are not named test1, test2, ...")
@options.flag("--all-methods", help="Add the paper's four other estimates, from the unrounded Q.")
@freedom_option
@options.plot
@options.digits(6)
@options.formats
def estimate_command() -> None:
    """Judge a lot from its measurements, or estimate what is defective.

    \b
      lotproof estimate widths.csv --lower 9.95 --upper 10.05 --lot-size 500 --aql 1%
      lotproof estimate --n 55 --mean 104.1 --sd 2.05 --lower 100 --k 1.95
      lotproof estimate widths.csv --confidence 95% --reliability 99% --plot widths.png
      lotproof estimate tests.csv --lower 100 --aql 10%
      lotproof estimate widths.csv --lower 9.95 --upper 10.05 --repeats pieces --by supplier

    FILE has one column of values; or a row for each sample and columns test1, test2, ...; or a row for each test, with
    columns `sample` and `value`; or a row for each lot and columns piece1, piece2, ...
    A column `lot` separates lots, and columns `lower` and `upper` may give their limits.
    """
